//! Carries out one assignment of `--set` or a similar flag.

use precast::{Any, Value};

use super::assignment::{Assignment, Step};
use super::table::{is_null, items};
use super::{Table, kind_name};

impl Assignment {
    pub fn apply(&self, values: &Table) -> Result<(), String> {
        self.in_table(values, &self.path)
    }

    fn in_table(&self, table: &Table, path: &[Step]) -> Result<(), String> {
        let [Step::Key(key), rest @ ..] = path else { return Ok(()) };
        let old = table.get(key);
        let new = match rest.first() {
            None => self.value.clone(),
            Some(Step::Index(_)) => Some(self.in_list(list(old, key)?, rest)?),
            Some(Step::Key(_)) => {
                let inner = old.map(|old| Table::of(&old).ok_or_else(|| mismatch(key, "a map", &old)));
                let inner = inner.transpose()?.unwrap_or_default();
                self.in_table(&inner, rest)?;
                if inner.is_empty() && !self.is_cut_short {
                    return Err(format!("an empty key follows `{key}`"));
                }
                (!inner.is_empty()).then(|| inner.value())
            }
        };
        if let Some(new) = new.filter(|_| !key.is_empty()) {
            table.insert(key, new);
        }
        Ok(())
    }

    /// The list of `items` after the assignment. If the index is past the end, the list is padded with nulls.
    fn in_list(&self, mut items: Vec<Value>, path: &[Step]) -> Result<Value, String> {
        let [Step::Index(index), rest @ ..] = path else { return Ok(Value::list(items)) };
        let old = items.get(*index).cloned();
        let new = match rest.first() {
            None => self.value.clone(),
            Some(_) if self.is_cut_short && old.is_none() => None,
            Some(Step::Index(_)) => {
                Some(self.in_list(list(old.filter(|old| !is_null(old)), &format!("[{index}]"))?, rest)?)
            }
            Some(Step::Key(_)) => {
                let inner = old.as_ref().and_then(Table::of).unwrap_or_default();
                self.in_table(&inner, rest)?;
                Some(inner.value())
            }
        };
        if let Some(new) = new {
            items.resize(items.len().max(index + 1), Value::NIL);
            items[*index] = new;
        }
        Ok(Value::list(items))
    }
}

fn list(old: Option<Value>, name: &str) -> Result<Vec<Value>, String> {
    old.map_or(Ok(Vec::new()), |old| items(&old).ok_or_else(|| mismatch(name, "a list", &old)))
}

fn mismatch(name: &str, wanted: &str, found: &Value) -> String {
    format!("`{name}` must be {wanted}, but has been set to {}", kind_name(&Any::new(found)))
}
