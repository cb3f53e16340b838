use core_i18n::{Diagnostic, Explain, Message, message, standard_error};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ForgeError {
    /// `setting` is the config key or variable.
    BadAddress {
        setting: &'static str,
    },
    BadToken {
        variable: &'static str,
    },
    Unreachable {
        host: String,
        cause: String,
    },
    /// The forge answered with an error status.
    Refused {
        host: String,
        status: u16,
        said: String,
        /// What would help, as far as the client can tell.
        remedy: Message,
    },
    RateLimited {
        host: String,
        seconds: u64,
    },
    Unintelligible {
        host: String,
        cause: String,
    },
    NoSuchBranch(String),
    /// A file of this name is there already, with other bytes.
    Differs(String),
    /// The token may read the repository, and no more.
    ReadOnly {
        variable: &'static str,
    },
    Cancelled,
}

impl ForgeError {
    pub(crate) fn is_not_found(&self) -> bool {
        matches!(self, Self::Refused { status: 404, .. })
    }

    /// Whether it might go another way in a moment.
    pub(crate) fn is_passing(&self) -> bool {
        matches!(self, Self::Unreachable { .. } | Self::Refused { status: 500 | 502..=504, .. })
    }
}

impl Explain for ForgeError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::BadAddress { setting } => {
                Diagnostic::input(message!("bad-address", setting = *setting)).with_hint(message!("hint-address"))
            }
            Self::BadToken { variable } => Diagnostic::input(message!("bad-token", variable = *variable)),
            Self::Unreachable { host, cause } => Diagnostic::failed(message!("unreachable", host = host))
                .with_cause(Message::verbatim(cause))
                .with_hint(message!("hint-server")),
            Self::Refused { host, status, said, remedy } => {
                let refused = Diagnostic::failed(message!("refused", host = host, status = i32::from(*status)))
                    .with_hint(remedy.clone());
                if said.is_empty() { refused } else { refused.with_cause(Message::verbatim(said)) }
            }
            Self::RateLimited { host, seconds } => {
                Diagnostic::failed(message!("rate-limited", host = host, minutes = seconds.div_ceil(60)))
                    .with_hint(message!("hint-rate"))
            }
            Self::Unintelligible { host, cause } => Diagnostic::failed(message!("unintelligible", host = host))
                .with_cause(Message::verbatim(cause))
                .with_hint(message!("hint-server")),
            Self::NoSuchBranch(branch) => Diagnostic::failed(message!("no-such-branch", branch = branch)),
            Self::Differs(name) => {
                Diagnostic::failed(message!("asset-differs", name = name)).with_hint(message!("hint-differs"))
            }
            Self::ReadOnly { variable } => Diagnostic::input(message!("token-read-only", variable = *variable)),
            Self::Cancelled => Diagnostic::interrupted(),
        }
    }
}

standard_error!(ForgeError);
