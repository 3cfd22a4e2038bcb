fn main() {
    let _ = precast::template!("partial.tmpl", entry = "base").render(&());
}
