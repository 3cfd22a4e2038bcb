//! Turns a linked tree into Rust.
//!
//! The macro sees no types, so the code is written against traits and rustc does the checking.
//!
//! - Statements: [`nodes`] writes blocks and control flow, [`prints`] and [`printf`] the output, and [`variables`]
//!   declarations and assignments.
//! - Values, each an [`operand`]: [`exprs`] hands over to [`members`], [`calls`] for builtins, and [`functions`].
//! - What keeps its type where Go would have an `any`: [`alternatives`], [`dicts`] and [`roles`].
//! - Calls of templates: [`instances`] writes them in place, and [`shared`] once for all callers.
//! - [`missing`] words the error for a member that a type lacks.
//! - [`lasting`] finds the values that must outlive their block, and [`program`] writes the `static`s.

mod alternatives;
mod calls;
mod dicts;
mod exprs;
mod functions;
mod instances;
mod lasting;
mod members;
mod missing;
mod nodes;
mod operand;
mod printf;
mod prints;
mod program;
mod roles;
mod shared;
mod variables;

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;

use precast_common::{Role, Span};
use precast_parser::tree::{Constant, Expr, ExprKind, Function, Node};
use precast_parser::{Diagnostic, Part, Program, Set};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use self::instances::{Frame, Instances};
use self::members::Members;
use self::shared::Shared;
use crate::check::checks;
use crate::member_name::Keys;
use crate::runtime_path::runtime_path;
use crate::spans::{placed, pointing_at};
use crate::template::{Arguments, CustomFunction, Functions};

/// A template with no more prints than this is quick enough for a call to matter, so all its writes are inlined.
const FEW_PRINTS: usize = 16;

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
    /// The variables in which a `dict` must be a real map.
    escaping: OnceCell<HashSet<dicts::Place>>,
    /// For each function with state that this Rust function calls, the variable for that state and the path that finds it.
    states: BTreeMap<String, (Ident, TokenStream)>,
    inlines_writes: bool,
    /// Whether this is the function of a template whose arguments have no type.
    is_erased: bool,
    /// The `let`s that the statement being written needs first.
    prelude: Vec<TokenStream>,
    names_made: usize,
    /// How many of the blocks being written are cut into closures.
    open_cuts: usize,
}

/// An expression of type `Compiled<_>` that runs `program`.
pub(crate) fn generate(input: &Input<'_>, mut program: Program) -> Result<TokenStream, Diagnostic> {
    let mut keys = Keys::default();
    let checks = checks(input, &program, &mut keys);
    let (mut named, mut called) = (Vec::new(), called_functions(&program, input.functions));
    // A name computed at run time may be that of any template.
    if called.iter().any(|function| function.role == Some(Role::Include)) {
        named.extend(input.set.names());
        program = input.set.link_all(&[&[input.entry], named.as_slice()].concat())?;
        called = called_functions(&program, input.functions);
    }
    let interprets = called.iter().any(|function| function.takes_context && function.role.is_none());
    let mut generator = Generator {
        input,
        program: &program,
        members: Members::new(keys),
        instances: Instances::default(),
        shared: Shared::default(),
        frame: Frame::new(&program.definitions[0], 0, input),
        escaping: OnceCell::new(),
        states: BTreeMap::new(),
        inlines_writes: count_prints(&program) <= FEW_PRINTS,
        is_erased: false,
        prelude: Vec::new(),
        names_made: 0,
        open_cuts: 0,
    };
    let body = generator.with_states(|generator| {
        let (entry, closures) = (generator.entry(), generator.closures());
        quote!(#closures sink.run(|out| { #entry rt::Ok(()) }))
    });
    let state_checks = called.iter().filter(|function| function.takes_state).map(|it| generator.state_check(it));
    let state_checks = Vec::from_iter(state_checks);
    let named: Vec<TokenStream> = named.iter().filter_map(|name| generator.named(name)).collect();
    let functions = generator.erased_functions();
    let runtime = runtime_path();
    let members = generator.members.declarations(&runtime);

    let (declaration, reload) = (program::declaration(input, &program, &named, interprets), program::reload(input));
    let at_argument = pointing_at(input.origins[0]);
    let data = placed(at_argument, quote_spanned!(at_argument=> rt::Readable::readable(data)));
    let is_concrete =
        may_become_lenient(&program).then(|| quote!(let is_concrete = rt::Truth::proof(rt::is_concrete(&data));));
    // The checks come last. They stay open until the end of the function, and rustc revisits them at each later call.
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
    let lints = provoked_lints(&program);
    Ok(if lints.is_empty() { block } else { quote!({ #[allow(#(clippy::#lints),*)] #block }) })
}

/// Clippy's lints that would judge the template, which the crate's author may not be free to change.
fn provoked_lints(program: &Program) -> BTreeSet<Ident> {
    let mut lints = BTreeSet::new();
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            let lint = match part {
                Part::Node(Node::Continue(_)) => "needless_continue",
                Part::Expr(Expr { kind: ExprKind::Assign(..), .. }) => "useless_let_if_seq",
                Part::Expr(Expr { kind: ExprKind::Constant(Constant::Float(_) | Constant::Complex(..)), .. }) => {
                    "approx_constant"
                }
                _ => return,
            };
            lints.insert(format_ident!("{lint}"));
        });
    }
    lints
}

/// The custom functions that `program` calls.
fn called_functions<'f>(program: &Program, functions: &'f Functions) -> Vec<&'f CustomFunction> {
    let mut names = BTreeSet::new();
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            if let Part::Expr(Expr { kind: ExprKind::Call(Function::Custom(name), _), .. }) = part {
                names.insert(name);
            }
        });
    }
    names.into_iter().filter_map(|name| functions.get(name)).collect()
}

/// Whether `program` has any of the constructs that call [`operand::Kind::made_lenient`].
fn may_become_lenient(program: &Program) -> bool {
    let mut found = false;
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            found |= match part {
                Part::Node(node) => matches!(node, Node::Invoke(_)),
                Part::Expr(expr) => {
                    matches!(expr.kind, ExprKind::Call(..) | ExprKind::Logic(..) | ExprKind::Assign(..))
                }
            }
        });
    }
    found
}

fn count_prints(program: &Program) -> usize {
    let mut count = 0;
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            count += usize::from(matches!(part, Part::Node(Node::Print(..))))
        });
    }
    count
}

/// The path of a user's module, even one that has the name that generated code gives the runtime.
pub(crate) fn unshadowed(module: &syn::Path) -> TokenStream {
    let is_shadowed =
        module.leading_colon.is_none() && module.segments.first().is_some_and(|first| first.ident == "rt");
    let span = module.segments.first().map_or_else(proc_macro2::Span::call_site, |first| first.ident.span());
    placed(span, if is_shadowed { quote_spanned!(span=> self::#module) } else { quote!(#module) })
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(rt::None), |value| quote!(rt::Some(#value)))
}

/// The name of a variant of an enum that the runtime shares.
fn variant(value: impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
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
