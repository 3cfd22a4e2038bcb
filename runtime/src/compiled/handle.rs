//! [`Compiled`], the value that `template!` gives, and the ways to render it.

use std::marker::PhantomData;
use std::{fmt, io};

use crate::compiled::program::Program;
use crate::function::{NO_STATE, States};
use crate::output::{self, Sink};
use crate::{Context, Result, State, WithState};

/// A template that [`template!`](crate::template) has compiled for data of type `T`.
///
/// It is two pointers, so it can be copied, shared between threads and kept in a `static`.
/// `S` is the state that its functions need, which [`Compiled::with_state`] lends them.
///
/// ```
/// use precast::{Compiled, Data, template};
///
/// #[derive(Data)]
/// struct Greeting {
///     name: String,
/// }
///
/// static HELLO: Compiled<Greeting> = template!(source = "Hello, {{.Name}}!");
///
/// assert_eq!(HELLO.render(&Greeting { name: "Ada".into() })?, "Hello, Ada!");
/// # Ok::<(), precast::Error>(())
/// ```
pub struct Compiled<T: ?Sized, S = ()> {
    program: &'static Program,
    body: Body<T, S>,
}

type Body<T, S> = fn(&T, Lent<'_, S>, &mut Sink<'_>) -> Result<()>;

/// One render's context, with the types of its state for the build to check.
pub struct Lent<'r, S> {
    pub context: &'r Context<'r>,
    pub state: PhantomData<S>,
}

/// Holds only where `S` is `()`. A bound gives a clearer error than a method that is missing for any other state.
#[diagnostic::on_unimplemented(
    message = "this template needs the state `{S}`, but is not lent it",
    label = "rendered here without state",
    note = "lend it first, as in `PAGE.with_state(&state).render(&page)`"
)]
pub trait Stateless<S> {}

#[diagnostic::do_not_recommend]
impl Stateless<()> for () {}

impl Program {
    /// The template whose code is `body`.
    #[inline]
    pub const fn compiled<T: ?Sized, S>(&'static self, body: Body<T, S>) -> Compiled<T, S> {
        Compiled { program: self, body }
    }
}

impl<T: ?Sized, S> Compiled<T, S> {
    #[inline]
    fn run(&self, data: &T, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let lent = Lent { context: &Context { templates: self.program, states }, state: PhantomData };
        (self.body)(data, lent, sink).map_err(|error| self.program.locate(error))
    }

    /// Whether the output is escaped as HTML.
    #[doc(hidden)]
    #[inline]
    pub fn is_html(&self) -> bool {
        self.program.is_html
    }

    /// Lends `state` to the functions that have a parameter marked `#[state]`. [`WithState`] has an example.
    #[inline]
    pub fn with_state<'s>(&self, state: impl State<'s, Types = S>) -> WithState<'s, Self> {
        WithState { template: *self, states: state.lend() }
    }

    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// If an action fails.
    #[inline]
    pub fn render(&self, data: &T) -> Result<String>
    where
        (): Stateless<S>,
    {
        self.program.size_hint.render(|sink| self.run(data, NO_STATE, sink))
    }

    /// Appends to `text`. With a string that is reused, this is the fastest way to render.
    ///
    /// # Errors
    ///
    /// If an action fails. `text` is then as it was before.
    #[inline]
    pub fn render_into(&self, text: &mut String, data: &T) -> Result<()>
    where
        (): Stateless<S>,
    {
        output::append(text, |sink| self.run(data, NO_STATE, sink))
    }

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    pub fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        (): Stateless<S>,
    {
        output::to_fmt(writer, &|sink| self.run(data, NO_STATE, sink))
    }

    /// Writes to any [`io::Write`], through a small buffer. It does not call `flush`.
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    pub fn write_io<W: io::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        (): Stateless<S>,
    {
        output::to_io(writer, &|sink| self.run(data, NO_STATE, sink))
    }
}

impl<T: ?Sized, S> WithState<'_, Compiled<T, S>> {
    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// As for [`Compiled::render`].
    #[inline]
    pub fn render(&self, data: &T) -> Result<String> {
        self.template.program.size_hint.render(|sink| self.template.run(data, &self.states, sink))
    }

    /// Appends to `text`.
    ///
    /// # Errors
    ///
    /// As for [`Compiled::render_into`].
    #[inline]
    pub fn render_into(&self, text: &mut String, data: &T) -> Result<()> {
        output::append(text, |sink| self.template.run(data, &self.states, sink))
    }

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// As for [`Compiled::write`].
    pub fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()> {
        output::to_fmt(writer, &|sink| self.template.run(data, &self.states, sink))
    }

    /// Writes to any [`io::Write`].
    ///
    /// # Errors
    ///
    /// As for [`Compiled::write_io`].
    pub fn write_io<W: io::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()> {
        output::to_io(writer, &|sink| self.template.run(data, &self.states, sink))
    }
}

impl<T: ?Sized, S> Clone for Compiled<T, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, S> Copy for Compiled<T, S> {}

impl<T: ?Sized, S> fmt::Debug for Compiled<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Compiled").field(&self.program.sources.first().map_or("", |source| source.label)).finish()
    }
}

/// Compiles a template and renders `data` to a new string. After the data, it takes what [`template!`](crate::template)
/// does.
///
/// It builds faster than `template!(..).render(data)`, much faster for a long template, since rustc knows the data's type
/// before it reads the template's code.
///
/// ```
/// let greeting = precast::render!(&["Ada", "Bo"], source = "{{range .}}Hello, {{.}}! {{end}}")?;
/// assert_eq!(greeting, "Hello, Ada! Hello, Bo! ");
/// # Ok::<(), precast::Error>(())
/// ```
#[macro_export]
macro_rules! render {
    ($data:expr, $($arguments:tt)+) => {
        $crate::__private::render($data, $crate::template!($($arguments)+))
    };
}

/// rustc checks arguments in order, so `data` gives `template` its type.
#[inline]
pub fn render<T: ?Sized>(data: &T, template: Compiled<T>) -> Result<String> {
    template.render(data)
}
