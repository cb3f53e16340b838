use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};

use super::{commit, project, repository};
use crate::build::host;
use crate::support::{Sandbox, wait_until};

/// A registry with no uplink, which only a signed-in user may publish to.
struct Verdaccio(Child);

impl Verdaccio {
    fn start(sandbox: &mut Sandbox) -> Self {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let settings = "storage: storage\nauth: {htpasswd: {file: users}}\nuplinks: {}\npackages: {'**': {access: $all, publish: $authenticated}}\n";
        sandbox.write("../registry/config.yaml", settings);
        let mut command =
            sandbox.program("verdaccio", ["--config", "../registry/config.yaml", "--listen", &address.to_string()]);
        let server = Self(command.stdout(Stdio::null()).spawn().unwrap());
        wait_until("verdaccio listens", || TcpStream::connect(address).is_ok());
        let token = sandbox.shell(&format!(
            r#"node -e 'fetch("http://{address}/-/user/org.couchdb.user:test", {{method: "PUT", headers: {{"content-type": "application/json"}},
               body: JSON.stringify({{name: "test", password: "for-a-test"}})}}).then(reply => reply.json()).then(body => console.log(body.token))'"#
        ));
        sandbox
            .set("NPM_CONFIG_REGISTRY", format!("http://{address}/"))
            .set("NPM_TOKEN", token)
            .set("npm_config_update_notifier", "false");
        server
    }
}

impl Drop for Verdaccio {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

#[test]
#[ignore = "needs npm and verdaccio"]
fn a_native_program_is_published_installed_and_run_good() {
    let mut sandbox = project("  - {type: npm, package: '@acme/shop'}\n");
    let _registry = Verdaccio::start(&mut sandbox);
    let target = host().replace('_', "/");
    let release = format!("release --yes --targets {target},windows/amd64");
    let refused = sandbox
        .ran(sandbox.command(&release).env("NPM_TOKEN", "wrong-token").output().unwrap())
        .exits(1)
        .says("npm publish");
    assert!(!refused.to_string().contains("wrong-token"));
    sandbox.core(&release).exits(0).says("npm: 3 sent");
    let ran = sandbox.shell("npm install --silent --no-audit --prefix ../user @acme/shop; ls ../user/node_modules/@acme | wc -l; ../user/node_modules/.bin/shop a b || echo $?");
    assert_eq!(ran, format!("2\nshop v0.1.0 {target}\n2"));
    sandbox.core(&release).exits(0).says("npm: 0 sent, 3 there already");
    sandbox
        .core(&format!("release --yes --targets {target}"))
        .exits(1)
        .says("@acme/shop@0.1.0 is there already, with other content");
}

#[test]
#[ignore = "needs npm and verdaccio"]
fn a_node_package_is_published_as_it_is_and_only_to_the_users_registry_bad() {
    let mut sandbox = repository(&[]);
    let _registry = Verdaccio::start(&mut sandbox);
    sandbox.lay_over("build/node");
    sandbox.write(".core/release.yaml", "publishers: [{type: npm, registry: 'https://registry.example'}]");
    commit(&sandbox, &["feat: open"]);
    sandbox.core("release --yes").exits(2).says("package.json must have the name shop and the version 0.1.0");
    sandbox.core("release --yes --version 1.2.3").exits(2).says("a project cannot choose where your token goes");
    sandbox.write(".core/release.yaml", "publishers: [{type: npm}]");
    commit(&sandbox, &["fix: registry"]);
    sandbox.core("release --yes --version 1.2.3").exits(0);
    assert_eq!(
        sandbox.shell("npm install --silent --no-audit --prefix ../user shop; ../user/node_modules/.bin/shop"),
        "shop v1.2.3"
    );
}
