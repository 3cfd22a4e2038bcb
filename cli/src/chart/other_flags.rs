//! The flags of `helm template` that precast does not act on. It must still know them, because scripts pass them.
//!
//! A flag that would change Helm's output is refused. A flag that only says how to reach a cluster or a repository
//! changes nothing for a local chart, so it gets a warning. The rest are ignored.

use std::io::Write;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::failure::{Failure, Outcome};

const CLUSTER: &str = "a cluster, which precast never reaches";
const REPOSITORY: &str = "a repository, which precast never reaches";

#[derive(Clone, Copy)]
enum Treatment {
    /// The flag is an error. The text says what it would need.
    Refuse(&'static str),
    /// The flag gets a warning. The text says what it is for.
    Warn(&'static str),
    Ignore,
}

/// The flags' names, with spaces between them. One that ends in `=` takes a value, and one that ends in `?` may take
/// one.
const FLAGS: &[(Treatment, &str)] = &[
    (Treatment::Refuse(CLUSTER), "validate"),
    (Treatment::Refuse(REPOSITORY), "repo="),
    (Treatment::Refuse("a repository's provenance file and a keyring, which precast does not read"), "verify"),
    (Treatment::Refuse("the network, which precast never uses"), "enable-dns"),
    (Treatment::Refuse("one of Helm's plugins; pipe the output to the program instead"), "post-renderer="),
    (
        Treatment::Warn(REPOSITORY),
        "ca-file= cert-file= content-cache= dependency-update devel insecure-skip-tls-verify key-file= keyring= \
         pass-credentials password= plain-http registry-config= repository-cache= repository-config= username= version=",
    ),
    (
        Treatment::Warn(CLUSTER),
        "atomic burst-limit= create-namespace disable-openapi-validation force force-conflicts force-replace \
         kube-apiserver= kube-as-group= kube-as-user= kube-ca-file= kube-context= kube-insecure-skip-tls-verify \
         kube-tls-server-name= kube-token= kubeconfig= qps= replace rollback-on-failure server-side take-ownership \
         timeout= wait? wait-for-jobs",
    ),
    (
        Treatment::Ignore,
        "color= colour= description= dry-run? hide-notes labels= post-renderer-args= render-subchart-notes \
         skip-crds",
    ),
];

fn flags() -> impl Iterator<Item = (Treatment, &'static str, &'static str)> {
    let written = FLAGS.iter().flat_map(|&(treatment, names)| names.split(' ').map(move |name| (treatment, name)));
    written.map(|(treatment, written)| {
        let (name, mark) = written.split_at(written.trim_end_matches(['=', '?']).len());
        (treatment, name, mark)
    })
}

/// The flags of [`FLAGS`] that are on the command line, each with its value.
pub struct OtherFlags(Vec<(Treatment, &'static str, String)>);

impl OtherFlags {
    pub fn check(&self) -> Outcome<()> {
        for (treatment, name, value) in &self.0 {
            match (treatment, *name, value.as_str()) {
                (_, "dry-run", "server") => return Err(Failure::new(format!("`--dry-run=server` needs {CLUSTER}"))),
                (_, "dry-run", "none" | "false") => return Err(Failure::new("`--dry-run` must be `client`")),
                (_, _, "" | "false") | (Treatment::Ignore, ..) => {}
                (Treatment::Refuse(need), ..) => return Err(Failure::new(format!("`--{name}` needs {need}"))),
                (Treatment::Warn(purpose), ..) => {
                    _ = writeln!(std::io::stderr(), "warning: `--{name}` has no effect: it is for {purpose}");
                }
            }
        }
        Ok(())
    }
}

impl Args for OtherFlags {
    fn augment_args(command: Command) -> Command {
        command.args(flags().map(|(_, name, mark)| {
            let flag = Arg::new(name).long(name).short((name == "labels").then_some('l')).hide(true);
            match mark {
                "=" => flag.action(ArgAction::Set),
                "?" => flag.num_args(0..=1).require_equals(true).default_missing_value("true"),
                _ => flag.action(ArgAction::SetTrue),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for OtherFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = flags().filter(|(_, name, _)| matches.value_source(name) == Some(ValueSource::CommandLine));
        let value = |name| Some(matches.get_raw(name)?.next_back()?.to_string_lossy().into_owned());
        Ok(Self(given.map(|(treatment, name, _)| (treatment, name, value(name).unwrap_or_default())).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
