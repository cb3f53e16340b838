//! The variables that one task sees on one host, in Ansible's order of precedence.

mod controller;
mod keywords;
mod magic;

use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_template::{Map, Templar, Value, Variables};
use indexmap::IndexSet;

use crate::model::{Frame, Play};
use crate::world::World;
use crate::{Name, items, read};
pub(crate) use keywords::{number, switch};

#[derive(Clone)]
pub(crate) struct View {
    pub(crate) world: Arc<World>,
    pub(crate) play: Option<Arc<Play>>,
    pub(crate) frame: Option<Arc<Frame>>,
    pub(crate) host: Option<Name>,
    /// A loop's item, and what the task itself has set so far.
    pub(crate) own: Arc<Map>,
    /// Where `with_first_found` looks in place of `files`.
    pub(crate) files_folder: Option<&'static str>,
    /// Nothing that is evaluated may have an effect.
    pub(crate) is_rehearsal: bool,
    delegate: Option<Arc<View>>,
    /// As in `hostvars`: only what belongs to the host.
    is_bare: bool,
    inventory: Arc<Map>,
    files: Vec<Arc<Map>>,
}

impl View {
    pub(crate) fn outside(world: &Arc<World>) -> Self {
        Self {
            world: world.clone(),
            play: None,
            frame: None,
            host: None,
            own: Arc::default(),
            files_folder: None,
            is_rehearsal: false,
            delegate: None,
            is_bare: false,
            inventory: Arc::default(),
            files: Vec::new(),
        }
    }

    pub(crate) fn new(
        world: &Arc<World>,
        play: &Arc<Play>,
        frame: &Arc<Frame>,
        host: Option<&Name>,
    ) -> Result<Self, Diagnostic> {
        let view = Self { play: Some(play.clone()), frame: Some(frame.clone()), ..Self::outside(world) };
        let mut view = host.map_or(Ok(view.clone()), |host| view.on(host))?;
        for entry in play.fields.get("vars_files").into_iter().flat_map(items) {
            view.files.extend(view.read_first(entry, play)?);
        }
        Ok(view)
    }

    /// The same task, as another host would see it.
    pub(crate) fn on(&self, host: &Name) -> Result<Self, Diagnostic> {
        let inventory = read(&self.world.inventory).variables(host, &self.world.files)?;
        Ok(Self { host: Some(host.clone()), inventory, ..self.clone() })
    }

    pub(crate) fn delegating(&self, host: Option<&Name>) -> Result<Self, Diagnostic> {
        Ok(Self { delegate: host.map(|host| self.on(host)).transpose()?.map(Arc::new), ..self.clone() })
    }

    /// That of the host that does the work, which under `delegate_to` is another.
    pub(crate) fn target(&self) -> &Self {
        self.delegate.as_deref().unwrap_or(self)
    }

    /// One entry of `vars_files`. Its name may need facts, and so is passed over until they are there.
    fn read_first(&self, entry: &Value, play: &Play) -> Result<Option<Arc<Map>>, Diagnostic> {
        for choice in items(entry) {
            let is_early = || {
                self.host
                    .as_ref()
                    .is_none_or(|host| !read(&self.world.learnt).get(host).is_some_and(|learnt| learnt.is_gathered))
            };
            let name = match self.templar().evaluate(choice) {
                Err(error) if error.is_undefined && is_early() => return Ok(None),
                other => other?.to_string(),
            };
            let mut known = crate::lock(&play.variable_files);
            if let Some(file) = (!known.contains_key(&name))
                .then(|| self.search("vars", &name, std::slice::from_ref(&play.folder)))
                .flatten()
            {
                known.insert(name.clone(), self.world.files.variables(&file)?);
            }
            if let Some(variables) = known.get(&name) {
                return Ok(Some(variables.clone()));
            }
        }
        let absent = crate::reject(
            items(entry).first().and_then(Value::location),
            message!("file-absent", name = entry.to_string()),
        );
        // Ansible goes on without a word.
        self.host.iter().for_each(|_| self.world.files.warn(&absent));
        Ok(None)
    }

    pub(crate) fn templar(&self) -> Templar {
        let shared = Arc::new(self.clone());
        Templar::new(shared.clone(), shared)
    }

    pub(crate) fn set(&mut self, name: &str, value: impl Into<Value>) {
        Arc::make_mut(&mut self.own).insert(name, value);
    }

    fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.frame.iter().flat_map(|frame| frame.chain())
    }

    /// Shows `look` each layer, from the one that wins, until it finds something.
    fn find_in_layers<T>(&self, mut look: impl FnMut(&Map) -> Option<T>) -> Option<T> {
        let all_learnt = read(&self.world.learnt);
        let learnt = self.host.as_ref().and_then(|host| all_learnt.get(host));
        let (prompted, public) =
            (self.play.as_ref().map(|play| read(&play.prompted)), self.play.as_ref().map(|play| read(&play.roles)));
        let play = self.play.as_ref().filter(|_| !self.is_bare);
        let (own_roles, public) = (
            || self.frames().filter_map(|frame| frame.role.as_deref()),
            || play.and(public.as_ref()).into_iter().flat_map(|roles| roles.iter().rev()),
        );
        let mut layers = [&*self.own, &self.world.extra]
            .into_iter()
            .chain(self.frames().map(|frame| &frame.parameters))
            .chain(learnt.into_iter().flat_map(|learnt| [&learnt.set, &learnt.included]))
            .chain(self.frames().map(|frame| &frame.variables))
            .chain(own_roles().flat_map(|role| [&role.entry_variables, &role.variables]))
            .chain(public().map(|role| &role.variables))
            .chain(self.files.iter().rev().map(|file| &**file))
            .chain(play.and(prompted.as_deref()))
            .chain(play.map(|play| &play.variables))
            .chain(learnt.filter(|_| self.world.options.settings.injects_facts).map(|learnt| &learnt.facts))
            .chain([&*self.inventory])
            .chain(own_roles().map(|role| &role.defaults))
            .chain(public().map(|role| &role.defaults));
        layers.find_map(&mut look)
    }

    /// As somebody has set it, without the values that core supplies.
    pub(crate) fn written(&self, name: &str) -> Option<Value> {
        self.find_in_layers(|layer| layer.get(name).cloned())
    }
}

impl Variables for View {
    fn get(&self, name: &str) -> Result<Option<Value>, Diagnostic> {
        Ok(self
            .own
            .get(name)
            .cloned()
            .or_else(|| self.magic(name))
            .or_else(|| self.written(name))
            .or_else(|| self.implied(name)))
    }

    fn names(&self) -> Vec<String> {
        let mut layers = Vec::new();
        self.find_in_layers(|layer| {
            layers.push(Vec::from_iter(layer.entries.keys().map(ToString::to_string)));
            None::<()>
        });
        let magic = magic::NAMES.split_whitespace().filter(|name| self.magic(name).is_some()).map(str::to_owned);
        IndexSet::<String>::from_iter(layers.into_iter().rev().flatten().chain(magic)).into_iter().collect()
    }
}
