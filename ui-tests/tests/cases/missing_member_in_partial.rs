use precast::{Compiled, Data, template};

#[derive(Data)]
struct Product {
    main: Part,
    parts: Vec<Part>,
}

#[derive(Data)]
struct Part {
    name: String,
    maker: Option<Box<Maker>>,
}

#[derive(Data)]
struct Maker {
    name: String,
    home_url: String,
}

#[precast::methods]
impl Maker {
    fn initial(&self) -> &str {
        &self.name[..1]
    }
}

static PAGE: Compiled<Product> = template!("layout.tmpl", "partial.tmpl");

fn main() {}
