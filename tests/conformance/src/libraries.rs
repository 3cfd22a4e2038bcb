//! The function libraries that a case can name.

use precast::Funcs;

/// The module's path in a generated crate, and its functions.
pub fn library(name: &str) -> Result<(&'static str, Funcs), String> {
    match name {
        "upon-test" => Ok(("conformance::upon_test::funcs", conformance::upon_test::funcs::FUNCS)),
        _ => Err(format!("there is no library `{name}`")),
    }
}
