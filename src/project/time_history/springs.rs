//! A pushover's `springs`: the user's own shear model.

use crate::base::error::{Problem, some_of};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::{Text, text};
use crate::base::units::Quantity::{Force, Length, Stiffness};
use crate::method::building::Story;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::time_history::modelling::Modelling;
use crate::method::time_history::shear_model::spring::{Corner, Spring};
use crate::project::loader::tables::IgnoreKeys;
use crate::project::loader::{Key, Loader};
use crate::table::columns::STORY;
use crate::table::{self, Table, TableColumn, TableKeys};

const DRIFTS: [TableColumn; 3] = [
    TableColumn::number("drift 1", Length, &["δ1", "d1", "第1折点変位", "層間変位1", "変位1"]),
    TableColumn::number("drift 2", Length, &["δ2", "d2", "第2折点変位", "層間変位2", "変位2"]),
    TableColumn::number("drift 3", Length, &["δ3", "d3", "第3折点変位", "層間変位3", "変位3"]),
];
const SHEARS: [TableColumn; 3] = [
    TableColumn::number("shear 1", Force, &["q1", "第1折点せん断力", "層せん断力1", "せん断力1"]),
    TableColumn::number("shear 2", Force, &["q2", "第2折点せん断力", "層せん断力2", "せん断力2"]),
    TableColumn::number("shear 3", Force, &["q3", "第3折点せん断力", "層せん断力3", "せん断力3"]),
];
const DAMPER_STIFFNESS: TableColumn =
    TableColumn::number("damper stiffness", Stiffness, &["kd", "ダンパー剛性"]).optional();
const DAMPER_STRENGTH: TableColumn =
    TableColumn::number("damper strength", Force, &["qd", "qdu", "ダンパー耐力"]).optional();

/// How far rounding may put a point off a concave line, over the largest shear.
const ROUNDING: f64 = 0.005;
/// A spring this many times stiffer or softer than its story in the pushover is remarked on.
const UNLIKE_PUSHOVER: f64 = 2.0;

pub fn columns() -> Vec<TableColumn> {
    [&[STORY], &DRIFTS[..], &SHEARS[..], &[DAMPER_STIFFNESS, DAMPER_STRENGTH]].concat()
}

pub fn load(
    loader: &mut Loader,
    key: &Key,
    keys: &TableKeys,
    stories: &[Story],
    ignore: &IgnoreKeys,
) -> Option<Modelling> {
    let table = loader.reading(key, |inputs, problems| table::read(inputs, keys, &columns(), problems))?;
    let names: Vec<&str> = stories.iter().map(|story| story.name.as_str()).collect();
    let rows = loader.reading(key, |_, problems| table.row_of_each(&STORY, &names, &ignore.stories, problems));
    let lacking: Vec<&str> = names.iter().zip(&rows).filter(|(_, row)| row.is_none()).map(|(name, _)| *name).collect();
    if !lacking.is_empty() {
        let cause = text!(
            "these stories have no spring: {stories}",
            "次の層の復元力特性がありません: {stories}",
            stories = some_of(&lacking)
        );
        loader.report(
            key,
            table.whole(Problem::new(cause, text!("add a row for each", "それぞれの行を追加してください"))),
        );
    }
    let springs = |row: Option<usize>| {
        // A cell that is no number is already reported.
        let is_number = |row: usize, column| table.number(row, column).is_some();
        let row = row.filter(|row| DRIFTS.iter().chain(&SHEARS).all(|column| is_number(*row, column)))?;
        let frame = loader.take(key, frame_spring(&table, row));
        frame.zip(loader.take(key, damper_spring(&table, row)))
    };
    let springs: Vec<Option<(Spring, Spring)>> = rows.into_iter().map(springs).collect();
    let (frame, dampers) = springs.into_iter().collect::<Option<_>>()?;
    Some(Modelling::OwnSprings { frame, dampers })
}

fn frame_spring(table: &Table, row: usize) -> Result<Spring, Problem> {
    let value = |column: &TableColumn| table.number(row, column).unwrap_or(f64::NAN);
    let refuse =
        |column: &TableColumn, cause: Text, fix: Text| Err(table.locate(row, column, Problem::new(cause, fix)));
    let points: Vec<Corner> = DRIFTS
        .iter()
        .zip(&SHEARS)
        .map(|(drift, shear)| Corner { drift_m: value(drift), shear_kn: value(shear) })
        .collect();
    let mut before = Corner::ORIGIN;
    for ((point, drift), shear) in points.iter().zip(&DRIFTS).zip(&SHEARS) {
        if point.drift_m <= before.drift_m {
            return refuse(
                drift,
                text!("the drifts must rise from zero", "層間変位が 0 から順に大きくなっていません"),
                text!(
                    "give the three points in order, as positive values",
                    "3 つの折れ点を、正の値で順に入力してください"
                ),
            );
        } else if point.shear_kn < before.shear_kn || point.shear_kn <= 0.0 {
            return refuse(
                shear,
                text!(
                    "the shears must be above zero and must not fall",
                    "層せん断力が正でないか、途中で低下しています"
                ),
                text!(
                    "the springs have no falling branch: end the curve level",
                    "耐力低下は扱えないので、最後の区間を水平にしてください"
                ),
            );
        }
        before = *point;
    }
    let spring = Spring::following(&points);
    if spring.distance_from(&points) > ROUNDING * before.shear_kn {
        return refuse(
            &SHEARS[1],
            text!("the spring gets stiffer as it yields", "降伏後に剛性が高くなっています"),
            text!(
                "each slope must be no steeper than the one before; check the points",
                "各区間の勾配が手前の区間以下になるよう、折れ点を確認してください"
            ),
        );
    }
    Ok(spring)
}

fn damper_spring(table: &Table, row: usize) -> Result<Spring, Problem> {
    let [stiffness, strength] =
        [DAMPER_STIFFNESS, DAMPER_STRENGTH].map(|column| table.number(row, &column).unwrap_or(0.0));
    if stiffness < 0.0 || strength < 0.0 || (stiffness == 0.0) != (strength == 0.0) {
        let fix = text!(
            "give both above zero, or leave both empty for a story without dampers",
            "両方に正の値を記入するか、ダンパーのない層では両方を空欄にしてください"
        );
        let column = if stiffness <= 0.0 { DAMPER_STIFFNESS } else { DAMPER_STRENGTH };
        return Err(table.locate(
            row,
            &column,
            Problem::new(
                text!("a damper needs a stiffness and a strength", "ダンパーには剛性と耐力の両方が必要です"),
                fix,
            ),
        ));
    }
    Ok(Spring::elastic_plastic(stiffness, strength))
}

/// D takes the springs' drifts back into the pushover, so the two must be of one building.
pub fn compare_with_pushover(loader: &mut Loader, load_case: &LoadCase, stories: &[Story]) {
    let LoadCase { name, pushover, modelling: Modelling::OwnSprings { frame, .. }, .. } = load_case else { return };
    let ratios = frame
        .iter()
        .zip(&pushover.stories)
        .map(|(spring, curve)| spring.initial_stiffness_kn_m() / curve.frame_stiffness_kn_m);
    let Some((ratio, story)) = ratios.zip(stories).find(|(ratio, _)| ratio.max(ratio.recip()) > UNLIKE_PUSHOVER) else {
        return;
    };
    let (ratio, story) = (short(ratio, 3), &story.name);
    let message = text!(
        "The spring of {story} in {name} is {ratio} times as stiff as the pushover's frame.",
        "{name} の {story} のばねの初期剛性は、増分解析の主架構の {ratio} 倍である。"
    )
    .with_hint(text!("Check its units.", "単位を確認してください。"));
    loader.warn(Notice::doubt(NoticeKind::SpringsUnlikePushover, &[name], message));
}
