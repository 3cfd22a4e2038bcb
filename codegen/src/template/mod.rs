//! The expansion of `template!`.
//!
//! [`arguments`] reads what the user wrote, [`libraries`] asks the modules in `funcs` what they
//! have, each a [`function`], and [`expansion`] then parses, links and generates. [`tracking`] has
//! cargo watch the files.

mod arguments;
mod expansion;
mod function;
mod libraries;
mod tracking;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub(crate) use self::arguments::Arguments;
#[cfg(feature = "pretty")]
pub(crate) use self::arguments::SourceArgument;
pub(crate) use self::expansion::{Expansion, expand, needing_feature, package_folder};
pub(crate) use self::function::{Class, CustomFunction, Functions, Returns};
use self::libraries::Survey;
use crate::spans::{placed, respanned};

/// Expands `template!`.
pub fn template(input: TokenStream) -> TokenStream {
    or_error(syn::parse2(input.clone()).and_then(|arguments: Arguments| advance(Survey::new(&arguments.funcs, input))))
}

/// Continues `template!` once a module has told it its functions.
pub fn template_with_funcs(input: TokenStream) -> TokenStream {
    or_error(Survey::resume(input).and_then(advance))
}

/// One expression, however many errors there are. Its type is left open, so that rust-analyzer
/// raises no further error where it is used.
fn or_error(result: syn::Result<TokenStream>) -> TokenStream {
    result.unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors ::core::option::Option::unwrap(::core::option::Option::None) })
    })
}

fn advance(survey: Survey) -> syn::Result<TokenStream> {
    if let Some(question) = survey.next_question() {
        return Ok(question);
    }
    let arguments: Arguments = syn::parse2(survey.invocation.clone())?;
    let Expansion { expression, files, warnings } = expand(&arguments, &survey.functions()?, &package_folder())?;
    let expression = needing_feature(arguments.settings.dialect, expression);
    let tracking = tracking::tracking(&arguments, &files);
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
    Ok(if arguments.funcs.is_empty() { code } else { respanned(code, survey.origin()) })
}
