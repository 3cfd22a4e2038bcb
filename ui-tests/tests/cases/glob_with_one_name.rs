fn main() {
    let _ = precast::template!("l*.tmpl" as "page").render(&());
}
