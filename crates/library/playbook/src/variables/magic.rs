//! The variables that core supplies.

use std::path::Path;
use std::sync::Arc;

use core_i18n::Diagnostic;
use core_template::{Value, Variables};

use super::View;
use crate::{Name, lock, map, read, texts};

/// Those that a listing of all variables has. `vars` would make it endless.
pub(super) const NAMES: &str = "inventory_hostname inventory_hostname_short group_names groups ansible_facts playbook_dir hostvars \
    ansible_check_mode ansible_diff_mode ansible_verbosity ansible_forks ansible_version ansible_config_file ansible_inventory_sources \
    ansible_run_tags ansible_skip_tags ansible_limit ansible_play_name ansible_play_hosts ansible_play_hosts_all ansible_play_batch play_hosts \
    role_names ansible_role_names ansible_play_role_names ansible_dependent_role_names role_name role_path ansible_role_name";

const CONNECTION: [&str; 7] = [
    "ansible_host",
    "ansible_ssh_host",
    "ansible_connection",
    "ansible_user",
    "ansible_ssh_user",
    "ansible_port",
    "ansible_ssh_port",
];

/// `hostvars`.
struct Hosts(View);

impl Variables for Hosts {
    fn get(&self, name: &str) -> Result<Option<Value>, Diagnostic> {
        let host = read(&self.0.world.inventory).resolve(name);
        host.map(|host| Ok(Value::Scope(Arc::new(self.0.on(&host)?)))).transpose()
    }

    fn names(&self) -> Vec<String> {
        read(&self.0.world.inventory).host_names().map(ToString::to_string).collect()
    }
}

fn path(path: &Path) -> Value {
    path.to_string_lossy().as_ref().into()
}

impl View {
    /// Nothing overrides these.
    pub(super) fn magic(&self, name: &str) -> Option<Value> {
        let (options, host) = (&self.world.options, self.host.as_deref());
        Some(match name {
            "inventory_hostname" => host?.into(),
            "inventory_hostname_short" => {
                host.filter(|host| host.parse::<std::net::IpAddr>().is_ok()).or(host?.split('.').next())?.into()
            }
            "group_names" => texts(read(&self.world.inventory).groups_of(host?)),
            "groups" => read(&self.world.inventory).members(),
            "ansible_facts" => Value::Map(
                read(&self.world.learnt).get(host?).map(|learnt| learnt.bare_facts.clone()).unwrap_or_default(),
            ),
            "playbook_dir" => path(self.play.as_ref().map_or(self.world.places.directory(), |play| &play.folder)),
            "ansible_check_mode" => options.is_check.into(),
            "ansible_diff_mode" => options.settings.wants_diff.into(),
            "ansible_verbosity" => usize::from(options.verbosity).into(),
            "ansible_forks" => options.settings.forks.into(),
            "ansible_config_file" => options.settings.file.as_deref().map_or(Value::Null, path),
            "ansible_inventory_sources" => {
                let place =
                    |source: &String| self.world.places.resolve(self.world.places.directory(), Path::new(source));
                options
                    .settings
                    .inventory
                    .iter()
                    .map(|source| if source.contains(',') { source.as_str().into() } else { path(&place(source)) })
                    .collect()
            }
            "ansible_run_tags" if options.settings.tags.is_empty() => texts(["all"]),
            "ansible_run_tags" => texts(&options.settings.tags),
            "ansible_skip_tags" => texts(&options.settings.skip_tags),
            "ansible_limit" => options.limit.as_deref()?.into(),
            // Roles ask for it to learn what the language can do.
            "ansible_version" => map([
                ("string", "2.19.4".into()),
                ("full", "2.19.4".into()),
                ("major", 2_i64.into()),
                ("minor", 19_i64.into()),
                ("revision", 4_i64.into()),
            ])
            .into(),
            _ if self.is_bare => return None,
            "hostvars" => Value::Scope(Arc::new(Hosts(Self {
                play: self.play.clone(),
                is_bare: true,
                ..Self::outside(&self.world)
            }))),
            "vars" => Value::Scope(Arc::new(self.clone())),
            "ansible_search_path" => self.bases().iter().map(|base| path(base)).collect(),
            _ => return self.of_play(name),
        })
    }

    fn of_play(&self, name: &str) -> Option<Value> {
        let (play, mut roles) = (self.play.as_ref()?, self.frames().filter_map(|frame| frame.role.as_deref()));
        let going = |hosts: &[Name]| {
            let tally = lock(&self.world.tally);
            texts(hosts.iter().filter(|host| !tally.is_lost(host) && !read(&play.batch).ended.contains(*host)))
        };
        let (own, needed) = (
            || Vec::from_iter(read(&play.roles).iter().map(|role| role.name.clone())),
            || Vec::from_iter(read(&play.roles).iter().flat_map(|role| role.needs.clone())),
        );
        let [all, batch] = [
            |play: &crate::model::Play| read(&play.batch).all.clone(),
            |play: &crate::model::Play| read(&play.batch).hosts.clone(),
        ];
        Some(match name {
            "ansible_play_name" => read(&play.batch).name.as_str().into(),
            "ansible_play_hosts_all" => texts(all(play)),
            "ansible_play_hosts" => going(&all(play)),
            "ansible_play_batch" | "play_hosts" => going(&batch(play)),
            "role_names" | "ansible_play_role_names" => texts(own()),
            "ansible_dependent_role_names" => texts(indexmap::IndexSet::<String>::from_iter(needed())),
            "ansible_role_names" => texts(indexmap::IndexSet::<String>::from_iter([own(), needed()].concat())),
            "role_name" | "ansible_role_name" => roles.next()?.name.as_str().into(),
            "role_path" => path(&roles.next()?.folder),
            "ansible_collection_name" => roles.next().map(|_| Value::Null)?,
            "ansible_parent_role_names" => {
                Some(Vec::from_iter(roles.skip_while(|role| role.is_dependency).skip(1).map(|role| &role.name)))
                    .filter(|names| !names.is_empty())
                    .map(texts)?
            }
            "ansible_parent_role_paths" => {
                Some(Vec::from_iter(roles.skip_while(|role| role.is_dependency).skip(1).map(|role| path(&role.folder))))
                    .filter(|paths| !paths.is_empty())?
                    .into()
            }
            _ => return None,
        })
    }

    /// What these are when nobody has set them.
    pub(super) fn implied(&self, name: &str) -> Option<Value> {
        if let Some(delegate) = self.delegate.as_ref().filter(|_| CONNECTION.contains(&name)) {
            return delegate.evaluate(&delegate.written(name).or_else(|| delegate.implied(name))?).ok();
        }
        let (settings, host) = (&self.world.options.settings, self.host.as_deref().filter(|_| !self.is_bare)?);
        let keyword = |key| {
            self.frames()
                .find_map(|frame| frame.keywords.get(key).cloned())
                .filter(|value| !value.as_str().is_some_and(|text| text.contains(name)))
        };
        let either = |word: &str| {
            self.written(&format!("ansible_ssh_{word}")).or_else(|| self.written(&format!("ansible_{word}")))
        };
        match name {
            "ansible_host" | "ansible_ssh_host" => either("host").or(Some(host.into())),
            "ansible_connection" => {
                keyword("connection").or(Some(settings.connection.as_deref().unwrap_or("ssh").into()))
            }
            "ansible_user" | "ansible_ssh_user" => {
                either("user").or(keyword("remote_user")).or(settings.remote_user.as_deref().map(Into::into))
            }
            "ansible_port" | "ansible_ssh_port" => {
                either("port").or(keyword("port")).or(settings.remote_port.map(|port| i64::from(port).into()))
            }
            "ansible_timeout" => Some((settings.timeout.unwrap_or(10) as usize).into()),
            "ansible_shell_executable" => Some("/bin/sh".into()),
            "ansible_playbook_python" => which::which("python3").ok().as_deref().map(path),
            "environment" => Some(self.gathered("environment").into_iter().cloned().collect()),
            "ansible_managed" => settings.managed.as_deref().map(Into::into),
            _ => None,
        }
    }
}
