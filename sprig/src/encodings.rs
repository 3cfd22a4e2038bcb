//! Hashes, base 64 and base 32.

use precast::Value;

/// The work for each byte, on a processor without instructions for SHA.
pub const HASHING_WORK: usize = 4;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use data_encoding::{BASE32, BASE64, HEXLOWER};
    use precast::{Context, Result, Value};
    use sha1::{Digest, Sha1};
    use sha2::Sha256;

    use super::{BASE_32, BASE_64, HASHING_WORK};
    use crate::arguments::Bytes;
    use crate::budget::{charge, charge_parsing, charge_scanning};

    pub fn sha1sum(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        context.spend_work(text.len().saturating_mul(HASHING_WORK))?;
        Ok(HEXLOWER.encode(&Sha1::digest(text)))
    }

    pub fn sha256sum(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        context.spend_work(text.len().saturating_mul(HASHING_WORK))?;
        Ok(HEXLOWER.encode(&Sha256::digest(text)))
    }

    pub fn adler32sum(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        charge_scanning(context, text.len())?;
        Ok(adler2::adler32_slice(text).to_string())
    }

    pub fn b64enc(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        charge(context, BASE64.encode_len(text.len()))?;
        Ok(BASE64.encode(text))
    }

    pub fn b32enc(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        charge(context, BASE32.encode_len(text.len()))?;
        Ok(BASE32.encode(text))
    }

    pub fn b64dec(context: Context<'_>, text: &str) -> Result<Value> {
        charge_parsing(context, text.len())?;
        Ok(BASE_64.decode_or_error(text))
    }

    pub fn b32dec(context: Context<'_>, text: &str) -> Result<Value> {
        charge_parsing(context, text.len())?;
        Ok(BASE_32.decode_or_error(text))
    }
}

/// A decoder of base 64 or base 32. For bad input Sprig returns Go's error message as the result, so the decoder must
/// report the same position as Go's does.
pub struct Base {
    radix: usize,
    /// What each byte stands for, if it is a symbol.
    digits: [Option<u8>; 256],
    unpadded: Unpadded,
}

/// Gives the input without line breaks and padding, or the position of a fault.
type Unpadded = fn(&Base, &[u8]) -> Result<Vec<u8>, usize>;

pub static BASE_64: Base = Base::new(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", unpadded_64);

static BASE_32: Base = Base::new(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", unpadded_32);

impl Base {
    const fn new(symbols: &[u8], unpadded: Unpadded) -> Self {
        let (mut digits, mut digit) = ([None; 256], 0);
        while digit < symbols.len() {
            digits[symbols[digit] as usize] = Some(digit as u8);
            digit += 1;
        }
        Self { radix: symbols.len(), digits, unpadded }
    }

    fn digit(&self, symbol: u8) -> Option<u8> {
        self.digits[usize::from(symbol)]
    }

    pub fn decode(&self, text: &str) -> Result<Vec<u8>, usize> {
        let (mut bytes, mut pending, mut pending_bits) = (Vec::new(), 0_usize, 0);
        let width = self.radix.ilog2();
        for symbol in (self.unpadded)(self, text.as_bytes())? {
            pending = pending << width | usize::from(self.digit(symbol).unwrap_or(0));
            pending_bits += width;
            if pending_bits >= 8 {
                pending_bits -= 8;
                bytes.push((pending >> pending_bits) as u8);
            }
        }
        Ok(bytes)
    }

    fn decode_or_error(&self, text: &str) -> Value {
        let base = self.radix;
        let message = |at| format!("illegal base{base} data at input byte {at}").into_bytes();
        Value::string(&self.decode(text).unwrap_or_else(message))
    }
}

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// The [`Unpadded`] of base 64. As in Go, the position of a fault counts the line breaks before it.
fn unpadded_64(base: &Base, input: &[u8]) -> Result<Vec<u8>, usize> {
    let mut bytes = input.iter().copied().enumerate().filter(|&(_, byte)| !is_line_break(byte)).peekable();
    let symbols = std::iter::from_fn(|| bytes.next_if(|&(_, byte)| base.digit(byte).is_some()));
    let symbols: Vec<u8> = symbols.map(|(_, symbol)| symbol).collect();
    match (symbols.len() % 4, bytes.next()) {
        (0, None) | (3, Some((_, b'='))) => {}
        (2, Some((_, b'='))) => match bytes.next() {
            Some((_, b'=')) => {}
            Some((at, _)) => return Err(at - 1),
            None => return Err(input.len()),
        },
        (_, Some((at, _))) => return Err(at),
        (unfinished, None) => return Err(input.len() - unfinished),
    }
    bytes.next().map_or(Ok(symbols), |(at, _)| Err(at))
}

/// The [`Unpadded`] of base 32. As in Go, the position of a fault does not count line breaks, and a few bytes after the
/// padding are ignored.
fn unpadded_32(base: &Base, input: &[u8]) -> Result<Vec<u8>, usize> {
    let mut input: Vec<u8> = input.iter().copied().filter(|&byte| !is_line_break(byte)).collect();
    let end = input.iter().position(|&byte| base.digit(byte).is_none()).unwrap_or(input.len());
    let (tail, unfinished) = (input.split_off(end), end % 8);
    if tail.is_empty() {
        return if unfinished == 0 { Ok(input) } else { Err(end - unfinished) };
    }
    if tail[0] != b'=' || unfinished < 2 || tail.len() > 8 {
        return Err(end);
    }
    let padding = tail.get(..8 - unfinished).ok_or(end + tail.len())?;
    match padding.iter().position(|&byte| byte != b'=') {
        Some(stray) => Err(end + stray - 1),
        None if matches!(unfinished, 3 | 6) => Err(end),
        None => Ok(input),
    }
}
