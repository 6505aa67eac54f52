//! How a file was read, in a line for the report.

use indexmap::IndexMap;

use crate::base::delimited::Separator;
use crate::base::text::{Text, text};
use crate::table::bind::Binding;
use crate::table::bind::field::Field;
use crate::table::body::Body;
use crate::table::header::Header;
use crate::table::keys::Mapping;
use crate::table::names::fold;
use crate::table::source::Source;

pub struct Description<'a> {
    pub source: &'a Source<'a>,
    pub header: &'a Header,
    pub binding: &'a Binding,
    pub mapping: &'a Mapping,
    pub body: &'a Body<'a>,
    pub table_name: Option<&'a str>,
}

impl Description<'_> {
    pub fn text(&self) -> Text {
        let rows = self.body.rows;
        let mut parts = vec![
            form(self.source, self.header, self.table_name),
            header_lines(self.header),
            text!("{rows} rows", "{rows} 行"),
        ];
        parts.extend(self.selection());
        parts.push(self.fields());
        parts.extend(self.body.has_decimal_commas().then(|| text!("decimal commas", "小数点はコンマ")));
        parts.extend(
            self.body.has_blocks().then(|| text!("empty labels repeat the one above", "空欄の見出しは上の行と同じ")),
        );
        let unused = self.binding.unused.iter().map(|at| Field::name_of(&self.header.headings, *at));
        parts.extend(listed(unused).map(|unused| text!("not used: {unused}", "不使用の列: {unused}")));
        Text::join(parts, &text!("; ", "、"))
    }

    fn selection(&self) -> Vec<Text> {
        let filters =
            self.binding.filters.iter().map(|filter| format!("{} = {}", filter.name, filter.values.join(" | ")));
        let renames = self.mapping.rename.iter().map(|(old, new)| format!("{old} → {new}"));
        let selection = [
            self.mapping.rows.map(|rows| text!("only lines {rows}", "{rows} 行目のみ")),
            self.mapping.steps.map(|steps| text!("only steps {steps}", "ステップ {steps} のみ")),
            listed(filters).map(|filters| text!("only rows with {filters}", "{filters} の行のみ")),
            listed(renames).map(|renames| text!("renamed {renames}", "名称の読替え {renames}")),
        ];
        selection.into_iter().flatten().collect()
    }

    /// `drift (mm) ← 層間変位`; many columns of one value are only counted.
    fn fields(&self) -> Text {
        let mut groups: IndexMap<(&str, String), Vec<&Field>> = IndexMap::new();
        for field in &self.binding.fields {
            let unit = field.unit.map(|unit| format!(" ({})", unit.name)).unwrap_or_default();
            let factor = if field.factor == 1.0 { String::new() } else { format!(" × {}", field.factor) };
            groups.entry((field.target.column.key, unit + &factor)).or_default().push(field);
        }
        let described = groups.iter().map(|((key, unit), fields)| {
            let japanese = fields[0].target.column.japanese().unwrap_or(key);
            match (fields.len(), &fields[0].name) {
                (1, name) if fold(name) == fold(key) => text!("{key}{unit}", "{japanese}{unit}"),
                (1, name) if name == japanese => text!("{key}{unit} ← {name}", "{japanese}{unit}"),
                (1, name) => text!("{key}{unit} ← {name}", "{japanese}{unit} ← {name}"),
                (count, _) => text!("{key}{unit} in {count} columns", "{japanese}{unit} {count} 列"),
            }
        });
        Text::join(described, &text!(", ", "・"))
    }
}

pub fn form(source: &Source, header: &Header, table_name: Option<&str>) -> Text {
    let table = table_name.map(|name| text!("table {name}", "表 {name}"));
    Text::join([file_form(source, header)].into_iter().chain(table), &text!("; ", "、"))
}

fn file_form(source: &Source, header: &Header) -> Text {
    let encoding = source.encoding();
    match (&source.origin.sheet, header.separator) {
        (Some(sheet), _) => text!("sheet {sheet}", "シート {sheet}"),
        (None, Separator::Comma) => text!("{encoding}, comma-separated", "{encoding}、コンマ区切り"),
        (None, Separator::Tab) => text!("{encoding}, tab-separated", "{encoding}、タブ区切り"),
        (None, Separator::Semicolon) => text!("{encoding}, semicolon-separated", "{encoding}、セミコロン区切り"),
        (None, Separator::Blank) => text!("{encoding}, blank-separated", "{encoding}、空白区切り"),
    }
}

pub fn header_lines(header: &Header) -> Text {
    match (header.rows.first().map(|row| row.line), header.rows.last().map(|row| row.line)) {
        (Some(first), Some(last)) if first < last => {
            text!("header on lines {first}–{last}", "見出し {first}–{last} 行目")
        }
        (Some(line), _) => text!("header on line {line}", "見出し {line} 行目"),
        (None, _) => text!("no header", "見出しなし"),
    }
}

/// The first few names; `None` without any.
fn listed(names: impl ExactSizeIterator<Item = String>) -> Option<String> {
    const MAX_LISTED: usize = 8;
    let more = names.len().checked_sub(MAX_LISTED + 1).map(|more| format!(", … (+{})", more + 1)).unwrap_or_default();
    let short = |name: String| name.chars().take(60).collect::<String>();
    (names.len() > 0).then(|| names.take(MAX_LISTED).map(short).collect::<Vec<_>>().join(", ") + &more)
}
