//! `dict`, which Go does not predefine but nearly every site adds.

/// A library with the function `dict`, which gives a partial several arguments.
///
/// It takes keys and values in turn. The keys must be strings. Where they are constants and the partial only reads
/// the values, a compiled template makes no map at all, and each value keeps its type.
///
/// ```
/// let page = precast::template!(
///     source = r#"{{define "link"}}{{.text}} <{{.url}}>{{end}}{{template "link" dict "text" "Home" "url" .}}"#,
///     funcs = precast::dict,
/// );
/// assert_eq!(page.render("/")?, "Home </>");
/// # Ok::<(), precast::Error>(())
/// ```
#[precast_macros::funcs]
#[expect(clippy::module_inception, reason = "a library has to be a module with a body")]
pub mod dict {
    use crate::{Any, Error, FromArg, Result};

    /// A map of the keys and values.
    ///
    /// # Errors
    ///
    /// If a key is not a string, or the last key has no value.
    #[func(dict)]
    pub fn dict<'a>(#[rest] keys_and_values: &[Any<'a>]) -> Result<Any<'a>> {
        let (pairs, []) = keys_and_values.as_chunks() else {
            return Err(Error::new("`dict` takes keys and values in turn, but its last key has no value"));
        };
        let entries = pairs.iter().enumerate().map(|(index, [key, value])| {
            let key = <&str>::from_arg(key).map_err(|error| error.in_argument(2 * index + 1))?;
            Ok((key, value.clone()))
        });
        Ok(Any::map(entries.collect::<Result<Vec<_>>>()?))
    }
}
