//! The functions that belong to a chart's render, and replace those of the `helm` library.

use precast::{Any, Context};

use crate::error::Call;

/// What Go prints for an absent value, and Helm deletes.
pub const NO_VALUE: &str = "<no value>";

pub type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub fn without_no_value(text: String) -> String {
    if text.contains(NO_VALUE) { text.replace(NO_VALUE, "") } else { text }
}

/// What `tpl` gives, with any `<no value>` still in it.
pub fn run_source(context: Context<'_>, source: &str, data: &Any<'_>) -> Outcome<String> {
    // Charts pass most of their values through `tpl`, and few of those hold an action.
    if !source.contains("{{") {
        context.spend_bytes(source.len())?;
        return Ok(source.to_owned());
    }
    context.render_source(source, data).map_err(|error| Call::failed("tpl".into(), error))
}

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, GoString, Value};

    use super::{Outcome, run_source, without_no_value};
    use crate::Lookup;
    use crate::error::Call;
    use crate::release::Cluster;
    use crate::values::Table;

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Outcome<GoString> {
        context.render_bytes(name, &data).map_err(|error| Call::failed(format!("include {name:?}"), error))
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Outcome<String> {
        run_source(context, source, &data).map(without_no_value)
    }

    pub fn lookup(
        #[state] cluster: &Cluster,
        api_version: &str,
        kind: &str,
        namespace: &str,
        name: &str,
    ) -> Outcome<Value> {
        let found = cluster.0.as_ref().map(|find| find(&Lookup { api_version, kind, namespace, name })).transpose()?;
        Ok(found.flatten().unwrap_or_else(|| Table::default().value()))
    }

    /// Finds nothing, as in Helm without `--enable-dns`.
    #[func(rename = "getHostByName")]
    pub fn host_by_name(_name: &str) -> &'static str {
        ""
    }
}
