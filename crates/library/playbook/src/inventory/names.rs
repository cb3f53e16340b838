//! Host names with ranges and ports.

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const MOST: usize = super::MOST_HOSTS;
/// Of a name with a range. No host name is longer.
const LONGEST: usize = 300;

/// Of `web:2222` or `[::1]:2222`. A bare IPv6 address has no port.
pub(crate) fn with_port(address: &str) -> (&str, Option<i64>) {
    let split = address.rsplit_once(':').and_then(|(name, port)| Some((name, port.parse::<u16>().ok()?)));
    let Some((name, port)) = split else { return (address, None) };
    match name
        .strip_prefix('[')
        .and_then(|inner| inner.strip_suffix(']'))
        .filter(|inner| inner.parse::<std::net::IpAddr>().is_ok())
    {
        Some(inner) => (inner, Some(port.into())),
        None if name.contains(':') => (address, None),
        None => (name, Some(port.into())),
    }
}

/// `web[01:03]` as its three names. `None` if a range makes no sense.
pub(super) fn expand(pattern: &str) -> Option<Vec<String>> {
    let (mut names, mut rest) = (vec![String::new()], pattern);
    while let Some((before, (range, after))) =
        rest.split_once('[').and_then(|(before, opened)| Some((before, opened.split_once(']')?)))
    {
        let steps = if range.parse::<std::net::IpAddr>().is_ok() { vec![format!("[{range}]")] } else { steps(range)? };
        (names.len() * steps.len() <= MOST && pattern.len() <= LONGEST).then_some(())?;
        names = names.iter().flat_map(|name| steps.iter().map(move |step| format!("{name}{before}{step}"))).collect();
        rest = after;
    }
    Some(names.into_iter().map(|name| name + rest).collect())
}

fn steps(range: &str) -> Option<Vec<String>> {
    let (first, last, stride) = match Vec::from_iter(range.split(':'))[..] {
        [first, last] => (first, last, 1),
        [first, last, stride] => (first, last, stride.parse().ok().filter(|stride| *stride > 0)?),
        _ => return None,
    };
    let letter = |text: &str| LETTERS.find(text).filter(|_| text.len() == 1);
    if let Some((first, last)) = letter(first).zip(letter(last)) {
        return Some(
            LETTERS.get(first..=last).filter(|_| first <= last)?.chars().step_by(stride).map(String::from).collect(),
        );
    }
    let width = if first.len() > 1 && first.starts_with('0') {
        Some(first.len()).filter(|width| *width == last.len())?
    } else {
        0
    };
    let (first, last): (u64, u64) = (if first.is_empty() { 0 } else { first.parse().ok()? }, last.parse().ok()?);
    Some((first..=last).step_by(stride).take(MOST + 1).map(|number| format!("{number:0width$}")).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_multiply_and_keep_their_width_good() {
        assert_eq!(expand("w[08:10:2]-[a:b]:22").unwrap(), ["w08-a:22", "w08-b:22", "w10-a:22", "w10-b:22"]);
        assert_eq!(
            [with_port("a:22"), with_port("[::1]:22"), with_port("fe80::1")],
            [("a", Some(22)), ("::1", Some(22)), ("fe80::1", None)]
        );
    }

    #[test]
    fn senseless_and_endless_ranges_are_refused_bad() {
        for pattern in
            ["w[1]", "w[01:100]", "w[b:a]", "w[1:]", "w[1:5:0]", "w[0:99999999999]", "[0:999][0:999]", "w[é:ü]"]
        {
            assert_eq!(expand(pattern), None, "{pattern}");
        }
    }

    #[test]
    fn ranges_give_as_many_different_names_as_they_have_steps_good() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (first, length, stride) = (random.usize(..50), random.usize(..40), random.usize(1..5));
            let names = expand(&format!("w[{first:02}:{:02}:{stride}]-[a:c]", first + length)).unwrap();
            assert!(
                names.len() == (length / stride + 1) * 3 && names.is_sorted_by(|one, next| one < next),
                "{names:?}"
            );
            let text = String::from_iter(
                (0..random.usize(..10)).filter_map(|_| random.choice(["[", "]", ":", "0", "1", "a", "é", "-"])),
            );
            assert!(expand(&text).is_none_or(|names| names.len() <= MOST) && text.contains(with_port(&text).0));
        }
    }
}
