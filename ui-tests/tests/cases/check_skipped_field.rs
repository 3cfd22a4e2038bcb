#![deny(warnings)]

use std::collections::BTreeMap;

use precast::{Compiled, Data, template};

#[derive(Data, serde::Serialize)]
struct Account {
    #[serde(skip)]
    hash: String,
}

/// The search must end, and within rustc's recursion limit, however a type holds itself.
#[derive(Data)]
struct Node {
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
    named: BTreeMap<String, Vec<Option<Box<Node>>>>,
}

#[derive(Data)]
struct Page {
    team: Vec<Option<Account>>,
    tree: Node,
}

static PAGE: Compiled<Page> = template!(source = "<script>f({{.Tree}}, {{.Team}})</script>", escape = html);

fn main() {
    let _ = PAGE;
}
