use precast::{Compiled, Data, template};

#[derive(Data)]
struct Unknown {
    #[data(renam = "Name")]
    name: String,
}

#[derive(Data)]
#[allow(non_snake_case)]
struct Alike {
    home_url: String,
    homeURL: String,
}

#[derive(Data)]
struct Contradictory {
    #[data(flatten, display)]
    name: String,
}

#[derive(Data)]
union Bits {
    whole: u32,
}

static UNHARMED: Compiled<Unknown> = template!(source = "{{.Name}}");

fn main() {}
