fn main() {
    let _ = precast::template!("gone/*.tmpl").render(&());
}
