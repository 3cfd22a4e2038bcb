//! Drops owned values of any depth on a bounded stack.
//!
//! A loop of `$x = list $x` nests as deep as it has iterations. So a thread counts how many containers it is dropping
//! inside one another. Past a few dozen, a container puts its contents on a list, which the outermost drop empties.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::{self, ManuallyDrop};
use std::ops::{Deref, DerefMut};

use crate::Data;
use crate::data::{Type, forward_data};

const DEEPEST_DROP: usize = 32;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// The contents that wait to be dropped. The list has no destructor, so it can still be used while other
    /// thread-locals drop their values. Nothing leaks, because it is empty between drops.
    static POSTPONED: ManuallyDrop<RefCell<Vec<Box<dyn Any>>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

/// Wraps the contents of a container, and postpones dropping them if the stack is already deep.
#[derive(Default)]
pub(crate) struct FlatDrop<T: Default + 'static>(pub T);

impl<T: Default> Drop for FlatDrop<T> {
    fn drop(&mut self) {
        let contents = mem::take(&mut self.0);
        if DEPTH.get() < DEEPEST_DROP {
            let _level = Level(DEPTH.replace(DEPTH.get() + 1));
            drop(contents);
        } else {
            POSTPONED.with(|postponed| postponed.borrow_mut().push(Box::new(contents)));
        }
    }
}

/// A drop in progress, with the number of drops around it. The outermost one also drops all that was postponed.
struct Level(usize);

impl Drop for Level {
    fn drop(&mut self) {
        let outermost = self.0 == 0;
        if outermost {
            let postponed = POSTPONED.with(|postponed| postponed.take());
            if !postponed.is_empty() {
                return drop_all(postponed);
            }
        }
        DEPTH.set(self.0);
    }
}

#[cold]
fn drop_all(mut postponed: Vec<Box<dyn Any>>) {
    let _resets_even_if_a_drop_panics = Level(0);
    while let Some(contents) = postponed.pop() {
        drop(contents);
        POSTPONED.with(|more| postponed.append(&mut more.borrow_mut()));
    }
}

impl<T: Default> Deref for FlatDrop<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default> DerefMut for FlatDrop<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// The option is `None` only during the drop.
impl<T: Data> Data for FlatDrop<Option<T>> {
    forward_data!(match { Self(Some(data)) => data, Self(None) => &() });

    fn data_type() -> Type {
        T::data_type()
    }
}

crate::data::typed::described!([T] FlatDrop<Option<T>>);
