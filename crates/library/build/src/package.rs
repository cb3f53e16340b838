//! Archives, checksums and the signature.

use std::fs;
use std::path::Path;

use core_i18n::{Diagnostic, Message, message};

use crate::output::{Output, files_below};
use crate::plan::require_file_name;
use crate::{ArtefactKind, Format, Member, Plan, Target, Tool, checksums, pack, unusable};

impl Plan {
    fn format(&self, target: Target) -> Format {
        if target.os == "windows" { Format::Zip } else { self.recipe.format }
    }

    /// One for each target, if there are to be archives.
    pub(crate) fn archive_names(&self) -> Result<Vec<String>, Diagnostic> {
        let template = self.recipe.archive_name.as_deref().unwrap_or("{{.Project}}_{{.OS}}_{{.Arch}}");
        let name = |target: &Target| {
            let stem = self.stamp.expand(template, &self.name, Some(*target), |value| value)?;
            require_file_name(&stem).map(|()| format!("{stem}.{}", self.format(*target).extension()))
        };
        self.targets.iter().filter(|_| self.recipe.archives).map(name).collect()
    }

    /// What packaging will add to the output folder, but for a package that its own tool names.
    pub fn packaged_names(&self) -> Result<Vec<String>, Diagnostic> {
        let (mut names, sums) =
            (if self.is_library() { Vec::new() } else { self.archive_names()? }, &self.recipe.checksums_file);
        names.extend(self.recipe.metadata.iter().map(|(name, _)| name.clone()));
        if (self.recipe.checksums || self.signs()) && !(self.is_library() && names.is_empty()) {
            names.extend([sums.clone()].into_iter().chain(self.signs().then(|| format!("{sums}.asc"))));
        }
        Ok(names)
    }

    pub(crate) fn signs(&self) -> bool {
        self.recipe.signs.unwrap_or(self.recipe.signing_is_enabled && self.recipe.checksums)
    }

    pub(crate) fn signing_obstacle(&self) -> Option<Diagnostic> {
        let has_key = || {
            let listing = Tool::new(&self.recipe.root, ["gpg", "--batch", "--with-colons", "--list-secret-keys", "--"])
                .with(&self.recipe.signing_key);
            listing.run(&self.cancellation).is_ok_and(|finished| finished.stdout.text().contains("sec:"))
        };
        let keyless =
            || (!has_key()).then(|| Diagnostic::input(message!("key-absent")).with_hint(message!("hint-key")));
        self.signs().then(|| Tool::missing("gpg", "https://gnupg.org/download").or_else(keyless))?
    }

    pub(crate) fn package(&self, output: &mut Output, jobs: usize) -> Result<(), Diagnostic> {
        let (recipe, mut files) = (&self.recipe, Vec::new());
        output.measure(&self.cancellation)?;
        if recipe.archives && !output.ledger.artefacts.is_empty() {
            let (extras, names) = (self.extras()?, self.archive_names()?);
            let archive = |index: usize| {
                let (target, folder) = (self.targets[index], self.targets[index].folder() + "/");
                let own = output.ledger.artefacts.iter().filter_map(|artefact| {
                    Some((artefact.name.strip_prefix(&folder)?.to_owned(), output.folder.join(&artefact.name)))
                });
                let (own, mut made): (Vec<_>, _) =
                    (own.collect(), vec![(names[index].clone(), ArtefactKind::Archive, Some(target))]);
                // Its ecosystem's tools want it as it is.
                for (name, path) in own.iter().filter(|_| self.kind.makes_a_package()) {
                    fs::copy(path, output.staging.join(name)).map_err(unusable(path))?;
                    made.push((name.clone(), ArtefactKind::Package, None));
                }
                pack(
                    &output.staging.join(&names[index]),
                    self.format(target),
                    [own, extras.clone()].concat(),
                    self.stamp.time,
                    &self.cancellation,
                )
                .map(|()| made)
            };
            files = self.each_target(jobs, archive)?.into_iter().collect::<Result<Vec<_>, _>>()?.concat();
        }
        for (name, content) in &recipe.metadata {
            fs::write(output.staging.join(name), content).map_err(unusable(&output.staging))?;
            files.push((name.clone(), ArtefactKind::Metadata, None));
        }
        output.deliver(files, &self.cancellation)?;
        output.measure(&self.cancellation)?;
        if (recipe.checksums || self.signs()) && !output.ledger.artefacts.is_empty() {
            self.sum_up(output)?;
        }
        Ok(())
    }

    /// Of what would be handed out: the archives if there are any, and otherwise the programs.
    fn sum_up(&self, output: &mut Output) -> Result<(), Diagnostic> {
        let (name, listed) = (
            &self.recipe.checksums_file,
            output.ledger.artefacts.iter().filter(|one| !self.recipe.archives || one.kind != ArtefactKind::Binary),
        );
        let (file, mut files) = (output.staging.join(name), vec![(name.clone(), ArtefactKind::Checksums, None)]);
        fs::write(&file, checksums::listing(listed.map(|one| (&*one.name, &*one.sha256)).collect()))
            .map_err(unusable(&file))?;
        if self.signs() {
            let user = self.recipe.signing_key.as_ref().map(|key| format!("--local-user={key}"));
            Tool::new(&output.staging, ["gpg", "--batch", "--yes", "--armor"])
                .with(user)
                .with(["--detach-sign", name])
                .asking()
                .run(&self.cancellation)?;
            files.push((format!("{name}.asc"), ArtefactKind::Signature, None));
        }
        output.deliver(files, &self.cancellation)
    }

    /// A folder is taken whole. A pattern that matches nothing is an error.
    pub(crate) fn extras(&self) -> Result<Vec<Member>, Diagnostic> {
        let (root, mut members) = (&self.recipe.root, Vec::new());
        for pattern in self.recipe.files.iter().map(|pattern| pattern.trim_start_matches("./").trim_end_matches('/')) {
            let (glob, before) = (globset::GlobBuilder::new(pattern).literal_separator(true).build(), members.len());
            let matcher = glob
                .map_err(|error| {
                    Diagnostic::input(message!("extra-absent", pattern = pattern))
                        .with_cause(Message::verbatim(error.to_string()))
                })?
                .compile_matcher();
            let depth = (!pattern.contains("**")).then(|| pattern.split('/').count());
            let fixed = pattern.split('/').take_while(|step| !step.contains(['*', '?', '[', '{'])).collect::<Vec<_>>();
            let (base, output) = (root.join(fixed.join("/")), self.recipe.output.clone());
            let is_ours = move |entry: &ignore::DirEntry| {
                entry.path() == output || [".git", ".core-build"].iter().any(|name| entry.file_name() == *name)
            };
            let mut walk = ignore::WalkBuilder::new(base.components().as_path());
            walk.standard_filters(false)
                .max_depth(depth.map(|depth| depth - fixed.len()))
                .filter_entry(move |entry| !is_ours(entry));
            for path in walk.build().flatten().map(ignore::DirEntry::into_path) {
                let name = path.strip_prefix(root).unwrap_or(&path).to_string_lossy().into_owned();
                let below = if !matcher.is_match(&name) {
                    Vec::new()
                } else if path.is_dir() {
                    // A submodule's `.git` says where this clone keeps it.
                    Vec::from_iter(
                        files_below(&path)?.into_iter().filter(|name| !name.split('/').any(|step| step == ".git")),
                    )
                } else {
                    vec![String::new()]
                };
                members.extend(below.iter().map(|below| {
                    (self.member_name(&Path::new(&name).join(below)), path.join(below).components().collect())
                }));
            }
            if members.len() == before {
                return Err(Diagnostic::input(message!("extra-absent", pattern = pattern)));
            }
        }
        Ok(members)
    }

    /// It never leads out of the folder that the archive is unpacked in.
    fn member_name(&self, path: &Path) -> String {
        let steps = path
            .components()
            .filter(|step| matches!(step, std::path::Component::Normal(_)))
            .map(|step| step.as_os_str().to_string_lossy());
        let steps: Vec<_> = steps.collect();
        steps[if self.recipe.strips_parents || path.is_absolute() { steps.len().saturating_sub(1) } else { 0 }..]
            .join("/")
    }
}
