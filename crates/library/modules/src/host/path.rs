//! Paths on the host, taken apart as Python's `os.path` does it: a final slash counts.

pub(crate) fn name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or_default()
}

pub(crate) fn parent(path: &str) -> &str {
    let head = &path[..path.len() - name(path).len()];
    Some(head.trim_end_matches('/')).filter(|trimmed| !trimmed.is_empty()).unwrap_or(head)
}

pub(crate) fn join(folder: &str, path: &str) -> String {
    if path.starts_with('/') || folder.is_empty() {
        return path.to_owned();
    }
    format!("{folder}{}{path}", if folder.ends_with('/') { "" } else { "/" })
}

/// Without `.`, `..` and doubled slashes, by the text alone.
pub(crate) fn normalise(path: &str) -> String {
    let (root, mut parts) = (if path.starts_with('/') { "/" } else { "" }, Vec::new());
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        match parts.last() {
            Some(last) if part == ".." && *last != ".." => drop(parts.pop()),
            None if part == ".." && root == "/" => {}
            _ => parts.push(part),
        }
    }
    Some(format!("{root}{}", parts.join("/"))).filter(|path| !path.is_empty()).unwrap_or_else(|| ".".to_owned())
}

/// With its dot.
pub(crate) fn extension(path: &str) -> &str {
    let name = name(path).trim_start_matches('.');
    name.rfind('.').map_or("", |dot| &name[dot..])
}

/// The path in a form that no program takes for an option or for its input.
pub(crate) fn operand(path: &str) -> String {
    if path.starts_with('-') { format!("./{path}") } else { path.to_owned() }
}

/// The folders to make, outermost first, for `path` to exist when `existing` does.
pub(crate) fn missing_folders<'a>(path: &'a str, existing: &str) -> Vec<&'a str> {
    let upwards = std::iter::successors(Some(path.trim_end_matches('/')), |path| Some(parent(path)));
    let is_missing = |folder: &&str| {
        let (folder, existing) = (folder.trim_end_matches('/'), existing.trim_end_matches('/'));
        !folder.is_empty() && operand(folder) != existing
    };
    let mut folders: Vec<_> = upwards.take_while(is_missing).filter(|path| !matches!(name(path), "." | "..")).collect();
    folders.reverse();
    folders
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_come_apart_as_in_python_good() {
        assert_eq!(["/a", "a//b", "a/", "a"].map(parent), ["/", "a", "a", ""]);
        assert_eq!(["/../a//./b/..", "a/../../b", "a/.."].map(normalise), ["/a", "../b", "."]);
        assert_eq!(["a.b/c", ".a", "a.tar.gz"].map(extension), ["", "", ".gz"]);
    }

    #[test]
    fn missing_folders_stop_at_what_exists_ugly() {
        assert_eq!(missing_folders("/a//b/./c/", "/a/"), ["/a//b", "/a//b/./c"]);
        assert_eq!(missing_folders("/a", "/"), ["/a"]);
        assert_eq!(missing_folders("-a/b", "./-a"), ["-a/b"]);
        assert_eq!(missing_folders("a/b", "."), ["a", "a/b"]);
    }
}
