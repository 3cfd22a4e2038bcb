//! What only cargo can show: warnings, rebuilds, renamed dependencies, build scripts, live reload and the guide.
//!
//! Each test writes a project of its own. They share one target folder, so precast is built once.

mod checks;
mod environment;
mod guide;
mod project;
mod rebuilds;
mod reload;
