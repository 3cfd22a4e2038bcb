//! Makes clap accept flags as they are written for Helm.

use std::convert::Infallible;
use std::str::FromStr;

use clap::builder::BoolishValueParser;
use clap::{Arg, ArgAction};

/// Lets a switch take `=true` or `=false`, and any other flag a value that starts with `-`.
pub fn as_in_helm(flag: Arg) -> Arg {
    match flag.get_action() {
        _ if flag.is_positional() || flag.is_require_equals_set() => flag,
        ArgAction::SetTrue => flag
            .action(ArgAction::Set)
            .num_args(0..=1)
            .require_equals(true)
            .value_name("BOOL")
            .value_parser(BoolishValueParser::new())
            .default_value("false")
            .default_missing_value("true")
            .hide_default_value(true)
            .hide_possible_values(true),
        _ => flag.allow_hyphen_values(true),
    }
}

/// The value of a flag that takes a list. Commas separate the items, except between double quotes.
#[derive(Clone, PartialEq)]
pub struct List(Vec<String>);

impl List {
    /// The items of every use of a flag.
    pub fn items(lists: &[Self]) -> impl Iterator<Item = &str> {
        lists.iter().flat_map(|list| &list.0).map(String::as_str)
    }
}

impl FromStr for List {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let mut is_quoted = false;
        let ends_item = |character| {
            is_quoted ^= character == '"';
            character == ',' && !is_quoted
        };
        let unquoted = |item: &str| match item.strip_prefix('"').and_then(|item| item.strip_suffix('"')) {
            Some(inner) => inner.replace("\"\"", "\""),
            None => item.to_owned(),
        };
        Ok(Self(if text.is_empty() { Vec::new() } else { text.split(ends_item).map(unquoted).collect() }))
    }
}
