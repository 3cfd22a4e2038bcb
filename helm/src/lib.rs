//! Renders whole Helm charts, as `helm template` of Helm 4.3.1 does.
//!
//! ```
//! use precast_helm::{Chart, Release, Values};
//!
//! let chart = Chart::from_files([
//!     ("Chart.yaml", "{apiVersion: v2, name: web, version: 1.0.0}"),
//!     ("values.yaml", "replicas: 1"),
//!     ("templates/app.yaml", "kind: Deployment\nspec: {replicas: {{ .Values.replicas }}}"),
//! ])?;
//! let rendered = chart.render(&Release::new("shop").values(Values::new().set("replicas=3")?))?;
//!
//! let manifest = &rendered.manifests()[0];
//! assert_eq!(manifest.source(), "web/templates/app.yaml");
//! assert_eq!(manifest.text(), "kind: Deployment\nspec: {replicas: 3}");
//! # Ok::<(), precast_helm::Error>(())
//! ```
//!
//! - A [`Chart`] is loaded once, and any number of threads can render it. A [`Loader`] sets the bounds on loading.
//! - A [`Release`] holds all that one render depends on, among it the user's [`Values`].
//! - [`Rendered`] gives each [`Manifest`], and displays as the output of `helm template`.
//! - [`Chart::check`] finds a chart's mistakes without a render, and [`Chart::check_values`] those of a user's values.
//!
//! It needs neither Helm nor Go, and never uses the network, so a chart's dependencies must be in its `charts/` folder.
//!
//! # Cargo features
//!
//! `crypto` adds the functions for keys, certificates and passwords, such as `genCA` and `htpasswd`. Many charts call
//! them even with their default values. Without the feature, a render that reaches one fails.

#![cfg_attr(docsrs, feature(doc_cfg))]

// A render goes through these in order: `load` reads the files, `chart` parses them, `dependencies` decides which
// subcharts take part, `values` merges their values, `schema` checks those, `render` runs the templates, and `manifest`
// splits and sorts the output, which `trace` can follow back to the templates. `check` finds mistakes without a render.
// `release` holds the caller's settings, and `error` and `pattern` serve all the others.
mod chart;
mod check;
mod dependencies;
mod error;
mod load;
mod manifest;
mod pattern;
mod release;
mod render;
mod schema;
mod trace;
mod values;

pub use precast::{Diagnostic, Limits, Severity};

pub use crate::chart::Chart;
#[doc(hidden)]
pub use crate::check::{Entry, Start, Survey};
pub use crate::error::{Error, ErrorKind, Result};
pub use crate::load::Loader;
pub use crate::manifest::{Manifest, Rendered};
pub use crate::release::{Lookup, Release};
pub use crate::trace::Origin;
pub use crate::values::Values;

/// Runs the manual's example.
#[cfg(doctest)]
#[doc = include_str!("../../docs/charts.md")]
mod manual {}
