//! The messages to and from the editor.

use std::io::{self, ErrorKind};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::events::Event;

/// Passes on each message from standard input, and then its end.
pub fn listen(events: Sender<Event>) {
    thread::spawn(move || {
        loop {
            match Message::read(&mut io::stdin().lock()) {
                Ok(Some(message)) => _ = events.send(Event::Message(message)),
                Err(error) if error.kind() == ErrorKind::InvalidData => log(&format!("skipped a message: {error}")),
                Ok(None) | Err(_) => break,
            }
        }
        _ = events.send(Event::Disconnected);
    });
}

/// If the editor has gone, so has standard input, and that ends the server.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub fn notify(method: &str, params: Value) {
    send(Notification { method: method.to_owned(), params });
}

/// Sends a request whose answer is of no interest.
pub fn request(method: &str, params: Value) {
    static SENT: AtomicI32 = AtomicI32::new(0);
    send(Request { id: SENT.fetch_add(1, Ordering::Relaxed).into(), method: method.to_owned(), params });
}

/// Writes to the editor's log of the server.
pub fn log(message: &str) {
    notify("window/logMessage", json!({ "type": 3, "message": message }));
}

/// Shows a warning to the user.
pub fn warn(message: &str) {
    notify("window/showMessage", json!({ "type": 2, "message": message }));
}
