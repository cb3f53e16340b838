//! Carrying a plan out.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use core_i18n::{Diagnostic, message};
use core_process::{Graph, JobEnd, Runner};

use crate::output::{Output, files_below};
use crate::{Artefact, ArtefactKind, Kind, Plan, Target, Tool, unusable};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Built {
    pub artefacts: Vec<Artefact>,
    /// With any of these, the output folder is as it was.
    pub failures: Vec<(Target, Diagnostic)>,
    /// Each command that wrote anything, with what it wrote.
    pub log: Vec<(String, String)>,
}

impl Built {
    /// Each failure once, naming every target that had it.
    pub fn explain_failures(&self) -> Vec<Diagnostic> {
        let (text, mut told) = (
            |failure: &Diagnostic| format!("{failure} {:?}", failure.cause().map(ToString::to_string)),
            HashSet::new(),
        );
        let explain = |(_, failure): &(Target, Diagnostic)| {
            let targets = self
                .failures
                .iter()
                .filter(|(_, other)| text(other) == text(failure))
                .map(|(target, _)| target.to_string());
            failure
                .clone()
                .reworded(|what| message!("for-targets", targets = Vec::from_iter(targets).join(", "), what = what))
        };
        self.failures.iter().filter(|(_, failure)| told.insert(text(failure))).map(explain).collect()
    }
}

impl Plan {
    /// `on_target` hears of each as it begins and, with `true`, as it ends.
    pub fn run(&self, jobs: usize, on_target: impl Fn(Target, bool) + Sync) -> Result<Built, Diagnostic> {
        self.obstacles.first().map_or(Ok(()), |obstacle| Err(obstacle.clone()))?;
        let (mut output, log) =
            (Output::open(&self.recipe.root, &self.recipe.output, &self.stamp)?, Mutex::new(Vec::new()));
        let run = |tool: &Tool| {
            let finished = tool.run(&self.cancellation)?;
            let said: String = finished
                .stdout
                .text()
                .split_inclusive('\n')
                .filter(|line| !line.starts_with("{\""))
                .chain([&*finished.stderr.text()])
                .collect();
            log.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .extend((!said.is_empty()).then(|| (tool.shown(), crate::tool::without_tokens(&said))));
            Ok::<_, Diagnostic>(finished)
        };
        output.ledger.modified = self.recipe.archives && self.is_modified();
        self.hooks[0].iter().try_for_each(|tool| run(tool).map(drop))?;
        // A package often takes in all of `dist`, and so would take in the last one.
        if self.kind == Kind::Node {
            output.set_aside()?;
        }
        let build = |index: usize| {
            let (job, work) = (self.job(index), &self.work[index]);
            let has_use_for_cache = (work.before.is_some() || self.kind.makes_a_package()).then_some(&job.cache);
            has_use_for_cache
                .into_iter()
                .chain([&job.folder])
                .try_for_each(|folder| std::fs::create_dir_all(folder).map_err(unusable(folder)))?;
            work.before.iter().try_for_each(|before| before(&job))?;
            let last = work.tools.iter().try_fold(None, |_, tool| run(tool).map(Some))?;
            work.after.iter().try_for_each(|after| after(&job, last.as_ref()))?;
            let files = files_below(&job.folder)?;
            if files.is_empty() && !work.is_check {
                return Err(Diagnostic::failed(message!("nothing-built")).with_hint(message!("hint-output")));
            }
            Ok(Vec::from_iter(
                files
                    .iter()
                    .map(|name| (format!("{}/{name}", job.target.folder()), ArtefactKind::Binary, Some(job.target))),
            ))
        };
        let (mut built, mut files) = (Built::default(), Vec::new());
        let work = |index: usize| {
            on_target(self.targets[index], false);
            let result = build(index);
            on_target(self.targets[index], true);
            result
        };
        for (target, result) in
            self.targets.iter().zip(self.each_target(if self.kind.is_parallel() { jobs } else { 1 }, work)?)
        {
            match result {
                Ok(own) => files.extend(own),
                Err(failure) => built.failures.push((*target, failure)),
            }
        }
        if built.failures.is_empty() {
            output.deliver(files, &self.cancellation)?;
            self.hooks[1].iter().try_for_each(|tool| run(tool).map(drop))?;
            self.package(&mut output, jobs)?;
            output.measure(&self.cancellation)?;
            output.finish(self.digest())?;
            built.artefacts = output.ledger.artefacts.clone();
        }
        Ok(Built { log: log.into_inner().unwrap_or_else(PoisonError::into_inner), ..built })
    }

    /// The results are in the targets' order.
    pub(crate) fn each_target<T: Send>(
        &self,
        jobs: usize,
        work: impl Fn(usize) -> T + Sync,
    ) -> Result<Vec<T>, Diagnostic> {
        let (graph, mut results) =
            (Graph::new(self.targets.iter().map(|target| core_process::Job::new(target.folder())))?, Vec::new());
        Runner::new(jobs, &self.cancellation).run(
            &graph,
            |index| Ok(work(index)),
            |index, end| {
                if let JobEnd::Passed(result) = end {
                    results.push((index, result));
                }
            },
        );
        results.sort_by_key(|(index, _)| *index);
        if self.cancellation.is_cancelled() {
            Err(Diagnostic::interrupted())
        } else {
            Ok(results.into_iter().map(|(_, result)| result).collect())
        }
    }
}
