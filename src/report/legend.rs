//! A workbook's last sheet, which explains its columns in both languages.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

const MEANINGS: &str = include_str!("legend.txt");

/// `columns` are a sheet's name with one of its columns. Both are keys of the result, with spaces between.
pub fn add_to<'a>(
    workbook: &mut Workbook,
    columns: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<(), XlsxError> {
    let sheet = workbook.add_worksheet().set_name("columns 列の説明")?;
    sheet.write_row_with_format(0, 0, ["sheet シート", "column 列", "English", "日本語"], &Format::new().set_bold())?;
    for (line, (name, column)) in (1..).zip(columns) {
        sheet.write_row(line, 0, [name, column])?.write_row(line, 2, meaning(name, column).unwrap_or_default())?;
    }
    for (column, width) in (0..).zip([28, 36, 64, 64]) {
        sheet.set_column_width(column, width)?;
    }
    sheet.set_freeze_panes(1, 0).map(drop)
}

/// In English, then Japanese. A line for the innermost list or group around the key comes before the general one.
fn meaning(sheet: &str, column: &str) -> Option<[&'static str; 2]> {
    let mut words = sheet.split(' ').chain(column.split(' ')).rev();
    let key = words.next()?;
    let on_line = |name: &str, line: &'static str| {
        let (en, ja) = line.strip_prefix(name)?.strip_prefix(" | ")?.split_once(" | ")?;
        Some([en, ja])
    };
    let mut names = words.map(|around| format!("{around} {key}")).chain([key.to_owned()]);
    names.find_map(|name| MEANINGS.lines().find_map(|line| on_line(&name, line)))
}

#[cfg(test)]
mod tests {
    use super::meaning;

    #[test]
    fn a_key_means_what_its_list_makes_it() {
        assert_eq!(meaning("energy stories", "available_kNm").unwrap()[1], "主架構の保有エネルギー量");
        assert_eq!(meaning("rare stories", "available_kNm").unwrap()[1], "損傷限界までに吸収できるエネルギー量");
        assert_eq!(meaning("connections", "charpy verdict").unwrap()[1], "靱性の判定");
    }
}
