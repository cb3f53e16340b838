//! Places in the output, such as `api/guides/start.html`, and the ways from one to another.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// With the colon and the brackets escaped, a path can be taken neither for a scheme nor for the end of a link.
const PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'_').remove(b'.').remove(b'~');

pub(crate) fn encode(path: &str) -> String {
    utf8_percent_encode(path, PATH).to_string()
}

pub(crate) fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The folder, which is empty at the top, and the name.
pub(crate) fn split(place: &str) -> (&str, &str) {
    place.rsplit_once('/').unwrap_or(("", place))
}

pub(crate) fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() || name.is_empty() { format!("{folder}{name}") } else { format!("{folder}/{name}") }
}

pub(crate) fn without_ending(place: &str) -> &str {
    place.rsplit_once('.').filter(|(_, ending)| !ending.contains('/')).map_or(place, |(stem, _)| stem)
}

/// In lower case.
pub(crate) fn ending(place: &str) -> String {
    place[without_ending(place).len()..].trim_start_matches('.').to_ascii_lowercase()
}

/// From the file at `from`. Not yet encoded.
pub(crate) fn relative(from: &str, to: &str) -> String {
    let shared = from.bytes().zip(to.bytes()).take_while(|(left, right)| left == right).count();
    let start = from.as_bytes()[..shared].iter().rposition(|byte| *byte == b'/').map_or(0, |slash| slash + 1);
    "../".repeat(from[start..].matches('/').count()) + &to[start..]
}

/// Whether it stays below the folder that it is joined to, and out of git's.
pub(crate) fn is_plain(place: &str) -> bool {
    place.split('/').all(|part| !matches!(part, "" | "." | "..") && !part.eq_ignore_ascii_case(".git"))
}

/// Only these are ever copied or served, whatever a page links to.
pub(crate) fn media_type(place: &str) -> Option<&'static str> {
    Some(match ending(place).as_str() {
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "avif" => "image/avif",
        "svg" => "image/svg+xml",
        "ico" => "image/x-icon",
        "bmp" => "image/bmp",
        "mp4" => "video/mp4",
        "webm" => "video/webm",
        "mp3" => "audio/mpeg",
        "ogg" => "audio/ogg",
        "pdf" => "application/pdf",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_between_two_places_is_the_shortest_good() {
        for (from, to, way) in [
            ("a/b.html", "a/c.html", "c.html"),
            ("a/b.html", "a/b.html", "b.html"),
            ("api/x.html", "app/x.html", "../app/x.html"),
            ("é/a/x.html", "è/x.html", "../../è/x.html"),
            ("x.html", "a/x.html", "a/x.html"),
        ] {
            assert_eq!(relative(from, to), way);
        }
    }
}
