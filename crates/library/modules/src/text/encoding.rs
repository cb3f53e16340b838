use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};

/// A character encoding, by Python's name for it.
pub(crate) struct Encoding<'a> {
    name: &'a str,
    scheme: Scheme,
}

#[derive(Clone, Copy)]
enum Scheme {
    Utf8,
    /// Each byte is the character of that number, up to this one. The web's tables mean Windows-1252 by both.
    UpTo(u8),
    Utf16 {
        is_big_endian: bool,
    },
    Table(&'static encoding_rs::Encoding),
}

impl<'a> Encoding<'a> {
    pub(crate) fn named(name: &'a str) -> Result<Self, Message> {
        let scheme = match squeezed(name).as_str() {
            "utf8" | "utf8sig" => Scheme::Utf8,
            "ascii" | "usascii" => Scheme::UpTo(0x7f),
            "latin1" | "latin" | "l1" | "iso88591" => Scheme::UpTo(0xff),
            "utf16" | "utf16le" => Scheme::Utf16 { is_big_endian: false },
            "utf16be" => Scheme::Utf16 { is_big_endian: true },
            short => [name, &name.replace('_', "-"), short]
                .iter()
                .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
                .filter(|table| table.output_encoding() == *table)
                .map(Scheme::Table)
                .ok_or_else(|| message!("unknown-encoding", name = name))?,
        };
        Ok(Self { name, scheme })
    }

    fn mark(&self) -> &'static str {
        if matches!(squeezed(self.name).as_str(), "utf16" | "utf8sig") { "\u{feff}" } else { "" }
    }

    pub(crate) fn encode(&self, text: &str) -> Result<Vec<u8>, Message> {
        let text = [self.mark(), text].concat();
        let bytes = match self.scheme {
            Scheme::Utf8 => Some(bytes_of(&text).into_owned()),
            Scheme::UpTo(last) => {
                text.chars().map(|each| u8::try_from(each).ok().filter(|byte| *byte <= last)).collect()
            }
            Scheme::Utf16 { is_big_endian } => Some(
                text.encode_utf16().flat_map(if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect(),
            ),
            Scheme::Table(table) => match table.encode(&text) {
                (bytes, _, false) => Some(bytes.into_owned()),
                _ => None,
            },
        };
        bytes.ok_or_else(|| message!("wrong-encoding", name = self.name))
    }

    pub(crate) fn decode(&self, bytes: &[u8]) -> Result<String, Message> {
        let by = |table: &'static encoding_rs::Encoding| {
            table.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
        };
        let text = match self.scheme {
            Scheme::Utf8 => Some(text_of(bytes).into_owned()),
            Scheme::UpTo(last) => bytes.iter().map(|byte| (*byte <= last).then_some(char::from(*byte))).collect(),
            Scheme::Utf16 { is_big_endian } => {
                let is_marked_big = !self.mark().is_empty() && bytes.starts_with(b"\xfe\xff");
                by(if is_big_endian || is_marked_big { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE })
            }
            Scheme::Table(table) => by(table),
        };
        let text = text.ok_or_else(|| message!("wrong-encoding", name = self.name))?;
        Ok(text.strip_prefix(self.mark()).unwrap_or(&text).to_owned())
    }
}

fn squeezed(name: &str) -> String {
    name.to_lowercase().replace(['-', '_', ' '], "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_goes_there_and_back_good() {
        for (name, bytes) in [("Latin_1", &b"\xe9"[..]), ("utf-16", b"\xff\xfe\xe9\0"), ("cp1252", b"\xe9")] {
            let encoding = Encoding::named(name).unwrap();
            assert_eq!(encoding.encode("é").unwrap(), bytes);
            assert_eq!(encoding.decode(bytes).unwrap(), "é");
        }
    }

    #[test]
    fn what_an_encoding_lacks_is_refused_bad() {
        assert!(Encoding::named("latin-1").unwrap().encode("€").is_err());
        assert!(Encoding::named("klingon").is_err());
    }
}
