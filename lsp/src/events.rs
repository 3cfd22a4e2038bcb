//! What the server waits for.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use lsp_server::Message;

use crate::learner::Lesson;

pub enum Event {
    Message(Message),
    Lesson(Lesson),
    Disconnected,
}

/// A queue that can be asked whether anything is in it.
pub struct Events {
    receiver: Receiver<Event>,
    seen: Option<Event>,
}

impl Events {
    pub fn new() -> (Sender<Event>, Self) {
        let (sender, receiver) = channel();
        (sender, Self { receiver, seen: None })
    }

    /// The next event, unless none comes within `patience`.
    pub fn next(&mut self, patience: Duration) -> Option<Event> {
        self.seen.take().or_else(|| self.receiver.recv_timeout(patience).ok())
    }

    pub fn is_quiet(&mut self) -> bool {
        self.seen = self.next(Duration::ZERO);
        self.seen.is_none()
    }
}
