//! Which declaration each variable refers to. This reads the syntax, so it also works in actions that have a mistake.

use precast_common::Span;
use precast_parser::syntax::{Action, Statement, Token, TokenKind};

use crate::File;

/// A place that names a variable.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    pub span: Span,
    /// `None` for `$`, and for a variable that is not declared.
    pub declaration: Option<Span>,
}

/// The declarations that are in scope.
#[derive(Default)]
struct Scope {
    declared: Vec<Span>,
    /// How many of them are outside the current definition, and so hidden.
    hidden: usize,
    blocks: Vec<Marks>,
}

/// The lengths to go back to at a block's `end` and `else`.
struct Marks {
    before_block: usize,
    before_branch: usize,
    hidden: usize,
}

impl Scope {
    fn visible(&self) -> &[Span] {
        &self.declared[self.hidden..]
    }

    fn before(&mut self, action: &Action) {
        match (action.statement, self.blocks.last()) {
            (Statement::Else | Statement::ElseIf, Some(marks)) => self.declared.truncate(marks.before_branch),
            (Statement::End, Some(marks)) => {
                self.declared.truncate(marks.before_block);
                self.hidden = marks.hidden;
                self.blocks.pop();
            }
            _ => {}
        }
    }

    fn after(&mut self, action: &Action, declared: Vec<Span>) {
        let earlier = self.declared.len();
        self.declared.extend(declared);
        let (now, hidden) = (self.declared.len(), self.hidden);
        match (action.statement, self.blocks.last_mut()) {
            (Statement::Define | Statement::Block, _) => {
                self.blocks.push(Marks { before_block: now, before_branch: now, hidden });
                self.hidden = now;
            }
            (Statement::ElseIf, Some(marks)) => marks.before_branch = now,
            (statement, _) if statement.opens_block() => {
                self.blocks.push(Marks { before_block: earlier, before_branch: now, hidden });
            }
            _ => {}
        }
    }
}

impl File<'_> {
    /// Every mention of the variable called `name`, whichever declaration it refers to.
    pub(crate) fn mentions(&self, name: &str) -> Vec<Mention> {
        let (mut scope, mut mentions) = (Scope::default(), Vec::new());
        for action in &self.syntax.actions {
            scope.before(action);
            let mut declared = self.declarations(action);
            declared.retain(|&span| self.slice(span) == name);
            for Token { kind, span } in self.syntax.tokens_of(action) {
                if matches!(kind, TokenKind::Variable | TokenKind::Target) && self.slice(span) == name {
                    let is_declaration = declared.binary_search_by_key(&span.start, |it| it.start).is_ok();
                    // One in parentheses, as in `and ($x := .A) $x`, is in scope for the rest of its action.
                    let inner = declared[..declared.partition_point(|it| it.end < span.start)].last();
                    let inner = inner.filter(|&&inner| self.has_closed_around(inner, span));
                    let declaration = if is_declaration { Some(&span) } else { inner.or(scope.visible().last()) };
                    mentions.push(Mention { span, declaration: declaration.copied() });
                }
            }
            scope.after(action, declared);
        }
        mentions
    }

    /// Whether `declaration` is in parentheses that close before `later`.
    fn has_closed_around(&self, declaration: Span, later: Span) -> bool {
        let mut depth = 0_isize;
        let between = self.tokens_from(declaration.end as usize).iter().take_while(|it| it.span.start < later.start);
        between.into_iter().any(|token| {
            depth += isize::from(token.kind == TokenKind::LeftParen) - isize::from(token.kind == TokenKind::RightParen);
            depth < 0
        })
    }

    /// The declarations that are in scope in `action`, outermost first.
    pub(crate) fn variables_in(&self, action: &Action) -> Vec<Span> {
        let mut scope = Scope::default();
        for earlier in self.syntax.actions.iter().take_while(|earlier| earlier.span != action.span) {
            scope.before(earlier);
            scope.after(earlier, self.declarations(earlier));
        }
        scope.before(action);
        scope.visible().to_vec()
    }

    /// The variables that `action` declares.
    fn declarations(&self, action: &Action) -> Vec<Span> {
        let (mut declared, mut targets) = (Vec::new(), Vec::new());
        for Token { kind, span } in self.syntax.tokens_of(action) {
            match kind {
                TokenKind::Target => targets.push(span),
                TokenKind::Comma => {}
                TokenKind::Assign => targets.clear(),
                _ => declared.append(&mut targets),
            }
        }
        declared
    }

    /// The mentions that refer to the same variable as the one at `span`.
    pub(crate) fn same_variable(&self, span: Span) -> Vec<Mention> {
        let mut mentions = self.mentions(self.slice(span));
        let declaration = mentions.iter().find(|mention| mention.span == span).and_then(|mention| mention.declaration);
        mentions.retain(|mention| declaration.is_some() && mention.declaration == declaration);
        mentions
    }
}
