use serde_json::Value;

use super::{DIRECTORY, commit, project, start_forge, statuses};
use crate::support::Sandbox;
use crate::support::forge::{Flavour, TOKEN};

const DESCRIPTION: &str = r##"It's <b>"#{exit 1}" & $(exit 1) `x` \"##;

fn described(publishers: &str) -> Sandbox {
    let sandbox = project(&format!("{publishers}{DIRECTORY}"));
    let description = serde_json::json!(DESCRIPTION.replace(" & ", "\n& ").replace('$', "$$"));
    sandbox.write(
        ".core/release.yaml",
        sandbox.read(".core/release.yaml").replace("project: {", &format!("project: {{description: {description}, ")),
    );
    commit(&sandbox, &["fix: describe it"]);
    sandbox.shell("git init -q --bare --initial-branch=trunk ../listing.git");
    sandbox
}

fn digest(sandbox: &Sandbox, name: &str) -> String {
    sandbox.shell(&format!("sha256sum < ../shelf/v0.1.0/{name} | cut -c1-64"))
}

#[test]
#[ignore = "needs ruby"]
fn a_tap_gets_a_formula_that_ruby_reads_as_meant_good() {
    let sandbox = described("  - {type: homebrew, tap: ../listing.git, formula: my-shop}\n");
    sandbox.core("release --yes").exits(0);
    sandbox.write("../read.rb", "class Formula\n  def self.method_missing(name, *values)\n    name == :on_macos ? yield : name == :on_arm ? yield : values.each { |value| puts value }\n  end\n  def self.test; end\nend\nload ARGV[0]\nputs MyShop.name\n");
    let read =
        sandbox.shell("git clone -q ../listing.git ../clone -b main; ruby ../read.rb ../clone/Formula/my-shop.rb");
    let (folder, digest) = ("https://get.example/shop/v0.1.0", digest(&sandbox, "shop_darwin_arm64.tar.gz"));
    assert_eq!(
        read,
        format!("{DESCRIPTION}\n{folder}\n0.1.0\nEUPL-1.2\n{folder}/shop_darwin_arm64.tar.gz\n{digest}\nMyShop")
    );
}

#[test]
fn a_bucket_on_the_forge_is_reached_with_the_token_and_resumed_good() {
    let mut sandbox = project("  - {type: scoop, bucket: acme/bucket}\n  - type: github\n");
    let forge = start_forge(&mut sandbox, Flavour::GitHub);
    forge.state().git_root = Some(sandbox.root.clone());
    sandbox.shell("git init -q -b trunk ../seed; cd ../seed; touch other.json; git add .; git commit -qm other; git clone -q --bare . ../acme/bucket.git");
    sandbox
        .script("../bin/git", &format!("echo \"$*\" >> [ROOT]/calls; exec {} \"$@\"", sandbox.shell("command -v git")));
    sandbox.script("../acme/bucket.git/hooks/pre-receive", "exit 1");
    assert_eq!(statuses(&sandbox.core("release --yes --json").exits(1).json()), "published failed");
    sandbox.shell("rm ../acme/bucket.git/hooks/pre-receive");
    sandbox.core("release --yes").exits(0).says("scoop: 1 sent");
    sandbox.core("release --yes").exits(0).says("scoop: 0 sent, 1 there already");
    assert_eq!(sandbox.shell("git -C ../acme/bucket.git log --format=%s trunk"), "shop 0.1.0\nother");
    let manifest: Value =
        serde_json::from_str(&sandbox.shell("git -C ../acme/bucket.git show trunk:shop.json")).unwrap();
    let expected = serde_json::json!({
        "url": format!("{}/acme/shop/releases/download/v0.1.0/shop_windows_amd64.zip", forge.address),
        "hash": sandbox.shell("sha256sum < dist/shop_windows_amd64.zip | cut -c1-64"), "bin": ["shop.exe"],
    });
    assert_eq!((&manifest["architecture"]["64bit"], &manifest["version"]), (&expected, &"0.1.0".into()));
    assert!(!sandbox.read("../calls").contains(TOKEN));
}

#[test]
fn an_aur_package_installs_the_program_when_bash_runs_it_good() {
    let sandbox = described("  - {type: aur, repository: ../listing.git, maintainer: 'Test <test@example.org>'}\n");
    sandbox.core("release --yes").exits(0);
    let ran = sandbox.shell(
        r#"git clone -q ../listing.git ../clone -b master; cd ../clone; tar xf ../shelf/v0.1.0/shop_linux_arm64.tar.gz
           bash -ec '. ./PKGBUILD; pkgdir=root; package; printf "%s\n" "$pkgname $pkgver ${arch[*]}" "$pkgdesc" "$sha256sums_aarch64"; root/usr/bin/shop'"#,
    );
    let digest = digest(&sandbox, "shop_linux_arm64.tar.gz");
    assert_eq!(ran, format!("shop-bin 0.1.0 x86_64 aarch64\n{DESCRIPTION}\n{digest}\nshop v0.1.0 linux/arm64"));
    assert!(sandbox.read("../clone/.SRCINFO").contains(&format!("\tsha256sums_aarch64 = {digest}\n")));
}

#[test]
#[ignore = "needs unzip and xmllint"]
fn a_chocolatey_package_is_pushed_once_good() {
    let mut sandbox = described("  - {type: chocolatey, push: true}\n");
    let feed = start_forge(&mut sandbox, Flavour::GitHub);
    sandbox.set("CHOCOLATEY_SOURCE", &feed.address).core("release --yes").exits(2).says("set CHOCOLATEY_API_KEY");
    sandbox.set("CHOCOLATEY_API_KEY", TOKEN).core("release --yes").exits(0).says("chocolatey: 1 sent");
    sandbox.core("release --yes").exits(0).says("chocolatey: 0 sent");
    sandbox.write("../got/package.zip", &feed.state().packages["shop/0.1.0"]);
    let read = sandbox.shell(r#"cd ../got; unzip -q package.zip; xmllint --noout *.xml _rels/.rels; xmllint --xpath 'string(//*[name()="description"])' shop.nuspec"#);
    assert_eq!(read, DESCRIPTION);
    let script = sandbox
        .read("../got/tools/chocolateyinstall.ps1")
        .replace(&digest(&sandbox, "shop_windows_amd64.zip"), "[DIGEST]");
    insta::assert_snapshot!(script, @r"
    $ErrorActionPreference = 'Stop'
    $arguments = @{
      packageName = $env:ChocolateyPackageName
      unzipLocation = Split-Path -Parent $MyInvocation.MyCommand.Definition
      url64bit = 'https://get.example/shop/v0.1.0/shop_windows_amd64.zip'
      checksum64 = '[DIGEST]'
      checksumType64 = 'sha256'
    }
    Install-ChocolateyZipPackage @arguments
    ");
    feed.state().packages.insert("shop/0.1.0".into(), b"other".to_vec());
    sandbox.core("release --yes").exits(1).says("with other content");
}

#[test]
fn official_files_are_written_and_sent_nowhere_good() {
    let sandbox = described(
        "  - {type: homebrew, official: {enabled: true}}\n  - {type: aur, official: {enabled: true, output: ../aur}}\n",
    );
    sandbox.core("release --yes").exits(0);
    assert_eq!(sandbox.shell("ls dist/homebrew/Formula; ls -A ../aur | LC_ALL=C sort"), "shop.rb\n.SRCINFO\nPKGBUILD");
}

#[test]
fn neither_a_pre_release_nor_an_old_version_becomes_the_latest_ugly() {
    let sandbox = project(&format!(
        "  - {{type: scoop, bucket: ../listing.git}}\n  - {{type: docker, registry: registry.example, build_args: {{A: b}}}}\n{DIRECTORY}"
    ));
    sandbox.script("../bin/docker", r#"[ "$2" = version ] || echo "$*" > [ROOT]/calls"#);
    sandbox.shell("git init -q --bare ../listing.git; touch Dockerfile");
    let image = "--tag registry.example/acme/shop";
    for (version, status, latest) in
        [("2.0.0", "published", true), ("2.1.0-rc.1", "skipped", false), ("1.9.9", "skipped", false)]
    {
        commit(&sandbox, &["fix: more"]);
        assert_eq!(
            statuses(&sandbox.core(&format!("release --yes --json --version {version}")).exits(0).json()),
            format!("published {status} published")
        );
        let tags = if latest { format!("{image}:latest {image}") } else { image.to_owned() };
        let arguments = "--build-arg A --build-arg COMMIT --build-arg SOURCE_DATE_EPOCH --build-arg VERSION";
        assert_eq!(
            sandbox.read("../calls"),
            format!(
                "buildx build --platform linux/amd64,linux/arm64 --file Dockerfile {tags}:v{version} {arguments} --push .\n"
            )
        );
    }
    assert_eq!(sandbox.shell("git -C ../listing.git log --format=%s"), "shop 2.0.0");
}
