//! Learns a crate's templates and the types of their data, by running cargo. It serves `precast check` and the language
//! server, and is as internal as `precast-parser`.
//!
//! - `cargo` runs `cargo check` in the macros' describing mode, for the packages that `workspace` chooses.
//! - `messages` reads what that prints: the macros' `notes`, each with an `outline` of types from rustc.
//! - `types` builds a graph from those, for each `call` of `template!`.
//! - `findings` checks all calls, and `literal` places a finding in a template that is written in Rust.

mod call;
mod cargo;
mod findings;
mod literal;
mod messages;
mod notes;
mod outline;
mod types;
mod workspace;

use std::fmt;
use std::path::PathBuf;

use precast_parser::check::schema::Origin;

pub use self::call::{Call, Loaded};
pub use self::cargo::Cargo;

/// What one run of cargo has told.
#[derive(Clone, Debug, Default)]
pub struct Description {
    /// Each `template!` and `Render`, in the order of the Rust sources.
    pub calls: Vec<Call>,
    /// Why the crate does not compile. Some calls then lack their types, or are missing.
    pub errors: Vec<BuildError>,
    /// The folders of the packages, and of those that they depend on by path. A change to the types is made in one of these.
    pub folders: Vec<PathBuf>,
}

/// An error from rustc or cargo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError {
    /// What it says.
    pub message: String,
    /// Where it is, if that is in a Rust file.
    pub origin: Option<Origin>,
}

/// Why nothing could be learned.
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
