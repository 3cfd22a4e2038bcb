//! Finds a chart's mistakes without rendering it.
//!
//! The analysis is that of every template. It is given the types of [`objects`], with those that [`types`] makes of the
//! values, and itself reports wrong types and members. A chart's values are open, so it cannot judge their names. That is
//! done here, from its table of reads:
//!
//! - [`tree`] lists the charts, and finds where a value is written.
//! - [`survey`] runs the analysis from each template, and [`paths`] tells which value each read is of.
//! - [`reads`] judges the names that the templates read, allowing for the [`mentions`] of others.
//! - [`usage`] gathers all that is read, by which [`given`] judges the values that are given.

mod given;
mod mentions;
mod objects;
mod paths;
mod reads;
mod survey;
mod tree;
mod types;
mod usage;

use precast::{Diagnostic, Limits};
use precast_parser::Set;

pub use self::survey::{Entry, Start, Survey};
use self::tree::Tree;
use crate::chart::Loaded;
use crate::dependencies::Instance;
use crate::render::on_large_stack;
use crate::values::Merger;
use crate::{Chart, Result, Values};

impl Chart {
    /// The mistakes in every branch of every template, also in subcharts that are switched off, and then those of
    /// [`Chart::check_values`]. It renders nothing.
    ///
    /// ```
    /// use precast_helm::{Chart, Values};
    ///
    /// let chart = Chart::from_files([
    ///     ("Chart.yaml", "{apiVersion: v2, name: web, version: 1.0.0}"),
    ///     ("values.yaml", "core: {replicas: 1}"),
    ///     ("templates/app.yaml", "{{ with .Values.core }}replicas: {{ .replcas }}{{ end }}"),
    /// ])?;
    /// let found = chart.check(&Values::new())?;
    /// assert_eq!((found[0].code(), found[0].file(), found[0].line()), ("misspelt-value", Some("templates/app.yaml"), 1));
    /// assert_eq!(found[0].help(), Some("did you mean `replicas`?"));
    /// # Ok::<(), precast_helm::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `values` cannot be merged with the chart's. A template that does not parse is a finding, and no error.
    pub fn check(&self, values: &Values) -> Result<Vec<Diagnostic>> {
        self.with_tree(values, |tree| {
            let survey = Survey::new(tree, false);
            [reads::findings(tree, &survey), given::findings(tree, || &survey)].concat()
        })
    }

    /// The mistakes in a user's `values`: keys that no template reads and that nearly match one that is read, and values
    /// that conflict with the chart's, such as a string in place of a map. A render checks them against the schema.
    ///
    /// # Errors
    ///
    /// As for [`Chart::check`].
    pub fn check_values(&self, values: &Values) -> Result<Vec<Diagnostic>> {
        self.with_tree(values, |tree| given::findings(tree, || Survey::new(tree, false)))
    }

    /// The keys of the top chart's `values.yaml` and of `values` that no template reads.
    ///
    /// # Errors
    ///
    /// As for [`Chart::check`].
    pub fn unused_values(&self, values: &Values) -> Result<Vec<Diagnostic>> {
        self.with_tree(values, |tree| given::unused(tree, &Survey::new(tree, false)))
    }

    /// For an editor: the findings of [`Chart::check`] for the chart's own values, and all that they were drawn from. Each
    /// value's type has its comment, default and line.
    #[doc(hidden)]
    pub fn survey(&self) -> Result<(Vec<Diagnostic>, Survey)> {
        self.with_tree(&Values::new(), |tree| {
            let survey = Survey::new(tree, true);
            ([reads::findings(tree, &survey), given::findings(tree, || &survey)].concat(), survey)
        })
    }

    /// For an editor: the findings from a few `starts`, once the templates of `survey` have been edited into `set`.
    #[doc(hidden)]
    pub fn review(&self, survey: &mut Survey, set: Set, starts: Vec<Start>) -> Result<Vec<Diagnostic>> {
        self.with_tree(&Values::new(), |tree| {
            survey.run_again(set, starts);
            reads::findings(tree, survey)
        })
    }

    fn with_tree<T: Send>(&self, values: &Values, work: impl FnOnce(&Tree<'_>) -> T + Send) -> Result<T> {
        on_large_stack(Limits::DEFAULT, |_| Tree::with(&self.0, values, work))
    }
}

/// The findings of [`Chart::check_values`] for a render, which has made `root` with `merger`.
pub(crate) fn values(chart: &Loaded, values: &Values, root: &Instance<'_>, merger: &Merger) -> Vec<Diagnostic> {
    // Most values give no cause for suspicion, and their render should not pay for merging them again.
    if merger.conflicts.is_empty() && !given::has_suspect(root, values) {
        return Vec::new();
    }
    Tree::with(chart, values, |tree| given::findings(tree, || Survey::new(tree, false))).unwrap_or_default()
}
