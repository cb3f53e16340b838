use std::io::Write;
use std::net::TcpStream;

use serde_json::{Value, json};
use tungstenite::{ClientRequestBuilder, Message, WebSocket};

use super::{Served, TOKEN, Team};

struct Listener(WebSocket<TcpStream>);

impl Listener {
    fn open(served: &Served, channels: &str) -> Self {
        let address = format!("ws://{}/ws?channel={channels}", served.address).parse().unwrap();
        let request = ClientRequestBuilder::new(address).with_header("Authorization", format!("Bearer {TOKEN}"));
        let mut listener = Self(tungstenite::client(request, served.connect()).unwrap().0);
        channels.split(',').for_each(|_| assert_eq!(listener.next().unwrap()["type"], "subscribed"));
        listener
    }

    /// `None` once the server has hung up.
    fn next(&mut self) -> Option<Value> {
        loop {
            match self.0.read() {
                Ok(Message::Text(text)) => return Some(serde_json::from_str(&text).unwrap()),
                Ok(_) => {}
                Err(tungstenite::Error::Io(error)) if error.kind() == std::io::ErrorKind::WouldBlock => {
                    panic!("silence")
                }
                Err(_) => return None,
            }
        }
    }

    fn ask(&mut self, wish: &Value) -> Value {
        self.0.send(Message::text(wish.to_string())).unwrap();
        self.next().unwrap()
    }
}

#[test]
#[ignore = "needs git"]
fn a_client_hears_its_channels_and_no_others_good() {
    let team = Team::new();
    let served = Served::start(&team, "--allow-write");
    let (mut of_store, mut of_tasks) = (Listener::open(&served, "store"), Listener::open(&served, "progress,tasks"));
    let task = served.perform("/v1/dev/fetch", "");
    served.send("PUT /v1/store/a/b", &[], r#"{"value": "c"}"#).data();
    let data = json!({ "operation": "store_set", "parameters": { "value": "c", "group": "a", "key": "b" } });
    assert_eq!(of_store.next(), Some(json!({ "type": "event", "channel": "store", "data": data })));
    let heard =
        Vec::from_iter(std::iter::from_fn(|| of_tasks.next()).take_while(|event| event["data"]["state"] != "done"));
    assert!(heard.iter().any(|event| event["channel"] == "tasks" && event["data"]["id"] == task["id"]), "{heard:?}");
    assert!(heard.iter().any(|event| event["data"]["task"] == task["id"] && event["data"]["done"] == 3), "{heard:?}");

    for (wish, code) in [
        (json!({ "type": "subscribe", "channel": "absent" }), "not_found"),
        (json!({ "type": "subscribe", "channel": "logs", "parameters": { "project": ".." } }), "outside_workspace"),
        (json!(["nonsense"]), "invalid_request"),
    ] {
        assert_eq!(of_store.ask(&wish)["error"]["code"], code);
    }
    assert_eq!(of_store.ask(&json!({ "type": "unsubscribe", "channel": "store" }))["type"], "unsubscribed");
    served.send("DELETE /v1/store/a/b", &[], "").data();
    assert_eq!(of_store.ask(&json!({ "type": "subscribe", "channel": "qa" }))["type"], "subscribed");
}

#[test]
#[ignore = "needs git"]
fn a_client_that_does_not_read_is_dropped_and_another_misses_nothing_ugly() {
    const LINES: usize = 4000;
    let team = Team::new();
    team.core("-C api start").exits(0);
    let served = Served::start(&team, "");
    let [mut slow, mut quick] = [(); 2].map(|()| Listener::open(&served, "tasks"));
    let follow = |id: usize| json!({ "type": "subscribe", "channel": "logs", "id": id.to_string(), "parameters": { "project": "api" } });
    assert_eq!(quick.ask(&follow(0))["type"], "subscribed");
    while quick.next().unwrap()["data"]["text"] != "first line" {}
    // Together they are more than the sockets' buffers hold.
    (0..8).for_each(|id| slow.0.send(Message::text(follow(id).to_string())).unwrap());
    crate::support::wait_until("its streams run", || {
        slow.0.get_ref().peek(&mut [0; 1 << 16]).is_ok_and(|length| length > 8 * 150)
    });
    let mut feed = std::fs::File::options().append(true).open(team.path("api/feed")).unwrap();
    feed.write_all(String::from_iter((0..LINES).map(|number| format!("{number:01000}\n"))).as_bytes()).unwrap();
    // The supervisor's own note of the start may follow the program's first line.
    let mut lines = std::iter::from_fn(|| quick.next()).filter(|event| event["data"]["source"] != "supervisor");
    for number in 0..LINES {
        assert_eq!(lines.next().unwrap()["data"]["text"], format!("{number:01000}"));
    }
    served.get("/v1/dev/status").data();
    crate::support::wait_until("it is dropped", || slow.0.send(Message::Pong(Default::default())).is_err());
}
