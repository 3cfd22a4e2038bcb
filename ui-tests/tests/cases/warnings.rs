#![deny(deprecated)]

fn main() {
    let _ = precast::template!("partial.tmpl").render(&());
    let _ = precast::template!("layout.tmpl", "other/layout.tmpl").render(&());
}
