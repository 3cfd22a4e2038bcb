//! A template together with its data: as a type that carries one, or as something to display.

use std::{fmt, io};

use crate::function::NO_STATE;
use crate::{Compiled, Result, WithState};

/// Data that carries its own template. [`#[derive(Render)]`](macro@crate::Render) gives it, and `Display` too.
///
/// The methods are those of [`Compiled`], without the data.
///
/// ```
/// use precast::{Data, Render};
///
/// #[derive(Data, Render)]
/// #[template(source = "<h1>{{.Title}}</h1>", escape = html)]
/// struct Heading<'a> {
///     title: &'a str,
/// }
///
/// assert_eq!(Heading { title: "R&D" }.render()?, "<h1>R&amp;D</h1>");
/// # Ok::<(), precast::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` carries no template",
    note = "add `#[derive(precast::Render)]` and `#[template(\"file\")]` to it"
)]
pub trait Render {
    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// If an action fails.
    fn render(&self) -> Result<String>;

    /// Appends to `text`.
    ///
    /// # Errors
    ///
    /// If an action fails. `text` is then as it was before.
    fn render_into(&self, text: &mut String) -> Result<()>;

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    fn write(&self, writer: &mut dyn fmt::Write) -> Result<()>;

    /// Writes to any [`io::Write`], through a small buffer. It does not call `flush`.
    ///
    /// # Errors
    ///
    /// If an action or the writer fails. Part of the output may have been written.
    fn write_io(&self, writer: &mut dyn io::Write) -> Result<()>;

    /// Whether the output is escaped as HTML, so that another page may trust it.
    #[doc(hidden)]
    fn is_html(&self) -> bool {
        false
    }
}

pub(super) fn display(page: &(impl Render + ?Sized), f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match (f.width(), f.precision()) {
        (None, None) => Ok(page.write(f)?),
        _ => f.pad(&page.render()?),
    }
}

impl<T: ?Sized> Compiled<T> {
    /// The output for `data`, as an argument for `write!` and its kin. It renders each time that it is displayed.
    ///
    /// A failed action becomes a bare [`fmt::Error`], on which `to_string` and `format!` panic. Use
    /// [`render`](Self::render) for a template that can fail.
    ///
    /// ```
    /// let list = precast::template!(source = "{{range .}}[{{.}}]{{end}}");
    /// assert_eq!(format!("ports: {}", list.display(&[80, 443])), "ports: [80][443]");
    /// ```
    pub fn display<'a>(&self, data: &'a T) -> impl fmt::Display + use<'a, T> {
        Bound::new(WithState { template: *self, states: *NO_STATE }, data)
    }
}

impl<'s, T: ?Sized, S> WithState<'s, Compiled<T, S>> {
    /// The output for `data`, as [`Compiled::display`] gives it.
    pub fn display<'a>(&self, data: &'a T) -> impl fmt::Display + use<'s, 'a, T, S> {
        Bound::new(*self, data)
    }
}

/// A template with its state and its data.
pub struct Bound<'s, 'a, T: ?Sized, S> {
    template: WithState<'s, Compiled<T, S>>,
    data: &'a T,
}

impl<'s, 'a, T: ?Sized, S> Bound<'s, 'a, T, S> {
    #[doc(hidden)]
    #[inline]
    pub fn new(template: WithState<'s, Compiled<T, S>>, data: &'a T) -> Self {
        Self { template, data }
    }
}

impl<T: ?Sized, S> Render for Bound<'_, '_, T, S> {
    fn render(&self) -> Result<String> {
        self.template.render(self.data)
    }

    fn render_into(&self, text: &mut String) -> Result<()> {
        self.template.render_into(text, self.data)
    }

    fn write(&self, writer: &mut dyn fmt::Write) -> Result<()> {
        self.template.write(writer, self.data)
    }

    fn write_io(&self, writer: &mut dyn io::Write) -> Result<()> {
        self.template.write_io(writer, self.data)
    }

    fn is_html(&self) -> bool {
        self.template.template.is_html()
    }
}

impl<T: ?Sized, S> fmt::Display for Bound<'_, '_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
