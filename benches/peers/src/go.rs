//! Go's own packages, in a child process that times itself when asked, so that its runs interleave with the rest.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::app::Locale;
use crate::data;
use crate::job::{Job, Jobs, Mode};

struct Server {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Server {
    /// Uses the toolchain that the variable `GO` names, or else `go`.
    fn start() -> Option<Self> {
        let mut child = Command::new(std::env::var_os("GO").unwrap_or_else(|| "go".into()))
            .args(["run", "main.go"])
            .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../go"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .ok()?;
        let answers = BufReader::new(child.stdout.take()?);
        Some(Self { child, answers })
    }

    fn ask(&mut self, question: &Value) -> Value {
        writeln!(self.child.stdin.as_ref().unwrap(), "{question}").expect("Go has stopped");
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        serde_json::from_str(&answer).expect("Go has stopped")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        _ = self.child.wait();
    }
}

/// The inbox's data, with the message for each key that its template gives to `t`.
fn inbox() -> Value {
    let (data, template) = (data::inbox(), include_str!("../../templates/inbox.html"));
    let locale = Locale::of(&data.language);
    let keys = template.split("{{t \"").skip(1).filter_map(|rest| rest.split('"').next());
    let mut inbox = json!(data);
    inbox["Messages"] = keys.map(|key| (key, locale.t(key))).collect();
    inbox
}

pub fn add(jobs: &mut Jobs) {
    let Some(server) = Server::start() else {
        return eprintln!("Go is left out: put `go` on the path, or name it in the variable GO");
    };
    let server = Rc::new(RefCell::new(server));
    let pages = [
        ("inbox", inbox()),
        ("table", json!(data::table())),
        ("teams", json!(data::teams())),
        ("prose", json!(data::prose())),
        ("listing", json!(data::listing())),
        ("layout", json!(data::layout())),
        ("config", json!(data::config())),
    ];
    for (page, data) in pages {
        let output = server.borrow_mut().ask(&json!({ "Page": page, "Data": data })).as_str().map(str::to_owned);
        for mode in [Mode::Fresh, Mode::Reused] {
            let server = Rc::clone(&server);
            let time = Box::new(move |runs| {
                let question = json!({ "Page": page, "Runs": runs, "Reuse": mode == Mode::Reused });
                Duration::from_nanos(server.borrow_mut().ask(&question).as_u64().unwrap())
            });
            jobs.0.push(Job { engine: "Go", page, mode, output: output.clone(), time });
        }
    }
}
