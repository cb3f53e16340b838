use core_i18n::{Diagnostic, Explain, message, standard_error};

/// A bundle that is wired wrongly, or was asked for something it does not permit.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KernelError {
    /// Service names, beginning and ending with the same one.
    Cycle(Vec<&'static str>),
    NoService(&'static str),
    Undeclared {
        service: &'static str,
        wanted: &'static str,
    },
    NoHandler(&'static str),
    Stopped,
}

impl Explain for KernelError {
    fn explain(&self) -> Diagnostic {
        Diagnostic::failed(match self {
            Self::Cycle(path) => message!("service-cycle", path = path.join(" -> ")),
            Self::NoService(name) => message!("service-absent", name = *name),
            Self::Undeclared { service, wanted } => message!("service-undeclared", name = *service, wanted = *wanted),
            Self::NoHandler(name) => message!("handler-absent", name = *name),
            Self::Stopped => message!("kernel-stopped"),
        })
    }
}

standard_error!(KernelError);

pub(crate) fn short_name<T>() -> &'static str {
    let full = std::any::type_name::<T>();
    full.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or(full)
}
