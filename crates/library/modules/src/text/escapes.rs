use core_io::lossless::{bytes_of, text_of};

use super::syntax::control;

/// Backslash escapes as C and Python's bytes have them. One that is unknown stays.
pub(crate) fn unescape(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut bytes = bytes_of(pieces.next().unwrap_or_default()).into_owned();
    while let Some(piece) = pieces.next() {
        let octal = piece.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
        let hexadecimal = || u8::from_str_radix(piece.strip_prefix('x')?.get(..2)?, 16).ok();
        let letter =
            || piece.chars().next().and_then(|first| control(first).or("'\"".contains(first).then_some(first)));
        let (byte, rest) = if piece.is_empty() {
            (b'\\', pieces.next().unwrap_or_default())
        } else if let Ok(byte) = u8::from_str_radix(&piece[..octal], 8) {
            (byte, &piece[octal..])
        } else if let Some(byte) = hexadecimal() {
            (byte, &piece[3..])
        } else {
            letter().map_or((b'\\', piece), |letter| (letter as u8, &piece[1..]))
        };
        bytes.push(byte);
        bytes.extend(bytes_of(rest).iter());
    }
    text_of(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_become_what_they_stand_for_good() {
        assert_eq!(unescape(r"a\tb\\n\303\xa9\q\"), "a\tb\\né\\q\\");
    }
}
