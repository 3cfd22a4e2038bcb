//! Sorts the files of one chart into its metadata, defaults, schema, templates, subcharts and other files.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Dependency, Metadata, Record};
use crate::load::{Allowance, File, archive};
use crate::schema::Schema;
use crate::values::{self, Table, YamlFile};
use crate::{Error, ErrorKind, Result};

pub struct Contents {
    /// What findings put before the path of one of its files, such as `web/charts/db/`.
    pub folder: String,
    pub metadata: Metadata,
    pub metadata_file: YamlFile,
    pub defaults_file: YamlFile,
    /// The content of `values.yaml`. All renders share it, so each must copy what it changes.
    pub defaults: Table,
    pub schema: Option<Schema>,
    /// The text of each template by its path, such as `templates/app.yaml`.
    pub templates: BTreeMap<String, String>,
    /// The files that `.Files` holds. They stay in the order of loading, because Helm prints CRDs in that order.
    pub files: Vec<(String, Arc<Vec<u8>>)>,
    pub subcharts: Vec<Contents>,
}

impl Contents {
    /// `folder` is the chart's path for error messages, and is empty or ends in `/`. `depth` counts the charts around
    /// this one, and `root` is what findings put before `folder`.
    pub fn new(files: Vec<File>, root: &str, folder: &str, depth: usize, allowance: &mut Allowance) -> Result<Self> {
        allowance.check_depth(folder, depth)?;
        let find = |path: &str| files.iter().rfind(|file| file.path == path);
        let record = |path| find(path).map(|file| Record::read(format!("{folder}{path}"), &file.bytes)).transpose();
        let Some(description) = record("Chart.yaml")? else { return Err(missing_description(folder)) };
        let metadata = Metadata::new(&description, record("requirements.yaml")?.as_ref())?;
        // Nothing reads the lock files, but Helm refuses malformed ones.
        record("Chart.lock").and(record("requirements.lock"))?;
        let bytes = |path| find(path).map_or(&[][..], |file| &file.bytes);
        let defaults = values::read_file(&format!("{folder}values.yaml"), bytes("values.yaml"))?;
        let [metadata_file, defaults_file] =
            ["Chart.yaml", "values.yaml"].map(|path| YamlFile::new(format!("{root}{folder}{path}"), bytes(path)));

        let (templates, others, subcharts) = Default::default();
        let mut chart = Self {
            folder: format!("{root}{folder}"),
            metadata,
            metadata_file,
            defaults_file,
            defaults,
            schema: None,
            templates,
            files: others,
            subcharts,
        };
        let mut entries: BTreeMap<String, Vec<File>> = BTreeMap::new();
        for File { path, bytes } in files {
            match path.as_str() {
                "Chart.yaml" | "Chart.lock" | "values.yaml" => {}
                "requirements.yaml" | "requirements.lock" if chart.metadata.api_version != "v1" => {}
                "values.schema.json" => chart.schema = Some(Schema::new(format!("{folder}{path}"), text(bytes))),
                _ if path.starts_with("templates/") => _ = chart.templates.insert(path, text(bytes)),
                _ if path.starts_with("charts/") && !path.ends_with(".prov") => {
                    let inner = &path["charts/".len()..];
                    let (entry, path) = inner.split_once('/').unwrap_or((inner, ""));
                    entries.entry(entry.to_owned()).or_default().push(File { path: path.to_owned(), bytes });
                }
                _ => chart.files.push((path, Arc::new(bytes))),
            }
        }
        for (entry, mut files) in entries.into_iter().filter(|(entry, _)| !entry.starts_with(['_', '.'])) {
            let place = format!("{folder}charts/{entry}");
            if entry.ends_with(".tgz") {
                files = archive::read(&place, files[0].bytes.as_slice(), allowance)?;
            }
            chart.subcharts.push(Self::new(files, root, &format!("{place}/"), depth + 1, allowance)?);
        }
        Ok(chart)
    }

    /// The dependencies that `Chart.yaml` lists and `charts/` lacks.
    pub fn missing_dependencies(&self) -> impl Iterator<Item = &Dependency> {
        let is_present = |name: &str| self.subcharts.iter().any(|subchart| subchart.metadata.name == name);
        self.metadata.dependencies.iter().flatten().filter(move |dependency| !is_present(&dependency.name))
    }

    /// The files under `crds/` that hold manifests.
    pub fn crds(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let is_manifest = |path: &str| {
            let extension = path.rsplit_once('.').unwrap_or_default().1;
            ["yaml", "yml", "json"].iter().any(|known| known.eq_ignore_ascii_case(extension))
        };
        let files = self.files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()));
        files.filter(move |(path, _)| path.starts_with("crds/") && is_manifest(path))
    }
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

fn missing_description(folder: &str) -> Error {
    match folder.strip_suffix('/') {
        Some(entry) => Error::new(ErrorKind::Chart, format!("`{entry}` has no Chart.yaml"))
            .with_help("all that is in charts/ must be a chart, unless its name starts with `_` or `.`"),
        None => Error::new(ErrorKind::Chart, "the chart has no Chart.yaml, or its .helmignore hides that file"),
    }
}
