/// What a library says that one of its functions does, so that a call can keep its arguments' types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Renders the template named by its first argument on its second.
    Include,
    /// Makes a map of keys and values that alternate.
    Dict,
    /// Makes a list of its arguments.
    List,
    /// Gives the first item of a list.
    First,
    /// Gives the last item of a list.
    Last,
    /// Gives a list without its first item.
    Rest,
    /// Gives the items of a list from one index, and perhaps up to another.
    Slice,
    /// Gives its second argument if that is true, and otherwise its first.
    Default,
    /// Gives the first argument that is true, or nil.
    Coalesce,
    /// Gives its first argument if its third is `true`, and its second if that is `false`.
    Ternary,
}

/// Each role under the word that marks it in `#[func(...)]`.
pub const ROLES: &[(&str, Role)] = &[
    ("include", Role::Include),
    ("dict", Role::Dict),
    ("list", Role::List),
    ("first", Role::First),
    ("last", Role::Last),
    ("rest", Role::Rest),
    ("slice", Role::Slice),
    ("default", Role::Default),
    ("coalesce", Role::Coalesce),
    ("ternary", Role::Ternary),
];
