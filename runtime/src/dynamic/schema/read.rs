//! Reads JSON Schema, with the keywords of its own that `write` adds.

use std::collections::HashMap;

use precast_common::{Class, Need, ROLES};
use precast_parser::check::schema::{
    Accepts, Function, Member, Notes, Others, Parameters, Shape, Type, TypeGraph, TypeId, Wrapping,
};
use precast_parser::{Arity, Signature};

use crate::{Any, Error, ErrorKind, Kind, Result};

/// A document with more schemas in it than this is refused, since a `Value` can hold itself.
const MOST_SCHEMAS: usize = 1_000_000;
/// What a parameter accepts nests no deeper than this, and further levels accept anything.
const DEEPEST_PARAMETER: usize = 16;
/// Under these, an object may have keys that it does not list.
const FURTHER_KEYS: [&str; 5] = ["patternProperties", "if", "dependentSchemas", "dependencies", "$dynamicRef"];

pub(super) fn read(document: Any<'_>) -> Result<TypeGraph> {
    if !matches!(document.kind(), Kind::Map | Kind::Bool) {
        return Err(invalid("it must be an object"));
    }
    let mut reader =
        Reader { document, graph: TypeGraph::default(), pending: Vec::new(), referred: HashMap::new(), count: 0 };
    reader.graph.data = reader.schema(Some(reader.document.clone()))?;
    reader.referred.insert("#".to_owned(), reader.graph.data);
    for (name, function) in entries(&reader.document, "x-functions") {
        let function = reader.function(&function)?;
        reader.graph.functions.insert(name, function);
    }
    while let Some((id, schema)) = reader.pending.pop() {
        reader.count += 1;
        if reader.count > MOST_SCHEMAS {
            return Err(invalid(format!("it has more than {MOST_SCHEMAS} parts")));
        }
        let name = reader.graph[id].name.take();
        reader.graph[id] = Type { name, ..reader.contents(&schema)? };
    }
    Ok(reader.graph)
}

struct Reader<'a> {
    document: Any<'a>,
    graph: TypeGraph,
    /// The schemas that have a position and are yet to be read. Keeping them here spares the stack.
    pending: Vec<(TypeId, Any<'a>)>,
    referred: HashMap<String, TypeId>,
    count: usize,
}

impl<'a> Reader<'a> {
    fn schema(&mut self, schema: Option<Any<'a>>) -> Result<TypeId> {
        let Some(schema) = schema.filter(|schema| schema.kind() == Kind::Map) else { return Ok(TypeId::ANY) };
        match text(&schema, "$ref") {
            Some(pointer) if schema.get("properties").is_none() => self.reference(&pointer),
            _ => Ok(self.later(schema, None)),
        }
    }

    fn schemas(&mut self, schema: &Any<'a>, keyword: &str) -> Result<Vec<TypeId>> {
        items(schema, keyword).into_iter().map(|item| self.schema(Some(item))).collect()
    }

    fn later(&mut self, schema: Any<'a>, name: Option<String>) -> TypeId {
        let id = self.graph.add(Type { name, ..Type::default() });
        self.pending.push((id, schema));
        id
    }

    fn reference(&mut self, pointer: &str) -> Result<TypeId> {
        if let Some(&known) = self.referred.get(pointer) {
            return Ok(known);
        }
        let Some(path) = pointer.strip_prefix("#/") else { return Ok(TypeId::ANY) };
        let (mut target, mut name) = (self.document.clone(), String::new());
        for step in path.split('/') {
            name = percent_decoded(step).replace("~1", "/").replace("~0", "~");
            let item = || target.items()?.into_iter().nth(name.parse().ok()?);
            target = target.get(&name).or_else(item).ok_or_else(|| invalid(format!("nothing is at `{pointer}`")))?;
        }
        let name = text(&target, "x-name").unwrap_or(name);
        let id = self.later(target, Some(name).filter(|name| !name.is_empty()));
        self.referred.insert(pointer.to_owned(), id);
        Ok(id)
    }

    fn contents(&mut self, schema: &Any<'a>) -> Result<Type> {
        let mut parts = self.schemas(schema, "allOf")?;
        parts.extend(text(schema, "$ref").map(|pointer| self.reference(&pointer)).transpose()?);
        let mut alternatives = self.schemas(schema, "anyOf")?;
        alternatives.extend(self.schemas(schema, "oneOf")?);
        let mut read = Type { prints: flag(schema, "x-prints"), notes: notes(schema), ..Type::default() };
        read.has_skipped_field = flag(schema, "x-skipped-field");
        read.wrapping = text(schema, "x-wrapping").and_then(|name| named(Wrapping::ALL, &name));
        for (name, field) in entries(schema, "properties") {
            let value = self.schema(Some(field.clone()))?;
            read.members.push(Member { may_be_absent: flag(&field, "x-absent"), ..member(&name, &field, value) });
        }
        for (name, method) in entries(schema, "x-methods") {
            let (parameters, value) = self.callable(&method)?;
            read.members.push(Member { parameters: Some(parameters), ..member(&name, &method, value) });
        }

        let mut shapes = self.own_shapes(schema, !parts.is_empty() || !alternatives.is_empty())?;
        let variants = items(schema, "oneOf").iter().map(|it| text(it, "x-variant")).collect::<Option<Vec<_>>>();
        read.shape = match (shapes.len(), &parts[..], &alternatives[..]) {
            (0, [], [target, _]) if flag(schema, "x-option") => Shape::Optional(*target),
            (0, [], [_, ..]) => match variants.filter(|names| names.len() == alternatives.len()) {
                Some(names) => Shape::Enum(names.into_iter().zip(alternatives).collect()),
                None => Shape::Union(alternatives),
            },
            (0, [only], []) => Shape::Like(*only),
            (count, ..) => {
                read.parts = [parts, alternatives].concat();
                match count {
                    0 => Shape::Any,
                    1 => shapes.remove(0),
                    _ => Shape::Union(shapes.into_iter().map(|shape| self.graph.add(shape)).collect()),
                }
            }
        };
        Ok(read)
    }

    /// What `type`, `enum` and `const` allow. If the schema `is_composed` of others, those may list more keys.
    fn own_shapes(&mut self, schema: &Any<'a>, is_composed: bool) -> Result<Vec<Shape>> {
        let listed = Vec::from_iter(items(schema, "enum").into_iter().chain(schema.get("const")));
        if let Some(names @ [_, ..]) = listed.iter().map(|it| it.as_str()).collect::<Option<Vec<_>>>().as_deref() {
            return Ok(vec![Shape::OneOf(names.iter().map(|&name| name.to_owned()).collect())]);
        }
        let mut names = Vec::from_iter(items(schema, "type").iter().filter_map(|it| it.as_str().map(str::to_owned)));
        names.extend(text(schema, "type"));
        let is_enum = items(schema, "oneOf").iter().any(|it| it.get("x-variant").is_some());
        if names.is_empty() && !is_enum && (schema.get("properties").is_some() || items(schema, "allOf").len() > 1) {
            names.push("object".to_owned());
        }
        let class = text(schema, "x-class").and_then(|name| named(Class::ALL, &name));
        let mut shapes = Vec::new();
        for name in names {
            shapes.push(match (name.as_str(), class) {
                ("array", _) => self.array(schema, class)?,
                (_, Some(class)) => Shape::Simple(class),
                ("object", _) => self.object(schema, is_composed)?,
                ("string", _) => Shape::Simple(Class::Text),
                ("boolean", _) => Shape::Simple(Class::Bool),
                ("integer", _) => Shape::Simple(Class::Int),
                ("number", _) => Shape::Union(vec![TypeId::of(Class::Int), TypeId::of(Class::Float)]),
                ("null", _) => Shape::Simple(Class::Nil),
                _ => return Err(invalid(format!("`{name}` is not a type"))),
            });
        }
        if shapes.is_empty() {
            shapes.extend(class.map(Shape::Simple));
        }
        Ok(shapes)
    }

    fn array(&mut self, schema: &Any<'a>, class: Option<Class>) -> Result<Shape> {
        let first = self.schemas(schema, "prefixItems")?;
        if !first.is_empty() {
            let is_closed = schema.get("items").is_some_and(|rest| rest.as_bool() == Some(false));
            return Ok(if is_closed { Shape::Tuple(first) } else { Shape::List(TypeId::ANY) });
        }
        let item = self.schema(schema.get("items"))?;
        Ok(match class {
            Some(Class::Seq) => Shape::Stream(None, item),
            Some(Class::Pairs) => Shape::Stream(Some(self.schema(schema.get("x-key"))?), item),
            _ => Shape::List(item),
        })
    }

    fn object(&mut self, schema: &Any<'a>, is_composed: bool) -> Result<Shape> {
        let has_further_keys = FURTHER_KEYS.iter().any(|keyword| schema.get(keyword).is_some());
        let lists_keys = is_composed || !entries(schema, "properties").is_empty();
        Ok(match schema.get("additionalProperties").or_else(|| schema.get("unevaluatedProperties")) {
            _ if has_further_keys => Shape::Object(Others::Allowed(TypeId::ANY)),
            Some(others) if others.as_bool() == Some(false) => Shape::Object(Others::Refused),
            None if lists_keys => Shape::Object(Others::Doubted),
            others if lists_keys => Shape::Object(Others::Allowed(self.schema(others)?)),
            others => {
                let key = schema.get("x-key").map_or(Ok(TypeId::of(Class::Text)), |key| self.schema(Some(key)))?;
                Shape::Map(key, self.schema(others)?)
            }
        })
    }

    fn function(&mut self, function: &Any<'a>) -> Result<Function> {
        let (parameters, result) = self.callable(function)?;
        let arity = Arity { required: parameters.required.len(), variadic: parameters.rest.is_some() };
        let role = text(function, "role").and_then(|name| ROLES.iter().find(|role| role.0 == name)).map(|role| role.1);
        let signature = Signature { arity, role, folds: flag(function, "x-folds") };
        Ok(Function { signature, types: Some((parameters, result)), notes: notes(function) })
    }

    fn callable(&mut self, callable: &Any<'a>) -> Result<(Parameters, TypeId)> {
        let required = items(callable, "parameters").iter().map(|it| self.accepts(it, 0)).collect::<Result<_>>()?;
        let rest = callable.get("rest").map(|rest| self.accepts(&rest, 0)).transpose()?;
        Ok((Parameters { required, rest }, self.schema(callable.get("result"))?))
    }

    fn accepts(&mut self, parameter: &Any<'a>, depth: usize) -> Result<Accepts> {
        let need = text(parameter, "need").and_then(|name| named(Need::ALL, &name)).unwrap_or(Need::Anything);
        let forms = ["optional", "each", "declared", "variant"];
        Ok(match forms.into_iter().find_map(|form| Some((form, parameter.get(form)?))) {
            _ if depth == DEEPEST_PARAMETER => Accepts::ANYTHING,
            Some(("optional", inner)) => Accepts::Optional(Box::new(self.accepts(&inner, depth + 1)?)),
            Some(("each", item)) => Accepts::Each(need, Box::new(self.accepts(&item, depth + 1)?)),
            Some(("declared", wanted)) => Accepts::Declared(self.schema(Some(wanted))?),
            Some((_, wanted)) => Accepts::Variant(self.schema(Some(wanted))?),
            None => Accepts::Meeting(need),
        })
    }
}

fn member(name: &str, schema: &Any<'_>, value: TypeId) -> Member {
    Member { notes: notes(schema), ..Member::new(name, !flag(schema, "x-folds"), value) }
}

fn notes(schema: &Any<'_>) -> Notes {
    let default = schema.get("default").map(|default| crate::escape::to_json(&default));
    Notes { doc: text(schema, "description").unwrap_or_default(), default, origin: None }
}

fn text(schema: &Any<'_>, keyword: &str) -> Option<String> {
    schema.get(keyword)?.as_str().map(str::to_owned)
}

fn flag(schema: &Any<'_>, keyword: &str) -> bool {
    schema.get(keyword).is_some_and(|value| value.as_bool() == Some(true))
}

fn items<'a>(schema: &Any<'a>, keyword: &str) -> Vec<Any<'a>> {
    schema.get(keyword).and_then(|list| list.items()).unwrap_or_default()
}

fn entries<'a>(schema: &Any<'a>, keyword: &str) -> Vec<(String, Any<'a>)> {
    let entries = schema.get(keyword).and_then(|map| map.entries()).unwrap_or_default();
    entries.into_iter().filter_map(|(key, value)| Some((key.as_str()?.to_owned(), value))).collect()
}

/// The class or need that `write` calls `name`. One from a later release is unknown here, and so checks nothing.
fn named<T: Copy + std::fmt::Debug>(all: &[T], name: &str) -> Option<T> {
    all.iter().copied().find(|it| format!("{it:?}") == name)
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].iter().chain(rest.as_bytes())),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn invalid(problem: impl std::fmt::Display) -> Error {
    Error::of_profile(ErrorKind::Read, format!("this is not a JSON Schema: {problem}"))
}
