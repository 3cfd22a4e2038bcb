//! Reads the names and skips in `#[serde(...)]`. Mistakes there are left for serde to report.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Lit, LitStr, Meta, Token};

use super::case::Case;

/// What serde is told of one type, variant or field.
#[derive(Default)]
pub(super) struct Serde {
    pub rename: Option<String>,
    pub rename_all: Option<Case>,
    pub rename_all_fields: Option<Case>,
    pub skip: bool,
    /// The function in `skip_serializing_if`.
    pub skip_if: Option<TokenStream>,
    pub flatten: bool,
}

impl Serde {
    pub fn new(attributes: &[Attribute]) -> Self {
        let mut found = Self::default();
        for option in attributes.iter().filter(|it| it.path().is_ident("serde")).flat_map(|it| options(&it.meta)) {
            let text = serialized(&option);
            let case = text.as_ref().and_then(|name| Case::new(name).ok());
            match option.path().to_token_stream().to_string().as_str() {
                "rename" => found.rename = text.map(|name| name.value()).or(found.rename),
                "rename_all" => found.rename_all = case.or(found.rename_all),
                "rename_all_fields" => found.rename_all_fields = case.or(found.rename_all_fields),
                "skip" | "skip_serializing" => found.skip = true,
                "skip_serializing_if" => found.skip_if = text.and_then(|path| path.parse().ok()),
                "flatten" => found.flatten = true,
                _ => {}
            }
        }
        found
    }
}

fn options(list: &Meta) -> Punctuated<Meta, Token![,]> {
    list.require_list().and_then(|list| list.parse_args_with(Punctuated::parse_terminated)).unwrap_or_default()
}

/// The text in `option = "text"` or in `option(serialize = "text")`.
fn serialized(option: &Meta) -> Option<LitStr> {
    match option {
        Meta::NameValue(pair) => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.clone()),
            _ => None,
        },
        _ => serialized(options(option).iter().find(|side| side.path().is_ident("serialize"))?),
    }
}
