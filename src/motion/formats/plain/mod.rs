//! Plain files: one column, time and value, several columns, or several values a line.

mod columns;
mod figures;
mod grid;
mod heading;
mod labels;
mod split;
mod stated;
mod title;
mod unit_words;

use super::{Channel, Result, Start};
use crate::base::error::Problem;
use crate::base::notice::NoticeKind;
use crate::base::text::{Text, text};
use crate::motion::{ReadOptions, Warning};
use grid::Grid;
use heading::Heading;
use title::Title;
pub use unit_words::has_multiplier;

/// The chosen samples, before they are compared with what the header states.
struct Series {
    format: Text,
    values: Vec<f64>,
    /// From a column of times.
    dt_s: Option<f64>,
    start: Option<Start>,
    /// None, if the series runs along the lines.
    title: Option<Title>,
    per_line: usize,
    /// Its place, from 0, `among` the columns that may be accelerations.
    place: usize,
    among: usize,
}

impl Series {
    fn new(format: Text, values: Vec<f64>) -> Self {
        Self { format, values, dt_s: None, start: None, title: None, per_line: 1, place: 0, among: 1 }
    }
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Channel> {
    let (above, mut grid) = Grid::read(text, options.skip.unwrap_or(0))?;
    let heading = Heading::new(&above, grid.split, grid.width);
    if heading.ends_with_labels() && options.skip.is_none() && !grid.rises(0) {
        let line = grid.line_of(0);
        let cause = text!(
            "by the labels above it, this line belongs to the header and holds no samples",
            "上の行の項目名から、この行はデータではなくヘッダーの一部と判断されます"
        );
        return Err(Problem::new(
            cause,
            text!("give `skip: {line}` (--skip {line})", "`skip: {line}`（--skip {line}）を指定してください"),
        )
        .at_line(line));
    }
    let chooses = options.column.is_some() || options.component.is_some();
    if options.wrapped && chooses {
        let cause = text!(
            "`wrapped` reads every value as one series, so there is no column or component to choose",
            "`wrapped` はすべての値を 1 本の波形として読むため、列や成分は選べません"
        );
        return Err(Problem::new(cause, text!("leave out one or the other", "どちらかの指定を外してください")));
    }
    if options.wrapped && grid.numeric_columns().count() < grid.width {
        let cause = text!(
            "`wrapped` reads every value as one series, but a column holds text or is empty",
            "`wrapped` はすべての値を 1 本の波形として読みますが、文字の列または空の列があります"
        );
        return Err(Problem::new(
            cause,
            text!(
                "remove that column, or choose one with `column` (--column)",
                "その列を削除するか、`column`（--column）で列を 1 つ選んでください"
            ),
        ));
    }
    if !options.wrapped {
        grid.allow_ended_columns();
    }
    grid.refuse_holes(options.wrapped)?;
    if !options.wrapped {
        grid.unfold_pairs();
    }
    let in_columns = chooses || grid.width == 1 || heading.names_columns() || grid.rises(0);
    let series = if options.wrapped || (!in_columns && grid.runs_along_lines()) {
        let width = grid.width;
        let format = text!("plain text, {width} values a line", "テキスト形式（1 行に {width} 個）");
        Series { per_line: grid.widest_row(), ..Series::new(format, grid.in_reading_order(options.wrapped)?) }
    } else {
        columns::read(&grid, &heading, options)?
    };
    let mut doubts = Vec::from_iter(grid.skipped_samples());
    if series.start.is_none() {
        grid.refuse_count_among(&series.values)?;
        doubts.extend(grid.gap(series.values.len()));
        if chooses && grid.width > 1 && grid.runs_along_lines() {
            doubts.push(
                text!(
                    "The values look like one series that runs along the lines, but only one column was read.",
                    "1 本の波形が行方向に並んでいるように見えるが、1 列だけを読み込んだ。"
                )
                .with_hint(text!("Check `column`.", "`column` を確認してください。")),
            );
        }
    }
    let mut channel = stated::channel(series, &heading, options, grid.line_of(usize::MAX))?;
    channel.warnings.extend(doubts.into_iter().map(|message| Warning::doubt(NoticeKind::Record, message)));
    if let Some(skip) = options.skip.filter(|skip| *skip > 0) {
        channel.format.en += &format!(", after line {skip}");
        channel.format.ja += &format!("、先頭 {skip} 行を除く");
    }
    Ok(channel)
}
