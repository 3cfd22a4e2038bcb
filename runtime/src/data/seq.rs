//! Iterators and channels, which `range` reads lazily.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver};
use std::{fmt, iter};

use super::profile::{self, Unknown, class};
use super::typed::names::NoMembers;
use super::typed::visibility::mentioning;
use super::{Data, Stream, StreamKeys, Type, View};
use crate::data::any::index_any;
use crate::data::any::needs_one_variable;
use crate::data::typed::{Counted, Described, Erased, Items, Owned, Typed, leaf_shape};
use crate::{Any, Result, Value};

type Boxed<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

/// An iterator as a field: Go's `iter.Seq`. Each `range` starts it anew and reads only what it needs.
///
/// A method needs no wrapper: it can return `impl Iterator<Item = T>`.
///
/// ```
/// let squares = precast::Seq::new(|| (1..).map(|n: i64| n * n));
/// let page = precast::template!(source = "{{range .}}{{if gt . 9}}{{break}}{{end}}{{.}} {{end}}");
/// assert_eq!(page.render(&squares)?, "1 4 9 ");
/// # Ok::<(), precast::Error>(())
/// ```
pub struct Seq<'a, T>(Box<dyn Fn() -> Boxed<'a, T> + 'a>);

/// An iterator of pairs as a field: Go's `iter.Seq2`. A `range` with one variable gets the first of each.
///
/// A method can return `impl Iterator<Item = (K, V)>` instead.
///
/// ```
/// let ranks = precast::Seq2::new(|| (1..).zip(["gold", "silver"]));
/// let page = precast::template!(source = "{{range $rank, $medal := .}}{{$rank}}={{$medal}} {{end}}");
/// assert_eq!(page.render(&ranks)?, "1=gold 2=silver ");
/// # Ok::<(), precast::Error>(())
/// ```
pub struct Seq2<'a, K, V>(Seq<'a, (K, V)>);

impl<'a, T: 'a> Seq<'a, T> {
    /// A sequence that calls `start` for each `range`.
    pub fn new<I: IntoIterator<Item = T, IntoIter: 'a>>(start: impl Fn() -> I + 'a) -> Self {
        Self(Box::new(move || Box::new(start().into_iter())))
    }

    /// A sequence that only its first `range` can read.
    pub fn once(items: impl IntoIterator<Item = T> + 'a) -> Self {
        let items = Cell::new(Some(items));
        Self::new(move || items.take().into_iter().flatten())
    }
}

impl<'a, K: 'a, V: 'a> Seq2<'a, K, V> {
    /// A sequence that calls `start` for each `range`.
    pub fn new<I: IntoIterator<Item = (K, V), IntoIter: 'a>>(start: impl Fn() -> I + 'a) -> Self {
        Self(Seq::new(start))
    }

    /// A sequence that only its first `range` can read.
    pub fn once(pairs: impl IntoIterator<Item = (K, V)> + 'a) -> Self {
        Self(Seq::once(pairs))
    }
}

impl<T> fmt::Debug for Seq<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Seq").finish_non_exhaustive()
    }
}

impl<K, V> fmt::Debug for Seq2<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Seq2").finish_non_exhaustive()
    }
}

macro_rules! streams {
    ($([$($generic:ident),+] $stream:ty: $name:literal, $keys:ident, $walk:ty, $item:ty, $kind:ty, |$this:ident| $pairs:expr;)*) => {$(
        impl<$($generic: Data),+> Data for $stream {
            fn view(&self) -> View<'_> {
                View::Stream(self)
            }

            fn data_type() -> Type {
                Type::Named($name, Value::default)
            }

            fn declared_name(&self) -> Option<&'static str> {
                Some($name)
            }
        }

        impl<$($generic: Data),+> Stream for $stream {
            fn keys(&self) -> StreamKeys {
                StreamKeys::$keys
            }

            fn start(&self) -> Boxed<'_, (Any<'_>, Any<'_>)> {
                let $this = self;
                Box::new($pairs.map(|(key, item)| (key.into_any(), item.into_any())))
            }
        }

        leaf_shape!([$($generic: Described),+] $stream, $walk, NoMembers, $item; $kind);
    )*};
}

streams! {
    [T] Seq<'_, T>: "iter.Seq", None, Typed, T, profile::Stream<class::Seq, Unknown, T>, |seq| Counted::new(seq.0());
    [K, V] Seq2<'_, K, V>: "iter.Seq2", Own, Erased, mentioning!(K, V), profile::Of<class::Pairs>, |seq| seq.0.0();
    [T] Receiver<T>: "chan", Counted, Typed, T, profile::Stream<class::Pairs, isize, T>,
        |receiver| Counted::new(receiver.iter());
}

type OwnedItems<I, T> = Counted<iter::Map<I, fn(T) -> Owned<T>>>;

impl<'a, 's, T: Data> Items<'a, Typed> for Seq<'s, T> {
    type Key = Owned<isize>;
    type Item = Owned<T>;
    type Iter = OwnedItems<Boxed<'s, T>, T>;
    type Element = Any<'a>;

    fn items(&'a self, with_key: bool) -> Result<Self::Iter> {
        needs_one_variable(self, with_key)?;
        Ok(Counted::new(self.0().map(Owned as _)))
    }

    fn element(&'a self, key: &Any<'_>) -> Result<Any<'a>> {
        index_any(&self.as_any(), key)
    }
}

impl<'a, T: Data + 'a> Items<'a, Typed> for Receiver<T> {
    type Key = Owned<isize>;
    type Item = Owned<T>;
    type Iter = OwnedItems<mpsc::Iter<'a, T>, T>;
    type Element = Any<'a>;

    fn items(&'a self, _with_key: bool) -> Result<Self::Iter> {
        Ok(Counted::new(self.iter().map(Owned as _)))
    }

    fn element(&'a self, key: &Any<'_>) -> Result<Any<'a>> {
        index_any(&self.as_any(), key)
    }
}
