//! Warnings on cells of a sheet that may not be what its user takes them for.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::base::units::Quantity;
use crate::table::bind::Binding;
use crate::table::bind::field::Field;
use crate::table::column::{Kind, Need};
use crate::table::source::caveats::{Caveat, Caveats, Oddity, Position};
use crate::table::source::origin::{Subject, letters};

/// A warning for each kind of oddity among the cells that were read. `lines` are those read, in rising order.
pub fn of_sheet(
    caveats: &Caveats,
    subject: &Subject,
    binding: &Binding,
    lines: &[u32],
    is_series: bool,
) -> Vec<Notice> {
    let columns = |matters: fn(&Field) -> bool| -> BTreeSet<u32> {
        let fields = binding.fields.iter().filter(|field| matters(field) && field.target.column.need != Need::Witness);
        fields.flat_map(|field| field.feed.cells()).map(|at| *at as u32).collect()
    };
    let mut read = columns(|_| true);
    read.extend(binding.filters.iter().map(|filter| filter.column as u32));
    let numbers = columns(|field| field.target.column.kind != Kind::Label);
    let measures = columns(|field| field.target.column.quantity().is_some_and(|of| of != Quantity::Ratio));
    let optional = columns(|field| field.target.column.need == Need::Optional);
    let mut found: BTreeMap<Oddity, (Position, bool)> = BTreeMap::new();
    for Caveat { oddity, first, last } in &caveats.list {
        let among = |columns: &BTreeSet<u32>| columns.range(first.column..=last.column).next().copied();
        let rows = &lines[lines.partition_point(|line| line - 1 < first.row)..];
        let row = rows.first().map(|line| line - 1).filter(|row| *row <= last.row);
        let (column, could_hide_failure) = match oddity {
            Oddity::Disguised => (among(&numbers), true),
            Oddity::UnknownUnit => (among(&measures), true),
            Oddity::Stale => (among(&read), true),
            // Hidden last steps may be ones that the designer rejected.
            Oddity::HiddenRow => (among(&read), is_series && rows.len() == 1),
            // An optional column overrules what the project file says.
            Oddity::HiddenColumn => (among(&optional).or(among(&read)), among(&optional).is_some()),
        };
        if let Some(at) = row.zip(column) {
            let earlier = found.entry(*oddity).or_insert((at.into(), could_hide_failure));
            if could_hide_failure && !earlier.1 {
                *earlier = (at.into(), true);
            }
        }
    }
    let notice = |(oddity, (at, needs_answer))| Notice { needs_answer, ..notice(oddity, subject, at) };
    found.into_iter().map(notice).collect()
}

fn notice(oddity: Oddity, file: &Subject, at: Position) -> Notice {
    let (column, row) = (letters(at.column as usize), at.row + 1);
    let (kind, message) = match oddity {
        Oddity::Disguised => (
            NoticeKind::ScaledByFormat,
            text!(
                "In {file}, the number format of cell {column}{row} shows something other than the stored value. A format that only scales is read as it is shown.",
                "{file} のセル {column}{row} は、表示形式により保存値と異なる表示になっている。桁を落とすだけの表示形式は表示どおりに読む。"
            ).with_hint(text!("Check the value against the header's unit, or give such cells the General format.", "値と見出しの単位を確認するか、表示形式を標準にしてください。")),
        ),
        Oddity::UnknownUnit => (
            NoticeKind::UnitInFormat,
            text!(
                "In {file}, the number format of cell {column}{row} adds a word that is no known unit. The number is read in the column's unit.",
                "{file} のセル {column}{row} の表示形式には、単位として解釈できない文字がある。数値は列の単位で読んでいる。"
            ).with_hint(text!("Check that, or take the word out of the format.", "単位を確認するか、表示形式から文字を除いてください。")),
        ),
        Oddity::Stale => (
            NoticeKind::StaleFormulas,
            text!(
                "In {file}, the stored results of formulas such as that in cell {column}{row} may be out of date.",
                "{file} のセル {column}{row} などの数式は、保存された計算結果が最新でないおそれがある。"
            ).with_hint(text!("In Excel, set calculation to automatic, press Ctrl+Alt+F9 and save; or paste the results as values.", "Excel で計算方法を自動にし、Ctrl+Alt+F9 で再計算して保存するか、値として貼り付けてください。")),
        ),
        Oddity::HiddenRow => (
            NoticeKind::HiddenRows,
            text!(
                "In {file}, hidden rows such as row {row} are read like the others.",
                "{file} の {row} 行目など、非表示の行も読み込んでいる。"
            ).with_hint(text!("Show them, or leave them out with `rows` or `filter`.", "再表示するか、rows または filter で除いてください。")),
        ),
        Oddity::HiddenColumn => (
            NoticeKind::HiddenColumns,
            text!(
                "In {file}, hidden columns such as column {column} are read like the others.",
                "{file} の {column} 列など、非表示の列も読み込んでいる。"
            ).with_hint(text!("Show them, or leave them out with `ignore_columns`.", "再表示するか、ignore_columns で除いてください。")),
        ),
    };
    Notice::new(kind, &[&file.id], message)
}
