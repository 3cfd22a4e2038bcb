//! The heart of an operator: it embeds a chart, and renders it for each of its tenants at once.

use std::thread;

use precast_helm::{Chart, Limits, Lookup, Release, Rendered, Result, Values};
use serde::Serialize;
use serde_json::json;

/// What a tenant asks for, as a custom resource would hold it.
#[derive(Serialize)]
struct Spec {
    replicas: u32,
}

fn main() -> Result<()> {
    let chart = Chart::from_files([
        ("Chart.yaml", include_str!("cache/Chart.yaml")),
        ("values.yaml", include_str!("cache/values.yaml")),
        ("templates/cache.yaml", include_str!("cache/templates/cache.yaml")),
    ])?;
    let tenants = [("shop", Spec { replicas: 3 }), ("blog", Spec { replicas: 1 })];

    thread::scope(|scope| {
        let renders = tenants.each_ref().map(|(tenant, spec)| scope.spawn(|| render(&chart, tenant, spec)));
        for render in renders {
            for manifest in render.join().expect("a render does not panic")?.manifests() {
                println!("--- # {} {}, from {}", manifest.kind(), manifest.name(), manifest.source());
                println!("{}", manifest.text().trim_end());
            }
        }
        Ok(())
    })
}

fn render(chart: &Chart, tenant: &str, spec: &Spec) -> Result<Rendered> {
    let mut limits = Limits::default();
    (limits.steps, limits.bytes) = (Some(1_000_000), Some(64 << 20));
    let release = Release::new(format!("{tenant}-cache"))
        .namespace(tenant)
        .values(Values::new().merge(spec)?)
        .limits(limits)
        .lookup(|lookup| Ok(find_in_cluster(lookup)));
    chart.render(&release)
}

/// Stands for a request to the API server. Only the shop has been installed before.
fn find_in_cluster(lookup: &Lookup<'_>) -> Option<serde_json::Value> {
    (lookup.kind == "Secret" && lookup.namespace == "shop").then(|| json!({"data": {"password": "aHVudGVyMg=="}}))
}
