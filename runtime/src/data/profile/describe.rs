//! Reads a type's [`Profile`](super::Profile) at run time, into the graph that a `Schema` holds.
//!
//! A standard type needs nothing more, so no second table says what it is to a template. A profile has only the hashes of
//! names, so a declared type lists its members through [`Declaration`].

use std::any::type_name;
use std::collections::HashMap;

use precast_parser::check::schema::TypeGraph;
use precast_parser::check::schema::Wrapping;
pub use precast_parser::check::schema::{Accepts, Member, Parameters, Shape, Type, TypeId};

use super::exposure::{Enclosing, Exposing};
use super::finding::{self, Has, Repeated};
use super::marks::{Marked, Marks};
use super::outline::Outlining;
use super::positions::{Positions, Uniform};
use super::truth::Truth;
use super::{Class, Contents, Declared, Like, Named, Of, OneOf, Pointer, Printing, Varied};
use crate::data::typed::Described;

/// Adds types to a graph, each once.
#[derive(Default)]
pub struct Describer {
    pub graph: TypeGraph,
    declared: HashMap<(&'static str, &'static str), TypeId>,
    unnamed: HashMap<Shape, TypeId>,
    wrapped: HashMap<(Wrapping, TypeId), TypeId>,
}

impl Describer {
    pub(crate) fn extending(graph: TypeGraph) -> Self {
        Self { graph, ..Self::default() }
    }

    /// The type `T`.
    pub fn of<T: Described>(&mut self) -> TypeId {
        T::DataProfile::describe(self)
    }

    /// What the function in `#[data(with = ...)]` makes of a `T`.
    pub fn converted<'a, T: ?Sized + 'a, R: Described>(&mut self, _function: impl FnOnce(&'a T) -> R) -> TypeId {
        let result = self.of::<R>();
        self.wrapping(Wrapping::Converted, result)
    }

    /// The type `inner`, held in this way.
    pub fn wrapping(&mut self, wrapping: Wrapping, inner: TypeId) -> TypeId {
        let wrapper = || Type { wrapping: Some(wrapping), ..Shape::Like(inner).into() };
        *self.wrapped.entry((wrapping, inner)).or_insert_with(|| self.graph.add(wrapper()))
    }

    /// The type that has this shape and no members.
    pub fn shaped(&mut self, shape: Shape) -> TypeId {
        match shape {
            Shape::Any => TypeId::ANY,
            Shape::Simple(class) => TypeId::of(class),
            shape => *self.unnamed.entry(shape).or_insert_with_key(|shape| self.graph.add(shape.clone())),
        }
    }
}

/// A struct, or a variant that is like one.
pub fn structure(members: impl Into<Vec<Member>>, parts: impl Into<Vec<TypeId>>) -> Type {
    Type { members: members.into(), parts: parts.into(), ..Shape::Simple(precast_common::Class::Struct).into() }
}

/// A struct or a variant that stands for its one field.
pub fn newtype(field: TypeId) -> Type {
    Shape::Like(field).into()
}

/// A struct or a variant whose fields have no names.
pub fn tuple(fields: impl Into<Vec<TypeId>>) -> Type {
    Shape::Tuple(fields.into()).into()
}

/// A variant without fields.
pub fn unit(name: &str) -> Type {
    Shape::OneOf(vec![name.to_owned()]).into()
}

/// An enum of these variants, with its `.Variant`.
pub fn enumeration<'n>(variants: impl Into<Vec<(&'n str, Type)>>, types: &mut Describer) -> Type {
    let variants = variants.into();
    let is_hidden = variants.iter().flat_map(|variant| &variant.1.members).any(|member| member.name == "Variant");
    let variants =
        Vec::from_iter(variants.into_iter().map(|(name, variant)| (name.to_owned(), types.graph.add(variant))));
    let names = types.shaped(Shape::OneOf(variants.iter().map(|variant| variant.0.clone()).collect()));
    let name = (!is_hidden).then(|| field("Variant", false, "The name of the variant.", names, false));
    Type { members: Vec::from_iter(name), ..Shape::Enum(variants).into() }
}

/// A field. If it is `renamed`, only that spelling finds it.
pub fn field(name: &str, renamed: bool, doc: &str, value: TypeId, may_be_absent: bool) -> Member {
    let mut member = Member { may_be_absent, ..Member::new(name, renamed, value) };
    doc.clone_into(&mut member.notes.doc);
    member
}

/// A method.
pub fn method(name: &str, renamed: bool, doc: &str, (parameters, value): (Parameters, TypeId)) -> Member {
    Member { parameters: Some(parameters), ..field(name, renamed, doc, value, false) }
}

/// The methods that templates can call.
pub fn offered<const COUNT: usize>(methods: [(bool, Member); COUNT]) -> Vec<Member> {
    methods.into_iter().filter_map(|(is_offered, method)| is_offered.then_some(method)).collect()
}

/// `declared` with its `methods`. They come after a struct's fields, and before an enum's `.Variant`.
pub fn with_methods(mut declared: Type, methods: Vec<Member>) -> Type {
    let position = if matches!(declared.shape, Shape::Enum(_)) { 0 } else { declared.members.len() };
    declared.members.splice(position..position, methods);
    declared
}

/// `K`, which is the profile of a type that has only `methods`.
pub(crate) fn of_profile<K: Describe>(methods: Vec<Member>, types: &mut Describer) -> Type {
    let plain = K::describe(types);
    with_methods(types.graph[plain].clone(), methods)
}

/// What the derive says of a type.
pub trait Declaration {
    /// Its name to templates.
    const NAME: &'static str;
    /// Tells it from another type whose path is the same, as in another block or version of a crate.
    const PLACE: &'static str = "";
    const DOC: &'static str = "";

    /// Its shape and members.
    fn declare(types: &mut Describer) -> Type;
}

/// The part of [`Profile`](super::Profile) that only a schema needs.
pub trait Describe {
    fn describe(types: &mut Describer) -> TypeId;
}

impl<C: Class, Inside: Contents> Describe for Of<C, Inside> {
    fn describe(types: &mut Describer) -> TypeId {
        use precast_common::Class::{List, Map, Pairs, Seq};
        let shape = match C::CLASS {
            None => Shape::Any,
            Some(List) => {
                Inside::Positions::listed(types).map_or_else(|| Shape::List(types.of::<Inside::Item>()), Shape::Tuple)
            }
            Some(Map) => Shape::Map(types.of::<Inside::Key>(), types.of::<Inside::Item>()),
            Some(Seq) => Shape::Stream(None, types.of::<Inside::Item>()),
            Some(Pairs) => Shape::Stream(Some(types.of::<Inside::Key>()), types.of::<Inside::Item>()),
            Some(class) => Shape::Simple(class),
        };
        types.shaped(shape)
    }
}

impl<T: Described> Describe for Pointer<T> {
    fn describe(types: &mut Describer) -> TypeId {
        let target = types.of::<T>();
        types.shaped(Shape::Optional(target))
    }
}

impl<T: Described> Describe for Like<T> {
    fn describe(types: &mut Describer) -> TypeId {
        types.of::<T>()
    }
}

impl<K: Describe> Describe for Printing<K> {
    fn describe(types: &mut Describer) -> TypeId {
        let plain = K::describe(types);
        types.graph.add(Type { prints: true, ..types.graph[plain].clone() })
    }
}

/// Implements [`Describe`] for wrappers of `K` that add nothing which a [`Declaration`] does not tell.
macro_rules! forwarded {
    ($($wrapper:ident<K $(, $other:ident)?>),*) => {$(
        impl<K: Describe $(, $other)?> Describe for $wrapper<K $(, $other)?> {
            fn describe(types: &mut Describer) -> TypeId {
                K::describe(types)
            }
        }
    )*};
}

forwarded!(Named<K, Name>, Outlining<K, Outline>, OneOf<K, Variants>, Varied<K, E>, Exposing<K>, Enclosing<K, More>);

impl<M: Marks, K: Describe> Describe for Marked<M, K> {
    fn describe(types: &mut Describer) -> TypeId {
        let inner = K::describe(types);
        match (M::IsLocked::VALUE, M::MayBeUnset::VALUE) {
            (true, _) => types.wrapping(Wrapping::Locked, inner),
            (_, true) => types.wrapping(Wrapping::SetOnce, inner),
            _ => inner,
        }
    }
}

impl<K, T: Declaration> Describe for Declared<K, T> {
    fn describe(types: &mut Describer) -> TypeId {
        let key = (type_name::<T>(), T::PLACE);
        if let Some(&known) = types.declared.get(&key) {
            return known;
        }
        // It gets its position first, since its members may lead back to it.
        let id = types.graph.add(Type::default());
        types.declared.insert(key, id);
        let mut declared = Type { name: Some(T::NAME.to_owned()), ..T::declare(types) };
        T::DOC.clone_into(&mut declared.notes.doc);
        types.graph[id] = declared;
        id
    }
}

/// The part of [`Positions`] that only a schema needs.
pub trait DescribePositions {
    /// The type at each position, if they are a tuple's.
    fn listed(types: &mut Describer) -> Option<Vec<TypeId>>;
}

impl<T> DescribePositions for Uniform<T> {
    fn listed(_: &mut Describer) -> Option<Vec<TypeId>> {
        None
    }
}

impl DescribePositions for () {
    fn listed(_: &mut Describer) -> Option<Vec<TypeId>> {
        Some(Vec::new())
    }
}

impl<T: Described, Later: Positions> DescribePositions for (T, Later) {
    fn listed(types: &mut Describer) -> Option<Vec<TypeId>> {
        Some([vec![types.of::<T>()], Later::listed(types)?].concat())
    }
}

/// The part of [`finding::Parameter`] that only a schema needs.
pub trait DescribeParameter {
    fn accepts(types: &mut Describer) -> Accepts;
}

impl DescribeParameter for () {
    fn accepts(_: &mut Describer) -> Accepts {
        Accepts::ANYTHING
    }
}

/// The same for [`finding::Parameters`].
pub trait DescribeParameters {
    fn parameters(types: &mut Describer) -> Parameters;
}

impl DescribeParameters for () {
    fn parameters(_: &mut Describer) -> Parameters {
        Parameters::default()
    }
}

impl<Written, First: finding::Parameter, Later: finding::Parameters> DescribeParameters for (Written, First, Later) {
    fn parameters(types: &mut Describer) -> Parameters {
        let mut parameters = Later::parameters(types);
        parameters.required.insert(0, First::accepts(types));
        parameters
    }
}

impl<Written, P: finding::Parameter> DescribeParameters for Repeated<Written, P> {
    fn parameters(types: &mut Describer) -> Parameters {
        Parameters { required: Vec::new(), rest: Some(P::accepts(types)) }
    }
}

/// What a function or a method takes and gives, or `None` if the checks cannot know.
pub trait DescribeCallable {
    fn callable(types: &mut Describer) -> Option<(Parameters, TypeId)>;
}

impl DescribeCallable for Has {
    fn callable(_: &mut Describer) -> Option<(Parameters, TypeId)> {
        None
    }
}

/// The types of the method `F`, which takes `required` arguments and perhaps more.
pub fn callable<F: DescribeCallable>(types: &mut Describer, required: usize, variadic: bool) -> (Parameters, TypeId) {
    F::callable(types).unwrap_or_else(|| (Parameters::unknown(required, variadic), TypeId::ANY))
}
