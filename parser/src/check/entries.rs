//! Follows values through the functions that read a map by a key, or pass one on. That only pays where the types are
//! known, as a chart's are: compiled code erases these results.

use precast_common::{Class, Role, Span};

use super::exprs::Call;
use super::value::{Case, Implication, Value, alternative};
use super::{Checker, FunctionTypes, Probe};

impl<'p, F: FunctionTypes> Checker<'p, F> {
    /// What a function in `role` gives, if it is one of those and can be followed.
    pub(super) fn by_map_role(&mut self, role: Role, call: Call<'_, 'p>) -> Option<Value<'p>> {
        if !self.knows_types() {
            return None;
        }
        let key = |index: usize| match call.values[index].only() {
            Some(Case::Text(key)) => Some((key, call.arguments.values[index].span)),
            _ => None,
        };
        Some(match (role, call.values) {
            (Role::Get, [map, _]) => self.read_key(map, key(1)?, Some(Case::Text(""))),
            (Role::HasKey, [map, _]) if map.cases().any(|case| matches!(case, Case::Typed(_))) => {
                let (entry, found) = (self.read_key(map, key(1)?, None), self.values.known(Class::Bool));
                self.values.implications.insert(found.identity, Implication::Each(true, vec![entry.identity]));
                found
            }
            (Role::Dig, [keys @ .., fallback, map]) => {
                let keys = (0..keys.len()).map(key).collect::<Option<Vec<_>>>()?;
                let found = keys.into_iter().fold(map.clone(), |map, key| self.read_key(&map, key, None));
                self.values.any_of(found.alternatives.into_iter().chain(fallback.alternatives.iter().copied()))
            }
            (Role::Pluck, [_, maps @ ..]) => {
                let key = key(0)?;
                let found = Vec::from_iter(maps.iter().flat_map(|map| self.read_key(map, key, None).alternatives));
                let items = self.values.any_of(found);
                self.values.list(items)
            }
            (Role::Required, [_, value]) => {
                self.assume(value.identity, true);
                Value { is_static: false, ..value.clone() }
            }
            (Role::Merge, values) => {
                self.values.lose_track_of_all(values);
                let kept = |case| if let Case::Typed(_) = case { case } else { Case::Unknown };
                self.values.any_of(values.iter().flat_map(Value::cases).map(kept).map(alternative))
            }
            _ => return None,
        })
    }

    /// The entry of `map` under a `key` that is written at `span`. `absent` is what stands for one that is not there.
    pub(super) fn read_key(
        &mut self,
        map: &Value<'p>,
        (key, span): (&'p str, Span),
        absent: Option<Case<'p>>,
    ) -> Value<'p> {
        let mut alternatives = Vec::from_iter(absent.map(alternative));
        for case in map.cases() {
            match case {
                Case::Dict(dict) => {
                    alternatives.extend(self.values.dicts[dict].get(key).iter().flat_map(|entry| &entry.alternatives));
                }
                case => {
                    let entry = self.probe_of_map(case).map(|map| self.typed(Probe::Entry(map, key.to_owned())));
                    alternatives.push(alternative(entry.unwrap_or(Case::Unknown)));
                }
            }
        }
        // It has the identity of the member of that name, so that a test of one guards the other.
        let entry = Value { identity: self.values.part(Some(map), key, &[]), ..self.values.any_of(alternatives) };
        self.note_read(key, span, map, &entry, false);
        entry
    }
}
