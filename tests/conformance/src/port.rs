//! Scores both back ends on Alertmanager's templates.

use std::path::{Path, PathBuf};

use conformance::alertmanager::answers::{self, Answer, FILES, MATCH, Question};
use conformance::alertmanager::funcs;
use precast::{Escape, MissingKey, Template};

use crate::Outcome;
use crate::generated::GeneratedCrate;

/// Prints each mismatch and then the score. Returns whether all matched.
pub fn run(folder: &Path) -> Outcome<bool> {
    let folder = folder.canonicalize().map_err(|error| format!("cannot open {}: {error}", folder.display()))?;
    let (answers, files) = (answers::read(&folder)?, FILES.map(|file| folder.join(file)));
    let mut matched = 0;
    for (backend, verdicts) in
        [("dynamic", dynamic(&folder, &files)?), ("compiled", compiled(&folder, &files, &answers)?)]
    {
        for verdict in verdicts {
            if verdict == MATCH { matched += 1 } else { println!("FAIL {backend}: {verdict}") }
        }
    }
    let total = 2 * answers.len();
    println!("alertmanager: {matched}/{total} outputs match ({} answers, through both back ends)", answers.len());
    Ok(total > 0 && matched == total)
}

fn dynamic(folder: &Path, files: &[PathBuf]) -> Outcome<Vec<String>> {
    let text = Template::new("").funcs(funcs::FUNCS).missing_key(MissingKey::Zero).add_files(files)?;
    let html = text.clone().escape(Escape::Html);
    Ok(answers::compare(folder, |question, notification| {
        let page = if question.is_html() { &html } else { &text }.entry(&question.template);
        if question.takes_alerts() { page.render(&notification.alerts) } else { page.render(notification) }
    })?)
}

fn compiled(folder: &Path, files: &[PathBuf], answers: &[Answer]) -> Outcome<Vec<String>> {
    let mut arms: Vec<String> = answers.iter().map(|answer| match_arm(files, &answer.question)).collect();
    arms.sort();
    arms.dedup();
    let program = format!(
        "use conformance::alertmanager::{{Alerts, Notification, answers, funcs}};\n\
         use precast::{{Compiled, template}};\n\
         fn main() -> std::io::Result<()> {{\n\
         let verdicts = answers::compare({folder:?}.as_ref(), |question, data| {{\n\
         match (question.template.as_str(), question.takes_alerts(), question.is_html()) {{\n\
         {}_ => Err(precast::Error::new(\"this template was not compiled\")),\n\
         }}}})?;\n\
         Ok(verdicts.iter().for_each(|verdict| println!(\"{{verdict}}\")))\n\
         }}\n",
        arms.concat()
    );
    let package = GeneratedCrate::new()?;
    package.write("bin/alertmanager.rs", &program)?;
    if !package.build().status()?.success() {
        return Err("the compiled templates did not build".into());
    }
    let output = package.program("alertmanager").stderr(std::process::Stdio::inherit()).output()?;
    Ok(String::from_utf8(output.stdout)?.lines().map(str::to_owned).collect())
}

fn match_arm(files: &[PathBuf], question: &Question) -> String {
    let (name, takes_alerts, is_html) = (&question.template, question.takes_alerts(), question.is_html());
    let (data_type, data) = if takes_alerts { ("Alerts", "&data.alerts") } else { ("Notification", "data") };
    let escape = if is_html { "html" } else { "none" };
    let files: String = files.iter().map(|file| format!("{file:?}, ")).collect();
    format!(
        "({name:?}, {takes_alerts}, {is_html}) => {{\n\
         static PAGE: Compiled<{data_type}> =\n\
         template!({files}entry = {name:?}, funcs = funcs, missing_key = zero, escape = {escape});\n\
         PAGE.render({data})\n\
         }}\n"
    )
}
