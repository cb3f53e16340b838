//! From starting a program on the host to a shell that is listening: past login noise and password prompts.

use std::time::{Duration, Instant};

use core_i18n::{Message, message};

use crate::link::{Limits, Link, STREAMS};
use crate::{Become, Error};

const NOISE_KEPT: usize = 16 * 1024;

pub(crate) enum Failure {
    /// The program ended or kept silent, with this to say for itself.
    NoShell(Message),
    Other(Error),
}

pub(crate) struct Greeting<'a> {
    /// It is on a command line, so it is not the token of the marks.
    pub(crate) token: String,
    pub(crate) escalation: Option<&'a Become>,
}

impl Greeting<'_> {
    pub(crate) fn command(&self, shell: &str) -> Result<Vec<String>, Error> {
        // `read` takes a password that was sent for what only looked like a prompt, or else an empty line.
        let script =
            format!("echo {0} $$; echo {0} $$ >&2; read -r core_line; unset core_line; exec {shell}", self.token);
        let mut words = shlex::split(shell).unwrap_or_else(|| vec![shell.to_owned()]);
        words.extend(["-c".to_owned(), script]);
        match self.escalation {
            Some(escalation) => escalation.wrap(words),
            None => Ok(words),
        }
    }

    /// Gives the shell's process id.
    pub(crate) fn hear(&self, link: &mut dyn Link, patience: Duration, limits: Limits<'_>) -> Result<u32, Failure> {
        let (started, mut buffer, mut heard) = (Instant::now(), [0; 4096], [Vec::new(), Vec::new()]);
        let (mut answer, mut has_answered, mut process) = (Vec::new(), false, [None; 2]);
        loop {
            let (mut has_read, mut has_closed) = (false, false);
            for ((stream, heard), process) in STREAMS.into_iter().zip(&mut heard).zip(&mut process) {
                let count = link.read(stream, &mut buffer).inspect_err(|_| has_closed = true).unwrap_or(0);
                has_read |= count > 0;
                heard.drain(..heard.len().saturating_sub(NOISE_KEPT));
                heard.extend_from_slice(&buffer[..count]);
                *process = process.or_else(|| self.process_in(heard));
            }
            if let [Some(process), Some(_)] = process {
                return Ok(process);
            }
            if let Some(escalation) = self.escalation.filter(|_| !has_read && !has_closed && process == [None; 2])
                && let Some(prompt) = heard.iter_mut().find(|heard| escalation.is_prompt(heard))
            {
                prompt.clear();
                answer = match escalation.secret() {
                    Some(password) if !has_answered => {
                        [&core_io::lossless::bytes_of(password), b"\n".as_slice()].concat()
                    }
                    Some(_) => return Err(Failure::Other(escalation.refused(message!("become-password-wrong")))),
                    None => return Err(Failure::Other(escalation.refused(message!("become-password-missing")))),
                };
                has_answered = true;
            }
            if !answer.is_empty() {
                answer.drain(..link.write(&answer).unwrap_or(answer.len()));
            }
            limits.check().map_err(Failure::Other)?;
            if started.elapsed() > patience {
                return Err(Failure::NoShell(message!("no-answer", seconds = patience.as_secs().to_string())));
            }
            if !has_read && (has_closed || link.wait(!answer.is_empty()).is_err()) {
                // The reason is on stderr, which may close a moment after stdout.
                for _ in 0..20 {
                    let Ok(count) = link.read(STREAMS[1], &mut buffer) else { break };
                    heard[1].extend_from_slice(&buffer[..count]);
                    std::thread::sleep(Duration::from_millis(5));
                }
                let words = last_words(&heard[1]).or_else(|| last_words(&heard[0]));
                return Err(Failure::NoShell(words.unwrap_or_else(|| message!("closed"))));
            }
        }
    }

    fn process_in(&self, heard: &[u8]) -> Option<u32> {
        let heard = String::from_utf8_lossy(heard);
        heard.split(&self.token).skip(1).find_map(|after| after.split_once('\n')?.0.trim().parse().ok())
    }
}

fn last_words(heard: &[u8]) -> Option<Message> {
    let heard = String::from_utf8_lossy(heard);
    let lines: Vec<_> = heard.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    (!lines.is_empty()).then(|| Message::verbatim(lines[lines.len().saturating_sub(4)..].join(" ")))
}
