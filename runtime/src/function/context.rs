//! [`Context`], through which a function reaches the render that called it.

use std::fmt;

use super::States;
use crate::format::stray_bytes::Watch;
use crate::output::Sink;
use crate::{Any, GoString, Result, budget};

/// The set of templates that is being rendered, in either back end.
pub trait Templates {
    fn run(&self, name: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()>;
    fn run_source(&self, source: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()>;
}

/// The render that called a function. A function gets it by taking it as its first parameter.
///
/// ```
/// #[precast::funcs]
/// mod helpers {
///     use precast::{Any, Context, Result};
///
///     #[func(include)]
///     pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
///         context.render(name, &data)
///     }
/// }
///
/// fn main() -> precast::Result<()> {
///     let page = precast::template!(source = r#"{{define "a"}}abc{{end}}{{include . 0 | len}}"#, funcs = helpers);
///     assert_eq!(page.render("a")?, "3");
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Context<'r> {
    pub(crate) templates: &'r dyn Templates,
    pub(crate) states: &'r States<'r>,
}

/// The value of type `T` that the render was lent.
pub fn find_state<'r, T: 'static>(context: &Context<'r>) -> Option<&'r T> {
    context.states.iter().find_map(|state| state.downcast_ref())
}

/// The set of a [`Context::detached`].
struct NoTemplates;

impl Templates for NoTemplates {
    fn run(&self, _: &str, _: &Any<'_>, _: &States<'_>, _: &mut Sink<'_>) -> Result<()> {
        Err(crate::Error::new("a detached context has no templates"))
    }

    fn run_source(&self, source: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        self.run(source, data, states, sink)
    }
}

impl Context<'_> {
    /// A context for a method, which is given none. It draws on the budget of the thread's render, and has no templates.
    pub fn detached() -> Self {
        Self { templates: &NoTemplates, states: super::NO_STATE }
    }

    /// Renders the set's template called `name`.
    ///
    /// # Errors
    ///
    /// If there is none, or it fails. Under `template!` the calling function must be marked
    /// `#[func(include)]`, or else the feature `dynamic` must be on.
    pub fn render(&self, name: &str, data: &Any<'_>) -> Result<String> {
        self.render_bytes(name, data).map(String::from)
    }

    /// As [`render`](Self::render), but keeps the bytes of printed strings that are not UTF-8.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render).
    pub fn render_bytes(&self, name: &str, data: &Any<'_>) -> Result<GoString> {
        captured(|sink| self.templates.run(name, data, self.states, sink))
    }

    /// Parses `source` as one more template of the set, and renders it.
    ///
    /// # Errors
    ///
    /// If it does not parse or it fails, or the feature `dynamic` is off.
    pub fn render_source(&self, source: &str, data: &Any<'_>) -> Result<String> {
        budget::spend_bytes(source.len())?;
        captured(|sink| self.templates.run_source(source, data, self.states, sink)).map(String::from)
    }

    /// Go's `fmt.Sprintf`, as a template's `printf` has it.
    ///
    /// # Errors
    ///
    /// If the text passes a limit, as that of a map that holds itself does.
    pub fn printf(&self, format: &str, arguments: &[Any<'_>]) -> Result<String> {
        let mut text = String::new();
        crate::format::write_printf(&mut text, format, arguments)?;
        budget::spend_work(budget::ITEM_WORK + text.len())?;
        Ok(text)
    }

    /// Counts `bytes` against the render's budget. Call it before making a value of that size.
    ///
    /// # Errors
    ///
    /// If that passes [`Limits::bytes`](crate::Limits::bytes).
    pub fn spend_bytes(&self, bytes: usize) -> Result<()> {
        budget::spend_bytes(bytes)
    }

    /// Checks that `bytes` more would fit the render's budget, without counting them. Call it before taking
    /// memory that the function frees again.
    ///
    /// # Errors
    ///
    /// If they would pass [`Limits::bytes`](crate::Limits::bytes).
    pub fn afford_bytes(&self, bytes: usize) -> Result<()> {
        budget::afford_bytes(bytes)
    }

    /// Counts `work` against the render's budget. Call it before a search, a parse or any other task that
    /// takes longer than one pass over the arguments. The unit is reading one byte, about a nanosecond.
    ///
    /// # Errors
    ///
    /// If that is more than [`Limits::steps`](crate::Limits::steps) allows, or the bytes have run out.
    #[inline]
    pub fn spend_work(&self, work: usize) -> Result<()> {
        budget::spend_work(work)
    }

    /// Runs one level of a recursion over a value, which may be deep or hold itself. Each counts as a step.
    ///
    /// # Errors
    ///
    /// If that passes the limit on stack or steps, or `level` fails.
    pub fn nested<T>(&self, level: impl FnOnce() -> Result<T>) -> Result<T> {
        let _descent = budget::descend()?;
        budget::spend_steps(1)?;
        level()
    }
}

fn captured(render: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<GoString> {
    let _call = budget::enter()?;
    let mut text = String::new();
    let watch = Watch::start(&text);
    render(&mut Sink::new(&mut text)).map(|()| watch.take_all(&mut text))
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}
