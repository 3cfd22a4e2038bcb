//! The values that a render is lent for its functions.

use std::any::{Any as Concrete, type_name};
use std::fmt;

use crate::{Error, Result};

/// The lent values. Unused places hold `()`.
pub type States<'s> = [&'s dyn Concrete; 4];

pub(crate) const NO_STATE: &States<'static> = &[&(), &(), &(), &()];

/// What `with_state` takes: a reference, or a tuple of up to four references to different types.
///
/// A function gets one of them through a parameter marked `#[state]`. This trait cannot be implemented.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lent to a render as its state",
    note = "pass a reference, or a tuple of up to four: `with_state(&locale)`, `with_state((&app, &locale))`"
)]
pub trait State<'s>: Sealed {
    /// The same without the references, as the second parameter of [`Compiled`](crate::Compiled) names it.
    type Types;

    #[doc(hidden)]
    fn lend(self) -> States<'s>;
}

pub trait Sealed {}

/// Holds where the state `Self` has a `T`. `Index` only tells the implementations apart.
#[diagnostic::on_unimplemented(
    message = "this template calls a function that needs the state `{T}`, but its state is `{Self}`",
    label = "this template is not lent a `{T}`",
    note = "name the state in the template's type, as in `Compiled<Page, {T}>` or `Compiled<Page, (App, {T})>`",
    note = "then lend it to each render, as in `PAGE.with_state(&state).render(&page)`"
)]
pub trait Provides<T, Index> {}

pub struct Index<const INDEX: usize>;

impl<A> Sealed for &A {}

impl<'s, A: Concrete> State<'s> for &'s A {
    type Types = A;

    #[inline]
    fn lend(self) -> States<'s> {
        [self, &(), &(), &()]
    }
}

#[diagnostic::do_not_recommend]
impl<A> Provides<A, ()> for A {}

macro_rules! tuples {
    ($($all:tt [$($index:tt $type:ident)*] [$($unused:tt)*];)*) => {$(
        impl<$($type),*> Sealed for ($(&$type),*) {}

        impl<'s, $($type: Concrete),*> State<'s> for ($(&'s $type),*) {
            type Types = ($($type),*);

            #[inline]
            fn lend(self) -> States<'s> {
                [$(self.$index,)* $(&$unused),*]
            }
        }

        $(tuples!(@provides $all $index $type);)*
    )*};
    (@provides ($($all:ident),*) $index:tt $type:ident) => {
        #[diagnostic::do_not_recommend]
        impl<$($all),*> Provides<$type, Index<$index>> for ($($all),*) {}
    };
}

tuples! {
    (A, B) [0 A 1 B] [() ()];
    (A, B, C) [0 A 1 B 2 C] [()];
    (A, B, C, D) [0 A 1 B 2 C 3 D] [];
}

/// A template with the state that its functions need, ready to render.
///
/// ```
/// use precast::{Compiled, template};
///
/// pub struct Locale {
///     greeting: &'static str,
/// }
///
/// #[precast::funcs]
/// mod helpers {
///     pub fn greeting(#[state] locale: &super::Locale) -> &str {
///         locale.greeting
///     }
/// }
///
/// static HELLO: Compiled<str, Locale> = template!(source = "{{greeting}}, {{.}}!", funcs = helpers);
///
/// fn main() -> precast::Result<()> {
///     let french = Locale { greeting: "Bonjour" };
///     assert_eq!(HELLO.with_state(&french).render("Ada")?, "Bonjour, Ada!");
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy)]
pub struct WithState<'s, Renderer> {
    pub(crate) template: Renderer,
    pub(crate) states: States<'s>,
}

impl<Renderer: fmt::Debug> fmt::Debug for WithState<'_, Renderer> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WithState").field("template", &self.template).finish_non_exhaustive()
    }
}

/// The state that a function asked for, or the error of its absence.
#[inline]
pub fn lent<T>(found: Option<&T>) -> Result<&T> {
    found.ok_or_else(|| not_lent(type_name::<T>()))
}

#[cold]
fn not_lent(wanted: &str) -> Error {
    Error::new(format!("this function needs the state `{wanted}`, which the render was not lent"))
        .with_help("render with `.with_state(&state)`".to_owned())
}
