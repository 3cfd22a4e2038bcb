//! Data and functions with each kind of result: borrowed, owned, optional, fallible and lazy.
//! `build/types.rs` describes them to the generator.

use std::collections::{BTreeMap, HashMap};

use precast::{Data, Value};

#[derive(Data)]
pub struct Order {
    id: i64,
    title: String,
    paid: bool,
    price: f64,
    note: Option<String>,
    extra: Value,
    tags: Vec<&'static str>,
    counts: BTreeMap<String, u16>,
    buyer: Person,
    boss: Option<Box<Person>>,
    people: Vec<Person>,
    by_name: HashMap<String, Person>,
}

#[derive(Clone, Data)]
pub struct Person {
    name: String,
    age: u8,
    friends: Vec<Person>,
}

impl Order {
    /// An order with something in every field.
    pub fn full(id: i64) -> Self {
        let ada = Person::new("Ada <L>", 36, vec![Person::new("Bob", 7, vec![Person::new("Çem", 0, Vec::new())])]);
        Self {
            id,
            title: " Tea & \"cake\" ".to_owned(),
            paid: true,
            price: 12.5,
            note: Some("</script>".to_owned()),
            extra: Value::map([("list", Value::list([1, 2])), ("nil", Value::NIL)]),
            tags: vec!["new", "", "日本"],
            counts: [("pears".to_owned(), 3), ("figs".to_owned(), 0)].into(),
            buyer: ada.clone(),
            boss: Some(Box::new(ada.clone())),
            people: vec![ada.clone(), Person::new("Dee", 1, Vec::new())],
            by_name: [("ada".to_owned(), ada), ("eli".to_owned(), Person::new("Eli", 90, Vec::new()))].into(),
        }
    }

    /// An order of zero values, but for the one entry that the templates ask for by name.
    pub fn nearly_empty() -> Self {
        Self { by_name: [("ada".to_owned(), Person::new("", 0, Vec::new()))].into(), ..Self::empty() }
    }

    /// An order of zero values.
    pub fn empty() -> Self {
        Self {
            id: 0,
            title: String::new(),
            paid: false,
            price: 0.0,
            note: None,
            extra: Value::NIL,
            tags: Vec::new(),
            counts: BTreeMap::new(),
            buyer: Person::new("", 0, Vec::new()),
            boss: None,
            people: Vec::new(),
            by_name: HashMap::new(),
        }
    }
}

#[precast::methods]
impl Person {
    fn new(name: &str, age: u8, friends: Vec<Self>) -> Self {
        Self { name: name.to_owned(), age, friends }
    }

    fn greeting(&self) -> String {
        format!("Hi, {}", self.name)
    }

    fn initial(&self) -> &str {
        &self.name[..self.name.ceil_char_boundary(1)]
    }

    fn longer<'a>(&'a self, other: &'a str) -> &'a str {
        if other.len() > self.name.len() { other } else { &self.name }
    }

    fn twin(&self) -> Self {
        self.clone()
    }

    fn older(&self, years: i64) -> Self {
        Self { age: self.age.wrapping_add(years as u8), ..self.clone() }
    }

    fn letters(&self) -> Vec<&str> {
        self.name.split_inclusive(|_| true).take(3).collect()
    }

    fn best_friend(&self) -> Option<&Self> {
        self.friends.first()
    }

    fn checked(&self) -> Result<u8, &'static str> {
        if self.age > 0 { Ok(self.age) } else { Err("too young") }
    }

    fn birthdays(&self) -> impl Iterator<Item = u8> {
        0..self.age.min(3)
    }

    fn named(&self) -> impl Iterator<Item = (&str, &Self)> {
        self.friends.iter().map(|friend| (friend.name.as_str(), friend))
    }
}

#[precast::funcs]
pub mod helpers {
    use precast::{Any, Context, Rest, Result};

    use super::Person;

    pub fn add(left: i64, right: i64) -> i64 {
        left.wrapping_add(right)
    }

    pub fn upper(text: &str) -> String {
        text.to_uppercase()
    }

    pub fn trim(text: &str) -> &str {
        text.trim()
    }

    pub fn words(text: &str) -> Vec<&str> {
        text.split(' ').take(3).collect()
    }

    pub fn person(name: &str) -> Person {
        Person::new(name, 20, vec![Person::new("Fay", 2, Vec::new())])
    }

    pub fn name_of(person: &Person) -> &str {
        &person.name
    }

    pub fn fallback<'a>(otherwise: Any<'a>, value: Any<'a>) -> Any<'a> {
        if value.is_true() { value } else { otherwise }
    }

    pub fn list(items: Rest<Any<'_>>) -> Any<'_> {
        Any::list(items)
    }

    pub fn entry(key: String, value: Any<'_>) -> Any<'_> {
        Any::map([(key, value)])
    }

    #[func(include)]
    pub fn include(context: Context<'_>, name: &str, data: Any<'_>) -> Result<String> {
        context.render(name, &data)
    }

    pub fn tpl(context: Context<'_>, source: &str, data: Any<'_>) -> Result<String> {
        context.render_source(source, &data)
    }
}
