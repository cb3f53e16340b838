use serde_json::Value;

/// A `mode` argument.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mode {
    Exact(u32),
    Symbolic(Vec<Change>),
}

/// One operator of a symbolic mode, such as the `-w` of `go+r-w`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Change {
    /// The bits of the one it is for: user, group or others.
    reach: u32,
    /// Nobody was named, which means all, within the umask.
    is_masked: bool,
    operator: char,
    letters: String,
}

const ALL: u32 = 0o7777;

impl Mode {
    /// A number is taken as it is, and text as octal.
    pub(crate) fn parse(value: &Value) -> Option<Self> {
        let number = match value {
            Value::String(text) => {
                let digits = text.trim().to_lowercase().replace('_', "");
                match u64::from_str_radix(digits.strip_prefix("0o").unwrap_or(&digits), 8) {
                    Ok(number) => number,
                    Err(_) => return symbolic(text).map(Self::Symbolic),
                }
            }
            other => other.as_u64()?,
        };
        u32::try_from(number).ok().filter(|bits| *bits <= ALL).map(Self::Exact)
    }

    pub(crate) fn apply(&self, current: u32, is_folder: bool, umask: u32) -> u32 {
        match self {
            Self::Exact(bits) => *bits,
            Self::Symbolic(changes) => {
                changes.iter().fold(current, |bits, change| change.apply(bits, is_folder, umask))
            }
        }
    }
}

fn symbolic(text: &str) -> Option<Vec<Change>> {
    let is_operator = |character| "+-=".contains(character);
    let mut changes = Vec::new();
    for clause in text.split(',') {
        let mut parts = clause.split(is_operator);
        let users = parts.next()?;
        let named = if matches!(users, "" | "a") { "ugo" } else { users };
        let reaches = named.chars().map(|user| "ugo".find(user).map(|index| [0o4700, 0o2070, 0o1007][index]));
        let reaches: Vec<_> = reaches.collect::<Option<_>>()?;
        for (operator, letters) in clause.chars().filter(|character| is_operator(*character)).zip(parts) {
            if !letters.chars().all(|letter| "rwxXstugo".contains(letter)) {
                return None;
            }
            // One user after another, since `X` and a copy such as `=u` see what the one before left.
            let change = |reach| Change { reach, is_masked: users.is_empty(), operator, letters: letters.to_owned() };
            changes.extend(reaches.iter().copied().map(change));
        }
    }
    Some(changes)
}

impl Change {
    fn apply(&self, current: u32, is_folder: bool, umask: u32) -> u32 {
        let (reach, allowed) = (self.reach, if self.is_masked { !umask } else { ALL });
        let bits = self.letters.chars().map(|letter| match letter {
            'r' => 0o444 & allowed,
            'w' => 0o222 & allowed,
            'x' => 0o111 & allowed,
            'X' if is_folder || current & 0o111 != 0 => 0o111,
            's' => 0o6000,
            't' => 0o1000,
            'u' => (current >> 6 & 7) * 0o111,
            'g' => (current >> 3 & 7) * 0o111,
            'o' => (current & 7) * 0o111,
            _ => 0,
        });
        let bits = bits.fold(0, |all, more| all | more) & reach;
        match self.operator {
            '+' => current | bits,
            '-' => current & !bits,
            _ => current & !reach | bits,
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn modes_are_read_as_ansible_reads_them_good() {
        for (mode, expected) in [
            (json!("755"), 0o755),
            (json!(644), 0o1204),
            (json!("u=rwx,g=u,o="), 0o770),
            (json!("+w"), 0o644),
            (json!("a+X"), 0o644),
            (json!("u+x,go+X"), 0o755),
            (json!("ug+s,o+t-r"), 0o7640),
        ] {
            assert_eq!(Mode::parse(&mode).unwrap().apply(0o644, false, 0o022), expected, "{mode}");
        }
    }

    #[test]
    fn other_modes_are_refused_bad() {
        for mode in [json!("u+q"), json!("rw"), json!("17777"), json!(-1), json!(1.5), json!("888")] {
            assert_eq!(Mode::parse(&mode), None, "{mode}");
        }
    }

    #[test]
    fn letters_and_digits_give_the_same_mode_good() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (wanted, before) = (random.u32(..0o1000), random.u32(..0o1000));
            let letters = |shift: u32| {
                String::from_iter(
                    "xwr".chars().zip(shift..).filter(|(_, bit)| wanted >> bit & 1 == 1).map(|(letter, _)| letter),
                )
            };
            for written in [format!("u={},g={},o={}", letters(6), letters(3), letters(0)), format!("0{wanted:o}")] {
                assert_eq!(
                    Mode::parse(&written.clone().into()).unwrap().apply(before, false, 0o022),
                    wanted,
                    "{written}"
                );
            }
            let text = String::from_iter(
                (0..random.usize(..10))
                    .filter_map(|_| random.choice(["u", "g", "a", "+", "-", "=", ",", "r", "X", "s", "t", "7", "é"])),
            );
            assert!(Mode::parse(&text.into()).is_none_or(|mode| mode.apply(before, true, 0) <= ALL));
        }
    }
}
