//! Reads `#[data(...)]`.

use quote::ToTokens;
use syn::{Attribute, Expr, ExprLit, Lit, LitStr, Path, Result};

use super::case::Case;

/// Where an attribute can stand, with the words that it may hold there.
pub(super) struct Target(&'static str, &'static [&'static str]);

pub(super) const TYPE: Target = Target(
    "a type",
    &["rename", "rename_all", "display", "with", "members", "none_is_absent", "erased", "serde", "crate"],
);
pub(super) const VARIANT: Target = Target("a variant", &["rename", "rename_all"]);
pub(super) const FIELD: Target = Target("a field", &["rename", "skip", "flatten", "display", "with", "none_is_absent"]);

#[derive(Default)]
pub(super) struct Attributes {
    pub rename: Option<String>,
    pub rename_all: Option<Case>,
    pub with: Option<Expr>,
    pub members: Option<Expr>,
    pub runtime: Option<Path>,
    flags: Vec<String>,
}

impl Attributes {
    pub fn new(attributes: &[Attribute], Target(place, allowed): Target) -> Result<Self> {
        let mut found = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("data")) {
            attribute.parse_nested_meta(|meta| {
                let word = meta.path.to_token_stream().to_string();
                match word.as_str() {
                    _ if !allowed.contains(&word.as_str()) => {
                        return Err(meta.error(format!(
                            "`{word}` does not apply to {place}; expected `{}`",
                            allowed.join("`, `")
                        )));
                    }
                    "rename" => found.rename = Some(meta.value()?.parse::<LitStr>()?.value()),
                    "rename_all" => found.rename_all = Some(Case::new(&meta.value()?.parse()?)?),
                    "with" => found.with = Some(function(meta.value()?.parse()?)?),
                    "members" => found.members = Some(function(meta.value()?.parse()?)?),
                    "crate" => found.runtime = Some(meta.value()?.parse()?),
                    _ => found.flags.push(word),
                }
                Ok(())
            })?;
        }
        Ok(found)
    }

    pub fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|found| found == flag)
    }
}

/// A function may be named in quotes, as serde has it.
fn function(written: Expr) -> Result<Expr> {
    if let Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) = written { path.parse() } else { Ok(written) }
}
