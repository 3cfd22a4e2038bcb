//! Learns which functions the modules in `funcs = ...` have.
//!
//! A macro cannot look inside a module, so `#[funcs]` leaves a `macro_rules!` there that calls
//! back with the module's signatures. `template!` asks each module in turn, carrying the answers
//! along. Unknown names, wrong counts and replaced builtins are then settled by the parser.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitInt, LitStr, Path, Result, Token, braced, bracketed};

use super::function::{CustomFunction, Functions, part_path};
use crate::runtime_path::runtime_path;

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
