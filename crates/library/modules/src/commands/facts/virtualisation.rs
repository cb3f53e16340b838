//! Whether the host is a container, a virtual machine, or runs them. The first sign found names the type.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::hardware::firmware;
use super::report::Report;

/// A file of the firmware's, how it begins, and what that is a guest of.
const FIRMWARE: &[(&str, &str, &str)] = &[
    ("sys_vendor", "oVirt", "oVirt"),
    ("product_family", "RHV", "RHV"),
    ("product_name", "KVM", "kvm"),
    ("product_name", "Bochs", "kvm"),
    ("product_name", "AHV", "kvm"),
    ("product_name", "RHEV Hypervisor", "RHEV"),
    ("product_name", "VMware", "VMware"),
    ("product_name", "OpenStack", "openstack"),
    ("bios_vendor", "Xen", "xen"),
    ("bios_vendor", "innotek GmbH", "virtualbox"),
    ("bios_vendor", "Amazon EC2", "kvm"),
    ("bios_vendor", "DigitalOcean", "kvm"),
    ("bios_vendor", "Hetzner", "kvm"),
    ("sys_vendor", "QEMU", "kvm"),
    ("sys_vendor", "Amazon EC2", "kvm"),
    ("sys_vendor", "DigitalOcean", "kvm"),
    ("sys_vendor", "Google", "kvm"),
    ("sys_vendor", "Scaleway", "kvm"),
    ("sys_vendor", "Nutanix", "kvm"),
    ("sys_vendor", "KubeVirt", "KubeVirt"),
    ("sys_vendor", "Microsoft Corporation", "VirtualPC"),
    ("sys_vendor", "Parallels", "parallels"),
    ("sys_vendor", "OpenStack Foundation", "openstack"),
];

fn containers<'a>(report: &Report<'a>) -> Vec<&'a str> {
    let is_grouped =
        |signs: &[&str]| report.lines("/proc/1/cgroup").any(|line| signs.iter().any(|sign| line.contains(sign)));
    let stated = report
        .lines("/proc/1/environ")
        .flat_map(|line| line.split('\0'))
        .find_map(|pair| pair.strip_prefix("container="));
    let signs = [
        is_grouped(&["/docker/", "/docker-"]).then_some("docker"),
        is_grouped(&["/lxc/", "/machine.slice/machine-lxc"]).then_some("lxc"),
        is_grouped(&["/system.slice/containerd.service"]).then_some("containerd"),
        stated.map(|name| ["lxc", "podman"].into_iter().find(|known| name.starts_with(known)).unwrap_or("container")),
        (report.has("/proc/vz") && !report.has("/proc/bc")).then_some("openvz"),
        report.line("/run/systemd/container"),
        (report.has("/.dockerenv") || report.has("/.dockerinit")).then_some("docker"),
    ];
    signs.into_iter().flatten().collect()
}

pub(super) fn virtualisation(report: &Report<'_>) -> Value {
    let mut signs: Vec<_> = containers(report).into_iter().map(|name| (name, "guest")).collect();
    signs.extend((!signs.is_empty()).then_some(("container", "guest")));
    let is_control = report.lines("/proc/xen/capabilities").any(|line| line.contains("control_d"));
    signs.extend(report.has("/proc/xen").then_some(("xen", if is_control { "host" } else { "guest" })));
    let shown =
        FIRMWARE.iter().filter(|(file, start, _)| firmware(report, file).is_some_and(|value| value.starts_with(start)));
    signs.extend(shown.map(|(.., name)| (*name, "guest")));
    signs.extend(
        report
            .setting("/proc/cpuinfo", "model name")
            .filter(|model| model.contains("QEMU Virtual CPU"))
            .map(|_| ("kvm", "guest")),
    );
    let is_loaded = |module: &str| report.lines("/proc/modules").any(|line| line.split(' ').next() == Some(module));
    signs.extend(is_loaded("kvm").then_some(("kvm", "host")));
    signs.extend(is_loaded("vboxdrv").then_some(("virtualbox", "host")));
    signs.extend(is_loaded("virtio").then_some(("kvm", "guest")));
    signs.extend(report.has("/dev/kvm").then_some(("kvm", "host")));
    let (kind, role) = signs.first().copied().unwrap_or(("NA", "NA"));
    let all = |wanted| signs.iter().filter(|(_, role)| *role == wanted).map(|(name, _)| *name).collect::<BTreeSet<_>>();
    json!({
        "virtualization_type": kind, "virtualization_role": role,
        "virtualization_tech_guest": all("guest"), "virtualization_tech_host": all("host"),
    })
}
