//! `precast chart`, which takes the arguments of `helm template`.
//!
//! [`values`] has the flags that give values, and [`other_flags`] those that precast refuses or ignores. [`syntax`]
//! reads flags as Helm does, and [`folder`] writes `--output-dir`.

mod folder;
mod other_flags;
mod syntax;
mod values;

use std::mem;
use std::path::{Path, PathBuf};

use clap::Args;
use other_flags::OtherFlags;
use precast::Template;
use precast_helm::{Chart, Loader, Manifest, Release};
use syntax::List;
pub use values::ValueFlags;

use crate::failure::{Failure, Outcome, show};
use crate::output;

/// The width to which `--trace` pads a line of output.
const TRACE_COLUMN: usize = 72;

#[derive(Args)]
#[command(args_override_self = true, override_usage = "precast chart [NAME] CHART [FLAGS]", mut_args = syntax::as_in_helm)]
pub struct ChartCommand {
    /// The release's name [default: release-name], and the chart's folder or .tgz file
    #[arg(value_name = "[NAME] CHART", required = true)]
    operands: Vec<String>,
    #[command(flatten)]
    values: ValueFlags,
    /// The release's namespace [default: $HELM_NAMESPACE, or else default]
    #[arg(short, long)]
    namespace: Option<String>,
    /// A template that gives the release's name
    #[arg(long, value_name = "TEMPLATE")]
    name_template: Option<String>,
    /// Use the default name, as `helm template` does for this flag
    #[arg(short, long, hide = true)]
    generate_name: bool,
    /// Set .Release.IsUpgrade in place of .Release.IsInstall
    #[arg(long)]
    is_upgrade: bool,
    /// The version of Kubernetes in .Capabilities [default: v1.37.0]
    #[arg(long, value_name = "VERSION")]
    kube_version: Option<String>,
    /// More entries for .Capabilities.APIVersions, separated by commas
    #[arg(short, long, value_name = "VERSIONS")]
    api_versions: Vec<List>,
    /// Leave the values unchecked by values.schema.json
    #[arg(long)]
    skip_schema_validation: bool,
    /// Print the files under crds/ too
    #[arg(long)]
    include_crds: bool,
    /// Leave out the hooks
    #[arg(long)]
    no_hooks: bool,
    /// Leave out the hooks that are tests
    #[arg(long)]
    skip_tests: bool,
    /// Print only the manifests from the templates that match, such as 'templates/*.yaml'
    #[arg(short, long, value_name = "PATTERN", conflicts_with = "output_dir")]
    show_only: Vec<String>,
    /// Write each template's manifests to a file under this folder
    #[arg(long, value_name = "FOLDER")]
    output_dir: Option<PathBuf>,
    /// Put the files of --output-dir in a folder named after the release
    #[arg(long)]
    release_name: bool,
    /// If a document is no manifest, print all the output before the error
    #[arg(long)]
    debug: bool,
    /// Print the template line that wrote each line beside it
    #[arg(long, conflicts_with_all = ["output_dir", "show_only"])]
    trace: bool,
    /// Let links in the chart's folder lead outside it, as Helm does
    #[arg(long)]
    follow_outside_links: bool,
    #[command(flatten)]
    other_flags: OtherFlags,
}

impl ChartCommand {
    pub fn run(self) -> Outcome<()> {
        self.other_flags.check()?;
        let (name, path) = self.name_and_path()?;
        let chart = self.load(path)?;
        let mut rendered = chart.render(&self.release(&name)?).inspect_err(|error| {
            if let Some(broken) = error.output().filter(|_| self.debug) {
                _ = output::to_stdout(|stdout| stdout.write_all(broken.as_bytes()));
            }
        })?;
        // The process is about to end, and freeing a large chart would take a tenth of its time.
        mem::forget(chart);
        rendered.retain(|manifest| match manifest.hook_events() {
            [] => true,
            events => !(self.no_hooks || (self.skip_tests && events.contains(&"test"))),
        });
        let text = match self.output_dir.as_ref().filter(|folder| !folder.as_os_str().is_empty()) {
            Some(folder) if self.release_name => folder::write(&folder.join(name), &rendered)?,
            Some(folder) => folder::write(folder, &rendered)?,
            None if self.trace => rendered.manifests().iter().map(traced).collect(),
            None if self.show_only.is_empty() => rendered.to_string(),
            None => rendered.show_only(&self.show_only)?,
        };
        output::to_stdout(|stdout| stdout.write_all(text.as_bytes()))
    }

    fn name_and_path(&self) -> Outcome<(String, &str)> {
        match (self.operands.as_slice(), self.name_template.as_deref().filter(|template| !template.is_empty())) {
            ([path], None) => Ok(("release-name".to_owned(), path)),
            ([path], Some(template)) => Ok((
                Template::new("name-template").funcs(precast_sprig::helm::FUNCS).parse(template)?.render(&())?,
                path,
            )),
            ([name, path], None) if !self.generate_name => Ok((name.clone(), path)),
            ([_, _], _) => Err(Failure::new("a release that has a name takes no --name-template or --generate-name")),
            _ => Err(Failure::new("give at most two operands: the release's name, and the chart")),
        }
    }

    fn load(&self, path: &str) -> Outcome<Chart> {
        if !Path::new(path).exists() {
            return Err(Failure::new(format!(
                "there is no folder or file `{path}`\n\
                 help: precast never reaches a repository or registry; fetch a remote chart with `helm pull`"
            )));
        }
        Ok(Loader::new().follow_outside_links(self.follow_outside_links).load(path)?)
    }

    fn release(&self, name: &str) -> Outcome<Release> {
        let mut release = Release::new(name)
            .values(self.values.read()?)
            .upgrade(self.is_upgrade)
            .api_versions(List::items(&self.api_versions))
            .include_crds(self.include_crds)
            .trace(self.trace)
            .on_warning(show)
            .skip_schema_validation(self.skip_schema_validation);
        let namespace = self.namespace.clone().or_else(|| std::env::var("HELM_NAMESPACE").ok());
        release = namespace.into_iter().filter(|it| !it.is_empty()).fold(release, Release::namespace);
        Ok(self.kube_version.iter().filter(|it| !it.is_empty()).fold(release, Release::kube_version))
    }
}

/// `manifest` with the origin of each line in a column on its right.
fn traced(manifest: &Manifest) -> String {
    let mut text = format!("---\n# Source: {}\n", manifest.source());
    for (number, line) in (1..).zip(manifest.text().lines()) {
        text += &match manifest.origin(number) {
            Some(origin) => format!("{line:TRACE_COLUMN$} | {origin}\n"),
            None => format!("{line}\n"),
        };
    }
    text
}
