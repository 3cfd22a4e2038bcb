//! Semantic versions and constraints on them, as Masterminds/semver 3.2.0 has them.

mod constraint;
mod version;

#[precast::funcs]
pub mod funcs {
    use precast::{Result, Value};

    use super::constraint::Constraint;
    use super::version::Version;

    /// Gives a pointer, as in Go.
    pub fn semver(version: &str) -> Result<Value> {
        Ok(Value::new(Some(Version::parse(version)?)))
    }

    #[func(rename = "semverCompare")]
    pub fn semver_compare(constraint: &str, version: &str) -> Result<bool> {
        Ok(Constraint::parse(constraint)?.allows(&Version::parse(version)?.number()))
    }
}
