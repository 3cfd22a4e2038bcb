//! X.509 certificates, with the extensions that Sprig's have.

use std::net::IpAddr;
use std::time::{Duration, SystemTime};

use getrandom::SysRng;
use precast::{Any, Context, Data, Error, Kind, Result, Value};
use sha2::Sha256;
use x509_cert::attr::AttributeTypeAndValue;
use x509_cert::builder::profile::BuilderProfile;
use x509_cert::builder::{self, Builder, CertificateBuilder};
use x509_cert::der::asn1::{Ia5String, OctetString, PrintableStringRef};
use x509_cert::der::oid::db::{rfc4519, rfc5280};
use x509_cert::der::{self, Decode, Encode, Tag};
use x509_cert::ext::pkix::name::GeneralName;
use x509_cert::ext::pkix::{
    AuthorityKeyIdentifier, BasicConstraints, ExtendedKeyUsage, KeyUsage, KeyUsages, SubjectAltName,
    SubjectKeyIdentifier,
};
use x509_cert::ext::{Extension, ToExtension};
use x509_cert::name::{Name, RdnSequence};
use x509_cert::serial_number::SerialNumber;
use x509_cert::spki::SubjectPublicKeyInfoRef;
use x509_cert::time::Validity;
use x509_cert::{Certificate as Parsed, TbsCertificate};

use super::key::Key;
use super::{MILLISECOND, cannot, pem};
use crate::arguments::mismatch;
use crate::budget::{Meter, charge_parsing};
use crate::encodings::BASE_64;
use crate::lists::Strings;
use crate::random::fill;

/// A certificate and its private key, both as PEM.
#[derive(Data)]
#[data(rename = "sprig.certificate")]
pub struct Certificate {
    #[data(rename = "Cert")]
    certificate: String,
    #[data(rename = "Key")]
    key: String,
}

impl Certificate {
    /// Decodes a certificate and its key from base 64, and checks that both parse.
    pub fn decode(context: Context<'_>, certificate: &str, key: &str) -> Result<Value> {
        let decoded = |what: &str, text: &str| {
            charge_parsing(context, text.len())?;
            let bytes = BASE_64.decode(text).map_err(|_| Error::new(format!("the {what} is not in base 64")))?;
            Result::<_>::Ok(String::from_utf8_lossy(&bytes).into_owned())
        };
        let pair = Self { certificate: decoded("certificate", certificate)?, key: decoded("private key", key)? };
        pair.parsed(context)?;
        Ok(Value::new(pair))
    }

    fn parsed(&self, context: Context<'_>) -> Result<(Parsed, Key)> {
        charge_parsing(context, self.certificate.len().saturating_mul(4))?;
        let (_, der) = pem::decode(&self.certificate).ok_or_else(|| Error::new("the certificate is not PEM"))?;
        Ok((Parsed::from_der(&der).map_err(cannot("read the certificate"))?, Key::from_pem(context, &self.key)?))
    }
}

/// What a new certificate is to say.
pub struct Request {
    subject: Name,
    alternative_names: Vec<GeneralName>,
    validity: Validity,
    is_authority: bool,
    /// The issuer's name and the identifier of its key, unless the certificate signs itself.
    issuer: Option<(Name, Option<SubjectKeyIdentifier>)>,
}

impl Request {
    pub fn authority(context: Context<'_>, name: &str, days: isize) -> Result<Self> {
        Ok(Self { is_authority: true, ..Self::leaf(context, name, &Any::NIL, &Any::NIL, days)? })
    }

    pub fn leaf(context: Context<'_>, name: &str, ips: &Any<'_>, hosts: &Any<'_>, days: isize) -> Result<Self> {
        let mut meter = Meter::new(context);
        meter.spend(name.len())?;
        let mut alternative_names = general_names(&mut meter, hosts, "a host's name in ASCII", |host| {
            Ia5String::new(host).ok().map(GeneralName::DnsName)
        })?;
        alternative_names.extend(general_names(&mut meter, ips, "an IP address", |ip| {
            let octets = match ip.parse::<IpAddr>().ok()?.to_canonical() {
                IpAddr::V4(address) => address.octets().to_vec(),
                IpAddr::V6(address) => address.octets().to_vec(),
            };
            OctetString::new(octets).ok().map(GeneralName::IpAddress)
        })?);
        let subject = common_name(name).map_err(cannot("encode the name"))?;
        let validity = validity(days).ok_or_else(|| Error::new(format!("no certificate can last {days} days")))?;
        Ok(Self { subject, alternative_names, validity, is_authority: false, issuer: None })
    }

    /// Makes the certificate for `key`. It is signed by `issuer`, or by `key` itself if there is none.
    pub fn issue(mut self, context: Context<'_>, key: &Key, issuer: Option<&Certificate>) -> Result<Value> {
        context.spend_work(10 * MILLISECOND)?;
        let issuer = issuer.map(|issuer| issuer.parsed(context)).transpose()?;
        if let Some((certificate, signer)) = &issuer {
            let fields = certificate.tbs_certificate();
            if *fields.subject_public_key_info() != signer.public()? {
                return Err(Error::new("the issuer's private key does not belong to its certificate"));
            }
            let identifier = fields.get_extension().map_err(cannot("read the issuer's certificate"))?;
            self.issuer = Some((fields.subject().clone(), identifier.map(|(_, identifier)| identifier)));
        }
        let mut serial = [0; 16];
        fill(&mut serial)?;
        let (public, signer) = (key.public()?, issuer.as_ref().map_or(key, |(_, signer)| signer));
        let sign = || -> builder::Result<Vec<u8>> {
            let validity = self.validity;
            let builder = CertificateBuilder::new(self, SerialNumber::new(&serial)?, validity, public)?;
            let signed = match signer {
                // The random numbers blind the key, and do not show in the signature.
                Key::Rsa(key) => builder.build_with_rng::<_, rsa::pkcs1v15::Signature, _>(
                    &rsa::pkcs1v15::SigningKey::<Sha256>::new((**key).clone()),
                    &mut rsa::rand_core::UnwrapErr(SysRng),
                ),
                Key::Ecdsa(key) => builder.build::<_, p256::ecdsa::DerSignature>(&p256::ecdsa::SigningKey::from(key)),
                Key::Ed25519(key) => builder.build::<_, ed25519_dalek::Signature>(&**key),
            };
            Ok(signed?.to_der()?)
        };
        let certificate = pem::encode("CERTIFICATE", &sign().map_err(cannot("sign the certificate"))?);
        Ok(Value::new(Certificate { certificate, key: key.to_pem()? }))
    }
}

impl BuilderProfile for Request {
    fn get_subject(&self) -> Name {
        self.subject.clone()
    }

    fn get_issuer(&self, subject: &Name) -> Name {
        self.issuer.as_ref().map_or(subject, |(name, _)| name).clone()
    }

    fn build_extensions(
        &self,
        public: SubjectPublicKeyInfoRef<'_>,
        _: SubjectPublicKeyInfoRef<'_>,
        _: &TbsCertificate,
    ) -> builder::Result<Vec<Extension>> {
        let (name, mut usage) = (&self.subject, KeyUsages::DigitalSignature | KeyUsages::KeyEncipherment);
        if self.is_authority {
            usage |= KeyUsages::KeyCertSign;
        }
        let purposes = ExtendedKeyUsage(vec![rfc5280::ID_KP_SERVER_AUTH, rfc5280::ID_KP_CLIENT_AUTH]);
        let mut extensions = vec![
            (true, &KeyUsage(usage)).to_extension(name, &[])?,
            (false, &purposes).to_extension(name, &[])?,
            (true, &BasicConstraints { ca: self.is_authority, path_len_constraint: None }).to_extension(name, &[])?,
        ];
        if self.is_authority {
            extensions.push((false, &SubjectKeyIdentifier::try_from(public)?).to_extension(name, &[])?);
        }
        if let Some((_, Some(identifier))) = self.issuer.as_ref().filter(|(issuer, _)| issuer != name) {
            let issuer = AuthorityKeyIdentifier { key_identifier: Some(identifier.0.clone()), ..Default::default() };
            extensions.push((false, &issuer).to_extension(name, &[])?);
        }
        if !self.alternative_names.is_empty() {
            let names = SubjectAltName(self.alternative_names.clone());
            extensions.push((name.is_empty(), &names).to_extension(name, &[])?);
        }
        Ok(extensions)
    }
}

/// What `convert` makes of each string of `list`, which may be nil.
fn general_names(
    meter: &mut Meter<'_>,
    list: &Any<'_>,
    wanted: &str,
    convert: fn(&str) -> Option<GeneralName>,
) -> Result<Vec<GeneralName>> {
    // As in Go, a `[]string` will not do. It does in the data, where a Rust list could hardly have another type.
    if list.downcast_ref::<Strings>().is_some() {
        return Err(mismatch("`[]interface {}`, as `list` or `concat` gives", list));
    }
    let items = list.items().or_else(|| (list.kind() == Kind::Nil).then(Vec::new));
    let name = |item: &Any<'_>| {
        let text = item.as_str().ok_or_else(|| mismatch(wanted, item))?;
        meter.spend(size_of::<GeneralName>() + text.len())?;
        convert(text).ok_or_else(|| Error::new(format!("`{text}` is not {wanted}")))
    };
    items.ok_or_else(|| mismatch("a list", list))?.iter().map(name).collect()
}

fn common_name(name: &str) -> der::Result<Name> {
    let mut parts = RdnSequence::default();
    if !name.is_empty() {
        let tag = if PrintableStringRef::new(name).is_ok() { Tag::PrintableString } else { Tag::Utf8String };
        let value = der::Any::new(tag, name.as_bytes())?;
        parts.push(vec![AttributeTypeAndValue { oid: rfc4519::COMMON_NAME, value }].try_into()?);
    }
    Name::from_der(&parts.to_der()?)
}

/// The period that starts now and lasts `days`, which may be negative.
fn validity(days: isize) -> Option<Validity> {
    let (now, span) = (SystemTime::now(), Duration::from_secs((days.unsigned_abs() as u64).checked_mul(24 * 3600)?));
    let end = if days < 0 { now.checked_sub(span) } else { now.checked_add(span) }?;
    Some(Validity::new(now.try_into().ok()?, end.try_into().ok()?))
}
