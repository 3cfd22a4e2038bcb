//! `.Capabilities`: what a template is told of the cluster and of Helm.

use std::fmt;

use precast::{Data, Value};

use crate::{Error, ErrorKind, Release, Result};

/// The version of Kubernetes that Helm 4.3.1 was built for.
const KUBE_VERSION: &str = "v1.37.0";

const HELM_VERSION: HelmVersion = HelmVersion {
    version: "v4.3.1",
    commit: "c0d08d0d6d9424d4a14febb5e8a3e51b0dd00dff",
    tree_state: "clean",
    go: "go1.27.2",
    kube_client: "v1.37",
};

/// The API groups of that version besides the core group, with their versions, in the order that Helm lists them.
const API_GROUPS: &[(&str, &[&str])] = &[
    ("admissionregistration.k8s.io", &["v1", "v1alpha1", "v1beta1"]),
    ("internal.apiserver.k8s.io", &["v1alpha1"]),
    ("apps", &["v1", "v1beta1", "v1beta2"]),
    ("authentication.k8s.io", &["v1", "v1alpha1", "v1beta1"]),
    ("authorization.k8s.io", &["v1", "v1beta1"]),
    ("autoscaling", &["v1", "v2"]),
    ("batch", &["v1", "v1beta1"]),
    ("certificates.k8s.io", &["v1", "v1beta1", "v1alpha1"]),
    ("coordination.k8s.io", &["v1alpha2", "v1beta1", "v1"]),
    ("discovery.k8s.io", &["v1", "v1beta1"]),
    ("events.k8s.io", &["v1", "v1beta1"]),
    ("extensions", &["v1beta1"]),
    ("flowcontrol.apiserver.k8s.io", &["v1", "v1beta1", "v1beta2", "v1beta3"]),
    ("lifecycle.k8s.io", &["v1alpha1"]),
    ("networking.k8s.io", &["v1", "v1beta1"]),
    ("node.k8s.io", &["v1", "v1alpha1", "v1beta1"]),
    ("policy", &["v1", "v1beta1"]),
    ("rbac.authorization.k8s.io", &["v1", "v1beta1", "v1alpha1"]),
    ("resource.k8s.io", &["v1", "v1beta2", "v1beta1", "v1alpha3"]),
    ("scheduling.k8s.io", &["v1alpha3", "v1beta1", "v1"]),
    ("storage.k8s.io", &["v1beta1", "v1", "v1alpha1"]),
    ("storagemigration.k8s.io", &["v1", "v1beta1"]),
    ("apiextensions.k8s.io", &["v1beta1", "v1"]),
];

#[derive(Clone, Data)]
#[data(rename = "common.Capabilities")]
pub struct Capabilities {
    #[data(rename = "KubeVersion")]
    pub kube_version: KubeVersion,
    #[data(rename = "APIVersions")]
    api_versions: ApiVersions,
    #[data(rename = "HelmVersion")]
    helm_version: HelmVersion,
}

impl Capabilities {
    pub fn new(release: &Release) -> Result<Self> {
        let version = release.kube_version.as_deref().unwrap_or(KUBE_VERSION);
        let kube_version = KubeVersion::parse(version).ok_or_else(|| {
            Error::new(ErrorKind::Release, format!("`{version}` is no version of Kubernetes, as 1.31.2 would be"))
        })?;
        let built_in = API_GROUPS.iter().flat_map(|(group, all)| all.iter().map(move |it| format!("{group}/{it}")));
        let all = ["v1".to_owned()].into_iter().chain(built_in).chain(release.api_versions.iter().cloned());
        Ok(Self { kube_version, api_versions: ApiVersions(all.collect()), helm_version: HELM_VERSION })
    }
}

#[precast::methods]
impl Capabilities {
    /// A copy behind a pointer, which is the Go type of both `.Capabilities` and its method `Copy`.
    #[func(rename = "Copy")]
    pub fn to_value(&self) -> Value {
        Value::new(Some(self.clone()))
    }
}

#[derive(Clone, Data)]
#[data(rename = "common.VersionSet")]
struct ApiVersions(Vec<String>);

#[precast::methods]
impl ApiVersions {
    #[func(rename = "Has")]
    fn has(&self, version: &str) -> bool {
        self.0.iter().any(|known| known == version)
    }
}

#[derive(Clone, Data)]
#[data(rename = "common.KubeVersion", display)]
pub struct KubeVersion {
    /// As given, with any suffix such as `-gke.100`.
    #[data(rename = "Version")]
    version: String,
    #[data(rename = "Major")]
    major: String,
    #[data(rename = "Minor")]
    minor: String,
    /// The version without its suffix, such as `v1.31.2`.
    #[data(skip)]
    plain: String,
}

impl KubeVersion {
    /// Accepts two or more numbers with dots between them, and then any suffix.
    fn parse(text: &str) -> Option<Self> {
        let unmarked = text.trim_start().strip_prefix('v').unwrap_or(text.trim_start());
        let dotted = unmarked.split(|it: char| it != '.' && !it.is_ascii_digit()).next()?;
        let numbers = dotted.split('.').take_while(|digits| !digits.is_empty());
        let numbers =
            numbers.map(|digits| Some(digits.parse::<u64>().ok()?.to_string())).collect::<Option<Vec<_>>>()?;
        let [major, minor, ..] = numbers.as_slice() else { return None };
        let version = if text.starts_with('v') { text.to_owned() } else { format!("v{text}") };
        let plain = format!("v{}", numbers.join("."));
        let has_leading_zero = !dotted.starts_with(&format!("{major}."));
        (!has_leading_zero).then(|| Self { version, major: major.clone(), minor: minor.clone(), plain })
    }
}

#[precast::methods]
impl KubeVersion {
    #[func(rename = "GitVersion")]
    fn git_version(&self) -> &str {
        &self.version
    }

    #[func(rename = "String")]
    fn string(&self) -> &str {
        &self.plain
    }
}

impl fmt::Display for KubeVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

/// `.Capabilities.HelmVersion`. In Helm its fields have other names in JSON and YAML than in templates, so here the
/// fields have the former and methods supply the latter.
#[derive(Clone, Copy, Data)]
#[data(rename = "version.BuildInfo")]
struct HelmVersion {
    #[data(rename = "version")]
    version: &'static str,
    #[data(rename = "git_commit")]
    commit: &'static str,
    #[data(rename = "git_tree_state")]
    tree_state: &'static str,
    #[data(rename = "go_version")]
    go: &'static str,
    #[data(rename = "kube_client_version")]
    kube_client: &'static str,
}

#[precast::methods]
impl HelmVersion {
    #[func(rename = "Version")]
    fn version(&self) -> &str {
        self.version
    }

    #[func(rename = "GitCommit")]
    fn git_commit(&self) -> &str {
        self.commit
    }

    #[func(rename = "GitTreeState")]
    fn git_tree_state(&self) -> &str {
        self.tree_state
    }

    #[func(rename = "GoVersion")]
    fn go_version(&self) -> &str {
        self.go
    }

    #[func(rename = "KubeClientVersion")]
    fn kube_client_version(&self) -> &str {
        self.kube_client
    }
}
