//! Answers the editor's questions.

use std::collections::{BTreeMap, HashMap};

use lsp_server::ErrorCode;
use precast_ide::{Choice, Completions, File, FileRange, Fold, Sort};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::capabilities::{RENDER, TOKEN_TYPES};
use crate::positions::{Extent, Lines, Position, path_of};
use crate::server::Server;

/// Why a request gets no result.
pub struct Refusal(pub ErrorCode, pub String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self(ErrorCode::InvalidParams, error.to_string())
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self(ErrorCode::RequestFailed, reason)
    }
}

/// A request about one file.
struct Question<'s> {
    server: &'s Server,
    file: File<'s>,
    lines: Lines,
    params: &'s Value,
}

type Answer = Result<Value, Refusal>;

impl Server {
    pub fn answer(&self, method: &str, params: Value) -> Answer {
        let handler: fn(&Question<'_>) -> Answer = match method {
            "textDocument/completion" => |it| it.completions(),
            "textDocument/hover" => |it| it.hover(),
            "textDocument/definition" => |it| Ok(it.locations(it.file.definitions(it.offset()?))),
            "textDocument/references" => |it| it.references(),
            "textDocument/prepareRename" => |it| Ok(json!(it.lines.extent(it.file.renamable(it.offset()?)?))),
            "textDocument/rename" => |it| it.rename(),
            "textDocument/codeAction" => |it| it.quick_fixes(),
            "textDocument/documentSymbol" => |it| Ok(it.symbols()),
            "textDocument/foldingRange" => |it| Ok(it.folds()),
            "textDocument/formatting" => |it| Ok(it.formatting()),
            "textDocument/semanticTokens/full" => |it| Ok(it.tokens()),
            "workspace/executeCommand" if params["command"] == RENDER => |it| Ok(it.file.rendered()?.into()),
            _ => return Err(Refusal(ErrorCode::MethodNotFound, format!("{method} is not supported"))),
        };
        let uri = params.pointer("/arguments/0").unwrap_or(&params["textDocument"]["uri"]);
        let path = path_of(&String::deserialize(uri)?);
        match self.workspace.file(&path).zip(self.lines(&path)) {
            Some((file, lines)) => handler(&Question { server: self, file, lines, params: &params }),
            None => Ok(Value::Null),
        }
    }

    pub fn location(&self, FileRange { path, range }: FileRange) -> Option<Value> {
        Some(json!({ "uri": self.uri(&path), "range": self.lines(&path)?.extent(range) }))
    }

    /// Each place as its URI and extent. A file's lines are found once, however many places it has.
    fn extents(&self, places: impl IntoIterator<Item = FileRange>) -> impl Iterator<Item = Option<(String, Extent)>> {
        let mut files = HashMap::new();
        places.into_iter().map(move |FileRange { path, range }| {
            let lines = files.entry(path.clone()).or_insert_with(|| self.lines(&path));
            Some((self.uri(&path), lines.as_ref()?.extent(range)))
        })
    }
}

impl Question<'_> {
    fn offset(&self) -> Result<usize, Refusal> {
        Ok(self.lines.offset(Position::deserialize(&self.params["position"])?))
    }

    fn locations(&self, places: Vec<FileRange>) -> Value {
        self.server.extents(places).flatten().map(|(uri, range)| json!({ "uri": uri, "range": range })).collect()
    }

    fn completions(&self) -> Answer {
        let Completions { range, choices } = self.file.completions(self.offset()?);
        let range = self.lines.extent(range);
        let item = |Choice { name, sort, detail, documentation }| {
            let kind = match sort {
                Sort::Method => 2,
                Sort::Function => 3,
                Sort::Field => 5,
                Sort::Variable => 6,
                Sort::Template => 9,
                Sort::Keyword => 14,
                Sort::Variant => 20,
            };
            let mut item = json!({ "label": name, "kind": kind, "textEdit": { "range": range, "newText": name } });
            if !detail.is_empty() {
                item["detail"] = detail.into();
            }
            if !documentation.is_empty() {
                item["documentation"] = markdown(&documentation);
            }
            item
        };
        Ok(json!({ "isIncomplete": false, "items": Vec::from_iter(choices.into_iter().map(item)) }))
    }

    fn hover(&self) -> Answer {
        let hover = self.file.hover(self.offset()?);
        Ok(hover.map(|it| json!({ "contents": markdown(&it.text), "range": self.lines.extent(it.range) })).into())
    }

    fn references(&self) -> Answer {
        let with_declarations = self.params["context"]["includeDeclaration"] != false;
        Ok(self.locations(self.file.references(self.offset()?, with_declarations)))
    }

    fn rename(&self) -> Answer {
        let (places, name) = self.file.rename(self.offset()?, &String::deserialize(&self.params["newName"])?)?;
        let mut changes = BTreeMap::<_, Vec<_>>::new();
        for (uri, range) in self.server.extents(places).flatten() {
            changes.entry(uri).or_default().push(json!({ "range": range, "newText": name }));
        }
        Ok(json!({ "changes": changes }))
    }

    fn quick_fixes(&self) -> Answer {
        let range = self.lines.range(Extent::deserialize(&self.params["range"])?);
        Ok(self.server.quick_fixes(&self.file, &self.lines, range))
    }

    fn symbols(&self) -> Value {
        let symbols = self.file.symbols().into_iter().map(|symbol| {
            // An editor refuses a symbol without a name.
            let name = if symbol.name.trim().is_empty() { format!("{:?}", symbol.name) } else { symbol.name };
            let (range, name_range) = (self.lines.extent(symbol.range), self.lines.extent(symbol.name_range));
            json!({ "name": name, "kind": 12, "range": range, "selectionRange": name_range })
        });
        symbols.collect()
    }

    fn folds(&self) -> Value {
        let fold = |Fold { range, is_comment }| {
            // The line of an `else` or an `end` stays in sight.
            let last = self.lines.line(range.end).checked_sub(usize::from(!is_comment))?;
            let (first, kind) = (self.lines.line(range.start), if is_comment { "comment" } else { "region" });
            (first < last).then(|| json!({ "startLine": first, "endLine": last, "kind": kind }))
        };
        self.file.folds().into_iter().filter_map(fold).collect()
    }

    /// An edit for each line that changes, so that the cursor and marks stay where they are.
    fn formatting(&self) -> Value {
        let (Some(formatted), mut start) = (self.file.formatted(), 0) else { return Value::Null };
        // Formatting neither adds nor removes a line break, so the lines pair up.
        let edits = self.lines.text().split('\n').zip(formatted.split('\n')).filter_map(|(line, new)| {
            let [old, new] = [line, new].map(|line| line.strip_suffix('\r').unwrap_or(line));
            let range = start..start + old.len();
            start += line.len() + 1;
            (old != new).then(|| json!({ "range": self.lines.extent(range), "newText": new }))
        });
        edits.collect()
    }

    /// Five numbers for each line of each token, with its position relative to the one before.
    fn tokens(&self) -> Value {
        let (text, mut data, mut previous) = (self.lines.text(), Vec::new(), (0, 0));
        for (range, highlight) in self.file.highlights() {
            let (kind, mut start) = (TOKEN_TYPES.iter().take_while(|entry| entry.0 != highlight).count(), range.start);
            for part in text[range].split(['\r', '\n']) {
                if !part.is_empty() {
                    let line = self.lines.line(start);
                    let column = match line - previous.0 {
                        0 => self.lines.width(&text[previous.1..start]),
                        _ => self.lines.position(start).character,
                    };
                    data.extend([line - previous.0, column, self.lines.width(part), kind, 0]);
                    previous = (line, start);
                }
                start += part.len() + 1;
            }
        }
        json!({ "data": data })
    }
}

fn markdown(text: &str) -> Value {
    json!({ "kind": "markdown", "value": text })
}
