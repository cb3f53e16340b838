//! `core dev init`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::Git;
use core_i18n::{Diagnostic, Intent, Message, message};
use core_kernel::{Bundle, Task};
use core_workspace::Proposal;
use serde_json::json;

use crate::services::ChosenRegistry;

#[derive(Args)]
pub(crate) struct Init {
    #[arg(long)]
    dry_run: bool,
    #[arg(short, long)]
    yes: bool,
}

struct WriteRegistry(Proposal);

impl Task for WriteRegistry {
    type Outcome = ();
}

impl Command for Init {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.dry_run {
            bundle.on_task(|_, WriteRegistry(proposal): &WriteRegistry| Ok(Some(proposal.write()?)));
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let Context { kernel, output, places, .. } = context;
        let mut proposal = Proposal::new(&*kernel.get::<Git>()?, places, kernel.get::<ChosenRegistry>()?.0.as_deref())?;
        let owners = proposal.owners();
        let ask = proposal.is_new() && !self.yes && !self.dry_run;
        proposal.organisation =
            owners.get(if ask { context.choose(&message!("init-organisation"), &owners)? } else { 0 }).cloned();

        let (names, file, text) = (proposal.names(), output.path(proposal.file()), proposal.text()?);
        let listing = Intent::new(message!("init-list", count = names.len(), file = &file, names = names.join(", ")));
        proposal.left_out.iter().for_each(|warning| output.warn(warning));
        if let Some(hidden) = &proposal.hides {
            output.warn(&Diagnostic::input(message!("init-hides", file = output.path(hidden))));
        }
        let harmless = proposal.is_new() && proposal.hides.is_none();
        let written = !names.is_empty() && !self.dry_run && (harmless || context.confirm(&listing, self.yes)?);
        if written {
            kernel.perform(&WriteRegistry(proposal.clone())).map_err(|error| {
                let cause = Message::verbatim(error.summary(output.language()));
                Diagnostic::failed(listing.failure()).with_cause(cause).with_hint(error.hint().cloned())
            })?;
            output.note(&listing.success());
        } else if names.is_empty() && proposal.left_out.is_empty() {
            output.note(&message!("init-complete", file = file));
        }
        if output.wants_json() {
            output.json(&json!({ "file": proposal.file().to_string_lossy(), "added": names, "written": written }));
        } else if self.dry_run {
            output.data(&text);
        }
        Ok(Outcome::failed_if(!proposal.left_out.is_empty()))
    }
}
