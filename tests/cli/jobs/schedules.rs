use serde_json::Value;

use super::{logged, once};
use crate::support::Sandbox;

fn clock(source: &str, handlers: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(".core/jobs.yaml", format!("sources: {{clock: {{type: cron, {source}}}}}\nhandlers: {{{handlers}}}"));
    sandbox
}

#[test]
#[ignore = "needs tzdata"]
fn a_time_comes_once_in_its_own_zone_good() {
    let sandbox = Sandbox::new();
    let now = sandbox.shell("TZ=Asia/Kathmandu date -d '-1 second' '+%-S %-M %-H * * *'");
    let sandbox = clock(&format!("schedule: '{now}', timezone: Asia/Kathmandu"), "a: {source: clock, run: cat}");
    sandbox.core("jobs run --dry-run").says("would run a for 20");
    let heard: Value =
        serde_json::from_str(once(&sandbox).exits(0).json()["results"][0]["output"].as_str().unwrap()).unwrap();
    assert!(heard["scheduled_at"].as_str().unwrap().ends_with("+05:45") && heard["type"] == "cron", "{heard}");
    sandbox.core("jobs run --once").exits(0).says("Nothing is due");
    assert!(sandbox.path("../home/.core/journal/local/work").is_dir());

    let sandbox = clock("schedule: '0 0 29 2 *', timezone: Asia/Kathmandu", "a: {source: clock, run: cat}");
    assert!(
        sandbox.core("jobs list --json").json()["handlers"][0]["next"].as_str().unwrap().ends_with("-02-28T18:15:00Z")
    );
}

#[test]
fn a_slow_handler_skips_times_and_holds_up_no_other_ugly() {
    let handlers =
        "slow: {source: clock, run: 'until test -e go; do sleep 0.02; done'}, quick: {source: clock, run: [true]}";
    let sandbox = clock("schedule: '* * * * * *'", handlers);
    let mut worker = sandbox.background("jobs run --json");
    assert_eq!([(); 4].map(|()| worker.next_document()["handler"].take()), ["quick"; 4]);
    sandbox.write("go", "");
    let slow = Vec::from_iter(
        std::iter::repeat_with(|| worker.next_document()).filter(|one| one["handler"] == "slow").take(2),
    );
    let (log, time) = (logged(&sandbox), |one: &Value| one["signal"]["id"].as_str().unwrap().to_owned());
    let quick = Vec::from_iter(log.as_array().unwrap().iter().filter(|one| one["handler"] == "quick").map(time));
    assert!(time(&slow[1]) >= quick[3] && quick.is_sorted_by(|one, next| one < next), "{slow:?} {quick:?}");
}
