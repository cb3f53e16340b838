use std::path::Path;

use core_i18n::Diagnostic;

use super::{Job, Work, entries_of, text_of};
use crate::output::files_below;
use crate::{Target, Tool};

pub(super) fn own_name(root: &Path) -> Option<String> {
    let text = text_of(&root.join("CMakeLists.txt"));
    let mut lines = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let start = lines.find_map(|line| {
        let (command, rest) = line.split_once('(')?;
        command.trim_end().eq_ignore_ascii_case("project").then_some(rest)
    })?;
    let mut words = [start].into_iter().chain(lines).flat_map(|line| line.split([' ', '\t', ')', '"']));
    words.find(|word| !word.is_empty()).filter(|name| !name.contains('$')).map(str::to_owned)
}

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (root, tree, mut work) =
        (job.recipe.root.display(), job.cache.display(), Work { is_check: true, ..Work::default() });
    work.obstacles.extend(Tool::missing("cmake", "https://cmake.org/download"));
    let mut settings = vec![
        "CMAKE_BUILD_TYPE=Release".to_owned(),
        "CMAKE_BUILD_RPATH=$ORIGIN".into(),
        "CMAKE_BUILD_RPATH_USE_ORIGIN=ON".into(),
        "BUILD_TESTING=OFF".into(),
        format!("CMAKE_RUNTIME_OUTPUT_DIRECTORY={tree}/core-programs"),
        format!("CMAKE_LIBRARY_OUTPUT_DIRECTORY={tree}/core-programs"),
    ];
    // CMake would strip single quotes from the ends of a value.
    let maps = [format!("-ffile-prefix-map={root}=."), format!("-ffile-prefix-map={tree}=.")]
        .map(|flag| format!("\"{}\"", flag.replace('\\', "\\\\").replace('"', "\\\"")));
    for (language, variable) in [("C", "CFLAGS"), ("CXX", "CXXFLAGS")] {
        settings.push(
            format!("CMAKE_{language}_FLAGS={} {}", maps.join(" "), job.variable(variable).unwrap_or_default())
                .trim_end()
                .into(),
        );
    }
    if job.target != Target::host() && job.variable("CMAKE_TOOLCHAIN_FILE").is_none() {
        match job.cross_compiler("g++") {
            Ok(compiler) => settings.extend([
                format!("CMAKE_SYSTEM_NAME={}", if job.target.os == "windows" { "Windows" } else { "Linux" }),
                format!("CMAKE_C_COMPILER={}", compiler.replace("g++", "gcc")),
                format!("CMAKE_CXX_COMPILER={compiler}"),
            ]),
            Err(obstacle) => work.obstacles.push(obstacle),
        }
    } else if job.variable("CXX").is_none() {
        work.obstacles.extend(Tool::missing("c++", "https://gcc.gnu.org/install/binaries.html"));
    }
    let configure = job
        .tool(&["cmake", "--no-warn-unused-cli", "-S", ".", "-B", &tree.to_string()], &[])?
        .with(settings.iter().map(|setting| format!("-D{setting}")));
    let cores = std::thread::available_parallelism().map_or(1, usize::from).to_string();
    work.tools = vec![
        configure.with(job.expand_all(&job.recipe.flags)?.iter().filter(|flag| *flag != "-trimpath")),
        job.tool(&["cmake", "--build", &tree.to_string(), "--config", "Release", "--parallel", &cores], &[])?,
    ];
    // A program that the project no longer has would stay there.
    work.before = Some(Box::new(|job| {
        std::fs::remove_dir_all(job.cache.join("core-programs")).ok();
        Ok(())
    }));
    work.after = Some(Box::new(|job, _| {
        let is_shared = |path: &std::path::PathBuf| crate::is_shared_library(&path.to_string_lossy());
        let (libraries, mut programs): (Vec<_>, Vec<_>) =
            entries_of(&job.cache.join("core-programs")).into_iter().partition(is_shared);
        // The project chose a place of its own for them.
        if programs.is_empty() {
            let is_program = |path: &std::path::PathBuf| {
                which::which(path).is_ok() && !is_shared(path) && path.extension().is_none_or(|ending| ending == "exe")
            };
            programs = files_below(&job.cache)?
                .iter()
                .filter(|name| !name.contains("CMakeFiles/") && !name.starts_with("_deps/"))
                .map(|name| job.cache.join(name))
                .filter(is_program)
                .collect();
        }
        match (job.is_library(), programs.is_empty()) {
            (false, true) if job.recipe.binary.is_some() => {
                Err(Diagnostic::input(core_i18n::message!("nothing-built")))
            }
            (true, _) | (_, true) => Ok(()),
            _ => job.keep_programs(&programs).and(
                libraries
                    .iter()
                    .try_for_each(|path| job.keep(path, &path.file_name().unwrap_or_default().to_string_lossy())),
            ),
        }
    }));
    Ok(work)
}
