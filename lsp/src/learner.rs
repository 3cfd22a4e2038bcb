//! Learns the types of each crate on a thread of its own, and again whenever its Rust files change.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use precast_ide::Package;
use serde_json::json;

use crate::connection;
use crate::events::Event;
use crate::server::Server;

/// How often a crate's files are looked at. The editor tells only of those that it has opened with this server.
const POLL: Duration = Duration::from_millis(500);

/// What a learner says of the crate in a folder.
pub enum Lesson {
    Started(PathBuf),
    Ended(PathBuf, Result<Package, String>),
}

pub struct Learners {
    events: Sender<Event>,
    /// The crates that have a learner.
    folders: HashSet<PathBuf>,
    /// Those that the user has been told of, or that have types to fall back on.
    quiet: HashSet<PathBuf>,
}

impl Learners {
    pub fn new(events: Sender<Event>) -> Self {
        Self { events, folders: HashSet::new(), quiet: HashSet::new() }
    }
}

fn keep_learning(folder: &Path, events: &Sender<Event>) -> Option<()> {
    let (mut watched, mut learned) = (vec![folder.to_owned()], None);
    loop {
        let stamp = Package::stamp(&watched);
        if learned.replace(stamp) != Some(stamp) {
            events.send(Event::Lesson(Lesson::Started(folder.to_owned()))).ok()?;
            let package = Package::learn(folder);
            if let Some(folders) = package.as_ref().ok().map(Package::folders).filter(|it| *it != watched) {
                // A change to the folders that were watched while cargo ran must not be missed.
                learned = (Package::stamp(&watched) == stamp).then(|| Package::stamp(&folders));
                watched = folders;
            }
            events.send(Event::Lesson(Lesson::Ended(folder.to_owned(), package))).ok()?;
        }
        thread::sleep(POLL);
    }
}

impl Server {
    /// Starts to learn the crate that the file at `path` may belong to.
    pub fn start_learning(&mut self, path: &Path) {
        if !self.options.runs_cargo || !self.editor.allows_cargo {
            return;
        }
        let Some(folder) = Package::folder_for(path, &self.editor.folders) else { return };
        if self.learners.folders.insert(folder.clone()) {
            let events = self.learners.events.clone();
            thread::spawn(move || keep_learning(&folder, &events));
        }
    }

    pub fn learn(&mut self, lesson: Lesson) {
        let (Lesson::Started(folder) | Lesson::Ended(folder, _)) = &lesson;
        let (token, folder) = (format!("precast/types/{}", folder.display()), folder.clone());
        let progress = match lesson {
            Lesson::Started(_) => {
                if self.editor.shows_progress {
                    connection::request("window/workDoneProgress/create", json!({ "token": token }));
                }
                let name = folder.file_name().unwrap_or_default().to_string_lossy();
                json!({ "kind": "begin", "title": "Learning types", "message": name })
            }
            Lesson::Ended(_, learned) => {
                let problem = learned.as_ref().map_or_else(|it| Some(it.clone()), |it| it.problem().map(str::to_owned));
                let is_first = self.learners.quiet.insert(folder.clone());
                if let Ok(package) = learned {
                    self.workspace.set_package(folder, package);
                    self.mark_stale(None);
                }
                problem.map_or(json!({ "kind": "end" }), |problem| {
                    connection::log(&problem);
                    if is_first {
                        connection::warn("precast knows no types until the crate builds. Its log has the reason.");
                    }
                    json!({ "kind": "end", "message": "the crate does not build" })
                })
            }
        };
        if self.editor.shows_progress {
            connection::notify("$/progress", json!({ "token": token, "value": progress }));
        }
    }
}
