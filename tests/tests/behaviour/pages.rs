//! Types that carry their template, and templates as `Display`.

use std::fmt::Write as _;

use precast::{Data, Render, template};

#[precast::funcs]
mod helpers {
    pub fn shout(text: &str) -> String {
        text.to_uppercase()
    }

    #[allow(clippy::ptr_arg, reason = "state is found by its type")]
    pub fn unit(#[state] unit: &String) -> &str {
        unit
    }
}

#[derive(Data, Render)]
#[template(source = "<h1><%shout .Title%></h1><%index .Tags .Last%>", escape = html, funcs = helpers, delims = ["<%", "%>"])]
struct Post<'a> {
    title: &'a str,
    tags: &'a [String],
}

#[precast::methods]
impl Post<'_> {
    fn last(&self) -> usize {
        self.tags.len().saturating_sub(1)
    }
}

#[test]
fn a_borrowing_type_renders_itself_to_every_destination() {
    let (title, tags) = (String::from("r&d"), ["a".into(), "b".into()]);
    let (post, expected) = (Post { title: &title, tags: &tags }, "<h1>R&amp;D</h1>b");
    let (mut text, mut bytes) = (post.render().unwrap(), Vec::new());
    post.render_into(&mut text).unwrap();
    post.write(&mut text).unwrap();
    post.write_io(&mut bytes).unwrap();
    assert_eq!((text, bytes, post.to_string()), (expected.repeat(3), expected.into(), expected.into()));

    let failing: &dyn Render = &Post { title: &title, tags: &[] };
    assert_eq!(failing.render().unwrap_err().message(), "index 0 is out of range for length 0");
}

#[test]
fn a_generic_type_needs_no_bounds() {
    #[derive(Data, Render)]
    #[template(source = "{{.Caption}}:{{range .Rows}} {{.Title}}{{end}}")]
    struct Table<'a, T, const N: usize> {
        caption: &'a str,
        rows: [T; N],
    }
    let caption = String::from("Posts");
    assert_eq!(
        Table { caption: &caption, rows: [Post { title: &caption, tags: &[] }] }.render().unwrap(),
        "Posts: Posts"
    );
    assert_eq!(Table { caption: "Notes", rows: [precast::data! { title = 1 }] }.to_string(), "Notes: 1");
}

#[test]
fn a_generic_type_keeps_its_methods_and_can_be_a_newtype() {
    #[derive(Data, Render)]
    #[template(source = "{{.Count}} {{with .First}}{{.Title}}{{end}}")]
    struct Listing<T> {
        #[data(none_is_absent)]
        first: Option<T>,
    }
    #[precast::methods]
    impl<T: Data> Listing<T> {
        fn count(&self) -> usize {
            self.first.iter().count()
        }
    }
    #[derive(Data, Render)]
    #[template(source = "{{range .}}{{.Title}}{{end}}")]
    struct Titles<T>(Vec<T>);

    let post = Post { title: "a", tags: &[] };
    assert_eq!(format!("{} {}", Listing { first: Some(&post) }, Titles(vec![&post])), "1 a a");
}

#[test]
fn a_type_can_be_lent_state() {
    #[derive(Data, Render)]
    #[template(source = "{{.Amount}} {{unit}}", state = (u8, String), funcs = helpers)]
    struct Weight<T> {
        amount: T,
    }
    let unit = String::from("kg");
    assert_eq!(Weight { amount: 3 }.with_state((&0_u8, &unit)).render().unwrap(), "3 kg");
    let plain = template!(source = "{{.}} {{unit}}", funcs = helpers);
    assert_eq!(plain.with_state(&unit).display(&4).to_string(), "4 kg");
}

#[test]
fn a_template_can_be_a_file() {
    #[derive(Data, Render)]
    #[template("inventory.tmpl")]
    struct Inventory {
        material: &'static str,
        count: u32,
    }
    assert_eq!(Inventory { material: "wool", count: 17 }.to_string().trim_end(), "17 items are made of wool");
}

#[test]
fn a_template_displays_with_its_data() {
    let second = template!(source = "<{{index . 1}}>");
    assert_eq!(format!("{}|{:>5}", second.display(&vec![1, 2]), second.display(&vec![3, 4])), "<2>|  <4>");
    assert!(write!(String::new(), "{}", second.display(&vec![1])).is_err());
}
