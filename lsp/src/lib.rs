//! The language server behind `precast lsp`. It is the only crate that knows the protocol; the features themselves are
//! in `precast-ide`.
//!
//! - `connection` reads and writes messages, and `server` handles each of the `events` in turn on one thread.
//! - `documents` follows the editor's open files, and `findings` publishes what is wrong in them.
//! - `requests` answers questions, and `capabilities` lists those that it can.
//! - `positions` turns offsets into lines and columns, and paths into URIs.
//! - `learner` runs cargo on threads of its own, so that no answer ever waits for it.
//!
//! This crate is internal to precast and its interface may change in any release.

mod capabilities;
mod connection;
mod documents;
mod events;
mod findings;
mod learner;
mod positions;
mod requests;
mod server;

use std::{io, thread};

/// Room for the analysis of the deepest template that the parser accepts, also in a debug build.
const STACK_BYTES: usize = 64 << 20;

/// What the server may do.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether it learns a crate's types by running cargo, which runs the crate's build scripts and macros.
    pub runs_cargo: bool,
}

/// Serves one editor on standard input and output, until that says to exit.
///
/// # Errors
///
/// If the editor goes away without asking for a shutdown first.
pub fn serve(options: Options) -> io::Result<()> {
    let server = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || server::Server::new(options).run())?;
    server.join().unwrap_or_else(|_| Err(io::Error::other("the language server has failed")))
}
