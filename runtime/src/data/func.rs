//! [`Func`], a function as a value.

use std::fmt;
use std::sync::Arc;

use super::typed::{Erased, leaf_shape};
use super::{Data, Type, View};
use crate::{Any, Result, Value};

type Body = dyn Fn(&[Any<'_>]) -> Result<Any<'static>> + Send + Sync;

/// A function as a value, which templates run with `call`.
///
/// ```
/// let shout = precast::Func::new(|text: &str| text.to_uppercase());
/// assert_eq!(precast::render!(&shout, source = r#"{{call . "hi"}}"#)?, "HI");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone)]
pub struct Func {
    pub(crate) body: Arc<Body>,
    pub(crate) required: usize,
    pub(crate) variadic: bool,
}

impl fmt::Debug for Func {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Func").finish_non_exhaustive()
    }
}

impl Data for Func {
    fn view(&self) -> View<'_> {
        View::Func(self)
    }

    fn data_type() -> Type {
        Type::Named("func", Value::default)
    }
}

leaf_shape!([] Func, Erased; super::profile::Of<super::profile::class::Func>);
