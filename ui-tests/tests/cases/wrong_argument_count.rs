use precast::{Compiled, Data, template};

#[derive(Data)]
struct Shop {
    name: String,
}

#[precast::methods]
impl Shop {
    fn price(&self, count: u32) -> u32 {
        count * 3
    }
}

#[precast::funcs]
mod helpers {
    pub fn upper(text: &str) -> String {
        text.to_uppercase()
    }
}

static FUNCTION: Compiled<Shop> = template!(source = "{{.Name | upper 1}}", funcs = helpers);
static TOO_MANY: Compiled<Shop> = template!(source = "{{.Price 1 2}}");
static TOO_FEW: Compiled<Shop> = template!(source = "{{.Price}}");

fn main() {}
