//! Constraints such as `>=1.2, <2 || ~3.1.x || 4 - 5`.

use precast::{Error, Result};

use super::version::{Number, split_labels};
use crate::go::split_while;

/// Alternatives, each of comparisons that must all hold.
pub struct Constraint(Vec<Vec<Comparison>>, Edition);

/// The release of Masterminds/semver whose rules hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edition {
    /// In 3.2.0, a prerelease can pass a comparison only if that comparison's bound is a prerelease, or it is an exact
    /// `!=`.
    Sprig,
    /// In 3.5.0, a prerelease can pass all the comparisons of an alternative if any of their bounds is a prerelease.
    Helm,
}

struct Comparison {
    operator: Operator,
    bound: Number,
    /// How many of major, minor and patch precede the first that is a wildcard or left out.
    given: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Tilde,
    Caret,
}

impl Constraint {
    /// The most memory that a constraint takes for each byte of its text.
    pub const BYTES: usize = size_of::<Comparison>();
    /// The most work that parsing a constraint takes for each byte of its text.
    pub const WORK: usize = 256;

    pub fn parse(text: &str, edition: Edition) -> Result<Self> {
        let alternatives = text.split("||").map(|text| comparisons(text, edition)).collect::<Option<_>>();
        alternatives
            .map(|all| Self(all, edition))
            .ok_or_else(|| Error::new(format!("`{text}` is no constraint on versions")))
    }

    pub fn allows(&self, version: &Number) -> bool {
        let is_release = version.prerelease.is_empty();
        let names_prerelease = |comparison: &Comparison| !comparison.bound.prerelease.is_empty();
        let is_exclusion = |comparison: &Comparison| comparison.operator == Operator::NotEqual && comparison.given == 3;
        self.0.iter().any(|comparisons| {
            let is_eligible = is_release
                || match self.1 {
                    Edition::Sprig => comparisons.iter().all(|it| names_prerelease(it) || is_exclusion(it)),
                    Edition::Helm => comparisons.iter().any(names_prerelease),
                };
            is_eligible && comparisons.iter().all(|comparison| comparison.allows(version))
        })
    }
}

fn comparisons(text: &str, edition: Edition) -> Option<Vec<Comparison>> {
    let mut all = Vec::new();
    for part in text.split(',') {
        let (mut rest, before) = (Some(part.trim_ascii()), all.len());
        while let Some(text) = rest {
            let (symbol, after) = split_while(text, |symbol| "=!<>~^".contains(symbol));
            let (version, mut after) = split_word(after);
            if let ("", ("-", after_dash)) = (symbol, split_word(after)) {
                let last;
                (last, after) = split_word(after_dash);
                // In Sprig, a range such as `1 - 2` needs a comma between it and any other comparison.
                if edition == Edition::Sprig && (all.len() > before || !after.is_empty()) {
                    return None;
                }
                all.extend([Comparison::parse(">=", version)?, Comparison::parse("<=", last)?]);
            } else {
                all.push(Comparison::parse(symbol, version)?);
            }
            rest = Some(after.trim_ascii_start()).filter(|after| !after.is_empty());
        }
    }
    Some(all)
}

fn split_word(text: &str) -> (&str, &str) {
    split_while(text.trim_ascii_start(), |character| !character.is_ascii_whitespace())
}

impl Comparison {
    fn parse(symbol: &str, version: &str) -> Option<Self> {
        let operator = match symbol {
            "" | "=" => Operator::Equal,
            "!=" => Operator::NotEqual,
            "<" => Operator::Less,
            "<=" | "=<" => Operator::AtMost,
            ">" => Operator::Greater,
            ">=" | "=>" => Operator::AtLeast,
            "~" | "~>" => Operator::Tilde,
            "^" => Operator::Caret,
            _ => return None,
        };
        let (core, prerelease, _) = split_labels(version)?;
        let mut parts = Vec::from_iter(core.split('.'));
        let is_well_formed = |part: &&str| !part.is_empty() && part.chars().all(|it| "0123456789xX*".contains(it));
        if parts.len() > 3 || !parts.iter().all(is_well_formed) {
            return None;
        }
        let given = parts.iter().take_while(|part| !matches!(**part, "x" | "X" | "*")).count();
        parts.truncate(given);
        parts.resize(3, "0");
        let dash = if prerelease.is_empty() { "" } else { "-" };
        Some(Self { operator, bound: Number::parse(&format!("{}{dash}{prerelease}", parts.join(".")))?, given })
    }

    fn allows(&self, version: &Number) -> bool {
        let Self { operator, ref bound, given } = *self;
        let (order, is_exact) = (version.compare(bound), given == 3);
        let order_of_first = |count: usize| version.core[..count].cmp(&bound.core[..count]);
        match operator {
            Operator::NotEqual if is_exact => order.is_ne(),
            Operator::NotEqual => match given {
                0 => order.is_ne(),
                _ => order_of_first(given).is_ne() || (given == 2 && version.prerelease != bound.prerelease),
            },
            Operator::Equal if is_exact => order.is_eq(),
            Operator::Less => order.is_lt(),
            Operator::AtLeast => order.is_ge(),
            Operator::Greater if is_exact || given == 0 => order.is_gt(),
            Operator::Greater => order_of_first(given).is_gt(),
            Operator::AtMost if is_exact => order.is_le(),
            Operator::AtMost => order_of_first(if given == 1 { 1 } else { 2 }).is_le(),
            Operator::Equal | Operator::Tilde => {
                let fixed = if is_exact && bound.core == [0; 3] { 0 } else { given.min(2) };
                order.is_ge() && order_of_first(fixed).is_eq()
            }
            Operator::Caret => {
                // The version must equal the bound up to and including the bound's first part that is not zero.
                let significant = bound.core.iter().position(|&part| part > 0).map(|index| index + 1);
                order.is_ge() && order_of_first(significant.unwrap_or(if given == 0 { 3 } else { given })).is_eq()
            }
        }
    }
}
