//! Holds a plain file's series against its header. Whatever the header states is used, refused or doubted.

use super::Series;
use super::figures::Figure;
use super::heading::{HeadLine, Heading};
use super::unit_words::{UnitWord, has_multiplier, units};
use crate::base::delimited::words::{is_power_of_ten, searchable};
use crate::base::error::Problem;
use crate::base::notice::NoticeKind;
use crate::base::rounding::short;
use crate::base::text::{Text, text};
use crate::base::units::Quantity;
use crate::motion::direction::{self, Direction};
use crate::motion::formats::fields::{self, Count, Line};
use crate::motion::formats::{Channel, Result, StatedUnit};
use crate::motion::{ReadOptions, Warning};

struct Comparison<'a> {
    heading: &'a Heading,
    series: &'a Series,
    options: &'a ReadOptions,
    warnings: Vec<Warning>,
}

/// `last_line` is that of the last sample.
pub fn channel(series: Series, heading: &Heading, options: &ReadOptions, last_line: usize) -> Result<Channel> {
    let mut comparison = Comparison { heading, series: &series, options, warnings: Vec::new() };
    comparison.multipliers()?;
    let unit = comparison.unit()?;
    let dt_s = series.dt_s.or_else(|| comparison.step());
    comparison.count(last_line)?;
    comparison.duration(dt_s.or(options.dt_s));
    let peaks = heading.stated(|figure| if let Figure::Peak(peak) = figure { peak } else { None });
    let stated_peak = if let ([(_, peak)], 1) = (&peaks[..], series.among) { Some(*peak) } else { None };
    let (vertical, warnings) = (comparison.vertical(), comparison.warnings);
    let Series { format, values, start, .. } = series;
    Ok(Channel { format, values, unit, unit_may_slip: true, dt_s, stated_peak, start, vertical, warnings })
}

/// Refuses a column of times whose step is none that the header states.
pub fn require_step(heading: &Heading, dt_s: f64) -> Result<()> {
    let steps = steps(heading);
    let Some((_, stated)) = steps.first().filter(|_| !steps.iter().any(|(_, step)| agree(*step, dt_s))) else {
        return Ok(());
    };
    let [stated, dt_s] = [*stated, dt_s].map(|step| short(step, 6));
    let cause = text!(
        "the header gives a time step of {stated} s, but the times are {dt_s} s apart",
        "ヘッダーの時間刻みは {stated} 秒ですが、時刻の列は {dt_s} 秒刻みです"
    );
    Err(Problem::new(cause, text!("correct one or the other", "誤っている方を修正してください")))
}

fn steps(heading: &Heading) -> Vec<(&HeadLine, f64)> {
    heading.stated(|figure| if let Figure::StepS(step_s) = figure { Some(step_s) } else { None })
}

fn agree(one_s: f64, other_s: f64) -> bool {
    (one_s - other_s).abs() <= 0.01 * one_s
}

impl<'a> Comparison<'a> {
    /// The lines that speak of the whole file, and not of single columns.
    fn general_lines(&self) -> impl Iterator<Item = &'a HeadLine> + use<'a> {
        let has_title = self.series.title.is_some();
        self.heading.lines.iter().filter(move |line| !(has_title && line.holds_titles))
    }

    fn doubt(&mut self, line: &HeadLine, Text { en, ja }: Text) {
        let (number, excerpt) = (line.number, line.excerpt());
        let message = text!("Line {number}, “{excerpt}”, {en}", "{number} 行目「{excerpt}」{ja}");
        self.warnings.push(Warning::doubt(NoticeKind::RecordHeader, message));
    }

    /// A `unit` that the user gives would otherwise take the place of a multiplier or an unknown unit, unnoticed.
    fn multipliers(&mut self) -> Result<()> {
        let title = self.series.title.as_ref().filter(|title| title.has_unknown_unit());
        let title_line = self.heading.lines.iter().rfind(|line| line.holds_titles);
        let mut unknown = Vec::from_iter(title_line.zip(title.map(|title| fields::excerpt(&title.written))));
        for line in self.general_lines() {
            let factor = line.figures.iter().find_map(|figure| match figure {
                Figure::Factor(factor) if *factor != 1.0 => Some(*factor),
                _ => None,
            });
            let has_unknown_unit = units(&searchable(&line.text)).contains(&UnitWord::Unknown);
            if has_unknown_unit || has_multiplier(&line.text) || factor.is_some_and(is_power_of_ten) {
                unknown.push((line, line.excerpt()));
            } else if factor.is_some() {
                self.doubt_factor(line);
            }
        }
        for (line, words) in unknown {
            if line.number > self.options.skip.unwrap_or(0) {
                let cause = text!(
                    "the header gives a unit or a multiplier that is not known: `{words}`",
                    "ヘッダーに解釈できない単位または倍率があります: `{words}`"
                );
                let names = Quantity::Acceleration.unit_names();
                let fix = text!(
                    "convert the values to one of {names}, and head them so; or give `skip: {skip}` (--skip) and scale the record yourself",
                    "値を {names} のいずれかに換算し、ヘッダーも直してください。または `skip: {skip}`（--skip）を指定し、記録の倍率を別途指定してください",
                    skip = line.number
                );
                return Err(Problem::new(cause, fix).at_line(line.number));
            }
            self.doubt_factor(line);
        }
        Ok(())
    }

    fn doubt_factor(&mut self, line: &HeadLine) {
        let message = text!("gives a factor or a unit that was not applied.", "の倍率または単位は適用していない。")
            .with_hint(text!(
                "Check that the values or the scaling already include it.",
                "データまたは倍率の指定に反映済みであることを確認してください。"
            ));
        self.doubt(line, message);
    }

    fn unit(&mut self) -> Result<Option<StatedUnit>> {
        let of_line = |line: &'a HeadLine| units(&searchable(&line.text)).into_iter().map(move |word| (line, word));
        let words: Vec<(&HeadLine, UnitWord)> = self.general_lines().flat_map(of_line).collect();
        let known = words.iter().filter_map(|(line, word)| match word {
            UnitWord::Acceleration(unit) => Some((*line, *unit)),
            _ => None,
        });
        let known: Vec<_> = known.collect();
        let is_stated = |factor: f64| known.iter().any(|(_, unit)| unit.factor == factor);
        let own = self.series.title.as_ref().and_then(|title| title.acceleration_unit());
        let Some(&(line, first)) = known.first() else {
            let other = words.iter().find(|(_, word)| matches!(word, UnitWord::Velocity | UnitWord::Unread));
            if let Some((line, _)) = other.filter(|_| own.is_none()) {
                let message =
                    text!("gives a unit that is not one of acceleration.", "の単位は加速度の単位として読めない。")
                        .with_hint(text!(
                            "Check what the values are, and their `unit`.",
                            "データの種類と `unit` を確認してください。"
                        ));
                self.doubt(line, message);
            }
            return Ok(own);
        };
        if let Some(own) = own {
            if is_stated(own.to_m_s2) {
                return Ok(Some(own));
            }
            let cause = text!(
                "the header gives the unit {general}, but the column's title says {own}",
                "ヘッダーの単位は {general} ですが、列の見出しの単位は {own} です",
                general = first.name,
                own = own.name
            );
            return Err(Problem::new(cause, text!("correct one or the other", "誤っている方を修正してください"))
                .at_line(line.number));
        }
        let Some((line, _)) = known.iter().find(|(_, unit)| *unit != first) else { return Ok(Some(first.into())) };
        let message = text!("gives a second unit of acceleration.", "に別の加速度の単位がある。").with_hint(text!(
            "Check that `unit` is that of the values.",
            "`unit` がデータの単位であることを確認してください。"
        ));
        self.doubt(line, message);
        // The user chooses among those that are stated.
        Ok(self.options.unit.filter(|unit| !is_stated(unit.factor)).map(|_| first.into()))
    }

    /// The step of a series that has no times.
    fn step(&mut self) -> Option<f64> {
        let steps = steps(self.heading);
        let is_given = |step_s: f64| self.options.dt_s.is_none_or(|given| agree(step_s, given));
        let doubted = match steps.first() {
            Some(&(_, first)) if steps.iter().all(|(_, step)| agree(first, *step)) => return Some(first),
            Some(&(_, first)) if !steps.iter().any(|(_, step)| is_given(*step)) => return Some(first),
            // A row with a step for each column.
            Some(_)
                if steps.len() == self.series.among
                    && steps.iter().all(|(line, _)| line.number == steps[0].0.number) =>
            {
                return Some(steps[self.series.place].1);
            }
            Some(_) => steps.iter().find(|(_, step)| !is_given(*step)).map(|(line, _)| *line),
            None => {
                let plausible = self.heading.stated(|figure| match figure {
                    Figure::LikelyStepS(step_s) => Some(is_given(step_s)),
                    Figure::UnreadStep => Some(false),
                    _ => None,
                });
                plausible.first().filter(|_| !plausible.iter().any(|(_, agrees)| *agrees)).map(|(line, _)| *line)
            }
        };
        if let (Some(line), Some(dt_s)) = (doubted, self.options.dt_s) {
            let message = text!(
                "seems to give another time step than the {dt_s} s that is used.",
                "は、使用した {dt_s} 秒とは異なる時間刻みを示しているようである。"
            )
            .with_hint(text!("Check `dt_s`.", "`dt_s` を確認してください。"));
            self.doubt(line, message);
        }
        None
    }

    fn count(&mut self, last_line: usize) -> Result<()> {
        let values = &self.series.values;
        // A count of steps leaves out the first sample, and zeros may fill the last line.
        let filling = values.iter().rev().take(self.series.per_line - 1).take_while(|value| **value == 0.0).count();
        let fits = |count: f64| (0.0..=filling.max(1) as f64).contains(&(values.len() as f64 - count));
        let counts = self.heading.stated(|figure| if let Figure::Count(count) = figure { Some(count) } else { None });
        if let Some((line, count)) = counts.first() {
            let is_met = counts.iter().any(|(_, count)| fits(*count));
            let line = Line { number: line.number, text: &line.text };
            return if is_met { Ok(()) } else { Count::new(*count, line)?.check(values.len(), last_line) };
        }
        let plausible =
            self.heading.stated(|figure| if let Figure::LikelyCount(count) = figure { Some(count) } else { None });
        let larger = plausible.iter().find(|(_, count)| *count > values.len() as f64);
        if let Some((line, count)) = larger.filter(|_| !plausible.iter().any(|(_, count)| fits(*count))) {
            let samples = values.len();
            let message = text!(
                "seems to give {count} samples, but the file has {samples}.",
                "はデータ数 {count} を示しているようであるが、データは {samples} 個である。"
            )
            .with_hint(text!("Check that it is whole.", "欠落がないか確認してください。"));
            self.doubt(line, message);
        }
        Ok(())
    }

    /// A header may give the duration of the strong part only, so a longer record is no fault.
    fn duration(&mut self, dt_s: Option<f64>) {
        let Some(found_s) = dt_s.map(|dt_s| dt_s * self.series.values.len() as f64) else { return };
        let stated =
            self.heading.stated(|figure| if let Figure::DurationS(time_s) = figure { Some(time_s) } else { None });
        if let Some((line, _)) =
            stated.first().filter(|_| stated.iter().all(|(_, time_s)| *time_s > 1.02 * found_s + 0.5))
        {
            let found = short(found_s, 5);
            let message = text!(
                "gives a longer duration than the {found} s that were read.",
                "の継続時間は、読み込んだ {found} 秒より長くなっている。"
            )
            .with_hint(text!(
                "Check the time step, and that the file is whole.",
                "時間刻みとデータの欠落を確認してください。"
            ));
            self.doubt(line, message);
        }
    }

    /// The words by which the header calls the series vertical.
    fn vertical(&self) -> Option<String> {
        let Series { title, place, among, .. } = self.series;
        if let Some(title) = title {
            // Above a single column, the last line may be a sentence.
            let is_name = *among > 1 || title.name.split_whitespace().count() <= 2;
            if is_name && direction::is_vertical(&title.written) || direction::mentions_only_vertical(&title.written) {
                return Some(fields::excerpt(&title.written));
            }
            if direction::mentioned(&title.written) == [Direction::Horizontal] {
                return None;
            }
        }
        let says_vertical = |line: &&HeadLine| match direction::mentioned(&line.text) {
            listed if *among > 1 && listed.len() == *among => listed[*place] == Direction::Vertical,
            _ => direction::mentions_only_vertical(&line.text) && (*among == 1 || !line.holds_titles),
        };
        self.heading.lines.iter().find(says_vertical).map(HeadLine::excerpt)
    }
}
