use std::path::Path;

use core_i18n::Diagnostic;

use super::{Job, Work, entries_of, text_of};
use crate::{Format, Tool};

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (own, copy) = (job.recipe.root.join(".venv/bin/python"), job.cache.join("source"));
    let python = if own.exists() { own.to_string_lossy().into_owned() } else { "python3".into() };
    let mut work = Work {
        is_check: job.is_library(),
        obstacles: Vec::from_iter(Tool::missing(&python, "https://www.python.org/downloads")),
        ..Work::default()
    };
    // The copy has no git for setuptools-scm to ask.
    let version = crate::version_in(&job.stamp.version)
        .filter(|version| version.pre.is_empty())
        .map_or("0.0.0.dev0".into(), |version| version.to_string());
    let words = [&python, "-m", "pip", "wheel", "--no-deps", "--no-cache-dir", "--disable-pip-version-check"];
    let wheel = job
        .tool(&words, &[("SETUPTOOLS_SCM_PRETEND_VERSION", &version)])?
        .with(job.expand_all(&job.recipe.flags)?.iter().filter(|flag| *flag != "-trimpath"));
    work.tools.push(wheel.with(["--wheel-dir"]).with([job.cache.join("wheels"), copy]));
    // In the project itself, setuptools would leave litter and pack what an earlier build left.
    work.before = Some(Box::new(|job| {
        std::fs::remove_dir_all(job.cache.join("wheels")).ok();
        job.copy_source()
    }));
    work.after = Some(Box::new(|job, _| {
        entries_of(&job.cache.join("wheels"))
            .iter()
            .filter(|_| !job.is_library())
            .try_for_each(|wheel| job.repack(wheel, Format::Zip))
    }));
    Ok(work)
}

pub(super) fn own_name(root: &Path) -> Option<String> {
    let manifest: toml::Table = text_of(&root.join("pyproject.toml")).parse().ok()?;
    Some(manifest.get("project")?.get("name")?.as_str()?.to_owned())
}
