//! `precast lsp`. In a text, `‸` marks the cursor.

mod alone;
mod chart;
mod client;
mod package;

use serde_json::{Value, json};

use self::client::{Client, position};
use super::Folder;

/// A session with one open file.
struct Editor {
    client: Client,
    folder: Folder,
    file: &'static str,
    text: String,
}

impl Editor {
    fn new(files: &[(&str, &str)], file: &'static str) -> Self {
        Self::start(Folder::with(files), file, Value::Null)
    }

    fn start(folder: Folder, file: &'static str, options: Value) -> Self {
        let mut editor = Self { client: Client::start(folder.0.path(), options), folder, file, text: String::new() };
        editor.open(file);
        editor
    }

    fn open(&mut self, file: &'static str) {
        self.file = file;
        self.client.open(file);
    }

    /// Replaces a file on disk in one step. The server looks at any time, and would take a file that has just been
    /// emptied for a version of its own.
    fn save(&self, file: &str, text: impl AsRef<[u8]>) {
        let root = self.folder.0.path();
        self.folder.write(".saving", text);
        std::fs::rename(root.join(".saving"), root.join(file)).unwrap();
    }

    /// Replaces the text, and gives each finding as its code and the text that it marks.
    fn findings(&mut self, text: &str) -> Vec<String> {
        self.text = text.to_owned();
        let findings = self.client.findings_after(self.file, json!({ "text": text }));
        findings
            .iter()
            .map(|it| format!("{} {}", it["code"].as_str().unwrap(), &text[range(text, &it["range"])]))
            .collect()
    }

    /// Replaces the text, and asks about the cursor.
    fn ask(&mut self, method: &str, marked: &str, mut params: Value) -> Result<Value, Value> {
        self.text = marked.replace('‸', "");
        self.client.change(self.file, json!({ "text": self.text }));
        params["position"] = position(marked.split('‸').next().unwrap());
        params["range"] = json!({ "start": params["position"], "end": params["position"] });
        self.client.ask(method, self.file, params)
    }

    fn answer(&mut self, method: &str, marked: &str) -> Value {
        self.ask(method, marked, json!({})).unwrap()
    }

    /// The labels of the choices, with spaces between.
    fn completions(&mut self, marked: &str) -> String {
        let list = self.answer("completion", marked);
        Vec::from_iter(list["items"].as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap())).join(" ")
    }

    fn hover(&mut self, marked: &str) -> String {
        self.answer("hover", marked)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The locations that `method` gives, each as `file:line:column`.
    fn places(&mut self, method: &str, marked: &str) -> Vec<String> {
        let (locations, root) = (self.answer(method, marked), self.client.uri(""));
        let place = |location: &Value| {
            let [line, column] = ["line", "character"].map(|key| location["range"]["start"][key].as_u64().unwrap() + 1);
            format!("{}:{line}:{column}", location["uri"].as_str().unwrap().trim_start_matches(&root))
        };
        locations.as_array().unwrap().iter().map(place).collect()
    }

    /// The text with `edits` applied.
    fn edited(&self, edits: &Value) -> String {
        let mut text = self.text.clone();
        for edit in edits.as_array().unwrap().iter().rev() {
            text.replace_range(range(&self.text, &edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The same for the part of a workspace's edit that is for this file.
    fn changed(&self, edit: &Value) -> String {
        self.edited(&edit["changes"][self.client.uri(self.file)])
    }
}

fn range(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |wanted: &Value| (0..=text.len()).find(|&at| text.get(..at).is_some_and(|it| position(it) == *wanted));
    offset(&range["start"]).unwrap()..offset(&range["end"]).unwrap()
}
