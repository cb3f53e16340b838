//! The small facts that one file each gives.

use serde_json::{Value, json};

use super::report::Report;
use crate::Fields;
use crate::commands::words;

pub(super) fn apparmor(report: &Report<'_>) -> Value {
    json!({"apparmor": {"status": if report.has("/sys/kernel/security/apparmor") { "enabled" } else { "disabled" }}})
}

pub(super) fn chroot(report: &Report<'_>) -> Value {
    json!({"is_chroot": report.has("chroot")})
}

pub(super) fn fips(report: &Report<'_>) -> Value {
    json!({"fips": report.line("/proc/sys/crypto/fips_enabled") == Some("1")})
}

pub(super) fn load(report: &Report<'_>) -> Value {
    let numbers =
        report.line("/proc/loadavg").unwrap_or_default().split(' ').filter_map(|number| number.parse::<f64>().ok());
    let averages: Value = ["1m", "5m", "15m"].into_iter().zip(numbers).collect();
    json!({"loadavg": averages})
}

pub(super) fn selinux(report: &Report<'_>) -> Value {
    let setting = |name| report.setting("/etc/selinux/config", name).unwrap_or("unknown");
    let facts = match report.line("/sys/fs/selinux/enforce") {
        _ if !report.has("libselinux") => json!({"status": "Missing selinux Python library"}),
        None => json!({"status": "disabled"}),
        Some(enforces) => json!({
            "status": "enabled", "mode": if enforces == "1" { "enforcing" } else { "permissive" },
            "config_mode": setting("SELINUX"), "type": setting("SELINUXTYPE"),
            "policyvers": report.line("/sys/fs/selinux/policyvers").and_then(|number| number.parse::<u32>().ok()),
        }),
    };
    json!({"selinux": facts, "selinux_python_present": report.has("libselinux")})
}

pub(super) fn host_keys(report: &Report<'_>) -> Value {
    let mut facts = Fields::new();
    for name in ["dsa", "rsa", "ecdsa", "ed25519"] {
        let mut words = report.line(&format!("/etc/ssh/ssh_host_{name}_key.pub")).unwrap_or_default().split(' ');
        if let (Some(kind), Some(key)) = (words.next(), words.next()) {
            facts.insert(format!("ssh_host_key_{name}_public"), key.into());
            facts.insert(format!("ssh_host_key_{name}_public_keytype"), kind.into());
        }
    }
    facts.into()
}

pub(super) fn command_line(report: &Report<'_>) -> Value {
    let Some(line) = report.line("/proc/cmdline") else { return json!({}) };
    let (mut last, mut every) = (Fields::new(), Fields::new());
    for word in words::split(line).unwrap_or_default() {
        let (name, value) =
            word.split_once('=').map_or((word.as_str(), json!(true)), |(name, value)| (name, json!(value)));
        last.insert(name.to_owned(), value.clone());
        let all = match every.get(name).filter(|_| value.is_string()) {
            Some(Value::Array(earlier)) => earlier.iter().cloned().chain([value]).collect(),
            Some(earlier) => json!([earlier, value]),
            None => value,
        };
        every.insert(name.to_owned(), all);
    }
    json!({"cmdline": last, "proc_cmdline": every})
}

pub(super) fn dns(report: &Report<'_>) -> Value {
    let (mut facts, mut servers) = (json!({}), Vec::new());
    for line in report.lines("/etc/resolv.conf") {
        match line.split_whitespace().collect::<Vec<_>>().as_slice() {
            ["nameserver", addresses @ ..] => {
                servers.extend_from_slice(addresses);
                facts["nameservers"] = json!(servers);
            }
            ["domain", name, ..] => facts["domain"] = json!(name),
            [keyword @ ("search" | "sortlist"), names @ ..] => facts[*keyword] = json!(names),
            ["options", options @ ..] => {
                let option = |text: &&str| {
                    text.split_once(':')
                        .map_or(((*text).to_owned(), json!(true)), |(name, value)| (name.to_owned(), json!(value)))
                };
                facts["options"] = options.iter().map(option).collect();
            }
            _ => {}
        }
    }
    json!({"dns": facts})
}
