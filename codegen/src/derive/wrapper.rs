//! Tells the standard containers by their names, which is all that a derive sees of a type.

use syn::{GenericArgument, PathArguments, PathSegment, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wrapper {
    /// A reference or smart pointer to one of the others.
    Pointer,
    Option,
    List,
    Map,
}

impl Wrapper {
    /// The container that `ty` is, and the type of its values.
    pub fn of(ty: &Type) -> Option<(Self, &Type)> {
        let (wrapper, inner) = match bare(ty) {
            Type::Reference(reference) => (Self::Pointer, &*reference.elem),
            Type::Array(array) => (Self::List, &*array.elem),
            Type::Slice(slice) => (Self::List, &*slice.elem),
            other => {
                let segment = last_segment(other)?;
                let (wrapper, position) = match segment.ident.to_string().as_str() {
                    "Box" | "Rc" | "Arc" | "Cow" => (Self::Pointer, 0),
                    "Option" => (Self::Option, 0),
                    "Vec" | "VecDeque" | "BTreeSet" => (Self::List, 0),
                    "BTreeMap" | "HashMap" => (Self::Map, 1),
                    _ => return None,
                };
                (wrapper, type_argument(segment, position)?)
            }
        };
        (wrapper != Self::Pointer || Self::of(inner).is_some()).then_some((wrapper, inner))
    }
}

/// Whether `ty` is written as `name`, with any path and arguments.
pub(super) fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(bare(ty)).is_some_and(|segment| segment.ident == name)
}

/// `ty` without parentheses, or the invisible ones that a `macro_rules!` puts around it.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parenthesized) => bare(&parenthesized.elem),
        _ => ty,
    }
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    if let Type::Path(path) = ty { path.path.segments.last() } else { None }
}

fn type_argument(segment: &PathSegment, position: usize) -> Option<&Type> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return None };
    let mut types =
        list.args.iter().filter_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None });
    types.nth(position)
}
