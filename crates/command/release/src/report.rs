use std::path::PathBuf;

use core_build::{Artefact, Built, Target};
use core_command_line::{Line, Outcome, Output, Tone, diagnostic_json};
use core_i18n::{Diagnostic, Fault, Intent, Message, message};
use core_release::{Delivery, Destination, Release};
use serde_json::{Value, json};

/// Says what happens as it happens, and gathers it for the one JSON document.
pub(crate) struct Report<'a> {
    output: &'a Output,
    folder: PathBuf,
    artefacts: Vec<Artefact>,
    is_tagged: bool,
    deliveries: Vec<Result<Delivery, Diagnostic>>,
}

impl<'a> Report<'a> {
    pub(crate) fn new(output: &'a Output, folder: PathBuf) -> Self {
        Self { output, folder, artefacts: Vec::new(), is_tagged: false, deliveries: Vec::new() }
    }

    pub(crate) fn plan(&self, release: &Release<'_>) -> Result<(), Diagnostic> {
        let (text, tag) = (|message: Message| self.output.text(&message), &release.next.tag);
        let build = release.plan.as_ref().map(|plan| {
            match Vec::from_iter(plan.targets.iter().map(Target::to_string)).join(", ") {
                _ if release.reuses_build() => text(message!("plan-reuse")),
                targets => format!("{}: {targets}", plan.kind.name()),
            }
        });
        let mut rows = Vec::from_iter(build.map(|build| (text(message!("label-build")), build)));
        rows.extend(release.asset_names()?.into_iter().map(|name| (text(message!("label-file")), name)));
        let tagging = release.remote.as_ref().map_or(message!("plan-tag-local", tag = tag), |remote| {
            message!("plan-tag-push", tag = tag, remote = remote)
        });
        rows.push((text(message!("label-tag")), text(tagging)));
        for Destination { kind, place, skipped, .. } in &release.destinations {
            rows.push((
                kind.clone(),
                skipped.clone().map_or(place.clone(), |why| text(message!("skipped", why = why))),
            ));
        }
        rows.extend(
            release.destinations.is_empty().then(|| (text(message!("label-publish")), text(message!("no-publishers")))),
        );

        release.notes.lines().chain((!release.notes.is_empty()).then_some("")).for_each(|line| self.output.plan(line));
        let width = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        rows.iter().for_each(|(label, value)| {
            self.output.plan(Line::new(Tone::Accent, format!("{label:width$}  ")).then(Tone::Plain, value))
        });
        Ok(())
    }

    pub(crate) fn dry_run(&self, release: &Release<'_>, lacks_consent: bool) -> Result<(), Diagnostic> {
        if self.output.wants_json() {
            self.output.json(&self.document(release, true, None)?);
        } else {
            self.plan(release)?;
        }
        release.obstacles.iter().for_each(|obstacle| {
            self.output.warn(&obstacle.clone().reworded(|what| message!("would-stop", what = what)))
        });
        self.output.done(&message!("dry-run"));
        if lacks_consent {
            self.output.hint(&message!("hint-consent"));
        }
        Ok(())
    }

    pub(crate) fn declined(&self, release: &Release<'_>) -> Result<(), Diagnostic> {
        if self.output.wants_json() {
            self.output.json(&self.document(release, true, None)?);
        }
        self.output.done(&message!("declined"));
        Ok(())
    }

    pub(crate) fn built(&mut self, built: Built) -> Result<(), Diagnostic> {
        let mut failures = built.explain_failures();
        let (last, count) = (failures.pop(), built.artefacts.len());
        failures.iter().for_each(|failure| self.output.error(failure));
        if count > 0 {
            self.output.done(&message!("built", count = count, folder = self.output.path(&self.folder)));
        }
        self.artefacts = built.artefacts;
        last.map_or(Ok(()), Err)
    }

    pub(crate) fn tagged(&mut self, release: &Release<'_>) {
        self.is_tagged = true;
        self.output.done(&message!("tagged", tag = &release.next.tag, commit = format!("{:.7}", release.commit)));
    }

    pub(crate) fn delivered(
        &mut self,
        Destination { kind, place, .. }: &Destination,
        delivery: Result<Delivery, Diagnostic>,
    ) -> Result<(), Diagnostic> {
        self.deliveries.push(delivery.clone());
        let Delivery { sent, kept, url, is_draft, skipped, .. } =
            delivery.map_err(|error| error.reworded(|what| message!("about", kind = kind, what = what)))?;
        let counts = message!("delivered", sent = sent.len(), kept = kept.len(), place = url.as_ref().unwrap_or(place));
        let what = skipped.map_or(counts, |why| message!("skipped", why = why));
        self.output.done(&message!(
            "about",
            kind = kind,
            what = if is_draft { message!("as-draft", what = what) } else { what }
        ));
        Ok(())
    }

    pub(crate) fn end(
        &self,
        release: &Release<'_>,
        intent: &Intent,
        result: Result<(), Diagnostic>,
    ) -> Result<Outcome, Diagnostic> {
        if self.output.wants_json() {
            self.output.json(&self.document(release, false, result.as_ref().err())?);
        }
        match result {
            Err(error) if error.fault() == Fault::Interrupted || !self.is_tagged => return Err(error),
            Err(ref error) => {
                self.output.error(error);
                self.output.error(&Diagnostic::failed(intent.failure()).with_hint(message!("hint-resume")));
            }
            Ok(()) if release.destinations.is_empty() => self.output.done(&message!("nothing-published")),
            Ok(()) if self.deliveries.iter().flatten().any(|delivery| delivery.is_draft) => {
                self.output.done(&message!("drafted", tag = &release.next.tag))
            }
            Ok(()) => self.output.done(&intent.success()),
        }
        Ok(Outcome::failed_if(result.is_err()))
    }

    fn document(
        &self,
        release: &Release<'_>,
        is_dry_run: bool,
        error: Option<&Diagnostic>,
    ) -> Result<Value, Diagnostic> {
        let publisher = |(index, destination): (usize, &Destination)| {
            let result = self.deliveries.get(index);
            let Delivery { sent, kept, url, is_draft, skipped, .. } =
                result.and_then(|result| result.clone().ok()).unwrap_or_default();
            let skipped = if result.is_some() { skipped } else { destination.skipped.clone() };
            let status = match result {
                Some(Err(_)) => "failed",
                _ if skipped.is_some() => "skipped",
                None => "planned",
                Some(Ok(_)) if is_draft => "draft",
                Some(Ok(_)) => "published",
            };
            let reason = skipped.map(|why| why.to_string());
            json!({"type": destination.kind, "destination": destination.place, "status": status, "reason": reason, "sent": sent, "kept": kept, "url": url})
        };
        Ok(json!({
            "version": release.next.version(),
            "tag": release.next.tag,
            "previous": release.next.previous,
            "commit": release.commit,
            "dry_run": is_dry_run,
            "tagged": self.is_tagged || release.next.is_tagged,
            "changelog": release.notes,
            "assets": release.asset_names()?,
            "artefacts": Value::from_iter(self.artefacts.iter().map(|artefact| artefact.to_json(&self.folder))),
            "publishers": Value::from_iter(release.destinations.iter().enumerate().map(publisher)),
            "obstacles": Value::from_iter(release.obstacles.iter().map(diagnostic_json)),
            "error": error.map(diagnostic_json),
        }))
    }
}
