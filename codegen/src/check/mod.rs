//! Has rustc answer what the parser's checks leave open, and report each mistake as a warning.
//!
//! Each check is one statement in code that never runs. Its value is `()` unless there is a mistake, and the lint
//! `unused_results` reports any other. That lint prints the value's type, which shows the types involved, and the
//! `reason` of its level, which quotes the template. [`questions`] writes the types that the statements ask with.

mod questions;

use precast_common::Check as Level;
use precast_parser::check::{Check, Request};
use precast_parser::{Program, Set};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use self::questions::Writer;
use crate::template::Functions;

/// The checks of `program`, as a statement that reads the variable `data`.
///
/// `origins` has, for each of the set's sources, the argument that brought it in.
pub(crate) fn checks(
    level: Level,
    set: &Set,
    program: &Program,
    functions: &Functions,
    origins: &[Span],
) -> TokenStream {
    if level == Level::Off {
        return TokenStream::new();
    }
    let strict = level == Level::Strict;
    let function_type = |name: &str| functions.get(name)?.checked_type();
    let analysis = set.analyse(program, Request { strict, function_type: &function_type });
    if analysis.checks.is_empty() {
        return TokenStream::new();
    }
    let mut writer = Writer::new(&analysis.probes, functions);
    let (data, mode) = (Ident::new("data", Span::call_site()), Literal::u8_unsuffixed(0));
    let statements = TokenStream::from_iter(analysis.checks.iter().map(|check: &Check| {
        // rustc keeps this lint quiet in a macro's own tokens, so the statement takes the span of the user's.
        let origin = origins[set.sources().position(|source| source.label == check.label).unwrap_or_default()];
        let level = Ident::new(if strict { "deny" } else { "warn" }, origin);
        let (reason, types) = (Literal::string(&check.message), writer.check(check));
        quote_spanned!(origin=> #[#level(unused_results, reason = #reason)] rt::check::ask::<#types, _, _>(&#data, #mode);)
    }));
    let aliases = writer.aliases();
    quote!(if false { #aliases #statements })
}
