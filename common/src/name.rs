const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x0100_0000_01b3;
/// Comparing two names takes quadratic time, so longer names get no suggestion.
const LONGEST_SUGGESTION: usize = 100;
/// Shorter names are often one letter apart by design, as `min` and `max` nearly are.
const SHORTEST_SLIP: usize = 4;

fn hash(characters: impl Iterator<Item = char>) -> u64 {
    characters.fold(FNV_OFFSET, |hash, character| (hash ^ u64::from(character)).wrapping_mul(FNV_PRIME))
}

/// The hash of a name exactly as it is spelled. A member with `rename` is found by this key.
pub fn exact_key(name: &str) -> u64 {
    hash(name.chars())
}

/// The hash of a name with case and underscores ignored, so that `ExternalURL` finds `external_url`.
pub fn folded_key(name: &str) -> u64 {
    if name.is_ascii() {
        return keys(name).0;
    }
    hash(name.chars().filter(|&character| character != '_').flat_map(char::to_lowercase))
}

/// A name's [`folded_key`] and [`exact_key`], in one pass if it is ASCII.
#[inline]
pub fn keys(name: &str) -> (u64, u64) {
    let (mut folded, mut exact) = (FNV_OFFSET, FNV_OFFSET);
    for &byte in name.as_bytes() {
        match FOLDED[byte as usize] {
            b'_' => {}
            0x80.. => return (folded_key(name), exact_key(name)),
            lower => folded = (folded ^ lower as u64).wrapping_mul(FNV_PRIME),
        }
        exact = (exact ^ byte as u64).wrapping_mul(FNV_PRIME);
    }
    (folded, exact)
}

/// Each byte in ASCII lower case.
static FOLDED: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = (byte as u8).to_ascii_lowercase();
        byte += 1;
    }
    table
};

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_SUGGESTION {
        return None;
    }
    let wanted = letters(name);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_SUGGESTION)
        .map(|candidate| (edit_distance(&wanted, &letters(candidate)), candidate))
        .filter(|&(distance, _)| distance <= wanted.len() / 3)
        // On a tie, prefer a name of the same length, because swapped or mistyped letters are the likelier slip.
        .min_by_key(|&(distance, candidate)| (distance, candidate.len().abs_diff(name.len()), candidate))
        .map(|(_, candidate)| candidate)
}

/// The candidate that `name` is a slip of the fingers away from. This is for names that may well be meant although they
/// are unknown, so it is stricter than [`nearest`]: `port` beside `ports` is no slip, nor is `key1` beside `key2`.
pub fn slip_of<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let is_near = |candidate: &&str| *candidate != name && candidate.len().abs_diff(name.len()) <= 1;
    let is_slip = |candidate: &&str| {
        let (written, meant) = (letters(name), letters(candidate));
        let is_sibling = |(one, other): (&[char], &[char])| one.strip_suffix(&['s']) == Some(other);
        let differs_in_digits = || name.matches(char::is_numeric).ne(candidate.matches(char::is_numeric));
        written == meant
            || (written.len().max(meant.len()) >= SHORTEST_SLIP
                && ![(&*written, &*meant), (&meant, &written)].into_iter().any(is_sibling)
                && !differs_in_digits()
                && edit_distance(&written, &meant) == 1)
    };
    candidates.into_iter().filter(|_| name.len() <= LONGEST_SUGGESTION).filter(is_near).find(is_slip)
}

fn letters(text: &str) -> Vec<char> {
    text.chars().flat_map(char::to_lowercase).collect()
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `left` into `right`.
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
    fn one_pass_gives_the_keys_of_the_general_rule() {
        for name in ["", "_", "External_URL9", "é_A", "A_É"] {
            let folded = hash(name.to_lowercase().chars().filter(|&character| character != '_'));
            assert_eq!(keys(name), (folded, exact_key(name)), "{name}");
        }
    }

    #[test]
    fn a_slip_is_one_keystroke_and_no_sibling() {
        for (written, meant) in [("replcas", "replicas"), ("nmae", "name"), ("podIp", "podIP"), ("imagee", "image")] {
            assert_eq!(slip_of(written, ["other", meant]), Some(meant));
        }
        for (written, known) in [("port", "ports"), ("hosts", "host"), ("key1", "key2"), ("tls", "ttl"), ("a", "a")] {
            assert_eq!(slip_of(written, [known]), None, "{written}");
        }
    }

    #[test]
    fn only_close_names_are_suggested() {
        assert_eq!(nearest("pirntf", ["print", "printf", "len"]), Some("printf"));
        assert_eq!(nearest("prinft", ["print", "printf"]), Some("printf"));
        assert_eq!(nearest("upper", ["print", "len"]), None);
    }
}
