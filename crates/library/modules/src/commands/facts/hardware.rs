//! Processors, memory, the board and what is mounted, on Linux.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::report::Report;
use crate::Fields;
use crate::outcome::fields;

/// SMBIOS's chassis types, from 1.
const FORM_FACTORS: &str = "Other,Unknown,Desktop,Low Profile Desktop,Pizza Box,Mini Tower,Tower,Portable,Laptop,Notebook,Hand Held,\
    Docking Station,All In One,Sub Notebook,Space-saving,Lunch Box,Main Server Chassis,Expansion Chassis,Sub Chassis,\
    Bus Expansion Chassis,Peripheral Chassis,RAID Chassis,Rack Mount Chassis,Sealed-case PC,Multi-system,CompactPCI,\
    AdvancedTCA,Blade,Blade Enclosure,Tablet,Convertible,Detachable,IoT Gateway,Embedded PC,Mini PC,Stick PC";
const BOARD: &str = "bios_date bios_vendor bios_version board_asset_tag board_name board_serial board_vendor board_version \
    chassis_asset_tag chassis_serial chassis_vendor chassis_version product_name product_serial product_uuid product_version";

pub(super) fn firmware<'a>(report: &Report<'a>, name: &str) -> Option<&'a str> {
    report.line(&format!("/sys/devices/virtual/dmi/id/{name}")).filter(|value| !value.is_empty())
}

pub(super) fn hardware(report: &Report<'_>) -> Value {
    if report.line("/proc/meminfo").is_none() {
        return json!({});
    }
    let mut facts = fields(processors(report));
    facts.extend(fields(memory(report)));
    facts.extend(BOARD.split(' ').map(|name| (name.to_owned(), firmware(report, name).unwrap_or("NA").into())));
    let form = firmware(report, "chassis_type")
        .and_then(|kind| FORM_FACTORS.split(',').nth(kind.parse::<usize>().ok()?.checked_sub(1)?));
    facts.extend(fields(json!({
        "form_factor": form.unwrap_or("NA"), "system_vendor": firmware(report, "sys_vendor").unwrap_or("NA"),
        "uptime_seconds": report.line("/proc/uptime").and_then(|line| line.split('.').next()?.parse::<u64>().ok()),
        "mounts": mounts(report),
    })));
    facts.into()
}

fn processors(report: &Report<'_>) -> Value {
    let (mut names, mut flags, mut count, mut socket) = (Vec::new(), None, 0, "");
    let (mut sockets, mut siblings) = (BTreeMap::new(), None);
    for (name, value) in report.lines("/proc/cpuinfo").filter_map(|line| line.split_once(':')) {
        let (name, value) = (name.trim(), value.trim());
        count += u64::from(name == "processor");
        match name {
            "processor" | "Processor" | "vendor_id" | "Vendor" | "model name" | "cpu" => names.push(value),
            "flags" => flags = Some(value.split(' ').collect::<Vec<_>>()),
            "physical id" => socket = value,
            "cpu cores" => drop(sockets.insert(socket, value.parse::<u64>().unwrap_or(1).max(1))),
            "siblings" => siblings = siblings.or(value.parse::<u64>().ok()),
            _ => {}
        }
    }
    let cores = sockets.values().next().copied().unwrap_or(1);
    let allowed = report.setting("/proc/self/status", "Cpus_allowed").unwrap_or_default();
    let usable: u32 = allowed.chars().filter_map(|digit| digit.to_digit(16)).map(u32::count_ones).sum();
    let mut facts = json!({
        "processor": names, "processor_count": if sockets.is_empty() { count } else { sockets.len() as u64 },
        "processor_cores": cores, "processor_threads_per_core": siblings.map_or(1, |siblings| ((siblings + cores / 2) / cores).max(1)),
        "processor_vcpus": count, "processor_nproc": if usable == 0 { count } else { count.min(usable.into()) },
    });
    if let Some(flags) = flags {
        facts["flags"] = flags.into();
    }
    facts
}

fn memory(report: &Report<'_>) -> Value {
    let size = |name| {
        report.setting("/proc/meminfo", name).and_then(|size| size.split(' ').next()?.parse::<i64>().ok()).unwrap_or(0)
            / 1024
    };
    let [total, free, buffers, cached, swap, swap_free, swap_cached] =
        ["MemTotal", "MemFree", "Buffers", "Cached", "SwapTotal", "SwapFree", "SwapCached"].map(size);
    let available = free + buffers + cached;
    json!({
        "memtotal_mb": total, "memfree_mb": free, "swaptotal_mb": swap, "swapfree_mb": swap_free,
        "memory_mb": {
            "nocache": {"free": available, "used": total - available},
            "real": {"free": free, "total": total, "used": total - free},
            "swap": {"cached": swap_cached, "free": swap_free, "total": swap, "used": swap - swap_free},
        },
    })
}

/// Of several at one place, the last hides the others.
fn mounts(report: &Report<'_>) -> Value {
    let rows = report.text("mounts").lines().filter_map(|line| Some((line.split(' ').nth(1)?, mount(report, line)?)));
    Fields::from_iter(rows.map(|(place, facts)| (place.to_owned(), facts))).into_values().collect()
}

fn mount(report: &Report<'_>, line: &str) -> Option<Value> {
    let plain =
        |word: &str| word.replace(r"\040", " ").replace(r"\011", "\t").replace(r"\012", "\n").replace(r"\134", r"\");
    let [device, place, kind, options, dump, pass] = line.split(' ').map(plain).collect::<Vec<_>>().try_into().ok()?;
    let shows_a_part = |row: &str| {
        let mut words = row.split(' ').skip(3);
        words.next() != Some("/") && words.next().is_some_and(|there| plain(there) == place)
    };
    let options = if report.lines("/proc/self/mountinfo").any(shows_a_part) { options + ",bind" } else { options };
    let mut facts = fields(json!({
        "device": device, "mount": place, "fstype": kind, "options": options, "dump": dump.parse::<u32>().ok(),
        "passno": pass.parse::<u32>().ok(), "uuid": report.section(&format!("uuid {device}")).map_or("N/A", str::trim),
    }));
    let space =
        report.text("space").lines().map(|line| line.splitn(7, ' ')).find(|words| words.clone().last() == Some(&place));
    let numbers: Vec<u64> = space.into_iter().flatten().take(6).filter_map(|number| number.parse().ok()).collect();
    if let [unit, size, blocks, free, inodes, free_inodes] = numbers[..] {
        facts.extend(fields(json!({
            "size_total": unit.saturating_mul(blocks), "size_available": unit.saturating_mul(free), "block_size": size,
            "block_total": blocks, "block_available": free, "block_used": blocks.saturating_sub(free),
            "inode_total": inodes, "inode_available": free_inodes, "inode_used": inodes.saturating_sub(free_inodes),
        })));
    }
    facts.sort_keys();
    (kind != "none").then(|| facts.into())
}

#[cfg(test)]
mod tests {
    use super::super::report::sample;
    use super::*;

    #[test]
    fn a_place_is_listed_once_and_a_bind_mount_says_so_ugly() {
        let rows = "@mounts\n/dev/a / ext4 rw 0 0\n/dev/a /x\\040y ext4 ro 0 0\n/dev/b /x\\040y xfs rw 0 0\n";
        let parts = "1 0 8:1 / / rw - ext4 /dev/a rw\n2 1 8:2 /part /x\\040y rw - xfs /dev/b rw";
        let found = mounts(&Report::read(&sample(rows, &[("/proc/self/mountinfo", parts)]), "@"));
        let columns = |mount: &Value| json!([mount["mount"], mount["device"], mount["options"]]);
        let found: Value = found.as_array().unwrap().iter().map(columns).collect();
        assert_eq!(found, json!([["/", "/dev/a", "rw"], ["/x y", "/dev/b", "rw,bind"]]));
    }
}
