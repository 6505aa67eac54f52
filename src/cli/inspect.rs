//! `tsuriai inspect`: how a table is read, and a mapping to start from.

use clap::Args;
use unicode_width::UnicodeWidthStr;

use super::{Status, console};
use crate::base::delimited::Separator;
use crate::base::error::Result;
use crate::base::input::Inputs;
use crate::project;
use crate::table::{self, Mapping, Preview};

const MAX_COLUMNS: usize = 40;

/// Shows how a table is read, and prints a mapping to paste into the project.
#[derive(Args)]
#[command(after_help = "Example:\n  tsuriai inspect cases/nine-story/x-stories.csv")]
pub struct Arguments {
    /// A text file or an Excel workbook
    file: String,
    /// One sheet of a workbook; by default, each that has content
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The lines that hold names and units, such as 3,4; with none, the file has no header
    #[arg(long, value_name = "LINES", value_delimiter = ',', num_args = 0..=1, value_parser = clap::value_parser!(u16).range(1..))]
    header_rows: Option<Vec<u16>>,
    /// What stands between cells, in place of what is detected
    #[arg(long)]
    separator: Option<Separator>,
    /// Such as utf-8, cp932, euc-jp or windows-1252, in place of the one that is detected
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// List every column, however many there are
    #[arg(long)]
    all: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let inputs = Inputs::new("");
    let filled = if arguments.sheet.is_some() { Vec::new() } else { table::sheets(&inputs, &arguments.file)? };
    let sheets = if filled.is_empty() { vec![arguments.sheet.clone()] } else { filled.into_iter().map(Some).collect() };
    let mut sections = Vec::new();
    for sheet in sheets {
        let mapping = Mapping {
            file: arguments.file.clone(),
            sheet,
            encoding: arguments.encoding.clone(),
            separator: arguments.separator,
            header_rows: arguments.header_rows.as_ref().map(|lines| lines.iter().copied().map(usize::from).collect()),
            ..Mapping::default()
        };
        let preview = table::preview(&inputs, &mapping, &project::known_columns())?;
        let columns = listing(&preview, if arguments.all { usize::MAX } else { MAX_COLUMNS });
        sections.push(format!(
            "{}: {}\n\n{columns}\n{}",
            mapping.file,
            preview.summary.en,
            pasteable(&mapping, &preview)
        ));
    }
    console::print(&sections.join("\n"));
    Ok(Status::Passed)
}

/// A line for each column, since tables are often wider than a terminal.
fn listing(preview: &Preview, most: usize) -> String {
    let titles = ["Column", "Header", "Unit", "Known as"].map(String::from);
    let mut rows =
        vec![titles.into_iter().chain(preview.first_lines.iter().map(|line| format!("Line {line}"))).collect()];
    for (index, column) in preview.columns.iter().enumerate().take(most) {
        let unit = column.unit.as_deref().unwrap_or(if column.needs_unit { "missing" } else { "" });
        let fixed = [&(index + 1).to_string(), &column.name, unit, column.key.unwrap_or_default()].map(printable);
        rows.push(fixed.into_iter().chain(column.first_cells.iter().map(|cell| printable(cell))).collect::<Vec<_>>());
    }
    let width = |at: usize| rows.iter().filter_map(|row| row.get(at)).map(|cell| cell.width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let padded = |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width - cell.width() + 2));
    let line = |row: &Vec<String>| row.iter().zip(&widths).map(padded).collect::<String>().trim_end().to_owned() + "\n";
    let more = preview.columns.len().saturating_sub(most);
    let more = (more > 0).then(|| format!("… and {more} more columns, which --all lists\n"));
    rows.iter().map(line).chain(more).collect()
}

fn printable(text: &str) -> String {
    text.chars().take(48).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// What the file leaves open stays open: a choice of columns is commented out, and a unit is `UNIT`.
fn pasteable(mapping: &Mapping, preview: &Preview) -> String {
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    let mut lines =
        vec![format!("file: {}  # make it relative to the project file", quoted(&mapping.file.replace('\\', "/")))];
    lines.extend(mapping.sheet.iter().map(|sheet| format!("sheet: {}", quoted(sheet))));
    lines.extend(mapping.encoding.iter().map(|encoding| format!("encoding: {}", quoted(encoding))));
    lines.extend(mapping.separator.iter().map(|separator| format!("separator: {separator:?}").to_lowercase()));
    lines.extend([format!("header_rows: {:?}", preview.header_rows), "columns:".into()]);
    let known =
        || preview.columns.iter().enumerate().filter_map(|(index, column)| Some((index + 1, column.key?, column)));
    for (number, key, column) in known().take(MAX_COLUMNS) {
        let mark = if known().any(|(other, other_key, _)| other_key == key && other != number) { "# " } else { "" };
        let source = match (&column.unit, column.needs_unit) {
            (_, true) => format!("{{column: {number}, unit: UNIT}}"),
            (Some(unit), false) => format!("{{column: {number}, unit: {}}}", quoted(unit)),
            (None, false) => number.to_string(),
        };
        lines.push(format!("  {mark}{key}: {source}  # {}", printable(&column.name)));
    }
    if known().next().is_none() {
        lines.extend(
            [
                "step: NUMBER",
                "story: NUMBER",
                "drift: {column: NUMBER, unit: UNIT}",
                "shear: {column: NUMBER, unit: UNIT}",
            ]
            .map(|example| format!("  # {example}")),
        );
    }
    let indented: String = lines.iter().map(|line| format!("  {line}\n")).collect();
    format!("A mapping to paste in place of the table's path; keep the columns that the table needs:\n\n{indented}")
}
