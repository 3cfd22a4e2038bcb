fn main() {
    let _ = precast::template!("syntax.tmpl").render(&());
}
