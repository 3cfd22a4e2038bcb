#[precast::funcs]
mod helpers {
    pub fn takes(_file: std::fs::File) {}
}

fn main() {}
