//! Values that carry a template, and print its output.
//!
//! The printed form of such a value is [`View::Deferred`], and resolving it renders the template. Its view is still its
//! fields, and so is its JSON.

use std::any::type_name;
use std::cell::Cell;

use super::{Data, View};

/// The address of a value and the name of its type. The address alone could be that of its first field too.
type Identity = (usize, &'static str);

thread_local! {
    static RENDERING: Cell<Identity> = const { Cell::new((0, "")) };
}

fn identity<T>(page: &T) -> Identity {
    (std::ptr::from_ref(page).addr(), type_name::<T>())
}

/// Runs `render`, which renders the template of `page`. In its own template, a value prints as the data that it is.
#[inline]
pub fn rendering<T, R>(page: &T, render: impl FnOnce() -> R) -> R {
    struct Outer(Identity);
    impl Drop for Outer {
        #[inline]
        fn drop(&mut self) {
            RENDERING.set(self.0);
        }
    }
    let _outer = Outer(RENDERING.replace(identity(page)));
    render()
}

pub(crate) fn is_rendering<T>(page: &T) -> bool {
    RENDERING.get() == identity(page)
}

/// Whether `data` prints a template of its own.
pub(crate) fn is_page(data: &dyn Data) -> bool {
    matches!(data.printed(), View::Deferred(deferred) if deferred.is_page())
}
