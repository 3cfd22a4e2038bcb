//! Keys, certificates and passwords.
//!
//! [`key`] makes and reads private keys, [`certificate`] issues certificates, and [`pem`] is the text form of both.
//! [`password`] hashes and derives passwords, and [`cipher`] encrypts with one.

mod certificate;
mod cipher;
mod key;
mod password;
mod pem;

use precast::Error;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Context, Result, Value};

    use super::certificate::{Certificate, Request};
    use super::key::{self, Key};
    use super::{cipher, password};
    use crate::arguments::{Bytes, Int};
    use crate::budget::{charge, charge_parsing};

    /// As in Sprig, an unknown `algorithm` gives a message as the result, and no error.
    #[func(rename = "genPrivateKey")]
    pub fn private_key(context: Context<'_>, algorithm: &str) -> Result<String> {
        match algorithm {
            "" | "rsa" => Key::rsa(context, 4096)?.to_pem(),
            "ecdsa" => Key::ecdsa(context)?.to_pem(),
            "ed25519" => Key::ed25519(context)?.to_pem(),
            "dsa" => key::dsa_pem(context),
            _ => Ok(format!("Unknown type {algorithm}")),
        }
    }

    /// Takes a certificate and its key, each as PEM in base 64.
    #[func(rename = "buildCustomCert")]
    pub fn custom_certificate(context: Context<'_>, certificate: &str, key: &str) -> Result<Value> {
        Certificate::decode(context, certificate, key)
    }

    #[func(rename = "genCA")]
    pub fn authority(context: Context<'_>, name: &str, Int(days): Int) -> Result<Value> {
        Request::authority(context, name, days)?.issue(context, &Key::for_certificate(context)?, None)
    }

    #[func(rename = "genCAWithKey")]
    pub fn authority_with_key(context: Context<'_>, name: &str, Int(days): Int, key: &str) -> Result<Value> {
        Request::authority(context, name, days)?.issue(context, &Key::from_pem(context, key)?, None)
    }

    #[func(rename = "genSelfSignedCert")]
    pub fn self_signed(
        context: Context<'_>,
        name: &str,
        ips: Any<'_>,
        hosts: Any<'_>,
        Int(days): Int,
    ) -> Result<Value> {
        Request::leaf(context, name, &ips, &hosts, days)?.issue(context, &Key::for_certificate(context)?, None)
    }

    #[func(rename = "genSelfSignedCertWithKey")]
    pub fn self_signed_with_key(
        context: Context<'_>,
        name: &str,
        ips: Any<'_>,
        hosts: Any<'_>,
        Int(days): Int,
        key: &str,
    ) -> Result<Value> {
        Request::leaf(context, name, &ips, &hosts, days)?.issue(context, &Key::from_pem(context, key)?, None)
    }

    #[func(rename = "genSignedCert")]
    pub fn signed(
        context: Context<'_>,
        name: &str,
        ips: Any<'_>,
        hosts: Any<'_>,
        Int(days): Int,
        issuer: &Certificate,
    ) -> Result<Value> {
        Request::leaf(context, name, &ips, &hosts, days)?.issue(context, &Key::for_certificate(context)?, Some(issuer))
    }

    #[func(rename = "genSignedCertWithKey")]
    pub fn signed_with_key(
        context: Context<'_>,
        name: &str,
        ips: Any<'_>,
        hosts: Any<'_>,
        Int(days): Int,
        issuer: &Certificate,
        key: &str,
    ) -> Result<Value> {
        Request::leaf(context, name, &ips, &hosts, days)?.issue(context, &Key::from_pem(context, key)?, Some(issuer))
    }

    pub fn bcrypt(context: Context<'_>, Bytes(password): Bytes<'_>) -> Result<String> {
        password::hash(context, password)
    }

    pub fn htpasswd(context: Context<'_>, user: &str, Bytes(password): Bytes<'_>) -> Result<String> {
        if user.contains(':') {
            return Ok(format!("invalid username: {user}"));
        }
        Ok(format!("{user}:{}", password::hash(context, password)?))
    }

    #[func(rename = "derivePassword")]
    pub fn derive_password(
        context: Context<'_>,
        counter: u32,
        style: &str,
        Bytes(master): Bytes<'_>,
        Bytes(user): Bytes<'_>,
        Bytes(site): Bytes<'_>,
    ) -> Result<String> {
        charge_parsing(context, master.len() + user.len() + site.len())?;
        password::derive(context, counter, style, master, user, site)
    }

    #[func(rename = "encryptAES")]
    pub fn encrypt(context: Context<'_>, Bytes(password): Bytes<'_>, Bytes(plain): Bytes<'_>) -> Result<String> {
        charge(context, plain.len().saturating_mul(2))?;
        charge_parsing(context, plain.len())?;
        cipher::encrypt(password, plain)
    }

    #[func(rename = "decryptAES")]
    pub fn decrypt(context: Context<'_>, Bytes(password): Bytes<'_>, sealed: &str) -> Result<Value> {
        charge_parsing(context, sealed.len())?;
        Ok(Value::string(&cipher::decrypt(password, sealed)?))
    }
}

/// The work of one millisecond.
const MILLISECOND: usize = 1_000_000;

/// A converter from a library's error to one that says which `action` failed.
fn cannot<E: std::fmt::Display>(action: &str) -> impl Fn(E) -> Error {
    move |error| Error::new(format!("cannot {action}: {error}"))
}
