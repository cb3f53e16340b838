use std::path::Path;

use core_i18n::Diagnostic;
use sha2::{Digest, Sha256};

use super::{Job, Work, json_of};
use crate::output::files_below;
use crate::{Format, Tool};

/// The application with its production dependencies, made in a copy so that the user's `vendor` stays as it is.
pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let mut work = Work { is_check: job.is_library(), ..Work::default() };
    let manifest = json_of(&job.recipe.root.join("composer.json"))?;
    work.obstacles.extend(
        Tool::missing("php", "https://www.php.net/downloads")
            .or(Tool::missing("composer", "https://getcomposer.org/download")),
    );
    // Composer would ask git for the version.
    let version = crate::version_in(&job.stamp.version)
        .filter(|version| version.pre.is_empty())
        .map_or("dev-main".into(), |version| version.to_string());
    let variables = [("COMPOSER_ROOT_VERSION", version.as_str()), ("COMPOSER_MIRROR_PATH_REPOS", "1")];
    let composer = job.tool(
        &["composer", "--no-interaction", &format!("--working-dir={}", job.cache.join("source").display())],
        &variables,
    )?;
    let install = composer.clone().with(["install", "--no-dev", "--no-progress", "--optimize-autoloader"]);
    // Before 2.7, Composer names its loader at random.
    let suffix = format!("{:.16}", hex::encode(Sha256::digest(format!("{} {}", job.name, job.stamp.version))));
    let naming = manifest["config"]["autoloader-suffix"]
        .is_null()
        .then(|| composer.with(["config", "autoloader-suffix", &suffix]));
    work.tools.extend(naming.into_iter().chain([install]));
    work.before = Some(Box::new(|job| job.copy_source()));
    work.after = Some(Box::new(|job, _| {
        let copy = job.cache.join("source");
        let members = files_below(&copy)?
            .into_iter()
            .filter(|name| !name.split('/').any(|step| step == ".git"))
            .map(|name| (name.clone(), copy.join(name)));
        if job.is_library() {
            Ok(())
        } else {
            crate::pack(
                &job.folder.join(format!("{}.zip", job.name)),
                Format::Zip,
                members.collect(),
                job.stamp.time,
                job.cancellation,
            )
        }
    }));
    Ok(work)
}

pub(super) fn own_name(root: &Path) -> Option<String> {
    Some(json_of(&root.join("composer.json")).ok()?["name"].as_str()?.rsplit('/').next()?.to_owned())
}
