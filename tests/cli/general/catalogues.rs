//! Message keys are strings, so these tests do the compiler's job for them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use super::{files_in, project};

type Names = BTreeSet<String>;

/// For each `key` and `key.attribute`: the `$variables` and the other messages that it mentions.
fn mentions(folder: &Path, language: &str) -> BTreeMap<String, Names> {
    let file = folder.join(format!("messages/{language}.ftl"));
    let parts = files_in(&folder.join("messages")).into_iter();
    let parts = parts.filter(|part| part.to_string_lossy().ends_with(&format!("{language}.ftl")));
    let source: String = parts.map(|part| fs::read_to_string(part).unwrap()).collect();
    let resource =
        fluent_syntax::parser::parse(source.as_str()).unwrap_or_else(|(_, errors)| panic!("{file:?}: {errors:?}"));
    let mut all = BTreeMap::new();
    for entry in &resource.body {
        let Entry::Message(message) = entry else { continue };
        let attributes =
            message.attributes.iter().map(|one| (format!("{}.{}", message.id.name, one.id.name), &one.value));
        for (key, pattern) in message.value.iter().map(|value| (message.id.name.to_owned(), value)).chain(attributes) {
            assert!(all.insert(key.clone(), in_pattern(pattern)).is_none(), "{file:?}: {key} twice");
        }
    }
    all
}

fn in_pattern(pattern: &Pattern<&str>) -> Names {
    let inline = |expression: &InlineExpression<&str>| match expression {
        InlineExpression::VariableReference { id } => Some(format!("${}", id.name)),
        InlineExpression::MessageReference { id, .. } => Some(id.name.to_owned()),
        _ => None,
    };
    let mut names = Names::new();
    for element in &pattern.elements {
        match element {
            PatternElement::Placeable { expression: Expression::Inline(expression) } => {
                names.extend(inline(expression))
            }
            PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
                names.extend(
                    inline(selector).into_iter().chain(variants.iter().flat_map(|variant| in_pattern(&variant.value))),
                );
            }
            PatternElement::TextElement { .. } => {}
        }
    }
    names
}

/// The variables that `key`, its attributes and the messages they mention need.
fn variables(catalogue: &BTreeMap<String, Names>, key: &str) -> Names {
    let forms: Vec<_> = catalogue.iter().filter(|(name, _)| name.split('.').next() == Some(key)).collect();
    assert!(!forms.is_empty(), "no message {key}");
    let resolve =
        |name: &String| if name.starts_with('$') { Names::from([name.clone()]) } else { variables(catalogue, name) };
    forms.into_iter().flat_map(|(_, names)| names).flat_map(resolve).collect()
}

/// Each `message!` call's key and argument names.
fn calls(source: &str) -> Vec<(String, Names)> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let call = |(at, opening): (usize, &str)| {
        let (key, rest) = code[at + opening.len()..].trim_start().strip_prefix('"')?.split_once('"')?;
        let mut depth = 0;
        let outermost = rest.chars().map_while(|character| {
            depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
            (depth >= 0).then_some(if depth == 0 { character } else { ' ' })
        });
        let outermost: String = outermost.collect();
        let names =
            outermost.split(',').filter_map(|argument| Some(format!("${}", argument.split_once(" = ")?.0.trim())));
        Some((key.to_owned(), names.collect()))
    };
    code.match_indices("message!(").filter_map(call).collect()
}

fn crates() -> Vec<PathBuf> {
    let sources = files_in(&project().join("crates")).into_iter().filter(|file| file.ends_with("messages/en-GB.ftl"));
    let crates: Vec<_> = sources.map(|file| file.ancestors().nth(2).unwrap().to_owned()).collect();
    assert!(crates.len() > 10);
    crates
}

#[test]
fn german_has_every_message_with_the_same_arguments_good() {
    for folder in crates() {
        let [english, german] = ["en-GB", "de"].map(|language| mentions(&folder, language));
        assert_eq!(english.keys().collect::<Vec<_>>(), german.keys().collect::<Vec<_>>(), "{folder:?}");
        for key in english.keys().map(|key| key.split('.').next().unwrap()) {
            assert_eq!(variables(&english, key), variables(&german, key), "{folder:?}: {key}");
        }
    }
}

#[test]
fn code_and_catalogue_agree_on_keys_and_arguments_good() {
    for folder in crates() {
        let english = mentions(&folder, "en-GB");
        let mut used: Names = english.values().flatten().cloned().collect();
        for (key, arguments) in
            files_in(&folder.join("src")).iter().flat_map(|file| calls(&fs::read_to_string(file).unwrap()))
        {
            assert_eq!(arguments, variables(&english, &key), "{folder:?}: {key}");
            used.insert(key);
        }
        let keys = english.keys().map(|key| key.split('.').next().unwrap());
        let unused: Vec<_> = keys.filter(|key| !key.starts_with("help-") && !used.contains(*key)).collect();
        assert!(unused.is_empty(), "{folder:?}: {unused:?}");
    }
}
