//! What only cargo can show: warnings, rebuilds, renamed dependencies, build scripts and live reload.
//!
//! Each test writes a project of its own. They share one target folder, so precast is built once.

mod checks;
mod environment;
mod project;
mod rebuilds;
mod reload;
