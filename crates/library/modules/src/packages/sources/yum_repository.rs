//! The yum_repository module, which keeps one section of a `.repo` file.

use core_i18n::message;
use core_io::lossless::{bytes_of, text_of};
use serde_json::{Value, json};

use super::ini::{Ini, Options};
use super::storing::delete;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::conversion;
use crate::files::attributes::{ATTRIBUTES, Attributes};
use crate::files::difference::{Difference, of_content};
use crate::files::editing::STATE;
use crate::files::install::{Content, install};
use crate::files::source::Source;
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::{Outcome, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(crate) const MODULE: Module = Module::new("yum_repository", &[PLACE, OPTIONS, ATTRIBUTES], run);

const PLACE: &[Parameter] = &[
    Parameter::text("name").required(),
    Parameter::text("file"),
    Parameter::path("reposdir").default("/etc/yum.repos.d"),
    STATE,
];
const OPTIONS: &[Parameter] = &[
    Parameter::new("async", Kind::Boolean),
    Parameter::text("bandwidth"),
    Parameter::new("baseurl", Kind::List),
    Parameter::text("cost"),
    Parameter::new("countme", Kind::Boolean),
    Parameter::text("deltarpm_metadata_percentage"),
    Parameter::text("deltarpm_percentage"),
    Parameter::text("description"),
    Parameter::new("enabled", Kind::Boolean),
    Parameter::new("enablegroups", Kind::Boolean),
    Parameter::new("exclude", Kind::List).aliases(&["excludepkgs"]),
    Parameter::text("failovermethod").choices(&["roundrobin", "priority"]),
    Parameter::text("gpgcakey"),
    Parameter::new("gpgcheck", Kind::Boolean),
    Parameter::new("gpgkey", Kind::List),
    Parameter::text("http_caching").choices(&["all", "packages", "none"]),
    Parameter::text("include"),
    Parameter::new("includepkgs", Kind::List),
    Parameter::text("ip_resolve").choices(&["4", "6", "IPv4", "IPv6", "whatever"]),
    Parameter::new("keepalive", Kind::Boolean),
    Parameter::text("keepcache").choices(&["0", "1"]),
    Parameter::text("metadata_expire"),
    Parameter::text("metadata_expire_filter").choices(&[
        "never",
        "read-only:past",
        "read-only:present",
        "read-only:future",
    ]),
    Parameter::text("metalink"),
    Parameter::text("mirrorlist"),
    Parameter::text("mirrorlist_expire"),
    Parameter::new("module_hotfixes", Kind::Boolean),
    Parameter::text("password"),
    Parameter::text("priority"),
    Parameter::new("protect", Kind::Boolean),
    Parameter::text("proxy"),
    Parameter::text("proxy_password"),
    Parameter::text("proxy_username"),
    Parameter::new("repo_gpgcheck", Kind::Boolean),
    Parameter::text("retries"),
    Parameter::new("s3_enabled", Kind::Boolean),
    Parameter::new("skip_if_unavailable", Kind::Boolean),
    Parameter::new("ssl_check_cert_permissions", Kind::Boolean),
    Parameter::text("sslcacert").aliases(&["ca_cert"]),
    Parameter::text("sslclientcert").aliases(&["client_cert"]),
    Parameter::text("sslclientkey").aliases(&["client_key"]),
    Parameter::new("sslverify", Kind::Boolean).aliases(&["validate_certs"]),
    Parameter::text("throttle"),
    Parameter::text("timeout"),
    Parameter::text("ui_repoid_vars"),
    Parameter::text("username"),
];

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, state) = (arguments.text_or_empty("name"), arguments.text_or_empty("state"));
    if name.is_empty() || name.contains(['\n', '[', ']']) {
        return Err(invalid("name", name).into());
    }
    if state == "present" {
        if ["baseurl", "metalink", "mirrorlist"].iter().all(|name| arguments.raw(name).is_none()) {
            return Err(message!("package-one-of", names = "baseurl, metalink, mirrorlist").into());
        }
        arguments.raw("description").ok_or_else(|| message!("missing-parameter", name = "description"))?;
    }
    let folder = arguments.text_or_empty("reposdir");
    let path = path::join(folder, &format!("{}.repo", arguments.filled("file").unwrap_or(name)));
    let mut survey = Script::new().read(&path).run(task)?;
    let [file] = survey.first();
    if !file.has_parent() {
        return Err(message!("path-not-folder", path = folder).into());
    }
    let text = if file.exists { text_of(file.bytes()?) } else { "".into() };
    let old = Ini::read(&text).map_err(|line| message!("yum-unreadable", path = &path, line = line))?;
    let mut new = old.clone();
    new.0.retain(|(known, _)| known != name);
    new.0.extend((state == "present").then(|| (name.to_owned(), options(arguments))));
    let mut is_changed = old.sorted().0 != new.sorted().0;
    let (mut file, mut attributes) = (file.resolved(), Attributes::new(arguments, survey.umask));
    if !is_changed {
        is_changed = attributes.apply(task, &mut file, &mut Difference::default())?;
    } else if new.0.is_empty() {
        delete(task, &[&path])?;
    } else if !task.is_check {
        let source = Source::bytes("".as_ref(), bytes_of(&new.text("\t")).into_owned());
        install(task, arguments, &mut attributes, &file, Content::Here(&source))?;
    }
    let difference = of_content(&path, &bytes_of(&shown(&old)), &bytes_of(&shown(&new)));
    Ok(fields(json!({"changed": is_changed, "repo": name, "state": state, "diff": difference})))
}

fn options(arguments: &Arguments) -> Options {
    let option = |name: &str| {
        let value = match arguments.raw(name)? {
            Value::Bool(truth) => u8::from(*truth).to_string(),
            Value::Array(_) => arguments.list(name).join(if matches!(name, "baseurl" | "gpgkey") { "\n" } else { " " }),
            other => conversion::text(other),
        };
        // As it will be read again, or the task would never be converged.
        let lines: Vec<_> = value.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        Some((if name == "description" { "name" } else { name }.to_owned(), lines.join("\n")))
    };
    let mut options: Options = OPTIONS.iter().filter_map(|parameter| option(parameter.name)).collect();
    options.sort();
    options
}

fn shown(ini: &Ini) -> String {
    let mut sorted = ini.sorted();
    let all = sorted.0.iter_mut().flat_map(|(_, options)| options);
    all.filter(|(key, _)| key.ends_with("password")).for_each(|(_, value)| *value = "********".to_owned());
    sorted.text("")
}
