#[derive(precast::Data)]
struct User {
    name: String,
}

#[precast::methods]
impl User {
    fn name(&self) -> &str {
        &self.name
    }
}

fn main() {}
