//! The describing mode, in which the macros tell `precast-cargo` a crate's templates and types.
//!
//! A macro knows names, doc comments and positions, and writes them as JSON. Only rustc knows what a type is. So the
//! macro adds a statement that draws the lint `unused_results`, which prints the outline of the type, with the JSON as
//! its reason. The module `call` describes a `template!`, and reads that description back for the tool.

extern crate proc_macro;

pub(crate) mod call;
pub(crate) mod json;

use std::collections::BTreeMap;
use std::env;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

pub use self::call::{Call, CalledFunction, Written};
use self::json::Json;
use crate::spans::pointing_at;

/// The environment variable that switches the mode on, if its value is [`FORMAT`].
pub const VARIABLE: &str = "PRECAST_DESCRIBE";
/// The version of what is printed, which includes the outlines and the signatures of functions.
pub const FORMAT: &str = "1";

pub(crate) fn is_on() -> bool {
    static IS_ON: LazyLock<bool> =
        LazyLock::new(|| proc_macro::is_available() && env::var_os(VARIABLE).is_some_and(|value| value == FORMAT));
    *IS_ON
}

/// Whether the crate may run, as a build script and the crates that it uses do even in `cargo check`.
fn may_run() -> bool {
    let emits_no_code = |argument: &str| argument.strip_prefix("--emit=").is_some_and(|kinds| !kinds.contains("link"));
    !env::args_os().any(|argument| argument.to_str().is_some_and(emits_no_code))
}

/// A number that no other call gives, in this crate or another. Items of other names do not change it, so that rustc
/// can reuse its work after an edit.
pub(crate) fn unique_number(name: &str) -> u64 {
    static SEEN: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());
    let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
    let count = seen.entry(name.to_owned()).and_modify(|count| *count += 1).or_default();
    BuildHasherDefault::<DefaultHasher>::new().hash_one((Vec::from_iter(env::args_os()), name, count))
}

/// A block that makes rustc print `note` and the type of `shown`. `written` is one of the user's tokens.
pub(crate) fn printing(note: &Json, shown: &TokenStream, written: Span) -> TokenStream {
    let reason = note.as_str();
    // rustc drops this lint in the code of another crate's macro, but not in that of a macro which seems to be the
    // user's. Setting the level of `warnings` overrides the crate's own. Naming the variable keeps a compiler cache
    // from taking this build for an ordinary one.
    quote_spanned! {pointing_at(written)=> {
        const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#VARIABLE);
        macro_rules! describe {
            ($($shown:tt)*) => {
                #[warn(warnings, unused_results, reason = #reason)]
                ::core::convert::identity($($shown)*);
            };
        }
        describe!(#shown);
    }}
}

/// Where `span` starts, or null if that is in no file.
pub(crate) fn position(span: Span) -> Json {
    let span = span.unwrap();
    let path = span.local_file().and_then(|path| std::path::absolute(path).ok());
    Json::from(path.as_ref().and_then(|path| path.to_str()).map(|path| {
        Json::object([("path", path.into()), ("line", span.line().into()), ("column", span.column().into())])
    }))
}

/// What an editor shows of the item `name`.
pub(crate) fn notes(doc: &str, name: &Ident) -> Json {
    Json::object([("doc", doc.into()), ("origin", position(name.span()))])
}
