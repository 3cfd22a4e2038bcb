#[derive(precast::Data, Default)]
struct Release {
    name: String,
    namespace: String,
    revision: u32,
    service_account_name: String,
    image_pull_policy: String,
    termination_grace_period_seconds: u32,
    priority_class_name: String,
    host_network: bool,
    replica_count: u32,
    liveness_probe_path: String,
    readiness_probe_path: String,
    external_traffic_policy: String,
}

fn main() {
    let _ = precast::template!(source = "{{.Replicas.Max}} {{.Name}}").render(&Release::default());
}
