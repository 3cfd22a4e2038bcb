//! Where a text's keys are written, for findings that point at them.

use std::collections::BTreeMap;

use super::Budget;
use super::stream::Parser;
use super::tree::{Content, NodeId, Tree};

/// A key, and the keys below it.
#[derive(Debug, Default)]
pub struct Outline {
    /// Where it starts, in bytes.
    pub offset: usize,
    /// A list's items are called `[0]`, `[1]` and so on. What an alias repeats is left out.
    pub keys: BTreeMap<String, Outline>,
}

impl Outline {
    /// The keys of all the documents of `text`, up to the first that is malformed. Of a repeated key the last counts.
    pub fn new(text: &str) -> Self {
        let (mut outline, mut budget) = (Self::default(), Budget(None));
        if let Ok(mut parser) = Parser::new(text, &mut budget) {
            while let Ok(Some(tree)) = parser.document() {
                outline.add(&tree, tree.root);
            }
        }
        outline
    }

    /// The key at `path`.
    pub fn get(&self, path: &[String]) -> Option<&Self> {
        path.iter().try_fold(self, |outline, key| outline.keys.get(key))
    }

    fn add(&mut self, tree: &Tree<'_>, id: NodeId) {
        let mut add_key = |name: String, key: NodeId, value: NodeId| {
            let inner = self.keys.entry(name).or_default();
            inner.offset = tree.nodes[key].offset;
            inner.add(tree, value);
        };
        match &tree.nodes[id].content {
            Content::Mapping(children) => {
                for &[key, value] in children.as_chunks().0 {
                    if let Content::Plain(name) | Content::Text(name) = &tree.nodes[key].content {
                        add_key(name.to_string(), key, value);
                    }
                }
            }
            Content::Sequence(items) => {
                items.iter().enumerate().for_each(|(index, &item)| add_key(format!("[{index}]"), item, item));
            }
            _ => {}
        }
    }
}
