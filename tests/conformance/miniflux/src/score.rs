//! Holds both back ends to Go's answers.

use std::fs;
use std::path::{Path, PathBuf};

use precast::Template;
use serde::Deserialize;

use crate::Result;
use crate::cost::Cost;
use crate::pages::{Page, site};
use crate::state::App;

#[derive(Deserialize)]
pub struct Case {
    #[serde(rename = "case")]
    pub name: String,
    page: String,
    output: String,
    #[serde(skip)]
    folder: PathBuf,
}

pub struct Verdicts {
    /// For each back end that differs from Go, how it does.
    pub mismatches: Vec<String>,
    /// Of the compiled page.
    pub cost: Cost,
}

pub fn cases(folder: &Path) -> Result<Vec<Case>> {
    let mut lines = Vec::new();
    lzma_rs::xz_decompress(&mut fs::read(folder.join("expected.jsonl.xz"))?.as_slice(), &mut lines)?;
    let cases = serde_json::Deserializer::from_slice(&lines).into_iter::<Case>();
    cases.map(|case| Ok(Case { folder: folder.to_owned(), ..case? })).collect()
}

impl Case {
    /// The page's own file, within the folder of templates.
    pub fn view(&self) -> String {
        format!("views/{}.html", self.page)
    }

    pub fn run<P: Page>(&self, app: &App) -> Result<Verdicts> {
        let page: P = serde_json::from_slice(&fs::read(self.folder.join(format!("data/{}.json", self.name)))?)?;
        let state = (app, app.locale(page.language()).ok_or("the page's language has no messages")?);

        let compiled = || P::template().with_state(state).render(&page);
        let parsed = self.parse().and_then(|template| template.with_state(state).render(&page));
        let outputs = [("compiled", compiled()), ("dynamic", parsed)];
        let mismatches = outputs.into_iter().filter_map(|(backend, output)| match output {
            Ok(text) if text == self.output => None,
            Ok(text) => Some(format!("{backend}: {}", difference(&self.output, &text))),
            Err(error) => Some(format!("{backend}: {error}")),
        });
        Ok(Verdicts { mismatches: mismatches.collect(), cost: Cost::of(|| drop(compiled())) })
    }

    fn parse(&self) -> precast::Result<Template> {
        let templates = self.folder.join("templates");
        let set = Template::new("base").funcs(site::FUNCS);
        set.add_glob(templates.join("common/*.html").to_string_lossy())?.add_files([templates.join(self.view())])
    }
}

fn difference(expected: &str, found: &str) -> String {
    let same = expected.chars().zip(found.chars()).take_while(|(left, right)| left == right).count();
    let rest = |text: &str| text.chars().skip(same).take(60).collect::<String>();
    format!("after {same} characters Go has {:?}, and precast {:?}", rest(expected), rest(found))
}
