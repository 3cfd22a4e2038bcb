//! What only cargo can show: warnings, rebuilds, renamed dependencies, build scripts, live reload and the guide.
//!
//! Each test writes a project of its own. Nearly all of the time goes on building precast for them, once for each
//! set of features, so the projects take their dependencies from the few sets in [`setup`].

mod checks;
mod environment;
mod guide;
mod project;
mod rebuilds;
mod reload;
mod setup;
