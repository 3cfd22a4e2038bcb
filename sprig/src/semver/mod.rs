//! Semantic versions and constraints on them, as Masterminds/semver has them.

mod constraint;
mod version;

pub use constraint::{Constraint, Edition};
use precast::{Context, Result};
pub use version::{Version, is_strict_version};

use crate::budget::{afford, charge_parsing};

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Result, Value};

    use super::{Edition, Version};
    use crate::budget::{charge, charge_parsing};

    /// Gives a pointer, as in Go.
    pub fn semver(context: Context<'_>, version: &str) -> Result<Value> {
        charge_parsing(context, version.len())?;
        // A version keeps its text both whole and in parts. The runtime cannot count those bytes, so they are counted
        // here.
        charge(context, 2 * version.len())?;
        Ok(Value::new(Some(Version::parse(version)?)))
    }

    #[func(rename = "semverCompare")]
    pub fn semver_compare(context: Context<'_>, constraint: &str, version: &str) -> Result<bool> {
        super::compare(context, constraint, version, Edition::Sprig)
    }
}

pub fn compare(context: Context<'_>, constraint: &str, version: &str, edition: Edition) -> Result<bool> {
    charge_parsing(context, version.len())?;
    afford(context, constraint.len().saturating_mul(Constraint::BYTES))?;
    // Each comparison of the constraint is parsed, and may then read the whole version.
    context.spend_work(constraint.len().saturating_mul(Constraint::WORK + version.len()))?;
    Ok(Constraint::parse(constraint, edition)?.allows(&Version::parse(version)?.number()))
}
