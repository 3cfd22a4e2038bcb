fn main() {
    let _ = precast::template!("branches.html").render(&());
}
