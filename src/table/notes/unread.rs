//! Warnings on columns and rows that are not read, although they could hide a failure.

use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::table::bind::Binding;
use crate::table::bind::field::Field;
use crate::table::bind::unused::{Rival, looks_like_data, one_sided_sum};
use crate::table::header::Header;
use crate::table::source::origin::{Subject, cited};

const MAX_NOTICES: usize = 20;

pub fn of_columns(file: &Subject, header: &Header, rivals: &[Rival]) -> Vec<Notice> {
    let notice = |Rival { at, column, counterpart, is_compared }: &Rival| {
        let (number, name) = (at + 1, cited(&Field::name_of(&header.headings, *at)));
        let (key, noun) = (column.key, column.noun());
        let message = match counterpart.map(|first| first + 1) {
            Some(first) => {
                let Text { en, ja } = match is_compared {
                    true => text!("The larger magnitude is used", "絶対値の大きい方を用いている"),
                    false => text!("It is not read", "この列は読み込んでいない"),
                };
                text!(
                    "In {file}, column {number}, {name}, holds a second {noun}, beside column {first}. {en}.",
                    "{file} の {number} 列目{name}には、{first} 列目と同じく{noun}の値がある。{ja}。",
                    name,
 noun
                ).with_hint(text!("For the larger magnitude, give `columns: {{{key}: {{largest: [{first}, {number}]}}}}`; to add two parts, `sum` in its place; to leave it out, `ignore_columns: [{number}]`.", "絶対値の大きい方を用いる場合は columns: {{{key}: {{largest: [{first}, {number}]}}}}、合計する場合は largest に代えて sum、除く場合は ignore_columns: [{number}] を指定してください。"))
            }
            None => text!(
                "In {file}, column {number}, {name}, is not read, but may hold values of {noun}.",
                "{file} の {number} 列目{name}は読み込んでいないが、{noun}の値である可能性がある。",
                name,
                noun
            )
            .with_hint(text!(
                "Map it under `columns`, or give `ignore_columns: [{number}]`.",
                "columns で指定するか、ignore_columns: [{number}] で除いてください。"
            )),
        };
        Notice::doubt(NoticeKind::UnusedColumn, &[&file.id, &number.to_string()], message)
    };
    rivals.iter().take(MAX_NOTICES).map(notice).collect()
}

pub fn of_one_sign(file: &Subject, header: &Header, binding: &Binding) -> Option<Notice> {
    let at = one_sided_sum(header, binding)?;
    let (number, name) = (at + 1, cited(&Field::name_of(&header.headings, at)));
    let message = text!(
        "In {file}, column {number}, {name}, holds the cumulative ductility of one sign, but that of both signs is needed.",
        "{file} の {number} 列目{name}は片側の累積塑性変形倍率であるが、必要なのは正負の合計である。",
        name
    );
    let hint = text!(
        "Add the two signs, with `columns: {{cumulative ductility: {{sum: [{number}, OTHER]}}}}`.",
        "columns: {{cumulative ductility: {{sum: [{number}, もう一方の列]}}}} で正負を合計してください。"
    );
    Some(Notice::doubt(NoticeKind::UnusedColumn, &[&file.id, "other-sign"], message.with_hint(hint)))
}

pub fn above_header(file: &Subject, header: &Header, binding: &Binding) -> Option<Notice> {
    let width = header.sample.first()?.filled().count();
    let line = header.preamble.iter().find(|row| row.filled().count() == width && looks_like_data(row, binding))?.line;
    let message = text!(
        "In {file}, line {line} looks like a row of the table, but stands above it and is not read.",
        "{file} の {line} 行目は表の行に見えるが、表より上にあるため読み込んでいない。"
    )
    .with_hint(text!(
        "Move it into the table, or say where that begins with `header_rows` or `rows`.",
        "表の中に移すか、header_rows または rows で表の位置を指定してください。"
    ));
    Some(Notice::doubt(NoticeKind::RowsAboveTable, &[&file.id], message))
}

pub fn commented_out(file: &Subject, line: usize) -> Notice {
    let message = text!(
        "In {file}, rows of numbers such as line {line} start with a comment mark, and are not read.",
        "{file} の {line} 行目など、コメント記号で始まる数値の行は読み込んでいない。"
    )
    .with_hint(text!(
        "Remove the mark if they belong to the table, or else delete them.",
        "表の一部であれば記号を外し、不要であれば行を削除してください。"
    ));
    Notice::doubt(NoticeKind::RowsCommentedOut, &[&file.id], message)
}
