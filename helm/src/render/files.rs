//! `.Files`: the files of a chart that are neither templates nor subcharts.

use std::collections::BTreeMap;
use std::sync::Arc;

use precast::{Context, Data, GoString, Result, Value};
use precast_sprig::__chart::{base_64, to_yaml};

use crate::pattern::{Pattern, base_name};

/// The work of handling one file or line, apart from its bytes.
const ENTRY_WORK: usize = 64;

/// The files by their paths. Sprig's `deepCopy` knows this type by its Go name and shares it, since a copy would lose
/// the methods.
#[derive(Data)]
#[data(rename = "engine.files")]
pub struct Files(BTreeMap<String, Arc<Vec<u8>>>);

impl Files {
    pub fn value<'f>(files: impl Iterator<Item = (&'f String, &'f Arc<Vec<u8>>)>) -> Value {
        Value::new(Self(files.map(|(path, bytes)| (path.clone(), Arc::clone(bytes))).collect()))
    }

    fn by_base_name(&self, content: impl Fn(&[u8]) -> Value) -> Result<String> {
        pay(self.0.iter().map(|(path, bytes)| ENTRY_WORK + path.len() + bytes.len()).sum(), 0)?;
        let entries = self.0.iter().map(|(path, bytes)| (base_name(path), content(bytes)));
        to_yaml(Value::map(entries))
    }
}

#[precast::methods]
impl Files {
    #[func(rename = "GetBytes")]
    fn bytes(&self, path: &str) -> &[u8] {
        self.0.get(path).map_or(&[], |bytes| bytes)
    }

    #[func(rename = "Get")]
    fn text(&self, path: &str) -> Value {
        Value::string(self.bytes(path))
    }

    #[func(rename = "Lines")]
    fn lines(&self, path: &str) -> Result<Vec<GoString>> {
        let bytes = self.bytes(path);
        let count = bytes.iter().filter(|&&byte| byte == b'\n').count();
        pay(bytes.len() + count * ENTRY_WORK, bytes.len() + count * size_of::<GoString>())?;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        Ok(lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line).to_vec().into()).collect())
    }

    /// As in Helm, a malformed pattern matches every file.
    #[func(rename = "Glob")]
    fn glob(&self, pattern: &str) -> Result<Value> {
        let paths: usize = self.0.keys().map(|path| ENTRY_WORK + path.len()).sum();
        pay(paths.saturating_mul(1 + pattern.len()), pattern.len().saturating_mul(Pattern::BYTES))?;
        let pattern = Pattern::glob(pattern);
        Ok(Self::value(self.0.iter().filter(|(path, _)| pattern.as_ref().is_none_or(|it| it.matches(path)))))
    }

    #[func(rename = "AsConfig")]
    fn as_config(&self) -> Result<String> {
        self.by_base_name(Value::string)
    }

    #[func(rename = "AsSecrets")]
    fn as_secrets(&self) -> Result<String> {
        self.by_base_name(|bytes| base_64(bytes).into())
    }
}

/// Counts `work` against the render's budget, and checks that it has room for `bytes`.
fn pay(work: usize, bytes: usize) -> Result<()> {
    Context::detached().spend_work(work)?;
    Context::detached().afford_bytes(bytes)
}
