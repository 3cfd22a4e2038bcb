//! Random values, all from the operating system's generator.

use precast::{Context, Error, Result};

use crate::budget::charge;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use data_encoding::{BASE64, HEXLOWER};
    use precast::{Context, Error, Result};

    use super::{Generator, fill, random_text};
    use crate::arguments::Int;
    use crate::budget::charge;
    use crate::budget::charge_characters;
    use crate::text::non_negative;

    #[func(rename = "randAlphaNum")]
    pub fn rand_alpha_num(context: Context<'_>, Int(length): Int) -> Result<String> {
        random_text(context, length, char::is_ascii_alphanumeric)
    }

    #[func(rename = "randAlpha")]
    pub fn rand_alpha(context: Context<'_>, Int(length): Int) -> Result<String> {
        random_text(context, length, char::is_ascii_alphabetic)
    }

    #[func(rename = "randNumeric")]
    pub fn rand_numeric(context: Context<'_>, Int(length): Int) -> Result<String> {
        random_text(context, length, char::is_ascii_digit)
    }

    #[func(rename = "randAscii")]
    pub fn rand_ascii(context: Context<'_>, Int(length): Int) -> Result<String> {
        random_text(context, length, |_| true)
    }

    /// `count` bytes, in base 64.
    #[func(rename = "randBytes")]
    pub fn rand_bytes(context: Context<'_>, Int(count): Int) -> Result<String> {
        let count = non_negative(count)?;
        charge(context, count.saturating_mul(2))?;
        let mut bytes = vec![0; count];
        fill(&mut bytes)?;
        Ok(BASE64.encode(&bytes))
    }

    /// At least `low`, and less than `high`.
    #[func(rename = "randInt")]
    pub fn rand_int(Int(low): Int, Int(high): Int) -> Result<isize> {
        if low >= high {
            return Err(Error::new(format!("no number is at least {low} and less than {high}")));
        }
        Ok(low.wrapping_add_unsigned(Generator::default().below(low.abs_diff(high))?))
    }

    pub fn shuffle(context: Context<'_>, text: &str) -> Result<String> {
        charge_characters(context, text.len())?;
        let (mut generator, mut characters) = (Generator::default(), Vec::from_iter(text.chars()));
        for index in 1..characters.len() {
            characters.swap(index, generator.below(index + 1)?);
        }
        Ok(characters.into_iter().collect())
    }

    pub fn uuidv4() -> Result<String> {
        let mut bytes = [0; 16];
        fill(&mut bytes)?;
        // The version and the variant, from RFC 9562.
        bytes[6] = bytes[6] & 0x0f | 0x40;
        bytes[8] = bytes[8] & 0x3f | 0x80;
        Ok([0..4, 4..6, 6..8, 8..10, 10..16].map(|group| HEXLOWER.encode(&bytes[group])).join("-"))
    }
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub fn fill(_bytes: &mut [u8]) -> Result<()> {
    Err(Error::new("this target has no source of random numbers"))
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub fn fill(bytes: &mut [u8]) -> Result<()> {
    getrandom::fill(bytes).map_err(|error| Error::new(format!("the system has no random numbers to give: {error}")))
}

/// Draws numbers, asking the system for a batch at a time.
#[derive(Default)]
struct Generator(Vec<[u8; size_of::<usize>()]>);

impl Generator {
    fn below(&mut self, bound: usize) -> Result<usize> {
        // Draws from the last, partial run of `bound` numbers would favour the small ones.
        let fair = usize::MAX - usize::MAX % bound;
        loop {
            match self.0.pop().map(usize::from_ne_bytes) {
                Some(draw) if draw < fair => return Ok(draw % bound),
                Some(_) => {}
                None => {
                    self.0.resize(32, Default::default());
                    fill(self.0.as_flattened_mut())?;
                }
            }
        }
    }
}

/// `length` of the printable ASCII characters that are `allowed`.
fn random_text(context: Context<'_>, length: isize, allowed: fn(&char) -> bool) -> Result<String> {
    charge(context, length.max(0).unsigned_abs())?;
    let (mut generator, alphabet) = (Generator::default(), Vec::from_iter((' '..='~').filter(allowed)));
    (0..length).map(|_| Ok(alphabet[generator.below(alphabet.len())?])).collect()
}
