//! Fields that are marked `#[data(display)]`. A value prints through its own `Display`. A standard container has none,
//! and is shown with each value in it displayed.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt::Display;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::any::displayed;
use super::order::{order, sorted};
use super::typed::described;
use super::{Data, Key, Map, Type, View};
use crate::Any;

/// The type of such a field. `Way` only tells the implementations apart, and rustc infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed through `Display`",
    note = "`#[data(display)]` needs a type that implements `Display`, or an option, list or map of one"
)]
pub trait Displays<Way> {
    const TYPE: Type = Type::Any;

    fn displayed(&self) -> Any<'_>;

    /// Its own `Display`, if it has one.
    fn own_form(&self) -> Option<&dyn Display> {
        None
    }
}

pub struct Itself;
/// The way of a container whose values are displayed in the way `Inner`.
pub struct Inside<Inner>(PhantomData<Inner>);

/// Tells in a constant whether `T` has a `Display` of its own.
pub struct Prints<T>(PhantomData<T>);

impl<T: Display> Prints<T> {
    pub const HOLDS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<T: Display> Displays<Itself> for T {
    const TYPE: Type = Type::Str;

    #[inline]
    fn displayed(&self) -> Any<'_> {
        displayed(self)
    }

    #[inline]
    fn own_form(&self) -> Option<&dyn Display> {
        Some(self)
    }
}

macro_rules! containers {
    ($([$($generics:tt)*] $($type:ty),+ : $inner:ty = |$this:ident| $displayed:expr;)*) => {
        $(containers!(@each [$($generics)*] [$($type),+] $inner, $this, $displayed);)*
    };
    (@each $generics:tt [$($type:ty),+] $inner:ty, $this:ident, $displayed:expr) => {
        $(containers!(@one $generics $type, $inner, $this, $displayed);)+
    };
    (@one [$($generics:tt)*] $type:ty, $inner:ty, $this:ident, $displayed:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Displays<Inside<$inner>> for $type {
            fn displayed(&self) -> Any<'_> {
                let $this = self;
                $displayed
            }
        }
    };
}

containers! {
    [W, T: Displays<W>] Option<T>: W = |option| Any::new(option.as_ref().map(T::displayed));
    [W, T: Displays<W>] [T], Vec<T>, VecDeque<T>, BTreeSet<T>: W = |list| Any::list(list.iter().map(T::displayed));
    [W, T: Displays<W>, const N: usize] [T; N]: W = |list| Any::list(list.iter().map(T::displayed));
    [W, K: Key, T: Displays<W>] BTreeMap<K, T>: W = |map| map_values(map.iter(), T::displayed);
    [W, K: Key, T: Displays<W>, S] HashMap<K, T, S>: W = |map| map_values(map.iter(), T::displayed);
    // A pointer to anything else has a `Display` itself.
    [W, T: Displays<Inside<W>> + ?Sized] &T, &mut T, Box<T>, Rc<T>, Arc<T>: W = |pointer| T::displayed(pointer);
    [W, T: Displays<Inside<W>> + ToOwned + ?Sized] Cow<'_, T>: W = |pointer| T::displayed(pointer);
    // A path has no `Display`, and needs none.
    [] Path, PathBuf: Itself = |path| Any::new(path);
}

/// A map with the same keys, and what `convert` makes of each value.
fn map_values<'a, K: Key + 'a, V: 'a>(
    entries: impl Iterator<Item = (&'a K, &'a V)>,
    convert: impl Fn(&'a V) -> Any<'a>,
) -> Any<'a> {
    Any::boxed(Converted(sorted(entries, |entry| entry.0).map(|(key, value)| (key, convert(value))).collect()))
}

struct Converted<'a, K>(Vec<(&'a K, Any<'a>)>);

described!([K] Converted<'_, K>);

impl<K: Key> Data for Converted<'_, K> {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn data_type() -> Type {
        Type::Map(K::data_type, Any::data_type)
    }
}

impl<K: Key> Map for Converted<'_, K> {
    fn length(&self) -> usize {
        self.0.len()
    }

    fn get(&self, key: View<'_>) -> Option<Any<'_>> {
        let found = self.0.binary_search_by(|entry| order(entry.0.view(), key).unwrap_or(std::cmp::Ordering::Less));
        Some(self.0[found.ok()?].1.clone())
    }

    fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
        self.0.iter().map(|(key, value)| (K::as_any(key), value.clone())).collect()
    }

    fn key_type(&self) -> Type {
        K::data_type()
    }

    fn value_type(&self) -> Type {
        Type::Any
    }
}
