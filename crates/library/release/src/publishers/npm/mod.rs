//! npm is run in an empty folder, so the registry is the user's choice and never the project's.

mod wrapping;

use std::path::{Path, PathBuf};

use base64::Engine;
use core_build::{Kind, Recipe, Tool, unusable};
use core_forge::ForgeError;
use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use core_io::yaml::Keys;
use serde_json::Value;
use sha2::{Digest, Sha512};
use tempfile::TempDir;

use super::Delivery;
use crate::Release;

const TOKEN: &str = "NPM_TOKEN";

#[derive(Clone, Debug)]
pub(crate) struct Npm {
    package: Option<String>,
    access: String,
    /// The one that the project expects.
    registry: Option<String>,
}

struct Client {
    folder: TempDir,
    registry: String,
}

/// npm drops what follows a `+`.
fn version(release: &Release<'_>) -> String {
    release.next.number.to_string().split('+').next().unwrap_or_default().to_owned()
}

/// `package.json`, if the project is itself a Node package.
fn own_manifest(release: &Release<'_>) -> Result<Option<Value>, Diagnostic> {
    let recipe = &release.settings.recipe;
    let file = (recipe.builder() == Some(Kind::Node))
        .then(|| TextFile::read(&recipe.root.join("package.json")))
        .transpose()?;
    Ok(file.map(|file| serde_json::from_str(file.text()).unwrap_or_default()))
}

impl Npm {
    pub(super) fn read(keys: &Keys<'_>) -> Result<Self, Diagnostic> {
        let access = Recipe::text(keys, &["access"])?.unwrap_or("public".into());
        if let Some(node) = keys.node(&["access"]).filter(|_| access != "public" && access != "restricted") {
            return Err(keys.document.reject(node, message!("access-invalid")).into());
        }
        Ok(Self { package: Recipe::text(keys, &["package"])?, access, registry: Recipe::text(keys, &["registry"])? })
    }

    fn name(&self, release: &Release<'_>) -> Result<String, Diagnostic> {
        let own = own_manifest(release)?.and_then(|manifest| manifest["name"].as_str().map(str::to_owned));
        let name = self.package.clone().or(own).unwrap_or(release.package.name.to_lowercase());
        let is_plain = |part: &str| {
            part.starts_with(|first: char| first.is_ascii_alphanumeric())
                && part.chars().all(|character| character.is_ascii_alphanumeric() || "-_.".contains(character))
        };
        let is_valid = name
            .strip_prefix('@')
            .and_then(|scoped| scoped.split_once('/'))
            .map_or(is_plain(&name), |(scope, own)| is_plain(scope) && is_plain(own));
        if is_valid { Ok(name) } else { Err(Diagnostic::input(message!("package-invalid", name = name))) }
    }

    pub(super) fn plan(&self, release: &Release<'_>) -> Result<(String, Option<Diagnostic>), Diagnostic> {
        let (name, version) = (self.name(release)?, version(release));
        let unfit = match own_manifest(release)? {
            Some(manifest)
                if manifest["name"] == *name && manifest["version"] == *version && manifest["private"] != true =>
            {
                None
            }
            Some(_) => Some(Diagnostic::input(message!("manifest-differs", name = &name, version = &version))),
            None if release.assets.builds.iter().any(|build| build.files.is_empty()) => {
                Some(Diagnostic::input(message!("programs-absent")).with_hint(message!("hint-package")))
            }
            None if release.targets().into_iter().any(|target| wrapping::platform(target).is_some()) => None,
            None => {
                Some(Diagnostic::input(message!("target-absent", kind = "npm")).with_hint(message!("hint-targets")))
            }
        };
        let tokenless = crate::variable(TOKEN).is_none().then(|| Diagnostic::input(message!("npm-token-absent")));
        Ok((format!("{name}@{version}"), unfit.or(tokenless).or(Tool::missing("npm", "https://nodejs.org"))))
    }

    fn client(&self, release: &Release<'_>) -> Result<Client, Diagnostic> {
        let folder = tempfile::tempdir().map_err(unusable(&std::env::temp_dir()))?;
        let write =
            |name: &str, text: &str| std::fs::write(folder.path().join(name), text).map_err(unusable(folder.path()));
        write("package.json", "{}")?;
        let setting = |key: &str| {
            Tool::new(folder.path(), ["npm", "config", "get", key])
                .run(&release.cancellation)
                .map(|finished| finished.stdout.text().trim().to_owned())
        };
        let scoped =
            self.name(release)?.split_once('/').map(|(scope, _)| setting(&format!("{scope}:registry"))).transpose()?;
        let registry = scoped
            .filter(|value| value.contains("://"))
            .map_or_else(|| setting("registry"), Ok)?
            .trim_end_matches('/')
            .to_owned();
        if let Some(expected) = self.registry.as_ref().filter(|expected| expected.trim_end_matches('/') != registry) {
            let refusal =
                message!("registry-differs", expected = expected, actual = core_git::without_credentials(&registry));
            return Err(Diagnostic::input(refusal).with_hint(message!("hint-registry")));
        }
        let place = registry.split_once(':').map_or("", |(_, place)| place);
        write(
            ".npmrc",
            &format!(
                "{place}/:_authToken=${{{TOKEN}}}\nupdate-notifier=false\nfetch-retries=2\nfetch-retry-mintimeout=500\nfetch-retry-maxtimeout=2000\n"
            ),
        )?;
        Ok(Client { folder, registry })
    }

    /// Not `npm whoami`, which refuses many a token that may publish.
    pub(super) fn ask_server(&self, release: &Release<'_>) -> Result<(), Diagnostic> {
        self.client(release)?.integrity(&self.name(release)?, release).map(drop)
    }

    pub(super) fn publish(&self, release: &Release<'_>, on_file: &dyn Fn(&str)) -> Result<Delivery, Diagnostic> {
        let (client, name) = (self.client(release)?, self.name(release)?);
        let packages: Vec<(String, PathBuf)> = match own_manifest(release)? {
            Some(_) => {
                let packed = release.assets.files.iter().find(|asset| asset.name.ends_with(".tgz"));
                vec![(
                    name,
                    packed.ok_or_else(|| Diagnostic::input(message!("target-absent", kind = "npm")))?.path.clone(),
                )]
            }
            None => wrapping::packages(&name, client.folder.path(), release)?,
        };
        let (mut delivery, mut missing) = (Delivery::default(), Vec::new());
        for (name, file) in &packages {
            match client.integrity(name, release)? {
                Some(there) if there == integrity_of(file)? => delivery.note(name, false),
                Some(_) => return Err(ForgeError::Differs(format!("{name}@{}", version(release))).into()),
                None => missing.push((name, file)),
            }
        }
        let channel = if release.is_prerelease() {
            "next"
        } else if release.is_newest() {
            "latest"
        } else {
            "previous"
        };
        for (name, file) in missing {
            on_file(name);
            client
                .npm("publish")
                .with([file])
                .with(["--access", &self.access, "--tag", channel, "--ignore-scripts"])
                .run(&release.cancellation)?;
            delivery.note(name, true);
        }
        Ok(delivery)
    }
}

impl Client {
    fn npm(&self, verb: &str) -> Tool {
        Tool::new(self.folder.path(), ["npm", verb]).variables([("npm_config_registry", format!("{}/", self.registry))])
    }

    /// Of this version of the package, if the registry has it.
    fn integrity(&self, name: &str, release: &Release<'_>) -> Result<Option<String>, Diagnostic> {
        let tool = self.npm("view").with([
            &format!("{name}@{}", version(release)),
            "dist.integrity",
            "--json",
            "--prefer-online",
        ]);
        let finished = tool.attempt(&release.cancellation)?;
        match serde_json::from_slice(finished.stdout.bytes()).unwrap_or(Value::Null) {
            answer if finished.succeeded() => Ok(answer.as_str().or(answer[0].as_str()).map(str::to_owned)),
            answer if answer["error"]["code"] == "E404" => Ok(None),
            _ => Err(tool.failure(&finished)),
        }
    }
}

fn integrity_of(file: &Path) -> Result<String, Diagnostic> {
    let (mut hasher, mut source) =
        (Sha512::new(), std::io::BufReader::new(std::fs::File::open(file).map_err(unusable(file))?));
    while let piece @ [_, ..] = std::io::BufRead::fill_buf(&mut source).map_err(unusable(file))? {
        let length = piece.len();
        hasher.update(piece);
        std::io::BufRead::consume(&mut source, length);
    }
    Ok(format!("sha512-{}", base64::engine::general_purpose::STANDARD.encode(hasher.finalize())))
}
