//! Compiles a pattern within the render's budget, and remembers the recent ones.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::thread;

use precast::{Context, Error, Result};
use regex_automata::nfa::thompson::{Compiler, Config, NFA};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

use super::syntax::{self, Rewritten};
use crate::budget::{Failure, afford};

/// The memory and the work that parsing takes for each byte of a pattern.
const SOURCE_BYTES: usize = 256;
const SOURCE_WORK: usize = 1024;

/// The first bound on an automaton's size. It doubles until the automaton fits, for as long as the budget lasts.
const SMALL_AUTOMATON_BYTES: usize = 16 << 10;
const LARGEST_AUTOMATON_BYTES: usize = 64 << 20;
/// The work of building one byte of an automaton.
const AUTOMATON_WORK: usize = 8;

/// Compiling recurses, and the render may have used most of its stack. Groups that nest deeper than
/// this are compiled on a thread of their own.
const DEEPEST_IN_PLACE: usize = 6;
/// How deep groups may nest, which is the same as in Go.
const DEEPEST: usize = 1000;
const STACK_BYTES_PER_GROUP: usize = 128 << 10;
const THREAD_WORK: usize = 100_000;

/// The size of each thread's cache of patterns. Templates use the same few over and over, and compiling is slow.
const CACHE_BYTES: usize = 8 << 20;
/// The bytes that an entry of the cache takes besides its text and its automaton's states.
const ENTRY_BYTES: usize = 2048;

#[derive(Default)]
struct Cache {
    /// Each pattern, or why it is malformed.
    entries: HashMap<String, Result<Rc<Pattern>, String>>,
    bytes: usize,
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

pub struct Pattern {
    pub automaton: NFA,
    /// The named groups, with their numbers. Go allows several of one name.
    pub names: Vec<(String, usize)>,
}

impl Pattern {
    /// Compiles `source`, or finds it in the cache. The failure is [`Failure::Invalid`] only if Go would refuse the
    /// pattern too.
    pub fn get(context: Context<'_>, source: &str) -> Result<Rc<Self>, Failure> {
        // The source is read once to hash it, and perhaps again to quote it in an error.
        context.spend_work(source.len() * 2)?;
        let outcome = match CACHE.with_borrow(|cache| cache.entries.get(source).cloned()) {
            Some(outcome) => outcome,
            None => {
                let outcome = Failure::recover(Self::compile(context, source).map(Rc::new).map(Ok), Err)?;
                CACHE.with_borrow_mut(|cache| cache.keep(source, &outcome));
                outcome
            }
        };
        outcome.map_err(|why| Failure::Invalid(format!("`{source}` is no valid pattern: {why}")))
    }

    fn compile(context: Context<'_>, source: &str) -> Result<Self, Failure> {
        afford(context, source.len().saturating_mul(SOURCE_BYTES))?;
        context.spend_work(source.len().saturating_mul(SOURCE_WORK))?;
        let Rewritten { pattern, names, depth, classes, has_new_script } =
            syntax::rewrite(source).map_err(Failure::Invalid)?;
        if depth > DEEPEST {
            return Err(Error::new(format!("the pattern's groups nest more than {DEEPEST} deep")).into());
        }
        afford(context, classes.bytes())?;
        context.spend_work(classes.work())?;
        let parse = || ParserBuilder::new().nest_limit(u32::MAX).build().parse(&pattern).map_err(error_message);
        let tree = with_stack(context, depth, parse)?.map_err(|why| match has_new_script {
            true => Error::new("the pattern names a script that is newer than this crate's Unicode tables").into(),
            false => Failure::Invalid(why),
        })?;
        Ok(Self { automaton: automaton(context, &tree, depth)?, names })
    }
}

/// The last line of the parser's error. The earlier lines quote the rewritten pattern, which the user never saw.
fn error_message(error: regex_syntax::Error) -> String {
    error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned()
}

fn automaton(context: Context<'_>, tree: &Hir, depth: usize) -> Result<NFA> {
    let mut bytes = SMALL_AUTOMATON_BYTES;
    while bytes <= LARGEST_AUTOMATON_BYTES {
        context.spend_work(bytes * AUTOMATON_WORK)?;
        let config = Config::new().nfa_size_limit(Some(bytes));
        let build = || Compiler::new().configure(config).build_from_hir(tree).ok();
        if let Some(automaton) = with_stack(context, depth, build)? {
            return Ok(automaton);
        }
        context.afford_bytes(bytes)?;
        bytes *= 2;
    }
    Err(Error::new(format!("the pattern would compile to more than {} MiB", LARGEST_AUTOMATON_BYTES >> 20)))
}

/// Runs `work`, which recurses over groups that nest `depth` deep.
fn with_stack<T: Send>(context: Context<'_>, depth: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    if depth <= DEEPEST_IN_PLACE {
        return Ok(work());
    }
    context.spend_work(THREAD_WORK)?;
    let thread = thread::Builder::new().stack_size(depth * STACK_BYTES_PER_GROUP);
    let result = thread::scope(|scope| thread.spawn_scoped(scope, work).ok()?.join().ok());
    result.ok_or_else(|| Error::new("the pattern's groups nest too deep to compile without a thread"))
}

impl Cache {
    fn keep(&mut self, source: &str, outcome: &Result<Rc<Pattern>, String>) {
        let compiled = outcome.as_ref().map_or_else(String::len, |pattern| pattern.automaton.memory_usage());
        // The source counts twice: once as the key, and once for the groups' names that were copied from it.
        let bytes = ENTRY_BYTES + 2 * source.len() + compiled;
        if bytes > CACHE_BYTES {
            return;
        }
        if self.bytes + bytes > CACHE_BYTES {
            *self = Self::default();
        }
        self.bytes += bytes;
        self.entries.insert(source.to_owned(), outcome.clone());
    }
}
