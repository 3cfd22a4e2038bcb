fn main() {
    let _ = precast::template!(source = "{{$total := 1}}{{$totla}}").render(&());
}
