fn main() {
    let data = precast::data! { title = "Sums", rows = vec![1_u32] };
    let _ = precast::template!(source = "{{range .Rows}}{{.Title}}{{end}}").render(&data);
}
