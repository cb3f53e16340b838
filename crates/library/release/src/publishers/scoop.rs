use serde_json::{Value, json};

use super::listing::File;
use super::package::{Download, Offer};

pub(super) fn files(offer: &Offer<'_>) -> Vec<File> {
    let architecture = |Download { target, url, sha256, programs }: &Download<'_>| {
        let name = match target.arch {
            "amd64" => "64bit",
            "386" => "32bit",
            other => other,
        };
        (name, json!({"url": url, "hash": sha256, "bin": programs}))
    };
    let manifest = json!({
        "version": offer.version,
        "description": offer.package.description,
        "homepage": offer.home_page,
        "license": offer.package.licence.as_deref().unwrap_or("Unknown"),
        "architecture": Value::from_iter(offer.downloads.iter().map(architecture)),
    });
    vec![(format!("bucket/{}.json", offer.id), format!("{manifest:#}\n"))]
}
