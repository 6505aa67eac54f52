//! A plain file that has a sample a line: which column is the acceleration, and which its time.

use super::grid::Grid;
use super::heading::Heading;
use super::title::Title;
use super::{Series, stated};
use crate::base::error::{Problem, some_of};
use crate::base::text::{Text, text};
use crate::motion::ReadOptions;
use crate::motion::formats::{Result, Start, choose, even_step};

const MAX_COLUMNS: usize = 10_000;
/// In fewer rows, an acceleration may rise throughout.
const MIN_ROWS_TO_TELL_TIME: usize = 50;

pub fn read(grid: &Grid, heading: &Heading, options: &ReadOptions) -> Result<Series> {
    grid.require_full_rows()?;
    if grid.width > MAX_COLUMNS {
        let cause = text!(
            "the file has {width} columns, over the limit of {MAX_COLUMNS}",
            "ファイルが {width} 列あり、上限の {MAX_COLUMNS} 列を超えています",
            width = grid.width
        );
        return Err(Problem::new(
            cause,
            text!(
                "give `wrapped` (--wrapped) if one series runs along the lines",
                "1 本の波形が行方向に並んでいる場合は `wrapped`（--wrapped）を指定してください"
            ),
        ));
    }
    let titles: Vec<Title> = (0..grid.width).map(|column| heading.title(column)).collect();
    let axes = axes(grid, &titles);
    let is_possible = |column: &usize| !axes.contains(column) && titles[*column].may_be_acceleration();
    let possible: Vec<usize> = grid.numeric_columns().filter(is_possible).collect();
    let column = chosen(&titles, &possible, axes.is_empty(), options)?;
    let values: Vec<f64> = grid.column(column).collect();
    if possible.len() == 1 {
        grid.require_length(column, grid.rows())?;
    }
    let number = column + 1;
    let mut series = Series {
        place: possible.iter().position(|other| *other == column).unwrap_or(0),
        among: possible.len(),
        title: Some(titles[column].clone()),
        ..Series::new(text!("plain text, column {number}", "テキスト形式（第 {number} 列）"), values)
    };
    // A running number to the left does not outrank the one column that is titled as the time.
    let titled: Vec<usize> = axes.iter().copied().filter(|axis| titles[*axis].is_time()).collect();
    let mut own_axes = axes_of(column, &axes);
    if titled.len() == 1 && titled[0] > column && own_axes.iter().all(|axis| grid.is_running_number(*axis)) {
        own_axes.push(titled[0]);
    }
    for axis in own_axes {
        grid.require_length(axis, series.values.len())?;
        let times: Vec<f64> = grid.column(axis).take(series.values.len()).collect();
        let step = even_step::of(&times, |row| grid.line_of(row))?;
        // Without a unit, steps of 1 or more are a count or milliseconds, and the user must give the step.
        let Some(to_s) = titles[axis].seconds().or((step < 0.999).then_some(1.0)) else { continue };
        stated::require_step(heading, step * to_s).map_err(|problem| problem.at_line(grid.line_of(1)))?;
        series.dt_s = Some(step * to_s);
        series.start = times.first().map(|time| Start::ColumnS(time * to_s));
    }
    Ok(series)
}

/// The columns of times and running numbers. A running number may stand before the time, or in its place.
fn axes(grid: &Grid, titles: &[Title]) -> Vec<usize> {
    let is_axis = |column: &usize| titles[*column].is_time() || (titles[*column].unit.is_none() && grid.rises(*column));
    let numeric: Vec<usize> = grid.numeric_columns().collect();
    let mut axes: Vec<usize> =
        numeric.iter().copied().take(numeric.len().saturating_sub(1).min(2)).take_while(is_axis).collect();
    let is_later_axis = |column: &&usize| {
        let may_lack_title = grid.rows() >= MIN_ROWS_TO_TELL_TIME && numeric.last() != Some(column);
        titles[**column].is_time() || (may_lack_title && is_axis(column))
    };
    axes.extend(numeric.iter().skip(axes.len()).filter(is_later_axis));
    axes
}

/// Records that stand side by side may each have a time of their own, to their left.
fn axes_of(column: usize, axes: &[usize]) -> Vec<usize> {
    axes.chunk_by(|left, right| left + 1 == *right).rfind(|group| group[0] < column).unwrap_or(axes).to_vec()
}

/// The column that the user asks for, or the only one that can be an acceleration.
fn chosen(titles: &[Title], possible: &[usize], untimed: bool, options: &ReadOptions) -> Result<usize> {
    let names: Vec<Vec<String>> = possible.iter().map(|&column| titles[column].names()).collect();
    let named = options.component.as_deref().map(|wanted| choose(&names, Some(wanted)).map(|index| possible[index]));
    let cause = match (options.column, named.transpose()?, possible) {
        (_, _, []) => {
            let cause = text!(
                "by its header, the file has no column of acceleration",
                "ヘッダーによると、このファイルに加速度の列はありません"
            );
            return Err(Problem::new(
                cause,
                text!(
                    "use a file of acceleration, in gal, m/s2, mm/s2 or g",
                    "単位が gal、m/s2、mm/s2、g のいずれかの加速度のファイルを指定してください"
                ),
            ));
        }
        (None, Some(column), _) | (None, None, &[column]) => return Ok(column),
        (Some(number), Some(column), _) if number != column + 1 => {
            text!(
                "`column` is {number}, but `component` names column {named}",
                "`column` は {number} ですが、`component` は {named} 列目を指しています",
                named = column + 1
            )
        }
        (Some(number), ..) if possible.iter().any(|column| column + 1 == number) => return Ok(number - 1),
        (Some(number), ..) if (1..=titles.len()).contains(&number) => {
            text!(
                "column {number} holds the time or another quantity, not an acceleration",
                "{number} 列目は時刻などの列で、加速度ではありません"
            )
        }
        (Some(number), ..) => text!(
            "there is no column {number}: the file has {count}, counted from 1",
            "{number} 列目はありません。ファイルは {count} 列です（列番号は 1 から数えます）",
            count = titles.len()
        ),
        (None, None, _) => text!(
            "the file has {count} columns that may be the acceleration",
            "加速度の可能性がある列が {count} 列あります",
            count = possible.len()
        ),
    };
    let label = |&column: &usize| match titles[column].name.as_str() {
        "" => format!("{}", column + 1),
        name => format!("{} ({name})", column + 1),
    };
    let choice = some_of(&possible.iter().map(label).collect::<Vec<_>>());
    let or_wrapped = if untimed {
        text!(
            "; or `wrapped` (--wrapped) if one series runs along the lines",
            "。1 本の波形が行方向に並んでいる場合は `wrapped`（--wrapped）を指定します"
        )
    } else {
        Text::default()
    };
    Err(Problem::new(
        cause,
        text!(
            "give `column` (--column) as one of: {choice}{or_wrapped}",
            "`column`（--column）に次のいずれかを指定してください: {choice}{or_wrapped}",
            or_wrapped
        ),
    ))
}
