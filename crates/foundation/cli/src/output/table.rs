use core_i18n::{Language, Message};

use super::{Line, Tone};

const GAP: usize = 2;
const NARROWEST_TEXT: usize = 8;

pub struct Column {
    heading: Message,
    short_heading: Option<Message>,
    numeric: bool,
}

impl Column {
    /// Aligned left, and cut if the terminal is too narrow.
    pub fn text(heading: Message) -> Self {
        Self { heading, short_heading: None, numeric: false }
    }

    /// Aligned right and never cut. The short heading is for narrow terminals.
    pub fn number(heading: Message, short_heading: Message) -> Self {
        Self { heading, short_heading: Some(short_heading), numeric: true }
    }
}

/// Rows that line up by display width. To fit a terminal it drops empty columns, then shortens the
/// headings, then cuts the widest text; in a pipe it is always whole.
pub struct Table {
    columns: Vec<Column>,
    rows: Vec<Vec<Line>>,
}

/// A column as it will be shown.
struct Shown {
    index: usize,
    heading: Line,
    content_width: usize,
    width: usize,
}

impl Table {
    pub fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: columns.into_iter().collect(), rows: Vec::new() }
    }

    /// Cells that are left out are empty, and those beyond the last column are dropped.
    pub fn row(&mut self, cells: impl IntoIterator<Item = Line>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.resize(self.columns.len(), Line::default());
        self.rows.push(cells);
    }

    pub(super) fn layout(&self, language: Language, limit: Option<usize>) -> Vec<Line> {
        let shown = self.fit(language, limit.unwrap_or(usize::MAX));
        let headings = self.arrange(&shown, |column| &column.heading);
        [headings]
            .into_iter()
            .chain(self.rows.iter().map(|row| self.arrange(&shown, |column| &row[column.index])))
            .collect()
    }

    fn fit(&self, language: Language, limit: usize) -> Vec<Shown> {
        let show = |index: usize, heading: &Message| {
            let heading = Line::new(Tone::Strong, heading.translate(language));
            let content_width = self.rows.iter().map(|row| row[index].width()).max().unwrap_or(0);
            Shown { index, width: content_width.max(heading.width()), heading, content_width }
        };
        let too_wide =
            |shown: &[Shown]| shown.iter().map(|column| column.width + GAP).sum::<usize>().saturating_sub(GAP) > limit;

        let mut shown: Vec<_> =
            self.columns.iter().enumerate().map(|(index, column)| show(index, &column.heading)).collect();
        if too_wide(&shown) {
            shown.retain(|column| column.content_width > 0);
        }
        if too_wide(&shown) {
            for column in &mut shown {
                if let Some(short) = &self.columns[column.index].short_heading {
                    *column = show(column.index, short);
                }
            }
        }
        shown.iter_mut().for_each(|column| column.width = column.width.min(limit));
        for floor in [NARROWEST_TEXT, 2] {
            while too_wide(&shown) {
                let cuttable =
                    shown.iter_mut().filter(|column| !self.columns[column.index].numeric && column.width > floor);
                let Some(widest) = cuttable.max_by_key(|column| column.width) else { break };
                widest.width -= 1;
            }
        }
        shown
    }

    fn arrange<'a>(&self, shown: &'a [Shown], cell_of: impl Fn(&'a Shown) -> &'a Line) -> Line {
        let mut line = Line::default();
        // Spaces are owed, not written, until text follows, so no line ends in blanks.
        let mut owed = 0;
        for column in shown {
            let cell = cell_of(column).truncated(column.width);
            let padding = column.width.saturating_sub(cell.width());
            let (before, after) = if self.columns[column.index].numeric { (padding, 0) } else { (0, padding) };
            owed += before;
            if cell.width() > 0 {
                line = line.then(Tone::Plain, " ".repeat(std::mem::take(&mut owed))).append(cell);
            }
            owed += after + GAP;
        }
        line
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(limit: Option<usize>) -> Vec<String> {
        let number = |long, short| Column::number(Message::verbatim(long), Message::verbatim(short));
        let mut table =
            Table::new([Column::text(Message::verbatim("Name")), number("Unused", "U"), number("Modified", "M")]);
        table.row(["日本語のリポジトリ", "", "7"].map(Line::from));
        table.row(["cafe\u{301} 👩‍👩‍👧", "", "1234"].map(Line::from));
        table.row([Line::from("short")]);
        table.layout(Language::English, limit).iter().map(Line::to_string).collect()
    }

    #[test]
    fn wide_and_combining_characters_line_up_good() {
        let expected = [
            "Name                Unused  Modified",
            "日本語のリポジトリ                 7",
            "cafe\u{301} 👩‍👩‍👧                         1234",
            "short",
        ];
        assert_eq!(lines(None), expected);
    }

    #[test]
    fn a_narrow_terminal_loses_the_least_useful_first_good() {
        assert_eq!(lines(Some(30))[0], "Name                Modified");
        assert_eq!(lines(Some(24))[0], "Name                   M");
        assert_eq!(lines(Some(16))[1], "日本語の…      7");
    }

    #[test]
    fn no_line_is_wider_than_the_terminal_and_no_number_is_cut_ugly() {
        for limit in 8..40 {
            let lines = lines(Some(limit));
            assert!(lines.iter().all(|line| Line::from(line).width() <= limit), "{limit}: {lines:?}");
            assert!(lines[2].ends_with("1234"));
        }
    }
}
