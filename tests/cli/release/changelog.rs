use super::{commit, repository};
use crate::support::Sandbox;

fn changelog(sandbox: &Sandbox, flags: &str) -> String {
    let text = sandbox.core(&format!("release changelog {flags}")).exits(0).stdout;
    Vec::from_iter(
        text.lines()
            .filter(|line| !line.is_empty())
            .map(|line| line.rsplit_once(" (").map_or(line, |(start, _)| start)),
    )
    .join("\n")
}

#[test]
fn changes_are_grouped_with_breaks_first_good() {
    let messages = [
        "perf: cache",
        "fix: <b> tags",
        "docs: tidy",
        "wip",
        "feat(api): add paging",
        "build: drop 32 bits\n\nBREAKING CHANGE: use arm64",
    ];
    insta::assert_snapshot!(repository(&messages).core("release changelog").exits(0).stdout, @r"
    ## v0.1.0

    ### BREAKING CHANGES

    - drop 32 bits (f404d59)
      - use arm64

    ### Features

    - **api**: add paging (256c8d1)

    ### Bug Fixes

    - \<b> tags (f1577c1)

    ### Performance Improvements

    - cache (5aefa88)
    ");
}

#[test]
fn the_settings_choose_what_is_listed_good() {
    let sandbox = repository(&["fix: typo in a", "fix: crash", "docs: guide", "chore: bump", "deps: newer"]);
    sandbox.write(".core/release.yaml", "changelog: {exclude: [chore, '^fix: typo']}");
    assert_eq!(
        changelog(&sandbox, ""),
        "## v0.0.1\n### Bug Fixes\n- crash\n### Documentation\n- guide\n### Other Changes\n- newer"
    );
    sandbox.write(".core/release.yaml", "changelog: {include: [perf]}");
    assert_eq!(changelog(&sandbox, ""), "## v0.0.1\nNo notable changes.");
    sandbox.write(".core/release.yaml", "changelog: {exclude: ['(']}");
    sandbox.core("release changelog").exits(2).says("release.yaml:1:22: `(` is not a regular expression");
}

#[test]
fn an_old_branch_merged_late_belongs_to_the_later_release_ugly() {
    let sandbox = repository(&["fix: first"]);
    sandbox.shell(
        "git tag v1.0.0; git switch -qc old; GIT_COMMITTER_DATE=2001-01-01T00:00Z git commit -q --allow-empty -m 'fix: old'
         git switch -q main; git commit -q --allow-empty -m 'fix: second'; git tag v1.0.1
         git merge -q --no-ff old -m 'feat: a merge'; git tag v1.0.2; git commit -q --allow-empty -m 'fix: new'",
    );
    let whole = changelog(&sandbox, "--all").replace("\n### Bug Fixes\n-", "");
    assert_eq!(whole, "## v1.0.3 new\n## v1.0.2 old\n## v1.0.1 second\n## v1.0.0 first");
    assert_eq!(
        changelog(&sandbox, "--from v1.0.0 --to v1.0.2"),
        "## v1.0.2\n### Bug Fixes\n- old\n## v1.0.1\n### Bug Fixes\n- second"
    );
    assert_eq!(changelog(&sandbox, "--to v1.0.1"), "## v1.0.1\n### Bug Fixes\n- second");
    sandbox.core("release changelog --from v1.0.2 --to v1.0.0").exits(2).says("`v1.0.2` comes after `v1.0.0`");
}

#[test]
fn writing_keeps_what_is_there_and_adds_each_version_once_good() {
    let sandbox = repository(&["chore: start"]);
    sandbox.shell("git tag v1.0.0");
    commit(&sandbox, &["chore: more"]);
    let (head, tail) = (
        "\u{feff}# History\r\n\r\n```\r\n## 0.1.0\r\n```\r\n\r\n## [Unreleased]\r\n\r\n- soon\r\n\r\n",
        "## [1.0.0] - 2020-01-01\r\n\r\nBy hand.",
    );
    sandbox.write("CHANGELOG.md", format!("{head}{tail}"));
    sandbox.core("release changelog --all --write").exits(0).says("Added v1.0.1 to CHANGELOG.md");
    sandbox.core("release changelog --write").exits(0).says("has that version already");
    assert_eq!(sandbox.read("CHANGELOG.md"), format!("{head}## v1.0.1\r\n\r\nNo notable changes.\r\n\r\n{tail}"));

    sandbox.shell("rm CHANGELOG.md; \"$CORE\" release changelog --all --write");
    assert_eq!(
        sandbox.read("CHANGELOG.md"),
        "# Changelog\n\n## v1.0.1\n\nNo notable changes.\n\n## v1.0.0\n\nNo notable changes.\n"
    );
}
