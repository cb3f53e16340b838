//! Finding a role, and reading it with those that it depends on.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Location, Message, message};
use core_template::{Map, Value};

use super::keywords::{COMMON, INNER, frame_of, is_among};
use super::{Frame, Loader, Own, Step, Task};
use crate::variables::switch;
use crate::{items, map, merge, reject};

const ENDINGS: [&str; 4] = [".yml", ".yaml", ".json", ""];

pub(crate) struct Role {
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    /// Both over those of its dependencies.
    pub(crate) defaults: Map,
    pub(crate) variables: Map,
    /// The `vars` of the entry that names it, which stay within it.
    pub(crate) entry_variables: Map,
    /// The names of all that it depends on.
    pub(crate) needs: Vec<String>,
    /// Its own, and those that its `meta` names.
    pub(crate) collections: Vec<String>,
    pub(crate) is_dependency: bool,
    /// Two uses with the same one run only once. `None` if it may run again.
    pub(crate) identity: Option<String>,
}

/// A role as it is asked for, and what its folder says.
struct Use {
    role: Arc<Role>,
    keywords: Map,
    parameters: Map,
    /// An include's arguments, such as `tasks_from`.
    choices: Map,
    dependencies: Vec<Use>,
    meta: Value,
}

impl Loader<'_> {
    /// An entry of a play's `roles`.
    pub(super) fn listed_role(&mut self, entry: &Value, parent: &Arc<Frame>) -> Result<Step, Diagnostic> {
        let asked = self.entry(entry, None, parent, 0)?;
        crate::write(&self.play.roles).push(asked.role.clone());
        self.steps_of(&asked, parent)
    }

    pub(super) fn included_role(
        &mut self,
        task: &Task,
        arguments: &Map,
        parent: &Arc<Frame>,
    ) -> Result<(PathBuf, Vec<Step>), Diagnostic> {
        let name = arguments
            .get("name")
            .or(arguments.get("role"))
            .ok_or_else(|| reject(task.location.as_ref(), message!("parameter-absent", name = "name")))?
            .to_string();
        let flag = |key, default| arguments.get(key).map_or(Ok(default), |value| switch(value, key));
        let mut choices = Map { location: task.location.clone(), ..arguments.clone() };
        choices.insert("allow_duplicates", flag("allow_duplicates", true)?);
        choices.insert("vars", task.frame.variables.clone());
        let asked = self.read(&name, Map::default(), Map::default(), choices, None, parent, 0)?;
        self.roles.extend(flag("public", task.action.is(Own::ImportRole))?.then(|| asked.role.clone()));
        Ok((name.into(), vec![self.steps_of(&asked, parent)?]))
    }

    fn entry(
        &self,
        entry: &Value,
        beside: Option<&Path>,
        parent: &Arc<Frame>,
        depth: usize,
    ) -> Result<Use, Diagnostic> {
        let fields = entry
            .as_map()
            .cloned()
            .unwrap_or_else(|| Map { location: entry.location().cloned(), ..map([("role", entry.clone())]) });
        let name = fields
            .get("role")
            .or(fields.get("name"))
            .or(fields.get("src"))
            .ok_or_else(|| reject(entry.location(), message!("parameter-absent", name = "role")))?;
        let name = self.view(parent)?.evaluate(name)?.to_string();
        let (mut keywords, mut parameters) = (fields.clone(), fields.clone());
        keywords.entries.retain(|key, _| is_among(&[COMMON, INNER], &key.to_string()));
        parameters.entries.retain(|key, _| !is_among(&[COMMON, INNER, "role"], &key.to_string()));
        self.read(
            &name,
            keywords,
            parameters,
            Map { location: fields.location, ..Map::default() },
            beside,
            parent,
            depth,
        )
    }

    fn find(&self, name: &str, beside: Option<&Path>, near: Option<&Location>) -> Result<PathBuf, Diagnostic> {
        let (places, own) = (&self.world.places, [self.play.folder.join("roles")]);
        let folders: Vec<_> = own
            .iter()
            .chain(&self.world.options.settings.roles_path)
            .map(PathBuf::as_path)
            .chain(beside)
            .chain([&*self.play.folder])
            .collect();
        let found = folders
            .iter()
            .chain([&places.directory()])
            .map(|folder| places.resolve(folder, Path::new(name)))
            .find(|folder| folder.is_dir() && !name.is_empty());
        let searched =
            || Message::verbatim(Vec::from_iter(folders.iter().map(|folder| folder.to_string_lossy())).join(":"));
        found.ok_or_else(|| {
            crate::absent(near, message!("role-absent", name = name))
                .with_cause(message!("searched", places = searched()))
        })
    }

    #[allow(clippy::too_many_arguments, reason = "an entry and an include each have half of them")]
    fn read(
        &self,
        name: &str,
        keywords: Map,
        parameters: Map,
        choices: Map,
        beside: Option<&Path>,
        parent: &Arc<Frame>,
        depth: usize,
    ) -> Result<Use, Diagnostic> {
        let (near, files) = (choices.location.as_ref(), &self.world.files);
        if depth > 32 {
            return Err(reject(near, message!("role-cycle", name = name)));
        }
        let own = beside.filter(|roles| roles.ends_with("roles")).and_then(|roles| collection_at(roles.parent()?));
        let listed = own.into_iter().chain(parent.collections()).map(|collection| format!("{collection}.{name}"));
        let in_collection = |is_thorough| {
            let mut names = listed.clone().chain([name.to_owned()]);
            names.find_map(|full| Some((self.world.collection_role(&full, is_thorough)?, full)))
        };
        let (folder, name) = match in_collection(false) {
            Some(found) => found,
            None => self
                .find(name, beside, near)
                .map(|folder| (folder, name.to_owned()))
                .or_else(|absent| in_collection(true).ok_or(absent))?,
        };
        let name = name.as_str();
        self.world.add_home(&folder);
        let meta =
            part(&folder, "meta", &Map::default())?.map(|file| files.yaml(&file)).transpose()?.unwrap_or_default();
        let needed = meta
            .get("dependencies")
            .into_iter()
            .flat_map(items)
            .map(|entry| self.entry(entry, folder.parent(), parent, depth + 1));
        let dependencies: Vec<_> = needed.collect::<Result<_, _>>()?;
        let gather = |kind: &str, inherited: fn(&Role) -> &Map| {
            let (mut all, chosen) = (Map::default(), choices.get(&format!("{kind}_from")).map(Value::to_string));
            dependencies.iter().for_each(|needed| merge(&mut all, inherited(&needed.role)));
            match (
                files.variables_named(&folder.join(kind), chosen.as_deref().unwrap_or("main"), ENDINGS)?,
                chosen.filter(|name| name != "main"),
            ) {
                (None, Some(name)) => {
                    return Err(reject(near, message!("file-absent", name = format!("{kind}/{name}"))));
                }
                (own, _) => merge(&mut all, &own.unwrap_or_default()),
            }
            Ok(all)
        };
        let repeats = choices
            .get("allow_duplicates")
            .or(meta.get("allow_duplicates"))
            .and_then(core_template::boolean)
            .unwrap_or(false);
        let marks = ["when", "tags", "vars"].map(|key| keywords.get(key).cloned().unwrap_or_default());
        let role = Role {
            name: if name.starts_with(['/', '~']) {
                folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
            } else {
                name.to_owned()
            },
            defaults: gather("defaults", |role| &role.defaults)?,
            variables: gather("vars", |role| &role.variables)?,
            entry_variables: super::keywords::mapping(&keywords, "vars")?,
            needs: dependencies
                .iter()
                .flat_map(|needed| needed.role.needs.iter().chain([&needed.role.name]).cloned())
                .collect(),
            identity: (!repeats).then(|| {
                format!(
                    "{name} {folder:?} {} {}",
                    Value::from_iter(marks),
                    Value::from_iter([parameters.clone().into(), choices.clone().into()])
                )
            }),
            collections: (folder.ancestors().find_map(collection_at).into_iter())
                .chain(meta.get("collections").into_iter().flat_map(items).map(Value::to_string))
                .collect(),
            is_dependency: depth > 0,
            folder,
        };
        Ok(Use { role: Arc::new(role), keywords, parameters, choices, dependencies, meta })
    }

    fn steps_of(&mut self, asked: &Use, parent: &Arc<Frame>) -> Result<Step, Diagnostic> {
        let Use { role, keywords, parameters, choices, .. } = asked;
        let frame = Arc::new(Frame {
            role: Some(role.clone()),
            parameters: parameters.clone(),
            variables: Map::default(),
            ..frame_of(parent, keywords)?
        });
        let mut steps: Vec<_> =
            asked.dependencies.iter().map(|needed| self.steps_of(needed, &frame)).collect::<Result<_, _>>()?;
        if let Some(file) = part(&role.folder, "handlers", choices)? {
            let handlers = Loader::new(self.world, self.play, true).file(&file, &frame)?;
            self.handlers.extend(Step::flatten(&handlers));
        }
        let mut own = Vec::from_iter(self.validation(asked, &frame)?);
        own.extend(
            part(&role.folder, "tasks", choices)?
                .map(|file| self.file(&file, &frame))
                .transpose()?
                .into_iter()
                .flatten(),
        );
        steps.push(Step::Role(role.clone(), own));
        Ok(Step::Block([steps, Vec::new(), Vec::new()]))
    }

    /// The task that holds a role's variables to its argument specification, if it has one.
    fn validation(
        &mut self,
        Use { role, choices, meta, parameters, .. }: &Use,
        frame: &Arc<Frame>,
    ) -> Result<Option<Step>, Diagnostic> {
        let apart = ENDINGS
            .iter()
            .map(|ending| role.folder.join(format!("meta/argument_specs{ending}")))
            .find(|file| file.is_file());
        let document = apart.map_or(Ok(meta.clone()), |file| self.world.files.yaml(&file))?;
        let entry_point = choices.get("tasks_from").map_or("main".into(), Value::to_string);
        let is_wanted = choices.get("rolespec_validate").and_then(core_template::boolean) != Some(false);
        let Some(own) = document.get("argument_specs").and_then(|all| all.get(&entry_point)).filter(|_| is_wanted)
        else {
            return Ok(None);
        };
        let context = map([
            ("type", "role".into()),
            ("name", role.name.as_str().into()),
            ("argument_spec_name", entry_point.as_str().into()),
            ("path", role.folder.to_string_lossy().as_ref().into()),
        ]);
        let summary = own.get("short_description").map(|text| format!(" - {text}")).unwrap_or_default();
        let fields = map([
            ("name", format!("Validating arguments against arg spec '{entry_point}'{summary}").into()),
            (
                "ansible.builtin.validate_argument_spec",
                map([
                    ("argument_spec", own.get("options").cloned().unwrap_or(Map::default().into())),
                    ("provided_arguments", parameters.clone().into()),
                    ("validate_args_context", context.into()),
                ])
                .into(),
            ),
            ("tags", "always".into()),
        ]);
        self.task(&Map { location: own.location().cloned(), ..fields }, frame).map(Some)
    }
}

/// The name of the collection whose folder this is.
fn collection_at(folder: &Path) -> Option<String> {
    let space =
        folder.parent().filter(|space| space.parent().is_some_and(|top| top.ends_with("ansible_collections")))?;
    Some(format!("{}.{}", space.file_name()?.to_str()?, folder.file_name()?.to_str()?))
}

/// `main.yml` in one of its folders, or the file that is chosen instead, which must be there.
fn part(folder: &Path, kind: &str, choices: &Map) -> Result<Option<PathBuf>, Diagnostic> {
    let chosen = choices.get(&format!("{kind}_from")).map(Value::to_string).filter(|name| name != "main");
    let found = ENDINGS
        .iter()
        .map(|ending| folder.join(kind).join(format!("{}{ending}", chosen.as_deref().unwrap_or("main"))))
        .find(|file| file.is_file());
    chosen.filter(|_| found.is_none()).map_or(Ok(found), |name| {
        Err(reject(choices.location.as_ref(), message!("file-absent", name = format!("{kind}/{name}"))))
    })
}
