fn main() {
    let _ = precast::template!(source = "{{pirntf `%d` 1}}").render(&());
}
