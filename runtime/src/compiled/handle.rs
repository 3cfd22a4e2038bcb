use std::{fmt, io};

use crate::Result;
use crate::compiled::program::Program;
use crate::output::{self, Sink};

/// A template that [`template!`](crate::template) has compiled for data of type `T`.
///
/// It is two pointers, so it can be copied, shared between threads and kept in a `static`.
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
pub struct Compiled<T: ?Sized> {
    program: &'static Program,
    body: fn(&T, &mut Sink<'_>) -> Result<()>,
}

impl Program {
    /// The template whose code is `body`.
    #[inline]
    pub const fn compiled<T: ?Sized>(&'static self, body: fn(&T, &mut Sink<'_>) -> Result<()>) -> Compiled<T> {
        Compiled { program: self, body }
    }
}

impl<T: ?Sized> Compiled<T> {
    #[inline]
    fn run(&self, data: &T, sink: &mut Sink<'_>) -> Result<()> {
        (self.body)(data, sink).map_err(|error| self.program.locate(error))
    }

    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// If an action fails.
    #[inline]
    pub fn render(&self, data: &T) -> Result<String> {
        self.program.size_hint.render(|sink| self.run(data, sink))
    }

    /// Appends to `text`. With a string that is reused, this is the fastest way to render.
    ///
    /// # Errors
    ///
    /// If an action fails. `text` is then as it was before.
    #[inline]
    pub fn render_into(&self, text: &mut String, data: &T) -> Result<()> {
        output::append(text, |sink| self.run(data, sink))
    }

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    pub fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()> {
        output::to_fmt(writer, &|sink| self.run(data, sink))
    }

    /// Writes to any [`io::Write`], through a small buffer. It does not call `flush`.
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    pub fn write_io<W: io::Write + ?Sized>(&self, writer: &mut W, data: &T) -> Result<()> {
        output::to_io(writer, &|sink| self.run(data, sink))
    }
}

impl<T: ?Sized> Clone for Compiled<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Compiled<T> {}

impl<T: ?Sized> fmt::Debug for Compiled<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Compiled").field(&self.program.sources.first().map_or("", |source| source.label)).finish()
    }
}
