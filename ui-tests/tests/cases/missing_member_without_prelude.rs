#[derive(precast::Data)]
struct User {
    name: String,
}

#[no_implicit_prelude]
mod bare {
    static GREETING: ::precast::Compiled<super::User> = ::precast::template!(source = "{{.Nmae}}");
}

fn main() {}
