//! A template together with its data: as a type that carries one, or as something to display.

use std::{fmt, io};

use crate::{Compiled, Result};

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
        let template = *self;
        fmt::from_fn(move |f| match (f.width(), f.precision()) {
            (None, None) => Ok(template.write(f, data)?),
            _ => f.pad(&template.render(data)?),
        })
    }
}
