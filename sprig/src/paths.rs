//! Functions of paths, which never look at the file system. The `os` forms also split at `/`, as Go's do on Unix.

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use precast::{Context, Result};

    use crate::budget::{afford, charge_parsing, charge_scanning};

    #[func(rename = "base", rename = "osBase")]
    pub fn base(context: Context<'_>, path: &str) -> Result<String> {
        charge_scanning(context, path.len())?;
        let fallback = if path.is_empty() { "." } else { "/" };
        Ok(path.trim_end_matches('/').rsplit('/').next().filter(|name| !name.is_empty()).unwrap_or(fallback).to_owned())
    }

    #[func(rename = "dir", rename = "osDir")]
    pub fn dir(context: Context<'_>, path: &str) -> Result<String> {
        charge_scanning(context, path.len())?;
        clean(context, path.trim_end_matches(|character| character != '/'))
    }

    #[func(rename = "ext", rename = "osExt")]
    pub fn ext(context: Context<'_>, path: &str) -> Result<String> {
        charge_scanning(context, path.len())?;
        let last = path.rfind(['.', '/']).map(|at| &path[at..]);
        Ok(last.filter(|last| last.starts_with('.')).unwrap_or_default().to_owned())
    }

    #[func(rename = "isAbs", rename = "osIsAbs")]
    pub fn is_abs(path: &str) -> bool {
        path.starts_with('/')
    }

    #[func(rename = "clean", rename = "osClean")]
    pub fn clean(context: Context<'_>, path: &str) -> Result<String> {
        charge_parsing(context, path.len())?;
        afford(context, path.matches('/').count().saturating_mul(size_of::<&str>()))?;
        let mut names = Vec::new();
        for name in path.split('/') {
            match name {
                "" | "." => {}
                ".." if is_abs(path) || names.last().is_some_and(|&last| last != "..") => _ = names.pop(),
                _ => names.push(name),
            }
        }
        Ok(match (is_abs(path), names.join("/")) {
            (true, joined) => format!("/{joined}"),
            (false, joined) if joined.is_empty() => ".".to_owned(),
            (false, joined) => joined,
        })
    }
}
