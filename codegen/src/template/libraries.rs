//! Learns which functions the modules in `funcs = ...` have.
//!
//! A macro cannot look inside a module, so `#[funcs]` leaves a `macro_rules!` there that calls
//! back with the module's signatures. `template!` asks each module in turn, carrying the answers
//! along. Unknown names, wrong counts and replaced builtins are then settled by the parser.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::{Error, LitStr, Path, Result};

use super::function::{CustomFunction, Functions, part_name};
use crate::runtime_path::runtime_path;

/// The state that is passed from one macro call to the next while the modules are asked.
///
/// A library such as Sprig takes a step for each of its many modules, in every `template!`. To keep a step cheap, it
/// hands on what it does not need as unopened groups, and parses nothing.
pub(super) struct SignatureCollector {
    /// The macro that a module calls back.
    callback: TokenStream,
    /// The modules still to ask, as a nested list: empty, or `[path] [the others]`. If two have a function of the same
    /// name, the one that is asked first wins.
    unasked: TokenStream,
    /// `[path] "signatures"` for each module that has answered.
    pub answers: TokenStream,
    /// What the user wrote.
    pub invocation: TokenStream,
}

impl SignatureCollector {
    pub fn new(modules: &[Path], invocation: TokenStream) -> Self {
        let runtime = runtime_path();
        Self {
            callback: quote!(#runtime::__private::template_with_funcs),
            unasked: modules.iter().fold(TokenStream::new(), |others, module| quote!([#module] [#others])),
            answers: TokenStream::new(),
            invocation,
        }
    }

    /// Reads a module's answer: `"signatures" number_of_parts [callback] [module] [unasked] [answers] [invocation]`.
    pub fn resume(answer: TokenStream) -> Result<Self> {
        let mut tokens = answer.into_iter();
        let (signatures, parts) = (tokens.next(), tokens.next().and_then(|count| count.to_string().parse().ok()));
        let groups: Option<[TokenStream; 5]> = Vec::from_iter(tokens.filter_map(contents)).try_into().ok();
        let (Some(parts), Some([callback, module, unasked, mut answers, invocation])) = (parts, groups) else {
            return Err(Error::new(Span::call_site(), "this is no answer of a `#[funcs]` module"));
        };
        let unasked = (0..parts).map(part_name).fold(unasked, |others, part| quote!([#module::#part] [#others]));
        Group::new(Delimiter::Bracket, module).to_tokens(&mut answers);
        signatures.to_tokens(&mut answers);
        Ok(Self { callback, unasked, answers, invocation })
    }

    pub fn next_question(&self) -> Option<TokenStream> {
        let ((asked, state), invocation) = (self.next_module()?, &self.invocation);
        Some(quote!(#asked! { #state [#invocation] }))
    }

    /// The first question, as `site` passes it on once it has added its own arguments to the invocation.
    pub fn question_through(&self, site: &Path) -> Option<TokenStream> {
        let ((asked, state), invocation) = (self.next_module()?, &self.invocation);
        Some(quote!(#site::__declared_with_precast_site! { [#asked] [#state] [#invocation] }))
    }

    /// The macro of the next module, and what it is given besides the invocation.
    fn next_module(&self) -> Option<(TokenStream, TokenStream)> {
        let Self { callback, unasked, answers, .. } = self;
        let mut unasked = unasked.clone().into_iter().filter_map(contents);
        let (module, others) = (unasked.next()?, unasked.next()?);
        // If the module lacks `#[funcs]`, rustc's error shows this macro's name, which hints at the cause.
        let asked = quote!(#module::__marked_with_precast_funcs);
        Some((asked, quote!([#callback] [#callback] [#module] [#others] [#answers])))
    }

    /// The call site of the `template!` that the user wrote.
    pub fn origin(&self) -> Span {
        self.callback.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span())
    }
}

/// The functions of the modules that gave `answers`.
pub(crate) fn functions_in(answers: TokenStream) -> Result<Functions> {
    let (answers, mut functions) = (Vec::from_iter(answers), Functions::new());
    for [module, signatures] in answers.as_chunks().0.iter().rev() {
        let module = Path::parse_mod_style.parse2(contents(module.clone()).unwrap_or_default())?;
        CustomFunction::decode_into(&mut functions, module, &string_value(signatures)?);
    }
    Ok(functions)
}

/// The text of a string literal. `syn` is slow on one as long as Sprig's, whose only escapes are line ends.
fn string_value(literal: &TokenTree) -> Result<String> {
    let written = literal.to_string().replace("\\n", "\n");
    match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if !text.contains('\\') => Ok(text.to_owned()),
        _ => syn::parse2(literal.to_token_stream()).map(|literal: LitStr| literal.value()),
    }
}

fn contents(token: TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = token { Some(group.stream()) } else { None }
}
