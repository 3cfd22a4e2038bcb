//! The macros that do for a standard or foreign type what the derive does for a user's: they give it a table of
//! members and a profile.
//!
//! Each takes the impl's generics in brackets, and then the type. A profile, where one is given, follows a `;`. Without
//! one, the checks say nothing about the type's values.

/// Implements [`Shape`](super::Shape) for a type with no members, or with those of the table `$names`.
///
/// `$walk` is `Typed` or `Erased`. A container also gives `$held`, the type of its items.
macro_rules! leaf_shape {
    ([$($generics:tt)*] $type:ty, $walk:ty $(; $profile:ty)?) => {
        $crate::data::typed::leaf_shape!([$($generics)*] $type, $walk, $crate::data::typed::names::NoMembers $(; $profile)?);
    };
    ([$($generics:tt)*] $type:ty, $walk:ty, $names:ty $(, $held:ty)? $(; $profile:ty)?) => {
        $crate::data::typed::described!([$($generics)*] $type, $names $(, $held)? $(; $profile)?);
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
            $crate::data::profile::marks::Marked<
                $crate::data::profile::marks::$inner,
                $crate::data::typed::names::Foreseen<<$like as $crate::data::typed::Described>::Names>,
            >,
            $crate::data::typed::visibility::mentioning!($like);
            $crate::data::profile::marks::Marked<$crate::data::profile::marks::$own, $crate::data::profile::Like<$like>>
        );
    };
    ([$($generics:tt)*] $type:ty as $like:ty) => {
        $crate::data::typed::leaf_shape!(
            [$($generics)*] $type, $crate::data::typed::Erased,
            $crate::data::typed::names::Foreseen<<$like as $crate::data::typed::Described>::Names>,
            $crate::data::typed::visibility::mentioning!($like);
            $crate::data::profile::Like<$like>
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
        $crate::data::typed::described!([$($generics)*] $type, $names; $crate::data::profile::Erased);
    };
    ([$($generics:tt)*] $type:ty, $names:ty; $profile:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type DataProfile = $profile;
            type Derived = $crate::data::typed::guess::Underived;
            type IsConcrete = $crate::data::profile::truth::Yes;
            type Visibility = $crate::data::typed::visibility::Public;
            type IsResult = $crate::data::profile::truth::No;
        }
    };
    ([$($generics:tt)*] $type:ty, $names:ty, $held:ty; $profile:ty) => {
        impl<$($generics)*> $crate::data::typed::Described for $type {
            type Names = $names;
            type DataProfile = $profile;
            type Derived = <$held as $crate::data::typed::Described>::Derived;
            type IsConcrete = <$held as $crate::data::typed::Described>::IsConcrete;
            type Visibility = <$held as $crate::data::typed::Described>::Visibility;
            type IsResult = $crate::data::profile::truth::No;
        }
    };
}
pub(crate) use {described, erased_shape, leaf_shape};
