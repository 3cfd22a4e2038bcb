//! The error of a template, with the chain of calls that led to it.

use std::error::Error as _;
use std::{fmt, iter};

use super::{Error, ErrorKind};

/// How many calls are shown at each end of a long chain.
const CALLS_SHOWN: usize = 6;

/// The failure of a call of `tpl`, or of `include` with a computed name.
///
/// The interpreter makes it the source of a new error, which points at the call. So the chain of sources is the chain
/// of such calls, from the outside in. Each error lists the other calls of `include` itself.
#[derive(Debug)]
pub struct Call {
    function: String,
    failure: precast::Error,
}

impl Call {
    /// The error that `function` returns for `failure`. A failure with no position, such as an unknown template's name,
    /// is not wrapped, so that it is reported at the call.
    pub fn failed(function: String, failure: precast::Error) -> Box<dyn std::error::Error + Send + Sync> {
        if failure.line().is_some() { Box::new(Self { function, failure }) } else { Box::new(failure) }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` failed", self.function)
    }
}

impl std::error::Error for Call {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.failure)
    }
}

fn call_in(error: &precast::Error) -> Option<&Call> {
    error.source()?.downcast_ref()
}

impl Error {
    /// The error of parsing or running the template `file`.
    pub(crate) fn in_template(file: &str, outermost: precast::Error) -> Self {
        let chain = || iter::successors(Some(&outermost), |error| Some(&call_in(error)?.failure));
        let innermost = chain().last().unwrap_or(&outermost);
        let kind = if innermost.kind() == precast::ErrorKind::Limit { ErrorKind::Limit } else { ErrorKind::Template };
        let mut error = Self::new(kind, innermost.message());
        error.0.position = innermost.template().map(str::to_owned).zip(innermost.line());
        error.0.template_error = Some(format!("{innermost:#}"));

        let mut calls = Vec::from_iter(chain().flat_map(described_calls));
        calls.reverse();
        if let Some(hidden @ 2..) = calls.len().checked_sub(2 * CALLS_SHOWN) {
            calls.splice(CALLS_SHOWN..CALLS_SHOWN + hidden, [format!("note: ... and {hidden} more calls ...")]);
        }
        let first = outermost.includes().next_back().map(|(_, call)| call.template.as_str());
        if first.or(outermost.template()) != Some(file) {
            calls.push(format!("note: while rendering {file}"));
        }
        error.0.cause = Some(outermost);
        calls.into_iter().fold(error, Self::with_line)
    }
}

/// The calls that lead to the next error of the chain, from the outside in.
fn described_calls(error: &precast::Error) -> impl Iterator<Item = String> {
    let direct = error.includes().rev().map(|(name, call)| (format!("include {name:?}"), call.position()));
    let through_function = call_in(error).and_then(|call| {
        Some((call.function.clone(), format!("{}:{}:{}", error.template()?, error.line()?, error.column()?)))
    });
    direct.chain(through_function).map(|(function, position)| format!("note: in `{function}` at {position}"))
}
