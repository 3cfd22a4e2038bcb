//! What one expansion of `template!` keeps in a `static`, beside its code.

use crate::function::{States, Templates};
use crate::output::{Sink, SizeHint};
use crate::{Any, Attributes, Context, Dialect, Error, Escape, Funcs, MissingKey, NameBy, Result};

/// A source as it was at build time. Errors quote it.
pub struct Source {
    pub name: &'static str,
    pub label: &'static str,
    pub text: &'static str,
}

/// A compiled template that can be called by a name computed at run time.
pub type Named = (&'static str, fn(Any<'_>, &Context<'_>, &mut Sink<'_>) -> Result<()>);

/// The macro's options. Live reload, and functions that parse at run time, need them to set up the interpreter.
pub struct Options {
    pub dialect: Dialect,
    pub delimiters: &'static [&'static str],
    pub escape: Escape,
    pub attributes: &'static [Attributes],
    pub missing_key: MissingKey,
    pub name_by: NameBy,
    pub include_depth: usize,
    pub funcs: &'static [Funcs],
}

#[cfg(feature = "dynamic")]
impl Options {
    /// The set that a `template!` with these options and sources stands for.
    pub(crate) fn parse(
        &self,
        entry: &str,
        sources: impl IntoIterator<Item = precast_parser::Source>,
    ) -> Result<crate::Template> {
        use crate::{Limits, Template};

        let set = Template::new(entry).dialect(self.dialect).escape(self.escape).missing_key(self.missing_key);
        let set = set.attributes(self.attributes.iter().copied());
        let mut limits = Limits::DEFAULT;
        limits.include_depth = self.include_depth;
        let set = self
            .funcs
            .iter()
            .copied()
            .fold(set.delims(self.delimiters).name_by(self.name_by).limits(limits), Template::funcs);
        sources.into_iter().try_fold(set, Template::add_parsed)
    }
}

/// The sources and other static parts of one compiled template.
pub struct Program {
    /// The offsets in a site count from the start of the first source, with one byte between each source and the next.
    pub(crate) sources: &'static [Source],
    pub(crate) size_hint: SizeHint,
    pub(crate) is_html: bool,
    named: &'static [Named],
    options: Option<&'static Options>,
    #[cfg(feature = "dynamic")]
    interpreted: std::sync::OnceLock<crate::Template>,
}

/// The program of every template in a build that only describes its crate.
pub static STAND_IN: Program = Program::new(&[], 0, &[], None);

impl Program {
    pub const fn new(
        sources: &'static [Source],
        expected_bytes: usize,
        named: &'static [Named],
        options: Option<&'static Options>,
    ) -> Self {
        Self {
            sources,
            size_hint: SizeHint::new(expected_bytes),
            is_html: false,
            named,
            options,
            #[cfg(feature = "dynamic")]
            interpreted: std::sync::OnceLock::new(),
        }
    }

    /// This program, marked as escaping its output as HTML.
    pub const fn of_html(mut self) -> Self {
        self.is_html = true;
        self
    }

    #[cold]
    pub(crate) fn locate(&self, error: Error) -> Error {
        error.locate(self.sources.iter().map(|source| [source.name, source.label, source.text]))
    }

    #[cfg(feature = "dynamic")]
    pub(crate) fn parser_sources(&self) -> impl Iterator<Item = precast_parser::Source> {
        self.sources.iter().map(|source| precast_parser::Source {
            label: source.label.to_owned(),
            ..precast_parser::Source::new(source.name, source.text)
        })
    }

    /// The same templates in the interpreter, for a function that parses at run time.
    #[cfg(feature = "dynamic")]
    fn interpreted(&self) -> Result<&dyn Templates> {
        if let Some(set) = self.interpreted.get() {
            return Ok(set);
        }
        let options = self.options.ok_or_else(|| Error::new("this template was compiled without its options"))?;
        let sources = self.parser_sources();
        let set = crate::budget::with_stack_to_parse(&crate::Limits::DEFAULT, || options.parse("", sources))?;
        Ok(self.interpreted.get_or_init(|| set))
    }

    #[cfg(not(feature = "dynamic"))]
    fn interpreted(&self) -> Result<&dyn Templates> {
        let _ = self.options;
        Err(Error::new("this function parses templates at run time, which needs precast's feature `dynamic`"))
    }
}

impl Templates for Program {
    fn run(&self, name: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        match self.named.iter().find(|named| named.0 == name) {
            Some((_, run)) => run(data.clone(), &Context { templates: self, states }, sink),
            None if self.named.is_empty() => self.interpreted()?.run(name, data, states, sink),
            None => Err(Error::new(format!("no template is named `{name}`"))),
        }
    }

    fn run_source(&self, source: &str, data: &Any<'_>, states: &States<'_>, sink: &mut Sink<'_>) -> Result<()> {
        self.interpreted()?.run_source(source, data, states, sink)
    }
}
