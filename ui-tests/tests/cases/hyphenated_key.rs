fn main() {
    let _ = precast::template!(source = "{{.Labels.app-name}}").render(&());
}
