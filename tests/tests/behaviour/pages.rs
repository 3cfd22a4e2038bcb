//! Types that carry their template, and templates as `Display`.

use std::fmt::Write as _;

use precast::{Data, Escape, Render, data, template};
use precast_sprig::sprig;
use precast_tests::{assert_renders, both};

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

#[derive(Data, Render)]
#[template(source = "<b>{{.Text}}</b>", escape = html)]
struct Badge {
    text: &'static str,
}

#[derive(Data, Render)]
#[template(source = "{{.}}!")]
struct Line(&'static str);

#[test]
fn a_value_prints_its_template_and_is_trusted_if_that_is_html() {
    let mixed: Vec<Box<dyn Render>> = vec![Box::new(Badge { text: "&" }), Box::new(Line("<i>"))];
    let all = data! {
        badge = Badge { text: "R&D" },
        line = Some(Line("<i>")),
        mixed,
        none = Vec::<Badge>::new(),
        locked = std::sync::Mutex::new(Badge { text: "L" }),
    };
    assert_renders!(
        "{{.Badge}} {{.Badge.Text}} {{.Line}} {{range .Mixed}}{{.}},{{end}} {{.Mixed}}{{.None}} {{.Locked}} {{deepCopy .Badge}}",
        &all,
        "<b>R&amp;D</b> R&amp;D &lt;i&gt;! <b>&amp;</b>,&lt;i&gt;!, <b>&amp;</b>&lt;i&gt;! <b>L</b> <b>R&amp;D</b>",
        escape = html, funcs = sprig => .escape(Escape::Html).funcs(sprig::FUNCS)
    );
    assert_renders!(
        r#"<a title="{{.Badge}}"><script>{{.Badge}}</script>"#,
        &all,
        r#"<a title="R&amp;D"><script>{"Text":"R\u0026D"}</script>"#,
        escape = html => .escape(Escape::Html)
    );
    assert_renders!(
        r#"{{printf "%s %v %#v" .Badge .Line .Badge}} {{toString .Line}} {{toJson .Line}}"#,
        &all,
        r#"<b>R&amp;D</b> <i>! Badge{Text:"R&D"} <i>! "\u003ci\u003e""#,
        funcs = sprig => .funcs(sprig::FUNCS)
    );
}

#[test]
fn the_error_of_an_inner_template_fails_the_outer_one() {
    let post = Post { title: "", tags: &[] };
    for outcome in [both!("{{.}}", &post), both!("{{toString .}}", &post, funcs = sprig => .funcs(sprig::FUNCS))] {
        assert_eq!(outcome.unwrap_err().message(), "index 0 is out of range for length 0");
    }

    #[derive(Data, Render)]
    #[template(source = "{{.Next}}")]
    struct Endless;
    #[precast::methods]
    impl Endless {
        fn next(&self) -> Box<dyn Render> {
            Box::new(Again(0))
        }
    }
    #[derive(Data, Render)]
    #[template(source = "{{.Next}}")]
    struct Again(u8);
    #[precast::methods]
    impl Again {
        fn next(&self) -> Endless {
            Endless
        }
    }
    assert_eq!(Endless.render().unwrap_err().kind(), precast::ErrorKind::Limit);
}
