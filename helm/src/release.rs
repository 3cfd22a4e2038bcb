//! What one render depends on, apart from the chart.

use std::fmt;
use std::sync::Arc;

use precast::{Limits, Value};
use serde::Serialize;

use crate::values::Table;
use crate::values::json::{self, Numbers};
use crate::{Diagnostic, Error, ErrorKind, Result, Values};

/// Kubernetes allows 63 characters in many names, and Helm leaves ten of them to the chart.
const LONGEST_NAME: usize = 53;

type Failure = Box<dyn std::error::Error + Send + Sync>;

type Find = dyn Fn(&Lookup<'_>) -> Result<Option<Value>, Failure> + Send + Sync;

type Warn = dyn Fn(&Diagnostic) + Send + Sync;

/// The closure that answers `lookup`, if the release has one.
#[derive(Clone)]
pub struct Cluster(pub Option<Arc<Find>>);

/// A release of a chart: its name and values, and what it is told of the cluster.
///
/// ```
/// use precast_helm::{Release, Values};
///
/// let release = Release::new("shop")
///     .namespace("prod")
///     .values(Values::new().set("replicas=3")?)
///     .kube_version("1.31.2")
///     .api_versions(["monitoring.coreos.com/v1"]);
/// # Ok::<(), precast_helm::Error>(())
/// ```
#[derive(Clone)]
pub struct Release {
    name: String,
    namespace: String,
    is_upgrade: bool,
    revision: u32,
    pub(crate) values: Values,
    pub(crate) kube_version: Option<String>,
    pub(crate) api_versions: Vec<String>,
    pub(crate) includes_crds: bool,
    pub(crate) skips_schemas: bool,
    pub(crate) limits: Limits,
    pub(crate) cluster: Cluster,
    pub(crate) traces: bool,
    pub(crate) on_warning: Option<Arc<Warn>>,
}

/// The arguments of a template's call of `lookup`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lookup<'a> {
    /// A group and version, such as `v1` or `apps/v1`.
    pub api_version: &'a str,
    /// A kind, such as `Secret`.
    pub kind: &'a str,
    /// This is empty for every namespace, and for a kind that has none.
    pub namespace: &'a str,
    /// This is empty if the template wants a list, with the objects under `items`.
    pub name: &'a str,
}

impl Release {
    /// A first install under `name` in the namespace `default`, with the chart's own values.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            namespace: "default".to_owned(),
            is_upgrade: false,
            revision: 1,
            values: Values::new(),
            kube_version: None,
            api_versions: Vec::new(),
            includes_crds: false,
            skips_schemas: false,
            limits: Limits::DEFAULT,
            cluster: Cluster(None),
            traces: false,
            on_warning: None,
        }
    }

    /// Sets `.Release.Namespace`.
    #[must_use]
    pub fn namespace(self, namespace: impl Into<String>) -> Self {
        Self { namespace: namespace.into(), ..self }
    }

    /// Sets `.Release.IsUpgrade`, and `.Release.IsInstall` to its opposite.
    #[must_use]
    pub fn upgrade(self, is_upgrade: bool) -> Self {
        Self { is_upgrade, ..self }
    }

    /// Sets `.Release.Revision`, which is 1 otherwise.
    #[must_use]
    pub fn revision(self, revision: u32) -> Self {
        Self { revision, ..self }
    }

    /// Sets the user's values.
    #[must_use]
    pub fn values(self, values: Values) -> Self {
        Self { values, ..self }
    }

    /// Sets `.Capabilities.KubeVersion`, which is `v1.37.0` otherwise.
    #[must_use]
    pub fn kube_version(self, version: impl Into<String>) -> Self {
        Self { kube_version: Some(version.into()), ..self }
    }

    /// Adds to `.Capabilities.APIVersions`, which starts with the groups that are built into Kubernetes.
    #[must_use]
    pub fn api_versions(mut self, versions: impl IntoIterator<Item: Into<String>>) -> Self {
        self.api_versions.extend(versions.into_iter().map(Into::into));
        self
    }

    /// Puts the files under `crds/` before the other manifests.
    #[must_use]
    pub fn include_crds(self, includes_crds: bool) -> Self {
        Self { includes_crds, ..self }
    }

    /// Leaves the values unchecked by any `values.schema.json`.
    #[must_use]
    pub fn skip_schema_validation(self, skips_schemas: bool) -> Self {
        Self { skips_schemas, ..self }
    }

    /// Records the [`Origin`](crate::Origin) of every line of the manifests, which makes the render slower.
    #[must_use]
    pub fn trace(self, traces: bool) -> Self {
        Self { traces, ..self }
    }

    /// Gives `warn` each finding of [`Chart::check_values`](crate::Chart::check_values) before the templates run, so
    /// also if they fail. Without it a render does not look for any.
    #[must_use]
    pub fn on_warning(self, warn: impl Fn(&Diagnostic) + Send + Sync + 'static) -> Self {
        Self { on_warning: Some(Arc::new(warn)), ..self }
    }

    /// Sets the bounds on the templates. All the templates of a render share one budget of steps and bytes.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Answers the templates' calls of `lookup`, which find nothing otherwise.
    ///
    /// `find` gives the object, or `None` if there is none. An error stops the render. It is called on the render's own
    /// thread, where it may block. If a document turns out to be no manifest, the templates run a second time to trace
    /// it, and so ask again.
    #[must_use]
    pub fn lookup<T: Serialize>(
        self,
        find: impl Fn(&Lookup<'_>) -> Result<Option<T>, Box<dyn std::error::Error + Send + Sync>> + Send + Sync + 'static,
    ) -> Self {
        let cluster = move |lookup: &Lookup<'_>| {
            let Some(object) = find(lookup)? else { return Ok(None) };
            let object = json::serialized(&object, Numbers::Integers)?;
            Ok(Some(Table::of(&object).ok_or("the answer to `lookup` must be a map")?.value()))
        };
        Self { cluster: Cluster(Some(Arc::new(cluster))), ..self }
    }

    /// The value of `.Release`, or an error if Helm does not allow the release's name.
    pub(crate) fn to_value(&self) -> Result<Value> {
        let is_label = |label: &str| {
            let is_allowed = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-';
            !label.is_empty() && label.bytes().all(is_allowed) && !label.starts_with('-') && !label.ends_with('-')
        };
        if self.name.len() > LONGEST_NAME || !self.name.split('.').all(is_label) {
            let help =
                format!("use at most {LONGEST_NAME} lower-case letters and digits, with `-` or `.` between them");
            return Err(
                Error::new(ErrorKind::Release, format!("`{}` cannot name a release", self.name)).with_help(&help)
            );
        }
        Ok(Value::map([
            ("IsInstall", Value::from(!self.is_upgrade)),
            ("IsUpgrade", self.is_upgrade.into()),
            ("Name", (&self.name).into()),
            ("Namespace", (&self.namespace).into()),
            ("Revision", (self.revision as isize).into()),
            ("Service", "Helm".into()),
        ]))
    }
}

impl fmt::Debug for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Release").field("name", &self.name).field("namespace", &self.namespace).finish_non_exhaustive()
    }
}
