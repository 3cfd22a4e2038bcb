//! Writes names as the types of the runtime's `data/typed/trie.rs`, which explains the scheme.
//!
//! A name in a template becomes a key, in which the digits `3F0A` of a hash are `(x3::XF, x0::XA)`. The members of a
//! type become a trie, in which the same digits are the path `X3<XF<X0<XA<Leaf>>>>`.

use std::fmt::Write;

use precast_common::{exact_key, folded_key};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::MemberName;
use crate::lex::lex;

/// The hexadecimal digits of a folded hash. With eight, two names collide once in four billion.
const FOLDED_DIGITS: usize = 8;
/// The digits of an exact hash. Fewer will do, since they only tell apart the spellings of one renamed member.
const EXACT_DIGITS: usize = 6;
/// The number of arguments is one digit, whose highest value stands for that many or more.
const MOST_ARGUMENTS: usize = 15;
const OPENED_DIGITS: [&str; 16] =
    ["X0<", "X1<", "X2<", "X3<", "X4<", "X5<", "X6<", "X7<", "X8<", "X9<", "XA<", "XB<", "XC<", "XD<", "XE<", "XF<"];

/// One member of a type.
pub(crate) struct Listed<'n> {
    pub name: &'n MemberName,
    pub counts: Counts,
    /// What the checks are told of it: a type that implements the runtime's `Finding`.
    pub finding: TokenStream,
}

/// How visible a type is declared to be. The runtime has a type for each of these.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Visibility {
    Private,
    Scoped,
    CrateWide,
    Public,
}

/// The numbers of arguments with which a member can be used.
#[derive(Clone, Copy)]
pub(crate) enum Counts {
    /// None. The member is a field of a struct that has this visibility.
    Field(Visibility),
    Exactly(usize),
    AtLeast(usize),
    /// Only a lookup at run time can tell whether it is there.
    Unknown,
}

/// The type that stands for `.name` with `count` arguments, where the runtime is called `rt`.
pub(super) fn key_text(name: &str, count: usize) -> String {
    let count = if count == 0 { String::new() } else { format!("rt::X{:X}", count_digit(count)) };
    format!("rt::Hashed<{}, {}, {count}>", folded_digits("rt::", name), exact_digits("rt::", name))
}

/// The digits that all spellings of `name` share, with `runtime` before each of the runtime's names.
pub(super) fn folded_digits(runtime: &str, name: &str) -> String {
    paired(runtime, &digits(folded_key(name)))
}

/// The digits that tell this spelling of `name` from the others.
pub(super) fn exact_digits(runtime: &str, name: &str) -> String {
    paired(runtime, &digits(exact_key(name))[..EXACT_DIGITS])
}

/// The trie that holds `members`, where the runtime is called `__rt`.
pub(crate) fn trie(members: &[Listed<'_>]) -> TokenStream {
    trie_of(members, &|member| leaf(member, &|finding| quote!(__rt::Found<#finding>)))
}

/// [`trie`] for the methods of `Self`, which may return types that are less visible than it is.
/// A method for which `condition` names a constant is there only if that is true.
pub(crate) fn method_trie(members: &[Listed<'_>], condition: &dyn Fn(&MemberName) -> Option<Ident>) -> TokenStream {
    trie_of(members, &|member| {
        let leaf = leaf(member, &|finding| quote!(__rt::OfMethod<#finding, Self>));
        condition(member.name).map_or(leaf.clone(), |condition| quote!(__rt::Chosen<#condition, #leaf, ()>))
    })
}

fn trie_of(members: &[Listed<'_>], leaf: &dyn Fn(&Listed<'_>) -> TokenStream) -> TokenStream {
    let paths = members.iter().map(|member| (digits(folded_key(&member.name.text)), member));
    node(Vec::from_iter(paths), 0, FOLDED_DIGITS, &|alike| {
        if let Some(any_spelling) = alike.iter().find(|member| !member.name.renamed) {
            return leaf(any_spelling);
        }
        let paths = alike.iter().map(|&member| (digits(exact_key(&member.name.text)), member));
        let spellings = node(Vec::from_iter(paths), 0, EXACT_DIGITS, &|same| leaf(same[0]));
        quote!(__rt::BySpelling<#spellings>)
    })
}

/// The digits of `text` as it is spelled, with `runtime` before each of the runtime's names.
pub(crate) fn spelled(runtime: &str, text: &str) -> String {
    paired(runtime, &digits(exact_key(text)))
}

/// The trie in which [`spelled`] finds each of `texts`.
pub(crate) fn spellings<'t>(texts: impl Iterator<Item = &'t str>) -> TokenStream {
    node(texts.map(|text| (digits(exact_key(text)), ())).collect(), 0, FOLDED_DIGITS, &|_| quote!(__rt::Found))
}

/// `digits` as a tuple of pairs.
fn paired(runtime: &str, digits: &[u8]) -> String {
    let mut text = String::from("(");
    for [first, second] in digits.as_chunks().0 {
        _ = write!(text, "{runtime}x{first:x}::X{second:X},");
    }
    text.pop();
    text + ")"
}

/// The opening of a chain of nodes with one child each, such as `X3<XF<`.
fn opened(runtime: &str, digits: &[u8]) -> String {
    let mut text = String::with_capacity(digits.len() * (runtime.len() + "X0<>".len()));
    for &digit in digits {
        text.push_str(runtime);
        text.push_str(OPENED_DIGITS[usize::from(digit)]);
    }
    text
}

type Path = [u8; FOLDED_DIGITS];

fn digits(hash: u64) -> Path {
    let mixed = hash ^ (hash >> 32);
    std::array::from_fn(|place| ((mixed >> (4 * place)) & 0xf) as u8)
}

fn count_digit(count: usize) -> u8 {
    count.min(MOST_ARGUMENTS) as u8
}

/// The node for `items`, whose paths agree in their first `depth` digits.
fn node<T: Copy>(
    items: Vec<(Path, T)>,
    depth: usize,
    length: usize,
    leaf: &dyn Fn(&[T]) -> TokenStream,
) -> TokenStream {
    let Some(&(first, _)) = items.first() else { return quote!(()) };
    if depth == length {
        return leaf(&Vec::from_iter(items.iter().map(|item| item.1)));
    }
    let fork =
        (depth..length).find(|&place| items.iter().any(|(path, _)| path[place] != first[place])).unwrap_or(length);
    if fork > depth {
        return only_children(&first[depth..fork], node(items, fork, length, leaf));
    }
    let children = (0..16).map(|digit| {
        let below = items.iter().filter(|(path, _)| path[depth] == digit);
        node(below.copied().collect(), depth + 1, length, leaf)
    });
    quote!((#(#children),*))
}

/// `child` at the end of a chain of `digits`.
fn only_children(digits: &[u8], child: TokenStream) -> TokenStream {
    TokenStream::from_iter([lex(&opened("__rt::", digits)), child, lex(&">".repeat(digits.len()))])
}

/// The end of a member's path, which says with how many arguments the member can be used.
fn leaf(Listed { counts, finding, .. }: &Listed<'_>, found: &dyn Fn(&TokenStream) -> TokenStream) -> TokenStream {
    let found = || found(finding);
    let by_count = match *counts {
        Counts::Unknown => return quote!(__rt::Perhaps<#finding>),
        Counts::Field(Visibility::Public) => return quote!(__rt::Plain<__rt::InPublic<#finding>>),
        Counts::Field(Visibility::Scoped | Visibility::CrateWide) => {
            return quote!(__rt::Plain<__rt::InRestricted<#finding>>);
        }
        Counts::Field(Visibility::Private) => only_children(&[0], found()),
        Counts::Exactly(count) if count >= MOST_ARGUMENTS => {
            only_children(&[count_digit(count)], quote!(__rt::Perhaps))
        }
        Counts::Exactly(count) => only_children(&[count_digit(count)], found()),
        Counts::AtLeast(least) => {
            let children = (0..=MOST_ARGUMENTS).map(|count| match count {
                _ if count >= least.min(MOST_ARGUMENTS) => found(),
                0 => quote!(()),
                // Too few arguments for a variadic method draw only a warning, since the call fails only if it runs.
                _ => quote!(__rt::Found<__rt::Lacking>),
            });
            quote!((#(#children),*))
        }
    };
    quote!(__rt::ByCount<#by_count>)
}
