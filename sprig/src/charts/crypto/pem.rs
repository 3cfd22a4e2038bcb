//! PEM: base 64 between a `BEGIN` and an `END` line.

use data_encoding::BASE64;

/// The bytes that fill one line.
const LINE_BYTES: usize = 48;

pub fn encode(label: &str, bytes: &[u8]) -> String {
    let lines: String = bytes.chunks(LINE_BYTES).map(|line| BASE64.encode(line) + "\n").collect();
    format!("-----BEGIN {label}-----\n{lines}-----END {label}-----\n")
}

/// The label and bytes of the first block. As in Go, any text may surround it, and its lines may have any length.
pub fn decode(text: &str) -> Option<(&str, Vec<u8>)> {
    let (label, rest) = text.split_once("-----BEGIN ")?.1.split_once("-----")?;
    let body: String = rest.split_once(&format!("-----END {label}-----"))?.0.split_ascii_whitespace().collect();
    Some((label, BASE64.decode(body.as_bytes()).ok()?))
}
