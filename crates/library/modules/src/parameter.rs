#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Boolean,
    Integer,
    Text,
    /// Text in which `~` and `$NAME` are expanded on the host.
    Path,
    /// Of text.
    List,
    Paths,
    /// Also from JSON, or from `a=1, b=2`.
    Mapping,
    /// Left as it came.
    Raw,
    /// Ansible has it, and we refuse it.
    Unsupported,
}

/// `Parameter::new("state", Kind::Text).choices(&["absent", "present"]).default("present")`
#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) choices: &'static [&'static str],
    pub(crate) default: Option<&'static str>,
    pub(crate) is_required: bool,
}

impl Parameter {
    pub(crate) const fn new(name: &'static str, kind: Kind) -> Self {
        Self { name, kind, aliases: &[], choices: &[], default: None, is_required: false }
    }

    pub(crate) const fn flag(name: &'static str, default: bool) -> Self {
        Self::new(name, Kind::Boolean).default(if default { "true" } else { "false" })
    }

    pub(crate) const fn text(name: &'static str) -> Self {
        Self::new(name, Kind::Text)
    }

    pub(crate) const fn path(name: &'static str) -> Self {
        Self::new(name, Kind::Path)
    }

    pub(crate) const fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(crate) const fn choices(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    /// Converted as a user's text would be, so `"300"` does for a number.
    pub(crate) const fn default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    pub(crate) const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}
