//! What there is to publish in the output folder.

use std::path::{Path, PathBuf};

use core_build::{Artefact, ArtefactKind, Ledger, Recipe, Target, digest_of, read_checksums, unusable};
use core_forge::Asset;
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;

#[derive(Clone, Debug, Default)]
pub(crate) struct Assets {
    pub(crate) files: Vec<Asset>,
    /// What is in each target's archive.
    pub(crate) builds: Vec<Build>,
}

#[derive(Clone, Debug)]
pub(crate) struct Build {
    pub(crate) target: Target,
    pub(crate) archive: Asset,
    /// By their names in the archive. Empty if core did not build it here.
    pub(crate) files: Vec<(String, PathBuf)>,
}

fn target_of(artefact: &Artefact) -> Option<Target> {
    format!("{}/{}", artefact.os.as_ref()?, artefact.arch.as_ref()?).parse().ok()
}

impl Assets {
    pub(crate) fn of(folder: &Path, artefacts: &[Artefact]) -> Self {
        let asset = |one: &Artefact| Asset::new(folder.join(&one.name), one.sha256.clone(), one.size);
        let build = |archive: &Artefact| {
            let target = target_of(archive).filter(|_| archive.kind == ArtefactKind::Archive)?;
            let inside = |one: &Artefact| {
                Some((one.name.strip_prefix(&(target.folder() + "/"))?.to_owned(), folder.join(&one.name)))
            };
            Some(Build { target, archive: asset(archive), files: artefacts.iter().filter_map(inside).collect() })
        };
        let files = artefacts.iter().filter(|one| one.kind != ArtefactKind::Binary).map(asset).collect();
        Self { files, builds: artefacts.iter().filter_map(build).collect() }
    }

    /// From an earlier build, whose every file is held to its ledger or else to its checksums.
    pub(crate) fn found(
        recipe: &Recipe,
        ledger: Option<&Ledger>,
        warnings: &mut Vec<Diagnostic>,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let (folder, sums) = (&recipe.output, recipe.output.join(&recipe.checksums_file));
        let mut present = Vec::new();
        for entry in
            folder.exists().then(|| folder.read_dir()).transpose().map_err(unusable(folder))?.into_iter().flatten()
        {
            let path = entry.map_err(unusable(folder))?.path();
            present.extend(
                (path.is_file() && !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")))
                    .then_some(path),
            );
        }
        present.sort();
        let promised = match ledger {
            Some(ledger) => ledger.artefacts.iter().map(|one| (one.name.clone(), one.sha256.clone())).collect(),
            None if sums.exists() => read_checksums(&sums)?,
            None => Vec::new(),
        };
        let mut measured = Vec::new();
        for (name, promise) in promised {
            let path = folder.join(&name);
            // A ledger may come with a clone, and must not have other files published.
            let is_inside = path
                .canonicalize()
                .ok()
                .zip(folder.canonicalize().ok())
                .is_some_and(|(path, folder)| path.starts_with(folder));
            match is_inside.then(|| digest_of(&path, cancellation)).transpose()? {
                Some((digest, size)) if digest == promise => measured.push(Asset::new(path, digest, size)),
                _ => {
                    return Err(Diagnostic::input(message!("asset-changed"))
                        .with_hint(message!("hint-package"))
                        .in_file(&path));
                }
            }
        }
        let mut assets = ledger.map(|ledger| Self::of(folder, &ledger.artefacts)).unwrap_or_default();
        for path in present {
            match (ledger, measured.iter().find(|known| known.path == path)) {
                (Some(_), Some(_)) => {}
                (Some(_), None) => warnings.push(Diagnostic::input(message!("asset-unlisted")).in_file(&path)),
                (None, Some(known)) => assets.add(known.clone()),
                (None, None) => {
                    let is_about_sums =
                        path.as_os_str().as_encoded_bytes().starts_with(sums.as_os_str().as_encoded_bytes());
                    if sums.exists() && !is_about_sums {
                        warnings.push(
                            Diagnostic::input(message!("asset-unsummed", file = &recipe.checksums_file)).in_file(&path),
                        );
                    }
                    assets.add(digest_of(&path, cancellation).map(|(digest, size)| Asset::new(path, digest, size))?)
                }
            }
        }
        if assets.files.iter().all(|asset| asset.name.starts_with(&recipe.checksums_file)) {
            return Err(
                Diagnostic::input(message!("nothing-packaged", folder = folder)).with_hint(message!("hint-package"))
            );
        }
        Ok(assets)
    }

    fn add(&mut self, asset: Asset) {
        let is_archive = [".tar.gz", ".tar.xz", ".zip"].iter().any(|ending| asset.name.ends_with(ending));
        self.builds.extend(Target::in_name(&asset.name).filter(|_| is_archive).map(|target| Build {
            target,
            archive: asset.clone(),
            files: Vec::new(),
        }));
        self.files.push(asset);
    }
}
