fn main() {
    let _ = precast::template!("unclosed.tmpl").render(&());
}
