//! The data that the tests check templates against.

#![allow(dead_code, reason = "only the types matter")]

use std::collections::BTreeMap;
use std::time::SystemTime;

use precast::{Data, Value};

/// A shop.
#[derive(Data)]
pub struct Shop {
    /// What the sign says.
    name: String,
    paid: bool,
    visits: u32,
    rating: f64,
    tags: Vec<String>,
    status: Status,
    mentor: Option<Box<Shop>>,
    items: Vec<Item>,
    by_id: BTreeMap<u32, Item>,
    payment: Payment,
    offer: Offer<Item>,
    opened: SystemTime,
    extra: Value,
    #[data(rename = "zip-code")]
    zip: String,
    #[data(none_is_absent)]
    motto: Option<String>,
    #[data(skip)]
    secret: String,
}

#[derive(Data)]
pub struct Item {
    title: String,
}

#[precast::methods]
impl Item {
    fn price(&self, currency: &str) -> f64 {
        currency.len() as f64
    }
}

#[derive(Data)]
pub enum Status {
    Active,
    Closed,
}

#[derive(Data)]
pub enum Payment {
    Cash,
    Card { digits: String },
    InKind(Item),
}

#[derive(Data)]
pub struct Offer<T> {
    #[data(flatten)]
    subject: T,
    percent: u8,
}

#[precast::funcs]
pub mod helpers {
    pub fn caption(item: &super::Item) -> String {
        item.title.clone()
    }

    pub fn sample() -> Vec<super::Item> {
        Vec::new()
    }
}
