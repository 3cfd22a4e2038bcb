use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::Arc;

use precast_common::folded_key;

use crate::Signature;

/// The custom functions that templates may call, by name. Clones share the table, as `tpl` makes one for each call.
#[derive(Clone, Debug, Default)]
pub struct Signatures(Option<Arc<Table>>);

/// Each signature with its position, which counts the names in the order in which they were first added.
type Table = HashMap<Cow<'static, str>, (usize, Signature), BuildHasherDefault<NameHasher>>;

impl Signatures {
    /// Adds a function, or replaces the one of that name. Returns its [position](Self::find).
    pub fn insert(&mut self, name: impl Into<Cow<'static, str>>, signature: Signature) -> usize {
        let table = Arc::make_mut(self.0.get_or_insert_default());
        let next = table.len();
        let entry = table.entry(name.into()).or_insert((next, signature));
        entry.1 = signature;
        entry.0
    }

    /// Makes room for `count` more functions.
    pub fn reserve(&mut self, count: usize) {
        Arc::make_mut(self.0.get_or_insert_default()).reserve(count);
    }

    /// The signature of the function called `name`.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Signature> {
        self.find(name).map(|found| found.1)
    }

    /// The position of the function called `name`, in the order in which names were first added, and its signature.
    pub fn find(&self, name: &str) -> Option<(usize, &Signature)> {
        self.0.as_ref()?.get(name).map(|(position, signature)| (*position, signature))
    }

    /// The function whose name equals `name` with case and underscores ignored, if there is exactly one.
    pub(crate) fn respelled(&self, name: &str) -> Option<(&str, &Signature)> {
        let key = folded_key(name);
        let all = self.0.as_ref()?.iter().map(|(own, (_, signature))| (&**own, signature));
        let mut found = all.filter(|(own, signature)| signature.folds && folded_key(own) == key);
        found.next().filter(|_| found.next().is_none())
    }

    /// Whether there is a function called `name`.
    pub fn contains_key(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The names, in no particular order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.as_ref().map(|table| table.keys()).unwrap_or_default().map(AsRef::as_ref)
    }
}

impl FromIterator<(String, Signature)> for Signatures {
    fn from_iter<I: IntoIterator<Item = (String, Signature)>>(functions: I) -> Self {
        let mut signatures = Self::default();
        for (name, signature) in functions {
            signatures.insert(name, signature);
        }
        signatures
    }
}

/// FNV-1a, which is quick on short names. The program chooses the names, so no template can make them collide.
struct NameHasher(u64);

impl Default for NameHasher {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Hasher for NameHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
