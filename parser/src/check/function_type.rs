//! What the signature of a custom function, read as text, shows of its types.

use std::fmt;

use precast_common::{Class, Need};

/// What is known of one parameter (a [`Need`]) or of the result (a [`Class`]).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Written<T> {
    /// A type that is recognised by its name, such as `&str` or `bool`.
    Plain(T),
    /// `Any` or `Value`.
    Erased,
    /// A type that only rustc can resolve.
    Other,
}

/// The types of a custom function. `Display` encodes them as one word, and [`FunctionType::read`] decodes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionType {
    /// The parameters, in order. The last one also takes the further arguments of a variadic function.
    pub parameters: Vec<Written<Need>>,
    /// What the function gives when it succeeds.
    pub result: Written<Class>,
}

/// Gives the types of the custom function with a name, where they are known.
///
/// The pass is generic over this, so that it is compiled only into the programs that run it. Most do not.
pub trait FunctionTypes: Fn(&str) -> Option<FunctionType> + Copy {}

impl<F: Fn(&str) -> Option<FunctionType> + Copy> FunctionTypes for F {}

impl FunctionType {
    /// The type that prints as `word`.
    pub fn read(word: &str) -> Option<Self> {
        fn part<T: Copy>(text: &str, all: &[T]) -> Option<Written<T>> {
            match text {
                "*" => Some(Written::Erased),
                "?" => Some(Written::Other),
                number => all.get(number.parse::<usize>().ok()?).copied().map(Written::Plain),
            }
        }
        let mut parts = word.split(',');
        let result = part(parts.next_back()?, Class::ALL)?;
        Some(Self { parameters: parts.map(|text| part(text, Need::ALL)).collect::<Option<_>>()?, result })
    }

    /// Whether rustc must be asked about any of its types.
    pub fn needs_rustc(&self) -> bool {
        self.result == Written::Other || self.parameters.contains(&Written::Other)
    }
}

impl fmt::Display for FunctionType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn part<T>(written: Written<T>, number: fn(T) -> u8) -> String {
            match written {
                Written::Plain(plain) => number(plain).to_string(),
                Written::Erased => "*".to_owned(),
                Written::Other => "?".to_owned(),
            }
        }
        for &parameter in &self.parameters {
            write!(f, "{},", part(parameter, |need| need as u8))?;
        }
        f.write_str(&part(self.result, |class| class as u8))
    }
}
