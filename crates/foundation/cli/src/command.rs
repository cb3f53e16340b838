use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use clap::{ArgMatches, Args};
use core_config::{Config, Kind, Setting};
use core_i18n::{Catalogue, Diagnostic, message};
use core_io::Places;
use core_kernel::{Bundle, Kernel};

use crate::Output;
use crate::operations::Operation;

pub(crate) const LANGUAGE: Setting = Setting::new("language", Kind::Text);
pub(crate) const COLOUR: Setting = Setting::new("colour", Kind::Choice(COLOUR_CHOICES)).with_default("auto");
pub(crate) const COLOUR_CHOICES: &[&str] = &["auto", "always", "never"];

/// A command's parsed arguments, ready to run.
pub trait Command {
    /// Adds what this invocation may do, beyond what its registration contributes.
    fn permit(&self, _bundle: &mut Bundle) {}

    /// For a server, to which `SIGTERM` is a normal end and `SIGHUP` is none. It must then listen itself.
    fn handles_signals(&self) -> bool {
        false
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic>;
}

/// How work that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    Success,
    /// Something failed or was found, and the command has said what.
    Failure,
    /// For a command that has another program's exit codes. It stands even after Ctrl-C.
    Code(u8),
}

impl Outcome {
    pub fn failed_if(failed: bool) -> Self {
        if failed { Self::Failure } else { Self::Success }
    }
}

#[non_exhaustive]
pub struct Context {
    pub kernel: Kernel,
    pub output: Output,
    pub places: Places,
    /// Of the binary.
    pub version: &'static str,
}

impl Context {
    pub fn config(&self) -> Result<Arc<Config>, Diagnostic> {
        self.kernel.get()
    }

    /// A fault of ours ends the command, and no more.
    pub(crate) fn run(&self, command: &dyn Command) -> Result<Outcome, Diagnostic> {
        catch_unwind(AssertUnwindSafe(|| command.run(self)))
            .unwrap_or_else(|_| Err(Diagnostic::failed(message!("internal-error")).with_hint(message!("hint-report"))))
    }
}

/// Adds a top-level command to whichever binary links the calling crate.
///
/// ```
/// use core_command_line::{Command, Context, Outcome, Registration, register};
/// # static CATALOGUE: core_i18n::Catalogue = core_i18n::Catalogue::new("help-hello = Say hello", "");
///
/// #[derive(clap::Args)]
/// struct Hello { name: String }
///
/// impl Command for Hello {
///     fn run(&self, context: &Context) -> Result<Outcome, core_i18n::Diagnostic> {
///         context.output.line(self.name.as_str());
///         Ok(Outcome::Success)
///     }
/// }
///
/// register!(Registration::new::<Hello>("hello", &CATALOGUE));
/// ```
#[macro_export]
macro_rules! register {
    ($registration:expr) => {
        const _: () = {
            #[$crate::linkme::distributed_slice($crate::REGISTRATIONS)]
            #[linkme(crate = $crate::linkme)]
            static REGISTRATION: $crate::Registration = $registration;
        };
    };
}

#[doc(hidden)]
#[linkme::distributed_slice]
pub static REGISTRATIONS: [Registration];

type Parse = fn(&ArgMatches) -> Result<Box<dyn Command>, clap::Error>;

/// Everything the dispatcher knows about a command. It is constant data, so an unused command costs
/// nothing at start-up.
///
/// Help comes from the catalogue: the message `help-dev-status` describes `core dev status`, with an
/// attribute for each argument and an `.example`. An argument it lacks is looked for in `help-dev`.
pub struct Registration {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) host: Option<&'static str>,
    pub(crate) described_as: &'static [&'static str],
    pub(crate) catalogue: &'static Catalogue,
    pub(crate) define: fn(clap::Command) -> clap::Command,
    pub(crate) parse: Parse,
    pub(crate) contribute: fn(&mut Bundle),
    pub(crate) offer: fn() -> Vec<Operation>,
    pub(crate) tolerates_broken_config: bool,
    pub(crate) keeps_options: bool,
    settings: &'static [Setting],
}

impl Registration {
    pub const fn new<C: Command + Args + 'static>(name: &'static str, catalogue: &'static Catalogue) -> Self {
        Self {
            name,
            aliases: &[],
            host: None,
            described_as: &[],
            catalogue,
            define: C::augment_args,
            parse: |matches| Ok(Box::new(C::from_arg_matches(matches)?)),
            contribute: |_| {},
            offer: Vec::new,
            tolerates_broken_config: false,
            keeps_options: false,
            settings: &[],
        }
    }

    #[must_use]
    pub const fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    /// It is also a subcommand of `host`, in a build that has both.
    #[must_use]
    pub const fn also_under(self, host: &'static str) -> Self {
        Self { host: Some(host), ..self }
    }

    /// More help messages to take the texts of arguments from, for a command that is another's twin.
    #[must_use]
    pub const fn described_as(self, described_as: &'static [&'static str]) -> Self {
        Self { described_as, ..self }
    }

    #[must_use]
    pub const fn settings(self, settings: &'static [Setting]) -> Self {
        Self { settings, ..self }
    }

    /// The command's services and read-only handlers, its answers to `core doctor` among them.
    #[must_use]
    pub const fn contributes(self, contribute: fn(&mut Bundle)) -> Self {
        Self { contribute, ..self }
    }

    /// What `core serve` and `core mcp` may run of it.
    #[must_use]
    pub const fn offers(self, offer: fn() -> Vec<Operation>) -> Self {
        Self { offer, ..self }
    }

    /// Its options are for itself, and are refused before a subcommand. clap's `args_conflicts_with_subcommands`
    /// would refuse `--json` and its like as well.
    #[must_use]
    pub const fn keeps_options(self) -> Self {
        Self { keeps_options: true, ..self }
    }

    /// Runs although the config cannot be read, and reports on it itself.
    #[must_use]
    pub const fn tolerates_broken_config(self) -> Self {
        Self { tolerates_broken_config: true, ..self }
    }
}

/// By name: link order is not stable.
pub(crate) fn registrations() -> Vec<&'static Registration> {
    let mut all: Vec<_> = REGISTRATIONS.iter().collect();
    all.sort_by_key(|registration| registration.name);
    all
}

/// Whether this binary has a command of that name.
pub fn is_command(name: &str) -> bool {
    REGISTRATIONS.iter().any(|registration| registration.name == name || registration.aliases.contains(&name))
}

/// The command that `core <host> <name>` stands for, if it is not the host's own.
pub(crate) fn guest(host: &str, name: &str) -> Option<&'static Registration> {
    REGISTRATIONS.iter().find(|registration| (registration.host, registration.name) == (Some(host), name))
}

/// Adds the contribution of every command in this binary.
pub fn contribute_all(bundle: &mut Bundle) {
    for registration in registrations() {
        (registration.contribute)(bundle);
    }
}

pub(crate) fn load_config(places: &Places) -> Result<Config, Diagnostic> {
    let variables =
        std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    Ok(Config::load(places, &settings(), variables)?)
}

/// The settings that the commands in this binary read.
pub fn settings() -> Vec<Setting> {
    let declared = registrations().into_iter().flat_map(|registration| registration.settings).copied();
    [LANGUAGE, COLOUR].into_iter().chain(declared).collect()
}
