//! Sprig's functions that the `sprig` library leaves out. Each fails when it is called. They are still defined, because
//! charts name them in branches that are seldom taken, and an unknown name would not parse.

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Any, Error, Rest, Result, Value};

    #[func(rename = "getHostByName")]
    #[func(rename = "bcrypt", rename = "htpasswd", rename = "derivePassword")]
    #[func(rename = "encryptAES", rename = "decryptAES", rename = "genPrivateKey")]
    #[func(rename = "buildCustomCert", rename = "genCA", rename = "genCAWithKey")]
    #[func(rename = "genSelfSignedCert", rename = "genSelfSignedCertWithKey")]
    #[func(rename = "genSignedCert", rename = "genSignedCertWithKey")]
    pub fn omitted(_arguments: Rest<Any<'_>>) -> Result<Value> {
        Err(Error::new(
            "precast-sprig leaves out the functions for the network, keys, certificates and passwords; \
             add your own under this name, or for all but the network use the `helm` library with the feature `crypto`",
        ))
    }
}
