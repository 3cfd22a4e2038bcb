fn main() {
    let _ = precast::template!("latin1.tmpl").render(&());
}
