//! Keeps a private type out of code that may not be allowed to mention it.
//!
//! rustc refuses any expression whose type is private to another module, even one that a macro wrote. Behind `dict`,
//! `or` and the like, a template may still read a field of such a type. So a search of a struct's table gives the
//! lookup at run time for each field whose type is less visible than the struct.

use super::route::{Dynamic, Route};

/// How visible a derived type is declared to be. Other types count as [`Public`], or as visible as what they hold.
pub trait Visibility {
    /// The route to a field of this visibility in a [`Restricted`] struct, whose typed route is `Typed`.
    type InRestricted<Typed: Route>: Route;
    /// The same in a [`Public`] struct.
    type InPublic<Typed: Route>: Route;
}

/// Without `pub`.
pub struct Private;
/// `pub(crate)`, `pub(super)` and the like.
pub struct Restricted;
/// `pub`.
pub struct Public;

impl Visibility for Private {
    type InRestricted<Typed: Route> = Dynamic;
    type InPublic<Typed: Route> = Dynamic;
}

impl Visibility for Restricted {
    type InRestricted<Typed: Route> = Typed;
    type InPublic<Typed: Route> = Dynamic;
}

impl Visibility for Public {
    type InRestricted<Typed: Route> = Typed;
    type InPublic<Typed: Route> = Typed;
}
