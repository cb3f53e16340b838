use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
fn functions_are_ranked_and_held_to_the_maximum_good() {
    let sandbox = Sandbox::new();
    sandbox.write("a.go", "package a\nfunc (s *Shop) Open(a, b bool) {\n\tif a && b {\n\t\tfor {}\n\t}\n}\n");
    sandbox.write("b.py", "def plain():\n    return 'if a or b'\n");
    assert_snapshot!(sandbox.core("lint complexity"), @r"
    exit: 0
    --- stdout
    Complexity  Function   Where
             4  Shop.Open  a.go:2
             1  plain      b.py:1

    2 functions; the highest complexity is 4
    --- stderr
    ");
    sandbox.core("lint complexity --max 4").exits(0);
    assert_eq!(sandbox.core("lint complexity --max 3 --json").exits(1).json()["functions"][0]["name"], "Shop.Open");
    sandbox.core("lint complexity absent").exits(2);
}
