//! Renders a set whose functions need state.

use std::{fmt, io};

use crate::{Data, Result, State, Template, WithState, output};

impl Template {
    /// Lends `state` to the functions that have a parameter marked `#[state]`. [`WithState`] has an example.
    pub fn with_state<'s>(&self, state: impl State<'s>) -> WithState<'s, &Self> {
        WithState { template: self, states: state.lend() }
    }
}

impl WithState<'_, &Template> {
    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// As for [`Template::render`].
    pub fn render<T: ?Sized>(&self, data: &T) -> Result<String>
    where
        for<'d> &'d T: Data,
    {
        self.template.code()?.size_hint.render(|sink| self.template.execute(data.into_any(), &self.states, sink))
    }

    /// Appends to `text`.
    ///
    /// # Errors
    ///
    /// As for [`Template::render_into`].
    pub fn render_into<T: ?Sized>(&self, text: &mut String, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::append(text, |sink| self.template.execute(data.into_any(), &self.states, sink))
    }

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// As for [`Template::write`].
    pub fn write<W: fmt::Write + ?Sized, T: ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::to_fmt(writer, &|sink| self.template.execute(data.into_any(), &self.states, sink))
    }

    /// Writes to any [`io::Write`].
    ///
    /// # Errors
    ///
    /// As for [`Template::write_io`].
    pub fn write_io<W: io::Write + ?Sized, T: ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::to_io(writer, &|sink| self.template.execute(data.into_any(), &self.states, sink))
    }
}
