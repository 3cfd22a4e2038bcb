//! What the parser tells of a source.

use precast_common::Span;

use crate::Diagnostic;

/// Finding a mistake's line means reading the source up to it, so a listener stops after this many.
pub(crate) const REPORTED_MISTAKES: usize = 100;

/// What a [`Token`] is. It fills a machine word, because copying a token with a one-byte kind stalls the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum TokenKind {
    /// Text that is written out.
    Text,
    /// Text that a trim marker removes, or the backslash of `go-legacy`.
    Trimmed,
    /// The left delimiter, with its trim marker and the one space that belongs to that.
    Open,
    /// The right delimiter, likewise.
    Close,
    /// Other white space inside an action.
    Space,
    /// `/* ... */`.
    Comment,
    /// `if`, `end` and the like.
    Keyword,
    /// The string after `define`, `block` or `template`.
    TemplateName,
    /// Any other word, which names a function.
    Word,
    /// `true`, `false` or `nil`.
    Constant,
    /// `.` alone.
    Dot,
    /// `.Name` as a member of dot.
    Field,
    /// `.Name` as a member of what stands right before it.
    Member,
    /// `$name`, where it is read.
    Variable,
    /// `$name`, where it is declared or assigned.
    Target,
    /// A number.
    Number,
    /// A character in single quotes.
    Character,
    /// A string.
    String,
    /// `:=`.
    Declare,
    /// `=`.
    Assign,
    /// `|`.
    Pipe,
    /// `,`.
    Comma,
    /// `(`.
    LeftParen,
    /// `)`.
    RightParen,
    /// What was skipped because of a mistake.
    Unparsed,
}

/// The smallest piece of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// What an action does. Most are named after their keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the others are the keyword of that name")]
pub enum Statement {
    /// It prints, declares or assigns.
    Pipeline,
    Comment,
    If,
    With,
    Range,
    /// `else if` or `else with`.
    ElseIf,
    Else,
    End,
    Break,
    Continue,
    Define,
    Block,
    Template,
    /// An `else` or `end` that belongs to no block.
    Stray,
}

impl Statement {
    /// Whether it opens a block, which an `end` closes.
    pub fn opens_block(self) -> bool {
        matches!(self, Self::If | Self::With | Self::Range | Self::Define | Self::Block)
    }
}

/// Why the parser does not go on with the next token.
pub(crate) enum Interrupt {
    /// The action has a mistake, which has been reported.
    Mistake,
    /// The listener has heard enough.
    Stop,
}

pub(crate) type Flow<T = ()> = Result<T, Interrupt>;

/// Hears of a source from its start to its end.
///
/// Each action comes between [`start`](Self::start) and [`finish`](Self::finish). Blocks are always balanced: one that
/// the source leaves open gets an `end` without any text.
#[expect(unused_variables, reason = "a listener ignores the events that it has no use for")]
pub(crate) trait Listener {
    /// Each token but the white space, before the event that says what it does.
    fn token(&mut self, token: Token) {}

    fn text(&mut self, span: Span) {}

    /// An action starts. `keyword` is its first token.
    fn start(&mut self, statement: Statement, keyword: Span);

    fn template_name(&mut self, name: String, span: Span);

    /// A variable that gets the value of the pipeline.
    fn target(&mut self, variable: Span) {}

    /// The targets are assigned, and not declared.
    fn assigns(&mut self) {}

    /// An operand starts with a constant, a name or dot.
    fn term(&mut self, token: Token) -> Flow {
        Ok(())
    }

    /// An operand starts with a pipeline in parentheses.
    fn open_parenthesis(&mut self, span: Span) -> Flow {
        Ok(())
    }

    fn close_parenthesis(&mut self, span: Span) {}

    /// The operand goes on with a member.
    fn member(&mut self, span: Span) -> Flow {
        Ok(())
    }

    /// The operand ends, and another follows.
    fn end_operand(&mut self) -> Flow {
        Ok(())
    }

    /// The operand ends, and was the last of its command.
    fn end_command(&mut self) -> Flow {
        Ok(())
    }

    /// The next command takes the value of the last one.
    fn pipe(&mut self, span: Span) -> Flow {
        Ok(())
    }

    /// The action has a mistake, and no more is heard of what is in it.
    fn mistake(&mut self, mistake: Diagnostic) -> Flow;

    /// A block is not closed, or an `else` or `end` has no block.
    fn unbalanced(&mut self, mistake: Diagnostic) -> Flow {
        self.mistake(mistake)
    }

    /// The action ends. `span` includes its delimiters.
    fn finish(&mut self, span: Span) -> Flow;
}
