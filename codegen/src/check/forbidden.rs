//! Tells whether the crate forbids `unused_results`. rustc then refuses any attribute that would make it a warning.
//!
//! A macro cannot ask for a lint's level, so this looks where a crate sets one: in rustc's arguments, which have the
//! manifest's `[lints]`, and in the crate's root.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};

const LINT: &str = "unused_results";

pub(super) fn is_lint_forbidden(package: &Path) -> bool {
    let arguments = Vec::from_iter(env::args_os().filter_map(|argument| argument.into_string().ok()));
    let flags = arguments.concat().replace("-results", "_results");
    let mut roots = Vec::from_iter(arguments.iter().filter(|argument| argument.ends_with(".rs")).map(PathBuf::from));
    // A build script is not rustc, and has no such arguments.
    if roots.is_empty() {
        roots.extend(["src/lib.rs", "src/main.rs"].map(|root| package.join(root)));
    }
    let texts = roots.iter().filter_map(|root| fs::read_to_string(root).ok());
    ["-F", "--forbid", "--forbid="].iter().any(|flag| flags.contains(&format!("{flag}{LINT}")))
        || texts.filter(|text| text.contains(LINT)).any(|text| syn::parse_str(&text).is_ok_and(forbids))
}

fn forbids(tokens: TokenStream) -> bool {
    let is_word = |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(ident) if ident == word);
    let mut follows_forbid = false;
    tokens.into_iter().any(|token| {
        let is_list = std::mem::replace(&mut follows_forbid, is_word(&token, "forbid"));
        match token {
            TokenTree::Group(list) if is_list => list.stream().into_iter().any(|lint| is_word(&lint, LINT)),
            TokenTree::Group(group) => forbids(group.stream()),
            _ => false,
        }
    })
}
