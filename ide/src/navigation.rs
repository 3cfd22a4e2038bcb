//! Definitions, references and renaming.

use std::ops::Range;

use precast_common::Span;
use precast_parser::check::schema::Origin;
use precast_parser::syntax::{Token, TokenKind};

use crate::templates::files_named;
use crate::{File, FileRange, distinct};

impl File<'_> {
    /// Where the member, function, template or variable at `offset` is declared.
    pub fn definitions(&self, offset: usize) -> Vec<FileRange> {
        if let Some(naming) = self.template_at(offset) {
            let sets = self.project.sets(&self.source);
            let defined = self.find_template(&sets, &naming.name).into_iter().filter(|found| found.defines);
            let files = files_named(&sets, &naming.name).into_iter().map(|path| FileRange { path, range: 0..0 });
            return defined.filter_map(|found| found.place).chain(files).collect();
        }
        let Some(Token { kind, span }) = self.token_at(offset) else { return Vec::new() };
        let origins = match kind {
            TokenKind::Variable | TokenKind::Target => {
                let declaration = self.same_variable(span).first().and_then(|mention| mention.declaration);
                return Vec::from_iter(declaration.map(|span| self.place(span)));
            }
            TokenKind::Word => Vec::from_iter(self.function(self.slice(span)).and_then(|it| it.1.notes.origin)),
            _ => self.members_at(span).into_iter().filter_map(|found| found.member?.notes.origin).collect(),
        };
        distinct(origins.into_iter().filter_map(|origin| self.place_of(origin)))
    }

    /// Each place that names the variable or the template at `offset`, with its declarations if those are wanted.
    pub fn references(&self, offset: usize, with_declarations: bool) -> Vec<FileRange> {
        if let Some(naming) = self.template_at(offset) {
            let all = self.find_template(&self.project.related_sets(&self.source), &naming.name).into_iter();
            return all.filter(|found| with_declarations || !found.defines).filter_map(|found| found.place).collect();
        }
        let all = self.variable_at(offset).map(|span| self.same_variable(span)).unwrap_or_default().into_iter();
        all.filter(|it| with_declarations || it.declaration != Some(it.span)).map(|it| self.place(it.span)).collect()
    }

    /// The name that [`File::rename`] would change at `offset`.
    ///
    /// # Errors
    ///
    /// Why nothing there can be renamed.
    pub fn renamable(&self, offset: usize) -> Result<Range<usize>, String> {
        let Some(naming) = self.template_at(offset) else {
            let declared = self.variable_at(offset).filter(|&span| !self.same_variable(span).is_empty());
            return declared
                .map(Span::range)
                .ok_or_else(|| "only a declared variable or a template can be renamed".into());
        };
        let (name, sets) = (&naming.name, self.project.related_sets(&self.source));
        let found = self.find_template(&sets, name);
        if !files_named(&sets, name).is_empty() {
            return Err(format!("`{name}` is named after its file"));
        }
        if self.project.starts_at(name) {
            return Err(format!("`{name}` is the entry of a `template!`, so it is also named in Rust"));
        }
        if found.iter().all(|found| !found.defines) || found.iter().any(|found| found.place.is_none()) {
            return Err(format!("`{name}` is named or defined in a file that cannot be changed from here"));
        }
        Ok(naming.span.range())
    }

    /// Each place that names the variable or the template at `offset`, and how `name` is to be written there.
    ///
    /// # Errors
    ///
    /// If `name` is no valid name, or is taken.
    pub fn rename(&self, offset: usize, name: &str) -> Result<(Vec<FileRange>, String), String> {
        let old = &self.text()[self.renamable(offset)?];
        let (name, is_valid, is_taken) = if self.template_at(offset).is_some() {
            let is_taken = self.project.related_sets(&self.source).iter().any(|set| set.get(name).is_some());
            (name.to_owned(), !name.is_empty() && !name.contains(['"', '`', '\\', '\n', '\r']), is_taken)
        } else {
            let bare = name.strip_prefix('$').unwrap_or(name);
            let is_valid = !bare.is_empty() && bare.chars().all(|it| it.is_alphanumeric() || it == '_');
            (format!("${bare}"), is_valid, self.would_hide(offset, &format!("${bare}")))
        };
        match (is_valid, is_taken && name != old) {
            (false, _) => Err(format!("`{name}` is not a valid name")),
            (_, true) => Err(format!("`{name}` is already in use")),
            _ => Ok((self.references(offset, true), name)),
        }
    }

    /// Whether calling the variable at `offset` by `name` could make a mention refer to another declaration.
    fn would_hide(&self, offset: usize, name: &str) -> bool {
        let own = self.variable_at(offset).map(|span| self.same_variable(span)).unwrap_or_default();
        let (Some(first), Some(last)) = (own.first(), own.last()) else { return false };
        // Either the other is declared while this is still read, or this is declared while the other still is.
        self.mentions(name).iter().any(|other| {
            let declared = other.declaration.unwrap_or(other.span).start;
            (first.span.start..last.span.end).contains(&declared)
                || (declared..other.span.end).contains(&first.span.start)
        })
    }

    fn variable_at(&self, offset: usize) -> Option<Span> {
        self.token_at(offset).filter(|it| matches!(it.kind, TokenKind::Variable | TokenKind::Target)).map(|it| it.span)
    }

    fn place(&self, span: Span) -> FileRange {
        FileRange { path: self.path().to_owned(), range: span.range() }
    }

    fn place_of(&self, Origin { path, line, column }: Origin) -> Option<FileRange> {
        let text = self.workspace.text(&path)?;
        let line_start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
        let within: usize = text[line_start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum();
        let rest = &text[line_start + within..];
        let length =
            rest.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(rest.len());
        Some(FileRange { path, range: line_start + within..line_start + within + length })
    }
}
