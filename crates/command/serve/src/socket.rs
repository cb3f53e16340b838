//! `/ws`. A client that cannot keep up is dropped.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::ws::{CloseFrame, Message, Utf8Bytes, WebSocket, WebSocketUpgrade, close_code};
use axum::extract::{RawQuery, State};
use axum::http::StatusCode;
use axum::response::Response;
use core_command_line::operations::{Code, Offer, Refusal};
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::{Semaphore, mpsc};

use crate::arguments::{self, Arguments};
use crate::envelope::Reply;
use crate::{App, events};

/// A browser must be answered with one of the protocols that it offered, and the other holds the token.
const PROTOCOL: &str = "core";
const LARGEST_MESSAGE: usize = 16 * 1024;
const MOST_STREAMS: usize = 8;
const LONGEST_STALL: Duration = Duration::from_secs(5);
static SEATS: Semaphore = Semaphore::const_new(32);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wish {
    #[serde(rename = "type")]
    verb: Verb,
    channel: String,
    /// The client's name for one of several streams on a channel.
    id: Option<String>,
    #[serde(default)]
    parameters: Arguments,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Verb {
    Subscribe,
    Unsubscribe,
}

pub(crate) fn channels(app: &App) -> BTreeSet<&'static str> {
    let own = |offer: &Arc<Offer>| {
        if offer.writes() { Some(offer.group()) } else { offer.route().is_none().then(|| offer.name()) }
    };
    app.gateway.offers().iter().filter_map(own).chain([events::PROGRESS, events::TASKS]).collect()
}

pub(crate) async fn open(
    State(app): State<Arc<App>>,
    RawQuery(query): RawQuery,
    upgrade: Result<WebSocketUpgrade, WebSocketUpgradeRejection>,
) -> Result<Response, Reply> {
    let upgrade = upgrade.map_err(|_| Reply::invalid(Diagnostic::input(message!("not-a-socket"))))?;
    let mut first = Vec::new();
    for (name, texts) in arguments::query(query.as_deref())? {
        if name != "channel" {
            return Err(Reply::invalid(Diagnostic::input(message!("only-channel"))));
        }
        first.extend(texts.iter().flat_map(|text| text.split(',')).map(str::to_owned));
    }
    let full = |_| Reply::refused(StatusCode::TOO_MANY_REQUESTS, "too_many", message!("too-many-sockets"));
    let seat = SEATS.try_acquire().map_err(full)?;
    let upgrade = upgrade.protocols([PROTOCOL]).read_buffer_size(4096);
    Ok(upgrade.max_message_size(LARGEST_MESSAGE).max_frame_size(LARGEST_MESSAGE).on_upgrade(async move |socket| {
        let _seat = seat;
        converse(app, socket, first).await;
    }))
}

struct Client {
    app: Arc<App>,
    channels: BTreeSet<String>,
    streams: HashMap<(String, Option<String>), Cancellation>,
    /// For the streams, each of which waits for its own client alone.
    queue: mpsc::Sender<Utf8Bytes>,
}

impl Drop for Client {
    fn drop(&mut self) {
        self.streams.values().for_each(Cancellation::cancel);
    }
}

async fn converse(app: Arc<App>, mut socket: WebSocket, first: Vec<String>) -> Option<()> {
    let ((queue, mut streamed), mut events) = (mpsc::channel(64), app.events.listen());
    let mut client = Client { app: app.clone(), channels: BTreeSet::new(), streams: HashMap::new(), queue };
    let patience = app.idle_limit.min(LONGEST_STALL);
    let send =
        async |socket: &mut WebSocket, message| tokio::time::timeout(patience, socket.send(message)).await.ok()?.ok();
    for channel in first {
        let wish = Wish { verb: Verb::Subscribe, channel, id: None, parameters: Arguments::new() };
        send(&mut socket, Message::Text(client.grant(wish).await)).await?;
    }
    let (mut heard, mut pulse) =
        (Instant::now(), tokio::time::interval(app.idle_limit.max(Duration::from_millis(30)) / 3));
    pulse.reset();
    let (code, reason) = loop {
        let message = tokio::select! {
            () = app.kernel.cancellation().cancelled() => break (close_code::AWAY, "stopping"),
            event = events.recv() => match event {
                Ok((channel, text)) if client.channels.contains(channel) => Message::Text(text),
                Ok(_) => continue,
                Err(_) => break (close_code::AGAIN, "too slow"),
            },
            Some(text) = streamed.recv() => Message::Text(text),
            _ = pulse.tick() => match heard.elapsed() > app.idle_limit {
                true => break (close_code::POLICY, "no answer to pings"),
                false => Message::Ping(Default::default()),
            },
            received = socket.recv() => {
                heard = Instant::now();
                match received?.ok()? {
                    Message::Text(text) => Message::Text(client.read(text.as_bytes()).await),
                    Message::Binary(bytes) => Message::Text(client.read(&bytes).await),
                    _ => continue,
                }
            }
        };
        send(&mut socket, message).await?;
    };
    send(&mut socket, Message::Close(Some(CloseFrame { code, reason: reason.into() }))).await
}

fn frame(kind: &str, (channel, id): &(String, Option<String>), more: Option<(&str, Value)>) -> Utf8Bytes {
    let parts = [("type", kind.into()), ("channel", channel.as_str().into())].into_iter();
    parts.chain(id.as_deref().map(|id| ("id", id.into()))).chain(more).collect::<Value>().to_string().into()
}

impl Client {
    async fn read(&mut self, text: &[u8]) -> Utf8Bytes {
        match serde_json::from_slice(text) {
            Ok(wish) => self.grant(wish).await,
            Err(cause) => {
                let error =
                    Diagnostic::input(message!("bad-wish")).with_cause(core_i18n::Message::verbatim(cause.to_string()));
                json!({ "type": "error", "error": Refusal::new(Code::InvalidRequest, error).json() }).to_string().into()
            }
        }
    }

    async fn grant(&mut self, Wish { verb, channel, id, parameters }: Wish) -> Utf8Bytes {
        let (key, known) = ((channel.clone(), id), channels(&self.app));
        let is_it = |offer: &&Arc<Offer>| offer.route().is_none() && offer.name() == channel;
        let stream = self.app.gateway.offers().iter().find(is_it).cloned();
        self.streams.remove(&key).iter().for_each(Cancellation::cancel);
        let granted = match stream {
            _ if !known.contains(channel.as_str()) => {
                let unknown = message!("no-channel", name = channel, known = Vec::from_iter(known).join(", "));
                Err(Refusal::new(Code::NotFound, Diagnostic::input(unknown)))
            }
            _ if verb == Verb::Unsubscribe => {
                self.channels.remove(&channel);
                Ok("unsubscribed")
            }
            Some(offer) => self.follow(offer, &key, parameters).await.map(|()| "subscribed"),
            None if parameters.is_empty() => {
                self.channels.insert(channel);
                Ok("subscribed")
            }
            None => {
                Err(Refusal::new(Code::InvalidRequest, Diagnostic::input(message!("no-parameters", name = channel))))
            }
        };
        granted.map_or_else(
            |refusal| frame("error", &key, Some(("error", refusal.json()))),
            |kind| frame(kind, &key, None),
        )
    }

    async fn follow(
        &mut self,
        offer: Arc<Offer>,
        key: &(String, Option<String>),
        parameters: Arguments,
    ) -> Result<(), Refusal> {
        self.streams.retain(|_, stream| !stream.is_cancelled());
        if self.streams.len() >= MOST_STREAMS {
            return Err(Refusal::new(Code::Busy, Diagnostic::input(message!("too-many-streams"))));
        }
        let (app, queue, cancellation) = (self.app.clone(), self.queue.clone(), self.app.kernel.cancellation().child());
        let (own, key) = (cancellation.clone(), key.clone());
        self.streams.insert(key.clone(), cancellation);
        let (verdict, heard) = tokio::sync::oneshot::channel();
        tokio::task::spawn_blocking(move || {
            let prepared = app.gateway.prepare(&offer, &parameters, &own);
            verdict.send(prepared.as_ref().map(drop).map_err(Clone::clone)).ok();
            let stream = own.clone();
            let tell = move |kind, more| {
                if !stream.is_cancelled() {
                    queue.blocking_send(frame(kind, &key, Some(more))).ok();
                }
            };
            if let Ok(call) = prepared {
                let tell_each = tell.clone();
                let call = call.on_document(move |document| tell_each("event", ("data", document.clone())));
                app.gateway.run(&call).map_err(|refusal| tell("error", ("error", refusal.json()))).ok();
            }
            own.cancel();
        });
        heard.await.unwrap_or_else(|_| Err(Refusal::new(Code::Failed, Diagnostic::failed(message!("crashed")))))
    }
}
