//! The aliases for the member names in one template, which its code and its checks share.

use std::collections::HashMap;
use std::fmt::Write;

use proc_macro2::TokenStream;

use super::trie::key_text;
use crate::lex::lex;

/// The type that stands for a name is long, so it is written once, as an alias such as `Key0OfTitle`.
#[derive(Default)]
pub(crate) struct Keys {
    aliases: HashMap<(String, usize), String>,
    declarations: String,
}

impl Keys {
    /// The alias of the type that stands for `.name` with `count` arguments.
    pub fn alias(&mut self, name: &str, count: usize) -> &str {
        let number = self.aliases.len();
        self.aliases.entry((name.to_owned(), count)).or_insert_with(|| {
            let alias = format!("Key{number}Of{}", identifier_part(name));
            _ = write!(self.declarations, "type {alias} = {};", key_text(name, count));
            alias
        })
    }

    pub fn declarations(&self) -> TokenStream {
        lex(&self.declarations)
    }
}

/// The characters of a member's name that can stand in an identifier.
pub(crate) fn identifier_part(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect()
}
