//! Native programs as npm packages: one for each platform, and one that depends on them all. Nothing is
//! downloaded or run on installing.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_build::{Format, Member, Target, unusable};
use core_i18n::{Diagnostic, message};
use serde_json::{Map, Value, json};

use crate::Release;

/// Node's names for the system and the processor.
pub(super) fn platform(Target { os, arch, .. }: Target) -> Option<(&'static str, &'static str)> {
    let os = ["linux", "darwin", "freebsd", "openbsd"]
        .contains(&os)
        .then_some(os)
        .or((os == "windows").then_some("win32"))?;
    let processors = [
        ("amd64", "x64"),
        ("arm64", "arm64"),
        ("386", "ia32"),
        ("arm", "arm"),
        ("riscv64", "riscv64"),
        ("s390x", "s390x"),
    ];
    Some((os, processors.into_iter().find(|(go, _)| *go == arch)?.1))
}

/// Each package's name and file, in the order to publish them.
pub(super) fn packages(
    name: &str,
    scratch: &Path,
    release: &Release<'_>,
) -> Result<Vec<(String, PathBuf)>, Diagnostic> {
    let (version, mut made) = (super::version(release), Vec::new());
    let mut pack = |name: &str, own: Value, mut members: Vec<Member>| {
        let (package, stem) = (&release.package, scratch.join(made.len().to_string()));
        let common = json!({"name": name, "version": version, "description": package.description, "license": package.licence, "homepage": release.home_page()});
        let fields = [common, own]
            .into_iter()
            .filter_map(|part| part.as_object().cloned())
            .flatten()
            .filter(|(_, value)| !value.is_null());
        std::fs::write(&stem, format!("{:#}\n", Value::from_iter(fields))).map_err(unusable(&stem))?;
        members.push(("package/package.json".into(), stem.clone()));
        made.push((name.to_owned(), stem.with_extension("tgz")));
        core_build::pack(&stem.with_extension("tgz"), Format::TarGz, members, release.stamp.time, &release.cancellation)
    };
    let (mut platforms, mut programs) = (Map::new(), Map::new());
    for (build, (os, processor)) in
        release.assets.builds.iter().filter_map(|build| Some((build, platform(build.target)?)))
    {
        let (own, members) = (
            format!("{name}-{os}-{processor}"),
            build.files.iter().map(|(name, path)| (format!("package/bin/{name}"), path.clone())),
        );
        pack(&own, json!({"os": [os], "cpu": [processor], "preferUnplugged": true}), members.collect())?;
        platforms.insert(own, json!(version));
        for program in release.package.programs(build).iter().map(|program| program.trim_end_matches(".exe")) {
            programs.insert(program.to_owned(), json!(format!("bin/{program}.js")));
        }
    }
    if platforms.is_empty() {
        return Err(Diagnostic::input(message!("target-absent", kind = "npm")));
    }
    let launcher = scratch.join("launcher");
    std::fs::write(&launcher, include_str!("launcher.js"))
        .and_then(|()| std::fs::set_permissions(&launcher, PermissionsExt::from_mode(0o755)))
        .map_err(unusable(&launcher))?;
    let mut members: Vec<_> =
        programs.keys().map(|program| (format!("package/bin/{program}.js"), launcher.clone())).collect();
    members.extend(
        Some(release.settings.recipe.root.join("README.md"))
            .filter(|file| file.is_file())
            .map(|file| ("package/README.md".to_owned(), file)),
    );
    pack(name, json!({"bin": programs, "optionalDependencies": platforms}), members)?;
    Ok(made)
}
