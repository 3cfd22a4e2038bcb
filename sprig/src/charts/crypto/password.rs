//! Hashes a password with bcrypt, or derives one by the Master Password algorithm.

use hmac::{Hmac, KeyInit, Mac};
use precast::{Context, Result};
use sha2::Sha256;

use super::{MILLISECOND, cannot};
use crate::random::fill;

const BCRYPT_COST: u32 = 10;

/// The most bytes of a password that bcrypt can use.
const LONGEST_PASSWORD: usize = 72;

/// Hashes `password` with bcrypt. As in Sprig, one that is too long gives Go's error message in place of a hash.
pub fn hash(context: Context<'_>, password: &[u8]) -> Result<String> {
    if password.len() > LONGEST_PASSWORD {
        return Ok("failed to encrypt string with bcrypt: bcrypt: password length exceeds 72 bytes".to_owned());
    }
    context.spend_work(80 * MILLISECOND)?;
    let mut salt = [0; 16];
    fill(&mut salt)?;
    let hash = bcrypt::hash_with_salt(password, BCRYPT_COST, salt).map_err(cannot("hash the password"))?;
    Ok(hash.format_for_version(bcrypt::Version::TwoA))
}

/// The algorithm's patterns for each style of password. Each letter stands for one of its [`characters`].
fn patterns(style: &str) -> Option<&'static str> {
    Some(match style {
        "maximum" => "anoxxxxxxxxxxxxxxxxx axxxxxxxxxxxxxxxxxno",
        "long" => {
            "CvcvnoCvcvCvcv CvcvCvcvnoCvcv CvcvCvcvCvcvno CvccnoCvcvCvcv CvccCvcvnoCvcv CvccCvcvCvcvno CvcvnoCvccCvcv \
             CvcvCvccnoCvcv CvcvCvccCvcvno CvcvnoCvcvCvcc CvcvCvcvnoCvcc CvcvCvcvCvccno CvccnoCvccCvcv CvccCvccnoCvcv \
             CvccCvccCvcvno CvcvnoCvccCvcc CvcvCvccnoCvcc CvcvCvccCvccno CvccnoCvcvCvcc CvccCvcvnoCvcc CvccCvcvCvccno"
        }
        "medium" => "CvcnoCvc CvcCvcno",
        "short" => "Cvcn",
        "basic" => "aaanaaan aannaaan aaannaaa",
        "pin" => "nnnn",
        _ => return None,
    })
}

fn characters(letter: u8) -> &'static [u8] {
    match letter {
        b'C' => b"BCDFGHJKLMNPQRSTVWXYZ",
        b'c' => b"bcdfghjklmnpqrstvwxyz",
        b'v' => b"aeiou",
        b'a' => b"AEIOUaeiouBCDFGHJKLMNPQRSTVWXYZbcdfghjklmnpqrstvwxyz",
        b'n' => b"0123456789",
        b'o' => b"@&%?,=[]_:-+*$#!'^~;()/.",
        _ => b"AEIOUaeiouBCDFGHJKLMNPQRSTVWXYZbcdfghjklmnpqrstvwxyz0123456789!@#$%^&*()",
    }
}

/// The algorithm's parameters for scrypt, and the memory that they take.
const SCRYPT: (u8, u32, u32) = (15, 8, 2);
const SCRYPT_BYTES: usize = 32 << 20;

pub fn derive(
    context: Context<'_>,
    counter: u32,
    style: &str,
    master: &[u8],
    user: &[u8],
    site: &[u8],
) -> Result<String> {
    const ACTION: &str = "derive the password";
    let Some(patterns) = patterns(style) else { return Ok(format!("cannot find password template {style}")) };
    context.afford_bytes(SCRYPT_BYTES)?;
    context.spend_work(200 * MILLISECOND)?;
    let scoped = |name: &[u8]| [&b"com.lyndir.masterpassword"[..], &(name.len() as u32).to_be_bytes(), name].concat();
    let (parameters, mut key) = (scrypt::Params::new(SCRYPT.0, SCRYPT.1, SCRYPT.2).map_err(cannot(ACTION))?, [0; 64]);
    scrypt::scrypt(master, &scoped(user), &parameters, &mut key).map_err(cannot(ACTION))?;
    let mac = Hmac::<Sha256>::new_from_slice(&key).map_err(cannot(ACTION))?;
    let seed = mac.chain_update(scoped(site)).chain_update(counter.to_be_bytes()).finalize().into_bytes();

    fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
        choices[usize::from(byte) % choices.len()]
    }
    let pattern = pick(&Vec::from_iter(patterns.split(' ')), seed[0]);
    Ok(pattern.bytes().zip(&seed[1..]).map(|(letter, &byte)| char::from(pick(characters(letter), byte))).collect())
}
