use core_i18n::Message;
use serde_json::json;

use super::mode::Mode;
use crate::arguments::{Arguments, invalid};
use crate::host::status::Status;
use crate::outcome::Stop;
use crate::text::encoding::Encoding;
use crate::text::pattern::Pattern;
use crate::text::wildcard::wildcard;

const AGES: &[(char, f64)] = &[('s', 1.0), ('m', 60.0), ('h', 3600.0), ('d', 86400.0), ('w', 604_800.0)];
const KILO: f64 = 1024.0;
const SIZES: &[(char, f64)] =
    &[('b', 1.0), ('k', KILO), ('m', KILO * KILO), ('g', KILO * KILO * KILO), ('t', KILO * KILO * KILO * KILO)];

/// Which files `find` is after.
pub(super) struct Criteria<'a> {
    arguments: &'a Arguments,
    wanted: Vec<Pattern>,
    unwanted: Vec<Pattern>,
    age: Option<f64>,
    size: Option<f64>,
    mode: Option<Mode>,
    content: Option<(Pattern, Encoding<'a>)>,
}

/// `-2k`
fn amount(arguments: &Arguments, name: &str, units: &[(char, f64)]) -> Result<Option<f64>, Stop> {
    let Some(given) = arguments.text(name) else { return Ok(None) };
    let text = given.to_lowercase();
    let scaled = units.iter().find_map(|(unit, scale)| Some((text.strip_suffix(*unit)?, *scale)));
    let (digits, scale) = scaled.unwrap_or((&text, 1.0));
    let number = digits.parse::<i64>().map_err(|_| Stop::from(invalid(name, given)).with(json!({name: given})))?;
    Ok(Some(number as f64 * scale))
}

/// A bound below zero means "at most".
fn is_within(bound: Option<f64>, value: f64) -> bool {
    bound.is_none_or(|bound| if bound < 0.0 { value <= -bound } else { value >= bound })
}

fn any_begins(patterns: &[Pattern], name: &str) -> Result<bool, Message> {
    patterns.iter().try_fold(false, |is_found, pattern| Ok(is_found || pattern.begins(name)?))
}

impl<'a> Criteria<'a> {
    pub(super) fn new(arguments: &'a Arguments) -> Result<Self, Stop> {
        let compile = if arguments.flag("use_regex") { Pattern::new } else { wildcard };
        let patterns = |name| arguments.list(name).into_iter().map(compile).collect::<Result<_, _>>();
        let mode = arguments
            .raw("mode")
            .map(|mode| Mode::parse(mode).filter(|_| mode.is_string()).ok_or_else(|| invalid("mode", mode)));
        let content =
            arguments.text("contains").filter(|_| arguments.text("file_type") == Some("file")).map(Pattern::new);
        let encoding = Encoding::named(arguments.text("encoding").unwrap_or("utf-8"))?;
        Ok(Self {
            arguments,
            wanted: patterns("patterns")?,
            unwanted: patterns("excludes")?,
            age: amount(arguments, "age", AGES)?,
            size: amount(arguments, "size", SIZES)?,
            mode: mode.transpose()?,
            content: content.transpose()?.map(|pattern| (pattern, encoding)),
        })
    }

    pub(super) fn needs_clock(&self) -> bool {
        self.age.is_some()
    }

    pub(super) fn needs_content(&self) -> bool {
        self.content.is_some()
    }

    /// `now` is by the host's clock, in whole seconds.
    pub(super) fn admits(&self, name: &str, status: &Status, now: f64, umask: u32) -> Result<bool, Message> {
        let is_kind = match self.arguments.text_or_empty("file_type") {
            "file" => status.is_file(),
            "directory" => status.is_folder(),
            "link" => status.is_link(),
            _ => true,
        };
        let stamp = match self.arguments.text_or_empty("age_stamp") {
            "atime" => status.accessed,
            "ctime" => status.changed,
            _ => status.modified,
        };
        let has_mode = self.mode.as_ref().map(|mode| mode.apply(0, false, umask)).is_none_or(|mode| {
            if self.arguments.flag("exact_mode") { status.mode() == mode } else { status.mode() & mode != 0 }
        });
        Ok(is_kind
            && has_mode
            && (self.arguments.flag("hidden") || !name.starts_with('.'))
            && is_within(self.age, now - stamp.floor())
            && (!status.is_file() || is_within(self.size, status.size as f64))
            && (self.wanted.is_empty() || any_begins(&self.wanted, name)?)
            && !any_begins(&self.unwanted, name)?)
    }

    pub(super) fn admits_content(&self, bytes: &[u8]) -> Result<bool, Message> {
        let Some((pattern, encoding)) = &self.content else { return Ok(true) };
        let text = encoding.decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
        if self.arguments.flag("read_whole_file") {
            return pattern.is_in(&text);
        }
        text.split_inclusive('\n').try_fold(false, |is_found, line| Ok(is_found || pattern.begins(line)?))
    }
}
