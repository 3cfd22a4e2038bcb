//! Where in the data a value may have come from.

use std::collections::BTreeSet;
use std::rc::Rc;

/// A value keeps at most this many origins, and any more count as unknown.
const MOST_ORIGINS: usize = 16;
/// A path longer than this many bytes starts again from an unknown value. Both bounds keep the answer in proportion to
/// the source.
const LONGEST_PATH: usize = 512;
/// What a path starts with if it does not start at the data.
const UNKNOWN: &str = "?";

/// One place that a value may have come from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Origin {
    /// A path from the data. The empty path is the data itself.
    Path(Rc<str>),
    /// A dict or list that the template made, by its index in [`Paths::made`].
    Made(usize),
}

/// All the places that a value may have come from. A constant has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Origins(Vec<Origin>);

impl Origins {
    pub fn data() -> Self {
        Self(vec![Origin::Path("".into())])
    }

    pub fn unknown() -> Self {
        Self(vec![Origin::Path(UNKNOWN.into())])
    }

    pub fn add(&mut self, other: Self) {
        for origin in other.0 {
            let origin = if self.0.len() < MOST_ORIGINS { origin } else { Origin::Path(UNKNOWN.into()) };
            if !self.0.contains(&origin) {
                self.0.push(origin);
            }
        }
    }
}

impl FromIterator<Self> for Origins {
    fn from_iter<I: IntoIterator<Item = Self>>(alternatives: I) -> Self {
        let mut all = Self::default();
        alternatives.into_iter().for_each(|origins| all.add(origins));
        all
    }
}

/// A dict or list that the template made.
struct Made {
    /// A dict's entries, sorted by key. A list has none.
    entries: Vec<(String, Origins)>,
    items: Origins,
}

/// Works out the origins of members and items, and records the path of each member that is read.
#[derive(Default)]
pub(super) struct Paths {
    pub members: BTreeSet<String>,
    made: Vec<Made>,
}

impl Paths {
    /// A dict of these entries.
    pub fn dict(&mut self, mut entries: Vec<(String, Origins)>) -> Origins {
        // Of two entries under one key, the later counts.
        entries.reverse();
        entries.sort_by(|left, right| left.0.cmp(&right.0));
        entries.dedup_by(|left, right| left.0 == right.0);
        let items = entries.iter().map(|entry| entry.1.clone()).collect();
        self.make(Made { entries, items })
    }

    /// A list of these items.
    pub fn list(&mut self, items: Origins) -> Origins {
        self.make(Made { entries: Vec::new(), items })
    }

    fn make(&mut self, made: Made) -> Origins {
        self.made.push(made);
        Origins(vec![Origin::Made(self.made.len() - 1)])
    }

    /// The member of `receiver` that is called `name`.
    pub fn member(&mut self, receiver: &Origins, name: &str) -> Origins {
        let is_identifier = name.starts_with(|first: char| !first.is_ascii_digit())
            && name.chars().all(|character| character == '_' || character.is_alphanumeric());
        let step = if is_identifier { format!(".{name}") } else { format!("[{name:?}]") };
        let member = |origin: &Origin| match origin {
            Origin::Path(path) => {
                let path = extended(path, &step);
                let origins = Origins(vec![Origin::Path(path.as_str().into())]);
                self.members.insert(path);
                origins
            }
            Origin::Made(index) => {
                let entries = &self.made[*index].entries;
                let found = entries.binary_search_by(|entry| entry.0.as_str().cmp(name));
                // A function such as `set` may add the key later.
                found.map_or_else(|_| Origins::unknown(), |found| entries[found].1.clone())
            }
        };
        receiver.0.iter().map(member).collect()
    }

    /// Any item of `collection`.
    pub fn item(&self, collection: &Origins) -> Origins {
        let item = |origin: &Origin| match origin {
            Origin::Path(path) => Origins(vec![Origin::Path(extended(path, "[]").into())]),
            Origin::Made(index) => self.made[*index].items.clone(),
        };
        collection.0.iter().map(item).collect()
    }
}

fn extended(path: &str, step: &str) -> String {
    [if path.len() <= LONGEST_PATH { path } else { UNKNOWN }, step].concat()
}
