//! Lists each mistake once, and mends the tree so that what follows from a mistake is not taken for another.

use precast_common::{Span, nearest};

use super::Lowering;
use super::pipeline::{Pipeline, Targets};
use crate::Diagnostic;
use crate::go::syntax::{Flow, Interrupt, KEYWORDS, name_length};
use crate::tree::{Expr, Node};

pub(super) struct Mistakes {
    pub found: Vec<Diagnostic>,
    /// How many more may be reported. Those that are dropped count too, as they take as long.
    room: usize,
    /// How many were found before the action being read.
    before_action: usize,
    /// Whether that action has a syntax error.
    pub action_is_broken: bool,
    /// Whether a keyword has been misspelt, after which the blocks cannot be expected to balance.
    lost_keyword: bool,
}

impl Mistakes {
    pub fn new(room: usize) -> Self {
        Self { found: Vec::new(), room, before_action: 0, action_is_broken: false, lost_keyword: false }
    }

    #[cold]
    pub fn add(&mut self, mistake: Diagnostic) -> Flow {
        self.found.push(mistake);
        self.room -= 1;
        if self.room == 0 { Err(Interrupt::Stop) } else { Ok(()) }
    }

    /// Adds a syntax error. Its action keeps only its first mistake, because the words in it may not be what they seem.
    pub fn break_action(&mut self, mistake: Diagnostic) -> Flow {
        let flow = self.add(mistake);
        self.found.truncate(self.before_action + 1);
        self.action_is_broken = true;
        flow
    }

    pub fn add_unbalanced(&mut self, mistake: Diagnostic) -> Flow {
        let flow = self.add(mistake);
        self.found.truncate(self.found.len() - usize::from(self.lost_keyword));
        flow
    }

    /// Notes that an action starts with `word`, which is no function.
    pub fn note_unknown_start(&mut self, word: &str) {
        self.lost_keyword |= word.starts_with("end") || nearest(word, KEYWORDS).is_some();
    }

    pub fn end_action(&mut self) {
        (self.before_action, self.action_is_broken) = (self.found.len(), false);
    }
}

impl Lowering<'_> {
    /// Reports a mistake in the expression at `span`, and gives what stands for that expression.
    #[cold]
    pub(super) fn refuse(&mut self, span: Span, mistake: Diagnostic) -> Flow<Expr> {
        self.mistakes.add(mistake.at(self.source, span)).map(|()| Expr::placeholder(span))
    }

    /// Drops what has been read of the broken action at `span`. It may have been meant to declare any new variable
    /// that it names, so those are declared.
    #[cold]
    pub(super) fn abandon_pipeline(&mut self, span: Span) {
        self.depth -= self.outer_pipelines.len();
        let outermost = self.outer_pipelines.first().map_or(&self.pipeline, |outer| &outer.0);
        let targets = if outermost.targets.assigns { Targets::default() } else { outermost.targets };
        self.pipeline = Pipeline::new(targets, Some(Expr::placeholder(span)), outermost.outer_reached);
        self.outer_pipelines.clear();
        self.operand = None;
        let text = self.slice(span);
        for (offset, _) in text.match_indices('$') {
            let start = span.start as usize + offset;
            let name = Span::new(start, start + 1 + name_length(&text[offset + 1..]));
            if self.scope.resolve(self.slice(name)).flatten().is_none() {
                let variable = self.declare(name, false);
                self.scope.hoisted.push(Node::Let(variable, Expr::placeholder(name)));
            }
        }
    }
}
