//! Input that would take all memory. How soon it is refused is a benchmark.

use super::files::readers;

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
#[ignore = "needs git"]
fn oversized_deep_and_multiplying_input_is_refused_in_512_megabytes_bad() {
    let aliases = "a0: &a0 [x]\n".to_owned()
        + &numbered(30, |index| format!("a{}: &a{} [{}]\n", index + 1, index + 1, format!("*a{index},").repeat(9)));
    let chain = numbered(50_000, |index| format!("[g{index}:children]\ng{}\n", index + 1));
    let bombs = [
        ("", "# x\n".repeat(5 << 20), "larger than 16 MiB"),
        (".yaml", format!("a: {}", "[".repeat(200_000)), "nested"),
        (".yaml", "- ".repeat(200_000), "nested"),
        (".yaml", aliases, "aliases expanded"),
        ("repos.yaml", "- a\n".repeat(3 << 20), "500,000 values"),
        ("site.yaml", "- a\n".repeat(3 << 20), "500,000 values"),
        ("hosts.yaml", format!("[{}1]", "1,".repeat(7 << 20)), "500,000 values"),
        (".md", ">".repeat(1 << 20), "nested"),
        (".md", "- ".repeat(1 << 20), "nested"),
        (".md", "*a ".repeat(1 << 20), "lines and marks"),
        (".md", "word ".repeat(1 << 20), "larger than 4 MiB"),
        (".ini", "w[0:9][0:9][0:9][0:9][0:9][0:9][0:9][0:9]".into(), "host[01:10]"),
        (".ini", numbered(5000, |index| format!("h{index}x[1:9999]\n")), "100,000 hosts"),
        (".ini", format!("h[1:9999]{}", numbered(9999, |index| format!(" v{index}=1"))), "100,000 hosts"),
        (".ini", chain, "100,000 hosts"),
        ("Procfile", numbered(1 << 19, |index| format!("p{index}: true\n")), "larger than 1 MiB"),
        (".env", numbered(1 << 19, |index| format!("A{index}=1\n")), "larger than 1 MiB"),
        (".cfg", numbered(1 << 19, |index| format!("[s{index}]\n")), "larger than 1 MiB"),
    ];
    let (sandbox, readers) = readers();
    for (ending, text, cause) in bombs {
        for reader in readers.iter().filter(|reader| reader.file.ends_with(ending)) {
            let ran = reader.run(&sandbox, &text);
            assert!(ran.to_string().contains(cause), "{} with {text:.20}\n{:.600}", reader.file, ran.to_string());
        }
    }
}
