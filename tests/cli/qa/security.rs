use crate::support::Sandbox;
use crate::support::forge::{Flavour, Forge};

#[test]
#[ignore = "needs git"]
fn unsafe_settings_secrets_and_served_files_are_found_without_showing_a_value_bad() {
    let sandbox = Sandbox::new();
    sandbox.write(".gitignore", ".env*\n*.sql\n");
    sandbox.write(".env", "\u{feff}APP_ENV=local\r\nAPP_DEBUG=true\r\nDB_PASSWORD=orchard\r\n");
    sandbox.write(".env.example", "APP_KEY=\n");
    sandbox.shell("git init -q");
    sandbox.core("qa security").exits(0);
    sandbox.write(".env.production", "# APP_DEBUG=false\nexport APP_DEBUG=\"True\"\nAPP_KEY=\nAPP_URL=http://shop\n");
    sandbox.write("public/backup.sql", "");
    sandbox.write("deploy.sh", concat!("TOKEN=ghp", "_Zr4Nq8Tb2Wm6Xc1Vd9Ks3Lf7Hj5Pg0Ya8Ue2"));
    sandbox.shell("git add -f .env");
    let ran = sandbox.core("qa security --json").exits(1).says("plain-http");
    assert_eq!(
        ran.places(),
        "committed-secret@.env:3 debug-in-production@.env.production:2 empty-key@.env.production:3 secret-004@deploy.sh:1 exposed-file@public/backup.sql:0"
    );
    assert!(!ran.stdout.contains("orchard") && !ran.stdout.contains("Zr4N"));
    assert!(!sandbox.core("qa security --severity critical").exits(1).stdout.contains("backup.sql"));
}

#[test]
fn a_site_without_security_headers_fails_bad() {
    let (site, sandbox) = (Forge::start(Flavour::Gitea), Sandbox::new());
    sandbox.core(&format!("qa security --url {}", site.address)).exits(1).says("no X-Content-Type-Options header");
    let headers = [
        ("Content-Security-Policy", "frame-ancestors 'none'"),
        ("X-Content-Type-Options", "nosniff"),
        ("Referrer-Policy", "no-referrer"),
    ];
    site.state()
        .faults
        .push_back(crate::support::forge::Fault::Status(200, headers.map(|(name, value)| (name, value.into())).into()));
    sandbox.core(&format!("qa security --url {}", site.address)).exits(0);
    sandbox.core("qa security --url nonsense").exits(1).says("did not answer");
}
