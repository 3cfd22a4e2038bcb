use crate::data::{List, Type};
use crate::{Any, Data};

/// A list that remembers the Go type of its items.
pub(crate) struct TypedList<T> {
    pub item_type: Type,
    pub items: Vec<T>,
}

impl<T> Default for TypedList<T> {
    fn default() -> Self {
        Self { item_type: Type::Any, items: Vec::new() }
    }
}

impl<T: Data> List for TypedList<T> {
    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Any<'_>> {
        self.items.get(index).map(T::as_any)
    }

    fn item_type(&self) -> Type {
        self.item_type
    }

    fn lend(&self, index: usize) -> Option<&dyn Data> {
        self.items.get(index)?.lend()
    }
}
