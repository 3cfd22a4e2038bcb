//! Runs a pattern's automaton over a text, paying for each state that it visits.
//!
//! A search may take anything from a few steps to the pattern's size times the text's, and finding
//! all matches may read the text once for each. The engines of `regex-automata` cannot be stopped
//! part way, and paying for their worst case would refuse ordinary work. So this is Pike's
//! algorithm over that crate's automaton: all the ways to match advance together, best first.

use std::mem;
use std::ops::Range;

use precast::{Context, Result};
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

use crate::budget::afford;

/// The work of visiting one state.
const STATE_WORK: usize = 12;
/// How much work a search does before it checks the budget again.
const BATCH: usize = 1 << 16;

/// The offset in a slot whose group has not matched.
const UNSET: usize = usize::MAX;

/// Which groups a search records.
#[derive(Clone, Copy)]
pub enum Groups {
    /// Only the whole match.
    None,
    All,
}

/// A match, as the offsets at which each group starts and ends. The first group is the whole match.
pub struct Found<'f>(&'f [usize]);

impl Found<'_> {
    pub fn whole(&self) -> Range<usize> {
        self.0[0]..self.0[1]
    }

    pub fn group(&self, number: usize) -> Option<Range<usize>> {
        let &[start, end] = self.0.as_chunks().0.get(number)?;
        (end != UNSET).then_some(start..end)
    }
}

/// The partial matches at one offset of the text, best first. Pike's algorithm calls them threads.
#[derive(Default)]
struct Threads {
    states: Vec<StateID>,
    /// The slots of each thread in turn. A slot holds the offset at which a group starts or ends.
    slots: Vec<usize>,
}

enum Task {
    Visit(StateID),
    /// Gives a slot its earlier offset back.
    Restore(usize, usize),
}

/// The matches in one text, from left to right.
pub struct Search<'s> {
    context: Context<'s>,
    automaton: &'s NFA,
    text: &'s str,
    /// Where the next search starts.
    offset: usize,
    last_end: Option<usize>,
    /// For each state, the last round that reached it. A round handles one offset, and visits no state twice.
    reached: Vec<usize>,
    round: usize,
    current: Threads,
    upcoming: Threads,
    tasks: Vec<Task>,
    /// The slots of the thread that is being advanced.
    slots: Vec<usize>,
    best: Vec<usize>,
    unpaid: usize,
}

impl<'s> Search<'s> {
    pub fn new(context: Context<'s>, automaton: &'s NFA, text: &'s str, groups: Groups) -> Result<Self> {
        let states = automaton.states().len();
        let slots = match groups {
            Groups::None => 2,
            Groups::All => automaton.group_info().slot_len(),
        };
        afford(context, states.saturating_mul(slots * size_of::<usize>()))?;
        context.spend_work(states)?;
        Ok(Self {
            context,
            automaton,
            text,
            offset: 0,
            last_end: None,
            reached: vec![0; states],
            round: 0,
            current: Threads::default(),
            upcoming: Threads::default(),
            tasks: Vec::new(),
            slots: vec![UNSET; slots],
            best: Vec::new(),
            unpaid: 0,
        })
    }

    pub fn has_match(mut self) -> Result<bool> {
        self.run(true)
    }

    /// The next match. As in Go, an empty one right after another does not count.
    pub fn next_match(&mut self) -> Result<Option<Found<'_>>> {
        while self.offset <= self.text.len() && self.run(false)? {
            let whole = Found(&self.best).whole();
            let step_over = self.text[whole.end..].chars().next().map_or(1, char::len_utf8);
            self.offset = whole.end + if whole.is_empty() { step_over } else { 0 };
            if self.last_end.replace(whole.end) != Some(whole.end) {
                return Ok(Some(Found(&self.best)));
            }
        }
        Ok(None)
    }

    /// Says whether there is a match from `offset` on, and leaves it in `best`.
    fn run(&mut self, any_will_do: bool) -> Result<bool> {
        let mut has_matched = false;
        self.start_round();
        for at in self.offset..=self.text.len() {
            let may_start = !has_matched && (at == 0 || !self.automaton.is_always_start_anchored());
            if may_start && self.text.is_char_boundary(at) {
                self.slots.fill(UNSET);
                self.add_thread(self.automaton.start_anchored(), at);
            }
            if (!may_start && self.upcoming.states.is_empty()) || (has_matched && any_will_do) {
                break;
            }
            has_matched |= self.advance(at);
            if self.unpaid > BATCH {
                self.context.spend_work(mem::take(&mut self.unpaid))?;
            }
        }
        self.context.spend_work(mem::take(&mut self.unpaid)).map(|()| has_matched)
    }

    fn start_round(&mut self) {
        mem::swap(&mut self.current, &mut self.upcoming);
        self.upcoming.states.clear();
        self.upcoming.slots.clear();
        self.round += 1;
        self.unpaid += STATE_WORK;
    }

    /// Moves each thread over the byte at `at`, and says whether one has matched. That drops all the worse threads.
    fn advance(&mut self, at: usize) -> bool {
        self.start_round();
        let (bytes, width) = (self.text.as_bytes(), self.slots.len());
        for index in 0..self.current.states.len() {
            let slots = &self.current.slots[index * width..][..width];
            let next = match self.automaton.state(self.current.states[index]) {
                State::ByteRange { trans } => trans.matches(bytes, at).then_some(trans.next),
                State::Sparse(transitions) => transitions.matches(bytes, at),
                State::Dense(transitions) => transitions.matches(bytes, at),
                State::Match { .. } => {
                    slots.clone_into(&mut self.best);
                    return true;
                }
                _ => None,
            };
            if let Some(next) = next {
                self.slots.copy_from_slice(slots);
                self.add_thread(next, at + 1);
            }
        }
        false
    }

    /// Adds a thread for each state that `start` leads to without reading a byte.
    fn add_thread(&mut self, start: StateID, at: usize) {
        let mut next = Some(start);
        while let Some(task) = next.take().map(Task::Visit).or_else(|| self.tasks.pop()) {
            self.unpaid += STATE_WORK;
            match task {
                Task::Restore(slot, offset) => self.slots[slot] = offset,
                Task::Visit(id) if mem::replace(&mut self.reached[id], self.round) == self.round => {}
                Task::Visit(id) => next = self.visit(id, at),
            }
        }
    }

    /// Gives the best state that `id` leads to, and leaves the others as tasks.
    fn visit(&mut self, id: StateID, at: usize) -> Option<StateID> {
        match *self.automaton.state(id) {
            State::Look { look, next } => {
                return self.automaton.look_matcher().matches(look, self.text.as_bytes(), at).then_some(next);
            }
            State::BinaryUnion { alt1, alt2 } => {
                self.tasks.push(Task::Visit(alt2));
                return Some(alt1);
            }
            State::Union { ref alternates } => self.tasks.extend(alternates.iter().rev().copied().map(Task::Visit)),
            State::Capture { next, slot, .. } => {
                if let Some(offset) = self.slots.get_mut(slot.as_usize()) {
                    self.tasks.push(Task::Restore(slot.as_usize(), mem::replace(offset, at)));
                }
                return Some(next);
            }
            _ => {
                self.unpaid += self.slots.len();
                self.upcoming.states.push(id);
                self.upcoming.slots.extend_from_slice(&self.slots);
            }
        }
        None
    }
}
