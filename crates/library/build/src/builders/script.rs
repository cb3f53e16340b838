//! Builds that the project spells out itself: a Taskfile, or `build.script`.

use std::time::SystemTime;

use core_i18n::{Diagnostic, message};

use super::{Job, Work, entries_of};
use crate::Tool;

pub(super) fn task(job: &Job<'_>) -> Result<Work, Diagnostic> {
    // Task would take the last target's result for this one's.
    Ok(Work {
        obstacles: Vec::from_iter(Tool::missing("task", "https://taskfile.dev")),
        ..work(job, &["task", "--force", "build"])?
    })
}

pub(super) fn line(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let line = job.recipe.script.as_ref().ok_or_else(|| Diagnostic::input(message!("script-absent")))?;
    work(job, &["sh", "-ec", &job.stamp.expand(line, job.name, Some(job.target), crate::plan::quoted)?])
}

fn work(job: &Job<'_>, words: &[&str]) -> Result<Work, Diagnostic> {
    let (os, arch, folder) = (job.target.os, job.target.arch, job.folder.to_string_lossy());
    let variables = [
        ("GOOS", os),
        ("GOARCH", arch),
        ("TARGET_OS", os),
        ("TARGET_ARCH", arch),
        ("NAME", job.name),
        ("OUTPUT_DIR", &folder),
    ];
    let mut work = Work { tools: vec![job.tool(words, &variables)?], is_check: job.is_library(), ..Work::default() };
    // By the file system's own clock, which lags ours.
    work.before =
        Some(Box::new(|job| std::fs::write(job.cache.join("started"), "\n").map_err(crate::unusable(&job.cache))));
    work.after = Some(Box::new(|job, _| {
        if job.is_library() {
            return std::fs::remove_dir_all(&job.folder)
                .and_then(|()| std::fs::create_dir(&job.folder))
                .map_err(crate::unusable(&job.folder));
        }
        if !entries_of(&job.folder).is_empty() {
            return Ok(());
        }
        let (root, name) = (&job.recipe.root, job.target.executable(job.name));
        let time = |path: &std::path::Path| {
            path.metadata().and_then(|facts| facts.modified()).unwrap_or(SystemTime::UNIX_EPOCH)
        };
        let is_new = |path: &std::path::PathBuf| path.is_file() && time(path) >= time(&job.cache.join("started"));
        match job.recipe.script_output.as_ref().map(|path| job.expand(path)).transpose()?.map(|path| root.join(path)) {
            Some(path) if path.is_dir() => job.keep(&path, ""),
            Some(path) => job.keep(&path, &name),
            None => ["bin", "", "dist", "build"]
                .map(|folder| root.join(folder).join(&name))
                .into_iter()
                .find(is_new)
                .map_or(Ok(()), |path| job.keep(&path, &name)),
        }
    }));
    Ok(work)
}
