//! The functions that Helm adds to Sprig's, and those that it has in another form.
//!
//! [`documents`] reads and writes YAML, JSON and [`toml`], with [`pretty`] and [`json_error`]. [`durations`] and
//! [`crypto`] are two more families, and [`newer`] has what changed in Sprig 3.3. [`objects`] is for `precast-helm`.

#[cfg(feature = "crypto")]
pub mod crypto;
pub mod documents;
pub mod durations;
mod json_error;
pub mod newer;
pub mod objects;
mod pretty;
mod toml;

/// Without the feature this module is empty, so the failing functions of [`crate::omitted`] are not replaced.
#[cfg(not(feature = "crypto"))]
pub mod crypto {
    #[precast::funcs]
    pub mod funcs {}
}

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Error, GoString, Kind, Result, Value};

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<GoString> {
        context.render_bytes(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Result<String> {
        Ok(context.render_source(source, &data)?.replace("<no value>", ""))
    }

    /// Refuses only nil and the empty string, so `false` and `0` pass.
    #[func(required)]
    pub fn required<'a>(message: &str, value: Any<'a>) -> Result<Any<'a>> {
        if value.kind() == Kind::Nil || value.as_str() == Some("") { Err(Error::new(message)) } else { Ok(value) }
    }

    /// Finds nothing, as under `helm template`.
    #[func(yields)]
    pub fn lookup(_api_version: &str, _kind: &str, _namespace: &str, _name: &str) -> Value {
        Value::map::<&str, Value>([])
    }
}
