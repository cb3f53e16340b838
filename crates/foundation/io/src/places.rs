use std::env;
use std::path::{Component, Path, PathBuf};

/// Where the user stands and where their files are.
#[derive(Clone, Debug)]
pub struct Places {
    directory: PathBuf,
    home: PathBuf,
    core_home: PathBuf,
    registry: Option<PathBuf>,
}

impl Places {
    /// `directory` and `home` are absolute. State goes in `<home>/.core`.
    pub fn new(directory: impl Into<PathBuf>, home: impl Into<PathBuf>) -> Self {
        let home = home.into();
        Self { directory: directory.into(), core_home: home.join(".core"), home, registry: None }
    }

    pub fn from_environment() -> std::io::Result<Self> {
        // A container run under a bare user id has no home; tools agree on `/` there.
        let mut places = Self::new(env::current_dir()?, env::home_dir().unwrap_or_else(|| "/".into()));
        let [core_home, registry] = ["CORE_HOME", "CORE_REPOS"].map(|name| {
            env::var_os(name)
                .filter(|path| !path.is_empty())
                .map(|path| places.resolve(&places.directory, path.as_ref()))
        });
        (places.core_home, places.registry) = (core_home.unwrap_or(places.core_home), registry);
        Ok(places)
    }

    /// The same user, standing in an absolute `directory`.
    #[must_use]
    pub fn in_directory(&self, directory: PathBuf) -> Self {
        Self { directory, ..self.clone() }
    }

    pub fn directory(&self) -> &Path {
        &self.directory
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn core_home(&self) -> &Path {
        &self.core_home
    }

    /// The repos.yaml that the environment names.
    pub fn registry(&self) -> Option<&Path> {
        self.registry.as_deref()
    }

    /// A path as a user wrote it, made absolute.
    ///
    /// ```
    /// # use std::path::Path;
    /// let places = core_io::Places::new("/srv", "/home/me");
    /// assert_eq!(places.resolve(Path::new("/team"), Path::new("~/code")), Path::new("/home/me/code"));
    /// assert_eq!(places.resolve(Path::new("/team"), Path::new("./packages")), Path::new("/team/packages"));
    /// ```
    pub fn resolve(&self, base: &Path, written: &Path) -> PathBuf {
        normalise(&written.strip_prefix("~").map_or_else(|_| base.join(written), |rest| self.home.join(rest)))
    }

    /// The `.core` folders here and above, nearest first. The user's own is not a project's.
    pub fn project_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.directory.ancestors().map(|directory| directory.join(".core")).filter(|folder| {
            let is =
                |own: &Path| folder.canonicalize().is_ok_and(|real| own.canonicalize().is_ok_and(|own| own == real));
            folder.is_dir() && !is(&self.core_home) && !is(&self.home.join(".core"))
        })
    }

    /// The shortest way to name `path` to a person: relative if it is below here, else with `~`.
    pub fn abbreviate(&self, path: &Path) -> PathBuf {
        match (path.strip_prefix(&self.directory), path.strip_prefix(&self.home)) {
            (Ok(below), _) if below.as_os_str().is_empty() => ".".into(),
            (Ok(below), _) => below.to_owned(),
            (_, Ok(below)) if self.home.parent().is_some() => Path::new("~").join(below),
            _ => path.to_owned(),
        }
    }
}

/// With every link followed, as far as the path exists.
pub fn real(path: &Path) -> PathBuf {
    let resolved = |above: &Path| {
        let (mut real, rest) = (above.canonicalize().ok()?, path.strip_prefix(above).ok()?);
        real.extend(rest);
        Some(normalise(&real))
    };
    path.ancestors().find_map(resolved).unwrap_or_else(|| path.to_owned())
}

/// Drops `.`, and `..` where no symbolic link makes it mean something else.
pub fn normalise(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.file_name().is_some() && !result.is_symlink() => drop(result.pop()),
            other => result.push(other),
        }
    }
    result
}

/// The way from `base` to `path`. Both are absolute.
///
/// ```
/// # use std::path::Path;
/// assert_eq!(core_io::relative(Path::new("/team/api/go.mod"), Path::new("/team/web")), Path::new("../api/go.mod"));
/// ```
pub fn relative(path: &Path, base: &Path) -> PathBuf {
    let below = base.ancestors().enumerate().find_map(|(up, shared)| Some((up, path.strip_prefix(shared).ok()?)));
    below.map_or_else(|| path.to_owned(), |(up, rest)| std::iter::repeat_n("..".as_ref(), up).chain(rest).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_users_own_folder_is_no_project_good() {
        let home = tempfile::tempdir().unwrap();
        let project = home.path().join("project");
        for folder in [home.path().join(".core"), project.join(".core"), project.join("src")] {
            std::fs::create_dir_all(folder).unwrap();
        }
        let found: Vec<_> = Places::new(project.join("src"), home.path()).project_folders().collect();
        assert_eq!(found, [project.join(".core")]);
    }

    #[test]
    fn climbing_out_of_a_link_is_left_to_the_system_ugly() {
        let root = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink("/usr/lib", root.path().join("link")).unwrap();
        assert_eq!(normalise(&root.path().join("plain/../x")), root.path().join("x"));
        assert_eq!(normalise(&root.path().join("link/../x")), root.path().join("link/../x"));
    }
}
