//! Builds the graph of one call's types from outlines, as `Schema::of` builds it from kinds.

use std::collections::HashMap;
use std::fmt::Debug;
use std::iter;

use precast::__private::describe::{self, Describer};
use precast_codegen::describing::Call;
use precast_common::{Class, Need};
use precast_parser::check::schema::{Accepts, Function, Member, Parameters, Shape, Type, TypeGraph, TypeId, Wrapping};

use crate::notes::{Form, Notes, TypeNote, VariantNote};
use crate::outline::Outline;

/// A generic type can hold itself with ever larger arguments, so this many instances of one type is the most.
const MOST_INSTANCES: usize = 256;

/// What each type parameter stands for, by its outline inside the generic type.
type Scope<'n> = [(&'n Outline, TypeId)];

struct Builder<'n> {
    notes: &'n Notes,
    types: Describer,
    /// The instances of each declared type, by their arguments.
    declared: HashMap<&'n Outline, HashMap<Vec<TypeId>, TypeId>>,
    /// The instances that have a position but no members yet. With recursion, a long chain would overflow the stack.
    unfilled: Vec<(TypeId, &'n Outline, Vec<TypeId>)>,
}

/// The types of `call`. `shown` has the outline of its data, and the identifiers of its libraries.
pub(crate) fn graph<'n>(notes: &'n Notes, call: &Call, shown: &'n Outline) -> TypeGraph {
    let mut builder = Builder { notes, types: Describer::default(), declared: HashMap::new(), unfilled: Vec::new() };
    builder.types.graph.data = builder.of(&shown[0], &[]);
    for called in &call.functions {
        let Some(&signature) = call.settings.functions.get(&called.name) else { continue };
        let noted = notes.functions.get(&(shown[1][called.library].clone(), called.rust_name.clone()));
        let written = || Some(called.types.as_ref()?.described(signature.arity.variadic));
        let types = noted.and_then(|noted| builder.signature(&noted.1)).or_else(written);
        let notes = noted.map(|noted| (&noted.0).into()).unwrap_or_default();
        builder.types.graph.functions.insert(called.name.clone(), Function { signature, types, notes });
    }
    while let Some((position, outline, arguments)) = builder.unfilled.pop() {
        builder.types.graph[position] = builder.declaration(outline, arguments).unwrap_or_default();
    }
    builder.types.graph
}

impl<'n> Builder<'n> {
    fn of(&mut self, outline: &'n Outline, scope: &Scope<'_>) -> TypeId {
        let shape = match outline.name.as_str() {
            "Of" => self.shape(&outline[0], &outline[1], scope),
            "Pointer" => Shape::Optional(self.of(&outline[0], scope)),
            "Printing" => {
                let plain = self.of(&outline[0], scope);
                let is_declared = self.types.graph[plain].shape == Shape::Any;
                let shape = if is_declared { Shape::Like(plain) } else { self.types.graph[plain].shape.clone() };
                return self.types.graph.add(Type { prints: true, ..shape.into() });
            }
            "Marked" | "With" => {
                let (wrapping, inner) = match [0, 1].map(|mark| outline[0][mark].name == "Yes") {
                    _ if outline.name == "With" => (Some(Wrapping::Converted), &outline[0]),
                    [true, _] => (Some(Wrapping::Locked), &outline[1]),
                    [_, is_set_once] => (is_set_once.then_some(Wrapping::SetOnce), &outline[1]),
                };
                let inner = self.of(inner, scope);
                return wrapping.map_or(inner, |wrapping| self.types.wrapping(wrapping, inner));
            }
            "Derived" => {
                let arguments = outline[1].arguments.iter().map(|argument| self.of(argument, scope)).collect();
                return self.instance(outline, arguments);
            }
            "Predeclared" => return self.instance(outline, Vec::new()),
            _ => return scope.iter().find(|parameter| parameter.0 == outline).map_or(TypeId::ANY, |found| found.1),
        };
        self.types.shaped(shape)
    }

    fn shape(&mut self, class: &Outline, inside: &'n Outline, scope: &Scope<'_>) -> Shape {
        let (key, item) = (self.of(&inside[0], scope), self.of(&inside[1], scope));
        match named(Class::ALL, class) {
            None => Shape::Any,
            Some(Class::List) if inside[2].name.is_empty() && inside.arguments.len() > 2 => {
                let rests = iter::successors(Some(&inside[2]), |positions| positions.arguments.get(1));
                Shape::Tuple(rests.filter_map(|rest| Some(self.of(rest.arguments.first()?, scope))).collect())
            }
            Some(Class::List) => Shape::List(item),
            Some(Class::Map) => Shape::Map(key, item),
            Some(Class::Seq) => Shape::Stream(None, item),
            Some(Class::Pairs) => Shape::Stream(Some(key), item),
            Some(class) => Shape::Simple(class),
        }
    }

    fn instance(&mut self, outline: &'n Outline, arguments: Vec<TypeId>) -> TypeId {
        let instances = self.declared.entry(&outline[0]).or_default();
        if instances.len() == MOST_INSTANCES && !instances.contains_key(&arguments) {
            return TypeId::ANY;
        }
        *instances.entry(arguments).or_insert_with_key(|arguments| {
            let position = self.types.graph.add(Type::default());
            self.unfilled.push((position, outline, arguments.clone()));
            position
        })
    }

    /// The declared type that `outline` names, unless rustc has not printed it.
    fn declaration(&mut self, outline: &'n Outline, arguments: Vec<TypeId>) -> Option<Type> {
        let (notes, id) = (self.notes, &outline[0]);
        let declared = if outline.name == "Predeclared" {
            let plain = self.of(&outline[1], &[]);
            Type { name: Some(id.name.clone()), ..self.types.graph[plain].clone() }
        } else {
            let (note, shown) = notes.types.get(id)?;
            self.derived(note, &shown[1], &Vec::from_iter(shown[0][1].arguments.iter().zip(arguments)))
        };
        let methods = notes.methods.get(id).into_iter().flatten().map(|(method, signature)| {
            let unknown = || (Parameters::unknown(method.required, method.variadic), TypeId::ANY);
            let types = self.signature(signature).unwrap_or_else(unknown);
            Member { notes: (&method.notes).into(), ..describe::method(&method.name, method.renamed, "", types) }
        });
        Some(describe::with_methods(declared, methods.collect()))
    }

    fn derived(&mut self, note: &'n TypeNote, fields: &'n Outline, scope: &Scope<'_>) -> Type {
        let variants = note.variants.iter().zip(&fields.arguments);
        let mut variants = Vec::from_iter(variants.map(|(variant, fields)| self.variant(variant, fields, scope)));
        let plain = match note.is_enum {
            true => describe::enumeration(variants, &mut self.types),
            false => variants.pop().map(|only| only.1).unwrap_or_default(),
        };
        let TypeNote { prints, has_skipped_field, .. } = *note;
        Type { name: Some(note.name.clone()), prints, has_skipped_field, notes: (&note.notes).into(), ..plain }
    }

    fn variant(&mut self, variant: &'n VariantNote, fields: &'n Outline, scope: &Scope<'_>) -> (&'n str, Type) {
        let name = variant.name.as_deref().unwrap_or_default();
        let values = Vec::from_iter(fields.arguments.iter().map(|field| self.of(field, scope)));
        let fields = variant.fields.iter().zip(values.iter().copied());
        let members = fields.clone().flat_map(|(field, value)| {
            field.name.iter().chain(&field.alias).map(move |name| Member {
                notes: field.notes.as_ref().map(Into::into).unwrap_or_default(),
                ..describe::field(name, field.renamed, "", value, field.may_be_absent)
            })
        });
        let parts = fields.filter(|field| field.0.flattened).map(|field| field.1);
        let described = match variant.form {
            Form::Unit => describe::unit(name),
            Form::Newtype => describe::newtype(values.first().copied().unwrap_or_default()),
            Form::Tuple => describe::tuple(values.clone()),
            Form::Struct => describe::structure(Vec::from_iter(members), Vec::from_iter(parts)),
        };
        (name, described)
    }

    /// What a function or a method takes and gives, if rustc could tell.
    fn signature(&mut self, outline: &'n Outline) -> Option<(Parameters, TypeId)> {
        let (mut parameters, mut list) = (Parameters::default(), outline.arguments.first()?);
        while let [first, later] = list.arguments.as_slice() {
            if list.name == "Repeated" {
                parameters.rest = Some(self.accepts(later));
                break;
            }
            parameters.required.push(self.accepts(first));
            list = later;
        }
        Some((parameters, self.of(&outline[1], &[])))
    }

    fn accepts(&mut self, outline: &'n Outline) -> Accepts {
        let need = named(Need::ALL, &outline[0]).unwrap_or(Need::Anything);
        match outline.name.as_str() {
            "Needs" => Accepts::Meeting(need),
            "Optional" => Accepts::Optional(Box::new(self.accepts(&outline[0]))),
            "Each" => Accepts::Each(need, Box::new(self.accepts(&outline[1]))),
            "Reference" => Accepts::Declared(self.of(&outline[1], &[])),
            "Converted" => Accepts::Variant(self.of(&outline[1], &[])),
            _ => Accepts::ANYTHING,
        }
    }
}

/// The class or need whose type `outline` is. The types have the names of the values.
fn named<T: Copy + Debug>(all: &[T], outline: &Outline) -> Option<T> {
    all.iter().copied().find(|value| format!("{value:?}") == outline.name)
}
