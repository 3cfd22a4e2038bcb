const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x0100_0000_01b3;
/// Comparing two names takes quadratic time, so longer names get no suggestion.
const LONGEST_SUGGESTION: usize = 100;

fn hash(characters: impl Iterator<Item = char>) -> u64 {
    characters.fold(FNV_OFFSET, |hash, character| (hash ^ u64::from(character)).wrapping_mul(FNV_PRIME))
}

/// The key of a name as it is spelled, which finds a renamed member.
pub fn exact_key(name: &str) -> u64 {
    hash(name.chars())
}

/// The key of a name with case and underscores ignored, so that `ExternalURL` finds `external_url`.
pub fn folded_key(name: &str) -> u64 {
    if name.is_ascii() {
        return hash(name.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase().into()));
    }
    hash(name.chars().filter(|&character| character != '_').flat_map(char::to_lowercase))
}

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| -> Vec<char> { text.chars().flat_map(char::to_lowercase).collect() };
    if name.len() > LONGEST_SUGGESTION {
        return None;
    }
    let wanted = letters(name);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_SUGGESTION)
        .map(|candidate| (edit_distance(&wanted, &letters(candidate)), candidate))
        .filter(|&(distance, _)| distance <= wanted.len() / 3)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(left: &[char], right: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=right.len()).collect()];
    for i in 1..=left.len() {
        let mut row = vec![i];
        for j in 1..=right.len() {
            let replace = rows[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_ignores_case_and_underscores() {
        assert_eq!(folded_key("ExternalURL"), folded_key("external_url"));
        assert_ne!(exact_key("ExternalURL"), exact_key("external_url"));
    }

    #[test]
    fn only_close_names_are_suggested() {
        assert_eq!(nearest("pirntf", ["print", "printf", "len"]), Some("printf"));
        assert_eq!(nearest("upper", ["print", "len"]), None);
    }
}
