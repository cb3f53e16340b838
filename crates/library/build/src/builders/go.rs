use std::path::Path;

use core_i18n::Diagnostic;

use super::{Job, Work, entries_of, text_of};
use crate::recipe::Program;
use crate::{Target, Tool};

fn is_program(folder: &Path) -> bool {
    let is_source = |file: &std::path::PathBuf| {
        file.extension().is_some_and(|ending| ending == "go") && !file.to_string_lossy().ends_with("_test.go")
    };
    entries_of(folder).iter().filter(|file| is_source(file)).map(|file| text_of(file)).any(|text| {
        text.lines()
            .any(|line| line.split_whitespace().take(2).eq(["package", "main"]) || line.starts_with("package main;"))
            && !text.contains("//go:build ignore")
    })
}

/// The names of the programs in `cmd`, for a module that is not one itself.
fn commands(root: &Path) -> Vec<String> {
    let folders = if is_program(root) { Vec::new() } else { entries_of(&root.join("cmd")) };
    folders
        .iter()
        .filter(|folder| is_program(folder))
        .filter_map(|folder| Some(folder.file_name()?.to_str()?.to_owned()))
        .collect()
}

pub(super) fn own_name(root: &Path) -> Option<String> {
    <[_; 1]>::try_from(commands(root)).ok().map(|[name]| name)
}

/// None for a library.
fn programs(job: &Job<'_>) -> Vec<Program> {
    let (recipe, program) =
        (job.recipe, |name: &str, main: String| Program { name: name.to_owned(), main, ldflags: None });
    let is_named = |name: &String| name == job.name && recipe.binary.is_some();
    match (&recipe.main, &commands(&recipe.root)[..]) {
        _ if job.is_library() || !recipe.programs.is_empty() => recipe.programs.clone(),
        (Some(main), _) => vec![program(job.name, main.clone())],
        (None, []) if recipe.binary.is_some() || is_program(&recipe.root) => vec![program(job.name, ".".into())],
        (None, [only]) => vec![program(job.name, format!("./cmd/{only}"))],
        (None, all) => all
            .iter()
            .filter(|name| is_named(name) || !all.iter().any(is_named))
            .map(|name| program(name, format!("./cmd/{name}")))
            .collect(),
    }
}

/// As one argument.
pub(super) fn ldflags(job: &Job<'_>, own: Option<&Vec<String>>) -> Result<String, Diagnostic> {
    let flags = own.or(job.recipe.ldflags.as_ref()).map_or(Ok("-s -w".into()), |flags| job.expand(&flags.join(" ")))?;
    Ok(if flags.contains("main.version=") {
        flags
    } else {
        format!("{flags} -X main.version={}", job.stamp.version).trim_start().to_owned()
    })
}

/// `build.tags` are an image's for Docker, and Go's here.
pub(super) fn tags(job: &Job<'_>) -> Option<String> {
    Some([&job.recipe.tags[..], &job.recipe.image.tags].concat().join(",")).filter(|tags| !tags.is_empty())
}

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (recipe, target, mut work) = (job.recipe, job.target, Work::default());
    work.obstacles.extend(Tool::missing("go", "https://go.dev/dl"));
    work.obstacles.extend(Tool::missing("garble", "https://github.com/burrowers/garble").filter(|_| recipe.obfuscate));
    let uses_c = job
        .variable("CGO_ENABLED")
        .filter(|_| recipe.variables.iter().any(|(name, _)| name == "CGO_ENABLED"))
        .map_or(recipe.cgo, |value| value == "1");
    // Apple's compiler builds for both of its architectures.
    let is_native = target == Target::host() || (target.os, Target::host().os) == ("darwin", "darwin");
    let compiler = (uses_c && !is_native && job.variable("CC").is_none()).then(|| job.cross_compiler("gcc"));
    let compiler = compiler.and_then(|found| found.map_err(|obstacle| work.obstacles.push(obstacle)).ok());
    let mut variables =
        vec![("GOOS", target.os), ("GOARCH", target.arch), ("CGO_ENABLED", if uses_c { "1" } else { "0" })];
    variables.extend(compiler.as_deref().map(|compiler| ("CC", compiler)));

    let mut flags: Vec<String> = job
        .expand_all(&recipe.flags)?
        .iter()
        .flat_map(|flag| {
            shlex::split(flag)
                .filter(|_| !flag.split(' ').next().is_some_and(|first| first.contains('=')))
                .unwrap_or(vec![flag.clone()])
        })
        .collect();
    // What git knows differs between clones, and before and after the tag is made.
    for (name, flag) in [("-buildvcs", "-buildvcs=false"), ("-trimpath", "-trimpath")] {
        if !flags.iter().any(|own| own.starts_with(name)) {
            flags.insert(0, flag.into());
        }
    }
    flags.extend(tags(job).map(|tags| format!("-tags={tags}")));
    let build = job.tool(&[if recipe.obfuscate { "garble" } else { "go" }, "build"], &variables)?.with(&flags);
    for Program { name, main, ldflags: own } in programs(job) {
        // Without `./`, Go would look for a package of its standard library.
        let main = if !main.starts_with(['.', '/']) && (recipe.root.join(&main).exists() || main.starts_with('-')) {
            format!("./{main}")
        } else {
            main
        };
        let linking =
            (!flags.iter().any(|flag| flag.starts_with("-ldflags"))).then(|| ldflags(job, own.as_ref())).transpose()?;
        let tool = build.clone().with(linking.map(|flags| format!("-ldflags={flags}"))).with(["-o"]);
        work.tools.push(tool.with([job.folder.join(target.executable(&name))]).with([main]));
    }
    if work.tools.is_empty() {
        (work.tools, work.is_check) = (vec![build.with(["-o", "/dev/null", "./..."])], true);
    }
    work.after = Some(Box::new(|job, _| {
        // For a package that is not `main`, Go writes its object archive under the program's name.
        let is_archive = |file: &std::path::PathBuf| {
            let mut start = [0; 8];
            std::fs::File::open(file).and_then(|mut file| std::io::Read::read_exact(&mut file, &mut start)).is_ok()
                && start == *b"!<arch>\n"
        };
        match entries_of(&job.folder).iter().any(is_archive)
            && !job.recipe.flags.iter().any(|flag| flag.contains("-buildmode"))
        {
            true => {
                Err(Diagnostic::input(core_i18n::message!("not-a-program")).with_hint(core_i18n::message!("hint-main")))
            }
            false => Ok(()),
        }
    }));
    Ok(work)
}
