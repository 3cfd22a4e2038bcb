//! Looks inside an enum, where a test of `.Variant` has left only some of its variants.

use super::graph::{Shape, TypeGraph, TypeId};
use super::navigate::Lookup;
use crate::check::Selection;

impl TypeGraph {
    /// What an enum holds, if `selection` admits only one of its variants. Otherwise it is the type itself.
    pub(super) fn narrowed(&self, whole: TypeId, selection: &Selection) -> TypeId {
        match self.admitted(whole, selection)[..] {
            [only] if self.classes(only).is_some() => only,
            _ => self.followed(whole),
        }
    }

    /// [`TypeGraph::lookup`] in the variants that `selection` admits.
    pub(super) fn lookup_among(&self, whole: TypeId, selection: &Selection, name: &str, count: usize) -> Lookup<'_> {
        let (admitted, in_whole) = (self.admitted(whole, selection), self.lookup(whole, name, count));
        let is_shared = matches!(in_whole, Lookup::Found(_, Some(member)) if {
            self.forms(self.followed(whole)).iter().any(|form| {
                matches!(form.shape, Shape::Enum(_) | Shape::Like(_))
                    && form.members.iter().any(|own| std::ptr::eq(own, member))
            })
        });
        let lookups = admitted.iter().map(|&variant| self.lookup(variant, name, count));
        match Vec::from_iter(lookups.filter(|lookup| !matches!(lookup, Lookup::Lacking)))[..] {
            _ if admitted.is_empty() || is_shared => in_whole,
            [] => Lookup::Lacking,
            [only] => only,
            _ => in_whole,
        }
    }

    fn admitted(&self, whole: TypeId, selection: &Selection) -> Vec<TypeId> {
        let outermost = self.forms(self.followed(whole)).into_iter().find(|form| !matches!(form.shape, Shape::Like(_)));
        let Some(Shape::Enum(variants)) = outermost.map(|form| &form.shape) else { return Vec::new() };
        if variants.iter().all(|variant| matches!(self[variant.1].shape, Shape::OneOf(_))) {
            return Vec::new();
        }
        variants.iter().filter(|variant| selection.admits(&variant.0)).map(|variant| variant.1).collect()
    }
}
