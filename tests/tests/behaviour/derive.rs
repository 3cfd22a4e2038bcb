//! The derive's attributes that convert, respell or hide, and enums.

use std::collections::{BTreeMap, HashMap};
use std::marker::PhantomData;
use std::path::PathBuf;
use std::{fmt, slice};

use precast::{Any, Data, Error, Escape, MissingKey, data};
use precast_sprig::sprig;
use precast_tests::{assert_fails, assert_renders};

/// A type of another crate, which is no data.
struct Version(u8, u8);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "v{}.{}", self.0, self.1)
    }
}

#[derive(Data)]
#[data(none_is_absent)]
struct Form {
    nickname: Option<String>,
    age: Option<u8>,
    parent: Option<Box<Form>>,
    #[data(display)]
    client: Option<Version>,
}

const BLANK: Form = Form { nickname: None, age: None, parent: None, client: None };

#[test]
fn none_can_be_an_absent_key() {
    let filled =
        Form { nickname: Some("x".into()), age: Some(0), parent: Some(Box::new(BLANK)), client: Some(Version(1, 2)) };
    assert_renders!(
        r#"{{range .}}<input value="{{.Nickname}}{{.Client}}{{.Parent.Age}}">{{eq .Nickname "x"}} {{not .Age}};{{end}}"#,
        &[&BLANK, &filled],
        r#"<input value="">false true;<input value="xv1.2">true true;"#,
        escape = html => .escape(Escape::Html)
    );
    assert_renders!(
        r#"{{.Nickname}} {{.Nickname | default "anon"}} {{toJson .}}"#,
        &Form { age: Some(3), ..BLANK },
        r#"<no value> anon {"Age":3}"#,
        funcs = sprig => .funcs(sprig::FUNCS)
    );
    assert_renders!("{{.Age}}", &BLANK, "0", missing_key = zero => .missing_key(MissingKey::Zero));
    assert_fails!("{{.Age}}", &BLANK, "source:1:3: at `.Age`: the field `Age` is absent", missing_key = error => .missing_key(MissingKey::Error));
}

#[test]
fn one_field_can_opt_in() {
    #[derive(Data)]
    struct Pair<T> {
        #[data(none_is_absent)]
        absent: Option<Vec<T>>,
        nil: Option<T>,
    }
    let pairs = [Pair { absent: None, nil: None }, Pair { absent: Some(vec![1, 2]), nil: Some(3) }];
    assert_renders!(
        "{{range .}}{{range .Absent}}{{.}}{{else}}none{{end}} {{.Nil}};{{end}}",
        &pairs,
        "none <nil>;12 3;"
    );
}

#[test]
fn display_reaches_through_options_lists_and_maps() {
    #[derive(Data)]
    struct Release<'a, T> {
        #[data(display)]
        next: Option<T>,
        #[data(display)]
        past: Vec<Option<Version>>,
        #[data(display)]
        borrowed: &'a [Version],
        #[data(display)]
        pinned: HashMap<&'a str, Box<[Version]>>,
        #[data(display)]
        notes: PathBuf,
    }
    let release = Release {
        next: Some(Version(2, 0)),
        past: vec![None, Some(Version(1, 0))],
        borrowed: slice::from_ref(&Version(0, 1)),
        pinned: HashMap::from([("b", [].into()), ("a", [Version(3, 3)].into())]),
        notes: "a/b".into(),
    };
    assert_renders!("{{.}}", &release, "{v2.0 [<nil> v1.0] [v0.1] map[a:[v3.3] b:[]] a/b}");
    assert_renders!(
        "{{range .Past}}{{with .}}{{.}}{{else}}-{{end}}{{end}} {{index .Pinned.a 0}}",
        &release,
        "-v1.0 v3.3"
    );
}

#[test]
fn with_converts_a_field() {
    fn parts(version: &Version) -> [u8; 2] {
        [version.0, version.1]
    }
    #[derive(Data)]
    struct Package {
        #[data(with = parts)]
        version: Version,
        #[data(with = |version| version.to_string(), none_is_absent)]
        latest: Option<Version>,
        #[data(with = "str::trim")]
        name: String,
    }
    let package = Package { version: Version(1, 4), latest: Some(Version(2, 0)), name: " web ".into() };
    assert_renders!(r#"{{index .Version 1}} {{eq .Latest "v2.0"}} {{.}}"#, &package, "4 true {[1 4] v2.0 web}");
}

#[derive(Data, PartialEq, Eq, Hash)]
#[data(with = Self::code)]
struct Currency([u8; 3]);

#[precast::methods]
impl Currency {
    fn code(&self) -> String {
        String::from_utf8_lossy(&self.0).into_owned()
    }

    fn swapped(&self) -> Currency {
        Currency([self.0[2], self.0[1], self.0[0]])
    }
}

#[test]
fn a_type_can_be_another_value() {
    let euro = || Currency(*b"EUR");
    let all = data! { one = euro(), list = [None, Some(euro())], rates = HashMap::from([(Currency(*b"USD"), 2), (euro(), 1)]) };
    assert_renders!(
        r#"{{.One}} {{eq .One "EUR"}} {{lt .One "F"}} {{len .One}} {{.One.Swapped.Swapped.Code}} {{printf "%T %5q" .One .One}}"#,
        &all,
        r#"EUR true true 3 EUR Currency "EUR""#
    );
    assert_renders!(
        "{{range .List}}{{with .}}{{lower .}}{{.Code}}{{else}}-{{end}}{{end}} {{.Rates}} {{.Rates.USD}} {{.One.Swapped | lower}}",
        &all,
        "-eurEUR map[EUR:1 USD:2] 2 rue",
        funcs = sprig => .funcs(sprig::FUNCS)
    );
    assert_renders!("{{.One}} {{.List}}", &Any::new(&all).to_value().unwrap(), "EUR [<nil> EUR]");
    assert_renders!("{{.}} {{.Swapped}} {{eq . `EUR`}}", &precast::Value::new(euro()), "EUR RUE true");
}

#[test]
fn a_type_can_compute_its_members() {
    #[derive(Data)]
    #[data(members = Self::column)]
    struct Row {
        number: u8,
        #[data(skip)]
        line: &'static str,
    }
    impl Row {
        fn column(&self, name: &str) -> Option<Result<&str, Error>> {
            let index = ["Name", "City", "Secret"].iter().position(|&column| column == name)?;
            Some(self.line.split(',').nth(index).ok_or_else(|| Error::new("the line is too short")))
        }
    }
    let row = Some(Row { number: 1, line: "Ada,London" });
    assert_renders!("{{.Number}} {{.Name}} {{.City}}", &row, "1 Ada London");
    assert_fails!("{{.Secret}}", &row, "source:1:3: at `.Secret`: the line is too short");
    assert_fails!("{{.Zip}}", &row, "source:1:3: at `.Zip`: `Row` has no field or method `Zip`");
}

#[test]
fn rename_all_respells_fields_and_variants() {
    #[derive(Data)]
    #[data(rename_all = "kebab-case")]
    enum Policy {
        IfAbsent,
        #[data(rename_all = "SCREAMING_SNAKE_CASE")]
        EveryFew {
            max_days: u8,
        },
    }
    #[derive(Data)]
    #[data(rename_all = "camelCase")]
    struct Image {
        pull_policy: [Policy; 2],
        #[data(rename = "ID")]
        image_id: u8,
    }
    assert_renders!(
        "{{index .pullPolicy 0}} {{(index .PullPolicy 1).Variant}} {{toJson .}}",
        &Image { pull_policy: [Policy::IfAbsent, Policy::EveryFew { max_days: 2 }], image_id: 7 },
        r#"if-absent every-few {"pullPolicy":["if-absent",{"MAX_DAYS":2}],"ID":7}"#,
        funcs = sprig => .funcs(sprig::FUNCS)
    );
}

#[derive(Data)]
enum Payment {
    Cash,
    Voucher(&'static str),
    Gift(&'static str),
    Card { last_digits: u16 },
    Refund(Box<Payment>),
}

#[test]
fn a_template_can_tell_the_variant() {
    use Payment::{Card, Cash, Gift, Refund, Voucher};
    let all = [
        Cash,
        Voucher("v"),
        Gift("v"),
        Gift("Cash"),
        Card { last_digits: 1 },
        Refund(Gift("v").into()),
        Refund(Voucher("v").into()),
    ];
    assert_renders!("{{range .}}{{.Variant}} {{end}}", &all, "Cash Voucher Gift Gift Card Refund Refund ");
    let only_itself = "1000000 0100000 0010000 0001000 0000100 0000010 0000001 ";
    assert_renders!(
        "{{range $a := .}}{{range $b := $}}{{if eq $a $b}}1{{else}}0{{end}}{{end}} {{end}}",
        &all,
        only_itself
    );
    let copy = Any::new(&all).to_value().unwrap();
    assert_renders!(
        "{{range $a := .}}{{range $b := $}}{{if eq $a $b}}1{{else}}0{{end}}{{end}} {{end}}",
        &copy,
        only_itself
    );
    assert_renders!(
        r#"{{eq (index . 1) "v"}} {{deepEqual (index . 1) (index . 2)}}"#, &all, "true false",
        funcs = sprig => .funcs(sprig::FUNCS)
    );
}

#[test]
fn an_enum_without_contents_tells_its_variant_too() {
    assert_renders!("{{.Variant}} {{eq .Variant .}}", &Answer::Yes, "Yes true");
}

#[test]
fn a_member_named_variant_comes_first() {
    #[derive(Data)]
    enum Product {
        Shirt { variant: &'static str },
        Other(BTreeMap<&'static str, &'static str>),
    }
    let all = [Product::Shirt { variant: "XL" }, Product::Other([("Variant", "red")].into())];
    assert_renders!("{{range .}}{{.Variant}} {{end}}", &all, "XL red ");
}

#[test]
fn a_marker_asks_nothing_of_its_parameter() {
    #[derive(Data)]
    struct Id<T>(u32, PhantomData<T>);
    #[derive(Data)]
    struct Tagged<T> {
        id: Id<Version>,
        marker: PhantomData<T>,
    }
    let tagged = Tagged::<Version> { id: Id(7, PhantomData), marker: PhantomData };
    assert_renders!("{{eq .Id 7}} {{not .Marker}}", &tagged, "true true");
}

#[derive(Data, Clone, Copy)]
enum Size {
    Small,
    Large,
    Custom(u8),
}

#[precast::methods]
impl Size {
    fn width(&self) -> u8 {
        match *self {
            Self::Small => 1,
            Self::Large => 9,
            Self::Custom(width) => width,
        }
    }

    fn fits(&self, other: Self) -> bool {
        self.width() <= other.width()
    }
}

#[derive(Data, Clone, Copy)]
enum Answer {
    Yes,
    No,
}

impl precast::FromArg<'_, '_> for Answer {
    fn from_arg(argument: &Any<'_>) -> precast::Result<Self> {
        Ok(if argument.is_true() { Self::Yes } else { Self::No })
    }
}

#[precast::funcs]
mod sizes {
    use super::{Answer, Size};

    pub fn total(first: Option<Size>, listed: &[Size], more: precast::Rest<Size>) -> u8 {
        first.iter().chain(listed).chain(more.iter()).map(Size::width).sum()
    }

    pub fn answer(answer: Answer) -> Answer {
        answer
    }
}

#[test]
fn a_copy_enum_is_passed_by_value_unless_it_has_its_own_conversion() {
    let all = data! { one = Size::Custom(3), list = [Size::Small, Size::Large], width = precast::Func::new(|size: Size| size.width()), other = Answer::No };
    assert_renders!(
        "{{total .One .List .One `Small`}} {{total nil nil}} {{.One.Fits `Large`}} {{call .Width .One}} {{answer 0}}",
        &all, "17 0 true 3 No", funcs = sizes => .funcs(sizes::FUNCS)
    );
    assert_fails!(
        "{{.One.Fits `Huge`}}",
        &all,
        "source:1:7: at `.Fits`: argument 1: `Size` has no unit variant `Huge`"
    );
    assert_fails!("{{.One.Fits .Other}}", &all, "source:1:7: at `.Fits`: argument 1: expected `Size`, found `Answer`");
}
