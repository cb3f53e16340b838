//! Status by asking git.

use super::{Head, Status};
use crate::{Checkout, GitError};

pub(super) fn status(checkout: &Checkout<'_>) -> Result<Status, GitError> {
    let answer =
        checkout.answer(checkout.command(["status", "--porcelain=v2", "--branch", "--show-stash", "-z"])?)?;
    let mut status = parse(answer.stdout.bytes()).ok_or(GitError::Unintelligible)?;
    if status.head == Head::Detached {
        // `(detached)` is also a legal name for a branch.
        match checkout.optional_text(&["symbolic-ref", "--quiet", "HEAD"])? {
            Some(reference) => status.head = Head::Branch(reference.trim_start_matches("refs/heads/").to_owned()),
            None => status = Status { upstream: None, upstream_gone: false, ahead: 0, behind: 0, ..status },
        }
    }
    if matches!(status.head, Head::Branch(_)) && status.upstream.is_none() {
        status.unpublished = checkout.remote_url()?.is_some();
    }
    Ok(status)
}

fn parse(output: &[u8]) -> Option<Status> {
    let mut status = Status::default();
    let (mut branch, mut compared) = (None, false);
    let mut records = output.split(|byte| *byte == 0).filter(|record| !record.is_empty());
    while let Some(record) = records.next() {
        match record {
            [kind @ (b'1' | b'2'), b' ', staged, modified, ..] => {
                status.changes.staged += usize::from(*staged != b'.');
                status.changes.modified += usize::from(*modified != b'.');
                if *kind == b'2' {
                    // A rename's old name is a record of its own, and may look like anything.
                    records.next()?;
                }
            }
            [b'u', b' ', ..] => status.changes.conflicted += 1,
            [b'?', b' ', ..] => status.changes.untracked += 1,
            [b'#', b' ', header @ ..] => match String::from_utf8_lossy(header).split_once(' ') {
                Some(("branch.oid", commit)) => status.commit = (commit != "(initial)").then(|| commit.to_owned()),
                Some(("branch.head", name)) => branch = Some(name.to_owned()),
                Some(("branch.upstream", name)) => status.upstream = Some(name.to_owned()),
                Some(("branch.ab", counts)) => {
                    let (ahead, behind) = counts.split_once(" -")?;
                    (status.ahead, status.behind, compared) = (ahead.parse().ok()?, behind.parse().ok()?, true);
                }
                Some(("stash", count)) => status.stashes = count.parse().ok()?,
                _ => {}
            },
            _ => return None,
        }
    }
    status.upstream_gone = status.upstream.is_some() && status.commit.is_some() && !compared;
    status.head = match branch? {
        // This is how git says that it cannot resolve HEAD, while still exiting with 0.
        name if matches!(name.as_str(), "(unknown)" | "(null)") && status.commit.is_none() => return None,
        name if status.commit.is_none() => Head::Unborn(name),
        name if name == "(detached)" => Head::Detached,
        name => Head::Branch(name),
    };
    Some(status)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Changes;

    #[test]
    fn an_old_name_that_looks_like_a_record_is_not_counted_ugly() {
        let status = parse(b"# branch.oid 1\0# branch.head main\x002 RM rest new\0? old\0? real\0").unwrap();
        assert_eq!(status.changes, Changes { staged: 1, modified: 1, untracked: 1, conflicted: 0 });
    }

    #[test]
    fn output_that_is_not_a_status_is_never_clean_bad() {
        for output in [&b""[..], b"On branch main\n", b"# branch.oid 1\0# branch.head main\0# branch.ab +? -?\0"] {
            assert_eq!(parse(output), None);
        }
    }

    #[test]
    fn records_are_counted_whatever_the_names_hold_ugly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text = String::from_iter(
                (0..random.usize(..10)).filter_map(|_| random.choice(["a", " ", "\n", "? ", "# branch.head ", "é"])),
            );
            let (changed, new) = (random.usize(..4), random.usize(..4));
            let records = format!("1 .M N... 100644 100644 100644 a a x{text}\0").repeat(changed)
                + &format!("? x{text}\0").repeat(new);
            let status = parse(format!("# branch.oid abc\0# branch.head main\0{records}").as_bytes()).unwrap().changes;
            assert_eq!((status.modified, status.untracked, status.staged), (changed, new, 0), "{text}");
        }
    }
}
