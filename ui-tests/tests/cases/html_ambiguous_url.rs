fn main() {
    let _ = precast::template!(source = "<a href=\"{{if .}}/a?q={{else}}/b/{{end}}{{.}}\">", escape = html).render(&());
}
