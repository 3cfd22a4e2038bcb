struct Page {
    title: String,
    rows: Vec<u32>,
}

fn main() {
    let page = Page { title: String::new(), rows: Vec::new() };
    let _ = precast::template!(source = "{{.Title}} {{range .Rows}}{{.}}{{end}} {{.}}").render(&page);
}
