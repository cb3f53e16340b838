//! The settings that change how a template is read.

use std::sync::LazyLock;

use core_i18n::message;
use minijinja::syntax::SyntaxConfig;

use super::HEADER;
use crate::error::{Error, Result};
use crate::{Value, boolean, literal};

const MARKERS: [(&str, &str); 8] = [
    ("block_start_string", "{%"),
    ("block_end_string", "%}"),
    ("variable_start_string", "{{"),
    ("variable_end_string", "}}"),
    ("comment_start_string", "{#"),
    ("comment_end_string", "#}"),
    ("line_statement_prefix", ""),
    ("line_comment_prefix", ""),
];

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Dialect {
    /// In the order of [`MARKERS`]; `None` for the usual one.
    markers: [Option<String>; 8],
    keeps_block_newlines: bool,
    strips_block_indentation: bool,
    pub(super) keeps_last_newline: bool,
    newline: Option<&'static str>,
    /// In a playbook, YAML has had its turn at the backslashes, so those within `{{ }}` are taken as they stand.
    pub(super) is_inline: bool,
}

impl Dialect {
    pub(crate) fn file() -> Self {
        Self::default()
    }

    pub(crate) fn inline() -> &'static Self {
        static INLINE: LazyLock<Dialect> = LazyLock::new(|| Dialect { is_inline: true, ..Dialect::default() });
        &INLINE
    }

    pub(crate) fn for_inclusion(&self) -> Self {
        Self { is_inline: false, ..self.clone() }
    }

    pub(crate) fn newline(&self) -> &'static str {
        self.newline.unwrap_or("\n")
    }

    /// Whether there is such a setting.
    pub(crate) fn set(&mut self, name: &str, value: &Value) -> Result<bool> {
        let invalid = || Error::invalid(value).within(name);
        match name {
            "trim_blocks" => self.keeps_block_newlines = !boolean(value).ok_or_else(invalid)?,
            "lstrip_blocks" => self.strips_block_indentation = boolean(value).ok_or_else(invalid)?,
            "keep_trailing_newline" => self.keeps_last_newline = boolean(value).ok_or_else(invalid)?,
            "newline_sequence" => {
                self.newline = match value.as_str() {
                    Some("\n" | "\\n") => None,
                    Some("\r" | "\\r") => Some("\r"),
                    Some("\r\n" | "\\r\\n") => Some("\r\n"),
                    _ => return Err(invalid()),
                }
            }
            _ => match MARKERS.iter().position(|(known, _)| *known == name) {
                Some(index) => self.markers[index] = Some(value.as_str().ok_or_else(invalid)?.to_owned()),
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    /// With the settings of a first line such as `#jinja2: lstrip_blocks: True`, and the text below that line.
    pub(super) fn after_header<'a>(&self, text: &'a str) -> Result<(Self, &'a str)> {
        let mut dialect = self.clone();
        let Some(rest) = text.strip_prefix(HEADER) else { return Ok((dialect, text)) };
        let refusal = |setting: &str| Error::from(message!("bad-header", setting = setting.trim()));
        let is_text = |name: &str| !name.ends_with("_blocks") && name != "keep_trailing_newline";
        let (header, body) = rest.split_once('\n').ok_or_else(|| refusal(rest))?;
        for setting in header.split(',') {
            let parts = setting.split_once(':').and_then(|(name, value)| Some((name.trim(), literal(value.trim())?)));
            match parts {
                Some((name, value)) if value.as_str().is_some() == is_text(name) && dialect.set(name, &value)? => {}
                _ => return Err(refusal(setting)),
            }
        }
        Ok((dialect, body))
    }

    fn marker(&self, index: usize) -> &str {
        self.markers[index].as_deref().unwrap_or(MARKERS[index].1)
    }

    pub(super) fn ends_with_raw_tag(&self, text: &str) -> bool {
        let before = text.strip_suffix(self.marker(1)).and_then(|text| text.trim_end().strip_suffix("raw"));
        before.is_some_and(|before| before.trim_end().trim_end_matches(['-', '+']).ends_with(self.marker(0)))
    }

    pub(super) fn syntax(&self) -> Result<SyntaxConfig> {
        let marker = |index| self.marker(index).to_owned();
        SyntaxConfig::builder()
            .block_delimiters(marker(0), marker(1))
            .variable_delimiters(marker(2), marker(3))
            .comment_delimiters(marker(4), marker(5))
            .line_statement_prefix(marker(6))
            .line_comment_prefix(marker(7))
            .trim_blocks(!self.keeps_block_newlines)
            .lstrip_blocks(self.strips_block_indentation)
            .keep_trailing_newline(self.keeps_last_newline)
            .build()
            .map_err(|error| super::refusal(&error))
    }
}
