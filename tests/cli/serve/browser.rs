//! Each scenario is a function of browser.js.

use super::{Served, Team};

fn browse(team: &mut Team, flags: &str, scenario: &str) {
    let served = Served::start(team, flags);
    team.set("LINK", served.start["link"].as_str().unwrap());
    team.browse("serve", scenario, served.start["url"].as_str().unwrap());
}

#[test]
#[ignore = "needs chromium"]
fn the_dashboard_shows_the_workspace_and_follows_it_good() {
    let mut team = Team::new();
    team.write("../check", "echo rounding is off; exit 1");
    team.shell("cd api; $CORE start; $CORE qa || true");
    browse(&mut team, "", "watch");
}

#[test]
#[ignore = "needs chromium"]
fn its_buttons_pull_check_and_stop_good() {
    let mut team = Team::new();
    team.commit_elsewhere("base", "news", "fresh");
    team.core("-C api start").exits(0);
    browse(&mut team, "--allow-write", "act");
}

#[test]
#[ignore = "needs chromium"]
fn names_lines_and_output_stay_text_bad() {
    let (mut team, markup) = (Team::new(), "<img/src=x/onerror=window.ran++>");
    team.set("MARKUP", markup).write("api/feed", format!("\x1b[31m{markup}\x1b[0m\n"));
    team.write("../check", "echo \"$MARKUP\"; exit 1");
    team.shell("git -C web checkout -qb \"$MARKUP\"; cd api; $CORE start; $CORE qa || true");
    browse(&mut team, "", "stayText");
}

#[test]
#[ignore = "needs chromium"]
fn a_stranger_must_sign_in_and_the_viewer_then_works_bad() {
    browse(&mut Team::new(), "", "signIn");
}
