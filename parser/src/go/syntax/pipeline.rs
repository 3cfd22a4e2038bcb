//! Reads pipelines. Parentheses are counted and not recursed into, so no source can overflow the stack.

use super::parser::Parser;
use super::{Flow, Listener, Token, TokenKind};

impl<L: Listener> Parser<'_, L> {
    /// Reads a pipeline up to the action's right delimiter.
    pub(super) fn pipeline(&mut self, most_targets: usize) -> Flow {
        let mut parentheses = 0_usize;
        self.targets(most_targets)?;
        loop {
            while self.token.kind == TokenKind::LeftParen {
                parentheses += 1;
                self.listener.open_parenthesis(self.token.span)?;
                self.bump(TokenKind::LeftParen)?;
                self.targets(1)?;
            }
            self.term()?;
            loop {
                self.members()?;
                if self.goes_on(if parentheses > 0 { TokenKind::RightParen } else { TokenKind::Close })? {
                    break;
                }
                if parentheses == 0 {
                    return self.expect_close();
                }
                if self.token.kind != TokenKind::RightParen {
                    return Err(self.unexpected("`)`"));
                }
                parentheses -= 1;
                self.listener.close_parenthesis(self.token.span);
                self.bump(TokenKind::RightParen)?;
            }
        }
    }

    /// Reads `$a :=`, `$a =` or `$a, $b :=`, if that is how the pipeline starts.
    #[inline]
    fn targets(&mut self, most: usize) -> Flow {
        let mut count = 0;
        while self.token.kind == TokenKind::Variable {
            let after = if self.lexer.may_declare() { self.lexer.clone().next().ok() } else { None };
            let Some(Token { kind: kind @ (TokenKind::Declare | TokenKind::Assign | TokenKind::Comma), span }) = after
            else {
                return Ok(());
            };
            count += 1;
            self.listener.target(self.token.span);
            self.bump(TokenKind::Target)?;
            match kind {
                TokenKind::Comma if count == most => {
                    return Err(self.fail(span, "too many variables: `range` takes two, and anything else one"));
                }
                TokenKind::Assign => self.listener.assigns(),
                _ => {}
            }
            self.bump(kind)?;
            if kind != TokenKind::Comma {
                return Ok(());
            }
        }
        if count == 0 { Ok(()) } else { Err(self.unexpected("a second variable")) }
    }

    #[inline]
    fn term(&mut self) -> Flow {
        let Token { kind, span } = self.token;
        let kind = match kind {
            TokenKind::Dot
            | TokenKind::Field
            | TokenKind::Variable
            | TokenKind::Number
            | TokenKind::Character
            | TokenKind::String => kind,
            TokenKind::Word => match self.source.slice(span) {
                "nil" | "true" | "false" => TokenKind::Constant,
                word if self.keyword(word).is_none() => kind,
                _ => return Err(self.unexpected("a value")),
            },
            _ => return Err(self.unexpected("a value")),
        };
        self.listener.term(Token { kind, span })?;
        self.bump(kind)
    }

    #[inline]
    fn members(&mut self) -> Flow {
        while self.token.kind == TokenKind::Field && !self.spaced {
            self.listener.member(self.token.span)?;
            self.bump(TokenKind::Member)?;
        }
        Ok(())
    }

    /// Ends an operand, and tells whether another follows in its pipeline, which ends with `closer`.
    #[inline]
    fn goes_on(&mut self, closer: TokenKind) -> Flow<bool> {
        let Token { kind, span } = self.token;
        if !matches!(kind, TokenKind::Pipe | TokenKind::Close | TokenKind::RightParen) {
            self.listener.end_operand()?;
            return if self.spaced { Ok(true) } else { Err(self.unexpected("a space")) };
        }
        self.listener.end_command()?;
        if kind != TokenKind::Pipe {
            return Ok(false);
        }
        self.bump(kind)?;
        // Go allows a `|` with nothing after it.
        if self.token.kind == closer {
            return Ok(false);
        }
        self.listener.pipe(span).map(|()| true)
    }
}
