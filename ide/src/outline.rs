//! The shape of a file: its definitions, what can be folded, and what each token of an action is.

use std::ops::Range;

use precast_parser::syntax::{Statement, Token, TokenKind};

use crate::File;

/// A `define` or a `block`.
#[derive(Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The template's name.
    pub name: String,
    /// From its first action to its `end`.
    pub range: Range<usize>,
    /// The string that names it.
    pub name_range: Range<usize>,
}

/// A branch of a block, from its action to the start of the next, or a comment.
#[derive(Debug, PartialEq, Eq)]
pub struct Fold {
    /// The bytes in it.
    pub range: Range<usize>,
    /// Whether it is a comment.
    pub is_comment: bool,
}

/// How a token of an action is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is what its name says")]
pub enum Highlight {
    Delimiter,
    Keyword,
    Function,
    Member,
    Variable,
    String,
    Number,
    Operator,
    Comment,
}

impl File<'_> {
    /// The templates that the file defines.
    pub fn symbols(&self) -> Vec<Symbol> {
        let actions = &self.syntax.actions;
        let symbols = actions.iter().filter_map(|action| {
            let ((name, span), end) = (action.template.clone()?, &actions[action.end?]);
            Some(Symbol { name, range: action.span.to(end.span).range(), name_range: span.range() })
        });
        symbols.collect()
    }

    /// What can be folded away, if it has several lines.
    pub fn folds(&self) -> Vec<Fold> {
        let (mut folds, mut branches) = (Vec::new(), Vec::new());
        for action in &self.syntax.actions {
            let (statement, start) = (action.statement, action.span.start as usize);
            let continues = matches!(statement, Statement::ElseIf | Statement::Else);
            if let Some(branch) = branches.pop_if(|_| continues || statement == Statement::End) {
                folds.push(Fold { range: branch..start, is_comment: false });
            }
            if continues || statement.opens_block() {
                branches.push(start);
            } else if statement == Statement::Comment {
                folds.push(Fold { range: action.span.range(), is_comment: true });
            }
        }
        folds.sort_by_key(|fold| fold.range.start);
        folds
    }

    /// The tokens of the actions. The text between them has none, and so keeps the colours of its own language.
    pub fn highlights(&self) -> Vec<(Range<usize>, Highlight)> {
        let highlight = |Token { kind, span }| {
            let highlight = match kind {
                TokenKind::Open | TokenKind::Close => Highlight::Delimiter,
                TokenKind::Keyword | TokenKind::Constant => Highlight::Keyword,
                TokenKind::Word => Highlight::Function,
                TokenKind::Field | TokenKind::Member => Highlight::Member,
                TokenKind::Dot | TokenKind::Variable | TokenKind::Target => Highlight::Variable,
                TokenKind::TemplateName | TokenKind::String | TokenKind::Character => Highlight::String,
                TokenKind::Number => Highlight::Number,
                TokenKind::Declare | TokenKind::Assign | TokenKind::Pipe | TokenKind::Comma => Highlight::Operator,
                TokenKind::LeftParen | TokenKind::RightParen => Highlight::Operator,
                TokenKind::Comment => Highlight::Comment,
                TokenKind::Text | TokenKind::Trimmed | TokenKind::Space | TokenKind::Unparsed => return None,
            };
            Some((span.range(), highlight))
        };
        self.syntax.tokens.iter().copied().filter_map(highlight).collect()
    }
}
