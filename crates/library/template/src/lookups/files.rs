//! Lookups that find and read the controller's files.

use core_i18n::message;
use core_io::lossless;

use super::{Lookup, password};
use crate::call::Call;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::path;
use crate::python::text_methods::is_space;
use crate::syntax::Dialect;
use crate::{Map, Templar, boolean, limits};

pub(super) fn find(name: &str) -> Option<Lookup> {
    Some(match name {
        "file" => |terms, mut call| {
            let (strips_start, strips_end) = (call.take("lstrip").switch(false)?, call.take("rstrip").switch(true)?);
            let file = |term: &Object| {
                let text = read(call.templar, term.text()?)?;
                let text = if strips_start { text.trim_start_matches(is_space) } else { &text };
                Ok(if strips_end { text.trim_end_matches(is_space) } else { text }.into())
            };
            terms.iter().map(file).collect()
        },
        "unvault" => {
            |terms, call| terms.iter().map(|term| read(call.templar, term.text()?).map(Object::from)).collect()
        }
        "fileglob" => |terms, call| {
            let found = terms.iter().map(|term| Ok(glob(call.templar, term.text()?))).collect::<Result<Vec<_>>>()?;
            Ok(found.into_iter().flatten().map(Object::from).collect())
        },
        "first_found" => |terms, call| first_found(&terms, call, false),
        "password" => {
            |terms, call| terms.iter().map(|term| password::look_up(term.text()?, &call).map(Object::from)).collect()
        }
        "template" => template,
        _ => return None,
    })
}

pub(super) fn read(templar: &Templar, name: &str) -> Result<String> {
    Ok(lossless::text_of(&templar.controller().read_file(&templar.find("files", name)?)?).into())
}

/// Only the last part may have wildcards, and the first folder with a match is the only one.
fn glob(templar: &Templar, term: &str) -> Vec<String> {
    let (folder, pattern) = path::split(term);
    let folders = match folder {
        "" => templar.controller().search_path().into_iter().flat_map(|base| [base.join("files"), base]).collect(),
        _ => Vec::from_iter(templar.find("files", folder).ok()),
    };
    let found =
        folders.iter().map(|folder| path::glob(&path::join(&glob::Pattern::escape(&path::text_of(folder)), pattern)));
    found.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

fn template(terms: Vec<Object>, mut call: Call<'_>) -> Result<Vec<Object>> {
    let own =
        call.take("template_vars").given().map(|given| given.entries().and_then(|_| given.finish(0))).transpose()?;
    let mut dialect = Dialect::file();
    for (name, value) in call.named.iter().filter(|(name, _)| name.ends_with("_string") || &**name == "trim_blocks") {
        dialect.set(name, &value.finish(0)?)?;
    }
    let render = |term: &Object| {
        let mut variables = Map::default();
        variables.insert("template_path", term.text()?);
        variables.entries.extend(own.iter().filter_map(|own| own.as_map()).flat_map(|own| own.entries.clone()));
        call.templar.run_file(&call.templar.find("templates", term.text()?)?, &dialect, variables)
    };
    terms.iter().map(render).collect()
}

struct Candidates {
    names: Vec<String>,
    paths: Vec<String>,
    may_skip: bool,
    /// `with_first_found` passes over what is undefined, and `lookup()` does not.
    is_loop: bool,
}

pub(super) fn first_found(terms: &[Object], mut call: Call<'_>, is_loop: bool) -> Result<Vec<Object>> {
    let mut candidates =
        Candidates { names: Vec::new(), paths: Vec::new(), may_skip: call.take("skip").switch(false)?, is_loop };
    candidates.paths = candidates.words(call.take("paths").given(), &[',', ':', ';'])?;
    let files = call.take("files").value.filter(|_| terms.is_empty());
    terms.iter().chain(&files).try_for_each(|term| candidates.add(term))?;
    let folder = if is_loop { "files" } else { "" };
    match candidates.names.iter().find_map(|name| call.templar.find(folder, name).ok()) {
        Some(found) => Ok(vec![path::text_of(&found).into()]),
        None if candidates.may_skip => Ok(Vec::new()),
        None => Err(message!("file-not-found", name = candidates.names.join("`, `")).into()),
    }
}

impl Candidates {
    fn add(&mut self, term: &Object) -> Result<()> {
        limits::step()?;
        let files = match term {
            Object::List(..) => return term.members()?.iter().try_for_each(|term| self.add(term)),
            Object::Dictionary(_) => {
                self.paths = self.words(term.get(&"paths".into())?.as_ref(), &[',', ':', ';'])?;
                self.may_skip = boolean(&term.get(&"skip".into())?.unwrap_or_default().finish(0)?).unwrap_or(false);
                term.get(&"files".into())?
            }
            Object::None => return Err(Error::wrong_type("str, list, dict", term)),
            _ => Some(term.clone()),
        };
        let (files, nowhere) = (self.words(files.as_ref(), &[',', ';'])?, [String::new()]);
        let paths = if self.paths.is_empty() { &nowhere } else { &self.paths[..] };
        self.names.extend(paths.iter().flat_map(|folder| files.iter().map(|file| path::join(folder, file))));
        Ok(())
    }

    fn words(&self, value: Option<&Object>, separators: &[char]) -> Result<Vec<String>> {
        limits::step()?;
        match value {
            None | Some(Object::None | Object::Omit) => Ok(Vec::new()),
            Some(Object::Undefined(_)) if self.is_loop => Ok(Vec::new()),
            Some(list @ Object::List(..)) => Ok(list
                .members()?
                .iter()
                .map(|item| self.words(Some(item), separators))
                .collect::<Result<Vec<_>>>()?
                .concat()),
            Some(other) => {
                Ok(other.text()?.split(separators).filter(|word| !word.is_empty()).map(str::to_owned).collect())
            }
        }
    }
}
