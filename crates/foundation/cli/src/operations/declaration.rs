use core_i18n::Message;

/// A command line that other programs may run. One whose route is not a `GET` needs `--allow-write`.
///
/// ```
/// # use core_command_line::operations::Operation;
/// Operation::new("dev_status", "GET /dev/status", "dev status")
///     .takes(&["repo=names", "dirty"])
///     .gives(&["repos[]", "summary{}"])
///     .paged();
/// ```
#[must_use]
pub struct Operation {
    pub(super) name: &'static str,
    pub(super) route: Option<&'static str>,
    pub(super) line: &'static str,
    pub(super) description: Option<Message>,
    pub(super) takes: Vec<&'static str>,
    pub(super) paths: &'static [&'static str],
    pub(super) gives: &'static [&'static str],
    pub(super) is_in_project: bool,
    pub(super) is_paged: bool,
    pub(super) is_quick: bool,
    pub(super) is_alone: bool,
    pub(super) fails_if_absent: bool,
}

impl Operation {
    /// `name` is its group, `_` and the rest. `{name}` in the route is a parameter.
    pub fn new(name: &'static str, route: &'static str, line: &'static str) -> Self {
        Self { route: Some(route), ..Self::stream(name, line) }
    }

    /// A command that only reads, and gives one document after another until it is stopped.
    pub fn stream(name: &'static str, line: &'static str) -> Self {
        Self {
            name,
            route: None,
            line,
            description: None,
            takes: Vec::new(),
            paths: &[],
            gives: &[],
            is_in_project: false,
            is_paged: false,
            is_quick: false,
            is_alone: false,
            fails_if_absent: false,
        }
    }

    /// In place of the command's help.
    pub fn described(self, description: Message) -> Self {
        Self { description: Some(description), ..self }
    }

    /// Each is an argument's id, or `name=id`. Positional ones go in their order.
    pub fn takes(mut self, parameters: &[&'static str]) -> Self {
        self.takes.extend(parameters);
        self
    }

    /// As [`Operation::takes`], for files and folders, which must be in the workspace.
    pub fn takes_paths(self, paths: &'static [&'static str]) -> Self {
        Self { paths, ..self.takes(paths) }
    }

    /// The keys that its document always has, with `[]` after a list and `{}` after an object.
    pub fn gives(self, gives: &'static [&'static str]) -> Self {
        Self { gives, ..self }
    }

    /// It takes `project`, which does what `-C` does.
    pub fn in_project(self) -> Self {
        Self { is_in_project: true, ..self }
    }

    /// The first list that it gives can be had by the page: through its `--offset` and `--limit`, and its `total`, if
    /// it has those.
    pub fn paged(self) -> Self {
        Self { is_paged: true, ..self }
    }

    /// It ends at once: a change is no task, and a reading is never shared.
    pub fn quick(self) -> Self {
        Self { is_quick: true, ..self }
    }

    /// No two such changes of one group run in a folder at once.
    pub fn alone(self) -> Self {
        Self { is_alone: true, ..self }
    }

    /// Its exit code 1 means that there is no such thing.
    pub fn fails_if_absent(self) -> Self {
        Self { fails_if_absent: true, ..self }
    }
}
