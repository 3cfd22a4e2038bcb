//! Checks the keys, certificates and passwords with the `openssl` command.

use std::process::Command;

use super::DESCRIPTION;
use crate::{Folder, standard_output};

/// A folder with a file for each entry of the dict that `actions` leave in `$files`.
fn made(actions: &str) -> Folder {
    let folder = Folder::with(&[DESCRIPTION, ("c/templates/a.yaml", &format!("{actions}{{{{ toJson $files }}}}"))]);
    let files: serde_json::Value = serde_json::from_str(folder.succeeds("chart c").lines().last().unwrap()).unwrap();
    files.as_object().unwrap().iter().for_each(|(name, text)| folder.write(name, text.as_str().unwrap()));
    folder
}

#[track_caller]
fn openssl(folder: &Folder, arguments: &str) -> String {
    let output = Command::new("openssl").args(arguments.split(' ')).current_dir(folder.0.path()).output();
    standard_output(output.expect("these tests need the `openssl` command"))
}

/// Checks that `leaf` is good for its names, was signed by `ca`, and belongs to `key`.
#[track_caller]
fn verify(folder: &Folder) {
    for name in ["-verify_hostname web.example.com", "-verify_ip 10.0.0.1", "-verify_ip 2001:db8::1"] {
        let verdict = openssl(folder, &format!("verify -x509_strict -purpose sslserver -CAfile ca {name} leaf"));
        assert_eq!(verdict, "leaf: OK\n");
    }
    assert_eq!(openssl(folder, "x509 -in leaf -noout -pubkey"), openssl(folder, "pkey -in key -pubout"));
}

const NAMES: &str = r#""web" (list "10.0.0.1" "2001:db8::1") (list "web.example.com") 30"#;

#[test]
fn a_certificate_verifies_against_its_authority() {
    let folder = made(&format!(
        r#"{{{{ $ca := genCA "my ca" 365 }}}}{{{{ $leaf := genSignedCert {NAMES} $ca }}}}
           {{{{ $files := dict "ca" $ca.Cert "leaf" $leaf.Cert "key" $leaf.Key }}}}"#
    ));
    verify(&folder);
    assert_eq!(openssl(&folder, "rsa -in key -check -noout"), "RSA key ok\n");
    assert_eq!(
        openssl(&folder, "x509 -in leaf -noout -subject -issuer -nameopt RFC2253"),
        "subject=CN=web\nissuer=CN=my ca\n"
    );
    openssl(&folder, &format!("x509 -in leaf -noout -checkend {}", 29 * 24 * 3600));
}

#[test]
fn each_kind_of_key_signs_and_is_signed() {
    for (authority, leaf) in [("ecdsa", "ed25519"), ("ed25519", "ecdsa")] {
        verify(&made(&format!(
            r#"{{{{ $ca := genCAWithKey "ca" 365 (genPrivateKey "{authority}") }}}}
               {{{{ $stored := buildCustomCert (b64enc $ca.Cert) (b64enc $ca.Key) }}}}
               {{{{ $leaf := genSignedCertWithKey {NAMES} $stored (genPrivateKey "{leaf}") }}}}
               {{{{ $files := dict "ca" $ca.Cert "leaf" $leaf.Cert "key" $leaf.Key }}}}"#
        )));
    }
}

#[test]
fn a_key_from_openssl_signs_its_own_certificate() {
    for algorithm in ["RSA", "EC -pkeyopt ec_paramgen_curve:P-256", "ED25519"] {
        let key = openssl(&Folder::with(&[]), &format!("genpkey -quiet -algorithm {algorithm}"));
        let folder =
            made(&format!(r#"{{{{ $files := dict "own" (genSelfSignedCertWithKey {NAMES} `{key}`).Cert }}}}"#));
        assert_eq!(openssl(&folder, "verify -check_ss_sig -CAfile own own"), "own: OK\n");
    }
}

#[test]
fn openssl_decrypts_what_is_encrypted() {
    let folder = made(
        r#"{{ $sealed := encryptAES "key" "a secret of two blocks" }}
           {{ $files := dict "sealed" $sealed "opened" (decryptAES "key" $sealed) }}"#,
    );
    assert_eq!(folder.read("opened"), "a secret of two blocks");
    // In CBC a wrong IV spoils only the first block, which is the true IV.
    openssl(&folder, &format!("enc -d -aes-256-cbc -a -A -in sealed -out plain -K {:0<64} -iv {:032}", "6b6579", 0));
    assert_eq!(&std::fs::read(folder.0.path().join("plain")).unwrap()[16..], b"a secret of two blocks");
}

#[test]
fn a_password_is_hashed_with_bcrypt() {
    let line = made(r#"{{ $files := dict "line" (htpasswd "ada" "secret") }}"#).read("line");
    let hash = line.strip_prefix("ada:").filter(|hash| hash.starts_with("$2a$10$")).unwrap();
    assert!(bcrypt::verify("secret", hash).unwrap() && !bcrypt::verify("other", hash).unwrap());
}

/// The answers are Helm's.
#[test]
fn derived_and_decrypted_passwords_are_helms() {
    let folder = made(
        r#"{{ $files := dict "derived" (derivePassword 1 "long" "password" "user" "example.com")
                             "decrypted" (decryptAES "secretkey" "30tEfhuJSVRhpG97XCuWgz2okj7L8vQ1s6V9zVUPeDQ=") }}"#,
    );
    assert_eq!([folder.read("derived"), folder.read("decrypted")], ["ZedaFaxcZaso9*", "plaintext"]);
}
