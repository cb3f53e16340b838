//! Python's `shlex`. Unlike a shell's, it knows no comments, and keeps the backslash of `"\$"`.

use core_i18n::{Message, message};

pub(crate) fn split(text: &str) -> Result<Vec<String>, Message> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if quote.is_none() && matches!(character, ' ' | '\t' | '\r' | '\n') {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        match (character, quote) {
            ('\\', None | Some('"')) => {
                let escaped = characters.next().ok_or_else(|| message!("open-quote"))?;
                word.extend(quote.filter(|_| !matches!(escaped, '"' | '\\')).map(|_| '\\'));
                word.push(escaped);
            }
            ('\'' | '"', None) => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => word.push(character),
        }
    }
    words.extend(word);
    if quote.is_some() { Err(message!("open-quote")) } else { Ok(words) }
}

pub(crate) fn quote(word: &str) -> String {
    if !word.is_empty()
        && word.chars().all(|character| character.is_ascii_alphanumeric() || "_@%+=:,./-".contains(character))
    {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r#"'"'"'"#))
}

pub(crate) fn join(words: &[String]) -> String {
    words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_split_as_python_does_good() {
        let words = split(" a\\ b '' #c \"\\$ \\\" \\\\\"'\\' d\\\ne").unwrap();
        assert_eq!(words, ["a b", "", "#c", "\\$ \" \\\\", "d\ne"]);
        assert_eq!(split(&join(&words)).unwrap(), words);
    }

    #[test]
    fn an_open_quote_or_escape_is_refused_bad() {
        assert!(["'a", "\"a\\\"", "a\\"].iter().all(|text| split(text).is_err()));
    }
}
