use std::path::Path;

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;

use super::{Job, Work};
use crate::{Image, Stamp, Target, Tool};

impl Image {
    /// Each tag in full, such as `ghcr.io/acme/shop:v1.0.0`.
    pub fn references(&self, project: &str, stamp: &Stamp) -> Result<Vec<String>, Diagnostic> {
        let name = stamp.expand(self.name.as_deref().unwrap_or(project), project, None, |value| value)?.to_lowercase();
        let has_registry =
            name.split_once('/').is_some_and(|(first, _)| first.contains(['.', ':']) || first == "localhost");
        let registry = self
            .registry
            .as_ref()
            .filter(|_| !has_registry)
            .map(|registry| format!("{}/", registry.trim_end_matches('/')))
            .unwrap_or_default();
        let is_early = crate::version_in(&stamp.version).is_none_or(|version| !version.pre.is_empty());
        // Whoever pulls `latest` has not asked for a pre-release.
        let usual = ["latest", "{{.Version}}"][usize::from(is_early && self.push)..]
            .iter()
            .map(|tag| (*tag).to_owned())
            .collect();
        let tags: Vec<_> = if self.tags.is_empty() { usual } else { self.tags.clone() };
        tags.iter()
            .map(|tag| {
                Ok(format!("{registry}{name}:{}", stamp.expand(tag, project, None, |value| value.replace('+', "-"))?))
            })
            .collect()
    }

    pub fn file(&self, root: &Path) -> &str {
        let is_other = !root.join("Dockerfile").exists() && root.join("Containerfile").exists();
        self.dockerfile.as_deref().unwrap_or(if is_other { "Containerfile" } else { "Dockerfile" })
    }

    /// The command that builds it, lacking only where the result goes.
    pub fn tool(&self, root: &Path, project: &str, stamp: &Stamp, platforms: &[String]) -> Result<Tool, Diagnostic> {
        let mut arguments =
            std::collections::BTreeMap::from_iter(stamp.variables().map(|(name, value)| (name.to_owned(), value)));
        for (name, value) in &self.arguments {
            arguments.insert(name.clone(), stamp.expand(value, project, None, |value| value)?);
        }
        let tool = Tool::new(
            root,
            ["docker", "buildx", "build", "--platform", &platforms.join(","), "--file", self.file(root)],
        );
        let tool = tool
            .with(self.references(project, stamp)?.into_iter().flat_map(|reference| ["--tag".to_owned(), reference]));
        // The values go by the environment, since one may be a token.
        Ok(tool.with(arguments.keys().flat_map(|name| ["--build-arg", name])).variables(arguments))
    }

    pub fn obstacle(root: &Path, cancellation: &Cancellation) -> Option<Diagnostic> {
        let lacks_buildx = || Tool::new(root, ["docker", "buildx", "version"]).run(cancellation).is_err();
        let absent = || {
            Diagnostic::input(message!("program-absent", program = "docker buildx"))
                .with_hint(message!("hint-get", address = "https://docs.docker.com/go/buildx"))
        };
        Tool::missing("docker", "https://docs.docker.com/get-docker").or_else(|| lacks_buildx().then(absent))
    }
}

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (recipe, image) = (job.recipe, &job.recipe.image);
    let mut work = Work { is_check: image.push || image.load || job.is_library(), ..Work::default() };
    // A Mac runs Linux's images.
    let platform =
        |target: &Target| format!("{}/{}", if *target == Target::host() { "linux" } else { target.os }, target.arch);
    if !platform(&job.target).starts_with("linux") {
        return Err(Diagnostic::input(message!(
            "target-unsupported",
            target = job.target.to_string(),
            kind = "docker"
        )));
    }
    // An image for several platforms is pushed by one command.
    let is_joint = image.push || image.load;
    if is_joint && job.target != job.targets[0] {
        return Ok(work);
    }
    work.obstacles.extend(Image::obstacle(&recipe.root, job.cancellation));
    let platforms: Vec<_> =
        if is_joint { job.targets } else { std::slice::from_ref(&job.target) }.iter().map(platform).collect();
    let file =
        format!("\"dest={}\"", job.folder.join(format!("{}.tar", job.name)).display().to_string().replace('"', "\"\""));
    let output =
        (!work.is_check).then(|| ["--output".to_owned(), format!("type=docker,rewrite-timestamp=true,{file}")]);
    let tool = image
        .tool(&recipe.root, job.name, job.stamp, &platforms)?
        .variables(recipe.variables.clone())
        .with(output.into_iter().flatten());
    work.tools.push(tool.with(image.push.then_some("--push")).with(image.load.then_some("--load")).with(["."]));
    Ok(work)
}
