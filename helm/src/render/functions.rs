//! The functions that belong to a chart's render, and replace those of the `helm` library.

use std::cell::RefCell;

use crate::release::Cluster;

/// What Go prints for an absent value, and Helm deletes.
pub const NO_VALUE: &str = "<no value>";

thread_local! {
    /// The closure that answers `lookup`. It cannot be kept in the parsed templates, which all renders share, so it is
    /// kept in the thread that each render has to itself.
    pub static CLUSTER: RefCell<Option<Cluster>> = const { RefCell::new(None) };
}

pub fn without_no_value(text: String) -> String {
    if text.contains(NO_VALUE) { text.replace(NO_VALUE, "") } else { text }
}

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, GoString, Value};

    use super::{CLUSTER, without_no_value};
    use crate::Lookup;
    use crate::error::Call;
    use crate::values::Table;

    type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Outcome<GoString> {
        context.render_bytes(name, &data).map_err(|error| Call::failed(format!("include {name:?}"), error))
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Outcome<String> {
        // Charts pass most of their values through `tpl`, and few of those hold an action.
        if !source.contains("{{") {
            context.spend_bytes(source.len())?;
            return Ok(without_no_value(source.to_owned()));
        }
        context.render_source(source, &data).map(without_no_value).map_err(|error| Call::failed("tpl".into(), error))
    }

    pub fn lookup(api_version: &str, kind: &str, namespace: &str, name: &str) -> Outcome<Value> {
        let cluster = CLUSTER.with_borrow(Clone::clone);
        let found = cluster.map(|find| find(&Lookup { api_version, kind, namespace, name })).transpose()?;
        Ok(found.flatten().unwrap_or_else(|| Table::default().value()))
    }

    /// Finds nothing, as in Helm without `--enable-dns`.
    #[func(rename = "getHostByName")]
    pub fn host_by_name(_name: &str) -> &'static str {
        ""
    }
}
