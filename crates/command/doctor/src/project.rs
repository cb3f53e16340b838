//! The programs that the project here needs, told from its files.

use core_command_line::{Program, RequiredPrograms};
use core_i18n::{Message, message};
use core_io::{Places, TextFile};
use core_kernel::Bundle;

/// A file, a program it calls for, and where that comes from.
const SIGNS: [(&str, &str, &str); 17] = [
    ("Cargo.toml", "cargo", "https://rustup.rs"),
    ("go.mod", "go", "https://go.dev/dl"),
    ("go.work", "go", "https://go.dev/dl"),
    ("composer.json", "php", "https://www.php.net/downloads"),
    ("composer.json", "composer", "https://getcomposer.org/download"),
    ("package.json", "node", "https://nodejs.org"),
    ("package-lock.json", "npm", "https://nodejs.org"),
    ("pnpm-lock.yaml", "pnpm", "https://pnpm.io/installation"),
    ("yarn.lock", "yarn", "https://yarnpkg.com"),
    ("bun.lock", "bun", "https://bun.sh"),
    ("pyproject.toml", "python3", "https://www.python.org/downloads"),
    ("requirements.txt", "python3", "https://www.python.org/downloads"),
    ("uv.lock", "uv", "https://docs.astral.sh/uv"),
    ("CMakeLists.txt", "cmake", "https://cmake.org/download"),
    ("Taskfile.yaml", "task", "https://taskfile.dev"),
    ("Taskfile.yml", "task", "https://taskfile.dev"),
    ("Dockerfile", "docker", "https://docs.docker.com/get-docker"),
];

/// A project can be worked on without these.
const OPTIONAL: [&str; 2] = ["docker", "task"];

pub(crate) fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|kernel, _: &RequiredPrograms| Ok(Some(programs(&*kernel.get::<Places>()?))));
}

fn programs(places: &Places) -> Vec<Program> {
    // From here up to the top of the repository; outside one, only here.
    let here = places.directory();
    let depth = here.ancestors().position(|folder| folder.join(".git").exists()).unwrap_or(0);
    let folders = || here.ancestors().take(depth + 1);

    let mut programs = Vec::new();
    for (file, name, address) in
        SIGNS.into_iter().filter(|(file, ..)| folders().any(|folder| folder.join(file).is_file()))
    {
        let mut program = Program::new(name, file, install(address));
        program.required = !OPTIONAL.contains(&name);
        if name == "go" {
            program.version_argument = "version";
        }
        programs.push(program);
    }
    let mut attributes = folders().filter_map(|folder| TextFile::read(&folder.join(".gitattributes")).ok());
    if attributes.any(|file| file.text().lines().any(|line| !line.starts_with('#') && line.contains("filter=lfs"))) {
        programs.push(Program::new("git-lfs", ".gitattributes", install("https://git-lfs.com")));
    }
    programs
}

fn install(address: &str) -> Message {
    message!("install-from", address = address)
}
