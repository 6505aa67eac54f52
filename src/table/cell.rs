//! One cell's text as a number, or the reason why it is none.

use crate::base::delimited::marks::{NOT_CALCULATED, is_lost, is_overflow};
use crate::base::delimited::numerals::{decimal_shown, is_numeric, proportion, within_brackets};
use crate::base::error::Problem;
use crate::base::number::{self, Decimal};
use crate::base::text::{Text, text};
use crate::base::units::{self, Quantity};
use crate::table::column::{Kind, TableColumn};
use crate::table::names::fold;
use crate::table::source::origin::quoted;

pub fn not_calculated(what: Text) -> Problem {
    Problem::new(
        text!(
            "{what} is a formula whose result the workbook does not hold",
            "{what}は数式ですが、計算結果がブックに保存されていません",
            what
        ),
        text!(
            "open the workbook in Excel and save it, or have the script write values",
            "ブックを Excel で開いて保存し直すか、スクリプトから数式ではなく値を書き出してください"
        ),
    )
}

/// Whether a cell says "the same as above".
pub fn is_ditto(cell: &str) -> bool {
    ["〃", "同上"].contains(&cell)
}

/// The value in the inside unit. `unit` is the factor to that, where the column has a unit;
/// `decimal` is `None` where the file has not shown its mark.
pub fn value(cell: &str, column: &TableColumn, unit: Option<f64>, decimal: Option<Decimal>) -> Result<f64, Fault> {
    if let Some(magnitude) = within_brackets(cell).filter(|_| column.kind != Kind::Whole) {
        return value(magnitude, column, unit, decimal).map(|magnitude| -magnitude);
    } else if let Some((number, written)) = with_unit(cell).filter(|_| column.kind != Kind::Whole) {
        let factor = column.quantity().and_then(|quantity| quantity.unit(written)).map(|unit| unit.factor);
        return match unit {
            None => Err(Fault::NoUnit),
            Some(_) if factor == unit => value(number, column, unit, decimal),
            Some(_) => Err(Fault::OtherUnit),
        };
    }
    let shown = || if cell.contains([',', '，']) { decimal_shown(cell) } else { Some(Decimal::Point) };
    let mark = match decimal.or_else(shown) {
        Some(mark) => mark,
        None if is_numeric(cell) => return Err(Fault::EitherMark),
        None => return Err(Fault::Text),
    };
    let Some(number) = number::parse_with(cell, mark) else {
        return match column.kind {
            Kind::Number(Quantity::Angle) => proportion(cell, mark),
            Kind::Number(Quantity::Ratio) if !cell.contains('/') => proportion(cell, mark),
            Kind::Whole => numbered(cell, column),
            _ => None,
        }
        .ok_or(Fault::Text);
    };
    match unit {
        _ if column.kind == Kind::Whole && !is_whole(number) => Err(Fault::NotWhole),
        Some(unit) => Ok(number * unit),
        None if number == 0.0 => Ok(0.0),
        None => Err(Fault::NoUnit),
    }
}

/// The number and the unit of a cell such as `7.2 m`, which a number format may write. A percentage is a [`proportion`].
fn with_unit(cell: &str) -> Option<(&str, &str)> {
    if cell.ends_with(|c: char| c.is_ascii_digit()) && number::parse(cell).is_some() {
        return None;
    }
    let mut starts = cell.char_indices().filter(|(_, c)| c.is_alphabetic() && !"eEー".contains(*c) || *c == '°');
    let (number, unit) = cell.split_at(starts.next()?.0);
    (is_numeric(number) && units::is_unit(unit)).then(|| (number.trim(), unit))
}

pub fn is_whole(number: f64) -> bool {
    number.fract() == 0.0 && number.abs() < 1e15
}

/// The number in a cell that repeats its column's name, such as `Step 12`.
fn numbered(cell: &str, column: &TableColumn) -> Option<f64> {
    let cell = number::narrow(cell);
    let (word, digits) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
    let named = column.names().any(|name| fold(name) == fold(word));
    number::parse(digits).filter(|number| named && is_whole(*number))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Empty,
    Text,
    NotWhole,
    NoUnit,
    OtherUnit,
    EitherMark,
    TooLarge,
}

impl Fault {
    pub fn explain(self, cell: &str, column: &TableColumn, line: usize) -> Problem {
        let (key, shown) = (column.key, quoted(cell));
        let cut_off = text!(
            "end the table before it: `{{file: …, rows: {{to: {last}}}}}`",
            "`{{file: …, rows: {{to: {last}}}}}` で表をその手前までとしてください",
            last = line.saturating_sub(1)
        );
        let (cause, fix) = match self {
            _ if cell == NOT_CALCULATED => return not_calculated(text!("`{key}`", "`{key}` のセル")),
            _ if is_overflow(cell) => (
                text!(
                    "`{key}` is {shown}, which Excel shows where a column is too narrow",
                    "`{key}` が {shown} です。Excel で列幅が足りないときの表示です"
                ),
                text!("widen the column, and save the file again", "列幅を広げて保存し直してください"),
            ),
            _ if is_lost(cell) => (
                text!(
                    "`{key}` is {shown}, which is no number or name but a spreadsheet's error",
                    "`{key}` が表計算ソフトのエラー値 {shown} になっています"
                ),
                text!("correct the formula, and save the file again", "数式を修正して保存し直してください"),
            ),
            Self::OtherUnit => (
                text!(
                    "`{key}` is {shown}, which is not in the unit of its column",
                    "`{key}` の値 {shown} は、単位が列の単位と異なります"
                ),
                text!(
                    "correct the header, the cell or its number format",
                    "見出し、セルの値、または表示形式を修正してください"
                ),
            ),
            Self::Empty => (
                text!("the cell for `{key}` is empty", "`{key}` のセルが空欄です"),
                text!(
                    "fill it in; an empty cell is never taken as 0",
                    "値を入力してください。空欄を 0 とみなすことはありません"
                ),
            ),
            Self::NotWhole => (
                text!("`{key}` is {shown}, which is no whole number", "`{key}` の値 {shown} が整数ではありません"),
                text!(
                    "to number the rows instead, give `columns: {{{key}: {{every: 1}}}}`",
                    "行の順に番号を振るには `columns: {{{key}: {{every: 1}}}}` を指定してください"
                ),
            ),
            Self::NoUnit => (
                text!("`{key}` is {shown}, with no unit", "`{key}` の値 {shown} に単位がありません"),
                text!(
                    "head the column `{key} (rad)` or `{key} (%)`",
                    "見出しを `{key} (rad)` または `{key} (%)` としてください"
                ),
            ),
            Self::EitherMark => (
                text!(
                    "`{key}` is {shown}, and the comma may mark decimals or thousands",
                    "`{key}` の値 {shown} は、コンマが小数点か桁区切りかを判別できません"
                ),
                text!(
                    "say which mark is the decimal one: `{{file: …, decimal: comma}}` or `decimal: point`",
                    "小数点の記号を `{{file: …, decimal: comma}}` または `decimal: point` で指定してください"
                ),
            ),
            _ if self == Self::TooLarge || number::is_not_finite(cell) => (
                text!(
                    "`{key}` is {shown}, which is no finite number",
                    "`{key}` の値 {shown} が有限の数値ではありません"
                ),
                text!(
                    "if the analysis diverged here, {cut_off}",
                    "この行で解析が発散している場合は、{cut_off}",
                    cut_off
                ),
            ),
            _ if is_date(cell) => (
                text!(
                    "`{key}` is {shown}, a date: Excel turns a value such as 1/20 into one",
                    "`{key}` が日付 {shown} になっています。Excel は 1/20 のような値を日付に変換します"
                ),
                text!(
                    "format the column as text and enter the values again, or write them as decimals",
                    "列の表示形式を文字列にして入力し直すか、小数で入力してください"
                ),
            ),
            _ if decimal_shown(cell).is_some() => (
                text!(
                    "`{key}` is {shown}, whose decimal mark is not that of the other numbers",
                    "`{key}` の値 {shown} は、小数点の記号がほかの数値と異なります"
                ),
                text!(
                    "write all numbers one way, or give `{{file: …, decimal: comma}}` or `decimal: point`",
                    "表記を統一するか、`{{file: …, decimal: comma}}` または `decimal: point` を指定してください"
                ),
            ),
            _ => (
                text!("`{key}` is {shown}, which is no number", "`{key}` の値 {shown} を数値として読めません"),
                text!(
                    "write a number, with its unit in the header; if this line is a note below the table, {cut_off}",
                    "セルには数値だけを入力し、単位は見出しに書いてください。この行が表の下の注記であれば、{cut_off}",
                    cut_off
                ),
            ),
        };
        Problem::new(cause, fix)
    }
}

/// Whether a cell is a date, such as `1月20日`, `20-Jan`, `Jan-50`, `2024/1/20`.
pub fn is_date(cell: &str) -> bool {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let cell = number::narrow(cell).to_lowercase();
    let day = cell.split([' ', 't']).next().unwrap_or_default();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let numbers = |mark: char| day.split(mark).count() == 3 && day.split(mark).all(is_number);
    let words = || cell.split(['-', '/', '.', ' ']);
    numbers('-')
        || numbers('/')
        || (cell.contains('月') && cell.starts_with(|c: char| c.is_ascii_digit()))
        || (words().any(is_number) && words().any(|word| MONTHS.contains(&word)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::columns::{DRIFT, DRIFT_ANGLE, STEP};

    #[test]
    fn a_fraction_is_an_angle_under_any_header() {
        for unit in [None, Some(1.0), Some(0.01)] {
            for cell in ["1/200", "１／ ２００", "0.5%"] {
                assert_eq!(value(cell, &DRIFT_ANGLE, unit, None), Ok(0.005), "{cell}");
            }
        }
        assert_eq!(value("1/∞", &DRIFT_ANGLE, None, None), Ok(0.0));
        assert_eq!(value("0.005", &DRIFT_ANGLE, None, None), Err(Fault::NoUnit));
        assert_eq!(value("1/0", &DRIFT_ANGLE, None, None), Err(Fault::Text));
        assert_eq!(value("1/200", &DRIFT, Some(1.0), None), Err(Fault::Text));
    }

    #[test]
    fn a_comma_is_read_only_where_its_meaning_is_known() {
        assert_eq!(value("1,234", &DRIFT, Some(1.0), None), Err(Fault::EitherMark));
        assert_eq!(value("1,23", &DRIFT, Some(1.0), None), Ok(1.23));
        assert_eq!(value("1,234", &DRIFT, Some(1.0), Some(Decimal::Point)), Ok(1234.0));
        assert_eq!(value("1,234", &DRIFT, Some(1.0), Some(Decimal::Comma)), Ok(1.234));
    }

    #[test]
    fn steps_are_whole() {
        assert_eq!(["STEP 12", "12.0"].map(|cell| value(cell, &STEP, Some(1.0), None)), [Ok(12.0); 2]);
        assert_eq!(value("0.2", &STEP, Some(1.0), None), Err(Fault::NotWhole));
    }

    #[test]
    fn dates_are_named_as_such() {
        for cell in ["1月20日", "20-Jan", "Jan-50", "2024/1/20", "2024-01-20T00:00:00", "1/20/2024 0:00"] {
            assert!(Fault::Text.explain(cell, &DRIFT_ANGLE, 2).cause.contains("a date"), "{cell}");
        }
    }
}
