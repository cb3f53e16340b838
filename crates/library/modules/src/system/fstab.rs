//! The text of an `fstab`.

/// Source, mount point, type, options, dump and pass.
pub(super) type Row<'a> = [&'a str; 6];

/// As the kernel's table of mounts has it too.
pub(super) fn escaped(text: &str) -> String {
    text.replace('\\', r"\134").replace(' ', r"\040").replace('\t', r"\011").replace('\n', r"\012")
}

pub(super) fn line(row: &Row<'_>) -> String {
    format!("{}\n", row.map(|column| escaped(column).replace('&', r"\046")).join(" "))
}

fn columns(line: &str) -> Option<[String; 6]> {
    let mut words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
    let mut next = |usual: Option<&str>| Some(words.next().or(usual)?.replace(r"\046", "&"));
    Some([next(None)?, next(None)?, next(None)?, next(Some("defaults"))?, next(Some("0"))?, next(Some("0"))?])
}

/// Swap has no mount point, so its source tells one entry from another.
fn is_about(old: &[String; 6], point: &str, source: Option<&str>) -> bool {
    let is_swap = old[2] == "swap" && matches!(point, "none" | "swap");
    old[1] == escaped(point) && (!is_swap || source.is_none_or(|source| old[0] == escaped(source)))
}

pub(super) fn with(text: &str, row: &Row<'_>) -> String {
    let (mut new, mut is_found) = (String::new(), false);
    for old in text.split_inclusive('\n') {
        let found = columns(old).filter(|columns| is_about(columns, row[1], Some(row[0])));
        is_found |= found.is_some();
        if found.is_some_and(|columns| columns != row.map(escaped)) {
            new.push_str(&line(row))
        } else {
            new.push_str(old)
        }
    }
    if !is_found {
        new.extend((!new.is_empty() && !new.ends_with('\n')).then_some('\n'));
        new.push_str(&line(row));
    }
    new
}

pub(super) fn without(text: &str, point: &str, source: Option<&str>) -> String {
    text.split_inclusive('\n').filter(|line| !columns(line).is_some_and(|old| is_about(&old, point, source))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_that_are_left_out_have_their_usual_values_ugly() {
        let text = "/dev/a\t/srv/a\\040b ext4 # mine";
        assert_eq!(with(text, &["/dev/a", "/srv/a b", "ext4", "defaults", "0", "0"]), text);
        assert_eq!(without(text, "/srv/a b", None), "");
        assert_eq!(with(text, &["x", "/x", "tmpfs", "ro", "0", "0"]), format!("{text}\nx /x tmpfs ro 0 0\n"));
    }
}
