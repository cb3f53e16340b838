use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_command_line::{Context, FileCheck, FileChecks, FileKind, FileKinds};
use core_daemon::{Controller, Entry, Project, Registry};
use core_i18n::{Diagnostic, did_you_mean, message};
use core_io::Places;
use core_kernel::{Bundle, Kernel};

/// What only reads.
pub(crate) fn contribute(bundle: &mut Bundle) {
    bundle.service("daemon registry", |needs| Ok(Registry::new(&*needs.get()?))).needs::<Places>();
    bundle.service("manifest", |needs| Project::open(&*needs.get()?)).needs::<Places>();
}

/// For the commands that may signal, start or stop a daemon.
pub(crate) fn allow_control(bundle: &mut Bundle) {
    contribute(bundle);
    bundle
        .service("daemon control", |needs| {
            Ok(Controller::new(&*needs.get()?, &["daemon", "supervise"], needs.cancellation()))
        })
        .needs::<Places>();
}

pub(crate) fn contribute_with_checks(bundle: &mut Bundle) {
    contribute(bundle);
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![FileKind::new("manifest", ".core/manifest.yaml", core_daemon::manifest_schema)]))
    });
    bundle.on_query(|kernel, _: &FileChecks| check_manifest(kernel));
}

/// A program that is not built yet is only a warning: the file itself is sound.
fn check_manifest(kernel: &Kernel) -> Result<Option<Vec<FileCheck>>, Diagnostic> {
    let places = kernel.get::<Places>()?;
    let check = |root: &Path| match kernel.get::<Project>() {
        Ok(project) => {
            FileCheck::new(project.file.clone(), Ok([project.warnings.clone(), project.obstacles(&places)].concat()))
        }
        Err(error) => FileCheck::new(error.location().map_or(root, |location| &location.file).to_owned(), Err(error)),
    };
    Ok(Project::root_of(places.directory()).map(|root| vec![check(root)]))
}

/// Opens the manifest and shows its warnings, so call it once.
pub(crate) fn open_project(context: &Context) -> Result<Arc<Project>, Diagnostic> {
    let project = context.kernel.get::<Project>()?;
    project.warnings.iter().for_each(|warning| context.output.warn(warning));
    Ok(project)
}

/// The project that the user stands in, as far as can be told without reading its manifest.
pub(crate) struct Here {
    pub(crate) root: PathBuf,
    pub(crate) entries: Vec<Entry>,
    pub(crate) registry: Arc<Registry>,
}

impl Here {
    pub(crate) fn find(context: &Context) -> Result<Self, Diagnostic> {
        let (registry, directory) = (context.kernel.get::<Registry>()?, context.places.directory());
        // The nearer of the two, so that a deleted manifest does not hand the question to a parent project.
        let root = match Project::root_of(directory).map(PathBuf::from).max(registry.project_around(directory)?) {
            Some(root) => root,
            None => context.kernel.get::<Project>()?.root.clone(),
        };
        Ok(Self { entries: registry.of_project(&root)?, root, registry })
    }

    /// Refuses a name that is neither running, logged nor declared. With no readable manifest, nobody can say.
    pub(crate) fn require_known(&self, context: &Context, names: &[String]) -> Result<(), Diagnostic> {
        let mut known = self.registry.logged(&self.root)?;
        known.extend(self.entries.iter().map(|entry| entry.daemon.clone()));
        if names.iter().all(|name| known.contains(name)) {
            return Ok(());
        }
        let Some(project) = context.kernel.get::<Project>().ok().filter(|project| project.root == self.root) else {
            return Ok(());
        };
        known.extend(project.daemons.iter().map(|daemon| daemon.name().to_owned()));
        names.iter().find(|name| !known.contains(name)).map_or(Ok(()), |name| {
            let unknown = Diagnostic::input(message!("unknown-daemon", name = name)).with_hint(message!("hint-list"));
            Err(unknown.with_hint(did_you_mean(name, known.iter().map(String::as_str))))
        })
    }

    /// `names`, checked; or the default daemons, which only the manifest knows.
    pub(crate) fn named_or_default(&self, context: &Context, names: &[String]) -> Result<Vec<String>, Diagnostic> {
        if names.is_empty() {
            open_project(context)?.choose(&[], false)
        } else {
            self.require_known(context, names).map(|()| names.to_vec())
        }
    }

    /// Those of `names` that are there, or all.
    pub(crate) fn named(&self, names: &[String]) -> Vec<Entry> {
        self.entries.iter().filter(|entry| names.is_empty() || names.contains(&entry.daemon)).cloned().collect()
    }

    pub(crate) fn absent<'a>(&self, names: &'a [String]) -> Vec<&'a String> {
        names.iter().filter(|name| self.entries.iter().all(|entry| entry.daemon != **name)).collect()
    }
}
