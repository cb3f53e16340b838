//! Bunny's storage API, below `/bunny`.

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Request, Response, State, TOKEN};

impl State {
    pub(super) fn store(&mut self, request: &Request, path: &str) -> Response {
        let (path, checksum) = (path.replace("%20", " "), |bytes: &[u8]| hex::encode_upper(Sha256::digest(bytes)));
        let say = |status: u16, message: &str| Response::new(status, json!({"HttpCode": status, "Message": message}));
        if request.headers.get("accesskey").is_none_or(|key| key != TOKEN) {
            return say(401, "Unauthorized");
        }
        self.changes.extend((request.method != "GET").then(|| format!("{} {path}", request.method)));
        match request.method.as_str() {
            "GET" if path.ends_with('/') => {
                let object = |(name, bytes): (&String, &Vec<u8>)| {
                    let name = name.strip_prefix(&path)?;
                    let (own, is_folder) = name.split_once('/').map_or((name, false), |(folder, _)| (folder, true));
                    Some(
                        json!({"ObjectName": own, "IsDirectory": is_folder, "Checksum": (!is_folder).then(|| checksum(bytes))}),
                    )
                };
                Response::new(200, self.stored.iter().filter_map(object).collect::<Value>())
            }
            "GET" => {
                self.stored.get(&path).map_or_else(|| say(404, "Object Not Found"), |bytes| Response::bytes(bytes))
            }
            "PUT" if request.headers.get("checksum") != Some(&checksum(&request.body)) => say(400, "Checksum mismatch"),
            "PUT" => {
                self.stored.insert(path, request.body.clone());
                say(201, "File uploaded.")
            }
            _ => self.stored.remove(&path).map_or_else(|| say(404, "Object Not Found"), |_| say(200, "Deleted")),
        }
    }
}
