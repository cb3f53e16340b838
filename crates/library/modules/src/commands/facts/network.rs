//! Interfaces and addresses, from sysfs and `ip`.

use std::net::Ipv4Addr;

use serde_json::{Value, json};

use super::report::Report;
use crate::Fields;
use crate::outcome::fields;

const NET: &str = "/sys/class/net/";
const PROMISCUOUS: u32 = 0x100;

fn after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    line.split_whitespace().skip_while(|word| *word != keyword).nth(1)
}

fn push(list: &mut Value, member: Value) {
    match list {
        Value::Array(members) => members.push(member),
        _ => *list = json!([member]),
    }
}

pub(super) fn network(report: &Report<'_>) -> Value {
    let Some(addresses) = report.section("addresses") else { return json!({}) };
    let names = report.paths().filter_map(|path| path.strip_prefix(NET)?.strip_suffix("/mtu"));
    let mut interfaces: Fields = names.map(|name| (name.to_owned(), interface(report, name))).collect();
    let (mut four, mut six) = (route(report.text("route4")), route(report.text("route6")));
    let (mut all_four, mut all_six) = (Vec::new(), Vec::new());
    for line in addresses.lines().filter_map(|line| line.split('\\').next()) {
        let words: Vec<_> = line.split_whitespace().collect();
        let [_, name, family, own, .., label] = words[..] else { continue };
        let Some(device) = interfaces.get(name) else { continue };
        let link = fields(
            json!({"macaddress": device["macaddress"].as_str().unwrap_or("00:00:00:00:00:00"), "mtu": device["mtu"], "type": device["type"]}),
        );
        let (address, prefix) = own.split_once('/').unwrap_or((own, ""));
        let (facts, default) = if family == "inet" {
            let facts = version_four(address, prefix, after(line, "brd"));
            // A label, such as `eth0:1`, counts as an interface.
            let holder = interfaces.entry(label.replace(':', "_")).or_insert(json!({}));
            let is_secondary = words.contains(&"secondary");
            if is_secondary || holder.get("ipv4").is_some() {
                push(&mut holder["ipv4_secondaries"], facts.clone());
            } else {
                holder["ipv4"] = facts.clone();
            }
            if is_secondary && label != name {
                push(&mut interfaces[name]["ipv4_secondaries"], facts.clone());
            }
            all_four.extend(Some(address).filter(|address| !address.starts_with("127.")));
            let mut facts = facts;
            facts["alias"] = label.into();
            (facts, &mut four)
        } else {
            let prefix = after(line, "peer").and_then(|peer| peer.split_once('/')).map_or(prefix, |(_, prefix)| prefix);
            let facts = json!({"address": address, "prefix": prefix, "scope": after(line, "scope")});
            push(&mut interfaces[name]["ipv6"], facts.clone());
            all_six.extend(Some(address).filter(|address| *address != "::1"));
            (facts, &mut six)
        };
        if default.get("address").is_some_and(|chosen| chosen == address) {
            default.extend(fields(facts).into_iter().chain(link));
        }
    }
    let names: Vec<_> = interfaces.keys().cloned().collect();
    interfaces.extend(fields(json!({
        "interfaces": names, "default_ipv4": four, "default_ipv6": six, "all_ipv4_addresses": all_four, "all_ipv6_addresses": all_six,
    })));
    interfaces.into()
}

fn route(text: &str) -> Fields {
    let line = text.lines().next().filter(|line| !line.starts_with("unreachable")).unwrap_or_default();
    let parts = [("address", "src"), ("gateway", "via"), ("interface", "dev")];
    parts.into_iter().filter_map(|(fact, keyword)| Some((fact.to_owned(), after(line, keyword)?.into()))).collect()
}

fn version_four(address: &str, prefix: &str, broadcast: Option<&str>) -> Value {
    let length = prefix.parse::<u32>().unwrap_or(32).min(32);
    let mask = Ipv4Addr::from(u32::MAX.checked_shl(32 - length).unwrap_or(0));
    let network = address.parse().unwrap_or(Ipv4Addr::UNSPECIFIED) & mask;
    json!({
        "address": address, "broadcast": broadcast.unwrap_or_default(), "netmask": mask.to_string(),
        "network": network.to_string(), "prefix": length.to_string(),
    })
}

fn interface(report: &Report<'_>, name: &str) -> Value {
    let line = |file: &str| report.line(&format!("{NET}{name}/{file}"));
    let target = |link: &str| {
        let path = report.text("devices").lines().find_map(|line| line.strip_prefix(&format!("{NET}{name}/{link} ")));
        json!(path.and_then(|path| path.rsplit('/').next()))
    };
    let kind = match line("type") {
        _ if line("bridge/bridge_id").is_some() => "bridge",
        _ if line("bonding/mode").is_some() => "bonding",
        Some("1") => "ether",
        Some("32") => "infiniband",
        Some("512") => "ppp",
        Some("772") => "loopback",
        Some("65534") => "tunnel",
        _ => "unknown",
    };
    let flags = line("flags").and_then(|flags| u32::from_str_radix(flags.trim_start_matches("0x"), 16).ok());
    let members = format!("{NET}{name}/brif/");
    let members: Vec<_> = report.text("links").lines().filter_map(|line| line.strip_prefix(&members)).collect();
    let mut facts = fields(json!({
        "active": line("operstate") != Some("down"), "device": name, "type": kind,
        "macaddress": line("address").filter(|address| !["", "00:00:00:00:00:00"].contains(address)),
        "mtu": line("mtu").and_then(|number| number.parse::<u32>().ok()),
        "speed": line("speed").and_then(|number| number.parse::<i64>().ok()),
        "promisc": flags.is_some_and(|flags| flags & PROMISCUOUS != 0),
        "module": target("device/driver/module"), "pciid": target("device"),
        "id": line("bridge/bridge_id"), "stp": line("bridge/stp_state").map(|state| state == "1"),
        "interfaces": (kind == "bridge").then_some(members),
        "mode": line("bonding/mode").and_then(|mode| mode.split(' ').next()),
        "slaves": (kind == "bonding").then(|| line("bonding/slaves").unwrap_or_default().split_whitespace().collect::<Vec<_>>()),
    }));
    facts.retain(|_, value| !value.is_null());
    facts.into()
}

#[cfg(test)]
mod tests {
    use super::super::report::sample;
    use super::*;

    #[test]
    fn addresses_go_to_their_interfaces_good() {
        let sections = "@addresses\n2: eth0    inet 10.1.2.3/23 metric 100 brd 10.1.3.255 scope global dynamic eth0\\  valid_lft 9sec\n\
            2: eth0    inet 10.1.2.4/23 scope global secondary eth0\\  valid_lft forever\n\
            2: eth0    inet 10.9.0.1/32 scope global eth0:1\\  valid_lft forever\n\
            2: eth0    inet6 fe80::1/64 scope link \\  valid_lft forever\n\
            @route4\n192.0.2.9 via 10.1.2.1 dev eth0 src 10.1.2.3 uid 0\n@route6\n";
        let text = sample(sections, &[("/sys/class/net/eth0/mtu", "1500"), ("/sys/class/net/eth0/type", "1")]);
        let facts = network(&Report::read(&text, "@"));
        assert_eq!(facts["interfaces"], json!(["eth0", "eth0_1"]));
        assert_eq!(facts["eth0"]["ipv4_secondaries"][0]["address"], "10.1.2.4");
        assert_eq!(facts["eth0"]["ipv6"], json!([{"address": "fe80::1", "prefix": "64", "scope": "link"}]));
        let default = ["gateway", "netmask", "broadcast", "type"].map(|name| &facts["default_ipv4"][name]);
        assert_eq!(default, ["10.1.2.1", "255.255.254.0", "10.1.3.255", "ether"]);
        assert_eq!(facts["default_ipv6"], json!({}));
    }
}
