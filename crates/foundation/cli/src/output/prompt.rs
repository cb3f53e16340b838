//! Questions, asked only when somebody is there to answer.

use std::io::{self, IsTerminal};

use core_i18n::{Diagnostic, Intent, Message, message};
use core_kernel::Cancellation;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};

use super::{Line, Output, Tone};
use crate::Context;

impl Context {
    pub fn is_interactive(&self) -> bool {
        self.output.is_interactive()
    }

    /// Asks for consent, unless `--yes` gave it. No answer is a no; no terminal is an error.
    pub fn confirm(&self, intent: &Intent, yes: bool) -> Result<bool, Diagnostic> {
        if yes {
            return Ok(true);
        }
        if !self.is_interactive() {
            let refusal = Diagnostic::input(message!("consent-needed", question = intent.question()));
            return Err(refusal.with_hint(message!("hint-yes")));
        }
        let question = Line::new(Tone::Strong, self.output.text(&intent.question()));
        let question = question.then(Tone::Plain, format!(" {} ", self.output.text(&message!("confirm-keys"))));
        let means = |words: Message, answer: &str| self.output.text(&words).split(' ').any(|word| word == answer);
        loop {
            match self.ask(&question)?.unwrap_or_default().to_lowercase() {
                answer if means(message!("confirm-yes"), &answer) => return Ok(true),
                answer if answer.is_empty() || means(message!("confirm-no"), &answer) => return Ok(false),
                _ => {}
            }
        }
    }

    /// The index of the choice made, by number or by name. The first is the default, and is taken
    /// unasked when there is no terminal.
    pub fn choose(&self, question: &Message, choices: &[String]) -> Result<usize, Diagnostic> {
        if choices.len() < 2 || !self.is_interactive() {
            return Ok(0);
        }
        let numbered = choices.iter().zip(1..).map(|(choice, number)| Line::from(format!("  {number}) {choice}")));
        for line in [Line::new(Tone::Strong, self.output.text(question))].into_iter().chain(numbered) {
            self.output.write_aside(&(line.render(self.output.0.stderr.colour) + "\n"));
        }
        let prompt = Line::from(self.output.text(&message!("choose-keys", count = choices.len())) + " ");
        loop {
            let answer = self.ask(&prompt)?.ok_or_else(Diagnostic::interrupted)?;
            let by_number = answer.parse::<usize>().ok().filter(|number| (1..=choices.len()).contains(number));
            let chosen =
                by_number.map(|number| number - 1).or_else(|| choices.iter().position(|choice| *choice == answer));
            if let Some(index) = chosen.or(answer.is_empty().then_some(0)) {
                return Ok(index);
            }
        }
    }

    fn ask(&self, question: &Line) -> Result<Option<String>, Diagnostic> {
        Ok(self.output.read_line(question, self.kernel.cancellation())?.map(|answer| answer.trim().to_owned()))
    }
}

impl Output {
    fn is_interactive(&self) -> bool {
        io::stdin().is_terminal() && self.0.stderr.width.is_some()
    }

    /// A line of any text, which is not shown if it is secret. `None` without a terminal.
    pub fn ask(
        &self,
        question: &str,
        is_secret: bool,
        cancellation: &Cancellation,
    ) -> Result<Option<String>, Diagnostic> {
        let Some(usual) = tcgetattr(io::stdin()).ok() else { return Ok(None) };
        let mut quiet = usual.clone();
        if is_secret {
            quiet.local_modes = (quiet.local_modes - LocalModes::ECHO) | LocalModes::ECHONL;
        }
        let (before, last) = question.rsplit_once('\n').unwrap_or(("", question));
        before.lines().for_each(|line| self.write_aside(&format!("{}\n", Line::from(line))));
        tcsetattr(io::stdin(), OptionalActions::Now, &quiet).ok();
        let answer = self.read_line(&last.into(), cancellation);
        tcsetattr(io::stdin(), OptionalActions::Now, &usual).ok();
        answer
    }

    /// One line from the terminal, or `None` at its end.
    fn read_line(&self, question: &Line, cancellation: &Cancellation) -> Result<Option<String>, Diagnostic> {
        self.write_aside(&question.render(self.0.stderr.colour));
        let (stdin, mut answer) = (io::stdin(), Vec::new());
        // A blocking read would sleep through Ctrl-C, and a buffered one would swallow what was typed
        // ahead for an editor or for ssh.
        while !answer.ends_with(b"\n") {
            if cancellation.is_cancelled() {
                self.write_aside("\n");
                return Err(Diagnostic::interrupted());
            }
            let pause = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
            if matches!(poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&pause)), Ok(0) | Err(Errno::INTR)) {
                continue;
            }
            let mut byte = [0];
            if rustix::io::read(&stdin, &mut byte) != Ok(1) {
                self.write_aside("\n");
                return Ok(None);
            }
            answer.extend(byte);
        }
        Ok(Some(String::from_utf8_lossy(&answer).trim_end_matches(['\r', '\n']).to_owned()))
    }
}
