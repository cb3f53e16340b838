//! Go's profiles, LCOV and Clover.

use std::collections::BTreeMap;

/// By file and place: how many statements are there, and whether any run reached them.
pub(super) type Blocks = BTreeMap<(String, String), (u64, bool)>;

/// The error is the line that cannot be read.
pub(super) fn read(text: &str, blocks: &mut Blocks) -> Result<(), usize> {
    let mut add = |file: &str, place: &str, size: u64, count: f64| {
        blocks.entry((file.replace('\\', "/"), place.to_owned())).or_insert((size, false)).1 |= count > 0.0;
    };
    let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    match text.trim_start() {
        start if start.starts_with("mode:") => {
            lines.filter(|(line, _)| !line.starts_with("mode:")).try_for_each(|(line, number)| {
                let mut block = || {
                    let (file, rest) = line.rsplit_once(':')?;
                    let [place, size, count] = rest.split(' ').collect::<Vec<_>>()[..] else { return None };
                    add(file, place, size.parse::<u32>().ok()?.into(), count.parse().ok()?);
                    Some(())
                };
                block().ok_or(number)
            })
        }
        start if start.starts_with('<') => clover(start, add),
        _ => {
            let mut file = None;
            lines.try_for_each(|(line, number)| {
                match line.split_once(':') {
                    Some(("SF", name)) => file = Some((name, number)),
                    Some(("DA", rest)) => {
                        let (place, count) = rest.split_once(',').ok_or(number)?;
                        add(
                            file.ok_or(number)?.0,
                            place,
                            1,
                            count.split(',').next().and_then(|count| count.parse().ok()).ok_or(number)?,
                        );
                    }
                    Some((tag, _)) if tag.bytes().all(|byte| byte.is_ascii_uppercase()) => {}
                    None if line == "end_of_record" => file = None,
                    _ if line.starts_with('#') => {}
                    _ => return Err(number),
                }
                Ok(())
            })?;
            // A report that was cut short would look like a smaller project.
            file.map_or(Ok(()), |(_, opened)| Err(opened))
        }
    }
}

fn clover(text: &str, mut add: impl FnMut(&str, &str, u64, f64)) -> Result<(), usize> {
    let document = roxmltree::Document::parse(text).map_err(|error| error.pos().row as usize)?;
    for file in document.descendants().filter(|node| node.has_tag_name("file")) {
        let row = |node: roxmltree::Node<'_, '_>| document.text_pos_at(node.range().start).row as usize;
        let name = file.attribute("path").or(file.attribute("name")).ok_or_else(|| row(file))?;
        let number = |node: roxmltree::Node<'_, '_>, key| {
            node.attribute(key).and_then(|digits| digits.parse::<f64>().ok()).ok_or_else(|| row(node))
        };
        let lines: Vec<_> = file
            .children()
            .filter(|node| node.has_tag_name("line") && node.attribute("type") != Some("method"))
            .collect();
        for line in &lines {
            let count = number(*line, "count")
                .or_else(|_| Ok::<_, usize>(number(*line, "truecount")? + number(*line, "falsecount")?))?;
            add(name, line.attribute("num").ok_or_else(|| row(*line))?, 1, count);
        }
        if let Some(metrics) = file.children().find(|node| node.has_tag_name("metrics") && lines.is_empty()) {
            let (all, covered) = (number(metrics, "statements")? as u32, number(metrics, "coveredstatements")? as u32);
            add(name, "covered", covered.into(), 1.0);
            add(name, "missed", all.saturating_sub(covered).into(), 0.0);
        }
    }
    Ok(())
}
