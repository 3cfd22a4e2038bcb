#[precast::funcs]
mod helpers {
    pub fn takes(_path: std::path::PathBuf) {}
}

fn main() {}
