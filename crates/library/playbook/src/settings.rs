//! `ansible.cfg` and the `ANSIBLE_*` variables.

use std::collections::BTreeMap;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Position, message};
use core_io::{Places, TextFile};

/// They tune or decorate what core does another way, and change no result.
const IMMATERIAL: &str = "action_warnings ansible_python_interpreter bin_ansible_callbacks command_warnings control_path control_path_dir \
    cow_selection deprecation_warnings devel_warning force_color internal_poll_interval jinja2_native local_tmp \
    localhost_warning nocolor nocows pipelining poll_interval remote_tmp retry_files_enabled retry_files_save_path \
    scp_if_ssh sftp_batch_mode ssh_pipelining system_warnings transfer_method allow_world_readable_tmpfiles allow_broken_conditionals \
    config home";

#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    pub file: Option<PathBuf>,
    /// Paths, or lists such as `a,b,`.
    pub inventory: Vec<String>,
    pub roles_path: Vec<PathBuf>,
    pub forks: usize,
    pub connection: Option<String>,
    pub remote_user: Option<String>,
    pub remote_port: Option<u16>,
    pub private_key_file: Option<PathBuf>,
    pub timeout: Option<u64>,
    pub checks_host_keys: bool,
    pub ssh_args: Option<String>,
    pub ssh_common_args: Option<String>,
    pub ssh_extra_args: Option<String>,
    pub becomes: bool,
    pub become_user: Option<String>,
    pub become_method: Option<String>,
    pub asks_password: bool,
    pub asks_become_password: bool,
    pub asks_vault_password: bool,
    /// Each is a file, or `label@file`.
    pub vault_sources: Vec<String>,
    pub tags: Vec<String>,
    pub skip_tags: Vec<String>,
    pub forces_handlers: bool,
    pub wants_diff: bool,
    pub shows_skipped: bool,
    pub warnings: Vec<Diagnostic>,
    pub(crate) library: Vec<PathBuf>,
    pub(crate) module_utilities: Vec<PathBuf>,
    pub(crate) collections_path: Vec<PathBuf>,
    pub(crate) python: Option<String>,
    pub(crate) async_folder: Option<String>,
    pub(crate) become_flags: Option<String>,
    pub(crate) become_exe: Option<String>,
    pub(crate) gathering: Option<String>,
    pub(crate) strategy: Option<String>,
    pub(crate) managed: Option<String>,
    pub(crate) any_errors_fatal: bool,
    pub(crate) no_log: bool,
    pub(crate) injects_facts: bool,
}

struct Reader<'a> {
    places: &'a Places,
    /// By `section.key`.
    entries: BTreeMap<String, (String, Location)>,
    variables: BTreeMap<String, String>,
    folder: PathBuf,
}

impl Reader<'_> {
    /// The value, and the folder that a path in it starts from.
    fn take(&mut self, key: &str, variable: &str) -> Option<(String, PathBuf)> {
        let written = self.entries.remove(key).map(|(value, _)| (value, self.folder.clone()));
        let given = self
            .variables
            .remove(&format!("ANSIBLE_{variable}"))
            .map(|value| (value, self.places.directory().to_owned()));
        given.or(written).filter(|(value, _)| !value.is_empty())
    }

    fn text(&mut self, key: &str, variable: &str) -> Option<String> {
        self.take(key, variable).map(|(value, _)| unquoted(&value).to_owned())
    }

    fn parsed<T>(
        &mut self,
        key: &str,
        variable: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Diagnostic> {
        let location = self.entries.get(key).map(|(_, location)| location.clone());
        let check = |text: String| {
            parse(&text)
                .ok_or_else(|| crate::reject(location.as_ref(), message!("setting-invalid", key = key, value = &text)))
        };
        self.text(key, variable).map(check).transpose()
    }

    fn flag(&mut self, key: &str, variable: &str, default: bool) -> Result<bool, Diagnostic> {
        Ok(self.parsed(key, variable, |text| core_template::boolean(&text.into()))?.unwrap_or(default))
    }

    fn paths(&mut self, key: &str, variable: &str, separator: char) -> Vec<PathBuf> {
        let Some((value, folder)) = self.take(key, variable) else { return Vec::new() };
        let home = self.places.home().to_string_lossy();
        let resolve =
            |part: &str| self.places.resolve(&folder, Path::new(&unquoted(part.trim()).replace("$HOME", &home)));
        value.split(separator).filter(|part| !part.trim().is_empty()).map(resolve).collect()
    }

    fn list(&mut self, key: &str, variable: &str) -> Vec<String> {
        self.text(key, variable).iter().flat_map(|text| text.split(',')).map(|part| part.trim().to_owned()).collect()
    }

    fn read(&mut self, file: &TextFile) -> Result<(), Diagnostic> {
        file.require_size(1)?;
        let (mut section, mut last) = (None, None::<String>);
        for (raw, line) in file.text().lines().zip(1..) {
            let text = raw.split(" ;").next().unwrap_or_default().trim();
            let continued = last
                .as_ref()
                .filter(|_| raw.starts_with([' ', '\t']) && !text.contains('='))
                .and_then(|key| self.entries.get_mut(key));
            match (text.strip_prefix('[').and_then(|rest| rest.split_once(']')), text.split_once(['=', ':']), continued)
            {
                _ if text.is_empty() || text.starts_with(['#', ';']) => {}
                (Some((name, _)), ..) => (section, last) = (Some(name.to_owned()), None),
                (.., Some((value, _))) => *value += &format!("\n{text}"),
                (_, Some((key, value)), _) if section.is_some() => {
                    let (key, position) = (
                        format!("{}.{}", section.as_deref().unwrap_or_default(), key.trim().to_lowercase()),
                        Some(Position { line, column: 1 }),
                    );
                    self.entries.insert(
                        last.insert(key).clone(),
                        (value.trim().to_owned(), Location { file: file.path().into(), position }),
                    );
                }
                _ => return Err(file.reject(line, message!("setting-expected")).into()),
            }
        }
        Ok(())
    }
}

pub(crate) fn unquoted(text: &str) -> &str {
    let inside = |mark| text.strip_prefix(mark)?.strip_suffix(mark).filter(|inner: &&str| !inner.ends_with('\\'));
    inside('"').or_else(|| inside('\'')).unwrap_or(text)
}

impl Settings {
    pub fn load(places: &Places, variables: impl Iterator<Item = (String, String)>) -> Result<Self, Diagnostic> {
        let variables: BTreeMap<_, _> = variables.filter(|(name, _)| name.starts_with("ANSIBLE_")).collect();
        let (here, mut warnings) = (places.directory(), Vec::new());
        let chosen = variables
            .get("ANSIBLE_CONFIG")
            .map(|path| places.resolve(here, Path::new(path)))
            .map(|path| if path.is_dir() { path.join("ansible.cfg") } else { path });
        // Anyone could have put a file there, and it can name programs to run.
        let is_open = here.metadata().is_ok_and(|facts| facts.permissions().mode() & 0o002 != 0);
        if is_open && chosen.is_none() && here.join("ansible.cfg").exists() {
            warnings.push(Diagnostic::input(message!("settings-exposed")).in_file(&here.join("ansible.cfg")));
        }
        let candidates = [
            chosen,
            (!is_open).then(|| here.join("ansible.cfg")),
            Some(places.home().join(".ansible.cfg")),
            Some("/etc/ansible/ansible.cfg".into()),
        ];
        let file = candidates.into_iter().flatten().find(|file| file.is_file());
        let folder = file.as_deref().and_then(Path::parent).unwrap_or(here).to_owned();
        let mut reader = Reader { places, entries: BTreeMap::new(), variables, folder };
        file.iter().try_for_each(|file| reader.read(&TextFile::read(file)?))?;
        let mut settings = Self { file, warnings, ..Self::from_reader(&mut reader)? };
        if settings.roles_path.is_empty() {
            settings.roles_path = vec![
                places.home().join(".ansible/roles"),
                "/usr/share/ansible/roles".into(),
                "/etc/ansible/roles".into(),
            ];
        }
        for (paths, usual) in [
            (&mut settings.library, "plugins/modules"),
            (&mut settings.module_utilities, "plugins/module_utils"),
            (&mut settings.collections_path, "collections"),
        ] {
            if paths.is_empty() {
                *paths = vec![places.home().join(".ansible").join(usual), Path::new("/usr/share/ansible").join(usual)];
            }
        }
        let is_material = |name: &str| !IMMATERIAL.split_whitespace().any(|known| known.eq_ignore_ascii_case(name));
        for (key, (_, location)) in
            reader.entries.iter().filter(|(key, _)| !key.starts_with("galaxy") && !key.starts_with("colors."))
        {
            if key.rsplit('.').next().is_some_and(is_material) {
                settings.warnings.push(crate::reject(Some(location), message!("setting-unused", key = key)));
            }
        }
        let unused = reader.variables.keys().filter(|name| is_material(name.trim_start_matches("ANSIBLE_")));
        settings.warnings.extend(unused.map(|name| Diagnostic::input(message!("setting-unused", key = name))));
        Ok(settings)
    }

    fn from_reader(reader: &mut Reader<'_>) -> Result<Self, Diagnostic> {
        let one_of = |choices: &'static [&str]| move |text: &str| choices.contains(&text).then(|| text.to_owned());
        // Any other value would change what every playbook means.
        reader.parsed("defaults.hash_behaviour", "HASH_BEHAVIOUR", one_of(&["replace"]))?;
        reader.parsed("defaults.private_role_vars", "PRIVATE_ROLE_VARS", |text| {
            core_template::boolean(&text.into()).filter(|is_on| !is_on)
        })?;
        let shown = |paths: Vec<PathBuf>| Vec::from_iter(paths.iter().map(|path| path.to_string_lossy().into_owned()));
        let mut vault_sources = reader.list("defaults.vault_identity_list", "VAULT_IDENTITY_LIST");
        vault_sources.extend(shown(reader.paths("defaults.vault_password_file", "VAULT_PASSWORD_FILE", '\n')));
        let checks_host_keys = reader.flag("defaults.host_key_checking", "HOST_KEY_CHECKING", true)?;
        Ok(Self {
            inventory: shown(reader.paths("defaults.inventory", "INVENTORY", ',')),
            roles_path: reader.paths("defaults.roles_path", "ROLES_PATH", ':'),
            library: reader.paths("defaults.library", "LIBRARY", ':'),
            module_utilities: reader.paths("defaults.module_utils", "MODULE_UTILS", ':'),
            collections_path: [
                reader.paths("defaults.collections_path", "COLLECTIONS_PATH", ':'),
                reader.paths("defaults.collections_paths", "COLLECTIONS_PATHS", ':'),
            ]
            .concat(),
            python: reader.text("defaults.interpreter_python", "PYTHON_INTERPRETER"),
            async_folder: reader.text("defaults.async_dir", "ASYNC_DIR"),
            forks: reader
                .parsed("defaults.forks", "FORKS", |text| text.parse().ok().filter(|count| *count > 0))?
                .unwrap_or(5),
            connection: reader.text("defaults.transport", "TRANSPORT"),
            remote_user: reader.text("defaults.remote_user", "REMOTE_USER"),
            remote_port: reader.parsed("defaults.remote_port", "REMOTE_PORT", |text| text.parse().ok())?,
            private_key_file: reader.paths("defaults.private_key_file", "PRIVATE_KEY_FILE", '\n').pop(),
            timeout: reader.parsed("defaults.timeout", "TIMEOUT", |text| text.parse().ok())?,
            checks_host_keys: reader.flag(
                "ssh_connection.host_key_checking",
                "SSH_HOST_KEY_CHECKING",
                checks_host_keys,
            )?,
            ssh_args: reader.text("ssh_connection.ssh_args", "SSH_ARGS"),
            ssh_common_args: reader.text("ssh_connection.ssh_common_args", "SSH_COMMON_ARGS"),
            ssh_extra_args: reader.text("ssh_connection.ssh_extra_args", "SSH_EXTRA_ARGS"),
            becomes: reader.flag("privilege_escalation.become", "BECOME", false)?,
            become_user: reader.text("privilege_escalation.become_user", "BECOME_USER"),
            become_method: reader.text("privilege_escalation.become_method", "BECOME_METHOD"),
            become_flags: reader.text("privilege_escalation.become_flags", "BECOME_FLAGS"),
            become_exe: reader.text("privilege_escalation.become_exe", "BECOME_EXE"),
            asks_password: reader.flag("defaults.ask_pass", "ASK_PASS", false)?,
            asks_become_password: reader.flag("privilege_escalation.become_ask_pass", "BECOME_ASK_PASS", false)?,
            asks_vault_password: reader.flag("defaults.ask_vault_pass", "ASK_VAULT_PASS", false)?,
            tags: reader.list("tags.run", "RUN_TAGS"),
            skip_tags: reader.list("tags.skip", "SKIP_TAGS"),
            forces_handlers: reader.flag("defaults.force_handlers", "FORCE_HANDLERS", false)?,
            wants_diff: reader.flag("diff.always", "DIFF_ALWAYS", false)?,
            shows_skipped: reader.flag("defaults.display_skipped_hosts", "DISPLAY_SKIPPED_HOSTS", true)?,
            gathering: reader.parsed("defaults.gathering", "GATHERING", one_of(&["implicit", "explicit", "smart"]))?,
            strategy: reader.text("defaults.strategy", "STRATEGY"),
            managed: reader.text("defaults.ansible_managed", "MANAGED"),
            any_errors_fatal: reader.flag("defaults.any_errors_fatal", "ANY_ERRORS_FATAL", false)?,
            no_log: reader.flag("defaults.no_log", "NO_LOG", false)?,
            injects_facts: reader.flag("defaults.inject_facts_as_vars", "INJECT_FACT_VARS", true)?,
            vault_sources,
            ..Self::default()
        })
    }
}
