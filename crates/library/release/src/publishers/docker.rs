use core_build::{Image, Recipe};
use core_i18n::Diagnostic;
use core_io::yaml::Keys;

use super::Delivery;
use crate::Release;

#[derive(Clone, Debug)]
pub(crate) struct Docker {
    image: Image,
    platforms: Vec<String>,
}

impl Docker {
    pub(super) fn read(keys: &Keys<'_>) -> Result<Self, Diagnostic> {
        let (mut image, text) = (Image::default(), |key| Recipe::text(keys, &[key]));
        (image.registry, image.name, image.dockerfile) = (text("registry")?, text("image")?, text("dockerfile")?);
        (image.tags, image.push) = (Recipe::texts(keys, &["tags"])?.unwrap_or_default(), true);
        image.arguments = Recipe::pairs(keys, &["build_args"])?.into_iter().collect();
        let platforms = Recipe::texts(keys, &["platforms"])?.filter(|platforms| !platforms.is_empty());
        Ok(Self { image, platforms: platforms.unwrap_or(vec!["linux/amd64".into(), "linux/arm64".into()]) })
    }

    /// What the publisher leaves open comes from `build.yaml`, and then from the repository.
    fn image(&self, release: &Release<'_>) -> Result<Image, Diagnostic> {
        let (mut image, built) = (self.image.clone(), release.settings.recipe.image.clone());
        image.registry = image.registry.or(built.registry).or(Some("ghcr.io".into()));
        image.dockerfile = image.dockerfile.or(built.dockerfile);
        image.arguments = built.arguments.into_iter().chain(image.arguments).collect();
        image.name = Some(
            image
                .name
                .or(built.name)
                .map_or_else(|| release.repository().map(|(owner, name)| format!("{owner}/{name}")), Ok)?,
        );
        if release.is_prerelease() || !release.is_newest() {
            image.tags.retain(|tag| tag != "latest");
            image.tags.extend(image.tags.is_empty().then(|| "{{.Version}}".to_owned()));
        }
        Ok(image)
    }

    pub(super) fn plan(&self, release: &Release<'_>) -> Result<(String, Option<Diagnostic>), Diagnostic> {
        let (root, image) = (&release.settings.recipe.root, self.image(release)?);
        let file = image.file(root);
        let absent = (!root.join(file).is_file())
            .then(|| Diagnostic::input(core_i18n::message!("dockerfile-absent", file = file)));
        Ok((
            image.references(&release.package.name, &release.stamp)?.join(", "),
            absent.or_else(|| Image::obstacle(root, &release.cancellation)),
        ))
    }

    pub(super) fn publish(&self, release: &Release<'_>) -> Result<Delivery, Diagnostic> {
        let (image, name) = (self.image(release)?, &release.package.name);
        image
            .tool(&release.settings.recipe.root, name, &release.stamp, &self.platforms)?
            .with(["--push", "."])
            .run(&release.cancellation)?;
        Ok(Delivery { sent: image.references(name, &release.stamp)?, ..Delivery::default() })
    }
}
