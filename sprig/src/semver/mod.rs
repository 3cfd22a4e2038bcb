//! Semantic versions and constraints on them, as Masterminds/semver 3.2.0 has them.

mod constraint;
mod version;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Result, Value};

    use super::constraint::Constraint;
    use super::version::Version;
    use crate::budget::{afford, charge_parsing};

    /// Gives a pointer, as in Go.
    pub fn semver(context: Context<'_>, version: &str) -> Result<Value> {
        charge_parsing(context, version.len())?;
        Ok(Value::new(Some(Version::parse(version)?)))
    }

    #[func(rename = "semverCompare")]
    pub fn semver_compare(context: Context<'_>, constraint: &str, version: &str) -> Result<bool> {
        afford(context, constraint.len().saturating_mul(Constraint::BYTES))?;
        // Each comparison is parsed, and then reads the version.
        context.spend_work(constraint.len().saturating_mul(Constraint::WORK + version.len()))?;
        Ok(Constraint::parse(constraint)?.allows(&Version::parse(version)?.number()))
    }
}
