//! The table of classes and needs in `precast_common`, as types.

use std::marker::PhantomData;

use super::truth::{And, No, Truth};

/// A category of values that every operation treats alike.
pub trait Class {
    /// The class as a value, if it is exactly one.
    const CLASS: Option<precast_common::Class> = None;
    /// Whether no value of this class meets the need `N`.
    type RefusedBy<N: Need>: Truth;
    /// What `eq` can compare such a value with.
    type Equal: Need;
}

/// The class of a value that may be anything. No need refuses it.
pub struct Unclassed;

impl Class for Unclassed {
    type RefusedBy<N: Need> = No;
    type Equal = need::Anything;
}

/// The class of an enum that has variants of the class `A` and of the class `B`.
pub struct Either<A, B>(PhantomData<(A, B)>);

impl<A: Class, B: Class> Class for Either<A, B> {
    type RefusedBy<N: Need> = And<A::RefusedBy<N>, B::RefusedBy<N>>;
    type Equal = need::Anything;
}

/// Stands for the need with this number. A constant cannot give a type, but it can give a number that [`Coded`] maps to
/// one.
pub struct Code<const NUMBER: u8>;

pub trait Coded {
    type Need: Need;
}

/// Turns the table into a type for each class and each need, and an impl of [`Need`] for each row.
macro_rules! as_types {
    (
        classes { $($class:ident: $noun:literal, Equal = $equal:ident;)* }
        groups { $($group:ident = $($member:ident)|*;)* }
        needs { $($need:ident: $words:literal = $($accepted:ident)|*;)* }
    ) => {
        /// What an operation asks of a value. It has an associated type for each class, which is `Yes` if that class is
        /// refused.
        pub trait Need {
            const NEED: precast_common::Need;
            $(type $class: Truth;)*
        }

        pub mod class {
            $(pub struct $class;)*
        }

        pub mod need {
            $(pub struct $need;)*
        }

        $(impl Coded for Code<{ precast_common::Need::$need as u8 }> {
            type Need = need::$need;
        })*

        $(impl Class for class::$class {
            const CLASS: Option<precast_common::Class> = Some(precast_common::Class::$class);
            type RefusedBy<N: Need> = N::$class;
            type Equal = need::$equal;
        })*

        // A macro cannot test whether a row lists a class, so name resolution does. In `rows`, each class's name is an
        // alias of `Yes`, for refused. Each row shadows the names that it accepts with aliases of `No` from `accepted`.
        mod rows {
            $(type $class = crate::data::profile::truth::Yes;)*

            #[allow(non_snake_case, reason = "the modules have the names of the classes")]
            mod accepted {
                $(pub mod $class { pub type $class = crate::data::profile::truth::No; })*
                $(pub mod $group { $(pub use super::$member::*;)* })*
            }

            as_types!(@rows [$($class)*] $($need = $($accepted)*;)*);
        }
    };
    (@rows $classes:tt $($need:ident = $($accepted:ident)*;)*) => {
        $(const _: () = {
            $(use accepted::$accepted::*;)*
            as_types!(@row $need $classes);
        };)*
    };
    (@row $need:ident [$($class:ident)*]) => {
        impl super::Need for super::need::$need {
            const NEED: precast_common::Need = precast_common::Need::$need;
            $(type $class = $class;)*
        }
    };
}

precast_common::kind_table!(as_types);
