use core_i18n::Diagnostic;
use core_io::TextFile;
use libyaml_safer::ScalarStyle;

use super::emit::{Style, write};
use crate::Value;

fn load(text: &str) -> Result<Value, Diagnostic> {
    super::load(&TextFile::decode("f", text.as_bytes()).unwrap(), &mut Vec::new())
}

fn shown(text: &str) -> String {
    load(text).map_or_else(|error| error.to_string(), |value| format!("{value:?}"))
}

#[test]
fn scalars_have_their_yaml_1_1_types_good() {
    assert_eq!(
        shown("[yes, Off, y, ~, 0644, 089, 0o7, 1_000, 0x1F]"),
        "[True, False, 'y', None, 420, '089', '0o7', 1000, 31]"
    );
    assert_eq!(
        shown("[1:20, 1:60, 1.10, 1e3, 1.0e+3, .5, -.5, 1.2.3]"),
        "[80, '1:60', 1.1, '1e3', 1000.0, 0.5, '-.5', '1.2.3']"
    );
    assert_eq!(
        shown("[2024-02-29, 2024-2-9, !!str 1, !!float 1]"),
        "[datetime.date(2024, 2, 29), '2024-2-9', '1', 1.0]"
    );
    assert_eq!(shown("[1e3]"), "[1000.0]");
}

#[test]
fn merges_resolve_with_the_nearest_winning_good() {
    let value = load("a: &a {x: 1, y: 1}\nb: &b {<<: *a, y: 2}\nc: {z: 3, <<: [*b, {x: 9, w: 4}]}").unwrap();
    assert_eq!(value.get("c").unwrap().to_string(), "{'x': 1, 'w': 4, 'y': 2, 'z': 3}");
}

#[test]
fn strings_keep_their_place_and_their_trust_good() {
    let value = load("a:\n  - b\n  - !unsafe {c: d}\n  - !vault e").unwrap();
    let items = value.get("a").unwrap().as_list().unwrap();
    assert_eq!(items[0].location().unwrap().to_string(), "f:2:5");
    assert!(matches!((items[1].get("c"), &items[2]), (Some(Value::Text(_)), Value::Secret(_))));
}

#[test]
fn what_only_yaml_1_2_refuses_is_read_ugly() {
    assert_eq!(shown("a:\n  b: \"c\nd\"\n  e: [\n1,\n]\n  f: |\n   g"), "{'a': {'b': 'c d', 'e': [1], 'f': 'g'}}");
}

#[test]
fn a_block_at_the_very_end_gains_no_newline_ugly() {
    for (text, value) in
        [("|\n a", "a"), (">+\n a", "a"), ("|\n a\n ", "a\n"), ("|+\n a\n ", "a\n"), ("|\n a\n# b", "a\n")]
    {
        assert_eq!(load(text).unwrap().to_string(), value, "{text:?}");
    }
}

#[test]
fn what_is_written_reads_back_ugly() {
    let pieces = [
        "a", " ", "\n", "\t", "\r", "\0", "\x7f", "\u{85}", "\u{2028}", "\u{feff}", "é", "😀", "'", "\"", ":", "#",
        "-", "1",
    ];
    let styles = [ScalarStyle::Plain, ScalarStyle::SingleQuoted, ScalarStyle::Literal, ScalarStyle::DoubleQuoted];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..6)).map(|_| random.choice(pieces).unwrap()).collect();
        let (scalars, is_flow) = (random.choice(styles).unwrap(), Some(false));
        let style = Style {
            is_flow,
            scalars,
            indent: 2,
            width: 80,
            sorts_keys: true,
            is_canonical: false,
            marks_start: false,
            marks_end: false,
        };
        let written = write(&[text.as_str()].into_iter().collect(), &style).unwrap();
        let read = super::documents(&written, None, &mut Vec::new()).unwrap();
        assert_eq!(read[0].0, vec![Value::from(text)].into(), "{written:?}");
    }
}

#[test]
fn a_duplicate_key_warns_and_the_last_wins_ugly() {
    let mut warnings = Vec::new();
    let value = super::load(&TextFile::decode("f", b"a: 1\nb: 2\na: 3").unwrap(), &mut warnings).unwrap();
    assert_eq!(value.to_string(), "{'a': 3, 'b': 2}");
    assert!(warnings[0].to_string().starts_with("f:3:1: the key `a`"));
}

#[test]
fn mistakes_have_a_place_and_a_hint_bad() {
    for (text, hint) in [("a: {{ b }}", "quote"), ("- {{ b }}/c", "quote"), ("a:\n\tb: 1", "tab"), ("a: b: c", "quote")]
    {
        assert!(load(text).unwrap_err().hint().unwrap().to_string().contains(hint), "{text}");
    }
    assert!(shown("a: 1\n---\nb: 2").starts_with("f:2:1: not valid YAML"));
    assert!(shown("a: !include b").contains("`!include`"));
    assert!(shown("a: 2024-02-30").contains("`2024-02-30`"));
}

#[test]
fn runaway_input_is_refused_ugly() {
    let bomb: String = (1..30).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    assert!(shown(&format!("a0: &a0 x\n{bomb}")).contains("too large"));
    for deep in ["[".repeat(5000), "- ".repeat(200)] {
        assert!(shown(&deep).contains("too deeply"));
    }
    assert!(load("&a [*a]").is_err());
}

#[test]
fn random_punctuation_never_panics_ugly() {
    let pieces: Vec<_> = "a é :_ -_ \n __ [ ] { } , &x_ *x | > ' \" # ?_ << ! !! % %c3 \\ \\u \t --- 1 : . \u{85} + !<"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let text: String = (0..random.usize(..10)).map(|_| random.choice(&pieces).unwrap().replace('_', " ")).collect();
        assert!(!shown(&text).contains("cannot go on") || (text.contains('!') && text.contains(',')), "{text:?}");
        accepted += usize::from(load(&text).is_ok()) + usize::from(crate::literal(&text).is_some());
    }
    assert!((2000..18_000).contains(&accepted), "{accepted}");
}
