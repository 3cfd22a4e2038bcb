//! Runs a chart's templates.
//!
//! [`sets`] orders the templates and parses them, and [`functions`] has the functions that depend on the render. Each
//! chart's templates share a dot, which holds its values, its [`files`] and the [`capabilities`].

mod capabilities;
mod files;
mod functions;
mod sets;

use std::thread;

pub(crate) use capabilities::Capabilities;
use files::Files;
pub(crate) use functions::{NO_VALUE, Outcome, funcs, run_source, without_no_value};
use precast::{Limits, Value};
use precast_sprig::__chart::{satisfies, with_values_methods};
pub(crate) use sets::{ParsedSets, empty_set, sources};

use crate::chart::{Loaded, Metadata};
use crate::dependencies::{self, Instance, Subcharts};
use crate::manifest::Output;
use crate::trace::{self, Tracer};
use crate::values::{Merger, Table};
use crate::{Error, ErrorKind, Manifest, Release, Rendered, Result, check, schema};

/// Templates get at least this much stack. Helm lets `include` nest 1,000 deep, which an ordinary thread has no room
/// for.
const TEMPLATE_STACK: usize = 64 << 20;

/// More stack for the code that the limit does not count, such as the caller's `lookup`.
const SPARE_STACK: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    First,
    /// The render that traces the fault of the first.
    Again,
}

pub fn render(chart: &Loaded, release: &Release) -> Result<Rendered> {
    on_large_stack(release.limits, |limits| match render_here(chart, release, limits, Pass::First) {
        // Only a trace can say which line of a template wrote the fault. The second render gives the whole error, since
        // random values may make its output differ from the first's.
        Err(error) if error.kind() == ErrorKind::Manifest && !release.traces => {
            let traced = render_here(chart, release, limits, Pass::Again).err();
            Err(traced.filter(|traced| traced.kind() == ErrorKind::Manifest).unwrap_or(error))
        }
        outcome => outcome,
    })
}

/// Runs `work` on a new thread, so that the size of the caller's stack does not matter. It is given the limits that
/// suit that thread.
pub fn on_large_stack<T: Send>(mut limits: Limits, work: impl FnOnce(Limits) -> Result<T> + Send) -> Result<T> {
    limits.stack_bytes = limits.stack_bytes.max(TEMPLATE_STACK);
    let builder = thread::Builder::new().stack_size(limits.stack_bytes.saturating_add(SPARE_STACK));
    thread::scope(|scope| match builder.spawn_scoped(scope, || work(limits)) {
        Ok(running) => running.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)),
        Err(error) => Err(Error::new(ErrorKind::Limit, format!("cannot start the render's thread: {error}"))),
    })
}

fn render_here(chart: &Loaded, release: &Release, limits: Limits, pass: Pass) -> Result<Rendered> {
    let traces = release.traces || pass == Pass::Again;
    let capabilities = Capabilities::new(release)?;
    let shared = [("Release", release.to_value()?), ("Capabilities", capabilities.to_value())];
    check_installable(&chart.contents.metadata, &capabilities.kube_version.to_string())?;

    let mut merger = Merger::default();
    let (root, values) = dependencies::resolve(chart, &release.values.table, Subcharts::Enabled, &mut merger)?;
    if let Some(warn) = release.on_warning.as_ref().filter(|_| pass != Pass::Again) {
        check::values(chart, &release.values, &root, &merger).iter().for_each(|warning| warn(warning));
    }
    if !release.skips_schemas {
        schema::check(&root, &values)?;
    }

    let mut scopes = Vec::new();
    add_scopes(&root, root.name, &values, &shared, &mut scopes);
    let sources = sources(&root);
    let set = chart.sets.get(&sources, limits)?;
    let (set, tracer) = (if traces { set.marked().funcs(trace::funcs::FUNCS) } else { set }, Tracer::default());
    let run = |source: &sets::Source<'_>| {
        let Scope { path, dot } = &scopes[source.chart];
        let template = [("Name", source.name.clone()), ("BasePath", format!("{path}/templates"))];
        dot.insert("Template", with_values_methods(Value::map(template)));
        let (entry, states) = (set.entry(&source.name), (&release.cluster, &tracer, &tracer.marks));
        let traced = tracer.trace(|| entry.with_state(states).render(&with_values_methods(dot.value())));
        let (text, trace) = traced.map_err(|error| Error::in_template(&source.name, error))?;
        let trace = traces.then(|| trace.without_no_value(&text));
        Ok((source.name.clone(), Output { text: without_no_value(text), trace }))
    };
    let outputs = precast::with_limits(limits, || sources.iter().filter(|it| !it.is_partial()).map(run).collect());
    // A template can store the dot in itself or in its values. Emptying the dots breaks such cycles, which would
    // otherwise never be freed.
    scopes.iter().for_each(|scope| scope.dot.entries().for_each(|(key, _)| scope.dot.remove(&key)));
    let outputs: Result<_> = outputs;
    Rendered::new(root.name, outputs?, if release.includes_crds { crds(&root) } else { Vec::new() })
}

fn check_installable(metadata: &Metadata, kube_version: &str) -> Result<()> {
    let Metadata { name, api_version, kube_version: wanted, .. } = metadata;
    if !matches!(api_version.as_str(), "v1" | "v2") {
        let message = format!("in Chart.yaml, `apiVersion` must be `v1` or `v2`, but is `{api_version}`");
        return Err(Error::new(ErrorKind::Chart, message));
    }
    if metadata.is_library() {
        return Err(Error::new(
            ErrorKind::Chart,
            format!("`{name}` is a library chart, which only other charts can use"),
        ));
    }
    if !wanted.is_empty() && !satisfies(kube_version, wanted) {
        let message = format!("`{name}` needs Kubernetes `{wanted}`, but the release is for {kube_version}");
        return Err(Error::new(ErrorKind::Release, message).with_help("set the version with `--kube-version`"));
    }
    Ok(())
}

/// What the templates of one chart see.
struct Scope {
    path: String,
    dot: Table,
}

/// Adds the scopes of `chart` and its subcharts in the order of [`Instance::walk`], and returns the dot of `chart`.
fn add_scopes(
    chart: &Instance<'_>,
    path: &str,
    values: &Table,
    shared: &[(&str, Value)],
    scopes: &mut Vec<Scope>,
) -> Value {
    let (contents, subcharts) = (chart.contents, Table::default());
    let own = [
        ("Chart", contents.metadata.to_value(chart.name, scopes.is_empty(), &chart.dependencies)),
        ("Files", Files::value(contents.files.iter().map(|(path, bytes)| (path, bytes)))),
        ("Subcharts", subcharts.value()),
        ("Values", with_values_methods(values.value())),
    ];
    // A map keeps the entries that it was made with until it is dropped. These are inserted afterwards, so that
    // removing them at the end of the render frees them.
    let dot = Table::default();
    shared.iter().cloned().chain(own).for_each(|(key, value)| dot.insert(key, value));
    scopes.push(Scope { path: path.to_owned(), dot: dot.clone() });
    for subchart in &chart.subcharts {
        // Helm looks the name up as a path, so a subchart with a dot in its name finds no values.
        let inner = values.at(subchart.name).as_ref().and_then(Table::of).unwrap_or_default();
        subcharts.insert(subchart.name, add_scopes(subchart, &subchart.path_in(path), &inner, shared, scopes));
    }
    dot.value()
}

fn crds(root: &Instance<'_>) -> Vec<Manifest> {
    let mut crds = Vec::new();
    root.walk(root.name, &mut |chart, path| {
        crds.extend(chart.contents.crds().map(|(file, bytes)| Manifest::crd(format!("{path}/{file}"), bytes)));
    });
    crds
}
