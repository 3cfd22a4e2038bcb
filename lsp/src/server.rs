//! The server's state, and the loop that handles one event at a time.

use std::collections::HashMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Request, Response};
use precast_ide::Workspace;
use serde_json::Value;

use crate::capabilities::Editor;
use crate::documents::Document;
use crate::events::{Event, Events};
use crate::learner::Learners;
use crate::requests::Refusal;
use crate::{Options, connection};

/// Findings wait this long for another message, since a keystroke is often followed at once by a request to complete.
const PAUSE: Duration = Duration::from_millis(2);
/// A full check waits this long, for the typing to stop.
const REST: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

pub struct Server {
    pub options: Options,
    pub editor: Editor,
    pub workspace: Workspace,
    pub documents: HashMap<PathBuf, Document>,
    /// The open files whose findings may have changed. The last is the most urgent.
    pub stale: Vec<PathBuf>,
    /// Those whose quick check has left something out.
    pub unfinished: Vec<PathBuf>,
    pub learners: Learners,
    pub events: Events,
    phase: Phase,
}

impl Server {
    pub fn new(options: Options) -> Self {
        let (sender, events) = Events::new();
        connection::listen(sender.clone());
        Self {
            options,
            editor: Editor::new(&Value::Null),
            workspace: Workspace::default(),
            documents: HashMap::new(),
            stale: Vec::new(),
            unfinished: Vec::new(),
            learners: Learners::new(sender),
            events,
            phase: Phase::Starting,
        }
    }

    pub fn run(mut self) -> io::Result<()> {
        loop {
            let patience = match (self.stale.is_empty(), self.unfinished.is_empty()) {
                (false, _) => PAUSE,
                (_, false) => REST,
                _ => Duration::MAX,
            };
            match self.events.next(patience) {
                None => _ = self.guarded(Self::publish_next),
                Some(Event::Lesson(lesson)) => self.learn(lesson),
                Some(Event::Message(Message::Request(request))) => self.respond(request),
                Some(Event::Message(Message::Notification(notification))) if notification.method != "exit" => {
                    if self.phase == Phase::Serving {
                        self.guarded(|server| server.take_note(notification));
                    }
                }
                Some(Event::Message(Message::Response(_))) => {}
                Some(_) if self.phase == Phase::ShutDown => return Ok(()),
                Some(_) => return Err(io::Error::other("the editor has gone without asking for a shutdown")),
            }
        }
    }

    fn respond(&mut self, Request { id, method, params }: Request) {
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => {
                (self.phase, self.editor) = (Phase::Serving, Editor::new(&params));
                Ok(self.editor.greeting())
            }
            (Phase::Starting, _) => Err(Refusal(ErrorCode::ServerNotInitialized, "`initialize` comes first".into())),
            (Phase::ShutDown, _) => Err(Refusal(ErrorCode::InvalidRequest, "the server has shut down".into())),
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Serving, _) => self
                .guarded(|server| server.answer(&method, params))
                .unwrap_or_else(|| Err(Refusal(ErrorCode::InternalError, format!("{method} has failed")))),
        };
        connection::send(match answer {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    /// Runs `work`, so that a bug in it costs one answer and not the session. The panic goes to standard error.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        catch_unwind(AssertUnwindSafe(|| work(self))).ok()
    }
}
