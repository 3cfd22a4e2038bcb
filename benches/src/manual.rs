//! Rewrites the measured parts of `docs/performance.md`. The build benchmark includes this file too.

use std::error::Error;
use std::fs;
use std::path::Path;

/// Puts `text` between the comments `<!-- NAME -->` and `<!-- end of NAME -->`.
pub fn replace(docs: &Path, name: &str, text: &str) -> Result<(), Box<dyn Error>> {
    let (path, start, end) =
        (docs.join("performance.md"), format!("<!-- {name} -->\n"), format!("<!-- end of {name} -->"));
    let page = fs::read_to_string(&path)?;
    let ((head, _), (_, tail)) =
        page.split_once(&start).zip(page.split_once(&end)).ok_or(format!("performance.md has no marks for {name}"))?;
    Ok(fs::write(path, [head, &start, text, &end, tail].concat())?)
}
