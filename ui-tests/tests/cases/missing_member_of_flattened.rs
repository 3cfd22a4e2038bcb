#[derive(precast::Data)]
struct Post {
    title: String,
    #[data(flatten)]
    stamps: Stamps,
}

#[derive(precast::Data)]
struct Stamps {
    created_at: u64,
    updated_at: u64,
}

static PAGE: precast::Compiled<Post> = precast::template!(source = "{{.Created}}");

fn main() {}
