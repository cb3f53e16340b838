use super::{commit_and_tag, host, listing};
use crate::support::Sandbox;

fn project(name: &str) -> Sandbox {
    let mut sandbox = Sandbox::with_fixture(&format!("build/{name}")).with_toolchains();
    sandbox.set("COMPOSER_ALLOW_SUPERUSER", "1").set("PIP_NO_INDEX", "1");
    sandbox
}

/// Packs it, and again in a clone at another path, with other file times and another umask.
fn packs_the_same_twice(sandbox: &Sandbox) {
    commit_and_tag(sandbox);
    sandbox.core("build --package").exits(0);
    sandbox.shell(
        "umask 077; git clone -q . '../else where'; cd '../else where'; git ls-files | xargs touch -d '2011-11-11 11:11'
         sleep 1; TZ=Asia/Tokyo \"$CORE\" build --package",
    );
    assert_eq!(sandbox.read("dist/CHECKSUMS.txt"), sandbox.read("../else where/dist/CHECKSUMS.txt"));
    sandbox.shell(&format!(
        "cd dist; sha256sum -c CHECKSUMS.txt; mkdir ../../unpacked; tar xf *_{}.tar.gz -C ../../unpacked",
        host()
    ));
}

#[test]
#[ignore = "needs go"]
fn go_is_built_for_three_systems_with_its_stamp_good() {
    let sandbox = project("go");
    sandbox.write(
        ".core/build.yaml",
        "build:\n  ldflags: [-s -w, '-X main.commit={{.ShortCommit}}', '-X main.date={{ .Date }}']\n",
    );
    commit_and_tag(&sandbox);
    let targets = format!("{},darwin/arm64,windows/amd64", host().replace('_', "/"));
    let built = sandbox.core(&format!("build --targets {targets} --package --json")).exits(0).json();
    let commit = sandbox.shell("git rev-parse --short=7 HEAD");
    assert_eq!(sandbox.shell(&format!("dist/{}/shop", host())), format!("shop v1.2.3 {commit} 2020-01-01T00:00:00Z"));
    assert_eq!(
        sandbox.shell(
            "head -c4 dist/darwin_arm64/shop | od -An -tx1; unzip -p dist/shop_windows_amd64.zip shop.exe | head -c2"
        ),
        " cf fa ed fe\nMZ"
    );
    assert_eq!(built["artefacts"].as_array().unwrap().len(), 7);
    for artefact in built["artefacts"].as_array().unwrap() {
        let facts = sandbox.shell(&format!("echo $(sha256sum < {0}) $(wc -c < {0})", artefact["path"]));
        assert_eq!(facts, format!("{} - {}", artefact["sha256"].as_str().unwrap(), artefact["size"]));
    }
}

#[test]
#[ignore = "needs go"]
fn go_needs_no_recipe_and_is_reproducible_good() {
    let sandbox = project("go");
    packs_the_same_twice(&sandbox);
    assert_eq!(sandbox.shell("../unpacked/shop"), "shop v1.2.3");
}

#[test]
#[ignore = "needs go"]
fn a_library_is_compiled_and_leaves_nothing_bad() {
    let sandbox = project("go");
    sandbox.write(".core/build.yaml", "project: {name: shop, binary: \"\"}\ntargets: []\n");
    sandbox.core("build --package").exits(0).says("leaves no file");
    sandbox.write("cart/cart.go", "package cart\n\nvar Total int = \"many\"\n");
    sandbox.core("build").exits(1).says("cart/cart.go:3");
    assert_eq!(sandbox.shell("ls -A | xargs"), ".core cart cmd go.mod");
}

#[test]
#[ignore = "needs go"]
fn one_failed_target_leaves_the_last_build_as_it_was_bad() {
    let sandbox = project("go");
    sandbox.core("build --package --version 1.0.0").exits(0);
    let before = (listing(&sandbox), sandbox.read("dist/.core-build.json"));
    sandbox.write("cmd/shop/broken_windows.go", "package main\n\nvar _ = missing\n");
    let ran = sandbox
        .core("build --package --targets darwin/arm64,windows/amd64 --json")
        .exits(1)
        .says("windows/amd64: `go build` failed");
    assert_eq!(ran.json()["failures"].as_array().unwrap().len(), 1);
    assert_eq!((listing(&sandbox), sandbox.read("dist/.core-build.json")), before);
    assert!(!sandbox.path(".core-build").exists());
}

#[test]
#[ignore = "needs cargo"]
fn rust_is_built_reproducibly_good() {
    let sandbox = project("rust");
    packs_the_same_twice(&sandbox);
    assert_eq!(sandbox.shell("../unpacked/shop"), "shop v1.2.3");
}

#[test]
#[ignore = "needs cargo"]
fn a_missing_target_is_found_before_anything_is_built_bad() {
    let sandbox = project("rust");
    sandbox
        .core(&format!("build --targets {},freebsd/386", host().replace('_', "/")))
        .exits(2)
        .says("rustup target add i686-unknown-freebsd");
    assert_eq!(sandbox.shell("ls -A | xargs"), "Cargo.toml src");
    let mut bare = Sandbox::with_fixture("build/go");
    bare.set("PATH", "[ROOT]/bin").core("build").exits(2).says("go is not installed").says("https://go.dev/dl");
}

#[test]
#[ignore = "needs npm"]
fn node_is_built_and_packed_reproducibly_good() {
    let sandbox = project("node");
    packs_the_same_twice(&sandbox);
    assert_eq!(sandbox.shell("cd ../unpacked; tar xf shop-1.2.3.tgz; node package/lib/shop.js"), "shop v1.2.3");
    let before = listing(&sandbox);
    sandbox.write("package.json", r#"{"name": "shop", "version": "1.2.3", "scripts": {"build": "exit 1"}}"#);
    sandbox.core("build").exits(1);
    assert_eq!(listing(&sandbox), before);
}

#[test]
#[ignore = "needs php and composer"]
fn php_is_packed_with_its_loader_and_without_secrets_good() {
    let sandbox = project("php");
    sandbox.write(".env", "KEY=private\n");
    packs_the_same_twice(&sandbox);
    assert_eq!(sandbox.shell("cd ../unpacked; unzip -q shop.zip; test ! -e .env; php index.php"), "shop");
    assert_eq!(sandbox.shell("git status --porcelain"), "?? dist/");
}

#[test]
#[ignore = "needs pip"]
fn python_becomes_a_wheel_that_installs_good() {
    let mut sandbox = project("python");
    sandbox.set("PIP_FIND_LINKS", std::env::var("PYTHON_WHEELS").expect("tests/run sets PYTHON_WHEELS"));
    packs_the_same_twice(&sandbox);
    assert_eq!(
        sandbox.shell(
            "python3 -m pip install -q --target ../site dist/shop-1.2.3-py3-none-any.whl; cd ../site; python3 -m shop"
        ),
        "shop"
    );
}

#[test]
#[ignore = "needs cmake"]
fn cmake_is_built_reproducibly_good() {
    let sandbox = project("cmake");
    packs_the_same_twice(&sandbox);
    assert_eq!(sandbox.shell("../unpacked/shop"), "shop ./main.cpp");
}

#[test]
#[ignore = "needs cmake"]
fn cmake_names_are_read_as_cmake_reads_them_ugly() {
    let sandbox = project("cmake");
    sandbox.write("main.c", "int cart(void);\nint main(void) { return cart(); }\n");
    sandbox.write("cart.c", "int cart(void) { return 0; }\n");
    sandbox.write(
        "CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.10)\nPROJECT ( # its name\n\ttill\n\tLANGUAGES C)\nadd_library(cart SHARED cart.c)
         set_target_properties(cart PROPERTIES SOVERSION 1)\nadd_executable(json.sort main.c)\ntarget_link_libraries(json.sort cart)\n",
    );
    sandbox.core("build --archive").exits(0);
    assert_eq!(sandbox.shell("tar xvf dist/till_*.tar.gz | xargs; ./json.sort"), "json.sort libcart.so libcart.so.1");
}

#[test]
#[ignore = "needs task"]
fn a_taskfile_is_run_and_its_program_found_good() {
    let sandbox = project("taskfile");
    sandbox.core("build --name shop --version 2.0.0").exits(0);
    assert_eq!(sandbox.shell(&format!("dist/{}/shop", host())), "shop v2.0.0");
    sandbox.core("build --name other").exits(1).says("the build made no program");
}

#[test]
fn docker_gets_its_exact_command_line_good() {
    let mut sandbox = Sandbox::new();
    sandbox.script("../bin/docker", r#"[ "$2" = version ] || echo "$* KEY=$KEY" >> [ROOT]/calls"#);
    sandbox.write("Dockerfile", "FROM scratch\n");
    sandbox.write(
        ".core/build.yaml",
        "build: {registry: registry.example, image: Acme/shop, build_args: {KEY: $DEPLOY_TOKEN}}\n",
    );
    sandbox
        .set("DEPLOY_TOKEN", "private-value")
        .core("build --version 1.0.0 --push --targets linux/amd64,linux/arm64")
        .exits(0);
    assert_eq!(
        sandbox.read("../calls"),
        "buildx build --platform linux/amd64,linux/arm64 --file Dockerfile --tag registry.example/acme/shop:latest \
         --tag registry.example/acme/shop:v1.0.0 --build-arg COMMIT --build-arg KEY --build-arg SOURCE_DATE_EPOCH \
         --build-arg VERSION --push . KEY=private-value\n"
    );
    let planned = sandbox.core("build --targets linux/arm64 --dry-run").exits(0);
    planned.says("type=docker,rewrite-timestamp=true,\"dest=dist/linux_arm64/work.tar\"");
}

#[test]
fn wails_gets_its_exact_command_line_good() {
    let sandbox = Sandbox::with_fixture("build/go");
    sandbox.script(
        "../bin/wails",
        r#"echo "$*" > [ROOT]/calls; mkdir -p build/bin; touch build/bin/shop.exe build/bin/installer.exe"#,
    );
    sandbox.write("wails.json", "{}");
    sandbox
        .core("build --name shop --version 1.0.0 --targets windows/amd64 --nsis --webview2 embed --build-tags a,b")
        .exits(0);
    let expected = "build -clean -trimpath -platform windows/amd64 -o shop.exe -ldflags -s -w -X main.version=v1.0.0 -tags a,b -nsis -webview2 embed\n";
    assert_eq!(sandbox.read("../calls"), expected);
    assert_eq!(listing(&sandbox), "dist/windows_amd64/installer.exe dist/windows_amd64/shop.exe");
}

#[test]
fn builders_are_detected_in_order_good() {
    let sandbox = Sandbox::new();
    sandbox.script("../bin/docker", "");
    sandbox.core("build").exits(2).says("there is nothing to build");
    let files = [
        "Taskfile.yml",
        "Dockerfile",
        "CMakeLists.txt",
        "Cargo.toml",
        "pyproject.toml",
        "composer.json",
        "package.json",
        "go.mod",
        "wails.json",
    ];
    let detect = |file| {
        sandbox.write(file, "{}");
        sandbox.core("build --dry-run --json").exits(0).json()["type"].as_str().unwrap().to_owned()
    };
    assert_eq!(files.map(detect), ["taskfile", "docker", "cpp", "rust", "python", "php", "node", "go", "wails"]);
}
