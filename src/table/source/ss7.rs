//! The result CSV of SS7, which holds many tables:
//!
//! ```text
//! name=TITLE,case=LOAD CASE
//! one or more rows of column names
//! <unit>
//! a row of units
//! <data>
//! rows that each end in ,<RE>
//! ```

use super::{Piece, Source};
use crate::base::delimited::{Cells, first_mark};
use crate::base::error::{Problem, choose_from, some_of};
use crate::base::text::text;
use crate::table::names::loosely;

const NAME: &str = "name=";
const UNIT: &str = "<unit>";
const DATA: &str = "<data>";
const ROW_END: &str = "<RE>";
const SEPARATORS: [char; 3] = [',', ';', '\t'];
/// The chosen table is held in memory as a whole.
const MAX_TABLE_BYTES: usize = 512 << 20;
const MAX_TABLES: usize = 100_000;
const MAX_NAME_CHARACTERS: usize = 200;

/// One of a file's tables.
pub struct NamedTable {
    /// The title and the load case, with a blank between them.
    pub name: String,
    /// Where `name=` stands.
    pub line: usize,
    pub rows: usize,
    /// Where `<data>` stands. A part without it holds settings, and is no table.
    data_line: Option<usize>,
}

/// A table as ordinary text, in which each line keeps its number.
pub struct Chosen {
    pub name: String,
    pub piece: Piece,
    pub header_rows: Vec<usize>,
}

/// Whether a file that starts with `head` has this layout.
pub fn is_result_file(head: &Piece) -> bool {
    memchr::memmem::find(head.text.as_bytes(), DATA.as_bytes()).is_some()
        && head.text.lines().skip_while(|line| !opens_with(line, NAME)).any(|line| opens_with(line, DATA))
}

/// The tables of a file, which is read from `head` to its end.
pub fn list(head: Piece, source: &mut Source) -> Result<Vec<NamedTable>, Problem> {
    scan(head, source, |_| false).map(|(tables, _)| tables)
}

/// The table called `wanted`, or else the only one.
pub fn choose(head: Piece, source: &mut Source, wanted: Option<&str>) -> Result<Chosen, Problem> {
    let spelling = |name: &str| loosely(name).replace(char::is_whitespace, "");
    let is_wanted = |name: &str| wanted.is_none_or(|wanted| spelling(wanted) == spelling(name));
    let (tables, text) = scan(head, source, is_wanted)?;
    let names: Vec<&str> = tables.iter().map(|table| table.name.as_str()).collect();
    let found: Vec<&NamedTable> = tables.iter().filter(|table| is_wanted(&table.name)).collect();
    let problem = match (found.as_slice(), wanted) {
        ([table], _) => return as_plain_text(table, &text, source),
        ([], Some(wanted)) if !tables.is_empty() => Problem::new(
            text!("there is no table `{wanted}`", "表 `{wanted}` がありません"),
            choose_from(wanted, names),
        ),
        ([], _) => Problem::new(
            text!(
                "the file has no table that opens with `name=` and has a line `<data>`, as those of SS7 do",
                "`name=` で始まり `<data>` の行を持つ SS7 形式の表が、ファイルにありません"
            ),
            text!("check the file, or remove `table_name`", "ファイルを確認するか、`table_name` を削除してください"),
        ),
        ([first, second, ..], Some(wanted)) => Problem::new(
            text!(
                "lines {first} and {second} both open a table `{wanted}`",
                "表 `{wanted}` が {first} 行目と {second} 行目の両方にあります",
                first = first.line,
                second = second.line
            ),
            text!(
                "delete the one that is out of date, or export the file again",
                "古い方を削除するか、ファイルを出力し直してください"
            ),
        ),
        ([first, ..], None) => Problem::new(
            text!(
                "the file holds several tables: {names}",
                "ファイルに複数の表があります: {names}",
                names = some_of(&names)
            ),
            text!(
                "choose one, as in `{{file: …, table_name: {name}}}`; `tsuriai inspect FILE` lists them all",
                "`{{file: …, table_name: {name}}}` のように 1 つを指定してください。表の一覧は `tsuriai inspect ファイル名` で確認できます",
                name = first.name
            ),
        ),
    };
    Err(source.origin.whole(problem))
}

/// All tables, and the lines below `name=` of the first one that `is_wanted`.
fn scan(
    head: Piece,
    source: &mut Source,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<(Vec<NamedTable>, String), Problem> {
    let (mut tables, mut text) = (Vec::<NamedTable>::new(), String::new());
    let (mut next, mut is_kept) = (Some(head), false);
    while let Some(piece) = next {
        for (number, line) in (piece.first_line..).zip(piece.text.lines()) {
            if opens_with(line, NAME) {
                if tables.pop_if(|last| last.data_line.is_none()).is_some() && is_kept {
                    text.clear();
                }
                let name = name_of(line);
                is_kept = text.is_empty() && is_wanted(&name);
                tables.push(NamedTable { name, line: number, rows: 0, data_line: None });
            } else if let Some(table) = tables.last_mut() {
                match table.data_line {
                    None => table.data_line = opens_with(line, DATA).then_some(number),
                    Some(_) => table.rows += usize::from(!unpadded(line).is_empty()),
                }
                if is_kept {
                    text.extend([line, "\n"]);
                }
            }
            if text.len() > MAX_TABLE_BYTES || tables.len() > MAX_TABLES {
                return Err(source.origin.at(number, None, too_large()));
            }
        }
        next = source.next_piece()?;
    }
    tables.pop_if(|last| last.data_line.is_none());
    Ok((tables, text))
}

/// Takes the marks out of a table's lines.
fn as_plain_text(table: &NamedTable, text: &str, source: &Source) -> Result<Chosen, Problem> {
    let mut piece = Piece { first_line: table.line + 1, text: String::with_capacity(text.len()) };
    let (mut header_rows, mut has_row_ends, mut unended) = (Vec::new(), false, None);
    for (number, line) in (piece.first_line..).zip(text.lines()) {
        let plain = if Some(number) <= table.data_line {
            // Units may stand on the line of `<unit>` itself, each under its column.
            let plain = without_mark(line, UNIT).or_else(|| without_mark(line, DATA)).unwrap_or(line);
            header_rows.extend((Some(number) < table.data_line && !unpadded(plain).is_empty()).then_some(number));
            plain
        } else if let Some(row) = without_row_end(line) {
            (has_row_ends, unended) = (true, None);
            row
        } else {
            unended = (!unpadded(line).is_empty()).then_some(number).or(unended);
            line
        };
        piece.text.extend([plain, "\n"]);
    }
    if let Some(line) = unended.filter(|_| has_row_ends) {
        let problem = Problem::new(
            text!(
                "the table's last row does not end in `<RE>`, so it may be cut off",
                "表の最終行が `<RE>` で終わっていません。途中で切れているおそれがあります"
            ),
            text!(
                "export the file again, or delete the line if it is no row",
                "ファイルを出力し直してください。表の行でなければ削除してください"
            ),
        );
        return Err(source.origin.at(line, None, problem));
    }
    Ok(Chosen { name: table.name.clone(), piece, header_rows })
}

/// `name=Q-δ,case=X+` gives `Q-δ X+`.
fn name_of(line: &str) -> String {
    let cells = Cells::new(line, first_mark(line).or(Some(','))).without_quotes().filter(|cell| !cell.is_empty());
    let words: Vec<&str> = cells.map(|cell| cell.split_once('=').map_or(cell, |(_, value)| value.trim())).collect();
    words.join(" ").trim().chars().filter(|c| !c.is_control()).take(MAX_NAME_CHARACTERS).collect()
}

fn opens_with(line: &str, mark: &str) -> bool {
    without_mark(line, mark).is_some()
}

fn without_mark<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    let rest = line.trim_start_matches([' ', '"', '\u{feff}']).strip_prefix(mark)?;
    Some(rest.strip_prefix('"').unwrap_or(rest))
}

fn without_row_end(line: &str) -> Option<&str> {
    let line = unpadded(line);
    let row =
        line.strip_suffix(ROW_END).or_else(|| line.strip_suffix('"')?.strip_suffix(ROW_END)?.strip_suffix('"'))?;
    let row = row.trim_end_matches(' ');
    Some(row.strip_suffix(SEPARATORS).unwrap_or(row))
}

/// Excel pads every line with empty cells to the width of the widest table.
fn unpadded(line: &str) -> &str {
    line.trim_end_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c))
}

fn too_large() -> Problem {
    let megabytes = MAX_TABLE_BYTES >> 20;
    Problem::new(
        text!(
            "the file is past the limit of {MAX_TABLES} tables, or of {megabytes} MB for one",
            "表の数（{MAX_TABLES} 個）または 1 つの表の大きさ（{megabytes} MB）が上限を超えています"
        ),
        text!("export only the tables that you need", "必要な表だけを出力してください"),
    )
}
