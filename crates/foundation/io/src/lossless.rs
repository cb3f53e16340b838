//! Any bytes as text, and back again.
//!
//! A byte that is not UTF-8 becomes a character from the very end of Unicode's private use area, much as Python
//! turns it into a lone surrogate. Such a character in the input is taken byte by byte, so nothing is confused.
//!
//! ```
//! use core_io::lossless::{bytes_of, text_of};
//!
//! assert_eq!(text_of("café".as_bytes()), "café");
//! for bytes in [b"caf\xe9\0", "\u{10ffe9}!".as_bytes()] {
//!     assert_eq!(bytes_of(&text_of(bytes)), bytes);
//! }
//! ```

use std::borrow::Cow;

const FIRST: u32 = 0x10_ff00;
/// Every stand-in begins with this byte in UTF-8.
const LEAD: u8 = 0xf4;

fn byte_behind(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(FIRST)?).ok().filter(|byte| !byte.is_ascii())
}

pub fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| !bytes.contains(&LEAD)) {
        return text.into();
    }
    let (mut text, stand_in) =
        (String::with_capacity(bytes.len()), |byte: &u8| char::from_u32(FIRST + u32::from(*byte)));
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match byte_behind(character) {
                Some(_) => text.extend(character.to_string().as_bytes().iter().filter_map(stand_in)),
                None => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text.into()
}

pub fn bytes_of(text: &str) -> Cow<'_, [u8]> {
    if !text.as_bytes().contains(&LEAD) {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match byte_behind(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes.into()
}
