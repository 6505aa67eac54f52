//! The result's tables as a workbook. It is made from the JSON, so every check is in it, key for key.

use indexmap::{IndexMap, IndexSet};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use serde_json::{Map, Value};

use super::legend;
use crate::base::error::{DETAILS_IN_ENGLISH, Problem};
use crate::base::text::{Language, text};
use crate::check::verify::IDENTITY;

const LONGEST_SHEET_NAME: usize = 31;
pub const LONGEST_CELL: usize = 32_767;

type Row = IndexMap<String, Value>;

/// A sheet for each list in `result`, and one for each list within its entries.
pub fn of_result(result: &Value, language: Language) -> Result<Vec<u8>, Problem> {
    let mut sheets = Sheets { rows: IndexMap::from([("result".to_owned(), Vec::new())]), language };
    if let Value::Object(fields) = result {
        sheets.add("", fields, &Row::new());
    }
    sheets.write().map_err(|error| {
        Problem::new(
            text!("the workbook cannot be made: {error}", "Excel ブックを作成できません{DETAILS_IN_ENGLISH}"),
            text!(
                "leave out --xlsx; result.json has the same values",
                "--xlsx を外してください。同じ値は result.json にあります"
            ),
        )
    })
}

/// An empty workbook whose bytes do not depend on the clock.
pub fn undated() -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    Ok(workbook)
}

struct Sheets {
    rows: IndexMap<String, Vec<Row>>,
    language: Language,
}

impl Sheets {
    /// `names` are the columns that say which outer entry this one belongs to.
    fn add(&mut self, path: &str, entry: &Map<String, Value>, names: &Row) {
        let sheet = if path.is_empty() { "result" } else { path };
        self.rows.entry(sheet.into()).or_default();
        let mut names = names.clone();
        let mut row = names.clone();
        for (key, value) in entry.iter().filter(|(key, _)| IDENTITY.contains(&key.as_str())) {
            let column = if names.contains_key(key) { format!("{path} {key}") } else { key.clone() };
            names.insert(column.clone(), value.clone());
            row.insert(column, value.clone());
        }
        for (key, value) in entry.iter().filter(|(key, _)| !IDENTITY.contains(&key.as_str())) {
            self.spread(path, key, value, &names, &mut row);
        }
        self.rows.entry(sheet.into()).or_default().push(row);
    }

    fn spread(&mut self, path: &str, column: &str, value: &Value, names: &Row, row: &mut Row) {
        let language = self.language.pick("en", "ja");
        let in_language = |value: &Value| value.get(language).unwrap_or(value).clone();
        match in_language(value) {
            Value::Object(fields) => {
                fields.iter().for_each(|(key, value)| self.spread(path, &format!("{column} {key}"), value, names, row))
            }
            Value::Array(items) if items.iter().all(|item| in_language(item).is_object()) => {
                let inner = format!("{path} {column}");
                items.iter().filter_map(Value::as_object).for_each(|entry| self.add(inner.trim_start(), entry, names));
            }
            Value::Array(items) => {
                let words = items
                    .iter()
                    .map(in_language)
                    .map(|item| item.as_str().map_or_else(|| item.to_string(), str::to_owned));
                row.insert(column.into(), words.collect::<Vec<_>>().join(", ").into());
            }
            scalar => drop(row.insert(column.into(), scalar)),
        }
    }

    fn write(&self) -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, bold) = (undated()?, Format::new().set_bold());
        let mut explained = Vec::new();
        for (name, rows) in &self.rows {
            let sheet = workbook.add_worksheet().set_name(&name[name.len().saturating_sub(LONGEST_SHEET_NAME)..])?;
            let columns: IndexSet<&String> = rows.iter().flat_map(Row::keys).collect();
            for (column, key) in (0..).zip(columns) {
                explained.push((name.as_str(), key.as_str()));
                sheet.write_string_with_format(0, column, key, &bold)?;
                for (line, row) in (1..).zip(rows) {
                    match row.get(key) {
                        // Written as a string, `=1+1` stays text.
                        Some(Value::String(text)) => {
                            sheet.write_string(line, column, text.chars().take(LONGEST_CELL).collect::<String>())?
                        }
                        Some(Value::Number(number)) => {
                            sheet.write_number(line, column, number.as_f64().unwrap_or(f64::NAN))?
                        }
                        Some(Value::Bool(value)) => sheet.write_boolean(line, column, *value)?,
                        // An empty ratio would count as 0 in a formula.
                        Some(Value::Null) if key.ends_with("ratio") => sheet.write_string(line, column, "n/a")?,
                        _ => continue,
                    };
                }
            }
            sheet.set_freeze_panes(1, 0)?.autofit();
        }
        legend::add_to(&mut workbook, explained)?;
        workbook.save_to_buffer()
    }
}
