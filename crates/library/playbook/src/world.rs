//! What lasts for the whole run.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;
use std::sync::{Arc, Mutex, RwLock};
use std::thread::JoinHandle;

use core_i18n::{Diagnostic, message};
use core_io::{Places, TextFile};
use core_kernel::Cancellation;
use core_ssh::Connection;
use core_template::{Map, Value};

use crate::extensions::Extensions;
use crate::files::Files;
use crate::inventory::{Addition, Inventory};
use crate::{Counts, Name, Observer, Options, Vault, merge, read, write};

pub struct Engine(pub(crate) Arc<World>);

pub(crate) struct World {
    pub(crate) options: Options,
    pub(crate) places: Places,
    pub(crate) files: Files,
    pub(crate) inventory: RwLock<Inventory>,
    /// What tasks have added to it, which outlasts reading it again.
    pub(crate) additions: Mutex<Vec<Addition>>,
    pub(crate) extra: Map,
    pub(crate) learnt: RwLock<HashMap<Name, Learnt>>,
    pub(crate) tally: Mutex<Tally>,
    /// Those that are not in use, by the host whose tasks opened them.
    pub(crate) connections: Mutex<HashMap<Name, Vec<Connection>>>,
    /// The task to start at, until it is reached.
    pub(crate) awaited: Mutex<Option<String>>,
    pub(crate) extensions: Extensions,
    /// The modules that `poll: 0` has left working.
    pub(crate) jobs: Mutex<Vec<JoinHandle<()>>>,
    limit: Vec<String>,
}

/// What tasks have given one host.
#[derive(Default)]
pub(crate) struct Learnt {
    /// As modules name them, such as `ansible_kernel`.
    pub(crate) facts: Map,
    /// The same without their prefix.
    pub(crate) bare_facts: Arc<Map>,
    pub(crate) is_gathered: bool,
    pub(crate) included: Map,
    /// By `set_fact` and `register`.
    pub(crate) set: Map,
}

#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) counts: BTreeMap<Name, Counts>,
    pub(crate) failed: HashSet<Name>,
    pub(crate) unreachable: HashSet<Name>,
}

impl Tally {
    pub(crate) fn is_lost(&self, host: &str) -> bool {
        self.failed.contains(host) || self.unreachable.contains(host)
    }
}

impl Learnt {
    pub(crate) fn add_facts(&mut self, facts: &Map) {
        merge(&mut self.facts, facts);
        merge(Arc::make_mut(&mut self.bare_facts), &without_prefix(facts));
    }
}

pub(crate) fn without_prefix(facts: &Map) -> Map {
    let bare = |name: String| name.strip_prefix("ansible_").filter(|rest| *rest != "local").unwrap_or(&name).into();
    facts.entries.iter().map(|(key, value)| (bare(key.to_string()), value.clone())).collect()
}

impl Engine {
    /// Reads the inventory and the extra variables. Touches no host.
    pub fn new(
        mut options: Options,
        vault: Vault,
        places: &Places,
        observer: Arc<dyn Observer>,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let (files, usual) = (Files::new(vault, observer, options.reveals_vaults, cancellation), "/etc/ansible/hosts");
        if options.settings.inventory.is_empty() && Path::new(usual).exists() {
            options.settings.inventory.push(usual.into());
        }
        let inventory = RwLock::new(Inventory::load(&options.settings.inventory, places, &files)?);
        let file = |name: &str| places.resolve(places.directory(), Path::new(name));
        let mut extra = Map::default();
        for text in &options.extra_variables {
            let refusal = || Diagnostic::input(message!("extra-invalid")).with_hint(message!("hint-extra"));
            let own = match text.strip_prefix('@') {
                Some(name) => Map::clone(&*files.variables(&file(name))?),
                None if text.starts_with(['{', '[']) => files
                    .parse(&TextFile::decode("--extra-vars", text.as_bytes())?)?
                    .as_map()
                    .ok_or_else(refusal)?
                    .clone(),
                None => Some(crate::model::parse_pairs(&Value::source(text, None), false)?)
                    .filter(|pairs| pairs.get("_raw_params").is_none())
                    .ok_or_else(refusal)?,
            };
            merge(&mut extra, &own);
        }
        let mut limit = Vec::new();
        for part in options.limit.iter().flat_map(|limit| crate::inventory::split(limit)) {
            match part.strip_prefix('@') {
                Some(name) => {
                    limit.extend(files.text(&file(name))?.text().lines().map(str::to_owned).chain([String::new()]))
                }
                None => limit.push(part.to_owned()),
            }
        }
        let (awaited, (additions, learnt, tally, connections, extensions, jobs)) =
            (Mutex::new(options.start_at_task.clone()), Default::default());
        let world = World {
            options,
            places: places.clone(),
            files,
            inventory,
            additions,
            extra,
            learnt,
            tally,
            connections,
            awaited,
            extensions,
            jobs,
            limit,
        };
        if let Some(host) = world.options.assumed_host.clone().filter(|host| {
            host.parse::<std::net::IpAddr>().is_ok() && !read(&world.inventory).has_host(host)
                || !world.has_any(std::slice::from_ref(host))
        }) {
            write(&world.inventory).add(&Addition { host, groups: Vec::new(), variables: Map::default() })?;
        }
        let is_empty = read(&world.inventory).host_names().next().is_none();
        if is_empty {
            world.files.warn(&Diagnostic::input(message!("inventory-empty")).with_hint(message!("hint-inventory")));
        } else if world.hosts(&["all".into()])?.is_empty()
            && world.limit.iter().all(|part| read(&world.inventory).resolve(part).is_none())
        {
            return Err(Diagnostic::input(message!("limit-empty")));
        }
        Ok(Self(Arc::new(world)))
    }

    /// For `group_vars` and `host_vars`, when there is no playbook.
    pub fn set_playbook_folder(&self, folder: &Path) {
        write(&self.0.inventory).set_playbook_folder(folder);
    }
}

impl World {
    /// Within the limit.
    pub(crate) fn hosts(&self, patterns: &[String]) -> Result<Vec<Name>, Diagnostic> {
        let (inventory, warn) = (read(&self.inventory), |warning: &Diagnostic| self.files.warn(warning));
        let allowed = (!self.limit.is_empty()).then(|| inventory.select(&self.limit, &warn)).transpose()?;
        Ok(inventory
            .select(patterns, &warn)?
            .into_iter()
            .filter(|host| allowed.as_ref().is_none_or(|allowed| allowed.contains(host)))
            .collect())
    }

    /// Without a warning, since a task may yet add the group.
    pub(crate) fn has_any(&self, patterns: &[String]) -> bool {
        let (inventory, quiet) = (read(&self.inventory), |_: &Diagnostic| {});
        let [hosts, allowed] =
            [patterns, &self.limit].map(|patterns| inventory.select(patterns, &quiet).unwrap_or_default());
        hosts.iter().any(|host| self.limit.is_empty() || allowed.contains(host))
    }

    pub(crate) fn require_running(&self) -> Result<(), Diagnostic> {
        if self.files.cancellation.is_cancelled() { Err(Diagnostic::interrupted()) } else { Ok(()) }
    }
}
