//! No template can end the process, or cost more than its host allows.
//!
//! [`nesting`] has deep sources, [`recursion`] deep calls and [`values`] deep data. [`budget`]
//! counts steps and bytes, [`growth`] compares a large template with a small one, and [`hosts`]
//! has panics and threads. [`tpl`] has sources that are parsed during a render.
//! [`work`] counts what happens inside a step, and [`functions`] walks the libraries' tables.
//! [`dialects`] and [`sprig`] try the same through those. The compiled
//! form of sources too large to write out is tested in `tests/generated`.

mod budget;
mod dialects;
mod functions;
mod growth;
mod hosts;
mod nesting;
mod recursion;
mod sprig;
mod tpl;
mod values;
mod work;

use std::fmt::Debug;
use std::{panic, thread};

use precast::{ErrorKind, Limits, Result, Template};

#[precast::funcs]
mod helpers {
    use precast::{Any, Context, Rest, Result, Value};

    /// Holds its argument where precast cannot see into it.
    #[derive(precast::Data)]
    pub struct Wrapper<'a> {
        inner: Any<'a>,
    }

    pub fn list(items: Rest<Any<'_>>) -> Any<'_> {
        Any::list(items)
    }

    pub fn entry<'a>(key: String, value: Any<'a>) -> Any<'a> {
        Any::map([(key, value)])
    }

    pub fn wrap(inner: Any<'_>) -> Wrapper<'_> {
        Wrapper { inner }
    }

    pub fn store(map: Any<'_>, key: &str, value: Value) -> Result<&'static str> {
        map.insert(key, value).map(|()| "")
    }

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Result<String> {
        context.render_source(source, &data)
    }
}

/// Runs `test` on 2 MiB of stack, whatever `RUST_MIN_STACK` says.
fn on_small_stack(test: impl FnOnce() + Send) {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test).unwrap();
        thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
    });
}

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

/// An empty set with [`helpers`].
fn set() -> Template {
    Template::new("t").funcs(helpers::FUNCS)
}

/// `inside`, within `depth` pairs of `open` and `close`.
fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

/// Checks that `result` is the error that names `limit`.
#[track_caller]
fn assert_past<T: Debug>(limit: &str, result: Result<T>) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.message().contains(&format!("the limit on {limit}")), "{error}");
}
