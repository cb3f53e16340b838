use core_i18n::{Message, message};

use super::{Service, whole_seconds};
use crate::project::Restart;

fn element(tag: &str, text: &str) -> String {
    format!(
        "<{tag}>{}</{tag}>",
        text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\r', "&#13;")
    )
}

pub(super) fn write(service: &Service<'_>) -> Result<String, Message> {
    let launch = service.launch;
    let string = |text: &str| element("string", text);
    let nested = |tag: &str, items: Vec<String>| format!("<{tag}>\n    {}\n  </{tag}>", items.join("\n    "));
    let keep_alive = match launch.restart {
        Restart::Never => "<false/>",
        Restart::OnFailure => "<dict><key>SuccessfulExit</key><false/></dict>",
        Restart::Always => "<true/>",
    };
    let entries = [
        ("Label", string(&service.name)),
        ("ProgramArguments", nested("array", service.command().map(|word| string(&word)).collect())),
        ("WorkingDirectory", string(&launch.directory.to_string_lossy())),
        (
            "EnvironmentVariables",
            nested(
                "dict",
                launch.variables.iter().map(|(name, value)| element("key", name) + &string(value)).collect(),
            ),
        ),
        ("RunAtLoad", "<true/>".to_owned()),
        ("KeepAlive", keep_alive.to_owned()),
        ("ExitTimeOut", element("integer", &whole_seconds(launch.stop_timeout).to_string())),
        ("StandardOutPath", string(&service.log.to_string_lossy())),
        ("StandardErrorPath", string(&service.log.to_string_lossy())),
    ];
    let entries = entries.into_iter().chain(service.user.map(|user| ("UserName", string(user))));
    let body: String = entries.map(|(key, value)| format!("  <key>{key}</key>\n  {value}\n")).collect();
    if body.contains(|character: char| character.is_ascii_control() && !"\n\t".contains(character)) {
        return Err(message!("service-control-character"));
    }
    let doctype =
        r#"<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">"#;
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{doctype}\n<!-- {} -->\n<plist version=\"1.0\">\n<dict>\n{body}</dict>\n</plist>\n",
        service.mark()
    ))
}
