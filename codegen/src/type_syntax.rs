//! Reads a type as the user wrote it. A macro sees only this syntax, so an alias hides the type behind it, and
//! a type of the user's may have a standard one's name. Where that matters, rustc is [`asked`] instead.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, Lifetime, PathArguments, Type, parse_quote};

/// `ty` without parentheses, and without the invisible ones that `macro_rules!` puts around a `$ty`.
pub(crate) fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(parentheses) => ungrouped(&parentheses.elem),
        _ => ty,
    }
}

/// The `T` of `&T`.
pub(crate) fn referent(ty: &Type) -> Option<&Type> {
    match ungrouped(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => Some(ungrouped(&reference.elem)),
        _ => None,
    }
}

/// Whether `ty` is written as one of `names`, with any path before it and any arguments after it.
pub(crate) fn is_named(ty: &Type, names: &[&str]) -> bool {
    let Type::Path(path) = ungrouped(ty) else { return false };
    path.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// The types between the angle brackets at the end of `ty`, exactly as they are written.
pub(crate) fn written_type_arguments(ty: &Type) -> Vec<&Type> {
    let Type::Path(path) = ungrouped(ty) else { return Vec::new() };
    let Some(PathArguments::AngleBracketed(list)) = path.path.segments.last().map(|last| &last.arguments) else {
        return Vec::new();
    };
    list.args.iter().filter_map(|it| if let GenericArgument::Type(ty) = it { Some(ty) } else { None }).collect()
}

/// The same types, each [`ungrouped`].
pub(crate) fn type_arguments(ty: &Type) -> Vec<&Type> {
    written_type_arguments(ty).into_iter().map(ungrouped).collect()
}

pub(crate) fn first_type_argument(ty: &Type) -> Option<&Type> {
    type_arguments(ty).first().copied()
}

/// `ty` without the `Option`s around it.
pub(crate) fn innermost(ty: &Type) -> &Type {
    first_type_argument(ty).filter(|_| is_named(ty, &["Option"])).map_or(ungrouped(ty), innermost)
}

/// `value` as a const argument. The import of `Otherwise` gives it an answer even for a type that lacks the constant.
pub(crate) fn asked(steady: Span, value: TokenStream) -> TokenStream {
    constant(steady, quote!(use __rt::parameters::Otherwise as _; #value))
}

/// `body` as a const argument, which needs a [steady span](crate::spans).
pub(crate) fn constant(steady: Span, body: TokenStream) -> TokenStream {
    quote_spanned!(steady=> { #body })
}

/// `ty` as it can be named outside its item: each lifetime becomes `'static`, and `Self` the `owner`.
pub(crate) fn standalone(ty: &Type, owner: Option<&Type>) -> Type {
    let mut ty = ty.clone();
    Standalone { owner }.visit_type_mut(&mut ty);
    ty
}

struct Standalone<'o> {
    owner: Option<&'o Type>,
}

impl VisitMut for Standalone<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match (&mut *ty, self.owner) {
            (Type::Path(path), Some(owner)) if path.path.is_ident("Self") => *ty = owner.clone(),
            (Type::Reference(reference), _) => reference.lifetime = Some(parse_quote!('static)),
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        *lifetime = Lifetime::new("'static", lifetime.span());
    }
}

/// Whether [`standalone`] has been able to rewrite all of `ty`. It cannot see into a macro or a `for<..>`, nor
/// replace the `Self` in `Self::LENGTH`.
pub(crate) fn is_transparent(ty: &Type) -> bool {
    let words = quote!(#ty).to_string();
    !words
        .split(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '!'))
        .any(|word| matches!(word, "Self" | "for") || word.contains('!'))
}
