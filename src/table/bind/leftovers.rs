//! Columns that were not recognised, but that it would be unsafe to pass over.

use super::field::unit_choice;
use super::likeness::{self, Likeness};
use super::{Binder, Binding};
use crate::base::delimited::heading::split_bracket;
use crate::base::delimited::numerals;
use crate::base::error::{Problem, nearest};
use crate::base::text::{Text, text};
use crate::table::cell;
use crate::table::column::{Need, TableColumn};
use crate::table::header::heading::Heading;
use crate::table::header::vocabulary::Subjects;
use crate::table::names::fold;
use crate::table::source::origin::{Capped, quoted};

/// What programs put beside the stories or ends of a wide table.
const COMPANIONS: &[&str] = &[
    "no",
    "index",
    "unnamed0",
    "step",
    "time",
    "loadfactor",
    "lambda",
    "case",
    "loadcase",
    "baseshear",
    "roofdrift",
    "roofdisplacement",
    "note",
    "notes",
    "remarks",
    "comment",
    "番号",
    "ステップ",
    "時刻",
    "時間",
    "荷重係数",
    "荷重倍率",
    "ケース",
    "荷重ケース",
    "ベースシア",
    "頂部変位",
    "備考",
];

/// Reports misspelt columns, and columns of stories or ends that the project lacks. Gives the
/// columns whose absence is thereby explained.
pub fn refuse_suspects(
    binder: &Binder,
    binding: &Binding,
    suspects: &[usize],
    problems: &mut Vec<Problem>,
) -> Vec<TableColumn> {
    let is_absent = |column: &TableColumn| binding.fields.iter().all(|field| field.target.column != *column);
    let absent: Vec<TableColumn> = binder.vocabulary.columns.iter().copied().filter(is_absent).collect();
    let is_wide = binding.fields.iter().any(|field| field.target.subject.is_some());
    let subjects = binder.vocabulary.subjects.as_ref().filter(|_| is_wide);
    let has_alternative = binder.vocabulary.columns.iter().any(|c| c.need == Need::Alternative && !absent.contains(c));
    let is_wanted = |column: &&TableColumn| match column.need {
        Need::Required => subjects.is_none_or(|subjects| subjects.column != **column),
        Need::Optional => !column.is_descriptive,
        Need::Witness => false,
        Need::Alternative => !has_alternative,
    };
    let wanted: Vec<Likeness> = absent.iter().filter(is_wanted).map(Likeness::of).collect();
    let (mut explained, mut problems) = (Vec::new(), Capped::new(problems));
    for at in suspects.iter().copied() {
        let heading = &binder.header.headings[at];
        if binder.vocabulary.recognise(heading, heading.unit.as_deref(), None).is_some_and(|t| t.subject.is_some()) {
            continue;
        }
        if let Some(subjects) = &binder.vocabulary.subjects
            && absent.contains(&subjects.column)
            && (!is_wide || !has_alternative)
            && heading.tiers.iter().any(|tier| binder.vocabulary.subject(tier).is_some())
        {
            if !explained.contains(&subjects.column) {
                explained.push(subjects.column);
                problems.add(|| (binder.place)(Some(at), unsaid(heading, subjects)));
            }
        } else if let Some(column) = likeness::resembled(heading, &wanted) {
            explained.push(column);
            problems.add(|| (binder.place)(Some(at), misspelt(heading, &column, at)));
        } else if let Some((column, word)) = likeness::own_word(&binder.header.sample, at, &wanted) {
            let (name, word, key) = (quoted(&heading.name()), quoted(word), column.key);
            let cause = text!(
                "the column {name} is not known, but holds {word}, which is a `{key}`",
                "列 {name} は未対応の見出しですが、`{key}` の値である {word} が入っています"
            );
            problems.add(|| (binder.place)(Some(at), Problem::new(cause, map_or_ignore(key, at))));
        } else if let Some(subjects) = subjects
            && !absent.iter().any(|column| likeness::hints_at(heading, column))
            && let Some(name) = stranger(binder, &absent, at)
        {
            problems.add(|| (binder.place)(Some(at), unknown_subject(&name, subjects, at)));
        }
    }
    explained
}

fn unsaid(heading: &Heading, subjects: &Subjects) -> Problem {
    let values: Vec<&str> = subjects.values.iter().map(|value| value.key).collect();
    Problem::new(
        text!(
            "the column {name} names its {noun}, but no value that is known",
            "列 {name} には{noun}の名前がありますが、何の値かを判別できません",
            name = quoted(&heading.name()),
            noun = subjects.column.noun()
        ),
        text!(
            "say what such columns hold with `{{file: …, values: VALUE}}`, or what each holds with `columns: {{NAME VALUE: NUMBER}}`; VALUE is one of {values}",
            "これらの列の内容を `{{file: …, values: 値の種類}}` で指定するか、列ごとに `columns: {{名前 値の種類: 列番号}}` で指定してください。値の種類: {values}",
            values = values.join(", ")
        ),
    )
}

fn misspelt(heading: &Heading, column: &TableColumn, at: usize) -> Problem {
    let (name, key) = (heading.name(), column.key);
    if let (Some((stem, unit)), Some(quantity)) = (split_bracket(&name), column.quantity())
        && !column.fits(None)
        && heading.unit.is_none()
        && column.names().any(|alias| fold(alias) == fold(stem))
    {
        let cause = text!(
            "the column {name} is in {unit}, which is no unit of `{key}`",
            "列 {name} の単位 {unit} は、`{key}` の単位として使えません",
            name = quoted(stem),
            unit = quoted(unit)
        );
        return Problem::new(cause, unit_choice(key, quantity));
    }
    Problem::new(
        text!(
            "the column {name} is not known, but looks like `{key}`",
            "列 {name} は未対応の見出しですが、`{key}` の列と思われます",
            name = quoted(&name)
        ),
        map_or_ignore(key, at),
    )
}

fn map_or_ignore(key: &str, at: usize) -> Text {
    let number = at + 1;
    text!(
        "if it is that, head it so, or give `{{file: …, columns: {{{key}: {number}}}}}`; if not, give `ignore_columns: [{number}]`",
        "該当する場合は見出しを `{key}` とするか、`{{file: …, columns: {{{key}: {number}}}}}` を指定してください。該当しない場合は `ignore_columns: [{number}]` を指定してください"
    )
}

/// If column `at` of a wide table seems to be that of a story or end which the project lacks, that one's name.
fn stranger(binder: &Binder, absent: &[TableColumn], at: usize) -> Option<String> {
    let (heading, vocabulary) = (&binder.header.headings[at], binder.vocabulary);
    let (name, unit) = (heading.name(), heading.unit.as_deref().or(binder.mapping.unit.as_deref()));
    let holds_numbers = binder.header.sample.iter().any(|row| numerals::is_numeric(row.cell(at)));
    let is_companion = COMPANIONS.contains(&fold(&name).as_str()) || vocabulary.column(&name, unit).is_some();
    if !holds_numbers || is_companion || name.is_empty() {
        return None;
    }
    let is_read = |value: &TableColumn| !absent.contains(value);
    if let Some((value, rest)) = vocabulary.value_and_rest(&name, unit).pop() {
        return is_read(&value).then(|| rest.into());
    }
    let values = vocabulary.subjects.as_ref()?.values;
    values.iter().any(|value| is_read(value) && value.fits(unit)).then_some(name)
}

fn unknown_subject(name: &str, subjects: &Subjects, at: usize) -> Problem {
    let problem = not_in_project(&subjects.column, name, &subjects.names.all()[..subjects.wanted]);
    problem.amend_fix(|fix| {
        text!(
            "{fix}; if the column holds something else, give `{{file: …, ignore_columns: [{number}]}}`",
            "{fix}。別の内容の列なら `{{file: …, ignore_columns: [{number}]}}` を指定してください",
            fix,
            number = at + 1
        )
    })
}

/// A table names a story or an end that is not among `known`.
pub fn not_in_project(column: &TableColumn, name: &str, known: &[&str]) -> Problem {
    let (list, ignore) = if *column == crate::table::columns::END { ("beams", "ends") } else { ("stories", "stories") };
    let cause = text!(
        "the {noun} {name} is not in the project's `{list}`",
        "{noun} {name} がプロジェクトの `{list}` にありません",
        noun = column.noun(),
        name = quoted(name)
    );
    let meant = match nearest(name, known.iter().copied()) {
        _ if cell::is_date(name) => text!(
            "Excel has made a date of the name: format the column as text. Or ",
            "Excel により名前が日付に変換されています。列の表示形式を文字列にしてください。そうでなければ、"
        ),
        Some(near) => text!("did you mean `{near}`? Or ", "`{near}` の誤りではありませんか。そうでなければ、"),
        None => Text::default(),
    };
    let name = quoted(name).replace('`', "");
    Problem::new(
        cause,
        text!(
            "{meant}add it to `{list}`, or leave it unchecked with `ignore: {{{ignore}: [{name}]}}`",
            "{meant}`{list}` に追加するか、`ignore: {{{ignore}: [{name}]}}` で検定の対象外としてください",
            meant
        ),
    )
}
