//! What calamine does not tell of a sheet in an xlsx. `blow_up` has bounded the archive, and no entity is expanded.

use std::io::{BufReader, Cursor};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::cells::{MAX_CELLS, too_many_cells};
use super::{Calculation, Position, Setup, damaged, missing_sheet, unreadable};
use crate::base::error::Problem;
use crate::base::text::text;
use crate::table::source::caveats::Caveat;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// These are zip archives too.
pub fn refuse_other_formats(bytes: &[u8]) -> Result<(), Problem> {
    let archive = Archive::new(Cursor::new(bytes)).map_err(unreadable)?;
    for (part, format) in [
        ("xl/workbook.bin", text!("a binary workbook (xlsb)", "バイナリ形式のブック（xlsb）")),
        ("content.xml", text!("an OpenDocument (ods)", "OpenDocument 形式（ods）")),
    ] {
        if archive.index_for_name(part).is_some() {
            return Err(Problem::new(
                text!("the file is {format}, which is not supported", "{format}には対応していません", format),
                text!("save it as xlsx or CSV", "xlsx または CSV で保存してください"),
            ));
        }
    }
    Ok(())
}

pub fn setup(bytes: &[u8], sheet: &str) -> Result<Setup, Problem> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut setup = Setup::default();
    let is_book = |tag: &BytesStart| attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/officeDocument"));
    let book = related(&mut archive, "", is_book).unwrap_or_else(|_| "xl/workbook.xml".into());
    let mut id = None;
    each_tag(&mut archive, &book, |name, tag| {
        match name {
            "sheet" if attribute(tag, "name").is_some_and(|name| name == sheet) => id = attribute(tag, "id"),
            "calcPr" if is_set(tag, "fullCalcOnLoad") => setup.calculation = Calculation::Due,
            "calcPr" if attribute(tag, "calcMode").is_some_and(|mode| mode == "manual") => {
                setup.calculation = Calculation::Manual;
            }
            _ => {}
        }
        Ok(())
    })?;
    let part = related(&mut archive, &book, |tag| attribute(tag, "Id") == id)?;
    read_sheet(&mut archive, &part, &mut setup)?;
    Ok(setup)
}

fn read_sheet(archive: &mut Archive, part: &str, setup: &mut Setup) -> Result<(), Problem> {
    let from_zero = |tag: &BytesStart, name| attribute(tag, name)?.parse::<u32>().ok()?.checked_sub(1);
    let is_hidden = |tag: &BytesStart, size| is_set(tag, "hidden") || attribute(tag, size).is_some_and(|s| s == "0");
    // A row or cell without a number follows the one before it.
    let (mut at, mut next) = (Position::default(), Position::default());
    each_tag(archive, part, |name, tag| {
        match name {
            "col" if is_hidden(tag, "width") => {
                let span = from_zero(tag, "min").zip(from_zero(tag, "max"));
                setup.hidden.extend(span.map(|(first, last)| Caveat::hidden_columns(first, last)));
            }
            "row" => {
                at.row = from_zero(tag, "r").unwrap_or(next.row);
                next = Position { row: at.row.saturating_add(1), column: 0 };
                setup.hidden.extend(is_hidden(tag, "ht").then(|| Caveat::hidden_row(at.row)));
            }
            "c" => {
                at = attribute(tag, "r").and_then(|name| position(&name)).unwrap_or(Position { row: at.row, ..next });
                next.column = at.column.saturating_add(1);
            }
            "f" if is_in_cells(tag) => _ = setup.formulas.insert(at),
            "sheetCalcPr" if is_set(tag, "fullCalcOnLoad") => setup.calculation = Calculation::Due,
            _ => {}
        }
        if setup.formulas.len() + setup.hidden.len() > MAX_CELLS { Err(too_many_cells()) } else { Ok(()) }
    })
}

/// Validations and sparklines have formulas too, as `xm:f`.
fn is_in_cells(tag: &BytesStart) -> bool {
    tag.name().0 != "xm:f"
}

/// Of a name such as `AB12`.
fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).filter(|at| *at <= 4)?);
    let column = letters.bytes().fold(0, |sum, letter| 26 * sum + u32::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some(Position { row: digits.parse::<u32>().ok()?.checked_sub(1)?, column: column.checked_sub(1)? })
}

/// The part that one of the relationships of `part` points to.
fn related(archive: &mut Archive, part: &str, is_it: impl Fn(&BytesStart) -> bool) -> Result<String, Problem> {
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
    let mut target = None;
    each_tag(archive, &format!("{folder}_rels/{file}.rels"), |name, tag| {
        if name == "Relationship" && is_it(tag) {
            target = attribute(tag, "Target");
        }
        Ok(())
    })?;
    let target = target.ok_or_else(missing_sheet)?.replace('\\', "/");
    let from_root =
        target.strip_prefix('/').or(target.strip_prefix("../")).or(target.starts_with("xl/").then_some(&target));
    Ok(from_root.map_or_else(|| format!("{folder}{}", target.trim_start_matches("./")), String::from))
}

fn each_tag(
    archive: &mut Archive,
    part: &str,
    mut take: impl FnMut(&str, &BytesStart) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let count = archive.len();
    let is_part = |index: &usize| {
        archive
            .by_index_raw(*index)
            .is_ok_and(|entry| String::from_utf8_lossy(entry.name_raw()).replace('\\', "/").eq_ignore_ascii_case(part))
    };
    let index =
        (0..count).find(is_part).ok_or_else(|| damaged(text!("it lacks {part}", "ブック内に {part} がありません")))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_index(index).map_err(unreadable)?));
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) | Event::Empty(tag) => take(tag.local_name().as_ref(), &tag)?,
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes.with_checks(false).map_while(Result::ok).find(|a| a.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(String::from)
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}
