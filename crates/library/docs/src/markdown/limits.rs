//! The parser holds some hundred bytes for every mark, so a page is measured before it is read.

use core_i18n::{Diagnostic, message};
use core_io::TextFile;

const MOST_MEBIBYTES: u64 = 4;
const MOST_MARKS: usize = 400_000;
const DEEPEST: usize = 128;

pub(crate) fn require_readable(file: &TextFile) -> Result<(), Diagnostic> {
    file.require_size(MOST_MEBIBYTES)?;
    let mut marks = 0;
    for (text, line) in file.text().lines().zip(1..) {
        let depth = depth(text);
        marks += 1 + depth + text.bytes().filter(|byte| b"*_[<`|~&\\".contains(byte)).count();
        if depth > DEEPEST {
            return Err(file.reject(line, message!("page-too-deep")).into());
        }
        if marks > MOST_MARKS {
            return Err(file.reject(line, message!("page-too-marked")).into());
        }
    }
    Ok(())
}

/// How many quotations and list items the line opens.
fn depth(line: &str) -> usize {
    let is_item =
        |word: &str| matches!(word.trim_start_matches(|one: char| one.is_ascii_digit()), "-" | "+" | "*" | "." | ")");
    let opened = |word: &str| {
        let rest = word.trim_start_matches('>');
        (word.len() - rest.len() + usize::from(is_item(rest)), rest.is_empty() || is_item(rest))
    };
    let mut words = line.split_ascii_whitespace().map(opened);
    words
        .try_fold(0, |depth, (more, goes_on)| if goes_on { Ok(depth + more) } else { Err(depth + more) })
        .unwrap_or_else(|depth| depth)
}
