//! Keeps a private type out of code that may not be allowed to mention it.
//!
//! rustc refuses any expression whose type is private to another module, even one that a macro wrote. Behind `dict`,
//! `or` and the like, a template may still read a field or a method's result of such a type. So a search of a
//! type's table gives the lookup at run time for each member that is less visible than the type itself.

use std::marker::PhantomData;

use super::Described;
use super::route::{Dynamic, Route};

/// How visible a derived type is declared to be. Other types count as [`Public`], or as visible as what they hold.
pub trait Visibility {
    /// The route to a member of this visibility in a [`Scoped`] or [`CrateWide`] type, whose typed route is `Typed`.
    type InRestricted<Typed: Route>: Route;
    /// The same in a [`Public`] type.
    type InPublic<Typed: Route>: Route;
    /// The route to a member of the visibility `Member` in a type of this visibility.
    type Reaching<Member: Visibility, Typed: Route>: Route;
}

/// Without `pub`.
pub struct Private;
/// `pub(super)` or `pub(in ..)`. Two such types need not be visible in the same modules.
pub struct Scoped;
/// `pub(crate)`.
pub struct CrateWide;
/// `pub`.
pub struct Public;
/// The visibility of a type that is declared as `Own`, and has an argument of the visibility `Argument`.
pub struct Least<Own, Argument>(PhantomData<(Own, Argument)>);

macro_rules! visibilities {
    ($([$($generics:tt)*] $visibility:ty => $in_restricted:ty, $in_public:ty, $reaching:ty;)*) => {$(
        impl<$($generics)*> Visibility for $visibility {
            type InRestricted<Typed: Route> = $in_restricted;
            type InPublic<Typed: Route> = $in_public;
            type Reaching<Member: Visibility, Typed: Route> = $reaching;
        }
    )*};
}

visibilities! {
    [] Private => Dynamic, Dynamic, Typed;
    [] Scoped => Dynamic, Dynamic, Member::InRestricted<Typed>;
    [] CrateWide => Typed, Dynamic, Member::InRestricted<Typed>;
    [] Public => Typed, Typed, Member::InPublic<Typed>;
    [A: Visibility, B: Visibility] Least<A, B> =>
        A::InRestricted<B::InRestricted<Typed>>, A::InPublic<B::InPublic<Typed>>, A::Reaching<Member, Typed>;
}

/// What a container holds, if that is a `Held` and its type also mentions `Other`, as a map's mentions its keys.
pub struct Besides<Held, Other>(PhantomData<(Held, Other)>);

impl<Held: Described, Other: Described> Described for Besides<Held, Other> {
    type Names = Held::Names;
    type DataProfile = Held::DataProfile;
    type Derived = Held::Derived;
    type IsConcrete = Held::IsConcrete;
    type Visibility = Least<Held::Visibility, Other::Visibility>;
    type IsResult = crate::data::profile::truth::No;
}

/// What a container holds whose contents are erased, but whose type mentions these.
macro_rules! mentioning {
    () => { $crate::data::profile::Unknown };
    ($first:ty $(, $later:ty)*) => {
        $crate::data::typed::visibility::Besides<$crate::data::typed::visibility::mentioning!($($later),*), $first>
    };
}
pub(crate) use mentioning;
