//! AES-256 in CBC mode, as Sprig has it: the password itself is the key, and the random IV precedes the result.

use aes::Aes256;
use aes::cipher::block_padding::Pkcs7;
use aes::cipher::{BlockModeDecrypt, BlockModeEncrypt, KeyIvInit};
use data_encoding::BASE64;
use precast::{Error, Result};

use crate::encodings::BASE_64;
use crate::random::fill;

const BLOCK_BYTES: usize = 16;

/// The password, cut short or padded with zeros.
fn key(password: &[u8]) -> [u8; 32] {
    std::array::from_fn(|index| password.get(index).copied().unwrap_or(0))
}

pub fn encrypt(password: &[u8], plain: &[u8]) -> Result<String> {
    if plain.is_empty() {
        return Ok(String::new());
    }
    let mut iv = [0; BLOCK_BYTES];
    fill(&mut iv)?;
    let blocks = cbc::Encryptor::<Aes256>::new(&key(password).into(), &iv.into()).encrypt_padded_vec::<Pkcs7>(plain);
    Ok(BASE64.encode(&[&iv[..], &blocks].concat()))
}

pub fn decrypt(password: &[u8], sealed: &str) -> Result<Vec<u8>> {
    if sealed.is_empty() {
        return Ok(Vec::new());
    }
    let plain = BASE_64.decode(sealed).ok().and_then(|bytes| {
        let (&iv, blocks) = bytes.split_first_chunk::<BLOCK_BYTES>()?;
        cbc::Decryptor::<Aes256>::new(&key(password).into(), &iv.into()).decrypt_padded_vec::<Pkcs7>(blocks).ok()
    });
    plain.ok_or_else(|| Error::new("this is not what `encryptAES` made with that password"))
}
