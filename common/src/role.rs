/// What a library says that one of its functions does, so that the checks can follow a call, and the
/// call can keep its arguments' types.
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
    /// Gives whether its argument is false, as `not` does.
    Empty,
    /// Gives whether its first argument, a map, has its second as a key.
    HasKey,
    /// Always gives an error.
    Fail,
    /// Tells something of the type of its last argument.
    TypeTest,
    /// Computes with integers, and turns any other argument into one.
    Integers,
    /// As [`Role::Include`], but the output is trusted HTML, and a build refuses a name that is not defined.
    Render,
    /// Renders, on its argument, the definition which the calling one has replaced.
    Super,
    /// Gives a float if any argument is one, and otherwise an integer.
    Arithmetic,
    /// Gives the entry of its first argument, a map, under its second.
    Get,
    /// Follows a path of keys through its last argument. The one before that is the fallback.
    Dig,
    /// Gives a list of the entries under its first argument in each of the others.
    Pluck,
    /// Gives its second argument, and fails if that is missing.
    Required,
    /// Gives a value with the contents of all its arguments: a merge of maps, or a copy of one value.
    Merge,
    /// Gives text that holds the whole of each argument, as `toJson` does.
    Write,
}

impl Role {
    /// Whether a back end may do the function's work itself. The other roles only inform the checks.
    pub fn replaces_the_call(self) -> bool {
        !matches!(self, Self::Empty | Self::HasKey | Self::Fail | Self::TypeTest | Self::Integers | Self::Arithmetic)
            && !self.follows_values()
    }

    /// Whether it only serves to follow where values go.
    fn follows_values(self) -> bool {
        matches!(self, Self::Get | Self::Dig | Self::Pluck | Self::Required | Self::Merge | Self::Write)
    }

    /// Whether it renders the template named by its first argument.
    pub fn renders_by_name(self) -> bool {
        matches!(self, Self::Include | Self::Render)
    }

    /// Whether the manual offers it to other libraries than precast's own.
    pub fn is_offered(self) -> bool {
        !matches!(self, Self::Render | Self::Super | Self::Arithmetic) && !self.follows_values()
    }
}

/// The error for a call in [`Role::Super`] that has no definition to call.
pub const REPLACES_NOTHING: &str = "`super` has nothing to call, as this definition replaces no earlier one";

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
    ("empty", Role::Empty),
    ("has_key", Role::HasKey),
    ("fail", Role::Fail),
    ("type_test", Role::TypeTest),
    ("integers", Role::Integers),
    ("render", Role::Render),
    ("super", Role::Super),
    ("arithmetic", Role::Arithmetic),
    ("get", Role::Get),
    ("dig", Role::Dig),
    ("pluck", Role::Pluck),
    ("required", Role::Required),
    ("merge", Role::Merge),
    ("write", Role::Write),
];
