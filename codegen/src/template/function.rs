//! What `template!` knows of a custom function, and the line of text in which `#[funcs]` tells it.

use std::collections::BTreeMap;
use std::rc::Rc;

use precast_common::{ROLES, Role};
use precast_parser::Arity;
use precast_parser::check::FunctionType;
use proc_macro2::Ident;
use quote::format_ident;
use syn::Path;

pub(crate) type Functions = BTreeMap<String, CustomFunction>;

#[derive(Clone)]
pub(crate) struct CustomFunction {
    pub module: Rc<Path>,
    pub rust_name: String,
    pub arity: Arity,
    /// One for each required argument, and a last one for the others if it is variadic.
    pub parameters: Vec<Passing>,
    pub returns: Returns,
    /// What the checks read: a [`FunctionType`] as it prints.
    pub types: String,
    pub role: Option<Role>,
    /// Whether it also answers to other spellings of this name.
    pub folds: bool,
    /// Whether it leaves the name to a function of an earlier library.
    pub yields: bool,
    pub takes_context: bool,
    pub takes_state: bool,
    /// Whether the result may borrow from the arguments.
    pub borrows: bool,
}

/// What a parameter takes, as far as the way it is written shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    Str,
    String,
    Bool,
    Integer,
    Float,
    /// `Any` or `Value`.
    Any,
    Other,
}

const LETTERS: [(char, Passing); 7] = [
    ('t', Passing::Str),
    ('s', Passing::String),
    ('b', Passing::Bool),
    ('i', Passing::Integer),
    ('f', Passing::Float),
    ('a', Passing::Any),
    ('o', Passing::Other),
];

impl Passing {
    /// Whether the typed wrapper takes such an argument with its own type, rather than as an `Any`.
    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Str | Self::Bool | Self::Integer | Self::Float)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Returns {
    Data,
    /// `impl Display`, which is a string to a template.
    Display,
    /// The same in `Html` or another trusted type.
    TrustedDisplay,
}

impl CustomFunction {
    /// The line that describes this function under `name`. Its fields are that name, the Rust name, a letter for each
    /// parameter, the flags, the role and the types.
    pub fn encode(&self, name: &str) -> String {
        let flags = [
            (self.arity.variadic, 'v'),
            (self.folds, 'f'),
            (self.yields, 'y'),
            (self.takes_context, 'c'),
            (self.takes_state, 's'),
            (self.borrows, 'b'),
            (self.returns == Returns::Display, 'd'),
            (self.returns == Returns::TrustedDisplay, 't'),
        ];
        let flags: String = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
        let letter = |passing: &Passing| LETTERS.iter().find(|entry| entry.1 == *passing).map(|entry| entry.0);
        let parameters: String = self.parameters.iter().filter_map(letter).collect();
        let role = ROLES.iter().find(|role| Some(role.1) == self.role).map_or("", |role| role.0);
        format!("{name} {} {parameters} {flags} {role} {}\n", self.rust_name, self.types)
    }

    /// Adds the functions in the lines that `module` gave. In the text from `Funcs::signatures`, a line that starts with
    /// `0/` belongs to the first of the other modules that it offers, and so on.
    pub fn decode_into(functions: &mut Functions, module: Path, answer: &str) {
        // A path is slow to make, and the lines of one module come together.
        let mut last = ("", Some(Rc::new(module.clone())));
        for line in answer.lines() {
            let (parts, line) = line.rsplit_once('/').unwrap_or(("", line));
            if parts != last.0 {
                last = (parts, path_of_part(&module, parts).map(Rc::new));
            }
            if let Some((name, function)) = last.1.clone().and_then(|module| Self::decode(module, line))
                && !(function.yields && functions.contains_key(&name))
            {
                functions.insert(name, function);
            }
        }
    }

    fn decode(module: Rc<Path>, line: &str) -> Option<(String, Self)> {
        let [name, rust_name, parameters, flags, role, types] = Vec::from_iter(line.split(' ')).try_into().ok()?;
        let is_word = |character: char| character == '_' || character.is_ascii_alphanumeric();
        if !rust_name.chars().all(is_word) && syn::parse_str::<Ident>(&format!("__{rust_name}")).is_err() {
            return None;
        }
        let passing = |letter| LETTERS.iter().find(|entry| entry.0 == letter).map(|entry| entry.1);
        let (parameters, variadic) =
            (parameters.chars().map(passing).collect::<Option<Vec<_>>>()?, flags.contains('v'));
        let function = Self {
            module,
            rust_name: rust_name.to_owned(),
            arity: Arity { required: parameters.len().checked_sub(variadic.into())?, variadic },
            parameters,
            returns: match flags {
                _ if flags.contains('d') => Returns::Display,
                _ if flags.contains('t') => Returns::TrustedDisplay,
                _ => Returns::Data,
            },
            types: types.to_owned(),
            role: ROLES.iter().find(|entry| entry.0 == role).map(|entry| entry.1),
            folds: flags.contains('f'),
            yields: flags.contains('y'),
            takes_context: flags.contains('c'),
            takes_state: flags.contains('s'),
            borrows: flags.contains('b'),
        };
        Some((name.to_owned(), function))
    }

    /// Whether its role lets generated code do the function's work itself.
    pub fn is_replaceable(&self) -> bool {
        self.role.is_some_and(Role::replaces_the_call)
    }

    /// The passing of the parameter that takes the argument at `index`.
    pub fn passing_at(&self, index: usize) -> Passing {
        self.parameters.get(index).or(self.parameters.last()).copied().unwrap_or(Passing::Other)
    }

    pub fn checked_type(&self) -> Option<FunctionType> {
        FunctionType::read(&self.types)
    }

    /// The type through which rustc finds what [`CustomFunction::checked_type`] leaves open.
    pub fn signature_type(&self) -> Ident {
        format_ident!("Signature{:X}", precast_common::exact_key(&self.rust_name))
    }

    /// The wrapper that keeps the result's type.
    pub fn typed_wrapper(&self) -> Ident {
        format_ident!("__call_{}", self.rust_name)
    }

    /// The wrapper whose result outlives the argument list.
    pub fn erased_wrapper(&self) -> Ident {
        format_ident!("__erased_{}", self.rust_name)
    }

    /// The function that finds this one's state among what a render was lent.
    pub fn state_finder(&self) -> Ident {
        format_ident!("__state_of_{}", self.rust_name)
    }

    /// The function whose bounds ask for this one's state.
    pub fn state_check(&self) -> Ident {
        format_ident!("__needed_by_{}", self.rust_name)
    }
}

/// The module that `parts`, such as `0/2`, leads to from `module`.
fn path_of_part(module: &Path, parts: &str) -> Option<Path> {
    let mut path = module.clone();
    for part in parts.split_terminator('/') {
        path.segments.push(part_name(part.parse().ok()?).into());
    }
    Some(path)
}

/// The name under which a module re-exports one of those whose functions it also offers.
pub(super) fn part_name(part: usize) -> Ident {
    format_ident!("__part_{part}")
}
