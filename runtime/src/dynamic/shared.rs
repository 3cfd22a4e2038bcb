//! What the clones and entries of one [`Template`](super::Template) share: the set, its functions,
//! and the code of each template that has been needed so far.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use precast_parser::check::FunctionType;
use precast_parser::plan::Plan;
use precast_parser::{Parsed, Set, Signature};

use super::code::{Callee, Code, Entry};
use super::lower::{Host, lower};
use crate::{Error, Limits, Result, budget};

#[derive(Default)]
pub(super) struct Shared {
    set: Arc<Set>,
    /// The functions, at the positions that their signatures have in the set's settings.
    functions: Vec<Callee>,
    code: Cache,
    pages: OnceLock<Pages>,
    marks: bool,
}

/// Every template escaped as a page, for the names that are computed during an HTML render.
/// One plan for all of them escapes a common callee once, and not once for each name.
struct Pages {
    /// For each position in the set, the index of its entry in `code`.
    indexes: Vec<usize>,
    code: Code,
}

/// The code of a set's templates, by their positions in it.
#[derive(Default)]
pub(super) struct Cache(OnceLock<Box<[OnceLock<Code>]>>);

impl Cache {
    /// The code at `position` in `set`, which `make` supplies the first time.
    #[inline]
    pub fn get_or_make(&self, set: &Set, position: usize, make: impl FnOnce() -> Result<Code>) -> Result<&Code> {
        let cells = self.0.get_or_init(|| (0..set.own_count()).map(|_| OnceLock::new()).collect());
        get_or_make(&cells[position], make)
    }
}

/// The value of `cell`, from `make` if it is empty. No lock is held while `make` runs, so two threads may both run it,
/// and then one result is dropped.
#[inline]
fn get_or_make<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(code) => Ok(code),
        None => make().map(|code| cell.get_or_init(|| code)),
    }
}

/// This is cloned only when it is about to be changed, which would outdate the code, so the clone starts without any.
impl Clone for Shared {
    fn clone(&self) -> Self {
        let (set, functions) = (Arc::clone(&self.set), self.functions.clone());
        Self { set, functions, code: Cache::default(), pages: OnceLock::new(), marks: self.marks }
    }
}

impl Shared {
    pub fn set(&self) -> &Arc<Set> {
        &self.set
    }

    /// The set, for changing. This discards all code, since a change may outdate it.
    pub fn set_mut(&mut self) -> &mut Set {
        (self.code, self.pages) = Default::default();
        Arc::make_mut(&mut self.set)
    }

    /// Makes the code add [marks](super::Marks) from now on.
    pub fn mark(&mut self) {
        self.set_mut();
        self.marks = true;
    }

    /// Makes room for `count` more functions.
    pub fn reserve_functions(&mut self, count: usize) {
        self.set_mut().settings.functions.reserve(count);
        self.functions.reserve(count);
    }

    /// Adds a function, or replaces the one of that name.
    pub fn add_function(&mut self, name: Cow<'static, str>, signature: Signature, callee: Callee) {
        let position = self.set_mut().settings.functions.insert(name, signature);
        match self.functions.get_mut(position) {
            Some(earlier) => *earlier = callee,
            None => self.functions.push(callee),
        }
    }

    /// What is known of the types of a library's function.
    pub fn function_type(&self, name: &str) -> Option<FunctionType> {
        let (position, _) = self.set.settings.functions.find(name)?;
        if let Callee::Library(entry) = &self.functions[position] { FunctionType::read(entry.types) } else { None }
    }

    /// Each function with its name.
    #[cfg(feature = "schema")]
    pub fn functions(&self) -> impl Iterator<Item = (&str, Signature, &Callee)> {
        let signatures = &self.set.settings.functions;
        let found = signatures.names().filter_map(|name| Some((name, signatures.find(name)?)));
        found.map(|(name, (position, signature))| (name, *signature, &self.functions[position]))
    }

    pub fn limits(&self) -> &Limits {
        &self.set.settings.limits
    }

    pub fn escapes(&self) -> bool {
        self.set.settings.escapes()
    }

    /// The code of the template called `name`, which is at `position` in the set.
    #[inline]
    pub fn code(&self, name: &str, position: usize) -> Result<&Code> {
        self.code.get_or_make(&self.set, position, || self.make_code(name))
    }

    #[cold]
    #[inline(never)]
    fn make_code(&self, name: &str) -> Result<Code> {
        budget::with_stack_to_parse(
            self.limits(),
            || Ok(self.lower(&self.set, self.plan(&self.set, name, &|_| false)?)),
        )
    }

    /// The template called `name` as an HTML page that shares its callees with all the others.
    ///
    /// Only Go templates have one. In another dialect each entry has its own copy of all that it includes.
    pub fn page(&self, name: &str) -> Option<Result<Entry<'_>>> {
        self.set.get(name)?.definition()?;
        let pages = get_or_make(&self.pages, || budget::with_stack_to_parse(self.limits(), || Ok(self.make_pages())));
        Some(pages.and_then(|Pages { indexes, code }| {
            let index = self.set.position(name).map_or(0, |position| indexes[position]);
            code.entry(index).map_err(|diagnostic| Error::from_diagnostic(diagnostic.clone()))
        }))
    }

    fn make_pages(&self) -> Pages {
        let is_go = |name: &&str| self.set.get(name).and_then(Parsed::definition).is_some();
        let names = Vec::from_iter(self.set.names().filter(is_go));
        let mut indexes = vec![0; self.set.own_count()];
        for (index, position) in names.iter().filter_map(|name| self.set.position(name)).enumerate() {
            indexes[position] = index;
        }
        Pages { indexes, code: self.lower(&self.set, self.set.plan_pages(&names, &|_| false)) }
    }

    /// The plan whose first instance runs the template called `name` in `set`, which is the shared set or an extension.
    pub fn plan(&self, set: &Set, name: &str, is_page: &dyn Fn(&str) -> bool) -> Result<Plan> {
        if !self.escapes() {
            return set.plan(name).map_err(Error::from_diagnostic);
        }
        let mut plan = set.plan_pages(&[name], is_page);
        match plan.entries.pop_if(|entry| entry.is_err()) {
            Some(Err(diagnostic)) => Err(Error::from_diagnostic(diagnostic)),
            _ => Ok(plan),
        }
    }

    /// The code for a `plan` of `set`, which is the shared set or an extension.
    pub fn lower(&self, set: &Arc<Set>, plan: Plan) -> Code {
        // An inlined call is not counted against the limits, so nothing is inlined if the user has tightened them.
        let counts_calls = self.limits().steps.is_some() || self.limits().call_depth < Limits::DEFAULT.call_depth;
        // The code for an extension lasts for one call of `tpl`, which is too short for inlining to pay.
        let inlines = !counts_calls && Arc::ptr_eq(set, &self.set);
        lower(Arc::clone(set), plan, &Host { set: &self.set, functions: &self.functions, inlines, marks: self.marks })
    }
}
