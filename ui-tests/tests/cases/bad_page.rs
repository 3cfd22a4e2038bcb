use precast::{Data, Render};

#[derive(Data, Render)]
struct Bare;

#[derive(Data, Render)]
#[template(source = "{{.Titel}}")]
struct Post<'a, T> {
    title: &'a str,
    rows: Vec<T>,
}

#[derive(Data)]
#[data(rename_all = "Title Case")]
struct Cased;

#[derive(Data)]
struct Form {
    #[data(none_is_absent)]
    name: String,
}

fn main() {
    _ = Bare.render();
}
