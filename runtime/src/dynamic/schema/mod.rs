//! [`Schema`], and the checks of a parsed template against one.
//!
//! `sample` and `read` make a schema from data and from JSON Schema, and `write` turns one into JSON Schema.

mod read;
mod sample;
mod write;

use std::fmt;

use precast_parser::check::schema::{Function, Notes, TypeGraph};

use super::Template;
use super::code::Callee;
use crate::data::profile::describe::Describer;
use crate::{Check, Data, Diagnostic, Result, budget};

/// The types of a template's data, as data. [`Template::diagnose`] checks a template against it.
///
/// ```
/// use precast::{Check, Data, Schema, Template};
///
/// #[derive(Data)]
/// struct Alert {
///     labels: Vec<String>,
/// }
///
/// let theirs = Template::new("alert").parse("{{range .Lables}}{{.}}{{end}}")?;
/// let found = theirs.diagnose(&Schema::of::<Alert>(), Check::Warn);
/// assert_eq!(found[0].to_string(), "alert:1:9: `Alert` has no field or method `Lables` (did you mean `Labels`?)");
/// # Ok::<(), precast::Error>(())
/// ```
///
/// The default schema knows nothing of the data, and so finds only the mistakes that do not depend on it.
#[derive(Clone, Default)]
pub struct Schema {
    #[doc(hidden)]
    pub graph: TypeGraph,
}

impl Schema {
    /// The schema of a Rust type, with its methods and all the types inside it.
    pub fn of<T: Data>() -> Self {
        let mut types = Describer::default();
        types.graph.data = types.of::<T>();
        Self { graph: types.graph }
    }

    /// The schema of data that is like `sample`, such as a [`Value`](crate::Value) that was read from JSON.
    ///
    /// A sample may lack a key that is optional. So a key that it lacks is reported only if that is nearly the name of
    /// another, or if the template uses it without testing for it.
    pub fn from_sample(sample: &impl Data) -> Self {
        Self { graph: sample::describe(sample.as_any()) }
    }

    /// The schema that a JSON Schema describes, or one that [`Schema::to_json`] wrote. `document` is the parsed JSON,
    /// as a [`Value`](crate::Value) or any other data.
    ///
    /// Keywords that say nothing of a value's type are ignored, and a reference to another document stands for any value.
    ///
    /// # Errors
    ///
    /// If `document` is no schema, or refers to a part of itself that is not there.
    pub fn from_json_schema(document: &impl Data) -> Result<Self> {
        read::read(document.as_any()).map(|graph| Self { graph })
    }

    /// Adds the functions of `template`, so that [`Schema::to_json`] tells of them too.
    #[must_use]
    pub fn with_functions(self, template: &Template) -> Self {
        let mut types = Describer::extending(self.graph);
        for (name, signature, callee) in template.functions() {
            let described = if let Callee::Library(entry) = callee { entry.described(&mut types) } else { None };
            if described.is_none() && types.graph.functions.get(name).is_some_and(|known| known.signature == signature)
            {
                continue;
            }
            let function = Function { signature, types: described, notes: Notes::default() };
            types.graph.functions.insert(name.to_owned(), function);
        }
        Self { graph: types.graph }
    }

    /// The schema as JSON Schema, which `precast check --schema` and [`Schema::from_json_schema`] read. What JSON Schema
    /// has no word for, such as methods and functions, is under keywords that start with `x-`.
    pub fn to_json(&self) -> String {
        write::write(&self.graph)
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&format_args!("{}", self.graph.words(self.graph.data))).finish()
    }
}

impl Template {
    /// Every error and warning that `template!` would give for this set and data of this `schema`, in the order of the
    /// source. It renders nothing, and its work is bounded as that of parsing is.
    pub fn diagnose(&self, schema: &Schema, check: Check) -> Vec<Diagnostic> {
        let (set, types) = (self.set(), schema.clone().with_functions(self).graph);
        let examine = || Ok(set.examine(self.name(), &types, check).diagnostics);
        budget::with_stack_to_parse(&set.settings.limits, examine).unwrap_or_else(|it| vec![it.diagnostic().clone()])
    }
}
