//! Finds the calls of `dict` that need no real map: those whose keys are constant, and whose result is only read.

use precast_common::Role;

use crate::tree::{Arguments, Builtin, Constant, Definition, Expr, ExprKind, Function, Invoke, Node, Variable};
use crate::{Part, Signatures};

impl Arguments {
    /// Each key with its value, if the arguments alternate between constant keys and values.
    pub fn entries(&self) -> Option<&[[Expr; 2]]> {
        let (entries, []) = self.values.as_chunks() else { return None };
        entries.iter().all(|[key, _]| key.as_text().is_some()).then_some(entries)
    }

    /// Whether each can be taken as an `any`. A literal too large for an `int` cannot, and then the real function has to
    /// be called to give the error.
    pub fn fit_any(&self) -> bool {
        !self.values.iter().any(|value| matches!(value.kind, ExprKind::Constant(Constant::Uint(_))))
    }
}

impl Signatures {
    /// The function and the arguments of `expr`, if it makes a dict whose keys are constant, and cannot fail.
    pub fn constant_dict<'t>(&self, expr: &'t Expr) -> Option<(&'t Function, &'t Arguments)> {
        let ExprKind::Call(function @ Function::Custom(name), arguments) = &expr.kind else { return None };
        let is_dict = self.get(name)?.role == Some(Role::Dict);
        (is_dict && arguments.entries().is_some() && arguments.fit_any()).then_some((function, arguments))
    }
}

/// What one definition does with the values of its variables.
pub struct Handling<'t> {
    definition: &'t Definition,
    /// For each variable, the first one that held its value.
    origins: Vec<Variable>,
    /// For each of those, whether its value is used as a whole.
    is_whole: Vec<bool>,
    /// The values that it passes to other definitions, in the order of the source.
    pub handovers: Vec<Handover<'t>>,
}

/// A variable that is an argument of a call. Its value is used as a whole if the callee uses it so.
pub struct Handover<'t> {
    /// The [origin](Handling::origin) of the variable.
    pub origin: Variable,
    /// The call.
    pub invoke: &'t Invoke,
    /// The callee's variable that takes it.
    pub parameter: Variable,
}

impl<'t> Handling<'t> {
    /// Reads `definition`.
    pub fn of(definition: &'t Definition) -> Self {
        let count = definition.variables.len();
        let origins = (0..count).map(Variable).collect();
        let mut handling = Self { definition, origins, is_whole: vec![false; count], handovers: Vec::new() };
        definition.body.iter().for_each(|node| handling.visit(Part::Node(node)));
        handling
    }

    /// The variable of which `variable` is a copy, or else itself.
    pub fn origin(&self, variable: Variable) -> Variable {
        self.origins[variable.0]
    }

    /// Whether the definition itself only tests the value of `variable`, reads it by key, or hands it over.
    pub fn only_reads(&self, variable: Variable) -> bool {
        !self.is_whole[self.origin(variable).0]
    }

    fn visit(&mut self, part: Part<'t>) {
        match part {
            Part::Node(Node::Let(copy, Expr { kind: ExprKind::Variable(original), .. }))
                if !self.definition.variables[copy.0].assigned =>
            {
                self.origins[copy.0] = self.origin(*original);
            }
            Part::Node(Node::Invoke(invoke)) => {
                for (index, argument) in invoke.arguments.iter().enumerate() {
                    if let ExprKind::Variable(variable) = argument.kind {
                        let origin = self.origin(variable);
                        self.handovers.push(Handover { origin, invoke, parameter: Variable(index) });
                    }
                    self.read(Part::Expr(argument));
                }
            }
            Part::Expr(Expr { kind: ExprKind::Variable(variable), .. }) => {
                let origin = self.origin(*variable);
                self.is_whole[origin.0] = true;
            }
            _ if only_looks(&part) => part.children(|child| self.read(child)),
            _ => part.children(|child| self.visit(child)),
        }
    }

    /// Visits a part, unless it is just a variable.
    fn read(&mut self, part: Part<'t>) {
        if !matches!(part, Part::Expr(Expr { kind: ExprKind::Variable(_), .. })) {
            self.visit(part);
        }
    }
}

/// Whether `part` wants only the truth of its operands, or an entry under a constant key.
fn only_looks(part: &Part<'_>) -> bool {
    let Part::Expr(expr) = part else { return matches!(part, Part::Node(Node::If(..))) };
    match &expr.kind {
        ExprKind::Member(member) => member.arguments.values.is_empty(),
        ExprKind::Call(Function::Builtin(Builtin::Not), _) => true,
        _ => expr.as_entry().is_some(),
    }
}

impl Expr {
    /// The collection and the key, if this is an `index` with one constant string for a key.
    pub fn as_entry(&self) -> Option<(&Self, &str)> {
        let ExprKind::Call(Function::Builtin(Builtin::Index), arguments) = &self.kind else { return None };
        let [collection, key] = arguments.values.as_slice() else { return None };
        Some((collection, key.as_text()?))
    }
}
