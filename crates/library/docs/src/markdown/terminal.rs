//! A page as rows of styled text.

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};
use unicode_width::UnicodeWidthStr;

use super::admonitions::Prepared;
use super::html::words_until;
use super::pieces::{self, Piece};
use crate::Topic;
use crate::highlight::{self, Class};
use crate::links::{Target, fragment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    Plain,
    Strong,
    Faint,
    Code,
    Literal,
}

pub type Row = Vec<(Style, String)>;

/// Narrower than this, a column of a table is harder to read than a list.
const NARROWEST_COLUMN: usize = 12;

#[derive(Default)]
struct Writer {
    width: usize,
    rows: Vec<Row>,
    /// What is still to be wrapped.
    words: Row,
    styles: Vec<Style>,
    /// For each open block, what begins its next row and what begins the rest.
    margins: Vec<(String, String)>,
    numbers: Vec<Option<u64>>,
    table: Vec<Vec<Row>>,
}

pub(crate) fn render(topic: Topic<'_>, anchor: Option<&str>, width: usize, is_plain: bool) -> Option<Vec<Row>> {
    let page = topic.page();
    let prepared = Prepared::new(&page.text[page.matter.end..]);
    let mut all = pieces::read(&prepared, topic.site.collection.settings.language()).all.into_iter();
    let (mut writer, mut headings, mut links) = (Writer { width, ..Writer::default() }, Vec::new(), Vec::new());
    while let Some((piece, _)) = all.next() {
        match piece {
            Piece::Event(Event::Start(Tag::Heading { level, .. })) => {
                writer.gap();
                headings.push((writer.rows.len(), level as u8));
                writer.styles.push(Style::Strong);
                writer.text(&format!("{} ", "#".repeat(level as usize)), Some(Style::Faint));
            }
            Piece::Event(Event::Start(Tag::CodeBlock(kind))) => {
                let info = if let CodeBlockKind::Fenced(info) = &kind { &**info } else { "" };
                writer.code(highlight::language_of(info), &words_until(&mut all, TagEnd::CodeBlock));
            }
            Piece::Event(Event::Start(Tag::Link { dest_url, .. })) => links.push(reference(topic, &dest_url)),
            Piece::Event(Event::End(TagEnd::Link)) => {
                let is_said = |address: &String| {
                    writer.words.last().is_some_and(|(_, words)| words.eq_ignore_ascii_case(address))
                };
                let address = links.pop().flatten().filter(|address| !is_said(address));
                address.into_iter().for_each(|address| writer.text(&format!(" [{address}]"), Some(Style::Faint)));
            }
            Piece::Event(Event::Code(code)) if is_plain => writer.text(&format!("`{code}`"), None),
            Piece::Event(event) => writer.event(event),
            Piece::Open(_) => {
                writer.open("│ ", "│ ");
                writer.styles.push(Style::Strong);
            }
            Piece::Content(_) => writer.event(Event::End(TagEnd::DefinitionListTitle)),
            Piece::Close(_) => writer.close(),
            Piece::Anchor(_) => {}
        }
    }
    writer.flush();
    let mut rows = writer.rows;
    if let Some(anchor) = anchor {
        let sections = page.body.sections.iter().skip(usize::from(page.body.title.is_none()));
        let mut rest =
            sections.zip(headings).skip_while(|(section, _)| section.anchor != anchor).map(|(_, heading)| heading);
        let (start, level) = rest.next()?;
        rows.truncate(rest.find(|(_, next)| *next <= level).map_or(rows.len(), |(end, _)| end));
        rows.drain(..start);
    }
    rows.pop_if(|row| row.is_empty());
    Some(rows)
}

/// Another page is named by the topic that shows it.
fn reference(topic: Topic<'_>, written: &str) -> Option<String> {
    match &topic.page().body.links.iter().find(|link| link.written == written)?.target {
        Target::Page { page, anchor } if *page != topic.number => {
            Some(format!("{}{}", Topic { number: *page, ..topic }.id(), fragment(anchor)))
        }
        Target::Outside => Some(written.to_owned()),
        _ => None,
    }
}

impl Writer {
    fn event(&mut self, event: Event<'_>) {
        match event {
            Event::Text(text) => self.text(&text, None),
            Event::Code(text) => self.text(&text, Some(Style::Code)),
            Event::SoftBreak => self.text(" ", None),
            Event::FootnoteReference(label) => self.text(&format!("[{label}]"), Some(Style::Faint)),
            Event::TaskListMarker(is_done) => self.text(if is_done { "[x] " } else { "[ ] " }, None),
            Event::HardBreak => self.flush(),
            Event::Start(Tag::Strong | Tag::Emphasis | Tag::DefinitionListTitle) => self.styles.push(Style::Strong),
            Event::End(TagEnd::Strong | TagEnd::Emphasis) => drop(self.styles.pop()),
            Event::End(TagEnd::Heading(_) | TagEnd::DefinitionListTitle) => {
                self.flush();
                self.styles.pop();
            }
            Event::Start(Tag::Paragraph | Tag::Table(_)) | Event::Rule => self.gap(),
            Event::Start(Tag::BlockQuote(_)) => self.open("│ ", "│ "),
            Event::Start(Tag::DefinitionListDefinition) => self.open("  ", "  "),
            Event::Start(Tag::FootnoteDefinition(label)) => self.open(&format!("[{label}] "), "    "),
            Event::Start(Tag::List(first)) => {
                if self.numbers.is_empty() {
                    self.gap()
                } else {
                    self.flush()
                }
                self.numbers.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.numbers.pop()),
            Event::Start(Tag::Item) => {
                let number =
                    self.numbers.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                let mark = number.map_or("• ".to_owned(), |number| format!("{number}. "));
                self.margins.push((mark.clone(), " ".repeat(mark.width())));
            }
            Event::End(
                TagEnd::Item | TagEnd::BlockQuote(_) | TagEnd::FootnoteDefinition | TagEnd::DefinitionListDefinition,
            ) => self.close(),
            Event::Start(Tag::TableHead) => {
                self.table.push(Vec::new());
                self.styles.push(Style::Strong);
            }
            Event::End(TagEnd::TableHead) => drop(self.styles.pop()),
            Event::Start(Tag::TableRow) => self.table.push(Vec::new()),
            Event::End(TagEnd::TableCell) => {
                self.table.last_mut().into_iter().for_each(|cells| cells.push(std::mem::take(&mut self.words)))
            }
            Event::End(TagEnd::Table) => self.write_table(),
            _ => {}
        }
    }

    fn text(&mut self, text: &str, style: Option<Style>) {
        self.words.push((style.or(self.styles.last().copied()).unwrap_or(Style::Plain), text.to_owned()));
    }

    fn room(&self) -> usize {
        self.width.saturating_sub(self.margins.iter().map(|(_, rest)| rest.width()).sum()).max(NARROWEST_COLUMN)
    }

    fn row(&mut self, row: Row) {
        let margin = self.margins.iter_mut().map(|(next, rest)| std::mem::replace(next, rest.clone())).collect();
        let mut row: Row = [(Style::Faint, margin)].into_iter().chain(row).collect();
        while row.pop_if(|(_, text)| text.trim().is_empty()).is_some() {}
        self.rows.push(row);
    }

    fn flush(&mut self) {
        wrap(&std::mem::take(&mut self.words), self.room()).into_iter().for_each(|row| self.row(row));
    }

    /// An empty row, unless there is one or a block has just begun.
    fn gap(&mut self) {
        self.flush();
        let is_beginning = self.margins.last().is_some_and(|(next, rest)| next != rest);
        if self.rows.last().is_some_and(|row| row.len() > 1) && !is_beginning {
            self.row(Vec::new());
        }
    }

    fn open(&mut self, first: &str, rest: &str) {
        self.gap();
        self.margins.push((first.to_owned(), rest.to_owned()));
    }

    fn close(&mut self) {
        self.flush();
        self.margins.pop();
    }

    /// Never wrapped, so that it can be copied.
    fn code(&mut self, language: &str, code: &str) {
        self.open("    ", "    ");
        let mut row = Vec::new();
        for (class, text) in highlight::tokens(language, code) {
            let style = match class {
                Some(Class::Comment | Class::Prompt) => Style::Faint,
                Some(Class::Text | Class::Number | Class::Inserted) => Style::Literal,
                Some(Class::Keyword | Class::Name) => Style::Code,
                _ => Style::Plain,
            };
            for line in text.split_inclusive('\n') {
                row.push((style, line.trim_end_matches('\n').replace('\t', "    ")));
                if line.ends_with('\n') {
                    self.row(std::mem::take(&mut row));
                }
            }
        }
        self.margins.pop();
    }

    /// The widest columns give way until the table fits.
    fn write_table(&mut self) {
        let table = std::mem::take(&mut self.table);
        let columns = 0..table.first().map_or(0, Vec::len);
        let mut widths: Vec<_> = columns
            .map(|column| table.iter().filter_map(|cells| cells.get(column)).map(width_of).max().unwrap_or(0))
            .collect();
        while widths.iter().map(|width| width + 2).sum::<usize>() > self.room().saturating_add(2)
            && let Some(widest) = widths.iter_mut().max().filter(|widest| **widest > NARROWEST_COLUMN)
        {
            *widest -= 1;
        }
        for (number, cells) in table.iter().enumerate() {
            let cells: Vec<_> = cells.iter().zip(&widths).map(|(cell, width)| wrap(cell, *width)).collect();
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let padded = |(cell, width): (&Vec<Row>, &usize)| {
                    let part = cell.get(line).cloned().unwrap_or_default();
                    let padding = " ".repeat(width.saturating_sub(width_of(&part)) + 2);
                    part.into_iter().chain([(Style::Plain, padding)])
                };
                self.row(cells.iter().zip(&widths).flat_map(padded).collect());
            }
            if number == 0 {
                self.row(vec![(
                    Style::Faint,
                    widths.iter().map(|width| "─".repeat(*width)).collect::<Vec<_>>().join("  "),
                )]);
            }
        }
    }
}

fn width_of(row: &Row) -> usize {
    row.iter().map(|(_, text)| text.width()).sum()
}

/// A word that is wider than the row stays whole.
fn wrap(text: &Row, width: usize) -> Vec<Row> {
    let mut words = vec![Row::new()];
    for (style, piece) in
        text.iter().flat_map(|(style, text)| text.split_inclusive(' ').map(move |piece| (*style, piece)))
    {
        words.last_mut().into_iter().for_each(|word| word.push((style, piece.trim_end_matches(' ').to_owned())));
        words.extend(piece.ends_with(' ').then(Row::new));
    }
    let mut rows: Vec<Row> = Vec::new();
    for word in words.into_iter().filter(|word| width_of(word) > 0) {
        match rows.last_mut().filter(|row| width_of(row) + 1 + width_of(&word) <= width) {
            Some(row) => row.extend([(Style::Plain, " ".to_owned())].into_iter().chain(word)),
            None => rows.push(word),
        }
    }
    rows
}
