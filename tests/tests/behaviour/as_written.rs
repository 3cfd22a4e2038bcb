//! Rust as people write it: lists of structs as arguments, methods that take `self`, `Result`, and serde's attributes.

use std::fmt::Display;
use std::sync::Mutex;

use precast::{Data, Escape, Func, data};
use precast_tests::{assert_fails, assert_renders};
use serde::Serialize;

#[derive(Data)]
pub struct User {
    name: &'static str,
}

#[derive(Data, Clone)]
pub struct Tag {
    name: &'static str,
}

mod own {
    #[derive(precast::Data)]
    pub struct Value {
        pub amount: u32,
    }
}

#[precast::funcs]
#[allow(clippy::ptr_arg, reason = "people write it")]
mod site {
    use super::*;

    type Users = Vec<User>;

    pub fn count(users: &[User]) -> usize {
        users.len()
    }

    pub fn leader(users: &Vec<User>) -> &str {
        users[0].name
    }

    pub fn newest(users: &[User]) -> Option<&User> {
        users.last()
    }

    pub fn team(users: &Users) -> impl Display {
        std::fmt::from_fn(|f| users.iter().try_for_each(|user| f.write_str(user.name)))
    }

    pub fn tags(tags: &[Tag], more: &Vec<Tag>) -> String {
        tags.iter().chain(more).map(|tag| tag.name).collect()
    }

    pub fn amount(value: &own::Value) -> u32 {
        value.amount
    }

    pub fn label(text: impl AsRef<str>, value: impl Display) -> String {
        format!("{}={value}", text.as_ref())
    }
}

fn users() -> [User; 2] {
    ["Ada", "Bo"].map(|name| User { name })
}

#[test]
fn a_function_borrows_a_list_of_structs() {
    let all = data! { list = Vec::from(users()), array = users(), boxed = Some(Box::<[User]>::from(users())) };
    assert_renders!(
        "{{count .List}}{{count .Array}}{{count .Boxed}}{{count nil}} {{leader .List}} {{(newest .Array).Name}} {{team .List}}",
        &all,
        "2220 Ada Bo AdaBo",
        funcs = site => .funcs(site::FUNCS)
    );
    let closure = data! { list = users(), count = Func::new(|users: &[User]| users.len()) };
    assert_renders!("{{call .Count .List}}", &closure, "2");
}

#[test]
fn a_list_that_cannot_be_lent_is_cloned() {
    let tags = ["a", "b"].map(|name| Tag { name });
    let all = data! { borrowed = &tags[..], locked = Mutex::new(tags.to_vec()), users = users() };
    assert_renders!("{{tags (slice .Borrowed 1) .Locked}}", &all, "bab", funcs = site => .funcs(site::FUNCS));
    assert_fails!(
        "{{count (slice .Users 1)}}",
        &all,
        "source:1:3: at `count (slice .Users 1)`: argument 1: this `[]User` cannot be lent to the parameter \
         (keep it in a `Vec`, or make its items `Clone` and return nothing that borrows from them)",
        funcs = site => .funcs(site::FUNCS)
    );
}

#[test]
fn a_parameter_may_be_an_impl_trait_or_have_a_familiar_name() {
    let value = own::Value { amount: 3 };
    assert_renders!(r#"{{amount . | label "n"}}"#, &value, "n=3", funcs = site => .funcs(site::FUNCS));
}

#[test]
fn a_method_may_take_self() {
    #[derive(Data, Clone, Copy, PartialEq)]
    enum Language {
        English,
        French,
    }
    #[precast::methods]
    impl Language {
        fn code(self) -> &'static str {
            if self == Self::English { "en" } else { "fr" }
        }

        fn is(self, other: Self) -> bool {
            self == other
        }
    }

    #[derive(Data, Clone)]
    struct Link<'a> {
        text: &'a str,
        width: u32,
    }
    #[precast::methods]
    #[allow(dead_code, reason = "these must only build")]
    impl<'a> Link<'a> {
        fn wider(mut self, by: u32) -> Self {
            self.width += by;
            self
        }

        fn quoted(self) -> impl Display {
            format!("<{}>", self.text)
        }

        fn width(self) -> String {
            "hidden by the field".to_owned()
        }

        fn text(self, text: &'a str) -> Self {
            Self { text, ..self }
        }

        fn open(self, _options: &mut std::fs::OpenOptions) -> std::io::Result<std::fs::File> {
            std::fs::File::open(self.text)
        }

        fn map<T>(self, convert: impl Fn(Self) -> T) -> T {
            convert(self)
        }
    }

    #[derive(Data)]
    struct Unique(u8);
    #[precast::methods]
    impl Unique {
        fn into_inner(self) -> u8 {
            self.0
        }
    }

    let text = String::from("a");
    let all = data! { en = Language::English, fr = Language::French, link = Link { text: &text, width: 1 } };
    assert_renders!(
        "{{.En.Code}} {{.Fr.Code}} {{.En.Is .Fr}} {{.Fr.Is `French`}} {{(.Link.Wider 2).Width}} {{.Link.Width}} {{.Link.Quoted}}",
        &all,
        "en fr false true 3 1 <a>"
    );
    assert_fails!(
        "{{.IntoInner}}",
        &precast::Any::new(Unique(1)),
        "source:1:3: at `.IntoInner`: `Unique` has no field or method `IntoInner`"
    );
}

#[test]
fn a_result_is_an_enum_unless_a_function_returns_it() {
    #[derive(Data)]
    struct Refusal {
        code: u16,
    }
    let answers: [Result<User, Refusal>; 2] = [Ok(User { name: "Ada" }), Err(Refusal { code: 403 })];
    assert_renders!(
        r#"{{range .}}{{if eq .Variant "Ok"}}{{.Name}}{{else}}{{.Code}}{{end}} {{.}} {{end}}"#,
        &answers,
        "Ada {Ada} 403 {403} "
    );

    let late = Func::new(|| Err::<u8, _>("late".to_owned()));
    assert_fails!("{{call .}}", &late, "source:1:3: at `call .`: late");
    let refused = Func::new(|| Err::<u8, _>(Refusal { code: 403 }));
    assert_fails!("{{call .}}", &refused, "source:1:3: at `call .`: {403}");

    #[derive(Data, Debug)]
    struct Gone;
    impl Display for Gone {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("gone")
        }
    }
    impl std::error::Error for Gone {}
    let both = data! { field = Err::<u8, _>(Gone), function = Func::new(|| Err::<u8, _>(Gone)) };
    assert_fails!(
        "{{if eq .Field.Variant `Err`}}{{call .Function}}{{end}}",
        &both,
        "source:1:33: at `call .Function`: gone"
    );
}

#[test]
fn generic_code_can_return_a_type_parameter() {
    fn constant<T: Data + Clone + Send + Sync + 'static>(value: T) -> Func {
        Func::new(move || value.clone())
    }
    #[derive(Data)]
    #[data(members = Self::member)]
    struct Holder<T: Data + Clone>(#[data(skip)] T);
    impl<T: Data + Clone> Holder<T> {
        fn member(&self, _name: &str) -> Option<T> {
            Some(self.0.clone())
        }
    }
    #[precast::methods]
    impl<T: Data + Clone> Holder<T> {
        fn get(&self) -> T {
            self.0.clone()
        }
    }
    assert_renders!("{{call .F}}{{.H.Get}}{{.H.Other}}", &data! { f = constant(1), h = Holder(2) }, "122");
}

#[test]
fn serdes_names_and_skips_are_followed() {
    #[derive(Data, Serialize)]
    #[data(serde)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Account {
        user_name: &'static str,
        #[serde(skip)]
        _password_hash: std::cell::UnsafeCell<u8>,
        #[serde(rename(serialize = "type"))]
        kind: Plan,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        nickname: Option<String>,
        #[serde(flatten)]
        place: Place,
    }
    #[derive(Data, Serialize)]
    #[data(serde)]
    #[serde(rename_all = "snake_case")]
    enum Plan {
        FreeTrial,
    }
    #[derive(Data, Serialize)]
    #[data(serde)]
    struct Place {
        time_zone: &'static str,
    }
    let place = Place { time_zone: "UTC" };
    let account = Account { user_name: "ada", _password_hash: 0.into(), kind: Plan::FreeTrial, nickname: None, place };
    assert_renders!(
        "<script>{{.}}</script> {{.UserName}} {{.Kind}} {{.Type}} {{.TimeZone}} {{.Nickname}}",
        &account,
        format!("<script>{}</script> ada free_trial free_trial UTC &lt;nil&gt;", serde_json::to_string(&account).unwrap()),
        escape = html => .escape(Escape::Html)
    );
}
