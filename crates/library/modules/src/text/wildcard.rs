use core_i18n::Message;

use super::pattern::Pattern;

/// Python's `fnmatch`, in which `*` matches a slash and a backslash is plain.
pub(crate) fn wildcard(text: &str) -> Result<Pattern, Message> {
    let plain = |character: char| format!("\\U{:08x}", u32::from(character));
    let (mut source, mut rest) = (String::from(r"(?s)\A"), text.chars());
    while let Some(character) = rest.next() {
        match (character, class(rest.as_str())) {
            ('*', _) => source.push_str(".*"),
            ('?', _) => source.push('.'),
            ('[', Some((is_negated, members, after))) => {
                source.push_str(if is_negated { "[^" } else { "[" });
                source.extend(members.chars().map(|member| if member == '-' { "-".to_owned() } else { plain(member) }));
                source.push(']');
                rest = after.chars();
            }
            _ => source.push_str(&plain(character)),
        }
    }
    Pattern::new(&(source + r"\Z"))
}

fn class(text: &str) -> Option<(bool, &str, &str)> {
    let members = text.strip_prefix('!').unwrap_or(text);
    let (end, _) = members.char_indices().skip(1).find(|(_, member)| *member == ']')?;
    Some((members.len() < text.len(), &members[..end], &members[end + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_match_whole_names_good() {
        for (pattern, name, fits) in
            [("*.t?t", "a/\n.txt", true), ("a", "a\n", false), ("[!a-c]", "b", false), ("[]]{a,b}[", "]{a,b}[", true)]
        {
            assert_eq!(wildcard(pattern).unwrap().is_in(name).unwrap(), fits, "{pattern}");
        }
    }
}
