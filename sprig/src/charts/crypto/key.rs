//! Private keys, in the encodings that Sprig gives them.

use getrandom::SysRng;
use p256::elliptic_curve::Generate;
use precast::{Context, Error, Result};
use rsa::pkcs1::{DecodeRsaPrivateKey, EncodeRsaPrivateKey};
use rsa::pkcs8::{DecodePrivateKey, EncodePrivateKey};
use x509_cert::der::Encode;
use x509_cert::der::asn1::Uint;
use x509_cert::spki::SubjectPublicKeyInfoOwned;

use super::{MILLISECOND, cannot, pem};
use crate::budget::charge_parsing;
use crate::random::fill;

/// The most bytes in a key, which is several times what real keys take. Without a bound, a chart could supply a key so
/// large that using it would take very long.
const LONGEST_KEY: usize = 8 << 10;

/// A key that can sign a certificate.
pub enum Key {
    Rsa(Box<rsa::PrivateKey>),
    Ecdsa(p256::SecretKey),
    Ed25519(Box<ed25519_dalek::SigningKey>),
}

impl Key {
    /// A new key for a certificate whose caller supplies none.
    pub fn for_certificate(context: Context<'_>) -> Result<Self> {
        Self::rsa(context, 2048)
    }

    pub fn rsa(context: Context<'_>, bits: usize) -> Result<Self> {
        // The search for primes grows with about the fourth power of their size.
        context.spend_work((bits / 1024).pow(4) * 10 * MILLISECOND)?;
        Ok(Self::Rsa(Box::new(rsa::PrivateKey::new(&mut SysRng, bits).map_err(cannot("make a key"))?)))
    }

    pub fn ecdsa(context: Context<'_>) -> Result<Self> {
        context.spend_work(MILLISECOND)?;
        p256::SecretKey::try_generate_from_rng(&mut SysRng).map(Self::Ecdsa).map_err(cannot("make a key"))
    }

    pub fn ed25519(context: Context<'_>) -> Result<Self> {
        context.spend_work(MILLISECOND)?;
        let mut seed = [0; 32];
        fill(&mut seed)?;
        Ok(Self::Ed25519(Box::new(seed.into())))
    }

    pub fn from_pem(context: Context<'_>, text: &str) -> Result<Self> {
        charge_parsing(context, text.len())?;
        let (label, der) = pem::decode(text).ok_or_else(|| Error::new("the private key is not PEM"))?;
        // Checking a key and signing with it take time in the cube of its size.
        context.spend_work(MILLISECOND + der.len().min(LONGEST_KEY / 8).pow(3) / 64 * (1 + der.len() / 1024))?;
        let rsa = |key| Self::Rsa(Box::new(key));
        let key = match label {
            _ if der.len() > LONGEST_KEY => None,
            "RSA PRIVATE KEY" => rsa::PrivateKey::from_pkcs1_der(&der).ok().map(rsa),
            "EC PRIVATE KEY" => p256::SecretKey::from_sec1_der(&der).ok().map(Self::Ecdsa),
            "PRIVATE KEY" => (rsa::PrivateKey::from_pkcs8_der(&der).ok().map(rsa))
                .or_else(|| p256::SecretKey::from_pkcs8_der(&der).ok().map(Self::Ecdsa))
                .or_else(|| DecodePrivateKey::from_pkcs8_der(&der).ok().map(|key| Self::Ed25519(Box::new(key)))),
            _ => None,
        };
        key.ok_or_else(|| Error::new(format!("this `{label}` is damaged, or no RSA, P-256 or Ed25519 private key")))
    }

    pub fn to_pem(&self) -> Result<String> {
        const ACTION: &str = "encode the key";
        Ok(match self {
            Self::Rsa(key) => pem::encode("RSA PRIVATE KEY", key.to_pkcs1_der().map_err(cannot(ACTION))?.as_bytes()),
            Self::Ecdsa(key) => pem::encode("EC PRIVATE KEY", &key.to_sec1_der().map_err(cannot(ACTION))?),
            Self::Ed25519(key) => {
                // OpenSSL before version 3.2 cannot read the form that includes the public key.
                let alone = ed25519_dalek::pkcs8::KeypairBytes { secret_key: key.to_bytes(), public_key: None };
                pem::encode("PRIVATE KEY", alone.to_pkcs8_der().map_err(cannot(ACTION))?.as_bytes())
            }
        })
    }

    pub fn public(&self) -> Result<SubjectPublicKeyInfoOwned> {
        match self {
            Self::Rsa(key) => SubjectPublicKeyInfoOwned::from_key(&key.to_public_key()),
            Self::Ecdsa(key) => SubjectPublicKeyInfoOwned::from_key(&key.public_key()),
            Self::Ed25519(key) => SubjectPublicKeyInfoOwned::from_key(&key.verifying_key()),
        }
        .map_err(cannot("encode the public key"))
    }
}

/// A new DSA key in OpenSSL's traditional form. Go cannot sign a certificate with one, so it is no [`Key`].
pub fn dsa_pem(context: Context<'_>) -> Result<String> {
    context.spend_work(2000 * MILLISECOND)?;
    let components = dsa::Components::try_generate_from_rng_with_key_size(&mut SysRng, dsa::KeySize::DSA_2048_256);
    let key = components.and_then(|it| dsa::SigningKey::try_generate_from_rng_with_components(&mut SysRng, it));
    let key = key.map_err(cannot("make a key"))?;
    let (public, shared) = (key.verifying_key(), key.verifying_key().components());
    let version = Box::from([0]);
    let [p, q, g] = [shared.p().to_be_bytes(), shared.q().to_be_bytes(), shared.g().to_be_bytes()];
    let numbers = [version, p, q, g, public.y().to_be_bytes(), key.x().to_be_bytes()];
    let sequence = numbers.iter().map(|bytes| Uint::new(bytes)).collect::<Result<Vec<_>, _>>();
    Ok(pem::encode("DSA PRIVATE KEY", &sequence.and_then(|it| it.to_der()).map_err(cannot("encode the key"))?))
}
