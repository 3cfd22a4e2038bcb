//! The expansion of `template!`.
//!
//! [`arguments`] reads what the user wrote. [`libraries`] asks each module in `funcs` for its functions, and
//! [`function`] decodes the answers. [`expansion`] then parses, links and generates, and [`tracking`] has cargo watch
//! the files. [`site`](mod@site) expands `site!`, which holds the arguments that pages share.

mod arguments;
mod expansion;
mod function;
mod libraries;
mod site;
mod tracking;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub(crate) use self::arguments::Arguments;
#[cfg(feature = "pretty")]
pub(crate) use self::arguments::SourceArgument;
#[cfg(feature = "pretty")]
pub(crate) use self::expansion::check_syntax;
pub(crate) use self::expansion::{Expansion, expand, needing_feature, package_folder, settings};
pub(crate) use self::function::{CustomFunction, Functions, Passing, Returns};
use self::libraries::SignatureCollector;
pub(crate) use self::libraries::functions_in;
pub use self::site::site;
use crate::describing;
use crate::spans::{placed, respanned};

/// Expands `template!`.
pub fn template(input: TokenStream) -> TokenStream {
    or_error(syn::parse2(input.clone()).and_then(|arguments: Arguments| {
        let collector = SignatureCollector::new(&arguments.funcs, input);
        match arguments.site.and_then(|site| collector.question_through(&site)) {
            Some(question) => Ok(question),
            None => advance(collector),
        }
    }))
}

/// Continues `template!` once a module has told it its functions.
pub fn template_with_funcs(input: TokenStream) -> TokenStream {
    or_error(SignatureCollector::resume(input).and_then(advance))
}

/// The expansion, or else all its errors as one expression. That expression can have any type, so that rust-analyzer
/// raises no further error where it is used.
fn or_error(result: syn::Result<TokenStream>) -> TokenStream {
    result.unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors ::core::option::Option::unwrap(::core::option::Option::None) })
    })
}

/// Asks the next module for its signatures, or generates the code once all have answered.
fn advance(collector: SignatureCollector) -> syn::Result<TokenStream> {
    if let Some(question) = collector.next_question() {
        return Ok(question);
    }
    let arguments: Arguments = syn::parse2(collector.invocation.clone())?;
    let compiled = || compile(&arguments, &collector);
    match describing::is_on() {
        true => describing::call::describe(&arguments, [&collector.invocation, &collector.answers], compiled),
        false => compiled(),
    }
}

fn compile(arguments: &Arguments, collector: &SignatureCollector) -> syn::Result<TokenStream> {
    let functions = functions_in(collector.answers.clone())?;
    let Expansion { expression, files, warnings } = expand(arguments, &functions, &package_folder())?;
    let expression = needing_feature(arguments.settings.dialect, expression);
    let tracking = tracking::tracking(arguments, &files);
    // On stable Rust, a deprecation is the only warning that a macro can word.
    let warning = placed(arguments.entry_span(), quote_spanned!(arguments.entry_span()=> template_warning!()));
    let code = quote!({
        #tracking
        #(const _: () = {
            #[deprecated(note = #warnings)]
            macro_rules! template_warning { () => {}; }
            #warning;
        };)*
        #expression
    });
    Ok(if arguments.funcs.is_empty() { code } else { respanned(code, collector.origin()) })
}
