use core_command_line::{Command, Context, Outcome, Registration, register};

register!(Registration::new::<Greet>("greet", &crate::CATALOGUE));

#[derive(clap::Args)]
struct Greet {
    name: String,
}

impl Command for Greet {
    fn run(&self, context: &Context) -> Result<Outcome, core_i18n::Diagnostic> {
        context.output.line(context.output.text(&core_i18n::message!("greeting", name = &self.name)));
        Ok(Outcome::Success)
    }
}
