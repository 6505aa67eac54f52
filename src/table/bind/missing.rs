//! The columns that a table needs and a file lacks.

use super::{Binder, Binding};
use crate::base::error::{Problem, some_of};
use crate::base::text::text;
use crate::table::column::{Need, TableColumn};
use crate::table::source::origin::quoted;

impl Binder<'_> {
    pub(super) fn missing(&self, binding: &Binding) -> Vec<TableColumn> {
        let has = |column: &TableColumn| binding.fields.iter().any(|field| field.target.column == *column);
        let is_spread = |column: &TableColumn| {
            self.vocabulary.subjects.as_ref().is_some_and(|subjects| {
                let mut targets = binding.fields.iter().map(|field| field.target);
                targets.any(|t| {
                    (*column == subjects.column && t.subject.is_some())
                        || (*column == subjects.axis && t.step.is_some())
                })
            })
        };
        let is_key = |column: &TableColumn| {
            self.vocabulary.subjects.as_ref().is_some_and(|s| [s.axis, s.column].contains(column))
        };
        let is_needed = |column: &&TableColumn| column.need == Need::Required && (!self.is_partial || is_key(column));
        let columns = &self.vocabulary.columns;
        let missing: Vec<TableColumn> =
            columns.iter().filter(is_needed).filter(|column| !has(column) && !is_spread(column)).copied().collect();
        // Even one file of several must give some value.
        let mut values = columns.iter().filter(|column| !is_key(column));
        if missing.is_empty() && !values.clone().any(has) {
            values.next().into_iter().copied().collect()
        } else {
            missing
        }
    }

    pub(super) fn lacks(&self, column: &TableColumn) -> Problem {
        let names = self.header.headings.iter().filter(|heading| !heading.tiers.is_empty());
        let names: Vec<String> = names.map(|heading| quoted(&heading.name())).collect();
        let found = match names.is_empty() {
            true => text!("no header was found", "見出しが見つかりません"),
            false => text!("the header has {names}", "見出しにある列: {names}", names = some_of(&names)),
        };
        let subjects = self.vocabulary.subjects.as_ref().filter(|subjects| subjects.column == *column);
        let name = subjects.and_then(|subjects| subjects.names.all().first());
        let nor_wide = name
            .map(|name| text!(", nor one for each, such as `{name}`", "。`{name}` のような個別の列もありません"))
            .unwrap_or_default();
        let problem = lacks(column).amend_cause(|cause| {
            text!("{cause}{nor_wide}; {found}", "{cause}{nor_wide}。{found}", cause, nor_wide, found)
        });
        (self.place)(None, problem)
    }
}

pub fn lacks(column: &TableColumn) -> Problem {
    let key = column.key;
    let or_japanese = column.japanese().map(|alias| text!(" or `{alias}`", " または `{alias}`")).unwrap_or_default();
    let fix = text!(
        "head a column `{key}`{or_japanese}, or name it: `{{file: …, columns: {{{key}: NAME or NUMBER}}}}`; `tsuriai inspect FILE` shows how a file is read",
        "列の見出しを `{key}`{or_japanese} とするか、`{{file: …, columns: {{{key}: 列名または列番号}}}}` で指定してください。ファイルの読み取り結果は `tsuriai inspect ファイル名` で確認できます",
        or_japanese
    );
    Problem::new(text!("there is no column for `{key}`", "`{key}` の列がありません"), fix)
}
