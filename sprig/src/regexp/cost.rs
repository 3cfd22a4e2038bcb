//! What a pattern's classes cost to parse. A few bytes, such as `(?i)\pL`, can stand for a million characters.

/// About the most ranges in a Unicode property.
const PROPERTY_RANGES: usize = 800;
const RANGE_BYTES: usize = 2 * size_of::<char>();
/// The work of moving one range, or of finding one character's other cases.
const UNIT_WORK: usize = 4;

/// A tally of the classes in a pattern.
#[derive(Default)]
pub struct ClassCost {
    ranges: usize,
    /// How many ranges the parser moves while sorting. It sorts a class again after each addition, and may also merge
    /// the alternatives of a `|` into one class.
    moves: usize,
    /// The ranges in the class that is being read.
    in_class: usize,
    alternatives: usize,
    folds_case: bool,
    /// The characters whose other cases must be found.
    folded: usize,
}

impl ClassCost {
    /// From here on the pattern may ignore case.
    pub fn fold_case(&mut self) {
        self.folds_case = true;
    }

    pub fn start_item(&mut self) {
        self.in_class = 0;
    }

    pub fn add_range(&mut self, characters: usize) {
        self.add(1, characters);
    }

    /// A class such as `\D`, which holds all but a few characters.
    pub fn add_complement(&mut self) {
        self.add(1, char::MAX as usize);
    }

    pub fn add_property(&mut self) {
        self.add(PROPERTY_RANGES, char::MAX as usize);
    }

    pub fn add_alternative(&mut self) {
        self.alternatives += 1;
        self.moves = self.moves.saturating_add(self.ranges + self.alternatives);
    }

    fn add(&mut self, ranges: usize, characters: usize) {
        self.ranges += ranges;
        self.in_class += ranges;
        self.moves = self.moves.saturating_add(self.in_class);
        self.folded = self.folded.saturating_add(if self.folds_case { characters } else { 0 });
    }

    pub fn bytes(&self) -> usize {
        self.ranges.saturating_mul(RANGE_BYTES)
    }

    pub fn work(&self) -> usize {
        self.moves.saturating_add(self.folded).saturating_mul(UNIT_WORK)
    }
}
