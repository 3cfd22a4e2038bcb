//! The function libraries that a case can name.

use precast::Funcs;

/// The module's path in a generated crate, and its functions.
pub fn library(name: &str) -> Result<(&'static str, Funcs), String> {
    match name {
        "sprig" => Ok(("precast_sprig::sprig", precast_sprig::sprig::FUNCS)),
        "helm" => Ok(("precast_sprig::helm", precast_sprig::helm::FUNCS)),
        "upon-test" => Ok(("conformance::upon_test::funcs", conformance::upon_test::funcs::FUNCS)),
        _ => Err(format!("there is no library `{name}`")),
    }
}
