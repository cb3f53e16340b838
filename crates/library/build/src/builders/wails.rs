use core_i18n::{Diagnostic, message};

use super::{Job, Work, entries_of, go};
use crate::{Target, Tool};

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (recipe, target, mut work) = (job.recipe, job.target, Work::default());
    work.obstacles.extend(Tool::missing("wails", "https://wails.io/docs/gettingstarted/installation"));
    // Only for Windows does it need no C.
    if target.os != "windows" && target.os != Target::host().os {
        work.obstacles.push(
            Diagnostic::input(message!("cross-absent", target = target.to_string()))
                .with_hint(message!("hint-build-there")),
        );
    }
    let words = [
        "wails",
        "build",
        "-clean",
        "-trimpath",
        "-platform",
        &target.to_string(),
        "-o",
        &target.executable(job.name),
        "-ldflags",
        &go::ldflags(job, None)?,
    ];
    let tags = go::tags(job).map(|tags| ["-tags".to_owned(), tags]);
    let tool = job.tool(&words, &[])?.with(tags.into_iter().flatten()).with(recipe.obfuscate.then_some("-obfuscated"));
    work.tools.push(match target.os {
        "windows" => tool
            .with(recipe.nsis.then_some("-nsis"))
            .with(recipe.webview2.iter().flat_map(|choice| ["-webview2", choice])),
        _ => tool,
    });
    work.is_check = job.is_library();
    work.after = Some(Box::new(|job, _| {
        let made = entries_of(&job.recipe.root.join("build/bin"));
        made.iter()
            .filter(|_| !job.is_library())
            .try_for_each(|path| job.keep(path, &path.file_name().unwrap_or_default().to_string_lossy()))
    }));
    Ok(work)
}
