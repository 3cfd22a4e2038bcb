//! Macros that implement [`Data`](super::Data) for a type that templates see as another, such as a `Uuid` as a string.
//!
//! Every method is `#[inline]`, so that only a program which uses the type compiles it.

/// Implements `Data` for a type that is converted whenever a template needs more of it than `view` gives.
///
/// `$as` is the owned type that templates see, and `$converted` makes one. A stored copy keeps the original too, so
/// that a function can still take it as its own type.
macro_rules! stand_in {
    ([$($generics:tt)*] $type:ty as $as:ty, |$this:ident| $converted:expr, view = $view:expr, printed = $printed:expr) => {
        impl<$($generics)*> $crate::Data for $type {
            #[inline]
            fn view(&self) -> $crate::data::View<'_> {
                let $this = self;
                $view
            }

            #[inline]
            fn printed(&self) -> $crate::data::View<'_> {
                let $this = self;
                $printed
            }

            #[inline]
            fn data_type() -> $crate::data::Type {
                <$as as $crate::Data>::data_type()
            }

            #[inline]
            fn member<'m>(
                &'m self,
                name: &$crate::data::Name<'_>,
                arguments: &'m [$crate::Any<'m>],
            ) -> Option<$crate::Result<$crate::Any<'m>>> {
                let $this = self;
                let converted: $as = $converted;
                let result = $crate::Data::member(&converted, name, arguments)?;
                Some(result.and_then(|result| result.to_value()).map($crate::Any::from))
            }

            #[inline]
            fn declared_name(&self) -> Option<&'static str> {
                if let $crate::data::Type::Named(name, _) = Self::data_type() { Some(name) } else { None }
            }

            #[inline]
            fn concrete(&self) -> Option<&dyn std::any::Any> {
                Some(self)
            }

            #[inline]
            fn detached(&self) -> Option<$crate::Value> {
                let $this = self;
                let (original, value): (Self, $as) = (self.clone(), $converted);
                Some($crate::Value::keeping($crate::data::Resolved { original, value }))
            }
        }

        impl<$($generics)*> $crate::data::Deferred for $type {
            #[inline]
            fn resolve(&self) -> $crate::Result<$crate::Any<'_>> {
                let $this = self;
                let converted: $as = $converted;
                Ok($crate::Any::new(converted))
            }
        }
    };
}

/// Makes templates see these types as Go's `time.Time`.
macro_rules! times {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        $crate::data::stand_in::stand_in! {
            [$($generics)*] $type as $crate::time::Time, |this| $crate::time::ToTime::to_time(this),
            view = $crate::data::View::Time(this),
            printed = $crate::data::View::Time(this)
        }

        impl<$($generics)*> $crate::data::Key for $type {}

        $crate::data::typed::erased_shape!([$($generics)*] $type as $crate::time::Time);
    )*};
}

/// Makes templates see these types as `$as`, an integer with a printed form: a duration, a month or a weekday.
macro_rules! named_integers {
    ($as:ty: $($type:ty = |$this:ident| $converted:expr),*) => {$(
        $crate::data::stand_in::stand_in! {
            [] $type as $as, |$this| $converted,
            view = $crate::Data::view(&$converted).by_value().unwrap_or($crate::data::View::Deferred($this)),
            printed = $crate::data::View::Deferred($this)
        }

        impl $crate::data::Key for $type {}

        $crate::data::typed::erased_shape!([] $type as $as);
    )*};
}

/// Makes templates see these types as Go's `time.Duration`.
macro_rules! durations {
    ($($type:ty),*) => {
        $crate::data::stand_in::named_integers! {
            $crate::time::Duration: $($type = |this| $crate::time::ToDuration::to_duration(this)),*
        }
    };
}

/// Makes templates see these types as strings. `borrowed` borrows the text if the value contains it, and `owned` builds
/// it.
macro_rules! texts {
    ($($type:ty),*) => {
        $crate::data::stand_in::texts!($($type),*; |this| borrowed = None, owned = this.to_string());
    };
    ($($type:ty),*; |$this:ident| borrowed = $borrowed:expr, owned = $owned:expr) => {$(
        $crate::data::stand_in::stand_in! {
            [] $type as String, |$this| $owned,
            view = $borrowed.map_or($crate::data::View::Deferred($this), $crate::data::View::Str),
            printed = $crate::Data::view($this)
        }

        $crate::data::key::keys!($type: is_in_order = false, |key| &$crate::data::key::parsed::<Self>(key)?);
        $crate::data::typed::leaf_shape!([] $type, $crate::data::typed::Erased; $crate::data::profile::Text);
    )*};
}

/// Makes templates see a type as the number or `bool` `$as`. Unlike a `stand_in!` type, it is never deferred or cloned.
macro_rules! numbers {
    (@kind $as:ty) => { $crate::data::profile::Like<$as> };
    (@kind $as:ty, $printed:expr) => { $crate::data::profile::Printing<$crate::data::profile::Like<$as>> };
    ($type:ty as $as:ty = |$this:ident| $view:expr $(, printed = $printed:expr)?) => {
        impl $crate::Data for $type {
            #[inline]
            fn view(&self) -> $crate::data::View<'_> {
                let $this = self;
                $view
            }

            $(
                #[inline]
                fn printed(&self) -> $crate::data::View<'_> {
                    let $this = self;
                    $printed
                }
            )?

            #[inline]
            fn data_type() -> $crate::data::Type {
                <$as as $crate::Data>::data_type()
            }

            #[inline]
            fn lend(&self) -> Option<&dyn $crate::Data> {
                Some(self)
            }

            #[inline]
            fn concrete(&self) -> Option<&dyn std::any::Any> {
                Some(self)
            }
        }

        $crate::data::typed::leaf_shape!([] $type, $crate::data::typed::Erased; $crate::data::stand_in::numbers!(@kind $as $(, $printed)?));
    };
}

pub(super) use {durations, named_integers, numbers, stand_in, texts, times};
