//! The distribution's name, version and family, by Ansible's names for them.

use serde_json::{Value, json};

use super::report::Report;

const OS_RELEASE: &str = "/etc/os-release";
/// `ID` in os-release, the name, and the family.
const KNOWN: &[(&str, &str, &str)] = &[
    ("debian", "Debian", "Debian"),
    ("raspbian", "Debian", "Debian"),
    ("ubuntu", "Ubuntu", "Debian"),
    ("linuxmint", "Linux Mint", "Debian"),
    ("kali", "Kali", "Debian"),
    ("parrot", "Parrot", "Debian"),
    ("devuan", "Devuan", "Debian"),
    ("neon", "KDE neon", "Debian"),
    ("pop", "Pop!_OS", "Debian"),
    ("rhel", "RedHat", "RedHat"),
    ("centos", "CentOS", "RedHat"),
    ("fedora", "Fedora", "RedHat"),
    ("rocky", "Rocky", "RedHat"),
    ("almalinux", "AlmaLinux", "RedHat"),
    ("cloudlinux", "CloudLinux", "RedHat"),
    ("ol", "OracleLinux", "RedHat"),
    ("amzn", "Amazon", "RedHat"),
    ("alpine", "Alpine", "Alpine"),
    ("arch", "Archlinux", "Archlinux"),
    ("gentoo", "Gentoo", "Gentoo"),
    ("opensuse-leap", "openSUSE Leap", "Suse"),
    ("opensuse-tumbleweed", "openSUSE Tumbleweed", "Suse"),
    ("opensuse-microos", "openSUSE MicroOS", "Suse"),
    ("sles", "SLES", "Suse"),
    ("sles_sap", "SLES_SAP", "Suse"),
    ("sled", "SLED", "Suse"),
];

fn declared<'a>(report: &Report<'a>, name: &str) -> Option<&'a str> {
    report.setting(if report.line(OS_RELEASE).is_some() { OS_RELEASE } else { "/usr/lib/os-release" }, name)
}

fn identifier<'a>(report: &Report<'a>) -> &'a str {
    if report.has("/etc/arch-release") { "arch" } else { declared(report, "ID").unwrap_or_default() }
}

/// The name and the family.
pub(super) fn names<'a>(report: &Report<'a>) -> (&'a str, &'a str) {
    let [system, ..] = report.uname();
    match KNOWN.iter().find(|(known, ..)| *known == identifier(report)) {
        Some((_, name, family)) => (name, family),
        None if system == "Darwin" => ("MacOSX", "Darwin"),
        None if system != "Linux" => (system, system),
        None => declared(report, "NAME").map_or(("OtherLinux", "OtherLinux"), |name| (name, name)),
    }
}

fn bracketed(text: &str) -> Option<&str> {
    Some(text.split_once('(')?.1.split_once(')')?.0)
}

pub(super) fn distribution(report: &Report<'_>) -> Value {
    let ((name, family), identifier) = (names(report), identifier(report));
    let debian = report.line("/etc/debian_version").filter(|_| name == "Debian");
    let banner = report.line("/etc/redhat-release").unwrap_or_default();
    let stated = declared(report, "VERSION_ID").or(report.section("macos").map(str::trim));
    let version = match identifier {
        "debian" => debian.filter(|fuller| stated.is_none() || fuller.contains('.')).or(stated),
        "alpine" => report.line("/etc/alpine-release").or(stated),
        "centos" => {
            let number = banner.split(' ').find(|word| word.starts_with(|first: char| first.is_ascii_digit()));
            number.map(|number| number.match_indices('.').nth(1).map_or(number, |(end, _)| &number[..end])).or(stated)
        }
        _ => stated.or(report.setting("/etc/lsb-release", "DISTRIB_RELEASE")),
    };
    let version = version.unwrap_or("NA");
    let is_stream = banner.contains("CentOS Stream");
    let release = match family {
        "Suse" => {
            Some(version.split_once('.').map_or(if name.starts_with("SLE") { "0" } else { "" }, |(_, minor)| minor))
        }
        _ if is_stream => Some("Stream"),
        _ => declared(report, "VERSION_CODENAME")
            .or(declared(report, "UBUNTU_CODENAME"))
            .or(declared(report, "VERSION").and_then(bracketed)),
    };
    let mut facts = json!({
        "distribution": name, "os_family": family, "distribution_version": version,
        "distribution_major_version": version.split('.').next(), "distribution_release": release.unwrap_or("NA"),
    });
    if let Some((_, minor)) =
        debian.or(Some(version).filter(|_| name == "Amazon")).and_then(|fuller| fuller.split_once('.'))
    {
        facts["distribution_minor_version"] = minor.into();
    }
    let (path, variety) = match (identifier, family) {
        _ if report.uname()[0] != "Linux" => return facts,
        _ if is_stream => ("/etc/centos-release", "CentOS"),
        ("ol", _) => ("/etc/oracle-release", name),
        ("amzn", _) => (OS_RELEASE, name),
        ("alpine", _) => ("/etc/alpine-release", name),
        ("arch", _) => ("/etc/arch-release", name),
        ("pop" | "neon", _) => (OS_RELEASE, "NA"),
        (_, "RedHat") => ("/etc/redhat-release", family),
        (_, "Debian") => (OS_RELEASE, family),
        (_, "Suse") => (OS_RELEASE, "SUSE"),
        _ => (OS_RELEASE, "NA"),
    };
    (facts["distribution_file_path"], facts["distribution_file_variety"]) = (path.into(), variety.into());
    if identifier != "arch" {
        facts["distribution_file_parsed"] = true.into();
    }
    if let "ol" | "rhel" = identifier {
        facts["distribution_file_search_string"] = if identifier == "ol" { "Oracle Linux" } else { "Red Hat" }.into();
    }
    facts
}

pub(super) fn lsb(report: &Report<'_>) -> Value {
    let mut facts = json!({});
    for (fact, label, variable, standard) in [
        ("codename", "Codename:", "DISTRIB_CODENAME", "VERSION_CODENAME"),
        ("description", "Description:", "DISTRIB_DESCRIPTION", "PRETTY_NAME"),
        ("id", "Distributor ID:", "DISTRIB_ID", "ID"),
        ("release", "Release:", "DISTRIB_RELEASE", "VERSION_ID"),
    ] {
        let printed = report.text("lsb").lines().find_map(|line| line.strip_prefix(label)).map(str::trim);
        let derived = || {
            let mut value = report.section("lsb").map(|_| declared(report, standard).unwrap_or("n/a"))?.to_owned();
            value.get_mut(..1).filter(|_| fact == "id").map(str::make_ascii_uppercase);
            Some(value)
        };
        if let Some(value) =
            printed.or(report.setting("/etc/lsb-release", variable)).map(str::to_owned).or_else(derived)
        {
            if fact == "release" {
                facts["major_release"] = value.split('.').next().into();
            }
            facts[fact] = value.into();
        }
    }
    json!({"lsb": facts})
}

#[cfg(test)]
mod tests {
    use super::super::report::sample;
    use super::*;

    /// Each answer is that of Ansible's setup module, run with these files as its `/etc`.
    #[test]
    fn distributions_are_named_as_ansible_names_them_good() {
        let cases: Value = serde_json::from_str(include_str!("distributions.json")).unwrap();
        for case in cases.as_array().unwrap() {
            let files: Vec<_> = case["files"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(path, text)| (path.as_str(), text.as_str().unwrap()))
                .collect();
            let present: String = files.iter().map(|(path, _)| format!("{path}\n")).collect();
            let text = sample(&format!("@present\n{present}"), &files);
            let report = Report::read(&text, "@");
            let mut facts = distribution(&report);
            facts["lsb"] = lsb(&report)["lsb"].take();
            assert_eq!(facts, case["facts"]);
        }
    }
}
