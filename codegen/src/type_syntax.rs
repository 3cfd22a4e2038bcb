//! Reads a type as the user wrote it. A macro sees only this syntax, so an alias hides the type behind it.

use syn::{GenericArgument, PathArguments, Type};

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
