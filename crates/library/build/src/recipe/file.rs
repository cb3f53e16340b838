//! Every shape that `.core/build.yaml` has had.

use std::collections::BTreeMap;
use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use core_io::yaml::{Document, Either, Keys, Node};

use super::{Program, Recipe};
use crate::Target;
use crate::stamp::expand_variables;

/// The Go toolchain's, for what core does not do.
const UNSUPPORTED: [&str; 15] = [
    "apple",
    "build.cache",
    "build.formats",
    "build.linuxkit_config",
    "cache",
    "cpp",
    "docker",
    "linuxkit",
    "package",
    "php",
    "sdk",
    "sign.macos",
    "sign.windows",
    "test",
    "wails",
];

fn expanded(keys: &Keys<'_>, node: &Node, text: &str) -> String {
    expand_variables(text, |name| keys.document.warn(node, Diagnostic::input(message!("variable-unset", name = name))))
}

impl Recipe {
    /// A text with its variables filled in, unless it is empty.
    pub fn text<'a>(keys: &Keys<'a>, paths: &[&'a str]) -> Result<Option<String>, Diagnostic> {
        let text = keys.node(paths).zip(keys.read::<String>(paths)?).map(|(node, text)| expanded(keys, node, &text));
        Ok(text.filter(|text| !text.trim().is_empty()))
    }

    pub fn texts<'a>(keys: &Keys<'a>, paths: &[&'a str]) -> Result<Option<Vec<String>>, Diagnostic> {
        Ok(keys
            .node(paths)
            .zip(keys.list(paths)?)
            .map(|(node, all)| all.iter().map(|text| expanded(keys, node, text)).collect()))
    }

    /// From a mapping, or a list of `NAME=value`.
    pub fn pairs<'a>(keys: &Keys<'a>, paths: &[&'a str]) -> Result<Vec<(String, String)>, Diagnostic> {
        let Some(node) = keys.shaped::<Either<BTreeMap<String, String>, Vec<String>>>(paths) else {
            return Ok(Vec::new());
        };
        let split = |line: String| {
            line.split_once('=').map_or((String::new(), String::new()), |(name, value)| (name.into(), value.into()))
        };
        let pairs: Vec<_> = match node.entries() {
            Some(_) => keys.document.read::<BTreeMap<String, String>>(node)?.into_iter().collect(),
            None => keys.list(paths)?.into_iter().flatten().map(split).collect(),
        };
        if pairs.iter().any(|(name, _)| name.is_empty() || name.contains('=')) {
            return Err(keys.document.reject(node, message!("pair-invalid")).into());
        }
        Ok(pairs.into_iter().map(|(name, value)| (name, expanded(keys, node, &value))).collect())
    }

    fn parsed<'a, T: FromStr<Err = Diagnostic>>(keys: &Keys<'a>, paths: &[&'a str]) -> Result<Option<T>, Diagnostic> {
        let written = keys.node(paths).zip(Self::text(keys, paths)?).filter(|(_, text)| text != "auto");
        written
            .map(|(node, text)| text.parse().map_err(|error: Diagnostic| error.at(keys.document.location(node))))
            .transpose()
    }

    pub(super) fn read(&mut self, text: &TextFile) -> Result<(), Diagnostic> {
        let document = Document::parse(text)?;
        self.read_document(&document)?;
        (self.file, self.is_for_others, self.warnings) = (Some(text.path().into()), true, document.into_warnings());
        Ok(())
    }

    pub fn schema() -> serde_json::Value {
        let sample = "{builds: [{name: a}], targets: [linux/amd64, {os: linux, arch: amd64}]}";
        Document::schema_from(sample, |document| Self::default().read_document(document))
    }

    fn read_document(&mut self, document: &Document) -> Result<(), Diagnostic> {
        document.require_version(1)?;
        let keys = Keys::new(document, document.root())?;
        self.read_project(&keys)?;
        self.read_building(&keys)?;
        self.read_packaging(&keys, &["targets"])?;
        let (text, flag) = (|paths| Self::text(&keys, paths), |path| keys.read(&[path]).map(Option::unwrap_or_default));
        (self.image.dockerfile, self.image.registry, self.image.name) =
            (text(&["build.dockerfile"])?, text(&["build.registry"])?, text(&["build.image"])?);
        (self.image.tags, self.image.push, self.image.load) =
            (Self::texts(&keys, &["build.tags"])?.unwrap_or_default(), flag("build.push")?, flag("build.load")?);
        self.image.arguments = Self::pairs(&keys, &["build.build_args"])?.into_iter().collect();
        (self.signing_is_enabled, self.signing_key) =
            (flag("sign.enabled")?, text(&["sign.gpg.key"])?.or(self.signing_key.take()));
        for (path, node) in UNSUPPORTED.into_iter().filter_map(|path| Some((path, keys.any(&[path])?))) {
            document.warn(node, Diagnostic::input(message!("key-unsupported", key = path)));
        }
        keys.shaped::<u64>(&["version"]);
        keys.finish();
        Ok(())
    }

    fn read_project(&mut self, keys: &Keys<'_>) -> Result<(), Diagnostic> {
        let (text, is_flat) = (
            |paths: &[_]| Self::text(keys, paths),
            keys.shaped::<String>(&["project"]).is_some_and(|node| node.text().is_some()),
        );
        self.project = text(if is_flat { &["project"] } else { &["project.name", "name"] })?;
        self.description = text(&["project.description", "description"])?;
        let binary = ["project.binary", "binary"];
        self.binary = text(&binary)?
            .or(keys.read::<String>(&binary)?.filter(|written| written.trim().is_empty()).map(|_| String::new()));
        self.main = text(&["project.main", "build.main", "build.entry", "main"])?;
        self.kind = Self::parsed(keys, &["build.type", "project.type"])?;
        self.output = text(&["project.output", "output"])?
            .map_or(self.output.clone(), |folder| core_io::normalise(&self.root.join(folder)));
        for node in items(keys, &["builds"])?.unwrap_or_default() {
            let own = Keys::new(keys.document, node)?;
            let name = Self::text(&own, &["binary", "name"])?
                .ok_or_else(|| keys.document.reject(node, message!("build-unnamed")))?;
            self.programs.push(Program {
                name,
                main: Self::text(&own, &["main"])?.unwrap_or(".".into()),
                ldflags: Self::texts(&own, &["ldflags"])?,
            });
            own.finish();
        }
        Ok(())
    }

    fn read_building(&mut self, keys: &Keys<'_>) -> Result<(), Diagnostic> {
        let (flag, lines) = (
            |paths| keys.read(paths).map(Option::unwrap_or_default),
            |paths| keys.list(paths).map(Option::unwrap_or_default),
        );
        (self.cgo, self.obfuscate, self.nsis) =
            (flag(&["build.cgo", "cgo"])?, flag(&["build.obfuscate"])?, flag(&["build.nsis"])?);
        self.flags = Self::texts(keys, &["build.flags", "flags"])?.unwrap_or_default();
        self.ldflags = Self::texts(keys, &["build.ldflags", "ldflags"])?;
        self.tags = Self::texts(keys, &["build.build_tags"])?.unwrap_or_default();
        self.variables = Self::pairs(keys, &["build.env", "env"])?;
        (self.webview2, self.script_output) =
            (Self::text(keys, &["build.webview2"])?, Self::text(keys, &["build.output"])?);
        self.script = keys.read::<String>(&["build.script"])?.filter(|line| !line.trim().is_empty());
        self.before = [
            lines(&["hooks.pre_build"])?,
            lines(&["build.deno_build", "pre_build.deno"])?,
            lines(&["build.npm_build", "pre_build.npm"])?,
        ]
        .concat();
        self.after = lines(&["hooks.post_build"])?;
        [&mut self.before, &mut self.after].into_iter().for_each(|lines| lines.retain(|line| !line.trim().is_empty()));
        Ok(())
    }

    /// The keys that `.core/release.yaml` has too. Those that are absent change nothing.
    pub fn read_packaging<'a>(&mut self, keys: &Keys<'a>, targets: &[&'a str]) -> Result<(), Diagnostic> {
        self.format = Self::parsed(keys, &["build.archive_format", "archive.format"])?.unwrap_or(self.format);
        self.files.extend(Self::texts(keys, &["archive.files", "archive.include"])?.into_iter().flatten());
        self.archive_name = Self::text(keys, &["archive.name"])?.or(self.archive_name.take());
        self.strips_parents = keys.read(&["archive.strip_parent"])?.unwrap_or(self.strips_parents);
        self.checksums_file = Self::text(keys, &["checksum.file"])?.unwrap_or(self.checksums_file.clone());
        for (path, only) in [("checksum.algorithm", "sha256"), ("archive.format_windows", "zip")] {
            if let Some((node, _)) =
                keys.node(&[path]).zip(Self::text(keys, &[path])?).filter(|(_, text)| !text.eq_ignore_ascii_case(only))
            {
                return Err(keys.document.reject(node, message!("only-choice", key = path, only = only)).into());
            }
        }
        if let Some(nodes) = items(keys, targets)? {
            self.targets = Some(nodes.iter().map(|node| target(keys, node)).collect::<Result<_, _>>()?);
        }
        Ok(())
    }
}

fn items<'a>(keys: &Keys<'a>, paths: &[&'a str]) -> Result<Option<&'a [Node]>, Diagnostic> {
    Ok(keys
        .any(paths)
        .map(|node| node.items().ok_or_else(|| keys.document.reject(node, message!("list-expected"))))
        .transpose()?)
}

fn target(keys: &Keys<'_>, node: &Node) -> Result<Target, Diagnostic> {
    let text = match node.text() {
        Some(text) => expanded(keys, node, text),
        None => {
            let own = Keys::new(keys.document, node)?;
            let (os, arch) = (Recipe::text(&own, &["os"])?, Recipe::text(&own, &["arch"])?);
            own.any(&["profile"]).into_iter().for_each(|node| {
                keys.document.warn(node, Diagnostic::input(message!("key-unsupported", key = "profile")))
            });
            own.finish();
            format!("{}/{}", os.unwrap_or_default(), arch.unwrap_or_default())
        }
    };
    text.parse().map_err(|error: Diagnostic| error.at(keys.document.location(node)))
}
