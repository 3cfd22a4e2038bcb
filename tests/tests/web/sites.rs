use precast::{Data, NameBy, Render, Template, template};
use precast_tests::agreed;

/// The name shows that a site's own aliases hide none of the user's types.
pub struct State(&'static str);

#[precast::funcs]
mod words {
    pub fn t(#[state] state: &super::State, english: &str) -> String {
        format!("{english}/{}", state.0)
    }
}

precast::site! {
    /// A site with everything.
    mod blog = "blog/layout.html", "blog/partials/*.html", funcs = [precast::web, words], state = State, name_by = path,
}

#[derive(Data)]
struct Posts {
    posts: Vec<&'static str>,
}

/// Pages need not be beside their site, nor see the names that it uses.
mod pages {
    use precast::template;

    use super::Posts;

    pub(super) static POSTS: super::blog::Page<Posts> = template!("blog/posts.html", site = super::blog);
    pub static LIST: super::blog::Page<[u8; 2]> =
        template!("blog/posts.html", site = crate::sites::blog, entry = "posts");
}

#[test]
fn a_page_has_all_that_its_site_declares() {
    let site = Template::new("").funcs(blog::FUNCS).name_by(NameBy::Path);
    let site =
        site.add_files(["templates/blog/layout.html"]).unwrap().add_glob("templates/blog/partials/*.html").unwrap();
    let parsed = site.add_files(["templates/blog/posts.html"]).unwrap();
    let (state, data) = (State("fr"), Posts { posts: vec!["R&D"] });
    let page = agreed(pages::POSTS.with_state(&state).render(&data), parsed.with_state(&state).render(&data));
    assert_eq!(page.unwrap(), "<title>1 - Blog/fr</title><main><ul><li>R&amp;D</li></ul></main>");
}

#[test]
fn a_block_or_a_partial_renders_alone() {
    assert_eq!(pages::LIST.with_state(&State("fr")).render(&[1, 2]).unwrap(), "<li>1</li><li>2</li>");
    assert_eq!(template!(site = blog, entry = "blog/partials/item.html").render("<").unwrap(), "<li>&lt;</li>");
}

precast::site!(mod plain = source = r#"[[define "base"]]<[[block "main" .]][[end]]>[[end]]"#, entry = "base", delims = ["[[", "]]"], escape = none, funcs = precast::web);

#[precast::funcs]
mod own {
    pub fn add(left: &str, right: &str) -> String {
        format!("{left}&{right}")
    }
}

#[test]
fn a_page_overrides_its_site() {
    static SHARED: plain::Page<u8> =
        template!(source = r#"[[define "main"]][[add . 1]][[end]]"# as "page", site = plain);
    static OWN: plain::Page<str> = template!(
        source = r#"[[define "main"]][[add . "b"]][[end]]"# as "page",
        funcs = own,
        site = plain,
        entry = "main",
        escape = html,
    );
    assert_eq!([SHARED.render(&1).unwrap(), OWN.render("a").unwrap()], ["<2>", "a&amp;b"]);
}

#[derive(Data, Render)]
#[template("blog/posts.html", site = blog)]
struct Archive {
    posts: [u8; 1],
}

#[derive(Data, Render)]
#[template(source = r#"[[define "main"]][[.Count]][[end]]"# as "page", site = plain)]
struct Counter {
    count: u8,
}

#[test]
fn a_type_that_renders_itself_takes_the_state_of_its_site() {
    let page = Archive { posts: [7] }.with_state(&State("de")).render().unwrap();
    assert_eq!(page, "<title>1 - Blog/de</title><main><ul><li>7</li></ul></main>");
    assert_eq!(Counter { count: 3 }.to_string(), "<3>");
}
