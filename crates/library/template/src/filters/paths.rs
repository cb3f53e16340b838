//! Filters for paths.

use crate::call::Function;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::path;
use crate::python::regex::{self, Flags, Search};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "basename" => |value, call| call.bare(path::split(value.text()?).1),
        "dirname" => |value, call| call.bare(path::split(value.text()?).0),
        "normpath" => |value, call| call.bare(path::normalise(value.text()?)),
        "expanduser" => |value, call| call.bare(path::expand_user(value.text()?)),
        "expandvars" => |value, call| call.bare(expand_variables(value.text()?)?),
        "realpath" => |value, call| call.bare(real(value.text()?, 0)),
        "fileglob" => |value, call| call.bare(path::glob(value.text()?).into_iter().collect::<Object>()),
        "path_join" => |value, call| {
            call.bare(
                value
                    .listed()?
                    .iter()
                    .try_fold(String::new(), |base, name| name.text().map(|name| path::join(&base, name)))?,
            )
        },
        "splitext" => |value, call| {
            let (text, name) = (value.text()?, path::split(value.text()?).1.trim_start_matches('.'));
            let (stem, extension) = text.split_at(text.len() - name.rfind('.').map_or(0, |dot| name.len() - dot));
            call.bare(Object::tuple([stem.into(), extension.into()]))
        },
        "relpath" => |value, call| {
            let [to, from] = [value.text()?, call.bind(["start"])?[0].text_or(".")?].map(path::absolute);
            let (to, from) = (parts(&to), parts(&from));
            let shared = shared(&to, &from);
            Ok(path::normalise(&[&vec![".."; from.len() - shared], &to[shared..]].concat().join("/")).into())
        },
        "commonpath" => |value, call| call.bare(common(&value)?),
        "win_splitdrive" => |value, call| call.bare(Object::tuple(drive(value.text()?)?.map(Object::from))),
        "win_basename" => {
            |value, call| call.bare(drive(value.text()?)?[1].rsplit(['\\', '/']).next().unwrap_or_default())
        }
        "win_dirname" => |value, call| {
            let [drive, rest] = drive(value.text()?)?;
            let folder = &rest[..rest.rfind(['\\', '/']).map_or(0, |index| index + 1)];
            call.bare(format!(
                "{drive}{}",
                Some(folder.trim_end_matches(['\\', '/'])).filter(|text| !text.is_empty()).unwrap_or(folder)
            ))
        },
        _ => return None,
    })
}

fn parts(path: &str) -> Vec<&str> {
    path.split('/').filter(|part| !["", "."].contains(part)).collect()
}

fn shared(first: &[&str], second: &[&str]) -> usize {
    first.iter().zip(second).take_while(|(first, second)| first == second).count()
}

fn common(paths: &Object) -> Result<String> {
    let paths = paths.listed()?;
    let first = paths.first().ok_or_else(|| Error::invalid("[]"))?.text()?;
    let mut kept = parts(first);
    for other in &paths {
        if other.text()?.starts_with('/') != first.starts_with('/') {
            return Err(Error::invalid(other.text()?));
        }
        kept.truncate(shared(&kept, &parts(other.text()?)));
    }
    Ok(format!("{}{}", if first.starts_with('/') { "/" } else { "" }, kept.join("/")))
}

fn drive(path: &str) -> Result<[&str; 2]> {
    Ok(regex::parts(r"(?s)(.:|[\\/]{2}[^\\/]*(?:[\\/][^\\/]*)?)?(.*)", path)?.unwrap_or_default())
}

/// Unlike `canonicalize`, it goes on past what does not exist.
fn real(text: &str, links: usize) -> String {
    const LINK_LIMIT: usize = 8;
    parts(&path::join(&path::absolute("."), text)).into_iter().fold("/".to_owned(), |folder, name| {
        let next = path::normalise(&path::join(&folder, name));
        match (path::path_of(&next).canonicalize(), path::path_of(&next).read_link()) {
            (Ok(found), _) => path::text_of(&found),
            (_, Ok(target)) if links < LINK_LIMIT => real(&path::join(&folder, &path::text_of(&target)), links + 1),
            _ => next,
        }
    })
}

fn expand_variables(text: &str) -> Result<String> {
    let (mut expanded, mut end) = (String::new(), 0);
    for found in Search::new(r"(?a)\$(?:(\w+)|\{([^}]*)\})", Flags::default(), text)?.matches() {
        let found = found?;
        let value = found.get(1).or(found.get(2)).and_then(|name| path::environment(name.as_str()));
        if let (Some(whole), Some(value)) = (found.get(0), value) {
            expanded.extend([&text[end..whole.start()], &value]);
            end = whole.end();
        }
    }
    Ok(expanded + &text[end..])
}
