use std::fmt;

use precast_common::{Code, Diagnostic, Role};

/// What the parser must know of a custom function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature {
    /// How many arguments it takes.
    pub arity: Arity,
    /// What it does, if its library says. A call of an `include` with a constant name becomes a direct one.
    pub role: Option<Role>,
    /// Whether it answers to its name with case and underscores ignored, as a member does.
    pub folds: bool,
}

/// How many arguments a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    /// The number that it needs.
    pub required: usize,
    /// Whether it takes any number more.
    pub variadic: bool,
}

impl Arity {
    pub(crate) const fn exactly(required: usize) -> Self {
        Self { required, variadic: false }
    }

    pub(crate) const fn at_least(required: usize) -> Self {
        Self { required, variadic: true }
    }

    /// Whether `given` arguments are a right number.
    pub fn fits(self, given: usize) -> bool {
        given == self.required || (self.variadic && given > self.required)
    }

    /// The complaint about calling `function` with `given` arguments, if that is the wrong number.
    pub(crate) fn complaint(self, function: &str, given: usize) -> Option<Diagnostic> {
        (!self.fits(given))
            .then(|| Diagnostic::new(Code::ArgumentCount, format!("`{function}` takes {self}, but is given {given}")))
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = if self.variadic { "at least " } else { "" };
        let plural = if self.required == 1 { "" } else { "s" };
        write!(f, "{bound}{} argument{plural}", self.required)
    }
}
