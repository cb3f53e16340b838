use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Explain, Location, Message, message, standard_error};
use rusqlite::ErrorCode;

#[derive(Debug)]
#[non_exhaustive]
pub enum StoreError {
    /// The file is no database, or a spoilt one.
    Damaged {
        file: PathBuf,
        cause: String,
    },
    Unusable {
        file: PathBuf,
        cause: String,
    },
    NewerVersion {
        file: PathBuf,
        version: i64,
    },
    /// An early Go toolchain wrote to a file that a late one had converted.
    TwoTables {
        file: PathBuf,
    },
    /// Another program's database.
    Foreign {
        file: PathBuf,
    },
    /// The key of a value that is not UTF-8.
    NotText(String),
    BadNamespace(String),
    TooManyKeys {
        namespace: String,
        limit: u32,
    },
    TooManyGroups {
        namespace: String,
        limit: u32,
    },
    /// The store was used inside one of its own transactions, which would wait for ever.
    Nested,
    BadTemplate(String),
    MissingInTemplate(String),
}

impl StoreError {
    pub(crate) fn unusable(cause: impl ToString) -> Self {
        Self::Unusable { file: PathBuf::new(), cause: cause.to_string() }
    }

    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        if let Self::Damaged { file, .. }
        | Self::Unusable { file, .. }
        | Self::NewerVersion { file, .. }
        | Self::TwoTables { file }
        | Self::Foreign { file } = &mut self
        {
            *file = path.into();
        }
        self
    }
}

impl From<rusqlite::Error> for StoreError {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => {
                Self::Damaged { file: PathBuf::new(), cause: error.to_string() }
            }
            _ => Self::unusable(error),
        }
    }
}

impl Explain for StoreError {
    fn explain(&self) -> Diagnostic {
        let about = |file: &Path, what| Diagnostic::input(what).at(Location { file: file.into(), position: None });
        match self {
            Self::Damaged { file, cause } => about(file, message!("damaged"))
                .with_cause(Message::verbatim(cause))
                .with_hint(message!("hint-damaged")),
            Self::Unusable { file, cause } => about(file, message!("unusable")).with_cause(Message::verbatim(cause)),
            Self::NewerVersion { file, version } => {
                about(file, message!("newer", version = version.to_string())).with_hint(message!("hint-upgrade"))
            }
            Self::TwoTables { file } => about(file, message!("two-tables")).with_hint(message!("hint-two-tables")),
            Self::Foreign { file } => about(file, message!("foreign")).with_hint(message!("hint-foreign")),
            Self::NotText(key) => Diagnostic::input(message!("not-text", key = key)),
            Self::BadNamespace(name) => {
                Diagnostic::input(message!("namespace-invalid", name = name)).with_hint(message!("hint-namespace"))
            }
            Self::TooManyKeys { namespace, limit } => {
                Diagnostic::failed(message!("quota-keys", name = namespace, limit = u64::from(*limit)))
                    .with_hint(message!("hint-quota"))
            }
            Self::TooManyGroups { namespace, limit } => {
                Diagnostic::failed(message!("quota-groups", name = namespace, limit = u64::from(*limit)))
                    .with_hint(message!("hint-quota"))
            }
            Self::Nested => Diagnostic::failed(message!("nested")),
            Self::BadTemplate(action) => {
                Diagnostic::input(message!("template-invalid", action = action)).with_hint(message!("hint-template"))
            }
            Self::MissingInTemplate(key) => Diagnostic::failed(message!("template-missing", key = key)),
        }
    }
}

standard_error!(StoreError);
