use std::path::Path;

use core_build::{Format, digest_of, unusable};
use core_forge::{Asset, Feed};
use core_i18n::Diagnostic;

use super::listing::File;
use super::package::{Offer, one_line};
use crate::Release;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n";
const PACKAGING: &str = "http://schemas.openxmlformats.org/package/2006";

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// PowerShell takes typographic quotes for plain ones.
fn quoted(text: &str) -> String {
    format!("'{}'", "'‘’‚‛".chars().fold(text.to_owned(), |text, mark| text.replace(mark, &format!("{mark}{mark}"))))
}

pub(super) fn files(offer: &Offer<'_>) -> Vec<File> {
    let Offer { id, version, package, .. } = offer;
    let authors = one_line(offer.maintainer.unwrap_or(&package.name));
    let fields = [
        ("id", id),
        ("version", version),
        ("title", &one_line(&package.name)),
        ("authors", &authors),
        ("projectUrl", &offer.home_page),
        ("description", &package.description),
    ];
    let fields = String::from_iter(fields.map(|(name, value)| format!("    <{name}>{}</{name}>\n", escaped(value))));
    let specification = format!(
        "{DECLARATION}<package xmlns=\"http://schemas.microsoft.com/packaging/2015/06/nuspec.xsd\">\n  <metadata>\n{fields}  </metadata>\n</package>\n"
    );

    let mut script =
        "$ErrorActionPreference = 'Stop'\n$arguments = @{\n  packageName = $env:ChocolateyPackageName\n".to_owned();
    script += "  unzipLocation = Split-Path -Parent $MyInvocation.MyCommand.Definition\n";
    for download in &offer.downloads {
        let (url, bits) = if download.target.arch == "386" { ("url", "") } else { ("url64bit", "64") };
        script += &format!(
            "  {url} = {}\n  checksum{bits} = '{}'\n  checksumType{bits} = 'sha256'\n",
            quoted(&download.url),
            download.sha256
        );
    }
    vec![
        (format!("{id}.nuspec"), specification),
        ("tools/chocolateyinstall.ps1".into(), script + "}\nInstall-ChocolateyZipPackage @arguments\n"),
    ]
}

/// What `choco pack` makes of the files in `folder`: a zip by the Open Packaging Conventions.
pub(super) fn pack(
    offer: &Offer<'_>,
    files: &[File],
    folder: &Path,
    release: &Release<'_>,
) -> Result<Asset, Diagnostic> {
    let kinds = [
        ("rels", "application/vnd.openxmlformats-package.relationships+xml"),
        ("nuspec", "application/octet"),
        ("ps1", "application/octet"),
    ];
    let kinds = String::from_iter(
        kinds.map(|(ending, kind)| format!("<Default Extension=\"{ending}\" ContentType=\"{kind}\"/>")),
    );
    let relation = format!(
        "<Relationship Type=\"http://schemas.microsoft.com/packaging/2010/07/manifest\" Target=\"/{}.nuspec\" Id=\"R1\"/>",
        offer.id
    );
    let parts = [
        ("[Content_Types].xml", format!("{DECLARATION}<Types xmlns=\"{PACKAGING}/content-types\">{kinds}</Types>\n")),
        (
            "_rels/.rels",
            format!("{DECLARATION}<Relationships xmlns=\"{PACKAGING}/relationships\">{relation}</Relationships>\n"),
        ),
    ];
    let scratch = tempfile::tempdir_in(folder).map_err(unusable(folder))?;
    let mut members: Vec<_> = files.iter().map(|(name, _)| (name.clone(), folder.join(name))).collect();
    for (name, content) in parts {
        let file = scratch.path().join(members.len().to_string());
        std::fs::write(&file, content).map_err(unusable(&file))?;
        members.push((name.to_owned(), file));
    }
    let (partial, file) =
        (scratch.path().join("package"), folder.join(format!("{}.{}.nupkg", offer.id, offer.version)));
    core_build::pack(&partial, Format::Zip, members, release.stamp.time, &release.cancellation)?;
    std::fs::rename(partial, &file).map_err(unusable(&file))?;
    digest_of(&file, &release.cancellation).map(|(digest, size)| Asset::new(file, digest, size))
}

pub(super) fn feed(release: &Release<'_>) -> Result<Feed, Diagnostic> {
    Feed::new(crate::variable, &release.cancellation)
}
