//! Which collectors `gather_subset` asks for.

use core_i18n::{Message, message};
use serde_json::Value;

use super::report::Report;
use super::{distribution, hardware, managers, network, platform, system, virtualisation};
use crate::arguments::invalid;

pub(super) struct Collector {
    /// Its own, then those of the facts that stand for it.
    names: &'static str,
    is_minimal: bool,
    needs: &'static [&'static str],
    pub(super) read: fn(&Report<'_>) -> Value,
}

const fn minimal(names: &'static str, read: fn(&Report<'_>) -> Value) -> Collector {
    Collector { names, is_minimal: true, needs: &[], read }
}

const fn further(names: &'static str, read: fn(&Report<'_>) -> Value) -> Collector {
    Collector { names, is_minimal: false, needs: &[], read }
}

static COLLECTORS: &[Collector] = &[
    minimal("platform system kernel kernel_version machine python_version architecture machine_id", platform::platform),
    minimal(
        "distribution distribution_version distribution_release distribution_major_version os_family",
        distribution::distribution,
    ),
    minimal("lsb", distribution::lsb),
    minimal(
        "user user_id user_uid user_gid user_gecos user_dir user_shell real_user_id effective_user_id effective_group_ids",
        platform::user,
    ),
    minimal("date_time", platform::date_time),
    minimal("env", platform::environment),
    minimal("python", platform::python),
    minimal("local", super::local::local),
    minimal("apparmor", system::apparmor),
    minimal("cmdline", system::command_line),
    minimal("dns", system::dns),
    minimal("fips", system::fips),
    minimal("selinux", system::selinux),
    minimal(
        "ssh_pub_keys ssh_host_pub_keys ssh_host_key_dsa_public ssh_host_key_rsa_public ssh_host_key_ecdsa_public ssh_host_key_ed25519_public",
        system::host_keys,
    ),
    Collector { needs: &["distribution"], ..minimal("pkg_mgr", managers::packages) },
    Collector { needs: &["platform", "distribution"], ..minimal("service_mgr", managers::services) },
    Collector {
        needs: &["platform"],
        ..further("hardware processor processor_cores processor_count mounts devices", hardware::hardware)
    },
    Collector {
        needs: &["platform", "distribution"],
        ..further(
            "network interfaces default_ipv4 default_ipv6 all_ipv4_addresses all_ipv6_addresses",
            network::network,
        )
    },
    further(
        "virtual virtualization_type virtualization_role virtualization_tech_guest virtualization_tech_host",
        virtualisation::virtualisation,
    ),
    further("chroot is_chroot", system::chroot),
    further("loadavg", system::load),
    further("systemd", managers::systemd),
];

/// Ansible has these and we do not, so they can be left out but not asked for.
const MISSING: &[&str] = &[
    "caps",
    "system_capabilities",
    "system_capabilities_enforced",
    "devices",
    "facter",
    "ohai",
    "fibre_channel_wwn",
    "iscsi",
    "nvme",
];

impl Collector {
    fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split(' ')
    }

    pub(super) fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }
}

pub(super) fn choose(subsets: &[&str]) -> Result<Vec<&'static Collector>, Message> {
    for subset in subsets.iter().filter(|subset| !subset.starts_with('!') && !["all", "min"].contains(subset)) {
        if MISSING.contains(subset) {
            return Err(message!("facts-not-gathered", subset = *subset));
        }
        if !COLLECTORS.iter().flat_map(Collector::names).any(|name| name == *subset) {
            return Err(invalid("gather_subset", subset));
        }
    }
    let is_barred = |name: &str| subsets.iter().any(|subset| subset.strip_prefix('!') == Some(name));
    let is_chosen = |collector: &Collector| {
        collector.names().any(|name| {
            let is_in_minimum = collector.is_minimal && name == collector.name();
            let is_left_out =
                is_barred(name) || is_barred(collector.name()) || is_barred(if is_in_minimum { "min" } else { "all" });
            subsets.contains(&name) || (is_in_minimum || subsets.contains(&"all")) && !is_left_out
        })
    };
    let is_needed = |name| COLLECTORS.iter().any(|other| other.needs.contains(&name) && is_chosen(other));
    Ok(COLLECTORS.iter().filter(|collector| is_chosen(collector) || is_needed(collector.name())).collect())
}
