//! Blocks, and the statements that control flow.

use std::mem;

use precast_parser::Part;
use precast_parser::tree::{Arm, Expr, ExprKind, Node, Range};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::Generator;
use super::operand::{Lifetime, Operand, Root, Storage, Typing};
use super::prints::or_stop;

/// The time for borrow checking grows faster than a function's length, so a long block is cut into closures of about
/// this weight.
const PART_WEIGHT: usize = 48;
/// How many such closures may enclose one another. rustc's recursion limit refuses about 128.
const DEEPEST_CUT: usize = 16;
/// A longer chain of `else if` is written flat, since rustc recurses on each link.
const LONGEST_CHAIN: usize = 16;

/// A rough count of the operations that `node` becomes.
pub(super) fn weight(node: &Node) -> usize {
    let mut weight = 0;
    Part::Node(node).walk(&mut |part| {
        let is_operation = match part {
            Part::Node(node) => matches!(node, Node::Print(..) | Node::Range(_) | Node::Invoke(_)),
            Part::Expr(expr) => matches!(expr.kind, ExprKind::Member(_) | ExprKind::Call(..)),
        };
        weight += usize::from(is_operation);
    });
    weight
}

/// Whether `node` may leave a loop around it.
fn may_jump(node: &Node) -> bool {
    match node {
        Node::Break(_) | Node::Continue(_) => true,
        Node::If(arms, otherwise) => arms.iter().flat_map(|arm| &arm.body).chain(otherwise).any(may_jump),
        Node::Range(range) => range.otherwise.iter().any(may_jump),
        _ => false,
    }
}

/// Whether `node` always breaks or continues, so that rustc would warn of unreachable code after it.
fn must_jump(node: &Node) -> bool {
    match node {
        Node::Break(_) | Node::Continue(_) => true,
        Node::If(arms, otherwise) => {
            arms.iter().map(|arm| &arm.body).chain([otherwise]).all(|body| body.iter().any(must_jump))
        }
        _ => false,
    }
}

/// Takes the text at the start of `nodes`, if there is any.
fn leading_text<'n>(nodes: &mut &'n [Node]) -> &'n str {
    let [Node::Text(text, _), rest @ ..] = *nodes else { return "" };
    *nodes = rest;
    text
}

/// `nodes` without those that follow a jump.
pub(super) fn reachable(nodes: &[Node]) -> &[Node] {
    nodes.iter().position(must_jump).map_or(nodes, |last| &nodes[..=last])
}

impl Generator<'_> {
    pub(super) fn block(&mut self, nodes: &[Node]) -> TokenStream {
        let mut nodes = reachable(nodes);
        let cuts = self.open_cuts < DEEPEST_CUT && nodes.iter().map(weight).sum::<usize>() > PART_WEIGHT * 3 / 2;
        self.open_cuts += usize::from(cuts);
        let (mut statements, mut part, mut part_weight) = (TokenStream::new(), TokenStream::new(), 0);
        while !nodes.is_empty() {
            let start = nodes;
            let statement = self.statement(&mut nodes);
            let taken = &start[..start.len() - nodes.len()];
            // A declaration must stay in scope, and a jump cannot leave a closure, so neither goes into one.
            let stays = !cuts || taken.iter().any(|node| matches!(node, Node::Let(..)) || may_jump(node));
            if !stays {
                part.extend(statement.clone());
                part_weight += taken.iter().map(weight).sum::<usize>();
            }
            if stays || part_weight >= PART_WEIGHT || nodes.is_empty() {
                let part = mem::take(&mut part);
                let is_worth_a_closure = mem::take(&mut part_weight) >= PART_WEIGHT / 4;
                statements.extend(if is_worth_a_closure { or_stop(self.writing("part", part)) } else { part });
            }
            if stays {
                statements.extend(statement);
            }
        }
        self.open_cuts -= usize::from(cuts);
        statements
    }

    /// Takes the first node of `nodes`, and the text on either side if it prints a value.
    fn statement(&mut self, nodes: &mut &[Node]) -> TokenStream {
        let before = leading_text(nodes);
        if let [Node::Print(value, chain), rest @ ..] = *nodes {
            *nodes = rest;
            let after = leading_text(nodes);
            return self.enclosed(|this| this.print(before, value, chain, after));
        }
        if let Some(text) = self.text(before) {
            return text;
        }
        let Some(node) = nodes.split_off_first() else { return TokenStream::new() };
        let innermost_loop = self.frame.loops.last();
        match node {
            Node::Let(variable, value) => self.declaration(*variable, value),
            Node::Evaluate(value) => self.enclosed(|this| this.evaluation(value)),
            Node::If(arms, otherwise) => self.conditional(arms, otherwise),
            Node::Range(range) => self.inlined_range(range),
            Node::Break(_) => quote!(break #innermost_loop;),
            Node::Continue(_) => quote!(continue #innermost_loop;),
            Node::Invoke(invoke) => self.enclosed(|this| this.invoke(invoke)),
            Node::Text(text, _) => self.text(text).unwrap_or_default(),
            Node::Print(value, chain) => self.enclosed(|this| this.print("", value, chain, "")),
        }
    }

    fn evaluation(&mut self, value: &Expr) -> TokenStream {
        if let ExprKind::Assign(variable, value) = &value.kind {
            return self.assignment(*variable, value);
        }
        let value = self.value(value, Lifetime::Block);
        quote!(let _ = #value;)
    }

    pub(super) fn label(&mut self, hint: &str) -> syn::Lifetime {
        syn::Lifetime::new(&format!("'{}", self.fresh(hint)), Span::call_site())
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: &[Node]) -> TokenStream {
        let mut branches = Vec::new();
        for Arm { setup, condition, body } in arms {
            let setup = self.block(setup);
            let test = self.enclosed(|this| this.condition(condition));
            branches.push((setup, test, self.block(body)));
        }
        let otherwise = self.block(otherwise);
        if arms.len() > LONGEST_CHAIN {
            let label = self.label("chosen");
            let branches = branches.iter().zip(arms).map(|((setup, test, body), arm)| {
                let leave = (!arm.body.iter().any(must_jump)).then(|| quote!(break #label;));
                quote!(#setup if #test { #body #leave })
            });
            return quote!(#label: { #(#branches)* #otherwise });
        }
        let last = (!otherwise.is_empty()).then(|| quote!({ #otherwise }));
        let chain = branches.into_iter().rev().fold(last, |rest, (setup, test, body)| {
            let rest = rest.map(|rest| quote!(else #rest));
            let branch = quote!(if #test { #body } #rest);
            Some(if setup.is_empty() { branch } else { quote!({ #setup #branch }) })
        });
        chain.unwrap_or_default()
    }

    /// A loop, with its writes inlined. The outermost gets its own cursor, which can then stay in registers.
    fn inlined_range(&mut self, range: &Range) -> TokenStream {
        if self.inlines_writes || self.is_erased {
            return self.enclosed(|this| this.range(range));
        }
        self.inlines_writes = true;
        let (prelude, range) = self.with_prelude(|this| this.range(range));
        self.inlines_writes = false;
        or_stop(self.writing("part", quote!(#(#prelude)* #range)))
    }

    fn range(&mut self, Range { over, key, item, body, otherwise }: &Range) -> TokenStream {
        let variables = || key.iter().chain([item]).copied();
        let lifetime = variables().map(|variable| self.lifetime_of(variable)).find(|&found| found == Lifetime::Outer);
        let site = self.site(over.span);
        let array = if lifetime.is_none() { self.list_as_array(over) } else { None };
        let mut over = array.unwrap_or_else(|| self.stored(over, lifetime.unwrap_or(Lifetime::Block)));
        if lifetime.is_some() && matches!(over.typing, Typing::Bool | Typing::Scalar) {
            over = self.store("items", Operand::pending(Typing::Erased, over.erased()));
        }
        let typing = if matches!(over.typing, Typing::Bool | Typing::Scalar) {
            Typing::Typed(Root::Template)
        } else {
            over.typing
        };
        let (mut names, mut handles) = (Vec::new(), TokenStream::new());
        for variable in variables() {
            let name = self.bind(variable, typing);
            if typing.is_typed() && name.storage == Storage::Handle {
                handles.extend(quote!(let #name = rt::IntoHandle::into_handle(#name);));
            }
            names.push(name);
        }
        let head =
            if key.is_some() { quote!((#(#names),*) in rt::entries) } else { quote!((_, #(#names)*) in rt::items) };

        let label = self.label("range");
        self.frame.loops.push(label.clone());
        let label = body.iter().any(may_jump).then(|| quote!(#label:));
        let body = self.block(body);
        self.frame.loops.pop();
        if otherwise.is_empty() {
            return quote!(#label for #head(&#over, #site)? { #handles #body });
        }
        let (empty, otherwise) = (self.fresh("empty"), self.block(otherwise));
        quote! {
            let mut #empty = true;
            #label for #head(&#over, #site)? {
                #empty = false;
                #handles
                #body
            }
            if #empty { #otherwise }
        }
    }
}
