fn main() {
    let _ = precast::template!(source = r"{{range .}}\{{.}}{{end}}", dialect = go_legacy).render(&[1]);
}
