//! Follows the files that the editor has open.

use std::path::Path;

use lsp_server::Notification;
use precast_ide::Diagnostic;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::connection;
use crate::positions::{Extent, Lines, path_of, uri_of};
use crate::server::Server;

pub struct Document {
    /// As the editor spells it.
    pub uri: String,
    pub version: Value,
    /// What has been published for this version, if anything has.
    pub findings: Option<Vec<Diagnostic>>,
}

#[derive(Deserialize)]
struct Change {
    /// `None` for the whole text.
    range: Option<Extent>,
    text: String,
}

impl Server {
    pub fn take_note(&mut self, Notification { method, params }: Notification) {
        let (document, version) = (&params["textDocument"], params["textDocument"]["version"].clone());
        let uri = document["uri"].as_str().unwrap_or_default();
        let path = path_of(uri);
        match method.as_str() {
            "textDocument/didOpen" if !uri.is_empty() => {
                self.workspace.set_text(&path, document["text"].as_str().unwrap_or_default().into());
                self.documents.insert(path.clone(), Document { uri: uri.to_owned(), version, findings: None });
                self.start_learning(&path);
            }
            "textDocument/didChange" => {
                let Some(open) = self.documents.get_mut(&path) else { return };
                (open.version, open.findings) = (version, None);
                Vec::deserialize(&params["contentChanges"]).into_iter().flatten().for_each(|it| self.change(&path, it));
            }
            "textDocument/didClose" => {
                self.workspace.close(&path);
                self.documents.remove(&path);
                connection::notify("textDocument/publishDiagnostics", json!({ "uri": uri, "diagnostics": [] }));
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return,
        }
        self.mark_stale(Some(&path));
    }

    fn change(&mut self, path: &Path, Change { range, text }: Change) {
        let text = match range.zip(self.lines(path)) {
            Some((extent, lines)) => {
                let (range, old) = (lines.range(extent), lines.text());
                [&old[..range.start], &text, &old[range.end..]].concat()
            }
            None => text,
        };
        self.workspace.set_text(path, text.into());
    }

    /// Has every open file checked again, `first` before the others. A change in one file can show in any other.
    pub fn mark_stale(&mut self, first: Option<&Path>) {
        self.unfinished.clear();
        self.stale = self.documents.keys().cloned().collect();
        self.stale.sort_by_key(|path| Some(path.as_path()) == first);
    }

    pub fn lines(&self, path: &Path) -> Option<Lines> {
        self.workspace.text(path).map(|text| Lines::new(text, self.editor.encoding))
    }

    /// The URI for `path`, as the editor has spelled it if it has.
    pub fn uri(&self, path: &Path) -> String {
        self.documents.get(path).map_or_else(|| uri_of(path), |open| open.uri.clone())
    }
}
