//! Plays seeded random git operations, and compares with git after every one.
//!
//! `CORE_TEST_SEEDS=200 cargo test --test cli random_play -- --ignored` searches for longer.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::oracle::compare;
use crate::support::Sandbox;

const STEPS: usize = 60;
const NAMES: [&str; 10] = ["a", "a.b", "a-b", "b", "A", "x.log", "é", "'s p'", "'[b]'", r#""$(printf 'n\377')""#];
const FOLDERS: [&str; 8] = ["", "", "d/", "d/e/", "d.e/", "build/", "d/build/", "a/"];
const PATTERNS: [&str; 20] = [
    "*.log",
    "!x.log",
    "build/",
    "/build",
    "!build",
    "d/*",
    "!d/e",
    "!d/e/",
    "**/b",
    "d/**",
    "*",
    "!*/",
    "!a*",
    "[a-b]",
    "a?b",
    "d/**/a",
    "\\[b]",
    "é ",
    "!.gitignore",
    "e/",
];

/// `$f` and `$g` are files, `$d` a folder, `$p` an ignore pattern and `$n` a number not used before.
const ORDINARY: [&str; 34] = [
    "put $n",
    "put $n",
    "put $n; touch -d @$n \"$f\"",
    "put $n; touch -d @$n \"$f\"; git add -f \"$f\"",
    "put $n; git add -f \"$f\"; git commit -m $n",
    "put same; git add -f \"$f\"",
    "put ''; : > \"$f\"",
    "printf 'x\\r\\n' > \"$t\"",
    "echo $n > \"$t\"",
    "touch -d @$n \"$t\"",
    "chmod +x \"$t\"",
    "rm \"$t\"",
    "rm \"$t\"; ln -s $n \"$t\"",
    "rm -r \"./$d\"e",
    "mkdir -p \"./$d\"; echo \"$p\" >> \"./$d.gitignore\"",
    "mkdir -p \"./$d\"; echo \"$p\" >> \"./$d.gitignore\"",
    "echo \"$p\" >> .git/info/exclude",
    "echo \"$p\" > ~/ignore-$name; git config core.excludesFile \"~/ignore-$name\"",
    "git add -u",
    "git add -A; git commit -m $n",
    "git commit -m $n",
    "git rm --cached \"$t\"",
    "git status",
    "git stash",
    "git stash drop",
    "git reset --hard",
    "git reset HEAD~",
    "git push -fu origin HEAD",
    "git commit --allow-empty -m $n; git push -fu origin HEAD; git reset --soft HEAD~",
    "git merge -s ours @{upstream}",
    "git checkout -b branch$n",
    "git checkout main",
    "git gc --quiet",
    "git config status.showUntrackedFiles $(test $((n % 2)) = 0 && echo all || echo normal)",
];

const UNUSUAL: [&str; 24] = [
    "git mv \"$t\" \"$g\"",
    "put $n; git add -fN \"$f\"",
    "git checkout --detach",
    "git checkout --orphan orphan$n",
    "git update-ref -d $(git rev-parse --symbolic-full-name @{upstream})",
    "clash; git merge fork$n",
    "clash; git rebase fork$n",
    "git rebase --abort; git merge --abort",
    "git stash pop",
    "git update-index --index-version 4",
    "git update-index --split-index",
    "git update-index --no-split-index",
    "git update-index --skip-worktree \"$t\"",
    "git sparse-checkout set d",
    "git sparse-checkout disable",
    "git init -q \"./${d}inner\"",
    "git init -q sub; git -C sub commit --allow-empty -m $n; git add -f sub",
    "rm \"$t\"; mkdir \"$t\"; echo x > \"$t/x\"",
    "rm -r d; ln -s build d",
    "echo '* text=auto' > .gitattributes",
    "git config filter.up.clean 'tr a-z0 A-Z1'; mkdir -p \"./$d\"; echo '* filter=up' > \"./$d.gitattributes\"",
    "git config core.autocrlf input",
    "git config core.ignoreCase true",
    "git worktree add -f \"../$name-linked\"",
];

fn step(random: &mut Rng, name: &str, number: usize) -> String {
    let mut file = || format!("{}{}", random.choice(FOLDERS).unwrap(), random.choice(NAMES).unwrap());
    let (first, second) = (file(), file());
    let unusual = !name.starts_with("ordinary") && random.u8(..3) == 0;
    let operation = if unusual { random.choice(UNUSUAL) } else { random.choice(ORDINARY) }.unwrap();
    let (folder, pattern, pick) =
        (random.choice(FOLDERS).unwrap(), random.choice(PATTERNS).unwrap(), random.usize(..100));
    // `$t` is a tracked file, and `$n` doubles as a time long past, so that stat data is trusted.
    let tracked = if operation.contains("$t") { format!("t=$(tracked {pick})") } else { String::new() };
    format!(
        "(cd {name}; name={name} f=./{first} g=./{second} d={folder} p='{pattern}' n={} {tracked}; {operation})\n",
        1_000_000_000 + number
    )
}

const FUNCTIONS: &str = r#"set +e; export GIT_LITERAL_PATHSPECS=1 LC_ALL=C
put() { mkdir -p "${f%/*}"; echo "$1" > "$f"; }
side() { echo $1 > clash; git add -f clash; git commit -am $1; }
clash() { side $n; git checkout -b fork$n; side theirs; git checkout -; side ours; }
tracked() { git ls-files -z | tr '\0' '\n' | awk -v n=$1 '{ all[NR - 1] = $0 } END { print NR ? all[n % NR] : "file" }'; }
"#;

#[test]
#[ignore = "needs git 2.45"]
fn random_operations_give_gits_counts_ugly() {
    let seeds = std::env::var("CORE_TEST_SEEDS").map_or(1, |count| count.parse().unwrap());
    let names = ["ordinary1", "ordinary2", "ordinary3", "ordinary4", "unusual1", "unusual2", "reftable", "sha256"];
    let (mut total, mut in_process, mut seen) = (0, 0, BTreeSet::new());
    for seed in 0..seeds {
        let (mut random, sandbox) = (Rng::with_seed(seed), Sandbox::new());
        for name in names {
            let format = match name {
                "reftable" => "--ref-format=reftable",
                "sha256" => "--object-format=sha256",
                _ => "",
            };
            sandbox.shell(&format!("git init -q {format} {name}; git init -q --bare {format} ../{name}.git; git -C {name} remote add origin [ROOT]/{name}.git"));
        }
        let mut stories = BTreeMap::<&str, String>::new();
        for number in 0..STEPS {
            let steps = names.map(|name| step(&mut random, name, number));
            // An operation that does not apply just fails, which is one more thing that happens to users.
            sandbox.shell(&format!("{FUNCTIONS}{}true", steps.concat()));
            names.iter().zip(&steps).for_each(|(name, step)| stories.entry(name).or_default().push_str(step));
            let compared = compare(&sandbox, |name| {
                format!("seed {seed}\n{FUNCTIONS}{}", stories[name.trim_end_matches("-linked")])
            });
            let fields = compared.rows.iter().flat_map(|row| row.as_object().unwrap());
            seen.extend(
                fields
                    .filter(|(_, value)| value.as_u64().is_some_and(|count| count > 0))
                    .map(|(field, _)| field.clone()),
            );
            (total, in_process) = (total + compared.rows.len(), in_process + compared.in_process);
        }
    }
    // Handing everything to git, or playing nothing of interest, would pass too.
    assert!(in_process * 5 > total * 2, "only {in_process} of {total} in process");
    assert_eq!(Vec::from_iter(seen), ["ahead", "behind", "conflicted", "modified", "staged", "stashes", "untracked"]);
}
