fn main() {
    let _ = precast::template!(source = "{{define `header`}}hi{{end}}{{template `heder`}}").render(&());
}
