//! What `Chart.yaml` says.

use std::collections::{BTreeMap, BTreeSet};

use precast::{Any, Kind, Value};
use precast_sprig::__chart::{is_printable, is_version, nil_string_map};

use super::Record;
use crate::Result;

/// The text fields that only templates read: the name in the file, and that in `.Chart`.
const TEXTS: [(&str, &str); 6] = [
    ("appVersion", "AppVersion"),
    ("condition", "Condition"),
    ("description", "Description"),
    ("home", "Home"),
    ("icon", "Icon"),
    ("tags", "Tags"),
];

const MAINTAINER_TEXTS: [(&str, &str); 3] = [("email", "Email"), ("name", "Name"), ("url", "URL")];

type Texts = Vec<(&'static str, String)>;

pub struct Metadata {
    pub api_version: String,
    pub name: String,
    pub version: String,
    pub kube_version: String,
    /// This is `None` if the field is absent, which Helm treats differently from an empty list.
    pub dependencies: Option<Vec<Dependency>>,
    chart_type: String,
    deprecated: bool,
    texts: Texts,
    keywords: Vec<String>,
    sources: Vec<String>,
    maintainers: Vec<Texts>,
    annotations: Option<BTreeMap<String, String>>,
}

pub struct Dependency {
    pub name: String,
    /// A constraint, such as `^1.2`.
    pub version: String,
    pub alias: String,
    condition: String,
    pub tags: Vec<String>,
    pub imports: Vec<Import>,
    repository: String,
}

/// An entry of `import-values`, which copies the map at the path `child` in the subchart's values to the path `parent`
/// in the parent's. A `parent` of `.` is the top level.
pub struct Import {
    pub child: String,
    pub parent: String,
}

impl Metadata {
    pub fn new(chart: &Record, requirements: Option<&Record>) -> Result<Self> {
        let listing = requirements.into_iter().chain([chart]).find(|record| record.has("dependencies"));
        let maintainers = chart.records("maintainers")?;
        let metadata = Self {
            api_version: Some(chart.text("apiVersion")?).filter(|it| !it.is_empty()).unwrap_or_else(|| "v1".into()),
            name: line(chart, "name")?,
            version: chart.text("version")?,
            kube_version: line(chart, "kubeVersion")?,
            dependencies: listing.map(|listing| Dependency::all(listing, chart)).transpose()?,
            chart_type: chart.text("type")?,
            deprecated: chart.flag("deprecated")?,
            texts: named_lines(chart, &TEXTS)?,
            keywords: lines(chart, "keywords")?,
            sources: lines(chart, "sources")?,
            maintainers: maintainers.iter().map(|it| named_lines(it, &MAINTAINER_TEXTS)).collect::<Result<_>>()?,
            annotations: chart.has("annotations").then(|| chart.record("annotations")?.text_entries()).transpose()?,
        };
        metadata.problem().map_or(Ok(metadata), |problem| Err(chart.error(problem)))
    }

    fn problem(&self) -> Option<String> {
        let Self { name, version, chart_type, .. } = self;
        Some(match () {
            () if name.is_empty() => "`name` is required".to_owned(),
            () if name.contains(['/', '\\']) || name == "." || name == ".." => format!("the name `{name}` is a path"),
            () if version.is_empty() => "`version` is required".to_owned(),
            () if !is_version(version) => format!("`{version}` is no version, as 1.2.3 would be"),
            () if !matches!(chart_type.as_str(), "" | "application" | "library") => {
                format!("`type` must be `application` or `library`, but is `{chart_type}`")
            }
            () => return None,
        })
    }

    pub fn is_library(&self) -> bool {
        self.chart_type == "library"
    }

    /// The value of `.Chart`. `name` may be an alias, and `dependencies` are those that are enabled.
    pub fn to_value(&self, name: &str, is_root: bool, dependencies: &[&Dependency]) -> Value {
        let fields = [
            ("APIVersion", (&self.api_version).into()),
            ("Annotations", self.annotations.clone().map_or_else(nil_string_map, Value::new)),
            ("Dependencies", Value::list(dependencies.iter().map(|dependency| dependency.to_value()))),
            ("Deprecated", self.deprecated.into()),
            ("IsRoot", is_root.into()),
            ("Keywords", Value::list(&self.keywords)),
            ("KubeVersion", (&self.kube_version).into()),
            ("Maintainers", Value::list(self.maintainers.iter().map(|texts| Value::map(entries(texts))))),
            ("Name", name.into()),
            ("Sources", Value::list(&self.sources)),
            ("Type", (&self.chart_type).into()),
            ("Version", (&self.version).into()),
        ];
        Value::map(entries(&self.texts).chain(fields))
    }
}

impl Dependency {
    /// As in Helm, each entry of `requirements.yaml` keeps the other fields of the one at its position in `chart`.
    fn all(listing: &Record, chart: &Record) -> Result<Vec<Self>> {
        let mut earlier = chart.records("dependencies")?.into_iter();
        let records = listing.records("dependencies")?.into_iter().map(|record| record.over(earlier.next()));
        let all: Vec<Self> = records.map(|record| Self::new(&record)).collect::<Result<_>>()?;
        let mut seen = BTreeSet::new();
        match all.iter().map(Self::local_name).find(|&name| !seen.insert(name)) {
            Some(name) => Err(listing.error(format_args!("two dependencies have the name or alias `{name}`"))),
            None => Ok(all),
        }
    }

    fn new(record: &Record) -> Result<Self> {
        let alias = record.text("alias")?;
        if !alias.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')) {
            return Err(record.error(format_args!("the alias `{alias}` may hold only letters, digits, `-` and `_`")));
        }
        record.flag("enabled")?;
        Ok(Self {
            name: line(record, "name")?,
            version: line(record, "version")?,
            alias,
            condition: line(record, "condition")?,
            tags: lines(record, "tags")?,
            imports: record.list("import-values")?.iter().filter_map(Import::new).collect(),
            repository: line(record, "repository")?,
        })
    }

    /// What the subchart is called in its parent.
    pub fn local_name(&self) -> &str {
        if self.alias.is_empty() { &self.name } else { &self.alias }
    }

    /// The paths that `condition` lists. As in Helm, a space after a comma is part of the next path.
    pub fn conditions(&self) -> impl Iterator<Item = &str> {
        self.condition.trim().split(',').filter(|path| !path.is_empty())
    }

    fn to_value(&self) -> Value {
        let import = |Import { child, parent }: &Import| {
            Value::new(BTreeMap::from([("child", child), ("parent", parent)].map(|(key, path)| (key, path.clone()))))
        };
        Value::map([
            ("Alias", Value::from(&self.alias)),
            ("Condition", (&self.condition).into()),
            ("Enabled", true.into()),
            ("ImportValues", Value::list(self.imports.iter().map(import))),
            ("Name", self.local_name().into()),
            ("Repository", (&self.repository).into()),
            ("Tags", Value::list(&self.tags)),
            ("Version", (&self.version).into()),
        ])
    }
}

impl Import {
    fn new(entry: &Any<'_>) -> Option<Self> {
        let path = |key| entry.get(key).filter(|it| it.kind() != Kind::Nil).map_or("<nil>".into(), |it| it.to_string());
        match entry.as_str() {
            Some(name) => Some(Self { child: format!("exports.{name}"), parent: ".".to_owned() }),
            None => (entry.kind() == Kind::Map).then(|| Self { child: path("child"), parent: path("parent") }),
        }
    }
}

/// Cleans a text field as Helm does: each white space character becomes a space, and unprintable ones are dropped.
fn one_line(text: &str) -> String {
    text.chars().map(|it| if it.is_whitespace() { ' ' } else { it }).filter(|&it| is_printable(it)).collect()
}

fn line(record: &Record, field: &str) -> Result<String> {
    Ok(one_line(&record.text(field)?))
}

fn lines(record: &Record, field: &str) -> Result<Vec<String>> {
    Ok(record.texts(field)?.iter().map(|text| one_line(text)).collect())
}

fn named_lines(record: &Record, fields: &[(&str, &'static str)]) -> Result<Texts> {
    fields.iter().map(|&(field, name)| Ok((name, line(record, field)?))).collect()
}

fn entries(texts: &Texts) -> impl Iterator<Item = (&'static str, Value)> {
    texts.iter().map(|(name, text)| (*name, text.into()))
}
