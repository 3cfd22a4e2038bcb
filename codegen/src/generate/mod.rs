//! Turns a linked tree into Rust.
//!
//! The macro sees no types, so the code is written against traits and rustc does the checking.
//!
//! - Statements: [`nodes`] writes blocks and control flow, [`prints`] and [`printf`] the output, and [`variables`]
//!   declarations and assignments.
//! - Values, each an [`operand`]: [`exprs`] hands over to [`members`], [`calls`] for builtins, and [`functions`].
//! - What keeps its type where Go would have an `any`: [`alternatives`], [`dicts`] and [`roles`].
//! - Calls of templates: [`instances`] writes them in place, and [`shared`] once for all callers.
//! - Analysis before writing: [`summary`] of the whole program, and [`outliving`] of the values that must outlive their
//!   block.
//! - [`missing`] words the error for a member that a type lacks, and [`program`] writes the `static`s.

mod alternatives;
mod calls;
mod dicts;
mod exprs;
mod functions;
mod instances;
mod members;
mod missing;
mod nodes;
mod operand;
mod outliving;
mod printf;
mod prints;
mod program;
mod roles;
mod shared;
mod summary;
mod variables;

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::Path;

use precast_common::{Role, Span, exact_key};
use precast_parser::{Diagnostic, Program, Set};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use self::instances::{Frame, Instances};
use self::members::Members;
use self::shared::Shared;
use self::summary::Summary;
use crate::check::checks;
use crate::member_name::Keys;
use crate::runtime_path::runtime_path;
use crate::spans::{placed, pointing_at};
use crate::template::{Arguments, Functions};

/// A template with at most this many prints renders so quickly that the cost of a call shows, so all its writes are
/// inlined.
const FEW_PRINTS: usize = 16;
/// How many the runtime has.
const CODEGEN_UNITS: u64 = 8;

pub(crate) struct Input<'i> {
    pub arguments: &'i Arguments,
    /// The folder that paths start at.
    pub package: &'i Path,
    pub set: &'i Set,
    pub entry: &'i str,
    /// For each of the set's sources, the argument that errors in it point at.
    pub origins: &'i [proc_macro2::Span],
    pub functions: &'i Functions,
}

struct Generator<'g> {
    input: &'g Input<'g>,
    program: &'g Program,
    members: Members,
    instances: Instances,
    shared: Shared,
    frame: Frame<'g>,
    /// For each variable of each definition, whether a `dict` in it need not be a real map.
    only_read: OnceCell<Vec<Vec<bool>>>,
    /// For each custom function with state that the current Rust function calls: the variable that holds the state, and
    /// the path of the function that finds it.
    states: BTreeMap<String, (Ident, TokenStream)>,
    inlines_writes: bool,
    /// Whether the code being written belongs to a shared template whose arguments are all erased.
    is_erased: bool,
    /// The `let`s that the statement being written needs first.
    prelude: Vec<TokenStream>,
    names_made: usize,
    /// How many of the blocks being written are cut into closures.
    open_cuts: usize,
    codegen_unit: Ident,
}

/// An expression of type `Compiled<_>` that runs `program`.
pub(crate) fn generate(input: &Input<'_>, mut program: Program) -> Result<TokenStream, Diagnostic> {
    let mut keys = Keys::default();
    let checks = checks(input, &program, &mut keys);
    let (mut named, mut summary) = (Vec::new(), Summary::of(&program, input.functions));
    // A name computed at run time may be that of any template.
    if summary.called.values().any(|function| function.role.is_some_and(Role::renders_by_name)) {
        named.extend(input.set.names());
        program = input.set.link_all(&[&[input.entry], named.as_slice()].concat())?;
        summary = Summary::of(&program, input.functions);
    }
    program.write_children_in_place(&input.set.settings.functions);
    let interprets = summary.called.values().any(|function| function.takes_context && !function.is_replaceable());
    let mut generator = Generator {
        input,
        program: &program,
        members: Members::new(keys),
        instances: Instances::default(),
        shared: Shared::default(),
        frame: Frame::new(&program.definitions[0], 0, input),
        only_read: OnceCell::new(),
        states: BTreeMap::new(),
        inlines_writes: summary.prints <= FEW_PRINTS,
        is_erased: false,
        prelude: Vec::new(),
        names_made: 0,
        open_cuts: 0,
        codegen_unit: codegen_unit(input),
    };
    let body = generator.with_states(|generator| {
        let (entry, closures) = (generator.entry(), generator.closures());
        let run = generator.writing("run", entry);
        quote!(#closures sink.#run)
    });
    let state_checks =
        summary.called.values().filter(|function| function.takes_state).map(|it| generator.state_check(it));
    let state_checks = Vec::from_iter(state_checks);
    let named: Vec<TokenStream> = named.iter().filter_map(|name| generator.named(name)).collect();
    let functions = generator.erased_functions();
    let runtime = runtime_path();
    let members = generator.members.declarations(&runtime);

    let (declaration, reload) = (program::declaration(input, &program, &named, interprets), program::reload(input));
    let at_argument = pointing_at(input.origins[0]);
    let data = placed(at_argument, quote_spanned!(at_argument=> rt::Readable::readable(data)));
    let is_concrete =
        summary.may_become_lenient.then(|| quote!(let is_concrete = rt::Truth::proof(rt::is_concrete(&data));));
    // The checks come last. rustc cannot resolve them before the end of the function, and would try them again at each
    // call that came after them.
    let body = if checks.is_empty() { body } else { quote!(let result = { #body }; #checks result) };
    let block = quote! {{
        use #runtime::__private as rt;
        #declaration
        #members
        #(#functions)*
        PROGRAM.compiled(|data, lent, sink| {
            let (data, context) = (#data, lent.context);
            #is_concrete
            #(#state_checks)*
            #reload
            #body
        })
    }};
    let lints = Vec::from_iter(summary.lints.iter().map(|lint| format_ident!("{lint}")));
    Ok(if lints.is_empty() { block } else { quote!({ #[allow(#(clippy::#lints),*)] #block }) })
}

/// The path of a user's module. One that starts with `rt` gets `self::` before it, since generated code imports the
/// runtime under that name.
pub(crate) fn unshadowed(module: &syn::Path) -> TokenStream {
    let is_shadowed =
        module.leading_colon.is_none() && module.segments.first().is_some_and(|first| first.ident == "rt");
    let span = module.segments.first().map_or_else(proc_macro2::Span::call_site, |first| first.ident.span());
    placed(span, if is_shadowed { quote_spanned!(span=> self::#module) } else { quote!(#module) })
}

/// The runtime's module for this template's machine code. It depends only on names, so an edit does not move it.
fn codegen_unit(input: &Input<'_>) -> Ident {
    let names = String::from_iter(input.set.sources().map(|source| source.name.as_str()));
    format_ident!("unit{}", (exact_key(&names) >> 32) % CODEGEN_UNITS)
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(rt::None), |value| quote!(rt::Some(#value)))
}

impl Generator<'_> {
    /// An identifier that no other has, made to resemble `hint`.
    fn fresh(&mut self, hint: &str) -> Ident {
        self.names_made += 1;
        let mut stem = String::new();
        for character in hint.chars().filter(|character| character.is_ascii_alphanumeric() || *character == '_') {
            if character.is_ascii_uppercase() && stem.ends_with(|last: char| last.is_ascii_lowercase()) {
                stem.push('_');
            }
            stem.push(character.to_ascii_lowercase());
        }
        let stem = stem.trim_start_matches(|first: char| !first.is_ascii_alphabetic()).trim_end_matches('_');
        format_ident!("{}_{}", if stem.is_empty() { "value" } else { stem }, self.names_made)
    }

    /// Where `span` is among all the sources, as errors carry it.
    fn site(&self, span: Span) -> TokenStream {
        let [start, end] = [span.start, span.end].map(|at| Literal::usize_unsuffixed(self.frame.offset + at as usize));
        quote!((#start, #end))
    }

    /// The call of a `method` that runs `statements` with a writer, `out`. The runtime's `codegen_units` has the reason
    /// for its form.
    fn writing(&self, method: &str, statements: TokenStream) -> TokenStream {
        let (method, unit) = (format_ident!("{method}"), &self.codegen_unit);
        quote!(#method::<rt::#unit::Unit>(#[cfg_attr(debug_assertions, inline(always))] |out| { #statements rt::Ok(()) }))
    }

    /// Runs `write`, and returns the `let`s that its result needs before it.
    fn with_prelude<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (Vec<TokenStream>, T) {
        let outer = std::mem::take(&mut self.prelude);
        let result = write(self);
        (std::mem::replace(&mut self.prelude, outer), result)
    }

    /// What `write` gives, in a block with its prelude if it has one.
    fn enclosed(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let (prelude, tokens) = self.with_prelude(write);
        if prelude.is_empty() { tokens } else { quote!({ #(#prelude)* #tokens }) }
    }
}
