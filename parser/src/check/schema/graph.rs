//! Types as data. They refer to one another by position, so a type can hold itself.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use precast_common::{Class, Need, folded_key};

use crate::Signature;
use crate::check::{FunctionType, Written};

/// The type of a template's data, the types inside it, and the functions that the template may call.
#[derive(Clone, Debug)]
pub struct TypeGraph {
    types: Vec<Type>,
    /// The type of the data.
    pub data: TypeId,
    /// The custom functions, by name.
    pub functions: BTreeMap<String, Function>,
}

/// A position in a [`TypeGraph`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeId(usize);

impl TypeId {
    /// The type of which nothing is known.
    pub const ANY: Self = Self(0);

    /// The type of which only the class is known. Every graph starts with these.
    pub const fn of(class: Class) -> Self {
        Self(1 + class as usize)
    }
}

/// How templates see one type.
#[derive(Clone, Debug, Default)]
pub struct Type {
    /// Its name, if it was declared.
    pub name: Option<String>,
    /// What sort of value it is.
    pub shape: Shape,
    /// Whether it prints through its `Display`.
    pub prints: bool,
    /// Whether it has a field that templates see and serde skips.
    pub has_skipped_field: bool,
    /// What stands between a template and the type that this is [like](Shape::Like).
    pub wrapping: Option<Wrapping>,
    /// Its own fields, methods and keys.
    pub members: Vec<Member>,
    /// The types in which a member is looked for after its own: its flattened fields.
    pub parts: Vec<TypeId>,
    /// What an editor shows.
    pub notes: Notes,
}

/// A way of holding a value that a template mostly sees through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapping {
    /// A lock, through which no reference to the value can be had.
    Locked,
    /// A cell that is a nil pointer until it is set.
    SetOnce,
    /// The result of a field's `with`.
    Converted,
}

impl Wrapping {
    /// Every one.
    pub const ALL: &[Self] = &[Self::Locked, Self::SetOnce, Self::Converted];
}

/// The sorts of type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Anything, with any member.
    #[default]
    Any,
    /// A value of this class, whose contents are unknown. A struct is one, and has its members beside this.
    Simple(Class),
    /// One of these strings.
    OneOf(Vec<String>),
    /// An `Option`.
    Optional(TypeId),
    /// A newtype.
    Like(TypeId),
    /// A list of such items.
    List(TypeId),
    /// A list with a type for each position.
    Tuple(Vec<TypeId>),
    /// A map from such keys to such values.
    Map(TypeId, TypeId),
    /// An iterator, with its keys if it has any, and its items.
    Stream(Option<TypeId>, TypeId),
    /// A map whose keys are its members, and perhaps others.
    Object(Others),
    /// The variants of an enum, by name.
    Enum(Vec<(String, TypeId)>),
    /// Any one of these.
    Union(Vec<TypeId>),
}

/// What holds for a key that an object does not list. A slip of the fingers from a listed key is always reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Others {
    /// It is never there.
    Refused,
    /// It may be there, so a template must test for it.
    Doubted,
    /// It may be read freely, and has this type.
    Allowed(TypeId),
}

/// A field, a method or a key.
#[derive(Clone, Debug, Default)]
pub struct Member {
    /// As a template would write it.
    pub name: String,
    /// Its name's `folded_key`, unless only this exact spelling finds it.
    pub folded: Option<u64>,
    /// What it gives.
    pub value: TypeId,
    /// What it takes, if it is a method.
    pub parameters: Option<Parameters>,
    /// Whether it is a field whose `None` is an absent key.
    pub may_be_absent: bool,
    /// What an editor shows.
    pub notes: Notes,
}

impl Member {
    /// A field or key. Unless it is `exact`, it is found whatever the case and the underscores.
    pub fn new(name: &str, exact: bool, value: TypeId) -> Self {
        Self { name: name.to_owned(), folded: (!exact).then(|| folded_key(name)), value, ..Self::default() }
    }
}

/// What a method or a function takes.
#[derive(Clone, Debug, Default)]
pub struct Parameters {
    /// One for each argument that it needs.
    pub required: Vec<Accepts>,
    /// What any further arguments must be, if it takes any.
    pub rest: Option<Accepts>,
}

impl Parameters {
    /// Parameters of which only the number is known.
    pub fn unknown(required: usize, variadic: bool) -> Self {
        Self { required: vec![Accepts::ANYTHING; required], rest: variadic.then_some(Accepts::ANYTHING) }
    }

    /// The one that takes the argument at `position`.
    pub fn get(&self, position: usize) -> Option<&Accepts> {
        self.required.get(position).or(self.rest.as_ref())
    }
}

/// What one parameter accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Accepts {
    /// Whatever meets this need.
    Meeting(Need),
    /// That, or nil.
    Optional(Box<Accepts>),
    /// A list or a map, depending on the need, of such values.
    Each(Need, Box<Accepts>),
    /// This declared type.
    Declared(TypeId),
    /// This enum, or a string that names a variant of it.
    Variant(TypeId),
}

impl Accepts {
    /// Any value.
    pub const ANYTHING: Self = Self::Meeting(Need::Anything);

    /// The enum whose variants it takes by name.
    pub(super) fn enumeration(&self) -> Option<TypeId> {
        match self {
            Self::Variant(wanted) => Some(*wanted),
            Self::Optional(inner) => inner.enumeration(),
            _ => None,
        }
    }
}

/// A custom function.
#[derive(Clone, Debug)]
pub struct Function {
    /// What the parser must know of it.
    pub signature: Signature,
    /// What it takes and gives, where that is known.
    pub types: Option<(Parameters, TypeId)>,
    /// What an editor shows.
    pub notes: Notes,
}

/// What an editor shows of a type, a member or a function.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Its doc comment or description.
    pub doc: String,
    /// Its default value, as it is written.
    pub default: Option<String>,
    /// Where it is declared.
    pub origin: Option<Origin>,
}

/// A place in a file of any language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The file.
    pub path: std::path::PathBuf,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
}

impl From<Shape> for Type {
    fn from(shape: Shape) -> Self {
        Self { shape, ..Self::default() }
    }
}

/// A graph that knows nothing of the data.
impl Default for TypeGraph {
    fn default() -> Self {
        let shapes = [Shape::Any].into_iter().chain(Class::ALL.iter().copied().map(Shape::Simple));
        Self { types: shapes.map(Type::from).collect(), data: TypeId::ANY, functions: BTreeMap::new() }
    }
}

impl TypeGraph {
    /// Adds a type. One that holds itself is first added empty, and filled in through the index that this gives.
    pub fn add(&mut self, added: impl Into<Type>) -> TypeId {
        self.types.push(added.into());
        TypeId(self.types.len() - 1)
    }
}

impl Index<TypeId> for TypeGraph {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl IndexMut<TypeId> for TypeGraph {
    fn index_mut(&mut self, id: TypeId) -> &mut Type {
        &mut self.types[id.0]
    }
}

impl FunctionType {
    /// The type of a function that takes and gives these. What is not plain is left for the graph to answer.
    pub(super) fn of((parameters, result): &(Parameters, TypeId)) -> Self {
        let parameters = parameters.required.iter().chain(&parameters.rest).map(|accepts| match accepts {
            Accepts::Meeting(Need::Anything) => Written::Erased,
            Accepts::Meeting(need) if *need != Need::Duration => Written::Plain(*need),
            _ => Written::Other,
        });
        let result = match result.0.checked_sub(1) {
            Some(class) => Class::ALL.get(class).copied().map_or(Written::Other, Written::Plain),
            None => Written::Erased,
        };
        Self { parameters: parameters.collect(), result }
    }

    /// What it takes and gives, as far as its text shows. The last parameter is for the rest if it is `variadic`.
    pub fn described(&self, variadic: bool) -> (Parameters, TypeId) {
        let mut required = Vec::from_iter(self.parameters.iter().map(|written| match written {
            Written::Plain(need) => Accepts::Meeting(*need),
            Written::Erased | Written::Other => Accepts::ANYTHING,
        }));
        let rest = required.pop_if(|_| variadic);
        let result = if let Written::Plain(class) = self.result { TypeId::of(class) } else { TypeId::ANY };
        (Parameters { required, rest }, result)
    }
}
