//! Reads a type as rustc prints it. The runtime's `data/profile/outline.rs` says which types these are.

use std::ops::Index;

/// Deeper arguments are left unread.
const DEEPEST: usize = 128;

/// A type with its arguments, or a tuple, whose name is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Outline {
    /// Without its path, which rustc prints only at times. What depends on a type parameter has its whole text here.
    pub name: String,
    pub arguments: Vec<Outline>,
}

impl Outline {
    pub fn read(text: &str) -> Self {
        Self::read_at(text.trim(), 0)
    }

    fn read_at(text: &str, depth: usize) -> Self {
        let (path, inside) = match text.find(['<', '(']) {
            _ if text.starts_with('<') || depth == DEEPEST => return Self { name: text.to_owned(), ..Self::default() },
            Some(start) => (&text[..start], text[start + 1..].strip_suffix(['>', ')']).unwrap_or_default()),
            None => (text, ""),
        };
        let mut open = 0;
        let parts = inside.split(|character| {
            open += i32::from(matches!(character, '<' | '(' | '[')) - i32::from(matches!(character, '>' | ')' | ']'));
            character == ',' && open == 0
        });
        let arguments = parts.map(str::trim).filter(|part| !part.is_empty()).map(|part| Self::read_at(part, depth + 1));
        let (name, mut arguments) = (path.rsplit("::").next().unwrap_or(path).to_owned(), Vec::from_iter(arguments));
        // A `PhantomData` only makes a value of an outline.
        arguments.pop_if(|_| name == "PhantomData").unwrap_or(Self { name, arguments })
    }
}

/// An argument that is not there is `()`, which stands for what is unknown.
impl Index<usize> for Outline {
    type Output = Self;

    fn index(&self, position: usize) -> &Self {
        static UNIT: Outline = Outline { name: String::new(), arguments: Vec::new() };
        self.arguments.get(position).unwrap_or(&UNIT)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_do_not_matter() {
        let outline = Outline::read("go::profile::Of<go::profile::class::List, ((), Pointer<Id<7>>,)>");
        assert_eq!(outline, Outline::read("Of<List, ((), profile::Pointer<a::Id<7>>)>"));
        assert_eq!([&outline.name, &outline[0].name, &outline[1][1][0][0].name], ["Of", "List", "7"]);
    }

    #[test]
    fn a_projection_keeps_its_text() {
        let projection = "<<T as Pair<u8, u8>>::Profile as Outlined>::Outline";
        let outline = Outline::read(&format!("({projection}, Nil)"));
        assert_eq!([&outline[0].name, &outline[1].name], [projection, "Nil"]);
    }

    #[test]
    fn any_text_can_be_read() {
        for text in ["", "<", "A<", ")", "A<é", "(,,>>", &"A<".repeat(9999), &("(".repeat(9999) + &")".repeat(9999))] {
            assert_eq!(Outline::read(text)[5], Outline::default());
        }
    }
}
