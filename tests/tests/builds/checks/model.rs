//! The types and functions that the checked templates run on.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, SystemTime};

use precast::{Data, Func, Html, Value};

#[derive(Data)]
pub struct Shop {
    name: String,
    open: bool,
    visits: u64,
    rating: f64,
    owner: Person,
    manager: Option<Person>,
    motto: Option<String>,
    floors: Option<i32>,
    awards: Option<Vec<String>>,
    items: Vec<Item>,
    tags: Vec<String>,
    scores: Vec<i32>,
    logo: Vec<u8>,
    stock: BTreeMap<String, u32>,
    by_id: BTreeMap<u32, Item>,
    by_status: BTreeMap<Status, u32>,
    status: Status,
    payment: Payment,
    record: Record,
    code: Code,
    basket: Basket,
    tree: Tree,
    boxed: Labelled<Item>,
    banner: Html,
    opened: SystemTime,
    #[data(display)]
    address: std::net::Ipv4Addr,
    greet: Func,
    extra: Value,
    #[data(none_is_absent)]
    deputy: Option<Person>,
    #[data(with = |area: &u32| -> u32 { area * 2 })]
    floor_area: u32,
    best: (Item, u32),
    founder: OnceLock<Person>,
    on_sale: Mutex<Item>,
    wait: Duration,
    is_admin: Option<bool>,
    order: Result<Item, String>,
}

#[derive(Data)]
pub struct Person {
    name: String,
    age: u8,
    mentor: Option<Box<Person>>,
}

#[derive(Data)]
pub struct Item {
    title: String,
    cents: i64,
}

#[derive(Data, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Active,
    #[data(rename = "shut")]
    Closed,
}

#[derive(Data)]
pub enum Payment {
    Cash,
    Card { digits: String, limit: u32 },
    Transfer { bank: String, limit: f64 },
}

#[derive(Data)]
pub struct Record {
    #[data(flatten)]
    person: Person,
    #[data(flatten)]
    item: Item,
}

#[derive(Data)]
#[data(display)]
pub struct Code(u32);

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{}", self.0)
    }
}

#[derive(Data)]
pub struct Basket(Vec<Item>);

#[derive(Data)]
pub enum Tree {
    Leaf(Item),
    Negated(Box<Tree>),
}

#[derive(Data)]
pub struct Labelled<T> {
    label: String,
    inner: T,
}

#[precast::methods]
impl Item {
    fn price(&self, currency: &str) -> String {
        format!("{} {currency}", self.cents)
    }

    fn discounted(&self, percent: u8) -> Item {
        Item { title: self.title.clone(), cents: self.cents * i64::from(percent) / 256 }
    }

    fn cheaper_than(&self, other: &Self) -> bool {
        self.cents < other.cents
    }

    fn between(&self, least: i64, most: i64, others: precast::Rest<i64>) -> bool {
        (least..=most).contains(&self.cents) || others.contains(&self.cents)
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.title.split(' ')
    }
}

#[precast::funcs]
pub mod helpers {
    use std::collections::BTreeMap;

    use precast::{Any, Error, Html, Kind, Rest, Result, Value};

    use super::{Item, Person, Status};

    pub fn shout(text: &str) -> String {
        text.to_uppercase()
    }

    pub fn plus(left: i64, right: i64) -> i64 {
        left.wrapping_add(right)
    }

    pub fn half(number: f64) -> f64 {
        number / 2.0
    }

    pub fn total(numbers: Rest<i64>) -> i64 {
        numbers.iter().fold(0, |sum, number| sum.wrapping_add(*number))
    }

    pub fn caption(item: &Item) -> String {
        item.title.clone()
    }

    pub fn greeting(person: Option<&Person>) -> String {
        person.map_or_else(String::new, |person| person.name.clone())
    }

    pub fn commas(words: &[String]) -> String {
        words.join(",")
    }

    pub fn sum(counts: BTreeMap<String, u32>) -> u32 {
        counts.values().sum()
    }

    pub fn frame(inside: Html) -> Html {
        Html::trusted(format!("<p>{inside}</p>"))
    }

    pub fn is_open(status: Status) -> bool {
        status == Status::Active
    }

    pub fn seconds(wait: std::time::Duration) -> u64 {
        wait.as_secs()
    }

    pub fn can(_who: Any<'_>, action: &str) -> bool {
        action == "edit"
    }

    pub fn sample() -> Item {
        super::item("sample")
    }

    pub fn offer(is_on: bool) -> Option<Item> {
        is_on.then(sample)
    }

    pub fn is_text(value: Any<'_>) -> bool {
        value.kind() == Kind::String
    }

    pub fn set(dict: Any<'_>, key: &str, value: Value) -> Result<&'static str> {
        dict.insert(key, value).map(|()| "")
    }

    #[func(list)]
    pub fn list(items: Rest<Any<'_>>) -> Any<'_> {
        Any::list(items)
    }

    #[func(first)]
    pub fn first(list: Any<'_>) -> Result<Any<'_>> {
        Ok(list.items().ok_or_else(|| Error::new("this is no list"))?.into_iter().next().unwrap_or_default())
    }

    #[func(default)]
    pub fn default<'a>(fallback: Any<'a>, given: Rest<Any<'a>>) -> Any<'a> {
        given.into_iter().next().filter(Any::is_true).unwrap_or(fallback)
    }

    #[func(ternary)]
    pub fn ternary<'a>(if_true: Any<'a>, if_false: Any<'a>, condition: bool) -> Any<'a> {
        if condition { if_true } else { if_false }
    }
}

fn item(title: &str) -> Item {
    Item { title: title.into(), cents: 250 }
}

/// A shop in which the bits of `variety` choose what is there, what is empty and what is true.
pub fn shop(variety: u32) -> Shop {
    let has = |bit: u32| variety >> bit & 1 == 1;
    let text = |bit, text: &str| if has(bit) { text.to_owned() } else { String::new() };
    let person = |bit| {
        let mentor = Person { name: "Ida".into(), age: 70, mentor: None };
        Person { name: text(bit, "Ada"), age: 40, mentor: has(bit + 1).then(|| Box::new(mentor)) }
    };
    let card = Payment::Card { digits: "0000".into(), limit: 9 };
    let others = [Payment::Cash, Payment::Transfer { bank: "Post".into(), limit: 0.5 }];
    Shop {
        name: text(0, "Corner"),
        open: has(1),
        visits: if has(2) { 3 } else { 0 },
        rating: if has(3) { 4.5 } else { 0.0 },
        owner: person(4),
        manager: has(6).then(|| person(7)),
        motto: has(9).then(|| text(10, "Fresh")),
        floors: has(11).then_some(2),
        awards: has(12).then(|| vec!["gold".into()]),
        items: if has(13) { vec![item("tea"), item("rye")] } else { Vec::new() },
        tags: if has(14) { vec!["food".into(), String::new()] } else { Vec::new() },
        scores: if has(15) { vec![0, 1] } else { Vec::new() },
        logo: b"logo".to_vec(),
        stock: has(16).then(|| ("tea".into(), 2)).into_iter().collect(),
        by_id: [(1, item("tea"))].into(),
        by_status: [(Status::Active, 1)].into(),
        status: if has(17) { Status::Active } else { Status::Closed },
        payment: if has(18) { card } else { others.into_iter().nth(has(19).into()).unwrap() },
        record: Record { person: person(20), item: item("tea") },
        code: Code(7),
        basket: Basket(vec![item("jam")]),
        tree: Tree::Negated(Box::new(Tree::Leaf(item("oak")))),
        boxed: Labelled { label: "box".into(), inner: item("tin") },
        banner: Html::trusted("<b>"),
        opened: SystemTime::UNIX_EPOCH,
        address: std::net::Ipv4Addr::LOCALHOST,
        greet: Func::new(|| "hello"),
        extra: Value::map([("anything", 1)]),
        deputy: has(22).then(|| person(23)),
        floor_area: 40,
        best: (item("tea"), 3),
        founder: if has(25) { person(26).into() } else { OnceLock::new() },
        on_sale: item("oat").into(),
        wait: Duration::from_secs(3),
        is_admin: has(28).then_some(has(29)),
        order: if has(30) { Ok(item("fig")) } else { Err("late".into()) },
    }
}
