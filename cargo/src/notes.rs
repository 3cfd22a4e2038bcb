//! What the macros print in the describing mode, gathered from all crates.

use std::collections::HashMap;
use std::path::PathBuf;

use precast_parser::check::schema;
use serde::Deserialize;

use crate::outline::Outline;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Note {
    Call(CallNote),
    Data { call: u64 },
    Type(TypeNote),
    Method(MethodNote),
    Function { name: String, notes: ItemNotes },
}

#[derive(Deserialize)]
pub(crate) struct CallNote {
    pub number: u64,
    pub package: PathBuf,
    pub invocation: String,
    pub answers: String,
    /// One for each file, glob or source.
    pub origins: Vec<Option<Position>>,
}

#[derive(Deserialize)]
pub(crate) struct TypeNote {
    pub name: String,
    pub prints: bool,
    pub has_skipped_field: bool,
    pub is_enum: bool,
    /// A struct has one.
    pub variants: Vec<VariantNote>,
    pub notes: ItemNotes,
}

#[derive(Deserialize)]
pub(crate) struct VariantNote {
    pub name: Option<String>,
    pub form: Form,
    pub fields: Vec<FieldNote>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Form {
    Unit,
    Newtype,
    Tuple,
    Struct,
}

#[derive(Deserialize)]
pub(crate) struct FieldNote {
    pub name: Option<String>,
    pub alias: Option<String>,
    pub renamed: bool,
    pub flattened: bool,
    pub may_be_absent: bool,
    pub notes: Option<ItemNotes>,
}

#[derive(Deserialize)]
pub(crate) struct MethodNote {
    pub name: String,
    pub renamed: bool,
    pub required: usize,
    pub variadic: bool,
    pub notes: ItemNotes,
}

#[derive(Deserialize)]
pub(crate) struct ItemNotes {
    doc: String,
    origin: Option<Position>,
}

#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    path: PathBuf,
    line: usize,
    column: usize,
}

/// Each note with the outline that rustc printed for it. Types and modules are found by their identifiers.
#[derive(Default)]
pub(crate) struct Notes {
    pub calls: Vec<CallNote>,
    /// By the call's number: its data, and the identifiers of its libraries.
    pub data: HashMap<u64, Outline>,
    /// With the type's own outline, and those of each variant's fields.
    pub types: HashMap<Outline, (TypeNote, Outline)>,
    /// With the signature.
    pub methods: HashMap<Outline, Vec<(MethodNote, Outline)>>,
    /// By module and Rust name, with the signature.
    pub functions: HashMap<(Outline, String), (ItemNotes, Outline)>,
}

impl Notes {
    pub fn add(&mut self, note: Note, outline: Outline) {
        match note {
            Note::Call(call) => self.calls.push(call),
            Note::Data { call } => _ = self.data.insert(call, outline),
            Note::Type(declared) => _ = self.types.insert(outline[0][0].clone(), (declared, outline)),
            Note::Method(method) => {
                let methods = self.methods.entry(outline[0].clone()).or_default();
                // The runtime is compiled twice if a build script uses it too.
                if methods.iter().all(|known| known.0.name != method.name) {
                    methods.push((method, outline[1].clone()));
                }
            }
            Note::Function { name, notes } => {
                self.functions.insert((outline[0].clone(), name), (notes, outline[1].clone()));
            }
        }
    }
}

impl From<&Position> for schema::Origin {
    fn from(position: &Position) -> Self {
        Self { path: position.path.clone(), line: position.line, column: position.column }
    }
}

impl From<&ItemNotes> for schema::Notes {
    fn from(notes: &ItemNotes) -> Self {
        Self { doc: notes.doc.clone(), origin: notes.origin.as_ref().map(Into::into), ..Self::default() }
    }
}
