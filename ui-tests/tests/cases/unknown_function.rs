fn main() {
    let _ = precast::template!(source = "{{prinft `%d` 1}}").render(&());
}
