//! What calamine does not tell of a sheet in an xls. The records are those of [MS-XLS].

use std::collections::HashMap;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, SHIFT_JIS, UTF_16LE, WINDOWS_1252};

use super::number_format::NumberFormat;
use super::{Calculation, Position, Setup, missing_sheet, unreadable};
use crate::base::error::Problem;
use crate::table::source::caveats::Caveat;

pub const END: u16 = 0x000a;
pub const SEVERAL_NUMBERS: u16 = 0x00bd;
pub const ONE_VALUE: [u16; 7] = [FORMULA, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];
const BEGINNING: u16 = 0x0809;
const CALCULATION_MODE: u16 = 0x000d;
const CALCULATED_BY: u16 = 0x01c1;
const CODE_PAGE: u16 = 0x0042;
const COLUMNS: u16 = 0x007d;
const FORMAT: u16 = 0x041e;
const FORMULA: u16 = 0x0006;
const NOT_CALCULATED: u16 = 0x005e;
const PASSWORD: u16 = 0x002f;
const ROW: u16 = 0x0208;
const SHEET: u16 = 0x0085;
const STYLE: u16 = 0x00e0;

pub struct Record<'a> {
    pub kind: u16,
    pub data: &'a [u8],
}

impl Record<'_> {
    pub fn word(&self, at: usize) -> Option<u32> {
        Some(u16::from_le_bytes(*self.data.get(at..)?.first_chunk()?).into())
    }
}

pub fn stream(bytes: &[u8]) -> Result<Vec<u8>, Problem> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    let mut records = Vec::new();
    if let Ok(stream) = file.open_stream("/Workbook").or_else(|_| file.open_stream("/Book")) {
        stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(unreadable)?;
    }
    Ok(records)
}

/// Up to where a password makes them unreadable.
pub fn records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        stream = rest;
        Some(Record { kind: u16::from_le_bytes([a, b]), data }).filter(|record| record.kind != PASSWORD)
    })
}

/// `sheet` counts all sheets from 0.
pub fn setup(bytes: &[u8], sheet: usize) -> Result<Setup, Problem> {
    let stream = stream(bytes)?;
    // Programs that calculate leave their mark; scripts do not.
    let mut setup = Setup { calculation: Calculation::Due, ..Setup::default() };
    let (mut starts, mut codes, mut styles) = (Vec::new(), HashMap::new(), Vec::new());
    let (mut is_unicode, mut code_page) = (true, WINDOWS_1252);
    for record in records(&stream).take_while(|record| record.kind != END) {
        match record.kind {
            BEGINNING => is_unicode = record.word(0) != Some(0x0500),
            CODE_PAGE if record.word(0) == Some(932) => code_page = SHIFT_JIS,
            CALCULATED_BY => setup.calculation = Calculation::Automatic,
            SHEET => starts.push(record.data.first_chunk().map(|start| u32::from_le_bytes(*start) as usize)),
            FORMAT => codes.extend(record.word(0).zip(format_code(&record, is_unicode, code_page))),
            STYLE if styles.len() <= u16::MAX.into() => styles.push(record.word(2).unwrap_or(0)),
            _ => {}
        }
    }
    let format = |id| codes.get(&id).map(|code| NumberFormat::parse(code)).or_else(|| NumberFormat::built_in(id));
    setup.formats = styles.into_iter().map(|id| format(id).unwrap_or_default()).collect();
    let rest = starts.get(sheet).and_then(|start| stream.get((*start)?..));
    // A chart on the sheet has a beginning and an end of its own.
    let mut depth = 0;
    for record in records(rest.ok_or_else(missing_sheet)?) {
        match record.kind {
            BEGINNING => depth += 1,
            END if depth <= 1 => break,
            END => depth -= 1,
            _ if depth <= 1 => _ = note(&record, &mut setup),
            _ => {}
        }
    }
    Ok(setup)
}

fn format_code(record: &Record, is_unicode: bool, code_page: &'static Encoding) -> Option<String> {
    let (encoding, text) = match is_unicode {
        true if record.data.get(4)? & 1 == 1 => (UTF_16LE, record.data.get(5..)?),
        true => (WINDOWS_1252, record.data.get(5..)?),
        false => (code_page, record.data.get(3..)?),
    };
    Some(encoding.decode_without_bom_handling(text).0.into())
}

/// `None` for a record that is cut short.
fn note(record: &Record, setup: &mut Setup) -> Option<()> {
    let at = || Some(Position { row: record.word(0)?, column: record.word(2)? });
    match record.kind {
        NOT_CALCULATED => setup.calculation = Calculation::Manual,
        CALCULATION_MODE if record.word(0)? == 0 && setup.calculation == Calculation::Automatic => {
            setup.calculation = Calculation::Manual;
        }
        ROW if record.word(12)? & 0x20 != 0 => setup.hidden.push(Caveat::hidden_row(record.word(0)?)),
        COLUMNS if record.word(8)? & 1 != 0 || record.word(4)? == 0 => {
            setup.hidden.push(Caveat::hidden_columns(record.word(0)?, record.word(2)?));
        }
        SEVERAL_NUMBERS => {
            for index in 0..record.data.len().saturating_sub(6) / 6 {
                let at = Position { column: at()?.column + index as u32, ..at()? };
                setup.styles.insert(at, record.word(4 + 6 * index)? as usize);
            }
        }
        kind if ONE_VALUE.contains(&kind) => {
            setup.styles.insert(at()?, record.word(4)? as usize);
            setup.formulas.extend(at().filter(|_| kind == FORMULA));
        }
        _ => {}
    }
    Some(())
}
