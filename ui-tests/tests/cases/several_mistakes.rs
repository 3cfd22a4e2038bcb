fn main() {
    let _ = precast::template!(source = "{{len}}\n{{not 1 2}}").render(&());
}
