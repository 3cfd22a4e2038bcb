//! Checks that the engines are timed on the same work.

use peers::job::Job;

/// The engines whose output must be the same byte for byte.
const EXACT: [&str; 4] = ["compiled", "dynamic", "gotmpl", "Go"];

/// The others spell entities their own way. Some also escape `/`, and vy leaves `'` alone and has no line breaks.
const SPELLINGS: [(&str, &str); 9] = [
    ("&#60;", "&lt;"),
    ("&#62;", "&gt;"),
    ("&#38;", "&amp;"),
    ("&quot;", "&#34;"),
    ("&#39;", "'"),
    ("&#039;", "'"),
    ("&#x27;", "'"),
    ("&#x2f;", "/"),
    ("\n", ""),
];

fn comparable(output: &str, engine: &str) -> String {
    let spellings = if EXACT.contains(&engine) { &[][..] } else { &SPELLINGS };
    spellings.iter().fold(output.to_owned(), |text, (from, to)| text.replace(from, to))
}

pub fn outputs(jobs: &[Job]) -> Result<(), String> {
    let rendering = || jobs.iter().filter_map(|job| Some((job, job.output.as_ref()?)));
    for (job, output) in rendering() {
        let ours = rendering().find(|(other, _)| other.engine == "compiled" && other.page == job.page);
        let [found, wanted] = [output, ours.ok_or("precast lacks a page")?.1].map(|text| comparable(text, job.engine));
        if found != wanted {
            let same = found.chars().zip(wanted.chars()).take_while(|(left, right)| left == right).count();
            let [found, wanted] = [found, wanted].map(|text| String::from_iter(text.chars().skip(same).take(40)));
            return Err(format!("on `{}`, {} has {found:?} where precast has {wanted:?}", job.page, job.engine));
        }
    }
    Ok(())
}
