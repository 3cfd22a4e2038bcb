mod helpers {}

fn main() {
    let _ = precast::template!(source = "", funcs = helpers).render(&());
}
