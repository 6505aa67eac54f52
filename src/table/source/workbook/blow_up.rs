//! Refusing a small workbook that would fill the memory, before calamine opens it.

use std::io::{self, Cursor, Read};

use super::{too_large, unreadable, xls};
use crate::base::error::Problem;
use crate::base::text::text;

const MAX_UNPACKED_BYTES: u64 = 512 << 20;
/// Real sheets pack to about a tenth.
const MAX_PACKING: u64 = 200;
/// An xls may span this many cells, or one for each of its bytes if that is more.
const MAX_XLS_AREA: usize = 2_000_000;

/// Unpacks everything once without keeping it, since an archive may understate its sizes.
pub fn refuse_xlsx(bytes: &[u8]) -> Result<(), Problem> {
    let most = (bytes.len() as u64 * MAX_PACKING).clamp(16 << 20, MAX_UNPACKED_BYTES);
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut left = most;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unreadable)?;
        let size = match entry.size() {
            stated if stated > left => stated,
            _ => io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(unreadable)?,
        };
        left = left.checked_sub(size).ok_or_else(|| {
            too_large(text!("unpacks to over {limit} MB", "展開後のサイズが {limit} MB 超", limit = most >> 20))
        })?;
    }
    Ok(())
}

/// calamine holds the whole rectangle around the cells of every sheet, however few they are.
pub fn refuse_xls(bytes: &[u8]) -> Result<(), Problem> {
    let most = MAX_XLS_AREA.max(bytes.len());
    if spanned_cells(&xls::stream(bytes)?) > most {
        Err(too_large(text!("spreads its values over more than {most} cells", "値のある範囲が {most} セル超")))
    } else {
        Ok(())
    }
}

/// From A1 to the last row and column with a value, over all sheets.
fn spanned_cells(stream: &[u8]) -> usize {
    let (mut cells, mut rows, mut columns) = (0usize, 0usize, 0);
    for record in xls::records(stream) {
        let column = match record.kind {
            xls::SEVERAL_NUMBERS => record.word(record.data.len().saturating_sub(2)),
            kind => record.word(2).filter(|_| xls::ONE_VALUE.contains(&kind)),
        };
        if let (Some(row), Some(column)) = (record.word(0), column) {
            (rows, columns) = (rows.max(row as usize + 1), columns.max(column as usize + 1));
        } else if record.kind == xls::END {
            (cells, rows, columns) = (cells.saturating_add(rows.saturating_mul(columns)), 0, 0);
        }
    }
    cells.saturating_add(rows.saturating_mul(columns))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn an_xls_with_a_far_cell_is_refused() {
        let number_at =
            |row: u16, column: u16| [&[3, 2, 14, 0][..], &row.to_le_bytes(), &column.to_le_bytes(), &[0; 10]].concat();
        let book = |records: Vec<u8>| {
            let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
            file.create_stream("/Workbook").unwrap().write_all(&records).unwrap();
            file.into_inner().into_inner()
        };
        assert_eq!(refuse_xls(&book(number_at(65_535, 20))), Ok(()));
        assert!(refuse_xls(&book(number_at(65_535, 255))).unwrap_err().cause.contains("past the limit"));
    }

    #[test]
    fn an_xlsx_that_unpacks_to_too_much_is_refused() {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        archive.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(b"<sst/>").unwrap();
        let mut bytes = archive.finish().unwrap().into_inner();
        assert_eq!(refuse_xlsx(&bytes), Ok(()));
        let size_at = memchr::memmem::find(&bytes, b"PK\x01\x02").unwrap() + 24;
        bytes[size_at..size_at + 4].copy_from_slice(&(1u32 << 30).to_le_bytes());
        assert!(refuse_xlsx(&bytes).unwrap_err().cause.contains("unpacks to over 16 MB"));
    }
}
