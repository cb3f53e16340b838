use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::with_rule;
use crate::support::snapshot_tree;

#[test]
fn a_fix_keeps_encoding_line_ends_and_mode_good() {
    let sandbox = with_rule("python", r"pattern: 'old\((\w+)\)', scope: code, replace: 'new($1)'");
    let wide = |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes));
    let windows = |text: &str| Vec::from_iter(text.chars().map(|character| character as u8));
    let marked = |text: &str| format!("\u{feff}{text}").into_bytes();
    for encode in [wide, windows, marked] {
        sandbox.write("a.py", encode("# é old(a)\r\nold(a), old(b)\nold(c)"));
        sandbox.shell("chmod 751 a.py");
        sandbox.core("lint --fix").exits(0).says("2 fixed");
        assert_eq!(fs::read(sandbox.path("a.py")).unwrap(), encode("# é old(a)\r\nnew(a), new(b)\nnew(c)"));
        assert_eq!(sandbox.path("a.py").metadata().unwrap().permissions().mode() & 0o777, 0o751);
    }
}

#[test]
#[ignore = "needs git"]
fn the_diff_changes_nothing_and_is_the_patch_that_fix_applies_good() {
    let sandbox = with_rule("go", "detection: ast, pattern: 'old($A, $$$REST)', replace: 'fresh($$$REST, $A)'");
    sandbox
        .write("a.go", "\u{feff}package a\n\nfunc f() {\n\told(1, 2, g(3))\n\told(1, 2) // core-lint: ignore own\n}");
    let before = snapshot_tree(&sandbox.path(""));
    sandbox.write("../patch", sandbox.core("lint --diff").exits(1).stdout);
    assert_eq!(snapshot_tree(&sandbox.path("")), before);
    sandbox.core("lint --fix").exits(0);
    assert!(sandbox.read("a.go").contains("\tfresh(2, g(3), 1)\n\told(1, 2)"));
    sandbox.shell("git apply --reverse ../patch");
}

#[test]
fn a_fix_that_would_spoil_the_file_is_refused_bad() {
    for (replacement, why) in [("'new('", "would not parse"), ("'λ'", "encoding lacks")] {
        let sandbox = with_rule("python", &format!("pattern: old, replace: {replacement}"));
        sandbox.write("a.py", b"old() # \xe9\n");
        sandbox.core("lint --fix").exits(2).says(why);
        assert_eq!(fs::read(sandbox.path("a.py")).unwrap(), b"old() # \xe9\n");
    }
}
