//! Fills a directive's width.

use precast_common::printf::Spec;

const SPACES: &str = "                                                                ";
const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";

#[inline]
fn repeat(out: &mut String, run: &str, mut count: usize) {
    while count > 0 {
        let piece = count.min(run.len());
        out.push_str(&run[..piece]);
        count -= piece;
    }
}

#[inline]
pub(super) fn spaces(out: &mut String, count: usize) {
    repeat(out, SPACES, count);
}

#[inline]
pub(super) fn zeros(out: &mut String, count: usize) {
    repeat(out, ZEROS, count);
}

/// How many characters of padding a text of `length` characters needs.
#[inline]
pub(super) fn shortfall(length: usize, spec: &Spec) -> usize {
    (spec.width as usize).saturating_sub(length)
}

/// Appends `text`, padded.
#[inline]
pub(super) fn text(out: &mut String, text: &str, spec: &Spec) {
    if spec.width == 0 {
        return out.push_str(text);
    }
    let length = if text.is_ascii() { text.len() } else { text.chars().count() };
    known_length(out, length, spec, |out| out.push_str(text));
}

/// Pads what `write` appends, given that it is `length` characters. Knowing that in advance avoids moving the text.
#[inline]
pub(super) fn known_length(out: &mut String, length: usize, spec: &Spec, write: impl FnOnce(&mut String)) {
    if spec.left {
        write(out);
        spaces(out, shortfall(length, spec));
    } else {
        repeat(out, if spec.zeros { ZEROS } else { SPACES }, shortfall(length, spec));
        write(out);
    }
}

/// Pads what `write` appends.
#[inline]
pub(super) fn around(out: &mut String, spec: &Spec, write: impl FnOnce(&mut String)) {
    after_sign(out, "", spec, write);
}

/// Pads `sign` and what `write` appends. Zeros go between the two.
#[inline]
pub(super) fn after_sign(out: &mut String, sign: &str, spec: &Spec, write: impl FnOnce(&mut String)) {
    let start = out.len();
    out.push_str(sign);
    write(out);
    if spec.width > 0 {
        widen(out, start, sign.len(), spec);
    }
}

fn widen(out: &mut String, start: usize, sign_length: usize, spec: &Spec) {
    let count = shortfall(out[start..].chars().count(), spec);
    if spec.left {
        return spaces(out, count);
    }
    let (at, run) = if spec.zeros { (start + sign_length, ZEROS) } else { (start, SPACES) };
    match run.get(..count) {
        Some(padding) => out.insert_str(at, padding),
        None => out.insert_str(at, &run[..1].repeat(count)),
    }
}

/// What goes before a number's digits.
#[inline]
pub(super) fn sign(negative: bool, spec: &Spec) -> &'static str {
    match spec {
        _ if negative => "-",
        Spec { plus: true, .. } => "+",
        Spec { space: true, .. } => " ",
        _ => "",
    }
}
