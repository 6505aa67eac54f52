//! `tsuriai inspect`: how a table is read, and a mapping to start from.

use std::path::PathBuf;

use clap::Args;

use super::language::{self, say};
use super::{Status, console, examples, frame_file};
use crate::base::delimited::Separator;
use crate::base::error::Result;
use crate::base::input::Inputs;
use crate::base::text::Language;
use crate::project;
use crate::report::terminal::grid::{self, Cell};
use crate::report::terminal::width::{self, paragraph};
use crate::table::{self, Mapping, Preview};

const MAX_COLUMNS: usize = 40;

#[derive(Args)]
#[command(about = say!("Shows how a table or an ST-Bridge file is read, and prints what to paste into the project", "表や ST-Bridge ファイルの読み取り結果と、プロジェクトに貼り付ける内容を表示します"))]
#[command(after_help = examples("
  tsuriai inspect cases/nine-story/x-stories.csv"))]
pub struct Arguments {
    #[arg(help = say!("A text file, an Excel workbook, or an ST-Bridge file (.stb)", "テキストファイル、Excel ブックまたは ST-Bridge ファイル（.stb）"))]
    file: String,
    #[arg(long, value_name = "NAME")]
    #[arg(help = say!("One sheet of a workbook; by default, each that has content", "読み取るシート。省略すると、内容のあるすべてのシート"))]
    sheet: Option<String>,
    #[arg(long, value_name = "NAME")]
    #[arg(help = say!("One table of SS7's result CSV; by default, they are listed", "SS7 の結果 CSV から読み取る表の名前。省略すると、表の一覧を表示します"))]
    table_name: Option<String>,
    #[arg(long, value_name = "LINES", value_delimiter = ',', num_args = 0..=1, value_parser = clap::value_parser!(u16).range(1..))]
    #[arg(help = say!("The lines that hold names and units, such as 3,4; with none, the file has no header", "列名と単位のある行（例: 3,4）。値を省くと、見出しのないファイルとして読みます"))]
    header_rows: Option<Vec<u16>>,
    #[arg(long, hide_possible_values = language::current() == Language::Ja)]
    #[arg(help = say!("What stands between cells, in place of what is detected", "区切り文字（comma、tab、semicolon、空白なら blank）。自動判別の代わりに指定します"))]
    separator: Option<Separator>,
    #[arg(long, value_name = "NAME")]
    #[arg(help = say!("Such as utf-8, cp932, euc-jp or windows-1252, in place of the one that is detected", "文字コード（utf-8、cp932、euc-jp、windows-1252 など）。自動判別の代わりに指定します"))]
    encoding: Option<String>,
    #[arg(long)]
    #[arg(help = say!("List every column, however many there are", "列が多くても、すべて表示します"))]
    all: bool,
    #[arg(long, value_name = "DIR")]
    #[arg(help = say!("Where to draw an ST-Bridge file; by default, a folder of its name in out", "ST-Bridge ファイルの図面の出力先。省略すると、out の中のファイル名のフォルダー"))]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if frame_file::is_named_as_one(&arguments.file) {
        return frame_file::inspect(&arguments.file, arguments.out.as_deref());
    }
    let inputs = Inputs::new("");
    let filled = if arguments.sheet.is_some() { Vec::new() } else { table::sheets(&inputs, &arguments.file)? };
    let sheets = if filled.is_empty() { vec![arguments.sheet.clone()] } else { filled.into_iter().map(Some).collect() };
    let mut sections = Vec::new();
    for sheet in sheets {
        let mapping = Mapping {
            file: arguments.file.clone(),
            sheet,
            table_name: arguments.table_name.clone(),
            encoding: arguments.encoding.clone(),
            separator: arguments.separator,
            header_rows: arguments.header_rows.as_ref().map(|lines| lines.iter().copied().map(usize::from).collect()),
            ..Mapping::default()
        };
        if let Some(choice) = table::choice_of_tables(&inputs, &mapping)? {
            sections.push(say!("{file}: {choice}", "{file}: {choice}", file = mapping.file, choice));
            continue;
        }
        let preview = table::preview(&inputs, &mapping, &project::known_columns())?;
        let columns = listing(&preview, if arguments.all { usize::MAX } else { MAX_COLUMNS });
        let summary = say!("{file}: {summary}", "{file}: {summary}", file = mapping.file, summary = preview.summary);
        sections.push(format!("{}\n{columns}\n{}", paragraph("", &summary), pasteable(&mapping, &preview)));
    }
    console::print(&sections.join("\n"));
    Ok(Status::Passed)
}

/// A line for each column, since tables are often wider than a terminal.
fn listing(preview: &Preview, most: usize) -> String {
    let titles =
        [say!("Column", "列"), say!("Header", "見出し"), say!("Unit", "単位"), say!("Known as", "対応するキー")];
    let lines = preview.first_lines.iter().map(|line| say!("Line {line}", "{line} 行目"));
    let titles: Vec<String> = titles.into_iter().chain(lines).collect();
    let missing = say!("missing", "不明");
    let row = |(index, column): (usize, &table::PreviewColumn)| {
        let unit = column.unit.as_deref().unwrap_or(if column.needs_unit { &missing } else { "" });
        let fixed = [&(index + 1).to_string(), &column.name, unit, column.key.unwrap_or_default()].map(printable);
        let first_cells =
            (0..preview.first_lines.len()).map(|at| column.first_cells.get(at).map_or("", String::as_str));
        fixed.into_iter().chain(first_cells.map(printable)).map(Cell::text).collect()
    };
    let rows: Vec<Vec<Cell>> = preview.columns.iter().enumerate().take(most).map(row).collect();
    let table =
        grid::columns(&titles.iter().map(String::as_str).collect::<Vec<_>>(), &rows, width::of(std::io::stdout()));
    match preview.columns.len().saturating_sub(most) {
        0 => table,
        more => {
            table
                + &say!(
                    "… and {more} more columns, which --all lists\n",
                    "ほか {more} 列（--all ですべて表示します）\n"
                )
        }
    }
}

fn printable(text: &str) -> String {
    text.chars().take(48).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// What the file leaves open stays open: a choice of columns is commented out, and a unit is `UNIT`.
fn pasteable(mapping: &Mapping, preview: &Preview) -> String {
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    let mut lines = vec![say!(
        "file: {file}  # make it relative to the project file",
        "file: {file}  # プロジェクトファイルからの相対パス",
        file = quoted(&mapping.file.replace('\\', "/"))
    )];
    lines.extend(mapping.sheet.iter().map(|sheet| format!("sheet: {}", quoted(sheet))));
    lines.extend(mapping.table_name.iter().map(|name| format!("table_name: {}", quoted(name))));
    lines.extend(mapping.encoding.iter().map(|encoding| format!("encoding: {}", quoted(encoding))));
    lines.extend(mapping.separator.iter().map(|separator| format!("separator: {separator:?}").to_lowercase()));
    // A named table stands on other lines after the next analysis.
    if mapping.table_name.is_none() || mapping.header_rows.is_some() {
        lines.push(format!("header_rows: {:?}", preview.header_rows));
    }
    lines.push("columns:".into());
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
    let how = say!(
        "A mapping to paste in place of the table's path; keep the columns that the table needs:",
        "表のパスの代わりに貼り付ける対応付けです。その表に必要な列だけを残してください:"
    );
    format!("{}\n{indented}", paragraph("", &how))
}
