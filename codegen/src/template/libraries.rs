//! Learns which functions the modules in `funcs = ...` have.
//!
//! A macro cannot look inside a module, so `#[funcs]` leaves a `macro_rules!` there that calls
//! back with the module's signatures. `template!` asks each module in turn, carrying the answers
//! along. Unknown names, wrong counts and replaced builtins are then settled by the parser.

use std::collections::BTreeMap;

use precast_parser::Arity;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{LitInt, LitStr, Path, Result, Token, braced, bracketed};

use crate::runtime_path::runtime_path;

pub(crate) type Functions = BTreeMap<String, CustomFunction>;

#[derive(Clone)]
pub(crate) struct CustomFunction {
    pub module: Path,
    pub rust_name: String,
    pub arity: Arity,
    pub includes: bool,
    /// Whether it also answers to other spellings of this name.
    pub folds: bool,
    pub takes_context: bool,
    /// Whether the result may borrow from the arguments.
    pub borrows: bool,
}

impl CustomFunction {
    /// One line of a module's answer.
    pub fn encode(&self, name: &str) -> String {
        let flags = [
            (self.arity.variadic, 'v'),
            (self.includes, 'i'),
            (self.folds, 'f'),
            (self.takes_context, 'c'),
            (self.borrows, 'b'),
        ];
        let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
        format!("{name} {} {} {flags}\n", self.rust_name, self.arity.required)
    }

    /// The functions in `module`'s answer. That of `Funcs::signatures` also holds those of its parts.
    pub fn decode_all(module: &Path, answer: &str) -> Vec<(String, Self)> {
        answer.lines().filter_map(|line| Self::decode(module.clone(), line)).collect()
    }

    fn decode(mut module: Path, mut line: &str) -> Option<(String, Self)> {
        while let Some((part, rest)) = line.split_once('/') {
            module = part_path(&module, part.parse().ok()?);
            line = rest;
        }
        let [name, rust_name, required, flags] = Vec::from_iter(line.split(' ')).try_into().ok()?;
        syn::parse_str::<Ident>(&format!("__{rust_name}")).ok()?;
        let function = Self {
            module,
            rust_name: rust_name.to_owned(),
            arity: Arity { required: required.parse().ok()?, variadic: flags.contains('v') },
            includes: flags.contains('i'),
            folds: flags.contains('f'),
            takes_context: flags.contains('c'),
            borrows: flags.contains('b'),
        };
        Some((name.to_owned(), function))
    }

    /// The wrapper that keeps the result's type.
    pub fn typed_wrapper(&self) -> Ident {
        format_ident!("__call_{}", self.rust_name)
    }

    /// The wrapper whose result outlives the argument list.
    pub fn erased_wrapper(&self) -> Ident {
        format_ident!("__call_erased_{}", self.rust_name)
    }
}

/// Where `module` re-exports one of the modules whose functions it also offers.
fn part_path(module: &Path, part: usize) -> Path {
    let mut path = module.clone();
    path.segments.push(format_ident!("__part_{part}").into());
    path
}

/// The questioning so far.
pub(super) struct Survey {
    /// The last is asked next, so the first answer with a name is the one that counts.
    unasked: Vec<Path>,
    answers: Vec<(Path, LitStr)>,
    /// What the user wrote.
    pub invocation: TokenStream,
}

impl Survey {
    pub fn new(modules: &[Path], invocation: TokenStream) -> Self {
        Self { unasked: modules.to_vec(), answers: Vec::new(), invocation }
    }

    pub fn next_question(&self) -> Option<TokenStream> {
        let (Self { unasked, invocation, .. }, module) = (self, self.unasked.last()?);
        let answers = self.answers.iter().map(|(module, answer)| quote!(#module #answer));
        let runtime = runtime_path();
        Some(quote! {
            // The name is what rustc shows to someone who forgot the attribute.
            #module::__marked_with_precast_funcs! {
                [#runtime::__private::template_with_funcs] [#(#unasked),*] [#(#answers)*] { #invocation }
            }
        })
    }

    pub fn functions(&self) -> Functions {
        self.answers
            .iter()
            .rev()
            .flat_map(|(module, answer)| CustomFunction::decode_all(module, &answer.value()))
            .collect()
    }
}

/// Reads `"signatures" number_of_parts [unasked] [answers] { invocation }`.
impl Parse for Survey {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (answer, parts): (LitStr, LitInt) = (input.parse()?, input.parse()?);
        let (modules, earlier, invocation);
        bracketed!(modules in input);
        bracketed!(earlier in input);
        braced!(invocation in input);
        let mut unasked = Vec::from_iter(modules.parse_terminated(Path::parse_mod_style, Token![,])?);
        let mut answers = Vec::new();
        while !earlier.is_empty() {
            answers.push((Path::parse_mod_style(&earlier)?, earlier.parse()?));
        }
        let module = unasked.pop().ok_or_else(|| input.error("no module was asked"))?;
        unasked.extend((0..parts.base10_parse()?).map(|part| part_path(&module, part)));
        answers.push((module, answer));
        Ok(Self { unasked, answers, invocation: invocation.parse()? })
    }
}
