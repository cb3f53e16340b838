use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, RwLock};

use core_i18n::{Diagnostic, Location, message};
use core_template::{Map, Value};

use super::keywords::{COMMON, frame_of, is_among, mapping, require_known};
use super::{Frame, Loader, Role, Step, Task};
use crate::variables::View;
use crate::{Engine, Name, items, map, merge, read, reject, write};

const PLAY: &str = "fact_path force_handlers gather_facts gather_subset gather_timeout handlers hosts max_fail_percentage order post_tasks \
    pre_tasks roles serial strategy tasks user vars_files vars_prompt";
const STRATEGIES: [&str; 3] = ["linear", "free", "host_pinned"];

pub struct Playbook {
    pub(crate) scripts: Vec<Script>,
}

/// A play and what it does.
pub(crate) struct Script {
    pub(crate) play: Arc<Play>,
    pub(crate) gathering: Arc<Task>,
    /// Before, the roles and tasks, and after. Handlers run at the end of each.
    pub(crate) sections: [Vec<Step>; 3],
    pub(crate) handlers: Vec<Arc<Task>>,
    pub(crate) roles: Vec<Arc<Role>>,
    pub(crate) is_free: bool,
}

#[derive(Default)]
pub(crate) struct Play {
    pub(crate) fields: Map,
    pub(crate) frame: Arc<Frame>,
    pub(crate) folder: PathBuf,
    pub(crate) variables: Map,
    pub(crate) prompted: RwLock<Map>,
    /// By the name in `vars_files`.
    pub(crate) variable_files: Mutex<HashMap<String, Arc<Map>>>,
    /// Those whose variables every task sees.
    pub(crate) roles: RwLock<Vec<Arc<Role>>>,
    pub(crate) batch: RwLock<Batch>,
}

#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) name: String,
    /// Those of every batch.
    pub(crate) all: Vec<Name>,
    pub(crate) hosts: Vec<Name>,
    /// They do nothing more in this play.
    pub(crate) ended: HashSet<Name>,
}

impl Play {
    pub(crate) fn patterns(&self, view: &View) -> Result<Vec<String>, Diagnostic> {
        let hosts = view
            .optional(self.fields.get("hosts"))?
            .filter(Value::is_truthy)
            .ok_or_else(|| reject(self.fields.location.as_ref(), message!("hosts-absent")))?;
        Ok(items(&hosts).iter().flat_map(items).map(Value::to_string).collect())
    }

    pub(crate) fn title(&self, view: &View) -> String {
        let written = self.fields.get("name").filter(|name| name.is_truthy()).or(self.fields.get("hosts"));
        Vec::from_iter(written.into_iter().flat_map(items).map(|part| view.label(part))).join(",")
    }
}

impl Engine {
    /// Reads a playbook with all that it imports. Touches no host.
    pub fn load(&self, file: &Path) -> Result<Playbook, Diagnostic> {
        crate::run::with_room(|| {
            let mut scripts = Vec::new();
            self.read_playbook(
                &self.0.places.resolve(self.0.places.directory(), file),
                &Arc::default(),
                &Map::default(),
                &mut scripts,
            )?;
            Ok(Playbook { scripts })
        })
    }

    /// A playbook of one task, without facts.
    pub fn one_task(&self, pattern: &str, module: &str, arguments: &str) -> Result<Playbook, Diagnostic> {
        let is_json = arguments.starts_with('{')
            && !arguments.starts_with("{{")
            && serde_json::from_str::<serde_json::Value>(arguments).is_ok();
        let given = if is_json {
            self.0.files.parse(&core_io::TextFile::decode("--args", arguments.as_bytes())?)?
        } else {
            Value::source(arguments, None)
        };
        let tasks = Value::from_iter([map([(module, given)]).into()]);
        let fields = map([("hosts", pattern.into()), ("gather_facts", false.into()), ("tasks", tasks)]);
        let outer = Arc::new(Frame { folder: self.0.places.directory().to_owned(), ..Frame::default() });
        Ok(Playbook { scripts: vec![self.read_play(&fields, &outer, &Map::default())?] })
    }

    /// `imposed` is the variables of the imports that led here.
    fn read_playbook(
        &self,
        file: &Path,
        outer: &Arc<Frame>,
        imposed: &Map,
        scripts: &mut Vec<Script>,
    ) -> Result<(), Diagnostic> {
        let (document, whole) = (self.0.files.yaml(file)?, Location { file: file.into(), position: None });
        let outer = Arc::new(Frame { folder: file.parent().unwrap_or(file).to_owned(), ..outer.below() });
        for entry in document
            .as_list()
            .filter(|plays| !plays.is_empty())
            .ok_or_else(|| reject(Some(&whole), message!("plays-expected")))?
        {
            let fields =
                entry.as_map().ok_or_else(|| reject(entry.location().or(Some(&whole)), message!("plays-expected")))?;
            let import =
                fields.entries.iter().find(|(key, _)| super::short_name(&key.to_string()) == "import_playbook");
            let Some((key, name)) = import else {
                scripts.push(self.read_play(fields, &outer, imposed)?);
                continue;
            };
            require_known(fields, &[&key.to_string(), "name tags vars when"])?;
            let (mut frame, mut view) = (frame_of(&outer, fields)?, View::outside(&self.0));
            let mut variables = std::mem::take(&mut frame.variables);
            merge(&mut variables, imposed);
            view.play =
                Some(Arc::new(Play { variables: variables.clone(), folder: outer.folder.clone(), ..Play::default() }));
            let file = self.0.places.resolve(&outer.folder, Path::new(view.evaluate(name)?.to_string().trim()));
            self.read_playbook(&file, &Arc::new(frame), &variables, scripts)?;
        }
        Ok(())
    }

    fn read_play(&self, fields: &Map, outer: &Arc<Frame>, imposed: &Map) -> Result<Script, Diagnostic> {
        require_known(fields, &[COMMON, PLAY])?;
        self.0.add_home(&outer.folder);
        let (mut keywords, near) = (fields.clone(), fields.location.as_ref());
        keywords.entries.retain(|key, _| is_among(&[COMMON], &key.to_string()));
        fields.get("user").into_iter().for_each(|user| keywords.insert("remote_user", user.clone()));
        let (frame, mut variables) =
            (Arc::new(Frame { variables: Map::default(), ..frame_of(outer, &keywords)? }), mapping(fields, "vars")?);
        merge(&mut variables, imposed);
        fields.get("hosts").filter(|hosts| hosts.is_truthy()).ok_or_else(|| reject(near, message!("hosts-absent")))?;
        let play = Arc::new(Play {
            fields: fields.clone(),
            frame: frame.clone(),
            folder: outer.folder.clone(),
            variables,
            ..Play::default()
        });

        let mut loader = Loader::new(&self.0, &play, false);
        let strategy = loader.view(&frame)?.optional(fields.get("strategy"))?.map(|name| name.to_string()).or(self
            .0
            .options
            .settings
            .strategy
            .clone());
        let strategy = super::short_name(strategy.as_deref().unwrap_or("linear"));
        if !STRATEGIES.contains(&strategy) {
            return Err(reject(
                near,
                message!("choice-unknown", key = "strategy", value = strategy, choices = STRATEGIES.join(", ")),
            ));
        }
        let roles: Vec<_> = fields
            .get("roles")
            .into_iter()
            .flat_map(items)
            .map(|entry| loader.listed_role(entry, &frame))
            .collect::<Result<_, _>>()?;
        let [before, tasks, after] =
            ["pre_tasks", "tasks", "post_tasks"].map(|key| loader.steps(fields.get(key), &frame, near));
        let sections = [before?, roles.into_iter().chain(tasks?).collect(), after?];
        let own_handlers = Loader::new(&self.0, &play, true).steps(fields.get("handlers"), &frame, near)?;

        let arguments = ["gather_subset", "gather_timeout", "fact_path"]
            .into_iter()
            .filter_map(|key| Some((key.into(), fields.get(key)?.clone())));
        let mut gathering =
            map([("name", "Gathering Facts".into()), ("gather_facts", Map::from_iter(arguments).into())]);
        gathering.entries.extend(frame.gathered("tags").is_empty().then(|| ("tags".into(), "always".into())));
        gathering.insert("run_once", false);
        let gathering = Step::flatten(&[loader.task(&Map { location: near.cloned(), ..gathering }, &frame)?]).remove(0);

        write(&play.roles).append(&mut loader.roles);
        let (roles, handlers) = (read(&play.roles).clone(), [loader.handlers, Step::flatten(&own_handlers)].concat());
        Ok(Script { gathering, sections, handlers, roles, is_free: strategy != "linear", play })
    }
}
