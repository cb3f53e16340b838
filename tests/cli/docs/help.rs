use super::serving::Served;
use crate::support::Sandbox;

#[test]
fn a_command_comes_before_a_page_of_the_same_name_good() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.core("help dev status").exits(0).stdout, sandbox.core("dev status --help").stdout);
    assert_eq!(sandbox.core("help store").exits(0).stdout, sandbox.core("store --help").stdout);
    sandbox.core("help store.md").exits(0).says("# The store");
    sandbox.core("help").exits(0).says("Commands:").says("store.md").says("workspace");
    sandbox.core("help commands#core-dev-status").exits(0).says("Usage: core dev status");
}

#[test]
fn every_page_fits_a_terminal_but_for_its_code_good() {
    let sandbox = Sandbox::new();
    let topics = sandbox.core("help --json").exits(0).json()["topics"].as_array().unwrap().clone();
    assert_eq!(topics.len(), std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap().count() + 1);
    for topic in topics {
        let text = sandbox.core(&format!("help {}.md", topic["id"])).exits(0).stdout;
        assert!(text.starts_with("# ") && !text.contains("|---"), "{text}");
        let wide =
            text.lines().find(|line| line.chars().count() > 100 && !line.starts_with("    ") && !line.contains("  "));
        assert_eq!(wide, None);
    }
    let narrow =
        sandbox.on_terminal(50, "--colour never help sites-publishing#output-folders").finish().exits(0).stdout;
    assert!(narrow.lines().all(|line| line.chars().count() <= 50) && narrow.matches("## ").count() == 1, "{narrow}");
}

#[test]
fn the_manual_is_searched_and_served_from_the_binary_good() {
    let sandbox = Sandbox::new();
    sandbox.core("help search hostt keys").exits(0).says("core help ansible-connections#host-keys");
    let served = Served::start(&sandbox, "help");
    assert!(served.get("/").1.contains("href=\"workspace.html\""));
    assert_eq!(served.json("/api/search?q=vault&limit=10"), sandbox.core("help search vault --json").json());
}

#[test]
fn an_unknown_topic_suggests_the_nearest_bad() {
    let sandbox = Sandbox::new();
    sandbox.core("help workspase").exits(2).says("`workspace`");
    sandbox.core("help ansibel").exits(2).says("`ansible`");
    sandbox.core("help rate limits").exits(2).says("core help search rate limits");
    sandbox.core("help status#none").exits(2).says("has no section `none`");
}
