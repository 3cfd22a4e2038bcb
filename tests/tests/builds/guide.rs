//! Follows `docs/guide.md` from top to bottom, as a reader would.
//!
//! A `console` block is a command and what it prints, with `...` for any lines. A `diff` block changes the file that
//! the text last named before a colon, and any other block is the whole of that file.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use crate::project::{Project, repository};
use crate::setup;

const GUIDE: &str = include_str!("../../../docs/guide.md");
/// Where the guide's server listens. The test lets the system choose a free port instead.
const ADDRESS: &str = "127.0.0.1:3000";

#[test]
fn the_guide_can_be_followed() {
    let mut reader = Reader { project: Project::new("site", setup::EMPTY), server: None };
    let (parts, mut file) = (Vec::from_iter(GUIDE.split("```")), "");
    for [text, block] in parts.as_chunks().0 {
        if let Some(start) = text.trim_end().strip_suffix("`:") {
            file = start.rsplit('`').next().unwrap();
        }
        let (language, body) = block.split_once('\n').unwrap();
        match language {
            // This block makes the empty crate, as `Project` has done.
            "sh" => assert!(body.starts_with("cargo new site\n"), "{body}"),
            "console" => reader.run(body),
            "diff" => reader.change(file, &body.replace("\"../precast", &format!("\"{}", repository()))),
            _ => reader.project.write(file, &body.replace(ADDRESS, "127.0.0.1:0")),
        }
    }
    assert!(reader.server.is_some(), "the guide ends with its server running");
}

struct Reader {
    project: Project,
    server: Option<Server>,
}

impl Reader {
    fn change(&self, file: &str, diff: &str) {
        let without = |sign| {
            String::from_iter(diff.split_inclusive('\n').filter(|line| !line.starts_with(sign)).map(|line| &line[1..]))
        };
        let (old, new, text) = (without('+'), without('-'), fs::read_to_string(self.project.path(file)).unwrap());
        assert_eq!(text.matches(&old).count(), 1, "{file} should hold this once:\n{old}");
        self.project.write(file, &text.replace(&old, &new));
    }

    fn run(&mut self, block: &str) {
        let (command, shown) = block.split_once('\n').unwrap();
        let printed = match &Vec::from_iter(command.split(' '))[1..] {
            ["cargo", "run", ..] if shown.contains(ADDRESS) => {
                self.project.build();
                let server = self.server.insert(Server::start(&self.project));
                server.greeting.replace(server.address(), ADDRESS)
            }
            ["cargo", arguments @ ..] => {
                let outcome = self.project.try_cargo(arguments);
                assert_eq!(outcome.is_err(), shown.starts_with("error"), "{outcome:?}");
                outcome.unwrap_or_else(|printed| printed).replace("member/", "")
            }
            ["curl", url] => self.server.as_ref().unwrap().get(url.split_once(ADDRESS).unwrap().1),
            _ => panic!("the test cannot run `{command}`"),
        };
        assert!(is_abridged(shown, &printed), "the guide shows\n{block}\nbut the command printed\n{printed}");
    }
}

/// Whether `shown` is `whole`, but for the lines that each `...` stands for.
fn is_abridged(shown: &str, whole: &str) -> bool {
    let Some((start, rest)) = shown.split_once("...\n") else { return shown == whole };
    let Some(whole) = whole.strip_prefix(start) else { return false };
    is_abridged(rest, whole) || whole.match_indices('\n').any(|(end, _)| is_abridged(rest, &whole[end + 1..]))
}

struct Server {
    process: Child,
    /// The line that it printed, which ends in its address.
    greeting: String,
}

impl Server {
    fn start(project: &Project) -> Self {
        let process = project.program().stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Self { process, greeting: String::new() };
        BufReader::new(server.process.stdout.as_mut().unwrap()).read_line(&mut server.greeting).unwrap();
        server
    }

    fn address(&self) -> &str {
        self.greeting.trim_end().split_once("http://").unwrap().1
    }

    fn get(&self, path: &str) -> String {
        let (mut stream, mut response) = (TcpStream::connect(self.address()).unwrap(), String::new());
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n").unwrap();
        stream.read_to_string(&mut response).unwrap();
        response.split_once("\r\n\r\n").unwrap().1.to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
