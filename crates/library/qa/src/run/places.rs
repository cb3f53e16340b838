//! Finds the lines of source that a failed check's output points at, whichever tool wrote it.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use core_lint::{Finding, Severity};
use regex_automata::meta::Regex;

use crate::Check;

const MOST: usize = 200;

/// Each has a `file` and perhaps a `line`, `column` and `words`. The first to match a line has it.
static SHAPES: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new_many(&[
        r"^\s*--> (?<file>.+?):(?<line>[0-9]+):(?<column>[0-9]+)$",
        r"^Diff in (?<file>.+?)(?::| at line )(?<line>[0-9]+):$",
        r"^thread .* panicked at (?<file>.+?):(?<line>[0-9]+):(?<column>[0-9]+):$",
        r"^(?<words>.*rror: .*) in (?<file>.+) on line (?<line>[0-9]+)$",
        r"^\s*(?:location: '|test at )(?<file>.+?):(?<line>[0-9]+):(?<column>[0-9]+)'?$",
        r"^(?<file>[^ ].*?)\((?<line>[0-9]+),(?<column>[0-9]+)\): (?<words>.*)$",
        r"^\s+(?<line>[0-9]+):(?<column>[0-9]+)\s+(?<words>(?:error|warning) .*)$",
        r"^\s*(?:vet: )?(?<file>[^ :][^:]*):(?<line>[0-9]+)(?::(?<column>[0-9]+))?(?:$|[: ]\s*(?<words>.*)$)",
        r"^(?:\[warn\] |Would reformat: )?(?<file>[^ :][^:]*\.[a-z]+)$",
    ])
    .expect("a test uses each")
});

pub(super) fn findings(check: &Check, output: &str) -> Vec<Finding> {
    let (plain, mut all, mut heading) = (plain(output), Vec::<Finding>::new(), None::<(PathBuf, usize)>);
    let lines: Vec<_> = plain.lines().collect();
    let mut captures = SHAPES.create_captures();
    for (index, text) in lines.iter().enumerate().filter(|(_, text)| text.len() < 2000) {
        SHAPES.captures(*text, &mut captures);
        let group = |name| captures.get_group_by_name(name).map(|span| &text[span.range()]);
        let number = |name| group(name).and_then(|digits: &str| digits.parse().ok()).unwrap_or(0);
        let file = match group("file") {
            Some(name) => locate(check, name, &lines[index..]),
            // ESLint names the file once, above its problems.
            None if captures.is_match() => heading.as_ref().map(|(file, _)| file.clone()),
            None => None,
        };
        let Some(file) = file else { continue };
        if number("line") == 0 {
            heading = Some((file.clone(), all.len()));
        } else if let Some((_, at)) =
            heading.as_mut().filter(|(_, at)| group("file").is_none() && *at + 1 == all.len() && all[*at].line == 0)
        {
            all.truncate(std::mem::replace(at, usize::MAX - 1));
        }
        let above = lines[..index].iter().rev().take(4).map(|line| line.trim()).find(|line| !line.is_empty());
        let nearby = match captures.pattern().map(|shape| shape.as_usize()) {
            Some(0) if above.is_none_or(|line| ["note", "help", "= "].iter().any(|aside| line.starts_with(aside))) => {
                continue;
            }
            Some(0 | 7) => above,
            Some(2) => lines.get(index + 1).copied(),
            _ => None,
        };
        let mut finding = Finding::default();
        (finding.line, finding.column, finding.severity) = (number("line"), number("column"), Severity::High);
        (finding.file, finding.rule_id) = (file.to_string_lossy().into_owned(), check.name.clone());
        finding.title =
            group("words").filter(|words| !words.is_empty()).or(nearby).unwrap_or(&check.name).trim().to_owned();
        if text.starts_with("Diff in ") {
            finding.line += lines[index + 1..].iter().take_while(|line| line.starts_with(' ')).count();
        }
        if finding.title == check.name && check.kind == Some(crate::Kind::Format) {
            finding.title = core_i18n::message!("unformatted").to_string();
        } else if finding.title.starts_with("warning") {
            finding.severity = Severity::Medium;
        }
        if !all.contains(&finding) {
            all.push(finding);
        }
        if all.len() == MOST {
            break;
        }
    }
    all
}

/// Only a file of the project's own. `later` are the lines from there on.
fn locate(check: &Check, name: &str, later: &[&str]) -> Option<PathBuf> {
    let top = core_git::checkout_around(&check.directory).unwrap_or(&check.directory);
    // `go test` gives a bare name, and the package only further down.
    let package = name
        .ends_with(".go")
        .then(|| later.iter().find_map(|line| line.strip_prefix("FAIL\t")?.split_whitespace().next()))
        .flatten();
    let tails = package
        .filter(|_| !name.contains('/'))
        .into_iter()
        .flat_map(|path| path.match_indices('/').map(|(slash, _)| &path[slash + 1..]));
    // Cargo names files from the top of the workspace.
    let above = check.directory.ancestors().take_while(|folder| folder.starts_with(top)).map(Path::to_owned);
    let is_own = |path: &PathBuf| {
        path.strip_prefix(top).is_ok_and(|below| {
            !below.iter().any(|step| ["vendor", "node_modules", ".venv"].iter().any(|foreign| step == *foreign))
        })
    };
    let folders = tails.map(|tail| check.directory.join(tail)).chain(above);
    folders
        .map(|folder| core_io::normalise(&folder.join(name.trim_start_matches("file://"))))
        .filter(is_own)
        .find(|path| path.is_file())
}

/// Without the codes that colour it.
pub(crate) fn plain(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next().unwrap_or_default();
    [first]
        .into_iter()
        .chain(
            pieces.map(|piece| piece.split_once(|end: char| end.is_ascii_alphabetic()).map_or(piece, |(_, rest)| rest)),
        )
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Action;

    #[test]
    fn each_tools_way_of_naming_a_line_is_read_good() {
        let folder = tempfile::tempdir().unwrap();
        for file in ["a.x", "a.go", "inner/a.go", "vendor/a.x"].map(|name| folder.path().join(name)) {
            std::fs::create_dir_all(file.parent().unwrap()).and_then(|()| std::fs::write(file, "")).unwrap();
        }
        let check = Check::new("name", folder.path(), Action::Lint, core_i18n::Message::verbatim(""));
        for (output, expected) in [
            ("\x1b[1;31merror\x1b[0m: bad\n --> a.x:2:5\nnote: see\n --> a.x:9:1", "a.x:2:5 error: bad"),
            ("Diff in ROOT/a.x:3:\n same\n-old\n same", "a.x:4:0 name"),
            ("thread 'one' (7) panicked at a.x:4:9:\nleft != right", "a.x:4:9 left != right"),
            ("Parse error: odd in ./a.x on line 3\nErrors parsing ./a.x", "a.x:3:0 Parse error: odd"),
            ("  location: 'ROOT/a.x:3:1'", "a.x:3:1 name"),
            ("a.x(1,7): error TS2322: no", "a.x:1:7 error TS2322: no"),
            ("ROOT/a.x\n  1:7  error  one\n  2:1  warning  two", "a.x:1:7 error  one|a.x:2:1 warning  two"),
            ("    a.go:6: got 1\nFAIL\nFAIL\texample.org/shop/inner\t0.1s", "inner/a.go:6:0 got 1"),
            ("Failed asserting it.\n\nROOT/a.x:12", "a.x:12:0 Failed asserting it."),
            ("./a.go\nabsent.go\nvendor/a.x:1: theirs\n/etc/passwd:1: no\n12:30:01 started", "a.go:0:0 name"),
        ] {
            let (root, found) = (folder.path().to_str().unwrap(), |one: &Finding| {
                format!("{}:{}:{} {}", one.file, one.line, one.column, one.title)
            });
            let all = Vec::from_iter(findings(&check, &output.replace("ROOT", root)).iter().map(found));
            assert_eq!(all.join("|").replace(&format!("{root}/"), ""), expected);
        }
    }
}
