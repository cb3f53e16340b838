use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file's text was saved. Line ends are left as they are.
///
/// ```
/// let (text, charset) = core_io::Charset::decode(b"caf\xE9").unwrap();
/// assert_eq!((&*text, charset.encode("é")), ("café", Some(vec![0xE9])));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Charset {
    encoding: &'static Encoding,
    byte_order_mark: bool,
}

impl Charset {
    /// `None` if the bytes are not what their start says they are.
    pub fn decode(bytes: &[u8]) -> Option<(Cow<'_, str>, Self)> {
        let read = |encoding: &'static Encoding, mark_length: usize| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])?;
            Some((text, Self { encoding, byte_order_mark: mark_length > 0 }))
        };
        match (Encoding::for_bom(bytes), bytes) {
            (Some((encoding, mark_length)), _) => read(encoding, mark_length),
            // The formats we read begin with an ASCII character, so its zero byte gives UTF-16 away.
            (None, [1..=127, 0, ..]) => read(UTF_16LE, 0),
            (None, [0, 1..=127, ..]) => read(UTF_16BE, 0),
            (None, _) => read(UTF_8, 0).or_else(|| read(WINDOWS_1252, 0)),
        }
    }

    /// Windows-1252 is assumed for whatever is nothing else. It gives back every byte as it was.
    pub fn is_guess(self) -> bool {
        self.encoding == WINDOWS_1252
    }

    /// `None` if the code page lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = if self.byte_order_mark { format!("\u{feff}{text}").into() } else { Cow::from(text) };
        if self.encoding == UTF_16LE {
            return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, lossy) = self.encoding.encode(&text);
        (!lossy).then(|| bytes.into_owned())
    }
}
