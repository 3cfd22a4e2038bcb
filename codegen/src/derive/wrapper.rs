//! Recognises the standard containers by their names, which is all that a derive sees of a type. The answer is a
//! guess, for what rustc cannot be asked: the bounds of a generic type, and whether a field can be absent.

use syn::Type;

use crate::type_syntax::{ungrouped, written_type_arguments};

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
        let (wrapper, inner) = match ungrouped(ty) {
            Type::Reference(reference) => (Self::Pointer, &*reference.elem),
            Type::Array(array) => (Self::List, &*array.elem),
            Type::Slice(slice) => (Self::List, &*slice.elem),
            Type::Path(path) => {
                let (wrapper, position) = match path.path.segments.last()?.ident.to_string().as_str() {
                    "Box" | "Rc" | "Arc" | "Cow" => (Self::Pointer, 0),
                    "Option" => (Self::Option, 0),
                    "Vec" | "VecDeque" | "BTreeSet" => (Self::List, 0),
                    "BTreeMap" | "HashMap" => (Self::Map, 1),
                    _ => return None,
                };
                (wrapper, *written_type_arguments(ty).get(position)?)
            }
            _ => return None,
        };
        (wrapper != Self::Pointer || Self::of(inner).is_some()).then_some((wrapper, inner))
    }
}
