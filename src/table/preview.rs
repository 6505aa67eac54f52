//! How a file would be read, for a user who is about to map it.

use super::column::TableColumn;
use super::header::Header;
use super::header::heading::Heading;
use super::header::vocabulary::Vocabulary;
use super::keys::Mapping;
use super::notes::describe;
use super::part::{Part, read_head};
use super::source::ss7::{self, NamedTable};
use super::source::{Source, workbook};
use crate::base::encoding;
use crate::base::error::Problem;
use crate::base::input::Inputs;
use crate::base::text::{Text, text};

const ROWS: usize = 3;

pub struct Preview {
    /// The encoding and separator or the sheet, and where header and data stand.
    pub summary: Text,
    pub header_rows: Vec<usize>,
    /// The lines that the columns' `first_cells` are on.
    pub first_lines: Vec<usize>,
    pub columns: Vec<PreviewColumn>,
}

pub struct PreviewColumn {
    pub name: String,
    pub unit: Option<String>,
    /// The key of the column that it is known as.
    pub key: Option<&'static str>,
    /// It is known, but lacks a unit that fits.
    pub needs_unit: bool,
    pub first_cells: Vec<String>,
}

/// The sheets with content, if `file` is a workbook.
pub fn sheets(inputs: &Inputs, file: &str) -> Result<Vec<String>, Problem> {
    let (mut stream, mut bytes) = (inputs.open(file, u64::MAX)?, Vec::new());
    stream.read_into(&mut bytes, 8)?;
    if !encoding::is_workbook(&bytes) || stream.length > workbook::MAX_FILE_BYTES {
        return Ok(Vec::new());
    }
    stream.read_into(&mut bytes, u64::MAX)?;
    workbook::filled_sheets(&bytes).map_err(|problem| problem.in_file(&stream.shown))
}

/// The list of the tables in SS7's result CSV, unless the file is of another kind or the mapping picks one.
pub fn choice_of_tables(inputs: &Inputs, mapping: &Mapping) -> Result<Option<Text>, Problem> {
    if mapping.table_name.is_some() || mapping.header_rows.is_some() {
        return Ok(None);
    }
    let mut source = Source::open(inputs, mapping)?;
    let head = read_head(&mut source, mapping)?;
    let tables = if ss7::is_result_file(&head) { ss7::list(head, &mut source)? } else { Vec::new() };
    let [NamedTable { name: first, .. }, _, ..] = tables.as_slice() else { return Ok(None) };
    let entry = |NamedTable { name, line, rows, .. }: &NamedTable| {
        text!("  {name}  (line {line}, {rows} rows)", "  {name}（{line} 行目から、{rows} 行）")
    };
    Ok(Some(text!(
        "{count} tables in the layout of SS7\n\n{entries}\n\nTo see one, add --table-name \"{first}\"\n",
        "SS7 形式の表が {count} 個あります\n\n{entries}\n\n内容を見るには --table-name \"{first}\" のように指定してください\n",
        count = tables.len(),
        entries = Text::join(tables.iter().map(entry), &Text::verbatim('\n'))
    )))
}

/// `columns` are all that any table may have.
pub fn preview(inputs: &Inputs, mapping: &Mapping, columns: &[TableColumn]) -> Result<Preview, Problem> {
    let vocabulary = Vocabulary::new(columns.to_vec(), None);
    let mut part = Part::open(inputs, mapping, &vocabulary)?;
    while part.source.next_piece()?.is_some() {}
    let Part { source, header, table_name, .. } = &part;
    let (form, lines) = (describe::form(source, header, table_name.as_deref()), describe::header_lines(header));
    let data = match header.sample.first() {
        Some(first) => text!(
            "data from line {line} of {lines}",
            "データは {line} 行目から（全 {lines} 行）",
            line = first.line,
            lines = source.lines_read()
        ),
        None => text!("no data", "データなし"),
    };
    let column = |(at, heading)| preview_column(header, at, heading, &vocabulary);
    Ok(Preview {
        summary: text!("{form}; {lines}; {data}", "{form}、{lines}、{data}", form, lines, data),
        header_rows: header.rows.iter().map(|row| row.line).collect(),
        first_lines: header.sample.iter().take(ROWS).map(|row| row.line).collect(),
        columns: header.headings.iter().enumerate().map(column).collect(),
    })
}

fn preview_column(header: &Header, at: usize, heading: &Heading, vocabulary: &Vocabulary) -> PreviewColumn {
    let unit = heading.unit.as_deref();
    let known = vocabulary.recognise(heading, unit, None).map(|target| target.column);
    PreviewColumn {
        name: heading.name(),
        unit: heading.unit.clone(),
        key: known.map(|column| column.key),
        needs_unit: known
            .is_some_and(|column| column.quantity().is_some() && !column.fits(unit) && !header.holds_proportions(at)),
        first_cells: header.sample.iter().take(ROWS).map(|row| row.cell(at).into()).collect(),
    }
}
