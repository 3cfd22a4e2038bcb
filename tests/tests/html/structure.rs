//! A stranger's text stays text: whatever a value holds, a real HTML parser finds the same page.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};

const SEED: u64 = 0x7e57_ab1e;
const ROUNDS: usize = 400;

/// Bits of the syntax of HTML, URLs, JavaScript and CSS.
const PIECES: &str = "< > </ /> <b> </p> <!-- --> </script> </style> </textarea> </title> <script> & &amp; &#39; \
    = \" ' ` \\ / /* */ // ${ { } ( ) ; : , ? # % javascript: data: onload url( \0 \t \n \r \x0c \u{2028} é \u{fffe}";

pub fn random_text(random: &mut fastrand::Rng) -> String {
    let pieces: Vec<&str> = PIECES.split(' ').chain([" "]).collect();
    let length = random.usize(..10);
    let piece = |_| match random.u8(..8) {
        0 => random.char(..).to_string(),
        1 | 2 => char::from(random.u8(..128)).to_string(),
        _ => pieces[random.usize(..pieces.len())].to_owned(),
    };
    (0..length).map(piece).collect()
}

/// A page as a browser reads it.
#[derive(Default)]
struct Parsed {
    /// The elements, nested, with their attributes' names.
    structure: String,
    /// All text and attribute values, in order.
    content: String,
}

fn parse(page: &str) -> Parsed {
    fn visit(node: &Handle, parsed: &mut Parsed) {
        match &node.data {
            NodeData::Text { contents } => return parsed.content.push_str(&contents.borrow()),
            NodeData::Element { name, attrs, .. } => {
                parsed.structure.push_str(&name.local);
                for attribute in attrs.borrow().iter() {
                    parsed.structure.extend([" ", &attribute.name.local]);
                    parsed.content.push_str(&attribute.value);
                }
            }
            _ => {}
        }
        parsed.structure.push('(');
        node.children.borrow().iter().for_each(|child| visit(child, parsed));
        parsed.structure.push(')');
    }

    let (dom, mut parsed) =
        (html5ever::parse_document(RcDom::default(), Default::default()).one(page), Parsed::default());
    visit(&dom.document, &mut parsed);
    parsed
}

/// Checks the structure for random values, and that `holds` is true of each value and what the parser read.
#[track_caller]
fn check(render: impl Fn(&str) -> String, holds: impl Fn(&str, &str) -> bool) {
    // The last element would be swallowed by anything left open.
    let read = |value: &str| parse(&format!("{}<hr>", render(value)));
    let (expected, mut random) = (read("plain").structure, fastrand::Rng::with_seed(SEED));
    for _ in 0..ROUNDS {
        let value = random_text(&mut random);
        let Parsed { structure, content } = read(&value);
        assert_eq!(structure, expected, "{value:?} gave {:?}", render(&value));
        assert!(holds(&value, &content), "{value:?} was read as {content:?}");
    }
}

macro_rules! check {
    ($holds:expr; $($source:literal),+) => {{
        $(check(|value| html!($source, value).unwrap(), $holds);)+
    }};
}

#[test]
fn text_is_read_back_as_it_was() {
    let normal = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}");
    check!(|value, read| normal(read) == normal(&format!("[{value}]"));
        "<p>[{{.}}]</p>",
        "<title>[{{.}}]</title>",
        "<textarea>[{{.}}]</textarea>",
        "<p title=\"[{{.}}]\">",
        "<p title='[{{.}}]'>"
    );
    check!(|value, read| value.is_empty() || normal(read) == normal(value); "<p title={{.}} hidden>");
}

#[test]
fn a_javascript_value_is_read_back_as_it_was() {
    check!(|value, read| serde_json::from_str::<String>(read).is_ok_and(|read| read == value);
        "<script>{{.}}</script>",
        "<script>\"{{.}}\"</script>",
        "<p onclick='{{.}}'>",
        "<p onclick={{.}} hidden>",
        "<p onclick='\"{{.}}\"'>"
    );
}

#[test]
fn nothing_leaves_a_literal() {
    let unescaped = |read: &str| read.replace(r"\\", "").replace(r"\/", "");
    check!(|_, read| unescaped(read).matches(['\'', '"', '`', '/', '\n', '\r']).count() == 2 && !read.contains("${");
        "<script>`{{.}}`</script>"
    );
    check!(|_, read| read.matches(['\'', '"', '\n', '\r']).count() == 2 && !unescaped(read).ends_with(r"\'");
        "<style>'{{.}}'</style>",
        "<p style=\"'?{{.}}'\">"
    );
    check!(|_, read| unescaped(read).matches(['/', '\n', '\r']).count() == 2; "<script>/{{.}}/</script>");
    check!(|_, read| read.matches(['(', ')', '"', '\'', ' ', '\\']).count() == 2; "<style>url({{.}})</style>");
    check!(|_, read| !read.contains(['(', '{', '}', ';', '"', '\'', '/']); "<style>{{.}}</style>", "<p style={{.}}>");
}

#[test]
fn a_url_gains_neither_a_scheme_nor_a_parameter() {
    let is_relative = |url: &str| url.find([':', '/', '?', '#']).is_none_or(|at| !url[at..].starts_with(':'));
    check!(|_, read| is_relative(read); "<a href='{{.}}'>", "<a href={{.}} hidden>", "<img srcset='{{.}}'>");
    check!(|_, read| !read[3..].contains(['&', '=', '#', '?']); "<a href='?q={{.}}'>");
}

#[test]
fn comments_hold_nothing() {
    check!(|_, read| read.trim().is_empty(); "<!-- {{.}} --><p>", "<script>//{{.}}\n</script>", "<style>/*{{.}}*/</style>");
}

#[test]
fn a_name_makes_exactly_one_attribute() {
    let mut random = fastrand::Rng::with_seed(SEED);
    for _ in 0..ROUNDS {
        let name = random_text(&mut random);
        let Parsed { structure, content } = parse(&html!("<p {{.}}='x'>", name.as_str()).unwrap());
        assert!(content == "x" && structure.matches(' ').count() == 1 && !structure.contains(" on"), "{name:?}");
    }
}
