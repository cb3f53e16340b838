//! `$NAME`, `${NAME}` and a leading `~` in paths, as the host sees them. What is not set stays as it is.

use std::collections::HashMap;

use core_io::lossless::text_of;

use crate::outcome::Stop;
use crate::task::Task;

const ENVIRONMENT: &str = "env -0 2>/dev/null || command -p cat /proc/self/environ";
/// The name has been checked to hold nothing that `eval` would act on.
const HOME: &str = r#"eval "printf %s ~$1""#;

pub(crate) fn expand(task: &mut Task<'_>, path: &str) -> Result<String, Stop> {
    let mut path = path.to_owned();
    expand_all(task, vec![&mut path])?;
    Ok(path)
}

/// Asks the host only if there is something to expand.
pub(crate) fn expand_all(task: &mut Task<'_>, paths: Vec<&mut String>) -> Result<(), Stop> {
    let mut environment = None;
    for path in paths {
        if references(path).next().is_some() {
            if environment.is_none() {
                environment = Some(text_of(&task.run(ENVIRONMENT, &[])?.stdout).into_owned());
            }
            let variables =
                environment.iter().flat_map(|text| text.split('\0')).filter_map(|pair| pair.split_once('='));
            *path = substitute(path, &variables.collect());
        }
        let Some(rest) = path.strip_prefix('~') else { continue };
        let (user, rest) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let is_name = user.chars().all(|character| character.is_ascii_alphanumeric() || "._-".contains(character));
        if is_name && !user.starts_with('-') {
            let home = task.run(HOME, &[user])?.stdout;
            let expanded = format!("{}{rest}", text_of(&home).trim_end_matches('/'));
            *path = if expanded.is_empty() { "/".to_owned() } else { expanded };
        }
    }
    Ok(())
}

/// Where each reference starts and ends, and its name.
fn references(text: &str) -> impl Iterator<Item = (usize, usize, &str)> {
    text.match_indices('$').filter_map(|(start, _)| {
        let rest = &text[start + 1..];
        if let Some(braced) = rest.strip_prefix('{') {
            return braced.split_once('}').map(|(name, _)| (start, start + name.len() + 3, name));
        }
        let name = rest.split(|character: char| !character.is_ascii_alphanumeric() && character != '_').next()?;
        (!name.is_empty()).then_some((start, start + name.len() + 1, name))
    })
}

fn substitute(text: &str, variables: &HashMap<&str, &str>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (start, end, name) in references(text) {
        if start >= done {
            result.push_str(&text[done..start]);
            result.push_str(variables.get(name).copied().unwrap_or(&text[start..end]));
            done = end;
        }
    }
    result + &text[done..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_variables_that_are_set_are_replaced_good() {
        let variables = HashMap::from([("A", "$B"), ("B", "b")]);
        assert_eq!(substitute("$A/${B}c/$C/$(B)/${$B}/$", &variables), "$B/bc/$C/$(B)/${$B}/$");
    }
}
