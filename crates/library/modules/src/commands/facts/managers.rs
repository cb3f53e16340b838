//! What installs packages, and what starts services.

use serde_json::{Value, json};

use super::distribution::names;
use super::report::Report;

pub(super) fn packages(report: &Report<'_>) -> Value {
    let (_, family) = names(report);
    let signs: &[(&str, &str)] = match family {
        "Debian" => return json!({"pkg_mgr": "apt"}),
        "RedHat" => &[
            ("/run/ostree-booted", "atomic_container"),
            ("dnf5", "dnf5"),
            ("/usr/bin/dnf", "dnf"),
            ("/usr/bin/microdnf", "dnf"),
            ("/usr/bin/yum", "yum"),
        ],
        _ => &[
            ("/usr/bin/xbps-install", "xbps"),
            ("/usr/bin/emerge", "portage"),
            ("/usr/sbin/pkg", "pkgng"),
            ("/sbin/apk", "apk"),
            ("/opt/homebrew/bin/brew", "homebrew"),
            ("/usr/local/bin/brew", "homebrew"),
            ("/bin/opkg", "opkg"),
            ("/usr/bin/pacman", "pacman"),
            ("/usr/bin/zypper", "zypper"),
            ("/usr/bin/apt-get", "apt"),
            ("dnf5", "dnf5"),
            ("/usr/bin/dnf", "dnf"),
        ],
    };
    json!({"pkg_mgr": signs.iter().find(|(sign, _)| report.has(sign)).map_or("unknown", |(_, manager)| manager)})
}

pub(super) fn services(report: &Report<'_>) -> Value {
    // `init` could be any of them, and a shell is first only in a container.
    let first = report.line("/proc/1/comm").filter(|name| *name != "init" && !name.ends_with("sh"));
    let [system, ..] = report.uname();
    let manager = match first {
        Some("procd") => "openwrt_init",
        Some("runit-init") => "runit",
        Some("svscan") => "svc",
        Some("openrc-init") => "openrc",
        Some(name) => name,
        None if system == "Darwin" => "launchd",
        None if system.ends_with("BSD") => "bsdinit",
        None if report.has("systemctl") && report.has("/run/systemd/system") => "systemd",
        None if report.has("initctl") && report.has("/etc/init") => "upstart",
        None if report.has("/sbin/openrc") => "openrc",
        None if report.has("systemctl") && report.has("systemd-init") => "systemd",
        None if report.has("/etc/init.d") => "sysvinit",
        None if report.has("/etc/dinit.d") => "dinit",
        None => "service",
    };
    json!({"service_mgr": manager})
}

pub(super) fn systemd(report: &Report<'_>) -> Value {
    let mut lines = report.text("systemd").lines();
    let version = lines.next().and_then(|line| line.split(' ').nth(1)?.parse::<u32>().ok());
    version.map_or(json!({}), |version| json!({"systemd": {"features": lines.next(), "version": version}}))
}
