use std::fs;
use std::path::Path;

use core_i18n::message;
use core_io::lossless::bytes_of;
use serde_json::json;

use super::attributes::{ATTRIBUTES, Attributes};
use super::difference::{Difference, of_upload};
use super::install::{Content, WRITING, install, try_out, without_output};
use super::source::{Source, locate, text_of_path, unreadable};
use crate::Module;
use crate::arguments::Arguments;
use crate::expansion::expand;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::text::pattern::Pattern;
use crate::text::unescape;

const OWN: &[Parameter] = &[
    Parameter::text("src").required(),
    Parameter::path("dest").required(),
    Parameter::text("delimiter"),
    Parameter::text("regexp"),
    Parameter::flag("ignore_hidden", false),
    Parameter::flag("remote_src", true),
    Parameter::flag("decrypt", true),
];

pub(super) const MODULE: Module = Module::new("assemble", &[OWN, WRITING, ATTRIBUTES], run);

/// Large files are read only once their names are known to be wanted.
const FRAGMENTS: &str = r#"folder={}
[ -d "$folder" ] && [ -r "$folder" ] && say 1
for name in "$folder"/* "$folder"/.[!.]* "$folder"/..?*; do
[ -f "$name" ] || continue
look "$name" follow
[ "$size" -gt 1048576 ] || show "$name"
done"#;

type Fragments = Vec<(String, Vec<u8>)>;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (destination, is_remote) = (arguments.text_or_empty("dest"), arguments.flag("remote_src"));
    let pattern = arguments.text("regexp").map(Pattern::new).transpose()?;
    let is_wanted = |name: &str| {
        let is_hidden = arguments.flag("ignore_hidden") && name.starts_with('.');
        Ok(!is_hidden && pattern.as_ref().map_or(Ok(true), |pattern| pattern.is_in(name))?)
    };
    let (mut origin, mut script) = (arguments.text_or_empty("src").to_owned(), Script::new());
    script.look(destination, true).digest(destination, "sha1", None);
    if is_remote {
        origin = expand(task, &origin)?;
        script.line(FRAGMENTS, &[&operand(&origin)]);
    }
    let mut survey = script.run(task)?;
    let [mut target] = survey.first();
    let fragments = match (is_remote, survey.note('1')) {
        (false, _) => local(task, &locate(task, "files", &origin)?, arguments.flag("decrypt"), is_wanted)?,
        (true, None) => return Err(message!("path-not-folder", path = origin).into()),
        (true, Some(_)) => remote(task, &survey.entries, is_wanted)?,
    };
    // On the controller, Ansible adds a line's end even to a delimiter that has one.
    let ended = |text: String| if is_remote && text.ends_with('\n') { text } else { text + "\n" };
    let delimiter = arguments.filled("delimiter").map(unescape).map(ended).unwrap_or_default();
    let source = Source::bytes(Path::new(""), join(fragments, &delimiter));
    let (checksum, md5) = (source.checksum(task, "sha1")?, source.checksum(task, "md5")?);
    let mut attributes = Attributes::new(arguments, survey.umask);
    let mut result =
        fields(json!({"src": origin, "dest": destination, "checksum": checksum, "md5sum": md5, "changed": true}));
    result.extend(is_remote.then(|| ("msg".to_owned(), "OK".into())));
    if target.is_folder() {
        return Err(target.complaint().into());
    } else if target.checksum("sha1") == Some(checksum) && (is_remote || target.link.is_none()) {
        result["changed"] = attributes.apply(task, &mut target, &mut Difference::default())?.into();
    } else {
        if task.wants_diff && !is_remote {
            result.insert("diff".to_owned(), of_upload(task, &target, &source)?);
        }
        if !task.is_check {
            // On the host, Ansible gives the file that replaces a link the mode and owner of the link's end.
            target.link.take_if(|_| is_remote);
            let installed =
                install(task, arguments, &mut attributes, &target, Content::Here(&source)).map_err(without_output)?;
            result.extend(installed.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
            target = installed.entry;
        } else if is_remote && arguments.filled("validate").is_some() {
            try_out(task, arguments, destination, Content::Here(&source)).map_err(without_output)?;
        }
    }
    result.extend(target.summary());
    Ok(result)
}

fn local(
    task: &Task<'_>,
    folder: &Path,
    decrypts: bool,
    is_wanted: impl Fn(&str) -> Result<bool, Stop>,
) -> Result<Fragments, Stop> {
    let mut fragments = Vec::new();
    for member in fs::read_dir(folder).map_err(unreadable(folder))? {
        let file = member.map_err(unreadable(folder))?.path();
        let name = text_of_path(&file);
        if file.is_file() && is_wanted(path::name(&name))? {
            fragments.push((name, Source::file(task, &file, decrypts)?.read()?));
        }
    }
    Ok(fragments)
}

fn remote(
    task: &mut Task<'_>,
    files: &[Entry],
    is_wanted: impl Fn(&str) -> Result<bool, Stop>,
) -> Result<Fragments, Stop> {
    let mut fragments = Vec::new();
    for file in files {
        if is_wanted(path::name(&file.path))? {
            let [read] =
                if file.content.is_some() { [file.clone()] } else { Script::new().read(&file.path).run(task)?.first() };
            fragments.push((file.path.clone(), read.bytes()?.to_owned()));
        }
    }
    Ok(fragments)
}

fn join(mut fragments: Fragments, delimiter: &str) -> Vec<u8> {
    fragments.sort();
    let mut whole = Vec::new();
    for (index, (_, content)) in fragments.iter().enumerate() {
        whole.extend(content);
        if index + 1 < fragments.len() {
            whole.extend((!content.ends_with(b"\n")).then_some(b'\n'));
            whole.extend(bytes_of(delimiter).iter());
        }
    }
    whole
}
