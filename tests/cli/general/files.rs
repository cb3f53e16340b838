//! Every file that users write, as they may save it. See fixtures/files.

use serde_json::Value;

use crate::support::{Ran, Sandbox};

pub(super) struct Reader {
    pub(super) file: &'static str,
    pub(super) kind: &'static str,
    line: &'static str,
    pub(super) clean: String,
}

pub(super) fn readers() -> (Sandbox, Vec<Reader>) {
    let sandbox = Sandbox::with_fixture("files");
    // Otherwise a release would stop at the changed file.
    sandbox.shell(
        "git init -q; git add .; git commit -qm 'feat: all'; git ls-files | git update-index --assume-unchanged --stdin
         mkdir Größe ../bin; echo oldest > Größe/notes.txt; git add Größe; git commit -qm more; ln -s $CORE ../bin/core",
    );
    let reader = |row: &'static str| {
        let [file, kind, line] = Vec::from_iter(row.splitn(3, '|').map(str::trim))[..] else { panic!("{row}") };
        Reader { file, kind, line, clean: sandbox.read(file) }
    };
    let readers = include_str!("../../../fixtures/files/readers.txt").lines().map(reader).collect();
    (sandbox, readers)
}

impl Reader {
    /// With `content` in the file, and 512 MB of memory.
    pub(super) fn run(&self, sandbox: &Sandbox, content: impl AsRef<[u8]>) -> Ran {
        sandbox.write(self.file, content);
        let mut ran =
            sandbox.ran(sandbox.program("sh", ["-c", &format!("ulimit -d 524288; {}", self.line)]).output().unwrap());
        sandbox.write(self.file, &self.clean);
        ran.stdout = ran.stdout.split_inclusive('\n').filter(|line| !line.contains("duration_ms")).collect();
        let has_crashed =
            ["panicked", "memory allocation", "overflowed"].iter().any(|sign| ran.to_string().contains(sign));
        assert!(!has_crashed && ran.code.is_some_and(|code| code <= 4), "{}\n{ran}", self.file);
        ran
    }

    fn is_yaml(&self) -> bool {
        self.file.ends_with(".yaml") || self.file.ends_with(".lock")
    }
}

fn result(ran: &Ran) -> (Option<i32>, String) {
    (ran.code, ran.stdout.clone())
}

#[test]
#[ignore = "needs git"]
fn encodings_line_ends_and_trailing_spaces_change_nothing_ugly() {
    let (sandbox, readers) = readers();
    for reader in readers {
        let (text, clean) = (&reader.clean, reader.run(&sandbox, &reader.clean));
        assert_ne!(result(&reader.run(&sandbox, "")), result(&clean), "{} is not read", reader.file);
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let saved: [(_, Vec<u8>); 7] = [
            ("a mark", format!("\u{feff}{text}").into()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("Windows-1252", text.chars().map(|letter| letter as u8).collect()),
            ("trailing spaces", text.replace('\n', " \n").into()),
            ("no last line end", text.trim_end().into()),
        ];
        for (name, bytes) in saved {
            let ran = reader.run(&sandbox, bytes);
            assert_eq!(result(&ran), result(&clean), "{} with {name}\n{ran}", reader.file);
        }
    }
}

#[test]
#[ignore = "needs git"]
fn tabs_and_capitals_give_the_same_or_are_named_ugly() {
    let ((sandbox, readers), mut misread) = (readers(), Vec::new());
    for reader in readers.iter().filter(|reader| !reader.file.ends_with(".md")) {
        let (text, clean) = (&reader.clean, result(&reader.run(&sandbox, &reader.clean)));
        let tabbed = if reader.is_yaml() { text.replace("  ", "\t") } else { text.replace(' ', "\t") };
        let mut saved = vec![(tabbed, "tab".to_owned())];
        for (start, word) in text.match_indices(|letter: char| letter.is_ascii_lowercase()) {
            let key = text[start..]
                .split(|letter: char| !letter.is_ascii_lowercase() && letter != '_')
                .next()
                .unwrap_or(word);
            let is_key = text[..start].rsplit('\n').next().unwrap().chars().all(|letter| " -[".contains(letter))
                && text[start + key.len()..].trim_start_matches(' ').starts_with([':', '=', ']']);
            let is_keyword =
                ["true", "false", "never", "cron", "low", "critical", "medium", "regex", "directory", "linux"]
                    .contains(&key)
                    && text[..start].ends_with(": ");
            if is_key || is_keyword {
                saved.push((
                    format!("{}{}{}", &text[..start], key.to_uppercase(), &text[start + key.len()..]),
                    key.to_uppercase(),
                ));
            }
        }
        for (text, name) in saved {
            let ran = reader.run(&sandbox, &text);
            let is_missed = ran.code != clean.0 && ran.to_string().contains(&name.to_lowercase());
            if result(&ran) != clean && !ran.to_string().contains(&name) && !is_missed {
                misread.push(format!("{} with {name}: {:.300}", reader.file, ran.stderr));
            }
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn a_misspelt_key_is_named_when_it_leaves_nothing_to_check_bad() {
    let sandbox = Sandbox::new();
    sandbox.write(".core/test.yaml", "comand: make test");
    sandbox.core("qa test").exits(2).says("nothing to check").says("`command`");
}

#[test]
#[ignore = "needs git"]
fn empty_sections_change_nothing_ugly() {
    let (sandbox, readers) = readers();
    for reader in readers {
        let sections: String = match (reader.kind, reader.file) {
            (_, "deploy/hosts.ini") => "[web:vars]\n[web:children]\n".into(),
            (_, "deploy/hosts.yaml") => "  vars:\n  hosts:\n".into(),
            (_, "deploy/ansible.cfg") => "[ssh_connection]\n".into(),
            (_, "deploy/site.yaml") => "  handlers:\n  roles:\n  pre_tasks:\n".into(),
            ("rules", _) => "  tags:\n  where:\n".into(),
            ("", _) => "\n\n".into(),
            (kind, _) => {
                let schema = sandbox.core(&format!("config schema {kind}")).exits(0).json();
                let keys = schema["properties"].as_object().unwrap().keys().map(|key| format!("\n{key}:"));
                keys.filter(|key| !format!("\n{}", reader.clean).contains(key)).collect()
            }
        };
        let (ran, clean) =
            (reader.run(&sandbox, reader.clean.clone() + &sections), reader.run(&sandbox, &reader.clean));
        assert_eq!(result(&ran), result(&clean), "{} with {sections}\n{ran}", reader.file);
    }
}

#[test]
#[ignore = "needs git"]
fn random_damage_gets_a_result_or_a_message_ugly() {
    let ((sandbox, readers), mut random) = (readers(), fastrand::Rng::with_seed(1));
    let pieces = [
        "\n",
        " ",
        "\t",
        ":",
        "- ",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "'",
        "#",
        "&a ",
        "*a",
        "!",
        "=",
        ",",
        "é",
        "\\",
        "~",
        "{{",
        "99999999999999999999",
        "\0",
    ];
    for reader in &readers {
        for _ in 0..std::env::var("CORE_TEST_SEEDS").map_or(8, |count| count.parse().unwrap()) {
            let mut bytes = reader.clean.clone().into_bytes();
            for _ in 0..random.usize(1..4) {
                let start = random.usize(..bytes.len());
                bytes.splice(start..bytes.len().min(start + random.usize(..4)), random.choice(pieces).unwrap().bytes());
            }
            let ran = reader.run(&sandbox, &bytes);
            assert!(
                ran.code == Some(0) || ran.stdout.len() + ran.stderr.len() > 0,
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
#[ignore = "needs git and check-jsonschema"]
fn each_schema_takes_the_clean_file_and_the_manuals_examples_but_no_misspelt_key_good() {
    let (sandbox, mut readers) = readers();
    readers.retain(|reader| !reader.kind.is_empty());
    assert_eq!(sandbox.core("config schema --json").json()["kinds"].as_array().map(Vec::len), Some(readers.len()));
    sandbox.core("config schema repo").exits(2).says("`repos`");
    let pages = [
        ("repos", "workspace"),
        ("manifest", "daemons"),
        ("qa", "checking"),
        ("rules", "rules"),
        ("build", "building"),
        ("release", "releasing"),
        ("docs", "sites"),
        ("jobs", "automation"),
        ("lint", "linting"),
    ];
    for Reader { kind, clean, .. } in readers {
        let schema: Value = sandbox.core(&format!("config schema {kind}")).exits(0).json();
        sandbox.write("../schema.json", schema.to_string());
        let page = pages
            .iter()
            .find(|(own, _)| *own == kind)
            .map(|(_, page)| super::project().join(format!("docs/{page}.md")));
        let page = page.map(|page| std::fs::read_to_string(page).unwrap());
        let example = page
            .as_deref()
            .map_or(&*clean, |page| page.split("```yaml\n").nth(1).unwrap().split("```").next().unwrap());
        // The last key is the most deeply nested. A config file may have keys of the user's own.
        let (before, after) = clean.rsplit_once(": ").unwrap();
        let wrong = match kind {
            "config" => "dev: {jobs: many}".into(),
            "manifest" | "test" | "lint" | "workspace" | "docs" => clean.replacen(": ", "x: ", 1),
            _ => format!("{before}x: {after}"),
        };
        [("clean", &*clean), ("example", example), ("wrong", &wrong)]
            .iter()
            .for_each(|(name, text)| sandbox.write(format!("../{name}.yaml"), text));
        let report = sandbox.shell(
            "cd ..; check-jsonschema -o json --schemafile schema.json clean.yaml example.yaml wrong.yaml || true",
        );
        let errors = serde_json::from_str::<Value>(&report).unwrap()["errors"].take();
        let files = std::collections::BTreeSet::from_iter(
            errors.as_array().unwrap().iter().filter_map(|error| error["filename"].as_str()),
        );
        assert_eq!(files, ["wrong.yaml"].into(), "{kind}: {report}");
    }
}
