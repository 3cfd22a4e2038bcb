#[precast::funcs]
mod helpers {
    pub fn keep(text: &'static str) -> usize {
        text.len()
    }

    pub fn run(action: impl Fn() -> u8) -> u8 {
        action()
    }
}

fn main() {
    _ = precast::template!(source = "{{keep .}} {{run .}}", funcs = helpers).render("");
}
