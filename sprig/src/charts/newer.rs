//! What differs between Sprig 3.2.3 and the Sprig 3.3 that Helm has.

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use data_encoding::HEXLOWER;
    use precast::{Any, Context, Rest, Result};
    use sha2::{Digest, Sha512};

    use crate::arguments::{Bytes, Dict};
    use crate::dicts::{Conflict, merge_all};
    use crate::encodings::HASHING_WORK;
    use crate::semver::{self, Edition};
    use crate::text::case::{self, Capitals};

    #[func(yields)]
    pub fn sha512sum(context: Context<'_>, Bytes(text): Bytes<'_>) -> Result<String> {
        context.spend_work(text.len().saturating_mul(HASHING_WORK))?;
        Ok(HEXLOWER.encode(&Sha512::digest(text)))
    }

    pub fn camelcase(text: &str) -> String {
        case::camel(text, Capitals::Keep)
    }

    #[func(rename = "mergeOverwrite", rename = "mustMergeOverwrite", merge)]
    pub fn merge_overwrite<'a>(context: Context<'_>, target: Dict<'a>, sources: Rest<Dict<'_>>) -> Result<Any<'a>> {
        merge_all(context, target, &sources, Conflict::Replace)
    }

    #[func(rename = "semverCompare")]
    pub fn semver_compare(context: Context<'_>, constraint: &str, version: &str) -> Result<bool> {
        semver::compare(context, constraint, version, Edition::Helm)
    }
}
