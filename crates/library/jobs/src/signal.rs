use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Something that a handler may answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Signal {
    /// The same for as long as it is the same thing to answer.
    pub id: String,
    pub source: String,
    /// `issue`, `pull_request` or `cron`.
    #[serde(rename = "type")]
    pub kind: String,
    /// `owner/name`.
    pub repo: String,
    /// An object, whose keys depend on the kind.
    #[serde(flatten)]
    pub details: Value,
}

impl Signal {
    /// `acme/shop#12`, or the time that a schedule named.
    pub fn label(&self) -> String {
        match self.details["number"].as_u64() {
            Some(number) => format!("{}#{number}", self.repo),
            None => self.details["scheduled_at"].as_str().unwrap_or(&self.id).to_owned(),
        }
    }

    /// Without the description, which may be long.
    pub(crate) fn brief(&self) -> Self {
        let mut brief = self.clone();
        brief.details.as_object_mut().map(|details| details.shift_remove("body"));
        brief
    }
}
