//! A value that carries a template, as data that another template prints.

use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::page::{Bound, display};
use crate::data::page::is_rendering;
use crate::data::typed::{Erased, leaf_shape};
use crate::data::{Deferred, Trust, Type, View, profile};
use crate::{Any, Data, Render, Result, Value, budget};

/// What another template prints for `page`.
fn output<'a>(page: &(impl Render + ?Sized)) -> Result<Any<'a>> {
    let _call = budget::enter()?;
    let text = page.render()?;
    budget::spend_bytes(text.len())?;
    Ok(if page.is_html() { Value::trusted(text, Trust::Html).into() } else { Any::new(text) })
}

/// How `#[derive(Data)]` finds out whether a type has [`Render`]. If it has not, rustc picks the items of [`NoTemplate`].
pub struct Carries<T>(PhantomData<T>);

impl<T: Render> Carries<T> {
    pub const A_TEMPLATE: bool = true;

    #[inline]
    pub fn prints_it(page: &T) -> bool {
        !is_rendering(page)
    }

    pub fn output(page: &T) -> Result<Any<'_>> {
        output(page)
    }
}

pub trait NoTemplate<T> {
    const A_TEMPLATE: bool = false;

    #[inline]
    fn prints_it(_page: &T) -> bool {
        false
    }

    fn output(_page: &T) -> Result<Any<'_>> {
        Ok(Any::MISSING)
    }
}

impl<T> NoTemplate<T> for Carries<T> {}

/// Implements `Data` for types of which templates see only the output of the template that `$page` carries.
macro_rules! only_output {
    ($([$($generics:tt)*] $type:ty = |$this:ident| $page:expr;)*) => {$(
        impl<$($generics)*> Data for $type {
            fn view(&self) -> View<'_> {
                View::Display(self)
            }

            fn data_type() -> Type {
                Type::Any
            }

            fn printed(&self) -> View<'_> {
                View::Deferred(self)
            }

            fn is_page() -> bool {
                true
            }
        }

        impl<$($generics)*> Deferred for $type {
            fn resolve(&self) -> Result<Any<'_>> {
                let $this = self;
                output($page)
            }

            fn is_page(&self) -> bool {
                true
            }
        }

        leaf_shape!([$($generics)*] $type, Erased; profile::ProfileOf<profile::Displayed>);
    )*};
}

macro_rules! trait_objects {
    ($(($($bounds:tt)*))*) => {$(
        impl fmt::Display for dyn $($bounds)* + '_ {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                display(self, f)
            }
        }

        only_output! {
            [] &(dyn $($bounds)* + '_) = |page| *page;
            [] Box<dyn $($bounds)* + '_> = |page| &**page;
            [] Rc<dyn $($bounds)* + '_> = |page| &**page;
            [] Arc<dyn $($bounds)* + '_> = |page| &**page;
        }
    )*};
}

trait_objects!((Render)(Render + Send)(Render + Sync)(Render + Send + Sync));
only_output!([T: ?Sized, S] Bound<'_, '_, T, S> = |page| page;);
