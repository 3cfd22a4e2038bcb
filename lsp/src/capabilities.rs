//! What the server offers, and what it needs to know of the editor.

use std::path::PathBuf;

use precast_ide::Highlight;
use serde_json::{Value, json};

use crate::positions::{Encoding, path_of};

/// The command that gives a chart's output for one template, whose URI is its argument.
pub const RENDER: &str = "precast.render";

/// The protocol's name for each highlight. A token's type is its position here.
pub const TOKEN_TYPES: [(Highlight, &str); 9] = [
    (Highlight::Delimiter, "macro"),
    (Highlight::Keyword, "keyword"),
    (Highlight::Function, "function"),
    (Highlight::Member, "property"),
    (Highlight::Variable, "variable"),
    (Highlight::String, "string"),
    (Highlight::Number, "number"),
    (Highlight::Operator, "operator"),
    (Highlight::Comment, "comment"),
];

/// What `initialize` has told of the editor.
pub struct Editor {
    pub encoding: Encoding,
    pub shows_progress: bool,
    pub allows_cargo: bool,
    /// The folders that it has open.
    pub folders: Vec<PathBuf>,
}

impl Editor {
    pub fn new(params: &Value) -> Self {
        let encodings = params["capabilities"]["general"]["positionEncodings"].as_array();
        let has_utf8 = encodings.is_some_and(|encodings| encodings.contains(&json!("utf-8")));
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        Self {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            shows_progress: params["capabilities"]["window"]["workDoneProgress"] == true,
            allows_cargo: params["initializationOptions"]["cargo"] != false,
            folders: folders.chain([&params["rootUri"]]).filter_map(Value::as_str).map(path_of).collect(),
        }
    }

    /// The answer to `initialize`.
    pub fn greeting(&self) -> Value {
        json!({
            "serverInfo": { "name": "precast", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": 2, "save": true },
                "completionProvider": { "triggerCharacters": [".", "$", "\""] },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "documentFormattingProvider": true,
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": TOKEN_TYPES.map(|entry| entry.1), "tokenModifiers": [] },
                    "full": true,
                },
                "executeCommandProvider": { "commands": [RENDER] },
            },
        })
    }
}
