//! A `.repo` file, as Python's configparser reads and writes it. Comments are lost.

pub(super) type Options = Vec<(String, String)>;

#[derive(Clone, Default)]
pub(super) struct Ini(pub(super) Vec<(String, Options)>);

impl Ini {
    /// An error is the number of a line that makes no sense.
    pub(super) fn read(text: &str) -> Result<Self, usize> {
        let (mut sections, mut depth): (Vec<(String, Options)>, _) = (Vec::new(), 0);
        for (line, number) in text.lines().zip(1..) {
            let (text, indent) = (line.trim(), line.len() - line.trim_start().len());
            if text.is_empty() || text.starts_with(['#', ';']) {
                continue;
            }
            let last = sections.last_mut().and_then(|(_, options)| options.last_mut());
            if let Some((_, value)) = last.filter(|_| indent > depth) {
                value.extend(["\n", text]);
                continue;
            }
            depth = indent;
            if let Some((name, _)) = text.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
                if sections.iter().any(|(known, _)| known == name) {
                    return Err(number);
                }
                sections.push((name.to_owned(), Vec::new()));
            } else {
                let ((_, options), (key, value)) =
                    sections.last_mut().zip(text.split_once(['=', ':'])).ok_or(number)?;
                options.push((key.trim().to_lowercase(), value.trim().to_owned()));
            }
        }
        Ok(Self(sections))
    }

    /// `indent` begins each further line of a value.
    pub(super) fn text(&self, indent: &str) -> String {
        let mut text = String::new();
        for (name, options) in &self.0 {
            text.push_str(&format!("[{name}]\n"));
            for (key, value) in options {
                text.push_str(&format!("{key} = {}\n", value.replace('\n', &format!("\n{indent}"))));
            }
            text.push('\n');
        }
        text
    }

    pub(super) fn sorted(&self) -> Self {
        let mut sections = self.0.clone();
        sections.iter_mut().for_each(|(_, options)| options.sort());
        sections.sort();
        Self(sections)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_makes_no_sense_is_named_bad() {
        for (text, number) in [("a=1", 1), ("[a]\n\nwords", 3), ("[a]\n[a]", 2)] {
            assert_eq!(Ini::read(text).err(), Some(number));
        }
    }
}
