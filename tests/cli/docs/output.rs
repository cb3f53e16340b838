use super::repository;
use crate::support::snapshot_tree;

const PAGES: &[(&str, &str)] =
    &[("README.md", "# Top"), ("docs/old/a.md", "# A"), ("docs/b.md", "# B"), ("docs/c.md", "# C")];

#[test]
fn only_what_an_earlier_run_wrote_is_removed_good() {
    let sandbox = repository(PAGES);
    sandbox.shell("mkdir -p dist/.git dist/mine; echo example.org > dist/CNAME; touch dist/.git/HEAD dist/mine/a.html");
    sandbox.core("docs build").exits(0);
    let before = snapshot_tree(&sandbox.path("dist"));
    sandbox.core("docs build").exits(0).says("0 written, 0 removed");
    sandbox.shell("rm -r docs/old docs/b.md");
    sandbox.core("docs build --dry-run").exits(0).says("- old/a.html");
    assert_eq!(snapshot_tree(&sandbox.path("dist")), before);
    sandbox.shell("echo edited >> dist/b.html");
    sandbox.core("docs build").exits(0).says("b.html is no longer part of the site, but has been edited");
    assert_eq!(sandbox.files_in("dist"), ".git/HEAD 404.html CNAME b.html c.html index.html mine/a.html sitemap.xml");
    assert!(!sandbox.path("dist/old").exists());
}

#[test]
fn a_file_of_someone_elses_is_not_replaced_unasked_bad() {
    let sandbox = repository(PAGES);
    sandbox.write("dist/index.html", "mine");
    sandbox.core("docs build").exits(2).says("index.html is there already, and core did not write it\n");
    assert_eq!(sandbox.files_in("dist"), "index.html");
    sandbox.core("docs build --overwrite").exits(0);
    sandbox.core("docs build").exits(0);
}

#[test]
fn a_folder_that_contains_the_sources_is_refused_bad() {
    let sandbox = repository(PAGES);
    sandbox.shell("ln -s docs alias");
    let before = snapshot_tree(&sandbox.path(""));
    for command in ["build --output", "collect --output", "sync --target hugo --output", "deploy --directory"] {
        for folder in [".", "..", "docs", "docs/old", "alias", "absent/.."] {
            sandbox.core(&format!("docs {command} {folder} --overwrite")).exits(2).says("contains the sources");
        }
    }
    assert_eq!(snapshot_tree(&sandbox.path("")), before);
}

#[test]
fn output_among_the_sources_is_not_read_again_ugly() {
    let sandbox = repository(PAGES);
    sandbox.core("docs collect --output docs/all").exits(0).says("4 pages");
    sandbox.core("docs collect --output docs/all").exits(0).says("4 pages");
}

#[test]
fn neither_the_record_nor_a_link_leads_out_of_the_folder_bad() {
    let sandbox = repository(PAGES);
    for (record, said) in [
        (r#"{"version":1,"files":{"../README.md":""}}"#, "is damaged"),
        ("<<<<<<<", "is damaged"),
        (r#"{"version":2}"#, "needs a newer core"),
        (r#"{"version":1,"files":{"up/b.md":""}}"#, "is a link to somewhere else"),
    ] {
        sandbox.write("dist/.core-docs.json", record);
        sandbox.shell("ln -sfn ../docs dist/up");
        sandbox.core("docs build").exits(2).says(said);
    }
    assert!(sandbox.path("README.md").exists() && sandbox.path("docs/b.md").exists());
}

#[test]
fn a_run_that_was_cut_short_is_taken_up_ugly() {
    let sandbox = repository(PAGES);
    sandbox.write("dist/.core-docs.json", r#"{"version":1,"files":{"index.html":"","half.html":"","never.html":""}}"#);
    sandbox.shell("echo '<htm' | tee dist/index.html > dist/half.html");
    sandbox.core("docs build").exits(0).says("1 removed");
    sandbox.has_in("dist/index.html", &["</html>"]);
}
