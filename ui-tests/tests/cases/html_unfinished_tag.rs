fn main() {
    let _ = precast::template!(source = "<a title={{.}}", escape = html).render(&());
}
