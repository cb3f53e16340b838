//! The kernel, the host's names, the user, the time and the environment.

use serde_json::{Value, json};

use super::report::Report;
use crate::Fields;

pub(super) fn platform(report: &Report<'_>) -> Value {
    let [system, node, release, version, machine] = report.uname();
    let is_wide =
        (machine.contains("64") || machine == "s390x") && (report.section("wide").is_some() || system != "Linux");
    let is_old_intel = matches!(machine, "i386" | "i486" | "i586" | "i686" | "i86pc");
    let fqdn = full_name(report, node);
    let mut facts = json!({
        "system": system, "kernel": release, "kernel_version": version, "machine": machine,
        "architecture": if is_old_intel { "i386" } else { machine }, "userspace_bits": if is_wide { "64" } else { "32" },
        "nodename": node, "hostname": node.split('.').next(), "fqdn": fqdn, "domain": fqdn.split_once('.').unwrap_or_default().1,
    });
    if machine == "x86_64" || is_old_intel {
        facts["userspace_architecture"] = if is_wide { "x86_64" } else { "i386" }.into();
    }
    if let Some(identifier) = report.line("/var/lib/dbus/machine-id").or(report.line("/etc/machine-id")) {
        facts["machine_id"] = identifier.into();
    }
    if let Some((_, version)) = interpreter(report) {
        facts["python_version"] = version.into();
    }
    facts
}

/// Python's `getfqdn`: of the names of the host's address, the first with a dot.
fn full_name<'a>(report: &Report<'a>, node: &'a str) -> &'a str {
    let listed = || {
        let entries = || report.lines("/etc/hosts").filter_map(|line| line.split('#').next());
        let address =
            entries().find(|line| line.split_whitespace().skip(1).any(|name| name == node))?.split_whitespace().next();
        entries().find(|line| line.split_whitespace().next() == address)
    };
    let entry = report.text("names").lines().next().or_else(listed).unwrap_or_default();
    let names = || entry.split_whitespace().skip(1);
    names().find(|name| name.contains('.')).or(names().next()).unwrap_or(node)
}

fn interpreter<'a>(report: &Report<'a>) -> Option<(&'a str, &'a str)> {
    report.text("python").trim().split_once("\nPython ")
}

pub(super) fn python(report: &Report<'_>) -> Value {
    let Some((executable, version)) = interpreter(report) else { return json!({}) };
    let mut numbers =
        version.split(|character: char| !character.is_ascii_digit()).map(|number| number.parse::<u32>().ok());
    let [major, minor, micro] = std::array::from_fn(|_| numbers.next().flatten().unwrap_or(0));
    json!({"python": {
        "executable": executable, "has_sslcontext": true, "type": "cpython", "version_info": [major, minor, micro, "final", 0],
        "version": {"major": major, "minor": minor, "micro": micro, "releaselevel": "final", "serial": 0},
    }})
}

pub(super) fn user(report: &Report<'_>) -> Value {
    let (identity, login) =
        report.text("id").trim_end_matches('\n').split_once('\n').unwrap_or((report.text("id"), ""));
    let number = |name: &str| {
        let value = identity.split_whitespace().find_map(|word| word.strip_prefix(name)?.strip_prefix('='))?;
        value.split('(').next()?.parse::<u32>().ok()
    };
    let (uid, gid) = (number("uid"), number("gid"));
    let accounts: Vec<[&str; 7]> = report
        .text("accounts")
        .lines()
        .filter_map(|line| line.split(':').collect::<Vec<_>>().try_into().ok())
        .collect();
    let account = accounts
        .iter()
        .find(|account| account[0] == login)
        .or(accounts.iter().find(|account| account[2].parse().ok() == uid));
    let [name, _, user, group, gecos, home, shell] = account.copied().unwrap_or_default();
    json!({
        "user_id": if login.is_empty() { name } else { login }, "user_uid": user.parse().ok().or(uid), "user_gid": group.parse().ok().or(gid),
        "user_gecos": gecos, "user_dir": home, "user_shell": shell,
        "real_user_id": uid, "effective_user_id": number("euid").or(uid), "real_group_id": gid, "effective_group_id": number("egid").or(gid),
    })
}

pub(super) fn date_time(report: &Report<'_>) -> Value {
    let mut lines = report.text("date").lines();
    let mut parts = lines.next().unwrap_or_default().split('|');
    let [year, month, day, hour, minute, second, epoch, weekday, weekday_number, week, zone, offset, nanoseconds] =
        std::array::from_fn(|_| parts.next().unwrap_or_default());
    // BusyBox may not know the fraction.
    let fraction = nanoseconds.get(..6).filter(|digits| digits.parse::<u32>().is_ok()).unwrap_or("000000");
    let universal = jiff::Timestamp::from_second(epoch.parse().unwrap_or(0))
        .unwrap_or_default()
        .strftime("%Y-%m-%dT%H:%M:%S")
        .to_string();
    let seasons = lines.filter_map(|line| line.split_once('|'));
    let summer = seasons.max_by_key(|(offset, _)| offset.parse::<i32>().ok()).map_or(zone, |(_, name)| name);
    let basic = format!("{year}{month}{day}T{hour}{minute}{second}");
    json!({"date_time": {
        "date": format!("{year}-{month}-{day}"), "day": day, "epoch": epoch, "epoch_int": epoch, "hour": hour,
        "iso8601": format!("{universal}Z"), "iso8601_basic": format!("{basic}{fraction}"), "iso8601_basic_short": basic,
        "iso8601_micro": format!("{universal}.{fraction}Z"), "minute": minute, "month": month, "second": second,
        "time": format!("{hour}:{minute}:{second}"), "tz": zone, "tz_dst": summer, "tz_offset": offset,
        "weekday": weekday, "weekday_number": weekday_number, "weeknumber": week, "year": year,
    }})
}

pub(super) fn environment(report: &Report<'_>) -> Value {
    let text = report.text("env");
    let pairs = text.split(if text.contains('\0') { '\0' } else { '\n' }).filter_map(|pair| pair.split_once('='));
    let mut variables: Fields = pairs.map(|(name, value)| (name.to_owned(), value.into())).collect();
    variables.sort_keys();
    json!({"env": variables})
}
