struct User {
    name: String,
}

#[derive(precast::Data)]
struct Page {
    user: User,
}

static PAGE: precast::Compiled<Page> = precast::template!(source = "{{.User.Name}} {{.User}}");

fn main() {}
