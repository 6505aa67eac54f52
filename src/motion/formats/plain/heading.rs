//! The lines above a plain file's numbers, and what each of them states.

use super::figures::{Figure, figures};
use super::labels::{Label, Subject};
use super::split::Split;
use super::title::{Title, Titles};
use crate::base::delimited::marks::{RowStart, after_marks};
use crate::base::delimited::words::{narrowed, searchable};
use crate::base::delimited::{Cells, first_mark};
use crate::motion::formats::fields::{self, Line};

pub struct Heading {
    pub lines: Vec<HeadLine>,
    titles: Vec<Title>,
}

pub struct HeadLine {
    pub number: usize,
    pub text: String,
    pub figures: Vec<Figure>,
    pub holds_titles: bool,
}

impl HeadLine {
    pub fn excerpt(&self) -> String {
        fields::excerpt(&self.text)
    }
}

impl Heading {
    pub fn new(above: &[Line], split: Split, width: usize) -> Self {
        let texts: Vec<String> = above.iter().map(|line| narrowed(line.text)).collect();
        let Titles { columns, rows } = Titles::find(&texts, split, width);
        let line = |(row, text): (usize, &String)| {
            let labelled = row.checked_sub(1).and_then(|above| under_labels(&texts[above], text));
            let figures = figures(&searchable(labelled.as_ref().unwrap_or(text)));
            HeadLine { number: above[row].number, text: text.clone(), figures, holds_titles: rows.contains(&row) }
        };
        Self { lines: texts.iter().enumerate().map(line).collect(), titles: columns }
    }

    pub fn names_columns(&self) -> bool {
        self.titles.iter().any(|title| title.unit.is_some() || title.is_time())
    }

    pub fn title(&self, column: usize) -> Title {
        self.titles.get(column).cloned().unwrap_or_default()
    }

    /// The values that `pick` takes from the figures, each with its line.
    pub fn stated<T>(&self, pick: impl Fn(Figure) -> Option<T>) -> Vec<(&HeadLine, T)> {
        let figures = self.lines.iter().flat_map(|line| line.figures.iter().map(move |figure| (line, *figure)));
        figures.filter_map(|(line, figure)| Some((line, pick(figure)?))).collect()
    }

    /// Whether the last line is only labels, such as `NPTS, DT`, so that the first row of numbers is their values.
    pub fn ends_with_labels(&self) -> bool {
        let is_label = |cell: &str| {
            Label::leading(cell).is_some_and(|label| {
                matches!(label.subject, Subject::Step | Subject::Rate | Subject::Count)
                    && !label.is_vague
                    && (label.rest.is_empty() || label.rest.trim_start().starts_with(['(', '[', ':', '=']))
            })
        };
        self.lines.last().is_some_and(|line| {
            let text = searchable(&line.text);
            !text.contains(|c: char| c.is_ascii_digit())
                && !cells(&text).is_empty()
                && cells(&text).into_iter().all(is_label)
        })
    }
}

/// `dt=0.02; npts=3000`, from a row of labels and the row of numbers under it.
fn under_labels(labels: &str, values: &str) -> Option<String> {
    let values = cells(values);
    let labels = if values.len() == 1 { vec![labels] } else { cells(labels) };
    let is_number = |cell: &&str| fields::number(cell).is_some();
    let has_digits = |cell: &&str| cell.contains(|c: char| c.is_ascii_digit());
    let pairs: Vec<String> = labels.iter().zip(&values).map(|(label, value)| format!("{label}={value}")).collect();
    let joined = pairs.join("; ");
    let is_table = labels.len() == values.len() && values.iter().all(is_number) && !labels.iter().any(has_digits);
    (is_table && !figures(&searchable(&joined)).is_empty()).then_some(joined)
}

fn cells(text: &str) -> Vec<&str> {
    // A line behind `/` may give titles, but is no row of labels or of their values.
    let marks: Vec<&str> = RowStart::Number.comment_marks().iter().copied().filter(|mark| *mark != "/").collect();
    let text = after_marks(text, &marks);
    Cells::new(text, first_mark(text)).without_quotes().filter(|cell| !cell.is_empty()).collect()
}
