//! Writes YAML as PyYAML does through libyaml.

use std::collections::HashMap;
use std::rc::Rc;

use libyaml_safer::{Emitter, Encoding, Event, MappingStyle, ScalarStyle, SequenceStyle};

use super::scalar;
use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Mark, Object};

/// libyaml escapes the characters beyond U+FFFF, and its port does not. This is escaped, to the same width.
const STAND_IN: (&str, &str) = ("\u{fffe}wide", r"\uFFFEwide");

pub(crate) struct Style {
    /// `None` puts a collection on one line if it holds only scalars.
    pub(crate) is_flow: Option<bool>,
    pub(crate) scalars: ScalarStyle,
    pub(crate) indent: i32,
    pub(crate) width: i32,
    pub(crate) sorts_keys: bool,
    pub(crate) is_canonical: bool,
    pub(crate) marks_start: bool,
    pub(crate) marks_end: bool,
}

struct Writer<'a> {
    style: &'a Style,
    events: Vec<Event>,
    /// The event that opened each collection. The collection is kept so that its address is not used again.
    opened: HashMap<usize, (usize, Object)>,
    anchors: usize,
    /// What each [`STAND_IN`] stands for, in order.
    escaped: Vec<char>,
}

pub(crate) fn write(value: &Object, style: &Style) -> Result<String> {
    let events = vec![Event::stream_start(Encoding::Utf8), Event::document_start(None, &[], !style.marks_start)];
    let mut writer = Writer { style, events, opened: HashMap::new(), anchors: 0, escaped: Vec::new() };
    writer.node(value)?;
    let mut bytes = Vec::new();
    let mut emitter = Emitter::new();
    emitter.set_output(&mut bytes);
    emitter.set_unicode(true);
    emitter.set_canonical(style.is_canonical);
    emitter.set_indent(style.indent);
    emitter.set_width(style.width);
    for event in writer.events.into_iter().chain([Event::document_end(!style.marks_end), Event::stream_end()]) {
        emitter.emit(event).map_err(|error| Error::malformed("YAML", error))?;
    }
    drop(emitter);
    let mut escapes = writer.escaped.iter().map(|character| format!("\\U{:08X}", u32::from(*character)));
    let restore = |piece: &str| match piece.strip_suffix(STAND_IN.1).and_then(|before| Some((before, escapes.next()?)))
    {
        Some((before, escape)) => format!("{before}{escape}"),
        None => piece.to_owned(),
    };
    Ok(String::from_utf8_lossy(&bytes).split_inclusive(STAND_IN.1).map(restore).collect())
}

impl Writer<'_> {
    fn node(&mut self, value: &Object) -> Result<()> {
        limits::step()?;
        let (address, members) = match value {
            Object::List(items, _) => (Some(Rc::as_ptr(items).addr()), value.items()?),
            Object::Dictionary(entries) => (Some(Rc::as_ptr(entries).addr()), self.keys_and_values(value)?),
            Object::Scope(_) => (None, self.keys_and_values(value)?),
            _ => return self.scalar(value),
        };
        if let Some(address) = address {
            if let Some((start, _)) = self.opened.get(&address) {
                self.alias(*start);
                return Ok(());
            }
            self.opened.insert(address, (self.events.len(), value.clone()));
        }
        let is_simple =
            |member: &Object| !member.is_list() && !member.is_mapping() && self.style.scalars == ScalarStyle::Plain;
        let is_flow = self.style.is_flow.unwrap_or_else(|| members.iter().all(is_simple));
        let (start, end) = if value.is_list() {
            let style = if is_flow { SequenceStyle::Flow } else { SequenceStyle::Block };
            (Event::sequence_start(None, Some("tag:yaml.org,2002:seq"), true, style), Event::sequence_end())
        } else {
            let style = if is_flow { MappingStyle::Flow } else { MappingStyle::Block };
            (Event::mapping_start(None, Some("tag:yaml.org,2002:map"), true, style), Event::mapping_end())
        };
        self.events.push(start);
        members.iter().try_for_each(|member| self.node(member))?;
        self.events.push(end);
        Ok(())
    }

    /// Keys that cannot be ordered stay as they are.
    fn keys_and_values(&self, mapping: &Object) -> Result<Vec<Object>> {
        let entries = mapping.entries()?;
        let sorted = self.style.sorts_keys.then(|| mapping.sorted_entries().ok()).flatten();
        Ok(sorted
            .unwrap_or_else(|| entries.into_iter().collect())
            .into_iter()
            .flat_map(|(key, value)| [key.into(), value])
            .collect())
    }

    fn alias(&mut self, start: usize) {
        use libyaml_safer::EventData::{MappingStart, SequenceStart};
        if let SequenceStart { anchor, .. } | MappingStart { anchor, .. } = &mut self.events[start].data {
            self.anchors += usize::from(anchor.is_none());
            let alias = Event::alias(anchor.get_or_insert_with(|| format!("id{:03}", self.anchors)));
            self.events.push(alias);
        }
    }

    fn scalar(&mut self, value: &Object) -> Result<()> {
        let (tag, text) = match value {
            Object::None => ("null", "null".to_owned()),
            Object::Bool(flag) => ("bool", flag.to_string()),
            Object::Integer(number) => ("int", number.to_string()),
            Object::Float(_) => match value.repr()?.replace("inf", ".inf").replace("nan", ".nan") {
                text if text.contains('.') => ("float", text),
                text => ("float", text.replace('e', ".0e")),
            },
            Object::Moment(moment) => ("timestamp", moment.iso(' ')),
            Object::Text(_, Mark::Secret(vault)) => {
                self.events.push(Event::scalar(None, Some("!vault"), vault, false, false, ScalarStyle::Literal));
                return Ok(());
            }
            Object::Text(text, _) => {
                let is_wide = |character| character > '\u{ffff}';
                self.escaped.extend(text.chars().filter(|character| is_wide(*character)));
                ("str", text.replace(is_wide, STAND_IN.0))
            }
            _ => return Err(Error::wrong_type("YAML", value)),
        };
        let is_text = tag == "str";
        let may_be_plain = !is_text || (matches!(scalar::resolve(&text), Ok(None)) && !["=", "<<"].contains(&&*text));
        let tag = format!("tag:yaml.org,2002:{tag}");
        self.events.push(Event::scalar(None, Some(&tag), &text, may_be_plain, is_text, self.style.scalars));
        limits::items(self.events.len()).map(drop)
    }
}
