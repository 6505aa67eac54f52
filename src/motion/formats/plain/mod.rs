//! Plain files: one column, time and value, several columns, or several values a line.

mod grid;
mod heading;
mod split;

use super::{Channel, Result, Start, choose, even_step};
use crate::base::error::{Problem, some_of};
use crate::base::text::{Text, text};
use crate::motion::ReadOptions;
use grid::Grid;
use heading::{Heading, Title};

const MOST_COLUMNS: usize = 10_000;

pub fn read(text: &str, options: &ReadOptions) -> Result<Channel> {
    let (above, mut grid) = Grid::read(text, options.skip.unwrap_or(0))?;
    let heading = Heading::new(&above, grid.split, grid.width);
    let chooses = options.column.is_some() || options.component.is_some();
    if options.wrapped && chooses {
        let cause = "`wrapped` reads every value as one series, so there is no column or component to choose";
        return Err(Problem::new(cause, "leave out one or the other"));
    }
    if options.wrapped && grid.numeric_columns().count() < grid.width {
        let cause = "`wrapped` reads every value as one series, but a column holds text or is empty";
        return Err(Problem::new(cause, "remove that column, or choose one with `column` (--column)"));
    }
    if !options.wrapped {
        grid.unfold_pairs();
    }
    let in_columns = chooses || grid.width == 1 || heading.names_columns() || grid.rises(0);
    let mut channel = if options.wrapped || (!in_columns && grid.runs_along_lines()) {
        let width = grid.width;
        let format = text!("plain text, {width} values a line", "テキスト形式（1 行に {width} 個）");
        series(format, grid.in_reading_order(options.wrapped)?, &heading, &Title::default())
    } else {
        columns(&grid, &heading, options)?
    };
    if channel.start.is_none() {
        grid.refuse_count_among(&channel.values)?;
        channel.warnings.extend(grid.gap());
        if chooses && grid.width > 1 && grid.runs_along_lines() {
            channel.warnings.push(text!(
                "The values look like one series that runs along the lines, but only one column was read. Check `column`.",
                "1 本の波形が行方向に並んでいるように見えますが、1 列だけを読み込みました。`column` を確認してください。"
            ));
        }
    }
    if let Some(count) = heading.count {
        count.check(channel.values.len(), grid.line_of(usize::MAX))?;
    }
    if let Some(skip) = options.skip.filter(|skip| *skip > 0) {
        channel.format.en += &format!(", after line {skip}");
        channel.format.ja += &format!("、先頭 {skip} 行を除く");
    }
    Ok(channel)
}

fn series(format: Text, values: Vec<f64>, heading: &Heading, title: &Title) -> Channel {
    let unit = title.acceleration_unit().or_else(|| heading.unit.clone());
    let dt_s = heading.dt_s;
    Channel { format, values, unit, unit_may_slip: true, dt_s, stated_peak: None, start: None, warnings: Vec::new() }
}

fn columns(grid: &Grid, heading: &Heading, options: &ReadOptions) -> Result<Channel> {
    grid.require_full_rows()?;
    if grid.width > MOST_COLUMNS {
        let cause = format!("the file has {} columns, over the limit of {MOST_COLUMNS}", grid.width);
        return Err(Problem::new(cause, "give `wrapped` (--wrapped) if one series runs along the lines"));
    }
    let titles: Vec<Title> = (0..grid.width).map(|column| heading.title(column)).collect();
    // A running number may stand before the time, or in its place.
    let is_axis = |column: &usize| titles[*column].is_time() || (titles[*column].unit.is_none() && grid.rises(*column));
    let numeric: Vec<usize> = grid.numeric_columns().collect();
    let mut axes: Vec<usize> =
        numeric.iter().copied().take(numeric.len().saturating_sub(1).min(2)).take_while(is_axis).collect();
    axes.extend(numeric.iter().skip(axes.len()).filter(|column| titles[**column].is_time()));
    let possible = numeric.into_iter().filter(|column| !axes.contains(column) && titles[*column].may_be_acceleration());
    let column = chosen(&titles, &possible.collect::<Vec<_>>(), axes.is_empty(), options)?;
    let number = column + 1;
    titles[column].refuse_unknown_unit()?;
    let format = text!("plain text, column {number}", "テキスト形式（第 {number} 列）");
    let mut channel = series(format, grid.column(column).collect(), heading, &titles[column]);
    for &axis in &axes {
        let times: Vec<f64> = grid.column(axis).collect();
        let step = even_step::of(&times, |row| grid.line_of(row))?;
        // Without a unit, steps of 1 or more are a count or milliseconds, and the user must give the step.
        let Some(to_s) = titles[axis].seconds().or((step < 0.999).then_some(1.0)) else { continue };
        if let Some(stated) = heading.dt_s.filter(|stated| (stated - step * to_s).abs() > 0.01 * stated) {
            let cause =
                format!("the header gives a time step of {stated} s, but the times are {} s apart", step * to_s);
            return Err(Problem::new(cause, "correct one or the other").at_line(grid.line_of(1)));
        }
        channel.dt_s = Some(step * to_s);
        channel.start = times.first().map(|time| Start::ColumnS(time * to_s));
    }
    Ok(channel)
}

/// The column that the user asks for, or the only one that can be an acceleration.
fn chosen(titles: &[Title], possible: &[usize], untimed: bool, options: &ReadOptions) -> Result<usize> {
    let names: Vec<Vec<String>> = possible.iter().map(|&column| titles[column].names()).collect();
    let named = options.component.as_deref().map(|wanted| choose(&names, Some(wanted)).map(|index| possible[index]));
    let cause = match (options.column, named.transpose()?, possible) {
        (_, _, []) => {
            let cause = "by its header, the file has no column of acceleration";
            return Err(Problem::new(cause, "use a file of acceleration, in gal, m/s2, mm/s2 or g"));
        }
        (None, Some(column), _) | (None, None, &[column]) => return Ok(column),
        (Some(number), Some(column), _) if number != column + 1 => {
            format!("`column` is {number}, but `component` names column {}", column + 1)
        }
        (Some(number), ..) if possible.iter().any(|column| column + 1 == number) => return Ok(number - 1),
        (Some(number), ..) if (1..=titles.len()).contains(&number) => {
            format!("column {number} holds the time or another quantity, not an acceleration")
        }
        (Some(number), ..) => format!("there is no column {number}: the file has {}, counted from 1", titles.len()),
        (None, None, _) => format!("the file has {} columns that may be the acceleration", possible.len()),
    };
    let label = |&column: &usize| match titles[column].name.as_str() {
        "" => format!("{}", column + 1),
        name => format!("{} ({name})", column + 1),
    };
    let choice = some_of(&possible.iter().map(label).collect::<Vec<_>>());
    let or_wrapped = if untimed { "; or `wrapped` (--wrapped) if one series runs along the lines" } else { "" };
    Err(Problem::new(cause, format!("give `column` (--column) as one of: {choice}{or_wrapped}")))
}
