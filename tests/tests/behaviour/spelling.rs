//! What a type is does not depend on how it is written, and a library's new function hides none of the user's.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Mutex;

use precast::Data;
use precast_sprig::helm;
use precast_tests::{assert_renders, both};

mod own {
    #[derive(precast::Data)]
    pub struct Vec<T> {
        pub x: T,
    }

    pub struct Option<T>(pub T);
    pub struct PathBuf;
}

impl<T: fmt::Display> fmt::Display for own::Vec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.x)
    }
}

impl<T: fmt::Debug> fmt::Display for own::Option<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "option {:?}", self.0)
    }
}

impl fmt::Display for own::PathBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("path")
    }
}

#[test]
fn display_goes_by_the_type_and_not_by_its_name() {
    type Points = Vec<Box<own::Vec<u8>>>;
    #[derive(Data)]
    struct Route(#[data(display)] Points);
    #[derive(Data)]
    struct Place<T> {
        #[data(display)]
        at: own::Vec<T>,
        #[data(display)]
        choice: own::Option<()>,
        #[data(display)]
        file: own::PathBuf,
        #[data(display)]
        near: Points,
        route: Route,
    }
    let points = || vec![Box::new(own::Vec { x: 2 })];
    let place = Place {
        at: own::Vec { x: 1.5 },
        choice: own::Option(()),
        file: own::PathBuf,
        near: points(),
        route: Route(points()),
    };
    assert_renders!(
        "{{.At}} {{.Choice}} {{.File}} {{range .Near}}{{.}}{{end}} {{range .Route}}{{.}}{{end}}",
        &place,
        "(1.5) option () path (2) (2)"
    );
}

#[test]
fn a_newtype_has_the_members_of_a_type_with_a_standard_name() {
    #[derive(Data)]
    struct Position(own::Vec<u8>);
    #[derive(Data)]
    enum Shape {
        Dot(own::Vec<u8>),
    }
    let all = precast::data! { at = Position(own::Vec { x: 1 }), shape = Shape::Dot(own::Vec { x: 2 }) };
    assert_renders!("{{.At.X}} {{.Shape.X}}", &all, "1 2");
}

mod model {
    use super::*;

    #[derive(Data, Default, PartialEq, Eq, PartialOrd, Ord)]
    struct Author {
        posts: u32,
    }

    #[derive(Data, Default)]
    pub struct Boxed<T> {
        inner: T,
    }

    #[derive(Data, Default)]
    pub struct Post {
        author: Author,
        pair: (Author, u8),
        locked: Mutex<Author>,
        boxed: Boxed<Author>,
    }

    #[precast::methods]
    impl Post {
        fn first(&self) -> &Author {
            &self.author
        }

        fn nth(&self, _index: usize) -> precast::Result<Option<Author>> {
            Ok(Some(Author::default()))
        }

        fn all(&self) -> impl Iterator<Item = &Author> {
            [&self.author].into_iter()
        }

        fn by_name(&self) -> BTreeMap<&str, &Author> {
            [("a", &self.author)].into()
        }
    }
}

#[test]
fn a_private_type_may_come_from_a_method_or_a_container() {
    assert_renders!(
        r#"{{define "x"}}{{.p.First.Posts}}{{(.p.Nth 1).Posts}}{{range .p.All}}{{.Posts}}{{end}}{{.p.ByName.a.Posts}}
            {{- (index .p.Pair 0).Posts}}{{.p.Locked.Posts}}{{.p.Boxed.Inner.Posts}}{{end}}
            {{- template "x" dict "p" .}} {{(or . 1).First.Posts}}{{(default 1 .).First.Posts}}
            {{- $p := 1}}{{$p = .}}{{$p.First.Posts}}"#,
        &model::Post::default(),
        "0000000 000",
        funcs = helm => .funcs(helm::FUNCS)
    );
}

#[precast::funcs]
mod mine {
    pub fn lookup(key: &str) -> String {
        format!("db:{key}")
    }

    pub fn to_toml(_value: precast::Any<'_>) -> &'static str {
        "mine"
    }

    pub fn to_yaml(_value: precast::Any<'_>) -> &'static str {
        "replaced"
    }
}

#[test]
fn a_function_that_yields_leaves_an_earlier_one() {
    assert_renders!(
        "{{lookup .}} {{toToml .}} {{toYaml .}} {{mustToYaml .}}",
        "a",
        "db:a mine a a",
        funcs = [mine, helm] => .funcs(mine::FUNCS).funcs(helm::FUNCS)
    );
}

#[test]
fn a_display_that_fails_is_always_an_error() {
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("half").and(Err(fmt::Error))
        }
    }
    #[derive(Data)]
    struct Page {
        #[data(display)]
        one: Broken,
        #[data(display)]
        all: Vec<Broken>,
    }
    let page = || Page { one: Broken, all: vec![Broken] };
    let locked = Mutex::new(page());
    macro_rules! fail {
        ($($source:literal),*) => {$(
            for data in [&page() as &dyn Data, &locked] {
                let outcome = both!($source, &data, escape = html, funcs = helm => .escape(precast::Escape::Html).funcs(helm::FUNCS));
                assert_eq!(outcome.expect_err($source).message(), "the `Display` of `fmt.Stringer` failed", $source);
            }
        )*};
    }
    fail!("{{.One}}", "<script>{{.All}}</script>", "<script>{{.One}}</script>", "{{toJson .One}}", "{{toYaml .}}");
    fail!("{{eq .One .One}}", "{{$_ := set (dict) `k` .One}}", "{{quote .One}}", "{{join `,` .All}}");
    assert!(!locked.is_poisoned());
}

#[precast::funcs]
mod cards {
    use precast::{Any, Html, Url};

    pub fn card(body: Html, #[rest] links: &[Url]) -> Html {
        Html::trusted(format!("{body}{}", links.len()))
    }

    pub fn same(value: Any<'_>) -> Any<'_> {
        value
    }
}

#[test]
fn a_string_literal_suits_a_trusted_parameter() {
    #[derive(Data)]
    struct Page;
    #[precast::methods]
    impl Page {
        fn frame(&self, body: Option<precast::Html>) -> Option<precast::Html> {
            body
        }
    }
    assert_renders!(
        r#"{{card "<b>x</b>" "tel:1"}} {{.Frame `<i>`}}"#,
        &Page,
        "<b>x</b>1 <i>",
        escape = html, funcs = cards => .escape(precast::Escape::Html).funcs(cards::FUNCS)
    );
    macro_rules! refuse {
        ($($source:literal),*) => {$(
            let refused = both!($source, "<b>", funcs = cards => .funcs(cards::FUNCS)).expect_err($source);
            assert_eq!(refused.message(), "argument 1: expected `template.HTML`, found `string`");
        )*};
    }
    refuse!("{{card .}}", "{{`x` | card}}", "{{$x := `x`}}{{card $x}}", "{{card (same `x`)}}", "{{card (or `x`)}}");
}
