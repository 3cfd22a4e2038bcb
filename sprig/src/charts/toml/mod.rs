//! TOML, as Helm's `fromToml` and `toToml` have it.

mod read;
mod write;

pub use read::read;
pub use write::write;
