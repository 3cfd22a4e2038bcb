//! Keeps the bytes of strings that are not UTF-8, although all text is written to a `String`.
//!
//! The `String` gets U+FFFD for each stray byte, that is, each byte that is not valid UTF-8. A caller that needs the
//! real bytes starts a [`Watch`] on the string first. [`push_bytes`] then records in a thread-local which bytes each
//! part of the string stands for. That way the functions that write text need no extra parameter.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use precast_common::lossy;

use crate::budget;
use crate::data::value::GoString;

/// A part of a string, and the bytes that it stands for.
type Note = (Range<usize>, Vec<u8>);

#[derive(Clone, Copy)]
struct State {
    /// The address of the string that is being watched, or 0.
    string: usize,
    /// How many entries at the end of [`NOTES`] belong to that string.
    notes: usize,
}

thread_local! {
    static STATE: Cell<State> = const { Cell::new(State { string: 0, notes: 0 }) };
    static NOTES: RefCell<Vec<Note>> = const { RefCell::new(Vec::new()) };
}

/// Records the stray bytes that are appended to one string. The string is known by its address, so it must not move.
pub(crate) struct Watch {
    start: usize,
    /// The state to restore when this is dropped.
    outer: State,
}

impl Watch {
    #[inline]
    pub(crate) fn start(out: &String) -> Self {
        Self { start: out.len(), outer: STATE.replace(State { string: address(out), notes: 0 }) }
    }

    /// If what was appended held stray bytes, takes it out of `out` again and gives it as bytes.
    #[inline]
    pub(crate) fn finish(self, out: &mut String) -> Option<Vec<u8>> {
        (STATE.get().notes > 0).then(|| take_back(out, self.start))
    }

    /// Takes all of `out`, which was empty at the start.
    #[inline]
    pub(crate) fn take_all(self, out: &mut String) -> GoString {
        self.finish(out).map_or_else(|| std::mem::take(out).into(), GoString::from)
    }
}

impl Drop for Watch {
    #[inline]
    fn drop(&mut self) {
        if STATE.get().notes > 0 {
            take_notes();
        }
        STATE.set(self.outer);
    }
}

#[cold]
fn take_notes() -> Vec<Note> {
    let State { notes: count, .. } = STATE.replace(State { notes: 0, ..STATE.get() });
    let take = |notes: &mut Vec<Note>| match notes.len().saturating_sub(count) {
        0 => std::mem::take(notes),
        first => notes.split_off(first),
    };
    NOTES.try_with(|notes| take(&mut notes.borrow_mut())).unwrap_or_default()
}

fn address(string: &String) -> usize {
    std::ptr::from_ref(string).addr()
}

#[cold]
fn take_back(out: &mut String, start: usize) -> Vec<u8> {
    let (mut bytes, mut copied) = (Vec::new(), start);
    for (part, original) in take_notes() {
        // Skip a part that has been rewritten since it was recorded, as by an escaper.
        if part.start >= copied && out.get(part.clone()) == Some(&lossy(&original)) {
            bytes.extend(&out.as_bytes()[copied..part.start]);
            bytes.extend(original);
            copied = part.end;
        }
    }
    bytes.extend(&out.as_bytes()[copied..]);
    out.truncate(start);
    bytes
}

pub(crate) fn is_watched(out: &String) -> bool {
    STATE.get().string == address(out)
}

/// Appends `bytes`, which need not be UTF-8. Nothing may be inserted before them afterwards.
#[cold]
pub(crate) fn push_bytes(out: &mut String, bytes: &[u8]) {
    let start = out.len();
    out.push_str(&lossy(bytes));
    let keep = |notes: &RefCell<Vec<Note>>| notes.borrow_mut().push((start..out.len(), bytes.to_vec()));
    if is_watched(out) && NOTES.try_with(keep).is_ok() {
        budget::note_bytes(size_of::<Note>);
        STATE.set(State { notes: STATE.get().notes + 1, ..STATE.get() });
    }
}

/// Splits off the start of `bytes` that corresponds to `text`, in which each stray byte appears as U+FFFD.
pub(super) fn split_off_text<'b>(bytes: &mut &'b [u8], text: &str) -> &'b [u8] {
    let length = text.chars().fold(0, |length, character| {
        let is_whole = bytes[length..].starts_with(character.encode_utf8(&mut [0; 4]).as_bytes());
        length + if is_whole { character.len_utf8() } else { 1 }
    });
    bytes.split_off(..length).unwrap_or_default()
}
