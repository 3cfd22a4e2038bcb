//! Makes the tree from the events of the [syntax](super::syntax).
//!
//! - [`blocks`] lowers an action once it has ended, and [`loops`] a `range`.
//! - [`pipeline`] gathers commands, and [`operands`] what they are made of.
//! - [`scope`] resolves the names of variables, and [`functions`] those of functions. `legacy` has Go 1.4's functions.
//! - [`mistakes`] keeps the list of mistakes, and puts a failing expression in the place of each.

mod blocks;
mod functions;
#[cfg(feature = "go-legacy")]
mod legacy;
mod loops;
mod mistakes;
mod operands;
mod pipeline;
mod scope;

use std::collections::BTreeMap;
use std::sync::Arc;

use precast_common::Span;

use self::blocks::OpenBlock;
use self::mistakes::Mistakes;
use self::operands::Operand;
use self::pipeline::Pipeline;
use self::scope::Scope;
use super::syntax::{self, Flow, Interrupt, Listener, Statement, Token};
use crate::tree::{Block, Definition, Node};
use crate::{Diagnostic, Settings, Source};

/// What is in one source.
pub(crate) struct Lowered {
    /// Its top level is among them.
    pub definitions: Vec<Definition>,
    /// The first is the one at which Go stops.
    pub mistakes: Vec<Diagnostic>,
}

/// Lowers `source`, and stops once it has found `most_mistakes`.
pub(crate) fn lower(source: &Arc<Source>, settings: &Settings, most_mistakes: usize) -> Lowered {
    let mut lowering = Lowering {
        source,
        settings,
        scope: Scope::new(),
        action: Action { statement: Statement::Comment, keyword: Span::default(), mark: 0, name: None },
        pipeline: Pipeline::default(),
        operand: None,
        outer_pipelines: Vec::new(),
        block: Block::with_capacity(8),
        open_blocks: Vec::new(),
        depth: 0,
        reached: 0,
        definitions: Vec::new(),
        places: BTreeMap::new(),
        mistakes: Mistakes::new(most_mistakes),
    };
    _ = syntax::parse(source, settings, &mut lowering).and_then(|()| lowering.top_level());
    Lowered { definitions: lowering.definitions, mistakes: lowering.mistakes.found }
}

/// Sorts one source's mistakes by position, and drops the repeats.
pub(crate) fn put_in_order(mistakes: &mut Vec<Diagnostic>) {
    mistakes.sort_by_key(|mistake| (mistake.line(), mistake.column()));
    mistakes.dedup();
}

struct Lowering<'s> {
    source: &'s Arc<Source>,
    settings: &'s Settings,
    scope: Scope<'s>,
    action: Action,
    pipeline: Pipeline,
    /// The operand being read, to which members may yet be chained.
    operand: Option<Operand>,
    /// The pipelines that wait for a `)`, each with its `(`.
    outer_pipelines: Vec<(Pipeline, Span)>,
    /// The nodes so far of the innermost branch.
    block: Block,
    open_blocks: Vec<OpenBlock<'s>>,
    depth: usize,
    /// The greatest depth in the tree that the expression or block being lowered has reached so far.
    reached: usize,
    definitions: Vec<Definition>,
    /// Where each `define` and `block` is among the definitions.
    places: BTreeMap<String, usize>,
    mistakes: Mistakes,
}

/// The action being read.
struct Action {
    statement: Statement,
    keyword: Span,
    /// The scope's mark before the action.
    mark: usize,
    /// The template that it defines or calls.
    name: Option<(String, Span)>,
}

impl Listener for Lowering<'_> {
    fn text(&mut self, span: Span) {
        self.block.push(Node::Text(self.source.slice(span).to_owned(), span));
    }

    #[inline]
    fn start(&mut self, statement: Statement, keyword: Span) {
        if statement == Statement::ElseIf {
            self.end_arm();
        }
        (self.action.statement, self.action.keyword, self.action.mark) = (statement, keyword, self.scope.mark());
        self.pipeline.outer_reached = self.start_part();
    }

    fn template_name(&mut self, name: String, span: Span) {
        self.action.name = Some((name, span));
    }

    fn target(&mut self, variable: Span) {
        self.pipeline.targets.push(variable);
        if self.scope.resolve(self.slice(variable)).is_none() {
            self.scope.bind(self.slice(variable), None);
        }
    }

    fn assigns(&mut self) {
        self.pipeline.targets.assigns = true;
    }

    fn term(&mut self, token: Token) -> Flow {
        self.start_operand(token)
    }

    fn open_parenthesis(&mut self, span: Span) -> Flow {
        self.start_inner_pipeline(span)
    }

    fn close_parenthesis(&mut self, span: Span) {
        self.end_inner_pipeline(span);
    }

    fn member(&mut self, span: Span) -> Flow {
        self.chain(span)
    }

    fn end_operand(&mut self) -> Flow {
        self.add_operand(false)
    }

    fn end_command(&mut self) -> Flow {
        self.apply_command()
    }

    fn pipe(&mut self, span: Span) -> Flow {
        self.enclose(1, span)
    }

    fn mistake(&mut self, mistake: Diagnostic) -> Flow {
        self.mistakes.break_action(mistake)
    }

    fn unbalanced(&mut self, mistake: Diagnostic) -> Flow {
        self.mistakes.add_unbalanced(mistake)
    }

    fn finish(&mut self, span: Span) -> Flow {
        if self.mistakes.action_is_broken {
            self.abandon_pipeline(span);
        }
        self.reached = self.reached.max(self.pipeline.outer_reached);
        self.statement()?;
        self.mistakes.end_action();
        Ok(())
    }
}

impl<'s> Lowering<'s> {
    fn slice(&self, span: Span) -> &'s str {
        self.source.slice(span)
    }

    /// Goes one level deeper. The caller restores `depth`.
    fn deepen(&mut self, span: Span) -> Flow {
        self.depth += 1;
        self.reached = self.reached.max(self.depth);
        self.enclose(0, span)
    }

    /// Starts measuring the depth of a new part of the tree, and returns the earlier measure. When the part ends, the
    /// caller raises `reached` to that again.
    fn start_part(&mut self) -> usize {
        std::mem::replace(&mut self.reached, self.depth)
    }

    /// Adds `levels` to the depth of the current part, and checks the limit. A `|` or a `.Member` does this, because
    /// it wraps what has already been lowered. Nothing is read past the limit, since a deeper tree is unsafe to walk.
    #[inline]
    fn enclose(&mut self, levels: usize, span: Span) -> Flow {
        self.reached += levels;
        let limit = self.settings.limits.nesting;
        if self.reached > limit {
            self.mistakes.add(*self.source.too_deep(span, limit))?;
            return Err(Interrupt::Stop);
        }
        Ok(())
    }
}
