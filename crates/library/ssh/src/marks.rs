//! Tells the shell's own reports from a script's output.
//!
//! A mark is the byte 1, a token that is random for each shell, a letter and three digits. The shell is only ever
//! given it as `printf` escapes, so not even a listing of its functions holds one.

use std::io;

use memchr::memmem::Finder;

const TAIL: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// The request has been parsed, so what is sent next is left for the script.
    Ready,
    Status(i32),
    End {
        was_signalled: bool,
    },
}

#[derive(Debug, PartialEq)]
pub(crate) enum Piece<'a> {
    Bytes(&'a [u8]),
    Mark(Mark),
}

pub(crate) fn token() -> io::Result<String> {
    let mut bytes = [0; 12];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(hex::encode(bytes))
}

pub(crate) struct Scanner {
    finder: Finder<'static>,
    held: Vec<u8>,
}

impl Scanner {
    pub(crate) fn new(token: &str) -> Self {
        Self { finder: Finder::new(&format!("\u{1}{token}")).into_owned(), held: Vec::new() }
    }

    /// Holds back only what may be the start of a mark.
    pub(crate) fn feed<E>(&mut self, bytes: &[u8], mut take: impl FnMut(Piece<'_>) -> Result<(), E>) -> Result<(), E> {
        self.held.extend_from_slice(bytes);
        let (opening, mut rest) = (self.finder.needle(), self.held.as_slice());
        while let Some(start) = self.finder.find(rest) {
            let Some((tail, after)) = rest[start + opening.len()..].split_first_chunk::<TAIL>() else { break };
            take(Piece::Bytes(&rest[..start]))?;
            take(Piece::Mark(parse(*tail)))?;
            rest = after;
        }
        let could_open = |start: &usize| rest[*start..].iter().zip(opening).all(|(found, wanted)| found == wanted);
        let clear =
            (rest.len().saturating_sub(opening.len() + TAIL)..rest.len()).find(could_open).unwrap_or(rest.len());
        take(Piece::Bytes(&rest[..clear]))?;
        let used = self.held.len() - rest.len() + clear;
        self.held.drain(..used);
        Ok(())
    }
}

fn parse([letter, digits @ ..]: [u8; TAIL]) -> Mark {
    let number = digits.iter().fold(0, |number, digit| number * 10 + i32::from(digit & 0xf));
    match letter {
        b'r' => Mark::Ready,
        b's' => Mark::Status(number),
        _ => Mark::End { was_signalled: number != 0 },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_found_however_the_stream_is_cut_ugly() {
        let stream = b"a\x01\x01tok\x01tokens137b\x01\x01tokene001";
        for size in 1..=stream.len() {
            let (mut scanner, mut output, mut marks) = (Scanner::new("token"), Vec::new(), Vec::new());
            for chunk in stream.chunks(size) {
                let outcome = scanner.feed(chunk, |piece| {
                    match piece {
                        Piece::Bytes(bytes) => output.extend_from_slice(bytes),
                        Piece::Mark(mark) => marks.push(mark),
                    }
                    Ok::<(), ()>(())
                });
                outcome.unwrap();
            }
            assert_eq!(output, b"a\x01\x01tokb\x01");
            assert_eq!(marks, [Mark::Status(137), Mark::End { was_signalled: true }]);
        }
    }
}
