use super::listing::File;
use super::package::{Offer, one_line};

/// Arch's name for one of Go's.
pub(super) fn architecture(name: &str) -> Option<&'static str> {
    [("amd64", "x86_64"), ("arm64", "aarch64"), ("386", "i686"), ("arm", "armv7h")]
        .into_iter()
        .find(|(go, _)| *go == name)
        .map(|(_, arch)| arch)
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

pub(super) fn files(offer: &Offer<'_>) -> Vec<File> {
    let Offer { id, package, downloads, .. } = offer;
    let (version, plain) = (offer.version.replace('-', "_"), id.trim_end_matches("-bin"));
    let singles =
        [("pkgdesc", &*package.description), ("pkgver", &version), ("pkgrel", "1"), ("url", &offer.home_page)];
    let name_of = |arch| architecture(arch).unwrap_or_default();
    let mut lists = vec![(
        "arch".to_owned(),
        Vec::from_iter(downloads.iter().map(|download| name_of(download.target.arch).to_owned())),
    )];
    let common =
        [("license", package.licence.as_deref().unwrap_or("unknown")), ("provides", plain), ("conflicts", plain)];
    lists.extend(common.map(|(key, value)| (key.to_owned(), vec![value.to_owned()])));
    for download in downloads {
        let (arch, file) = (name_of(download.target.arch), download.url.rsplit('/').next().unwrap_or_default());
        // The version in the file's name keeps makepkg from taking the last release's download for this one.
        lists.push((format!("source_{arch}"), vec![format!("{version}-{file}::{}", download.url)]));
        lists.push((format!("sha256sums_{arch}"), vec![download.sha256.to_owned()]));
    }

    let mut script = offer.maintainer.map(|name| format!("# Maintainer: {}\n", one_line(name))).unwrap_or_default()
        + &format!("pkgname={}\n", quoted(id));
    let mut summary = format!("pkgbase = {id}\n");
    for (key, value) in singles {
        script += &format!("{key}={}\n", quoted(value));
        summary += &format!("\t{key} = {value}\n");
    }
    for (key, values) in lists {
        script += &format!("{key}=({})\n", Vec::from_iter(values.iter().map(|value| quoted(value))).join(" "));
        summary.extend(values.iter().map(|value| format!("\t{key} = {value}\n")));
    }
    let programs = Vec::from_iter(downloads[0].programs.iter().map(|name| quoted(name))).join(" ");
    script += &format!("\npackage() {{\n  install -Dm755 -t \"$pkgdir/usr/bin\" -- {programs}\n}}\n");
    vec![("PKGBUILD".into(), script), (".SRCINFO".into(), format!("{summary}\npkgname = {id}\n"))]
}
