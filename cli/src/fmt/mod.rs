//! The subcommand `fmt`. [`folders`] finds the templates in a folder.

mod folders;

use std::path::{Path, PathBuf};

use clap::Args;
use precast::Dialect;
use precast_parser::{Settings, Source, files};

use crate::failure::{Failure, Outcome};
use crate::templates::{Delimiters, choice, delimiters};
use crate::{input, output};

const DIALECTS: &[(&str, Dialect)] = &[("go", Dialect::Go), ("go-legacy", Dialect::GoLegacy)];
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Args)]
pub struct FmtCommand {
    /// Templates, or folders of them such as charts, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing: list the files that are not formatted, and fail if there are any
    #[arg(long)]
    check: bool,
    /// The template language
    #[arg(long, value_parser = choice(DIALECTS), default_value = "go")]
    dialect: Dialect,
    /// Other delimiters, separated by spaces or commas: '<% %>'
    #[arg(long, value_name = "LEFT RIGHT", allow_hyphen_values = true, value_parser = delimiters)]
    delims: Option<Delimiters>,
}

impl FmtCommand {
    /// Formats every file that can be, whatever is wrong with the others.
    pub fn run(self) -> Outcome<()> {
        let delimiters = self.delims.clone().map(|delimiters| delimiters.0).unwrap_or_default();
        let settings = Settings { dialect: self.dialect, delimiters, ..Settings::default() };
        let (mut failure, mut unformatted) = (Failure::default(), Vec::new());
        for path in &self.paths {
            for file in folders::templates(path).map_err(|error| failure.append(error)).unwrap_or_default() {
                match self.format(&file, &settings) {
                    Ok(changes) => unformatted.extend((changes && self.check).then(|| input::label(&file))),
                    Err(error) => failure.append(error),
                }
            }
        }
        output::to_stdout(|stdout| unformatted.iter().try_for_each(|label| writeln!(stdout, "{label}")))?;
        match unformatted.len() {
            0 => {}
            1 => failure.add("1 file is not formatted"),
            count => failure.add(format_args!("{count} files are not formatted")),
        }
        failure.into_outcome()
    }

    /// Tells whether formatting changes the file.
    fn format(&self, path: &Path, settings: &Settings) -> Outcome<bool> {
        let label = input::label(path);
        let bytes = input::bytes(path).map_err(|error| Failure::new(format!("cannot read {label}: {error}")))?;
        let (Ok(text), Ok(body)) = (str::from_utf8(&bytes), files::decode(&bytes)) else {
            return Err(Failure::new(format!("{label} is not UTF-8\nhelp: save it as UTF-8 to format it")));
        };
        let formatted = precast_parser::format(&Source::new(label, body), settings).map_err(|mistakes| {
            let mut failure = Failure::default();
            mistakes.iter().for_each(|mistake| failure.add(mistake));
            failure
        })?;
        let formatted =
            if text.starts_with(BYTE_ORDER_MARK) { [BYTE_ORDER_MARK, &formatted].concat() } else { formatted };
        match self.check {
            false if input::is_standard(path) => output::to_stdout(|stdout| stdout.write_all(formatted.as_bytes()))?,
            false if formatted != text => output::to_file(path, &formatted)?,
            _ => {}
        }
        Ok(formatted != text)
    }
}
