//! [Sprig](https://masterminds.github.io/sprig/)'s and Helm's template functions for precast.
//!
//! ```
//! use precast::{Template, Value, template};
//!
//! let data = Value::map([("name", "web")]);
//!
//! let compiled = template!(source = "{{.name | upper | quote}}", funcs = precast_sprig::sprig);
//! assert_eq!(compiled.render(&data)?, r#""WEB""#);
//!
//! let parsed = Template::new("values").funcs(precast_sprig::helm::FUNCS).parse("{{toYaml .}}")?;
//! assert_eq!(parsed.render(&data)?, "name: web");
//! # Ok::<(), precast::Error>(())
//! ```
//!
//! | library | has |
//! | --- | --- |
//! | [`sprig`] | Sprig's functions for text, numbers, lists, dicts, dates, encodings and patterns |
//! | [`helm`] | those and Helm's own, such as `include`, `tpl` and `toYaml`. To render a whole chart, use the crate `precast-helm` |
//! | [`env`](mod@env) | `env` and `expandenv`, which are kept apart because they reveal the process's environment |
//!
//! The date functions take any time that precast can read.
//!
//! # Cargo features
//!
//! | feature | adds |
//! | --- | --- |
//! | `tpl` (default) | Helm's `tpl`, which brings precast's parser into the program |
//! | `crypto` | the functions of [`helm`] for keys, certificates and passwords |
//!
//! A template that names one of these functions builds without its feature, and fails if it reaches the call.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![allow(missing_docs, reason = "the functions are reached only through templates, and Sprig documents them")]

// Most of these modules hold one family of functions in an inner module `funcs`, and the libraries below combine those.
// `arguments`, `budget`, `cast`, `decimal`, `go`, `nil` and `yaml` hold the code that the families build on.
mod arguments;
mod budget;
mod cast;
mod charts;
mod decimal;
mod defaults;
mod dicts;
mod encodings;
mod environment;
mod go;
mod json;
mod lists;
mod nil;
mod numbers;
mod omitted;
mod paths;
mod random;
mod regexp;
mod semver;
mod text;
mod time;
mod types;
mod urls;
pub mod yaml;

#[doc(no_inline)]
pub use precast::time::Time;

/// Only for `precast-helm`, which is pinned to this version.
#[doc(hidden)]
pub mod __chart {
    pub use crate::charts::objects::{
        Url, base_64, is_printable, is_strict_version, is_version, nil_string_map, percent_decoded, satisfies, to_yaml,
        translate_pattern, with_values_methods,
    };
}

/// The functions of Sprig 3.2.3, except those of [`env`](mod@crate::env).
///
/// A template may name those for the network, keys, certificates and passwords, but fails if it reaches the call.
///
/// ```
/// let page = precast::template!(source = r#"{{list 3 1 2 | sortAlpha | join "<"}}"#, funcs = precast_sprig::sprig);
/// assert_eq!(page.render(&())?, "1<2<3");
/// # Ok::<(), precast::Error>(())
/// ```
#[precast::funcs(
    crate::defaults::funcs,
    crate::dicts::funcs,
    crate::encodings::funcs,
    crate::json::funcs,
    crate::lists::funcs,
    crate::numbers::funcs,
    crate::omitted::funcs,
    crate::paths::funcs,
    crate::random::funcs,
    crate::regexp::funcs,
    crate::semver::funcs,
    crate::text::funcs,
    crate::time::funcs,
    crate::types::funcs,
    crate::urls::funcs
)]
pub mod sprig {}

/// The functions of Helm 4.3.1: those of [`sprig`] as Sprig 3.3 has them, and `include`, `tpl`, `toYaml` and the rest.
///
/// Those for keys, certificates and passwords need the feature `crypto`.
///
/// ```
/// let page = precast::template!(
///     source = r#"{{define "labels"}}app: {{.}}{{end}}labels:{{include "labels" . | nindent 2}}"#,
///     funcs = precast_sprig::helm,
/// );
/// assert_eq!(page.render("web")?, "labels:\n  app: web");
/// # Ok::<(), precast::Error>(())
/// ```
#[precast::funcs(
    crate::sprig,
    crate::charts::funcs,
    crate::charts::crypto::funcs,
    crate::charts::documents::funcs,
    crate::charts::durations::funcs,
    crate::charts::newer::funcs
)]
pub mod helm {}

/// Sprig's `env` and `expandenv`, which show a template every environment variable of the process.
///
/// ```
/// let page = precast::template!(
///     source = r#"{{env "NO_SUCH_VARIABLE" | default "unset"}}"#,
///     funcs = [precast_sprig::sprig, precast_sprig::env],
/// );
/// assert_eq!(page.render(&())?, "unset");
/// # Ok::<(), precast::Error>(())
/// ```
#[precast::funcs(crate::environment::funcs)]
pub mod env {}
