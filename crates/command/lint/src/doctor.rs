//! What `core doctor` hears of the lint files.

use std::path::Path;

use core_command_line::{FileCheck, FileChecks, FileKind, FileKinds};
use core_i18n::Diagnostic;
use core_io::Places;
use core_kernel::Bundle;
use core_lint::{Baseline, Catalogue, Project};

pub(crate) fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![
            FileKind::new("lint", ".core/lint.yaml", core_lint::project_schema),
            FileKind::new("rules", ".core/lint/*.yaml", core_lint::catalogue_schema),
        ]))
    });
    bundle.on_query(|kernel, _: &FileChecks| {
        let failed = |error: Diagnostic| {
            FileCheck::new(error.location().map(|place| place.file.clone()).unwrap_or_default(), Err(error))
        };
        Ok(Some(check(&*kernel.get()?).unwrap_or_else(|error| vec![failed(error)])))
    });
}

fn check(places: &Places) -> Result<Vec<FileCheck>, Diagnostic> {
    let project = Project::open(places, None)?;
    let baseline = Baseline::open(&project, None)?.map(|_| Baseline::location(&project, None));
    let files: Vec<_> =
        project.file().map(Path::to_owned).into_iter().chain(project.catalogue_files()?).chain(baseline).collect();
    if files.is_empty() {
        return Ok(Vec::new());
    }
    let warnings = [project.warnings(), Catalogue::load(&project, &[], true)?.warnings()].concat();
    let about = |file: &Path| {
        warnings.iter().filter(|warning| warning.location().is_some_and(|place| place.file == file)).cloned().collect()
    };
    Ok(files.into_iter().map(|file| FileCheck::new(file.clone(), Ok(about(&file)))).collect())
}
