//! The table of classes and needs in `precast_common`, as types.

use std::marker::PhantomData;

use super::truth::{And, No, Truth};

/// A sort of value, as far as any operation tells values apart.
pub trait Class {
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

/// The class of an enum whose variants are of both.
pub struct Either<A, B>(PhantomData<(A, B)>);

impl<A: Class, B: Class> Class for Either<A, B> {
    type RefusedBy<N: Need> = And<A::RefusedBy<N>, B::RefusedBy<N>>;
    type Equal = need::Anything;
}

/// The need with this number, which is how a constant can choose one.
pub struct Code<const NUMBER: u8>;

pub trait Coded {
    type Need: Need;
}

macro_rules! as_types {
    (
        classes { $($class:ident: $noun:literal, Equal = $equal:ident;)* }
        groups { $($group:ident = $($member:ident)|*;)* }
        needs { $($need:ident: $words:literal = $($accepted:ident)|*;)* }
    ) => {
        /// What an operation asks of a value. For each class, it says whether it is refused.
        pub trait Need {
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
            type RefusedBy<N: Need> = N::$class;
            type Equal = need::$equal;
        })*

        // Here each class's name means that it is refused, unless a row imports the same name from `accepted`.
        mod rows {
            $(type $class = crate::data::kind::truth::Yes;)*

            #[allow(non_snake_case, reason = "the modules have the names of the classes")]
            mod accepted {
                $(pub mod $class { pub type $class = crate::data::kind::truth::No; })*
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
            $(type $class = $class;)*
        }
    };
}

precast_common::kind_table!(as_types);
