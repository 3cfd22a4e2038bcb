//! Reads doc comments, which a schema passes on to those who write templates.

use syn::{Attribute, Expr, ExprLit, Lit, Meta, MetaNameValue};

/// The doc comment among `attributes`, without the space after each `///`. A part that a macro makes is left out.
pub(crate) fn doc_comment(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(MetaNameValue { path, value: Expr::Lit(ExprLit { lit: Lit::Str(line), .. }), .. }) => {
            path.is_ident("doc").then(|| line.value())
        }
        _ => None,
    });
    let lines = Vec::from_iter(lines.map(|line| line.strip_prefix(' ').unwrap_or(&line).to_owned()));
    lines.join("\n").trim().to_owned()
}
