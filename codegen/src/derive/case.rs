//! The spellings of `rename_all`, which are serde's.

use syn::{Error, LitStr, Result};

use crate::member_name::capitalised;

#[derive(Clone, Copy)]
pub(super) enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    /// Words in lower case, with this between them.
    Joined(&'static str),
    /// Words in upper case, with this between them.
    Screaming(&'static str),
}

const CASES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Joined("_")),
    ("SCREAMING_SNAKE_CASE", Case::Screaming("_")),
    ("kebab-case", Case::Joined("-")),
    ("SCREAMING-KEBAB-CASE", Case::Screaming("-")),
];

impl Case {
    pub fn new(name: &LitStr) -> Result<Self> {
        CASES.iter().find(|case| case.0 == name.value()).map(|case| case.1).ok_or_else(|| {
            Error::new(name.span(), format!("expected one of \"{}\"", CASES.map(|case| case.0).join("\", \"")))
        })
    }

    /// `name` is in snake case.
    pub fn of_field(self, name: &str) -> String {
        self.spell(name, &Vec::from_iter(name.split('_')))
    }

    /// Each capital in `name` starts a word.
    pub fn of_variant(self, name: &str) -> String {
        let starts = name.char_indices().filter(|&(index, letter)| index == 0 || letter.is_uppercase());
        let bounds: Vec<usize> = starts.map(|start| start.0).chain([name.len()]).collect();
        self.spell(name, &Vec::from_iter(bounds.array_windows().map(|&[start, end]| &name[start..end])))
    }

    fn spell(self, name: &str, words: &[&str]) -> String {
        let pascal = || String::from_iter(words.iter().copied().map(capitalised));
        match self {
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => pascal(),
            Self::Camel => {
                let mut text = pascal();
                if let Some(first) = text.get_mut(..1) {
                    first.make_ascii_lowercase();
                }
                text
            }
            Self::Joined(separator) => words.join(separator).to_ascii_lowercase(),
            Self::Screaming(separator) => words.join(separator).to_ascii_uppercase(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_spelled_as_serde_spells_them() {
        let fields = CASES.map(|case| case.1.of_field("max_size2")).join(" ");
        assert_eq!(fields, "max_size2 MAX_SIZE2 MaxSize2 maxSize2 max_size2 MAX_SIZE2 max-size2 MAX-SIZE2");
        let variants = CASES.map(|case| case.1.of_variant("NoTV")).join(" ");
        assert_eq!(variants, "notv NOTV NoTV noTV no_t_v NO_T_V no-t-v NO-T-V");
    }
}
