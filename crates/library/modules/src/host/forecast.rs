//! The first looks of a loop's items, sent in one round trip.
//!
//! An item is rehearsed as far as its first call, which only reads. The answers to all of those stand until anything
//! else is sent to a host, so an item never decides by what an earlier one has since changed.

use std::collections::{BTreeSet, HashMap};

use core_io::lossless::bytes_of;
use core_ssh::{Become, Call, Connection, Error, Reply, Settings};

use super::script::PRELUDE;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Question {
    script: String,
    arguments: Vec<Vec<u8>>,
    environment: Vec<(String, String)>,
}

/// The path that a file script begins by looking at, and the functions of the prelude that can do so ahead of it.
pub(crate) struct Subject {
    pub(crate) path: String,
    pub(crate) foreseers: Vec<&'static str>,
}

type Answer = (i32, Vec<u8>, Vec<u8>);

/// For one loop on one host.
pub struct Forecast {
    pub(crate) mark: String,
    /// Where the questions are to be put.
    place: Option<(Settings, Option<Become>)>,
    questions: Vec<(Question, Option<Subject>)>,
    answers: HashMap<Question, Answer>,
    /// What stopped the questions, which is the next call's to report.
    failure: Option<Error>,
    has_missed: bool,
    calls: usize,
}

impl Default for Forecast {
    fn default() -> Self {
        let (questions, answers) = Default::default();
        Self {
            mark: crate::task::new_mark(),
            place: None,
            questions,
            answers,
            failure: None,
            has_missed: false,
            calls: 0,
        }
    }
}

impl Question {
    fn of(call: &Call<'_>) -> Self {
        Self {
            script: call.script.to_owned(),
            arguments: call.arguments.clone(),
            environment: call.environment.to_vec(),
        }
    }
}

impl Forecast {
    /// Whether an item has asked something other than what was foreseen, so that rehearsing is of no use.
    pub fn has_missed(&self) -> bool {
        self.has_missed
    }

    pub fn has_answers(&self) -> bool {
        !self.answers.is_empty()
    }

    /// How many calls have gone to the host by themselves since this was last asked.
    pub fn take_calls(&mut self) -> usize {
        std::mem::take(&mut self.calls)
    }

    fn is_here(&self, settings: &Settings, escalation: Option<&Become>) -> bool {
        self.place.as_ref().is_some_and(|place| place.0 == *settings && place.1.as_ref() == escalation)
    }

    /// False if it cannot go with the others.
    pub(crate) fn note(&mut self, settings: &Settings, call: &Call<'_>, subject: Option<Subject>) -> bool {
        let question = Question::of(call);
        match self.questions.first() {
            None => self.place = Some((settings.clone(), call.escalation.cloned())),
            Some((first, _))
                if first.environment == question.environment && self.is_here(settings, call.escalation) => {}
            Some(_) => return false,
        }
        if self.questions.iter().all(|(known, _)| *known != question) {
            self.questions.push((question, subject));
        }
        true
    }

    /// `None` means that the call must be made, after which nothing that was foreseen holds.
    pub(crate) fn answer(
        &mut self,
        settings: &Settings,
        call: &Call<'_>,
        is_first: bool,
    ) -> Option<Result<Reply, Error>> {
        if let Some(error) = self.failure.take() {
            return Some(Err(error));
        }
        let is_candidate = is_first && self.has_answers();
        if is_candidate
            && self.is_here(settings, call.escalation)
            && let Some(answer) = self.answers.get(&Question::of(call))
        {
            let mut reply = Reply::default();
            (reply.code, reply.stdout, reply.stderr) = answer.clone();
            return Some(Ok(reply));
        }
        self.has_missed |= is_candidate;
        self.calls += 1;
        self.answers.clear();
        None
    }

    /// Whom to [`ask`](Self::ask), if anything has been rehearsed.
    pub fn settings(&self) -> Option<&Settings> {
        self.place.as_ref().filter(|_| !self.questions.is_empty()).map(|(settings, _)| settings)
    }

    pub fn ask(&mut self, connection: &mut Connection) {
        let questions = std::mem::take(&mut self.questions);
        let Some(((first, _), (_, escalation))) = questions.first().zip(self.place.as_ref()) else { return };
        let end = crate::task::new_mark();
        let (script, arguments) = compose(&questions, &self.mark, &end);
        let (environment, escalation) = (&first.environment[..], escalation.as_ref());
        let reply =
            match connection.run(Call { script: &script, arguments, environment, escalation, ..Call::default() }) {
                Ok(reply) => reply,
                Err(error) => return (self.failure, self.has_missed) = (Some(error), true),
            };
        tracing::debug!(questions = questions.len(), "asked ahead");
        let (outputs, errors) = (pieces(&reply.stdout, &end), pieces(&reply.stderr, &end));
        let code = |after: &[u8]| str::from_utf8(after.get(..3)?).ok()?.parse().ok();
        for (index, (question, _)) in questions.into_iter().enumerate() {
            let output = outputs.get(index).and_then(|output| output.get(if index == 0 { 0 } else { 3 }..));
            if let (Some(code), Some(output), Some(errors)) =
                (outputs.get(index + 1).copied().and_then(code), output, errors.get(index))
            {
                self.answers.insert(question, (code, output.to_vec(), errors.to_vec()));
            }
        }
    }
}

fn pieces<'a>(bytes: &'a [u8], mark: &str) -> Vec<&'a [u8]> {
    let mut start = 0;
    let ends = memchr::memmem::find_iter(bytes, mark).chain([bytes.len()]);
    ends.map(|end| &bytes[std::mem::replace(&mut start, end + mark.len())..end]).collect()
}

/// Each distinct script is a function, and each question a subshell that calls one.
fn compose(questions: &[(Question, Option<Subject>)], mark: &str, end: &str) -> (String, Vec<Vec<u8>>) {
    let mut arguments = vec![mark.as_bytes().to_vec(), end.as_bytes().to_vec()];
    let mut word = |bytes: &[u8]| {
        arguments.push(bytes.to_vec());
        format!(" \"${{{}}}\"", arguments.len())
    };
    let (mut scripts, mut subjects, mut calls) = (Vec::new(), String::new(), String::new());
    for (question, subject) in questions {
        let number = scripts.iter().position(|known| *known == question.script).unwrap_or(scripts.len());
        scripts.extend((number == scripts.len()).then_some(question.script.as_str()));
        if let Some(subject) = subject.as_ref().map(|subject| word(&bytes_of(&subject.path))) {
            subjects += &subject;
            calls += &format!("recall{subject}\n");
        }
        let words: String = question.arguments.iter().map(|argument| word(argument)).collect();
        calls += &format!("(core_question{number}{words}); core_end \"$?\" \"$2\"\n");
    }
    let mut text = String::from("core_end() { printf '%s%03d' \"$2\" \"$1\"; printf %s \"$2\" >&2; }\n");
    let shares = !subjects.is_empty() && scripts.iter().all(|script| script.starts_with(&*PRELUDE));
    let foreseers: BTreeSet<_> =
        questions.iter().flat_map(|(_, subject)| subject).flat_map(|subject| &subject.foreseers).collect();
    let foreseeing: String = foreseers.iter().map(|function| format!("{function}{subjects}\n")).collect();
    text += &if shares { format!("{}{foreseeing}", *PRELUDE) } else { "recall() { :; }\n".to_owned() };
    for (number, script) in scripts.iter().enumerate() {
        let own = script.strip_prefix(&*PRELUDE).filter(|_| shares).unwrap_or(script);
        text += &format!("core_question{number}() {{\n{own}\n}}\n");
    }
    (text + &calls, arguments)
}
