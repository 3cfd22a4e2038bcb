//! Renders an mtemplate. Only the page is named: its parent is found beside it.

use precast::{Data, render};

#[derive(Data)]
struct Post {
    site: String,
    title: String,
    tags: Vec<String>,
}

#[precast::funcs]
mod formatters {
    pub fn upper(text: &str) -> String {
        text.to_uppercase()
    }
}

fn main() -> precast::Result<()> {
    let tags = vec!["bread".into(), "rye & spelt".into()];
    let post = Post { site: "The Oven".into(), title: "Sourdough <in a day>".into(), tags };
    print!("{}", render!(&post, "mtemplate/post.html", dialect = mtemplate, funcs = formatters)?);
    Ok(())
}
