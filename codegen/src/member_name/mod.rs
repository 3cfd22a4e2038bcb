//! The names of fields and methods, and how they are written into types.
//!
//! [`trie`](mod@trie) spells a name's hash as a type, and [`keys`] declares an alias for each name that a template
//! uses. [`arities`] helps to word the error for a method without its arguments.
//!
//! A name has two hashes. The folded one ignores case and underscores, so `.UserID` and `user_id` share it. The exact
//! one is of the name as it is spelled, and matters only for a renamed member.

mod arities;
mod keys;
mod trie;

use precast_common::{exact_key, folded_key};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse_quote_spanned;

pub(crate) use self::arities::{note_arity, other_arity};
pub(crate) use self::keys::{Keys, identifier_part};
pub(crate) use self::trie::{Counts, Listed, Visibility, method_trie, spelled, spellings, trie};
use self::trie::{exact_digits, folded_digits};
use crate::lex::lex;

/// The name by which templates find a field or method.
pub(crate) struct MemberName {
    pub text: String,
    /// Whether only this exact spelling finds it.
    pub renamed: bool,
}

impl MemberName {
    pub fn new(ident: &Ident, rename: Option<String>) -> Self {
        Self { renamed: rename.is_some(), text: rename.unwrap_or_else(|| ident.unraw().to_string()) }
    }

    /// The name as a template would write it.
    pub fn exported(&self) -> String {
        if self.renamed { self.text.clone() } else { self.text.split('_').map(capitalised).collect() }
    }

    /// A test of whether the runtime's `Name` in `name` is this one.
    pub fn matches(&self) -> TokenStream {
        let (folded, exact) = (folded_key(&self.text), exact_key(&self.text));
        if self.renamed { quote!(name.exact == #exact) } else { quote!(name.folded == #folded) }
    }

    /// The same test, as an arm of a match on `name.folded`.
    pub fn pattern(&self) -> TokenStream {
        let (folded, exact) = (folded_key(&self.text), exact_key(&self.text));
        if self.renamed { quote!(#folded if name.exact == #exact) } else { quote!(#folded) }
    }

    /// The route to this member, for an impl of `Field`. Unless the member is renamed, the route is generic over the
    /// exact hash, and the impl must declare the parameter [`spelling`].
    pub fn route(&self) -> TokenStream {
        let exact = if self.renamed { &exact_digits("__rt::", &self.text) } else { "__Spelling" };
        lex(&format!("__rt::route::Own<{}, {exact}>", folded_digits("__rt::", &self.text)))
    }

    /// Whether some name in a template would find both.
    pub fn collides(&self, other: &Self) -> bool {
        if self.renamed && other.renamed {
            self.text == other.text
        } else {
            folded_key(&self.text) == folded_key(&other.text)
        }
    }
}

/// The parameter that lets an impl of `Field` answer to any spelling of its name. [`crate::spans`] says why it takes a
/// `steady` span.
pub(crate) fn spelling(steady: Span) -> syn::GenericParam {
    syn::TypeParam::from(Ident::new("__Spelling", steady)).into()
}

/// An impl of the runtime's `Holds`, which attaches the type `held` to `owner` under the marker `place`.
///
/// `held` may name private types, which a public type's impl cannot give as an associated type. So the impl gives a
/// parameter, which a bound equates with `held`.
pub(crate) fn holder(
    generics: &syn::Generics,
    owner: impl ToTokens,
    place: TokenStream,
    held: TokenStream,
    steady: Span,
) -> TokenStream {
    let mut generics = generics.clone();
    generics.params.push(parse_quote_spanned!(steady=> __Held));
    let bound = quote_spanned!(steady=> __rt::names::Is<Type = __Held>);
    let (parameters, _, bounds) = generics.split_for_impl();
    let bounds = bounds.iter().flat_map(|clause| &clause.predicates);
    quote! {
        #[automatically_derived]
        impl #parameters __rt::names::Holds<#place> for #owner
        where
            #(#bounds,)*
            #held: #bound,
        {
            type Type = __Held;
        }
    }
}

/// A name for a type that lists `members`, such as `Name·Age`. An error message can print only types, so this is how it
/// lists the members.
///
/// A tuple with one type for each member would not do: rustc cuts a long tuple short, and prints the whole path of any
/// name that is not unique.
pub(crate) fn listing(members: impl Iterator<Item = String>) -> Option<Ident> {
    let is_word = |name: &String| name.chars().all(|character| character == '_' || character.is_alphanumeric());
    let names: Vec<String> = members.filter(is_word).collect();
    // The dot keeps a single name from hiding a type of the user's.
    syn::parse_str(&if let [only] = names.as_slice() { format!("{only}·") } else { names.join("·") }).ok()
}

pub(crate) fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
