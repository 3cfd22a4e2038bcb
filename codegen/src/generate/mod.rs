//! Turns a linked tree into Rust.
//!
//! The macro sees no types, so the code is written against traits and rustc does the checking.
//! [`nodes`] writes statements, [`exprs`] and [`calls`] values, and [`members`] the declarations
//! behind each `.Member`. [`instances`] decides how one template calls another, and [`lasting`]
//! which values must outlive their block.

mod calls;
mod exprs;
mod instances;
mod lasting;
mod members;
mod nodes;
mod operand;
mod printf;

use precast_common::{Escape, Span};
use precast_parser::tree::{Expr, ExprKind, Function, Node};
use precast_parser::{Diagnostic, Part, Program, Set, Source};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use self::instances::{Frame, Instances};
use self::members::Members;
use crate::runtime_path::runtime_path;
use crate::template::{CustomFunction, Functions, Loaded};

/// What a printed value is expected to add to the output, before any render has been seen.
const BYTES_PER_VALUE: usize = 16;

pub(crate) struct Input<'i> {
    pub set: &'i Set,
    pub entry: &'i str,
    pub sources: &'i [Loaded],
    pub functions: &'i Functions,
    pub libraries: &'i [syn::Path],
}

struct Generator<'g> {
    input: &'g Input<'g>,
    program: &'g Program,
    members: Members,
    instances: Instances,
    frame: Frame<'g>,
    /// The `let`s that the statement being written needs first.
    prelude: Vec<TokenStream>,
    names_made: usize,
}

/// An expression of type `Compiled<_>` that runs `program`.
pub(crate) fn generate(input: &Input<'_>, mut program: Program) -> Result<TokenStream, Diagnostic> {
    // A name computed at run time may be that of any template.
    let mut named = Vec::new();
    if calls(&program, input.functions, |function| function.includes) {
        named.extend(input.set.names());
        program = input.set.link_all(&[&[input.entry], named.as_slice()].concat())?;
    }
    let interprets = calls(&program, input.functions, |function| function.takes_context && !function.includes);
    let mut generator = Generator {
        input,
        program: &program,
        members: Members::default(),
        instances: Instances::default(),
        frame: Frame::new(&program.definitions[0], input.sources),
        prelude: Vec::new(),
        names_made: 0,
    };
    let body = generator.entry();
    let named: Vec<TokenStream> = named.iter().filter_map(|name| generator.named(name)).collect();
    let functions = generator.erased_functions();
    let members = generator.members.declarations;

    let runtime = runtime_path();
    let sources = input.sources.iter().map(|loaded| source(&loaded.source));
    let expected_bytes = Literal::usize_unsuffixed(expected_bytes(&program));
    let options = if interprets { options(input) } else { quote!(rt::None) };
    Ok(quote! {{
        use #runtime::__private as rt;
        static PROGRAM: rt::Program = rt::Program::new(&[#(#sources),*], #expected_bytes, &[#(#named),*], #options);
        #(#members)*
        #(#functions)*
        rt::Compiled::__new(&PROGRAM, |data, sink| {
            rt::Sink::write(sink, |out| {
                #body
                rt::Ok(())
            })
        })
    }})
}

fn calls(program: &Program, functions: &Functions, test: impl Fn(&CustomFunction) -> bool) -> bool {
    let mut found = false;
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| {
            if let Part::Expr(Expr { kind: ExprKind::Call(Function::Custom(name), _), .. }) = part {
                found |= functions.get(name).is_some_and(&test);
            }
        });
    }
    found
}

fn expected_bytes(program: &Program) -> usize {
    let mut bytes = 0;
    for definition in &program.definitions {
        Part::walk_block(&definition.body, &mut |part| match part {
            Part::Node(Node::Text(text, _)) => bytes += text.len(),
            Part::Node(Node::Print(..)) => bytes += BYTES_PER_VALUE,
            _ => {}
        });
    }
    bytes
}

fn source(Source { name, label, text, .. }: &Source) -> TokenStream {
    quote!(rt::Source { name: #name, label: #label, text: #text })
}

fn options(input: &Input<'_>) -> TokenStream {
    let settings = &input.set.settings;
    let (dialect, missing_key) = (variant(settings.dialect), variant(settings.missing_key));
    let escape = variant(settings.escape.unwrap_or(Escape::None));
    let (delimiters, libraries) = (&settings.delimiters, input.libraries);
    quote! {
        rt::Some(&rt::Options {
            dialect: rt::Dialect::#dialect,
            delimiters: &[#(#delimiters),*],
            escape: rt::Escape::#escape,
            missing_key: rt::MissingKey::#missing_key,
            funcs: &[#(#libraries::FUNCS),*],
        })
    }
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
