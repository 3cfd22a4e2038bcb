//! The names that a chart shows to be meant, although its defaults lack them.

use std::collections::HashSet;

use precast_parser::tree::{Expr, ExprKind, Function, Node};
use precast_parser::{Part, Set};

use super::tree::Tree;

#[derive(Default)]
pub struct Mentions {
    /// The words of the comments in `values.yaml`, and of the schemas.
    pub documented: HashSet<String>,
    /// The keys that a template gives to `set`.
    pub assigned: HashSet<String>,
    /// The keys that a template gives to `dict`. Such a dict may be merged with the values.
    pub made: HashSet<String>,
    /// The templates that are called by a constant name.
    pub called: HashSet<String>,
}

impl Mentions {
    pub fn new(tree: &Tree<'_>, set: &Set) -> Self {
        let mut mentions = Self::default();
        for contents in tree.charts.iter().map(|node| node.chart.contents) {
            let comments = contents.defaults_file.text.lines().filter_map(|line| Some(line.split_once('#')?.1));
            let texts = comments.chain(contents.schema.as_ref().map(|schema| schema.text.as_str()));
            mentions
                .documented
                .extend(HashSet::<&str>::from_iter(texts.flat_map(words)).into_iter().map(str::to_owned));
        }
        for definition in set.names().filter_map(|name| set.get(name)?.definition()) {
            Part::walk_block(&definition.body, &mut |part| match part {
                Part::Node(Node::Invoke(invoke)) => _ = mentions.called.insert(invoke.name.clone()),
                Part::Expr(expr) => mentions.add_call(set, expr),
                Part::Node(_) => {}
            });
        }
        mentions
    }

    fn add_call(&mut self, set: &Set, call: &Expr) {
        let ExprKind::Call(Function::Custom(function), arguments) = &call.kind else { return };
        let text = |argument: &Expr| argument.as_text().map(str::to_owned);
        match function.as_str() {
            "set" => self.assigned.extend(arguments.values.get(1).and_then(text)),
            "dict" => self.made.extend(arguments.values.iter().step_by(2).filter_map(text)),
            _ => self.called.extend(set.include(call).map(|include| include.name.to_owned())),
        }
    }
}

/// The runs of letters, digits and underscores in `text`.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}
