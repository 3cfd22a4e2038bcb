use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use precast_parser::check::{Request, Types};
use precast_parser::{Arity, Set, Signature, Uses};

use super::code::{Callee, Code};
use super::machine;
use super::scope::Scope;
use super::shared::Shared;
use crate::function::{IntoFunc, NO_STATE, States, Templates};
use crate::output::{self, Sink};
use crate::{Any, Attributes, Data, Dialect, Error, Escape, Func, Funcs, Limits, MissingKey, Result, budget};

/// A set of templates parsed at run time, one of which is its entry.
///
/// Options and functions come first, then sources. Cloning is cheap, a clone can be extended
/// without changing the original, and any number of threads can render one set.
///
/// ```
/// use precast::Template;
///
/// let set = Template::new("page")
///     .func("twice", |text: &str| text.repeat(2))
///     .parse(r#"{{define "laugh"}}{{twice .}}{{end}}{{template "laugh" .}}!"#)?;
/// assert_eq!(set.render("ha")?, "haha!");
/// assert_eq!(set.entry("laugh").render("ho")?, "hoho");
/// # Ok::<(), precast::Error>(())
/// ```
#[derive(Clone)]
pub struct Template {
    name: Arc<str>,
    shared: Arc<Shared>,
    /// The entry's position in the set, so that only the first render looks its name up.
    position: OnceLock<usize>,
}

impl Template {
    /// An empty set whose entry will be the template called `name`.
    pub fn new(name: impl AsRef<str>) -> Self {
        Self { name: name.as_ref().into(), shared: Arc::default(), position: OnceLock::new() }
    }

    #[cfg(feature = "reload")]
    pub(crate) fn sources(&self) -> impl Iterator<Item = &precast_parser::Source> {
        self.set().sources()
    }

    fn edit(&mut self) -> &mut Shared {
        Arc::make_mut(&mut self.shared)
    }

    /// Each function with its name.
    #[cfg(feature = "schema")]
    pub(super) fn functions(&self) -> impl Iterator<Item = (&str, Signature, &Callee)> {
        self.shared.functions()
    }

    /// The parsed set, for the crates that are released with this one.
    #[doc(hidden)]
    pub fn set(&self) -> &Set {
        self.shared.set()
    }

    pub(super) fn set_mut(&mut self) -> &mut Set {
        self.edit().set_mut()
    }

    /// Sets how values are escaped. Without it, a file with an HTML extension turns escaping on.
    #[must_use]
    pub fn escape(mut self, escape: Escape) -> Self {
        self.set_mut().settings.escape = Some(escape);
        self
    }

    /// Sets the libraries whose attributes are escaped as the URLs, JSON and scripts that they hold, in HTML.
    #[must_use]
    pub fn attributes(mut self, libraries: impl IntoIterator<Item = Attributes>) -> Self {
        self.set_mut().settings.attributes = libraries.into_iter().collect();
        self
    }

    /// Sets the language of the sources parsed after it.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.set_mut().settings.dialect = dialect;
        self
    }

    /// Sets the delimiters of the sources parsed after it: left, then right. An empty one stands for the default.
    #[must_use]
    pub fn delims(mut self, delimiters: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.set_mut().settings.delimiters = delimiters.into_iter().map(|text| text.as_ref().to_owned()).collect();
        self
    }

    /// Sets what an absent map key gives: Go's `missingkey` option.
    #[must_use]
    pub fn missing_key(mut self, missing_key: MissingKey) -> Self {
        self.set_mut().settings.missing_key = missing_key;
        self
    }

    /// Sets the bounds on the sources parsed after it, and on each render.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.set_mut().settings.limits = limits;
        self
    }

    /// Makes each render record what wrote its output, in the [`Marks`](super::Marks) that it is lent as state.
    #[doc(hidden)]
    #[must_use]
    pub fn marked(mut self) -> Self {
        self.edit().mark();
        self
    }

    /// Adds the functions of a module marked [`#[funcs]`](macro@crate::funcs). They replace any of the same names,
    /// unless they are marked `#[func(yields)]`.
    #[must_use]
    pub fn funcs(mut self, funcs: Funcs) -> Self {
        let (shared, entries) = (self.edit(), funcs.entries());
        shared.reserve_functions(entries.len());
        for entry in entries {
            if entry.yields && shared.set().settings.functions.contains_key(entry.name) {
                continue;
            }
            let arity = Arity { required: entry.required, variadic: entry.variadic };
            shared.add_function(
                entry.name.into(),
                Signature { arity, role: entry.role, folds: entry.folds },
                Callee::Library(entry),
            );
        }
        self
    }

    /// Adds a closure as a function, as [`Func::new`] takes it. It replaces any of the same name.
    #[must_use]
    pub fn func<Signature>(mut self, name: &str, function: impl IntoFunc<Signature>) -> Self {
        let function = Func::new(function);
        let arity = Arity { required: function.required, variadic: function.variadic };
        self.edit().add_function(
            name.to_owned().into(),
            precast_parser::Signature { arity, role: None, folds: false },
            Callee::Closure(function),
        );
        self
    }

    /// Lets sources call a function that is not here, for a set that is checked and never rendered.
    #[doc(hidden)]
    #[must_use]
    pub fn declare(mut self, name: &str, signature: Signature) -> Self {
        let absent =
            Func::new(|_: crate::Rest<Any<'_>>| -> Result<bool> { Err(Error::new("this function is not here")) });
        self.edit().add_function(name.to_owned().into(), signature, Callee::Closure(absent));
        self
    }

    /// Adds the entry of `other`, already parsed, under `name`: Go's `AddParseTree`. The
    /// templates and functions that it calls are those of this set.
    ///
    /// # Errors
    ///
    /// If `other` has no template of its entry's name.
    pub fn add_template(mut self, name: impl Into<String>, other: &Self) -> Result<Self> {
        let template = other.set().entry(&other.name).map_err(Error::from_diagnostic)?;
        self.set_mut().insert(name.into(), template.clone());
        Ok(self)
    }

    /// The name of the entry.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of all the set's templates, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.set().names().filter(|name| !Set::is_replaced(name))
    }

    /// The same set with another entry. Rendering it fails if there is no such template.
    #[must_use]
    pub fn entry(&self, name: impl AsRef<str>) -> Self {
        Self { name: name.as_ref().into(), shared: Arc::clone(&self.shared), position: OnceLock::new() }
    }

    /// The same set with another entry, if it has a template of that name.
    pub fn lookup(&self, name: &str) -> Option<Self> {
        self.set().get(name).map(|_| self.entry(name))
    }

    /// The errors that `template!` would report for this set whatever the data's type. It needs no data and renders
    /// nothing.
    pub fn check(&self) -> Vec<Error> {
        self.set().link_tolerantly(&[&self.name]).1.into_iter().map(Error::from_diagnostic).collect()
    }

    /// Makes parsing go on after a mistake, so that [`Template::check`] lists them all. For precast's own tools.
    #[doc(hidden)]
    #[must_use]
    pub fn tolerate_mistakes(mut self) -> Self {
        self.set_mut().tolerate_mistakes();
        self
    }

    /// The warnings of `template!` that do not depend on types, such as a format that does not fit its arguments, a key
    /// that a `dict` lacks, an entry that is empty or two files with one base name.
    // Only a program that calls this compiles the analysis.
    #[inline]
    pub fn warnings(&self) -> Vec<String> {
        let (set, function_type) = (self.set(), |name: &str| self.shared.function_type(name));
        let mut warnings = [set.warnings(Some(&self.name)), set.escaping_warnings(&self.name)].concat();
        if let Ok(program) = set.link(&self.name) {
            let request = Request { strict: false, types: Types::Unknown, function_type };
            warnings.extend(set.analyse(&program, request).checks.into_iter().map(|check| check.diagnostic));
        }
        warnings.iter().map(|warning| format!("{warning:#}")).collect()
    }

    /// The members, functions and templates that the entry uses, on any branch and through the templates that it calls.
    ///
    /// ```
    /// let prompt = precast::Template::new("chat").parse("{{range .Messages}}{{.Role}}: {{.Content}}{{end}}")?;
    /// let uses = prompt.uses()?;
    /// assert!(uses.members.contains(".Messages[].Role") && !uses.members.contains(".Tools"));
    /// # Ok::<(), precast::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the entry is not defined, or upon templates or mtemplates include one another in a way that cannot run.
    pub fn uses(&self) -> Result<Uses> {
        self.set().uses(&self.name).map_err(Error::from_diagnostic)
    }

    /// Renders to a new string.
    ///
    /// # Errors
    ///
    /// If the entry is not defined or cannot be escaped, or an action fails.
    pub fn render<T: ?Sized>(&self, data: &T) -> Result<String>
    where
        for<'d> &'d T: Data,
    {
        self.code()?.size_hint.render(|sink| self.execute(data.into_any(), NO_STATE, sink))
    }

    /// Appends to `text`. With a string that is reused, this is the fastest way to render.
    ///
    /// # Errors
    ///
    /// As for [`Template::render`]. `text` is then as it was before.
    pub fn render_into<T: ?Sized>(&self, text: &mut String, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::append(text, |sink| self.execute(data.into_any(), NO_STATE, sink))
    }

    /// Writes to any [`fmt::Write`].
    ///
    /// # Errors
    ///
    /// As for [`Template::render`], or if the writer fails. Part of the output may have been written.
    pub fn write<W: fmt::Write + ?Sized, T: ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::to_fmt(writer, &|sink| self.execute(data.into_any(), NO_STATE, sink))
    }

    /// Writes to any [`io::Write`], through a small buffer. It does not call `flush`.
    ///
    /// # Errors
    ///
    /// As for [`Template::render`], or if the writer fails. Part of the output may have been written.
    pub fn write_io<W: io::Write + ?Sized, T: ?Sized>(&self, writer: &mut W, data: &T) -> Result<()>
    where
        for<'d> &'d T: Data,
    {
        output::to_io(writer, &|sink| self.execute(data.into_any(), NO_STATE, sink))
    }

    pub(crate) fn execute(&self, data: Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let code = self.code()?;
        budget::limited(&self.set().settings.limits, || {
            machine::run(code.first(), &Scope::new(&self.shared), states, data, sink)
        })
    }

    pub(super) fn code(&self) -> Result<&Code> {
        let position = match self.position.get() {
            Some(&position) => position,
            None => {
                let undefined = || Error::from_diagnostic(self.set().undefined(&self.name));
                let position = self.set().position(&self.name).ok_or_else(undefined)?;
                *self.position.get_or_init(|| position)
            }
        };
        self.shared.code(&self.name, position)
    }
}

/// A compiled template uses a parsed copy of its set for the calls that it cannot make itself, such as `tpl`.
impl Templates for Template {
    fn run(&self, name: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        Scope::new(&self.shared).run(name, data, states, sink)
    }

    fn run_source(&self, source: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        Scope::new(&self.shared).run_source(source, data, states, sink)
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Template").field("name", &self.name).field("names", &Vec::from_iter(self.names())).finish()
    }
}
