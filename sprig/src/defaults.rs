//! Defaults, tests for emptiness, and failing on purpose. A value is empty if `if` takes it as false.

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Error, Rest, Result};

    #[func(default)]
    pub fn default<'a>(fallback: Any<'a>, given: Rest<Any<'a>>) -> Any<'a> {
        precast::web::default(fallback, given.into_iter().next().unwrap_or_default())
    }

    #[func(empty)]
    pub fn empty(value: Any<'_>) -> bool {
        !value.is_true()
    }

    #[func(coalesce)]
    pub fn coalesce(values: Rest<Any<'_>>) -> Any<'_> {
        values.into_iter().find(Any::is_true).unwrap_or_default()
    }

    pub fn all(values: Rest<Any<'_>>) -> bool {
        values.iter().all(Any::is_true)
    }

    pub fn any(values: Rest<Any<'_>>) -> bool {
        values.iter().any(Any::is_true)
    }

    #[func(ternary)]
    pub fn ternary<'a>(if_true: Any<'a>, if_false: Any<'a>, condition: bool) -> Any<'a> {
        if condition { if_true } else { if_false }
    }

    #[func(fail)]
    pub fn fail(message: &str) -> Result<String> {
        Err(Error::new(message))
    }
}
