use std::collections::VecDeque;

use super::{commit, project, start_forge, statuses};
use crate::build::Keyring;
use crate::support::Sandbox;
use crate::support::forge::{Fault, Flavour, Forge, Release};

fn on(flavour: Flavour) -> (Sandbox, Forge) {
    let mut sandbox = project(if flavour == Flavour::GitHub { "  - type: github\n" } else { "  - type: forgejo\n" });
    let forge = start_forge(&mut sandbox, flavour);
    (sandbox, forge)
}

/// One release, which had every file of dist, once and whole, before it was published.
#[track_caller]
fn assert_complete(sandbox: &Sandbox, forge: &Forge, count: usize, case: &str) {
    let releases = forge.state().releases.clone();
    assert_eq!(
        (releases.len(), releases[0].assets.len(), releases[0].published_with),
        (1, count, Some(count)),
        "{case}"
    );
    for asset in &releases[0].assets {
        assert!(
            asset.content == std::fs::read(sandbox.path("dist").join(&asset.name)).unwrap(),
            "{case}: {}",
            asset.name
        );
    }
}

fn survives_a_fault_at_each_request(flavour: Flavour) {
    let (sandbox, forge) = on(flavour);
    let release = || sandbox.core("release --yes --targets linux/amd64");
    release().exits(0);
    assert_complete(&sandbox, &forge, 2, "no fault");
    let requests = forge.state().log.len();
    assert!(requests >= 8);
    let refusal = Fault::Status(400, Vec::new());
    // The first two pass; the last ends the run at once, and the third as it tries again.
    let cases = [
        vec![Fault::Lost],
        vec![Fault::Cut],
        vec![Fault::Cut, refusal.clone(), refusal.clone()],
        vec![refusal.clone(), refusal],
    ];
    for (position, (case, faults)) in
        (0..requests).flat_map(|position| cases.iter().enumerate().map(move |case| (position, case)))
    {
        let name = format!("request {position}, case {case}");
        forge.state().releases.clear();
        forge.state().faults = VecDeque::from([vec![Fault::None; position], faults.clone()].concat());
        let ran = release();
        assert_eq!(ran.code, Some(i32::from(case > 1)), "{name}\n{ran}");
        if case > 1 {
            assert!(forge.state().releases.iter().all(|release| release.published_with.is_none()), "{name}");
            forge.state().faults.clear();
            release().exits(0);
        }
        assert_complete(&sandbox, &forge, 2, &name);
    }
}

#[test]
fn github_survives_a_fault_at_each_request_ugly() {
    survives_a_fault_at_each_request(Flavour::GitHub);
}

#[test]
fn gitea_survives_a_fault_at_each_request_ugly() {
    survives_a_fault_at_each_request(Flavour::Gitea);
}

#[test]
fn identical_assets_are_kept_missing_ones_sent_and_differing_ones_refused_bad() {
    for (flavour, hides_digests) in [(Flavour::GitHub, false), (Flavour::GitHub, true), (Flavour::Gitea, true)] {
        let (sandbox, forge) = on(flavour);
        forge.state().hides_digests = hides_digests;
        sandbox.core("release --yes").exits(0).says("5 sent, 0 there already");
        let fields = forge.state().releases[0].fields.clone();
        assert!(
            fields["body"].as_str().unwrap().contains("- open the shop") && fields["prerelease"] == false,
            "{fields}"
        );
        forge.state().releases[0].assets.remove(0);
        // Another machine, with a clone that has not seen the tag.
        sandbox.shell("git clone -q --no-tags ../origin.git ../other");
        sandbox.core("-C ../other release --yes").exits(0).says("1 sent, 4 there already");
        assert_complete(&sandbox, &forge, 5, "resumed");

        forge.state().releases[0].assets.remove(0);
        forge.state().releases[0].assets[3].content[20] ^= 1;
        sandbox.core("release --yes").exits(1).says("shop_linux_amd64.tar.gz is there already, with other content");
        assert_eq!(forge.state().releases[0].assets.len(), 4);
    }
}

#[test]
fn a_draft_is_found_again_among_many_and_holds_back_the_package_managers_good() {
    let (sandbox, forge) = on(Flavour::GitHub);
    sandbox.shell("git init -q --bare ../tap.git; echo '  - {type: homebrew, tap: ../tap.git}' >> .core/release.yaml; echo 'archive: {name: \"a {{.OS}}{{.Arch}}\"}' >> .core/release.yaml");
    commit(&sandbox, &["fix: tap"]);
    assert_eq!(statuses(&sandbox.core("release --yes --draft --json").exits(0).json()), "draft skipped");
    let other = |number| Release {
        fields: serde_json::json!({"tag_name": format!("v9.0.{number}"), "draft": true}),
        ..Release::default()
    };
    forge.state().releases.extend((0..7).map(other));
    assert_eq!(statuses(&sandbox.core("release --yes --json").exits(0).json()), "published published");
    let releases = forge.state().releases.clone();
    assert_eq!((releases.len(), releases[0].published_with), (8, Some(5)));
    assert_eq!(statuses(&sandbox.core("release --yes --draft --json").exits(0).json()), "published skipped");
}

#[test]
fn without_settings_a_pre_release_goes_to_the_forge_of_the_remote_good() {
    let (sandbox, forge) = on(Flavour::Gitea);
    sandbox.shell(&format!("rm .core/release.yaml; git remote set-url origin {0}/acme/shop.git; git config url.../origin.git.insteadOf {0}/acme/shop.git", forge.address));
    commit(&sandbox, &["fix: no settings"]);
    sandbox.core("release --yes --pre rc").exits(0);
    let fields = forge.state().releases[0].fields.clone();
    assert!(fields["tag_name"] == "v0.1.0-rc.1" && fields["prerelease"] == true, "{fields}");
}

#[test]
fn the_token_does_not_follow_an_upload_elsewhere_bad() {
    let ((sandbox, forge), stranger) = (on(Flavour::GitHub), Forge::start(Flavour::GitHub));
    forge.state().upload_address = Some(stranger.address.clone());
    sandbox.core("release --yes").exits(1).says("on another server");
    assert!(stranger.state().log.is_empty());
}

#[test]
#[ignore = "needs gpg"]
fn a_second_signature_of_the_same_checksums_is_no_difference_ugly() {
    let (sandbox, forge) = on(Flavour::GitHub);
    let _keyring = Keyring::new(&sandbox);
    sandbox.core("release --yes --sign").exits(0);
    assert_complete(&sandbox, &forge, 6, "signed");
    sandbox.shell("mv dist ../first; sleep 1");
    sandbox.core("release --yes --sign").exits(0).says("0 sent, 6 there already");
    assert_ne!(sandbox.read("dist/CHECKSUMS.txt.asc"), sandbox.read("../first/CHECKSUMS.txt.asc"));
}
