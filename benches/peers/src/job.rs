//! One thing to time: an engine, a page and a way to render it.

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Renders to a new `String`.
    Fresh,
    /// Renders to a buffer that is cleared and used again.
    Reused,
    /// Renders to a [`Writer`].
    Writer,
    /// Parses the page.
    Parse,
    /// Parses the page and renders it with empty data, which counts the work that an engine puts off.
    FirstUse,
}

/// A `fmt::Write` that no engine knows to be a string.
#[derive(Default)]
pub struct Writer(String);

impl fmt::Write for Writer {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        Ok(())
    }
}

pub struct Job {
    pub engine: &'static str,
    pub page: &'static str,
    pub mode: Mode,
    /// What it renders, unless it only parses.
    pub output: Option<String>,
    /// Times this many runs.
    pub time: Box<dyn FnMut(u32) -> Duration>,
}

#[derive(Default)]
pub struct Jobs(pub Vec<Job>);

impl Jobs {
    pub fn of(&mut self, engine: &'static str, page: &'static str) -> Entrant<'_> {
        Entrant { jobs: self, engine, page }
    }
}

/// Adds the jobs of one engine on one page.
pub struct Entrant<'j> {
    jobs: &'j mut Jobs,
    engine: &'static str,
    page: &'static str,
}

impl Entrant<'_> {
    fn add(self, mode: Mode, output: Option<String>, mut run: impl FnMut() + 'static) -> Self {
        let time = Box::new(move |runs| {
            let start = Instant::now();
            (0..runs).for_each(|_| run());
            start.elapsed()
        });
        self.jobs.0.push(Job { engine: self.engine, page: self.page, mode, output, time });
        self
    }

    pub fn fresh(self, render: impl Fn() -> String + 'static) -> Self {
        self.add(Mode::Fresh, Some(render()), move || drop(black_box(render())))
    }

    /// `render` clears the buffer and fills it, and `text` reads it.
    pub fn reused<B: 'static>(self, mut buffer: B, text: fn(&B) -> &str, render: impl Fn(&mut B) + 'static) -> Self {
        render(&mut buffer);
        self.add(Mode::Reused, Some(text(&buffer).to_owned()), move || render(black_box(&mut buffer)))
    }

    pub fn reused_string(self, render: impl Fn(&mut String) + 'static) -> Self {
        self.reused(String::new(), String::as_str, move |text| {
            text.clear();
            render(text);
        })
    }

    pub fn writer(self, mut render: impl FnMut(&mut Writer) + 'static) -> Self {
        let mut writer = Writer::default();
        render(&mut writer);
        self.add(Mode::Writer, Some(writer.0.clone()), move || {
            writer.0.clear();
            render(black_box(&mut writer));
        })
    }

    pub fn parsing<T>(self, parse: impl Fn() -> T + Copy + 'static, render: impl Fn(&T) -> String + 'static) -> Self {
        self.add(Mode::Parse, None, move || drop(black_box(parse())))
            .add(Mode::FirstUse, None, move || drop(black_box(render(&parse()))))
    }
}

/// Keeps `value` for the rest of the run.
pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
