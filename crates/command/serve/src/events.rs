//! What happens in the server, for whoever listens on `/ws`. Telling never waits for a listener.

use axum::extract::ws::Utf8Bytes;
use core_command_line::operations::Offer;
use serde_json::{Value, json};
use tokio::sync::broadcast;

use crate::arguments::Arguments;

pub(crate) const PROGRESS: &str = "progress";
pub(crate) const TASKS: &str = "tasks";

/// How far a listener may fall behind.
const BACKLOG: usize = 1024;
const LONGEST_TEXT: usize = 1024;

pub(crate) struct Events(broadcast::Sender<(&'static str, Utf8Bytes)>);

impl Default for Events {
    fn default() -> Self {
        Self(broadcast::Sender::new(BACKLOG))
    }
}

impl Events {
    /// Each comes with its channel.
    pub(crate) fn listen(&self) -> broadcast::Receiver<(&'static str, Utf8Bytes)> {
        self.0.subscribe()
    }

    pub(crate) fn tell(&self, channel: &'static str, data: Value) {
        self.0.send((channel, json!({ "type": "event", "channel": channel, "data": data }).to_string().into())).ok();
    }

    pub(crate) fn progress(&self, operation: &str, task: Option<&str>, progress: &Value) {
        let mut data = progress.clone();
        (data["operation"], data["task"]) = (operation.into(), task.into());
        self.tell(PROGRESS, data);
    }

    /// On the channel of the operation's group.
    pub(crate) fn changed(&self, offer: &Offer, arguments: &Arguments) {
        self.tell(offer.group(), json!({ "operation": offer.name(), "parameters": brief(arguments) }));
    }
}

/// With null for whatever is long, so that the backlog stays small.
pub(crate) fn brief(arguments: &Arguments) -> Arguments {
    let short = |value: &Value| if value.to_string().len() > LONGEST_TEXT { Value::Null } else { value.clone() };
    arguments.iter().map(|(name, value)| (name.clone(), short(value))).collect()
}
