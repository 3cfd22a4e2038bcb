//! Makes a random template over the fully typed part of the model, with a slip here and there.

use std::mem;

use fastrand::Rng;

/// About one operand in this many is of a type picked at random.
const SLIPS: u32 = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Person,
    Item,
    Text,
    Bool,
    Int,
    Float,
    Texts,
    Items,
    Ints,
    Counts,
    Wait,
    State,
}

use Type::{Bool, Counts, Float, Int, Ints, Item, Items, Person, State, Text, Texts, Wait};

const TYPES: [Type; 12] = [Person, Item, Text, Bool, Int, Float, Texts, Items, Ints, Counts, Wait, State];

/// The ways to a value of each type. Those that end in `?` give an `Option` of it, and each `_` is an operand.
const FORMS: &[(Type, &str, &[Type])] = &[
    (Person, "$.Owner", &[]),
    (Person, "$.Manager?", &[]),
    (Person, "_.Mentor?", &[Person]),
    (Person, "$.Deputy?", &[]),
    (Person, "$.Founder?", &[]),
    (Item, "sample", &[]),
    (Item, "$.OnSale", &[]),
    (Item, "(index $.Best 0)", &[]),
    (Item, "(index _ _)", &[Items, Int]),
    (Item, "(_.Discounted _)", &[Item, Int]),
    (Text, "$.Name", &[]),
    (Text, "$.Motto?", &[]),
    (Text, "$.Status", &[]),
    (Text, "\"a\"", &[]),
    (Text, "\"\"", &[]),
    (Text, "_.Name", &[Person]),
    (Text, "_.Title", &[Item]),
    (Text, "(_.Price _)", &[Item, Text]),
    (Text, "(shout _)", &[Text]),
    (Text, "(_ | shout)", &[Text]),
    (Text, "(caption _)", &[Item]),
    (Text, "(greeting _)", &[Person]),
    (Text, "(commas _)", &[Texts]),
    (Text, "(slice _ _)", &[Text, Int]),
    (Text, "(printf \"%s=%d\" _ _)", &[Text, Int]),
    (Bool, "$.Open", &[]),
    (Bool, "(not _)", &[Person]),
    (Bool, "(eq _ _)", &[Text, Text]),
    (Bool, "(ne _ _)", &[Int, Int]),
    (Bool, "(ne _ nil)", &[Person]),
    (Bool, "(lt _ _)", &[Float, Float]),
    (Bool, "(ge _ _)", &[Int, Int]),
    (Bool, "(_.CheaperThan _)", &[Item, Item]),
    (Bool, "(isOpen _)", &[State]),
    (Bool, "(can _ \"edit\")", &[Person]),
    (Int, "(seconds _)", &[Wait]),
    (Int, "(index $.Best 1)", &[]),
    (Int, "$.FloorArea", &[]),
    (Int, "$.Visits", &[]),
    (Int, "$.Floors?", &[]),
    (Int, "0", &[]),
    (Int, "1", &[]),
    (Int, "_.Age", &[Person]),
    (Int, "(len _)", &[Texts]),
    (Int, "(len _)", &[Text]),
    (Int, "(index _ _)", &[Counts, Text]),
    (Int, "(total _ _)", &[Int, Int]),
    (Int, "(sum _)", &[Counts]),
    (Float, "$.Rating", &[]),
    (Float, "1.5", &[]),
    (Float, "(half _)", &[Float]),
    (Texts, "$.Tags", &[]),
    (Texts, "$.Awards?", &[]),
    (Texts, "(slice _ _)", &[Texts, Int]),
    (Items, "$.Items", &[]),
    (Items, "$.Basket", &[]),
    (Ints, "$.Scores", &[]),
    (Ints, "(list _ _)", &[Int, Int]),
    (Counts, "$.Stock", &[]),
    (Wait, "$.Wait", &[]),
    (Wait, "5", &[]),
    (Wait, "$.Visits", &[]),
    (State, "$.Status", &[]),
    (State, "\"Active\"", &[]),
    (State, "\"Actve\"", &[]),
];

/// The ways to either of two values.
const CHOICES: [&str; 4] = ["(or _ _)", "(and _ _)", "(default _ _)", "(ternary _ _ $.Open)"];
const RANGES: [(Type, Type); 5] = [(Texts, Text), (Items, Item), (Ints, Int), (Counts, Int), (Int, Int)];

struct Generator {
    random: Rng,
    /// What is in scope: `.`, variables, and the options that a guard may have tested.
    names: Vec<(String, Type)>,
    in_loop: bool,
    definitions: Vec<String>,
    /// What `$` is written as. A partial is given the shop under a key.
    root: &'static str,
}

pub fn template(seed: u64) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        names: Vec::new(),
        in_loop: false,
        definitions: Vec::new(),
        root: "$",
    };
    let body = generator.block(2);
    generator.definitions.concat() + &body
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn block(&mut self, depth: usize) -> String {
        let outer = self.names.len();
        let actions = (0..self.random.usize(1..=2)).map(|_| self.action(depth)).collect();
        self.names.truncate(outer);
        actions
    }

    /// A block in which `name` is a value of the type `of`.
    fn block_with(&mut self, name: &str, of: Type, depth: usize) -> String {
        let outer = self.names.clone();
        self.names.retain(|other| other.0 != name);
        self.names.extend([(name.to_owned(), of), (name.to_owned(), of)]);
        let block = self.block(depth - 1);
        self.names = outer;
        block
    }

    fn action(&mut self, depth: usize) -> String {
        let of = self.pick(&TYPES);
        match self.random.usize(..if depth == 0 { 4 } else { 11 }) {
            0 if self.in_loop => {
                format!(
                    "{{{{if not {}}}}}{{{{{}}}}}{{{{end}}}}",
                    self.exactly(of, 1),
                    self.pick(&["break", "continue"])
                )
            }
            1 => {
                let (name, value) = (format!("$v{}", self.random.u16(..)), self.exactly(of, 2));
                self.names.push((name.clone(), of));
                format!("{{{{{name} := {value}}}}}")
            }
            2 if self.names.iter().any(|name| name.0.starts_with("$v")) => {
                let (name, of) = self.names.iter().rfind(|name| name.0.starts_with("$v")).cloned().unwrap();
                format!("{{{{{} = {}}}}}", name.split('.').next().unwrap(), self.operand(of, 1))
            }
            0..=3 => format!("{{{{{}}}}}", self.exactly(of, 2)),
            4..=6 => {
                let (option, of) = self.option();
                let other = self.operand(Bool, 1);
                let test = match self.random.usize(..5) {
                    0 => format!("and {other} {option}"),
                    1 => format!("or {option} {other}"),
                    2 => format!("not {option}"),
                    _ => option.clone(),
                };
                let otherwise = if self.random.bool() { self.block_with(&option, of, depth) } else { String::new() };
                format!("{{{{if {test}}}}}{}{{{{else}}}}{otherwise}{{{{end}}}}", self.block_with(&option, of, depth))
            }
            7 => format!("{{{{with {}}}}}{}{{{{end}}}}", self.exactly(of, 2), self.block_with(".", of, depth)),
            8 | 9 => {
                let (over, item) = self.pick(&RANGES);
                let (over, outer) = (self.exactly(over, 1), mem::replace(&mut self.in_loop, true));
                let body = self.block_with(".", item, depth);
                self.in_loop = outer;
                format!("{{{{range {over}}}}}{body}{{{{end}}}}")
            }
            _ => self.call(of, depth),
        }
    }

    fn call(&mut self, of: Type, depth: usize) -> String {
        let (argument, root) = (self.operand(of, 1), mem::replace(&mut self.root, "$.shop"));
        let outer = (mem::take(&mut self.names), mem::take(&mut self.in_loop));
        let body = self.block_with("$.it", of, depth);
        ((self.names, self.in_loop), self.root) = (outer, root);
        let (name, key) = (self.definitions.len(), if self.random.u32(..SLIPS) == 0 { "that" } else { "it" });
        self.definitions.push(format!("{{{{define \"p{name}\"}}}}{body}{{{{end}}}}"));
        format!("{{{{template \"p{name}\" dict \"shop\" {root} \"{key}\" {argument}}}}}")
    }

    fn option(&mut self) -> (String, Type) {
        let options = Vec::from_iter(FORMS.iter().filter(|form| form.1.ends_with('?')));
        let &(of, form, operands) = self.pick(&options);
        (self.filled(form, operands, 1), of)
    }

    /// A value that is meant to be of the type `of`.
    fn operand(&mut self, of: Type, depth: usize) -> String {
        let of = if self.random.u32(..SLIPS) == 0 { self.pick(&TYPES) } else { of };
        self.exactly(of, depth)
    }

    /// A value of the type `of`, or a choice that may be one. The build refuses no member of either.
    fn exactly(&mut self, of: Type, depth: usize) -> String {
        let named = Vec::from_iter(self.names.iter().filter(|name| name.1 == of).map(|name| name.0.clone()));
        if !named.is_empty() && self.random.u32(..3) > 0 {
            return named[self.random.usize(..named.len())].clone();
        }
        if depth > 0 && self.random.u32(..8) == 0 {
            let choice = self.pick(&CHOICES);
            return self.filled(choice, &[of, of], depth);
        }
        let forms = Vec::from_iter(FORMS.iter().filter(|form| form.0 == of && (depth > 0 || form.2.is_empty())));
        let mut form = self.pick(&forms);
        // Most templates should get past the check, and an option without a guard does not.
        if form.1.ends_with('?') {
            form = self.pick(&forms);
        }
        self.filled(form.1, form.2, depth)
    }

    fn filled(&mut self, form: &str, operands: &[Type], depth: usize) -> String {
        let form = form.trim_end_matches('?').replace('$', self.root);
        let mut pieces = form.split('_');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, &of) in pieces.zip(operands) {
            let is_receiver = piece.starts_with('.');
            // The wrong collection would give an item that lacks a member, which does not build at all.
            let operand = if is_receiver || text == "(index " {
                self.exactly(of, depth - 1)
            } else {
                self.operand(of, depth - 1)
            };
            text += if is_receiver && operand == "." { "" } else { &operand };
            text += piece;
        }
        text
    }
}
