//! Lets templates read a lock, or a part of its contents, through the [`InLock`](super::InLock) that it stands for.

/// Implements `Data` for a type by reading the place that `$place` gives.
macro_rules! in_lock_data {
    ([$($generics:tt)*] $type:ty: $data_type:expr, |$this:ident| $place:expr) => {
        const _: () = {
            use $crate::data::shared::path::Step;
            use $crate::data::{Deferred, FieldName, List, Map, Name, Struct, Type, View};

            fn place<'p, $($generics)*>($this: &'p $type) -> InLock<'p> {
                $place
            }

            fn outside<'p, $($generics)*>(this: &'p $type, inside: fn(&dyn Data) -> View<'_>) -> View<'p> {
                let view = place(this).look(|data| match inside(data) {
                    View::List(_) => Some(View::List(this)),
                    View::Map(_) => Some(View::Map(this)),
                    View::Struct(_) => Some(View::Struct(this)),
                    other => other.by_value(),
                });
                view.flatten().unwrap_or(View::Deferred(this))
            }

            impl<$($generics)*> Data for $type {
                fn view(&self) -> View<'_> {
                    outside(self, |data| data.view())
                }

                fn printed(&self) -> View<'_> {
                    outside(self, |data| data.printed())
                }

                fn data_type() -> Type {
                    $data_type
                }

                fn member<'a>(&'a self, name: &Name<'_>, arguments: &'a [Any<'a>]) -> Option<Result<Any<'a>>> {
                    place(self).member(name, arguments)
                }

                fn in_lock(&self) -> Option<InLock<'_>> {
                    Some(place(self))
                }

                fn lend(&self) -> Option<&dyn Data> {
                    matches!(self.view(), View::List(_) | View::Map(_) | View::Struct(_)).then_some(self)
                }

                fn as_any(&self) -> Any<'_> {
                    match self.view() {
                        View::List(_) | View::Map(_) | View::Struct(_) => Any::from_dyn(self),
                        _ => place(self).resolve().map_or_else(|_| Any::from_dyn(self), |value| $crate::data::with_methods(self, value)),
                    }
                }

                fn declared_name(&self) -> Option<&'static str> {
                    place(self).look(|data| data.declared_name())?
                }

                fn variant(&self, depth: usize) -> Option<&'static str> {
                    place(self).look(|data| data.variant(depth))?
                }
            }

            impl<$($generics)*> Deferred for $type {
                fn resolve(&self) -> Result<Any<'_>> {
                    place(self).resolve()
                }
            }

            impl<$($generics)*> List for $type {
                fn length(&self) -> usize {
                    place(self).look(|data| $crate::data::length(data.view())).flatten().unwrap_or(0)
                }

                fn item(&self, index: usize) -> Option<Any<'_>> {
                    place(self).child(Step::Item(index))
                }

                fn item_type(&self) -> Type {
                    let found = place(self).look(|data| if let View::List(list) = data.view() { list.item_type() } else { Type::Any });
                    found.unwrap_or(Type::Any)
                }

                fn collected(&self) -> Option<Vec<Any<'_>>> {
                    place(self).collected()
                }
            }

            impl<$($generics)*> Map for $type {
                fn length(&self) -> usize {
                    List::length(self)
                }

                fn get(&self, key: View<'_>) -> Option<Any<'_>> {
                    place(self).get(key)
                }

                fn entries(&self) -> Vec<(Any<'_>, Any<'_>)> {
                    place(self).entries()
                }

                fn key_type(&self) -> Type {
                    let found = place(self).look(|data| if let View::Map(map) = data.view() { map.key_type() } else { Type::Any });
                    found.unwrap_or(Type::Any)
                }

                fn value_type(&self) -> Type {
                    let found = place(self).look(|data| if let View::Map(map) = data.view() { map.value_type() } else { Type::Any });
                    found.unwrap_or(Type::Any)
                }
            }

            impl<$($generics)*> Struct for $type {
                fn names(&self) -> &'static [FieldName] {
                    let found = place(self).look(|data| if let View::Struct(fields) = data.view() { fields.names() } else { &[] });
                    found.unwrap_or_default()
                }

                fn value(&self, index: usize) -> Option<Any<'_>> {
                    place(self).child(Step::Field(index))
                }
            }
        };
    };
}
pub(super) use in_lock_data;
