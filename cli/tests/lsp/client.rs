//! An editor in miniature, which drives `precast lsp` over its standard input and output.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// Long enough for cargo to check precast on a busy machine.
const PATIENCE: Duration = Duration::from_secs(1200);

pub struct Client {
    pub server: Child,
    root: PathBuf,
    incoming: Receiver<Value>,
    /// What has come while something else was waited for.
    passed: VecDeque<Value>,
    /// The last number given to a request or a version.
    count: u32,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ")?.trim().parse().ok()?;
    serde_json::from_reader(output.take(length)).ok()
}

/// The position after `before`, in UTF-16 as the protocol has it by default.
pub fn position(before: &str) -> Value {
    let line = before.rsplit('\n').next().unwrap_or_default();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

impl Client {
    pub fn start(root: &Path, options: Value) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_precast"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, incoming)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it)));
        let mut client =
            Self { server, root: root.canonicalize().unwrap(), incoming, passed: VecDeque::new(), count: 0 };
        let capabilities = json!({ "window": { "workDoneProgress": true } });
        let params =
            json!({ "rootUri": client.uri(""), "capabilities": capabilities, "initializationOptions": options });
        client.request("initialize", params).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, file: &str) -> String {
        format!("file://{}", self.root.join(file).display())
    }

    pub fn send(&mut self, body: &str) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.server.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The result, or else the error.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.count += 1;
        let id = self.count;
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string());
        let mut response = self.wait_for(|message| message["id"] == id && message["method"].is_null());
        if response["error"].is_null() { Ok(response["result"].take()) } else { Err(response["error"].take()) }
    }

    /// A request about `file`, with any further `params`.
    pub fn ask(&mut self, method: &str, file: &str, mut params: Value) -> Result<Value, Value> {
        params["textDocument"] = json!({ "uri": self.uri(file) });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(message) = self.passed.iter().position(&is_wanted).and_then(|at| self.passed.remove(at)) {
                return message;
            }
            self.passed.push_back(self.incoming.recv_timeout(PATIENCE).expect("the server answers"));
        }
    }

    /// Waits until cargo has run once more, and tells whether the crate built.
    pub fn wait_for_types(&mut self) -> bool {
        self.wait_for(|message| message["params"]["value"]["kind"] == "end")["params"]["value"]["message"].is_null()
    }

    pub fn open(&mut self, file: &str) {
        let text = std::fs::read_to_string(self.root.join(file)).unwrap_or_default();
        let document = json!({ "uri": self.uri(file), "languageId": "gotmpl", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Changes an open file, and gives its new version.
    pub fn change(&mut self, file: &str, change: Value) -> u32 {
        self.count += 1;
        let document = json!({ "uri": self.uri(file), "version": self.count });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
        self.count
    }

    /// Changes an open file, and gives its findings.
    pub fn findings_after(&mut self, file: &str, change: Value) -> Vec<Value> {
        let version = self.change(file, change);
        let published = self.wait_for(|message| message["params"]["version"] == version);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Ends the session as an editor does.
    pub fn finish(mut self) {
        assert_eq!(self.request("shutdown", Value::Null), Ok(Value::Null));
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

impl Drop for Client {
    /// Leaves as an editor does, or the server would complain. It may have ended already.
    fn drop(&mut self) {
        let Some(input) = &mut self.server.stdin else { return };
        for body in [r#"{"jsonrpc":"2.0","id":0,"method":"shutdown"}"#, r#"{"jsonrpc":"2.0","method":"exit"}"#] {
            _ = write!(input, "Content-Length: {}\r\n\r\n{body}", body.len());
        }
    }
}
