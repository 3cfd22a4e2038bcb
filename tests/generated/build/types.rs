//! What the generator knows of the data and functions in `src/`.

/// The type of a value, as far as it decides what a template may do with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Bool,
    Int,
    Text,
    Order,
    Person,
    /// An `Option` of a person.
    Boss,
    People,
    Texts,
    /// A map of integers.
    Counts,
    /// A map of people.
    Directory,
    /// Anything that can be printed and tested.
    Unknown,
}

use Type::*;

/// The types that a variable or a template's data may have. The likelier ones are repeated.
pub const TYPES: [Type; 14] =
    [Bool, Int, Int, Text, Text, Text, Person, Person, Boss, People, Texts, Counts, Directory, Unknown];

/// A way to make a value: its type, and a pattern in which each `_` stands for an operand of the next type.
pub type Recipe = (Type, &'static str, &'static [Type]);

/// Fields, keys and methods without arguments: the result, the name and the receiver.
pub const MEMBERS: [(Type, &str, Type); 23] = [
    (Int, "Id", Order),
    (Text, "Title", Order),
    (Bool, "Paid", Order),
    (Unknown, "Price", Order),
    (Unknown, "Note", Order),
    (Unknown, "Extra", Order),
    (Texts, "Tags", Order),
    (Counts, "Counts", Order),
    (Person, "Buyer", Order),
    (Boss, "Boss", Order),
    (People, "People", Order),
    (Directory, "ByName", Order),
    (Text, "Name", Person),
    (Int, "Age", Person),
    (People, "Friends", Person),
    (Text, "Greeting", Person),
    (Text, "Initial", Person),
    (Person, "Twin", Person),
    (Texts, "Letters", Person),
    (Boss, "BestFriend", Person),
    (Unknown, "pears", Counts),
    (Unknown, "absent", Counts),
    (Person, "ada", Directory),
];

/// Calls. The last operand of one that ends in ` _` may be piped in.
pub const CALLS: [Recipe; 36] = [
    (Bool, "not _", &[Unknown]),
    (Bool, "eq _ _", &[Int, Int]),
    (Bool, "eq _ _ _", &[Text, Text, Text]),
    (Bool, "ne _ _", &[Bool, Bool]),
    (Bool, "lt _ _", &[Text, Text]),
    (Bool, "ge _ _", &[Int, Int]),
    (Int, "len _", &[Text]),
    (Int, "len _", &[People]),
    (Int, "len _", &[Counts]),
    (Int, "index _ _", &[Counts, Text]),
    (Int, "add _ _", &[Int, Int]),
    (Text, "print _ _", &[Unknown, Unknown]),
    (Text, "println _", &[Unknown]),
    (Text, r#"printf "%5v|%q" _ _"#, &[Unknown, Text]),
    (Text, r#"printf "%T %+v" _ _"#, &[Unknown, Person]),
    (Text, "js _", &[Unknown]),
    (Text, "upper _", &[Text]),
    (Text, "trim _", &[Text]),
    (Text, "nameOf _", &[Person]),
    (Text, "(_).Longer _", &[Person, Text]),
    (Text, "slice _ 0", &[Text]),
    (Text, "index _ 0", &[Texts]),
    (Text, "tpl `{{.}}!` _", &[Int]),
    (Person, "person _", &[Text]),
    (Person, "(_).Older _", &[Person, Int]),
    (Person, "index _ 0", &[People]),
    (Person, "index _ `ada`", &[Directory]),
    (Person, "(entry `key` _).key", &[Person]),
    (People, "slice _ 0 (len ``)", &[People]),
    (People, "list _ _", &[Person, Person]),
    (Texts, "list _ _", &[Text, Text]),
    (Texts, "words _", &[Text]),
    (Counts, "entry `pears` _", &[Int]),
    (Directory, "entry `ada` _", &[Person]),
    (Unknown, "index _ _", &[Directory, Text]),
    (Unknown, "(_).Checked", &[Person]),
];

/// What `range` can walk: a pattern with one operand, that operand's type, the key's and the item's.
pub const RANGES: [(&str, Type, Option<Type>, Type); 8] = [
    ("_", People, Some(Int), Person),
    ("_", People, Some(Int), Person),
    ("_", Texts, Some(Int), Text),
    ("_", Counts, Some(Text), Int),
    ("_", Directory, Some(Text), Person),
    ("len (print _ | len | print)", Int, None, Int),
    ("(_).Birthdays", Person, None, Int),
    ("(_).Named", Person, Some(Text), Person),
];
