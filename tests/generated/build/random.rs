//! Makes a random template that Go would accept, and that uses no member its data lacks.
//!
//! It favours what is hard to compile: variables that outlive what they were assigned from,
//! parts of owned results, operands of unlike types, and templates called in several ways.

use std::mem;

use fastrand::Rng;

use crate::types::{CALLS, MEMBERS, RANGES, TYPES, Type};

const TEXTS: [&str; 5] = ["a", " ", "\n", "é日 ", ", "];
/// Places for a value in a page. Each ends in the context that it starts in.
const PLACES: [(&str, &str); 6] = [
    ("<b>", "</b>"),
    ("<a title=\"", "\">"),
    ("<a href='/find?q=", "'>"),
    ("<script>f(", ")</script>"),
    ("<i onclick=\"f('", "')\">"),
    ("<p style=\"color: ", "\">"),
];

#[derive(Clone)]
struct Scope {
    dot: Type,
    /// `$` comes first.
    variables: Vec<(String, Type)>,
    in_loop: bool,
}

impl Scope {
    fn new(data: Type) -> Self {
        Self { dot: data, variables: vec![("$".to_owned(), data)], in_loop: false }
    }
}

struct Generator {
    random: Rng,
    html: bool,
    scope: Scope,
    /// The type of data that each template defined so far takes. Its name is its index.
    defined: Vec<Type>,
    variables_made: usize,
}

/// The template for `seed`, whose data is an order.
pub fn template(seed: u64, html: bool) -> String {
    let scope = Scope::new(Type::Order);
    let mut generator = Generator { random: Rng::with_seed(seed), html, scope, defined: Vec::new(), variables_made: 0 };
    let definitions: String = (0..generator.random.usize(..3)).map(|_| generator.definition()).collect();
    definitions + &generator.statements(3..6, 2)
}

impl Generator {
    fn pick<T>(&mut self, choices: impl IntoIterator<Item = T>) -> Option<T> {
        self.random.choice(Vec::from_iter(choices))
    }

    fn any_type(&mut self) -> Type {
        TYPES[self.random.usize(..TYPES.len())]
    }

    fn one_in(&mut self, chances: u8) -> bool {
        self.random.u8(..chances) == 0
    }

    fn definition(&mut self) -> String {
        let (name, data) = (self.defined.len(), if self.one_in(2) { Type::Person } else { self.any_type() });
        let outer = mem::replace(&mut self.scope, Scope::new(data));
        let body = self.statements(1..3, 1);
        self.scope = outer;
        self.defined.push(data);
        let recurses = data == Type::Person && self.one_in(2);
        let recursion = if recurses {
            format!("{{{{range .Friends}}}}{{{{template `{name}` .}}}}{{{{end}}}}")
        } else {
            String::new()
        };
        format!("{{{{define `{name}`}}}}{body}{recursion}{{{{end}}}}")
    }

    fn statements(&mut self, count: std::ops::Range<usize>, depth: usize) -> String {
        let outer = self.scope.variables.len();
        let mut text: String = (0..self.random.usize(count)).map(|_| self.statement(depth)).collect();
        // Printing the variables shows what was assigned to them.
        for (name, _) in self.scope.variables.drain(outer..) {
            text += &format!("{{{{{name}}}}}");
        }
        text
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.random.u8(..if depth == 0 { 9 } else { 16 }) {
            0 => TEXTS[self.random.usize(..TEXTS.len())].to_owned(),
            1 | 2 => {
                let of = self.any_type();
                let value = self.pipeline(of, 2);
                format!("{{{{{} := {value}}}}}", self.declare(of))
            }
            3 | 4 if self.scope.variables.len() > 1 => {
                let (name, of) = self.pick(self.scope.variables[1..].to_vec()).unwrap();
                format!("{{{{{name} = {}}}}}", self.pipeline(of, 2))
            }
            5 if !self.defined.is_empty() => {
                let (name, data) = self.pick(self.defined.clone().into_iter().enumerate()).unwrap();
                format!("{{{{template `{name}` {}}}}}", self.pipeline(data, 1))
            }
            6 if self.scope.in_loop => {
                let jump = if self.one_in(2) { "break" } else { "continue" };
                format!("{{{{if {}}}}}{{{{{jump}}}}}{{{{end}}}}", self.pipeline(Type::Bool, 1))
            }
            9 | 10 => self.conditional("if", depth - 1),
            11 | 12 => self.conditional("with", depth - 1),
            13.. => self.range(depth - 1),
            _ => self.print(),
        }
    }

    fn print(&mut self) -> String {
        let (before, after) = if self.html { PLACES[self.random.usize(..PLACES.len())] } else { ("[", "]") };
        let (open, close) = if self.one_in(8) { ("{{- ", " -}}") } else { ("{{", "}}") };
        [before, open, &self.pipeline(Type::Unknown, 2), close, after].concat()
    }

    fn declare(&mut self, of: Type) -> String {
        self.variables_made += 1;
        let name = format!("$v{}", self.variables_made);
        self.scope.variables.push((name.clone(), of));
        name
    }

    fn conditional(&mut self, keyword: &str, depth: usize) -> String {
        let outer = self.scope.clone();
        let mut text = String::new();
        for opener in ["", "else "].into_iter().take(self.random.usize(1..3)) {
            let of = self.any_type();
            let value = self.pipeline(of, 2);
            let target = if self.one_in(3) { self.declare(of) + " := " } else { String::new() };
            if keyword == "with" {
                self.scope.dot = if of == Type::Boss { Type::Person } else { of };
            }
            text += &format!("{{{{{opener}{keyword} {target}{value}}}}}{}", self.statements(1..3, depth));
            self.scope.dot = outer.dot;
        }
        text += &self.ending(depth);
        self.scope = outer;
        text
    }

    fn range(&mut self, depth: usize) -> String {
        let outer = self.scope.clone();
        let (pattern, over, key, item) = RANGES[self.random.usize(..RANGES.len())];
        let value = self.fill(pattern, &[over], 2);
        let assignable = self.pick(outer.variables[1..].iter().filter(|variable| variable.1 == Type::Unknown));
        let targets = match (self.random.u8(..4), key, assignable) {
            (0, Some(key), _) => format!("{}, {} := ", self.declare(key), self.declare(item)),
            (1, ..) => format!("{} := ", self.declare(item)),
            (2, _, Some((name, _))) if pattern == "_" => format!("{name} = "),
            _ => String::new(),
        };
        // With fewer than two variables, an iterator of pairs gives the first of each.
        let gives_keys = pattern.ends_with("Named") && !targets.contains(',');
        let item = key.filter(|_| gives_keys).unwrap_or(item);
        if let Some(variable) = self.scope.variables.get_mut(outer.variables.len()).filter(|_| gives_keys) {
            variable.1 = item;
        }
        (self.scope.dot, self.scope.in_loop) = (item, true);
        let body = self.statements(1..4, depth);
        self.scope = outer;
        format!("{{{{range {targets}{value}}}}}{body}{}", self.ending(depth))
    }

    fn ending(&mut self, depth: usize) -> String {
        if self.one_in(3) {
            format!("{{{{else}}}}{}{{{{end}}}}", self.statements(1..2, depth))
        } else {
            "{{end}}".to_owned()
        }
    }

    fn pipeline(&mut self, of: Type, depth: usize) -> String {
        if depth == 0 {
            return self.operand(of, 0);
        }
        let chosen = if of == Type::Unknown { self.any_type() } else { of };
        match self.random.u8(..9) {
            0 => self.call("and _ _", &[of, of], depth - 1),
            1 => self.call("or _ _", &[of, of], depth - 1),
            2 if self.one_in(2) => self.call("fallback _ _", &[of, of], depth - 1),
            2 if chosen == Type::Text && !self.defined.is_empty() => {
                let (name, data) = self.pick(self.defined.clone().into_iter().enumerate()).unwrap();
                let name = if self.one_in(3) { format!("(print {name})") } else { format!("`{name}`") };
                self.call(&format!("include {name} _"), &[data], depth - 1)
            }
            3..=5 if CALLS.iter().any(|call| call.0 == chosen) => {
                let (_, pattern, operands) = self.pick(CALLS.into_iter().filter(|call| call.0 == chosen)).unwrap();
                self.call(pattern, operands, depth - 1)
            }
            _ => self.operand(chosen, depth),
        }
    }

    fn call(&mut self, pattern: &str, operands: &[Type], depth: usize) -> String {
        match (pattern.strip_suffix(" _"), operands.split_last()) {
            (Some(head), Some((&last, others))) if self.one_in(3) => {
                format!("{} | {}", self.pipeline(last, depth), self.fill(head, others, depth))
            }
            _ => self.fill(pattern, operands, depth),
        }
    }

    fn fill(&mut self, pattern: &str, operands: &[Type], depth: usize) -> String {
        operands.iter().fold(pattern.to_owned(), |text, &of| text.replacen('_', &self.operand(of, depth), 1))
    }

    fn operand(&mut self, of: Type, depth: usize) -> String {
        if depth > 0 && self.one_in(3) {
            return format!("({})", self.pipeline(of, depth));
        }
        let of = if of == Type::Unknown && !self.one_in(3) { self.any_type() } else { of };
        let dot = (".".to_owned(), self.scope.dot);
        let at_hand = self.scope.variables.iter().chain([&dot]).filter(|variable| variable.1 == of);
        let at_hand = self.pick(Vec::from_iter(at_hand.map(|variable| variable.0.clone())));
        match at_hand {
            Some(name) if depth > 0 && name.starts_with("$v") && self.one_in(10) => {
                format!("({name} = {})", self.pipeline(of, depth - 1))
            }
            Some(name) if of == Type::Order || !self.one_in(3) => name,
            _ => self.member(of, depth).unwrap_or_else(|| self.constant(of)),
        }
    }

    fn member(&mut self, of: Type, depth: usize) -> Option<String> {
        let at_hand =
            |receiver| self.scope.dot == receiver || self.scope.variables.iter().any(|found| found.1 == receiver);
        let usable = |receiver| at_hand(receiver) || (depth > 0 && receiver != Type::Order);
        let members = Vec::from_iter(MEMBERS.into_iter().filter(|member| member.0 == of && usable(member.2)));
        let (_, name, receiver) = self.pick(members).filter(|_| !self.one_in(6))?;
        let receiver = self.operand(receiver, depth.saturating_sub(1));
        Some(format!("{}.{name}", if receiver == "." { "" } else { &receiver }))
    }

    fn constant(&mut self, of: Type) -> String {
        let choices: &[&str] = match of {
            Type::Bool => &["true", "false"],
            Type::Int => &["0", "1", "-7", "36"],
            Type::Text => &["``", "`pears`", r#"" <a & 'b'> ""#],
            Type::Person => &["(person `Eve`)"],
            Type::Boss => &["(person `Eve`).BestFriend"],
            Type::People => &["(person `Eve`).Friends"],
            Type::Texts => &["(words `x y`)"],
            Type::Counts => &["(entry `pears` 2)"],
            Type::Directory => &["(entry `ada` (person `Ada`))"],
            Type::Order | Type::Unknown => &["1.5", "'x'", "2i", "1e21"],
        };
        choices[self.random.usize(..choices.len())].to_owned()
    }
}
