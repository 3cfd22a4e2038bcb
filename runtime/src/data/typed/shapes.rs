//! The macros that do for a standard or foreign type what the derive does for a user's: they give it a table of
//! members and a kind.
//!
//! Each takes the impl's generics in brackets, and then the type. A kind, where one is given, follows a `;`. Without
//! one, the checks say nothing about the type's values.

/// Implements [`Shape`](super::Shape) for a type with no members, or with those of the table `$names`.
///
/// `$walk` is `Typed` or `Erased`. A container also gives `$held`, the type of its items.
macro_rules! leaf_shape {
    ([$($generics:tt)*] $type:ty, $walk:ty $(; $kind:ty)?) => {
        $crate::data::typed::leaf_shape!([$($generics)*] $type, $walk, $crate::data::typed::names::NoMembers $(; $kind)?);
    };
    ([$($generics:tt)*] $type:ty, $walk:ty, $names:ty $(, $held:ty)? $(; $kind:ty)?) => {
        $crate::data::typed::described!([$($generics)*] $type, $names $(, $held)? $(; $kind)?);
        $crate::data::typed::leaf_shape!(@described [$($generics)*] $type, $walk);
    };
    (@described [$($generics:tt)*] $type:ty, $walk:ty) => {
        impl<$($generics)*> $crate::data::typed::Shape for $type {
            type Walk = $walk;
            type About = (Self, $crate::data::typed::NoListing);
        }

        impl<'a: 'b, 'b, Given: $crate::data::typed::Arguments<'b>, $($generics)*>
            $crate::data::typed::Field<'a, $crate::data::typed::route::Dynamic, Given, $crate::Any<'b>> for $type
        where
            Self: $crate::Data,
        {
            #[inline]
            fn get(&'a self, name: &$crate::data::Name<'_>, arguments: Given) -> $crate::Result<$crate::Any<'b>> {
                $crate::data::member::lookup(self, name, arguments.list())
            }
        }
    };
}

/// Implements [`Shape`](super::Shape) for a type whose members are found only at run time. With `as $like`, the checks
/// treat it as a `$like`, which may have a mark, and whose members may have another.
macro_rules! erased_shape {
    ([$($generics:tt)*] $type:ty as $like:ty, marked $own:ident, with $inner:ident members) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased,
            $crate::data::kind::marks::Marked<
                $crate::data::kind::marks::$inner,
                $crate::data::typed::names::Foreseen<<$like as $crate::data::typed::Described>::Names>,
            >,
            $crate::data::typed::visibility::mentioning!($like);
            $crate::data::kind::marks::Marked<$crate::data::kind::marks::$own, $crate::data::kind::Like<$like>>
        );
    };
    ([$($generics:tt)*] $type:ty as $like:ty) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased,
            $crate::data::typed::names::Foreseen<<$like as $crate::data::typed::Described>::Names>,
            $crate::data::typed::visibility::mentioning!($like);
            $crate::data::kind::Like<$like>
        );
    };
    ([$($generics:tt)*] $type:ty) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased, $crate::data::typed::names::Unlisted
        );
    };
}

/// Implements [`Described`](super::Described) alone. That is all that a type needs if generated code sees it only as an [`Any`](crate::Any).
macro_rules! described {
    ([$($generics:tt)*] $type:ty) => {
        $crate::data::typed::described!([$($generics)*] $type, $crate::data::typed::names::Unlisted);
    };
    ([$($generics:tt)*] $type:ty, $names:ty) => {
        $crate::data::typed::described!([$($generics)*] $type, $names; $crate::data::kind::Erased);
    };
    ([$($generics:tt)*] $type:ty, $names:ty; $kind:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type Kind = $kind;
            type Derived = $crate::data::typed::guess::Underived;
            type IsConcrete = $crate::data::kind::truth::Yes;
            type Visibility = $crate::data::typed::visibility::Public;
            type IsResult = $crate::data::kind::truth::No;
        }
    };
    ([$($generics:tt)*] $type:ty, $names:ty, $held:ty; $kind:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type Kind = $kind;
            type Derived = <$held as $crate::data::typed::Described>::Derived;
            type IsConcrete = <$held as $crate::data::typed::Described>::IsConcrete;
            type Visibility = <$held as $crate::data::typed::Described>::Visibility;
            type IsResult = $crate::data::kind::truth::No;
        }
    };
}
pub(crate) use {described, erased_shape, leaf_shape};
