//! What the lines above a plain file's numbers state: titles of columns, a unit, a time step, a count.

use unicode_normalization::UnicodeNormalization;

use super::split::Split;
use crate::base::error::Problem;
use crate::base::units::Quantity;
use crate::motion::formats::fields::{self, Count, Line};
use crate::motion::formats::{Result, StatedUnit};

pub struct Heading {
    titles: Vec<Title>,
    /// From `unit: gal`.
    pub unit: Option<StatedUnit>,
    /// From `dt = 0.01`.
    pub dt_s: Option<f64>,
    /// From `NPTS = 4000`.
    pub count: Option<Count>,
}

impl Heading {
    pub fn new(above: &[Line], split: Split, width: usize) -> Self {
        let texts: Vec<String> = above.iter().map(|line| line.text.nfkc().collect()).collect();
        let lines = || above.iter().zip(&texts).map(|(line, text)| Line { number: line.number, text });
        let stated = |labels: &'static [&str]| {
            lines().flat_map(move |line| labels.iter().filter_map(move |label| Some((line, value_of(line, label)?))))
        };
        let mut units = stated(&["unit", "units", "単位"]).filter_map(|(_, text)| StatedUnit::leading(text));
        Self {
            titles: titles(&texts, split, width),
            unit: units.next().filter(|first| units.all(|other| other.to_m_s2 == first.to_m_s2)),
            dt_s: stated(&["dt", "Δt", "時間刻み", "刻み時間", "時間間隔"]).find_map(|(_, text)| seconds(text)),
            count: stated(&["npts"]).find_map(|(line, text)| Count::new(fields::leading_number(text)?, line).ok()),
        }
    }

    pub fn names_columns(&self) -> bool {
        self.titles.iter().any(|title| title.unit.is_some() || title.is_time())
    }

    pub fn title(&self, column: usize) -> Title {
        self.titles.get(column).cloned().unwrap_or_default()
    }
}

/// What follows the word `label` and a `=` or `:`.
fn value_of<'a>(line: Line<'a>, label: &str) -> Option<&'a str> {
    let value = line.after(label)?;
    let before = line.text[..line.text.len() - value.len()].trim_end().strip_suffix(['=', ':'])?.trim_end();
    let earlier = before.get(..before.len().checked_sub(label.len())?)?;
    (!earlier.ends_with(|c: char| c.is_ascii_alphanumeric())).then_some(value)
}

/// From `0.01`, `0.01 sec` or `10 ms`.
fn seconds(text: &str) -> Option<f64> {
    let value = fields::leading_number(text)?;
    let rest = text.strip_prefix(fields::leading_digits(text))?.trim_start_matches([' ', '(', '[']);
    let unit = rest.split(|c: char| !c.is_alphabetic()).next().and_then(|word| Quantity::Time.unit(word));
    unit.map(|unit| value * unit.factor).or((value < 1.0).then_some(value))
}

/// From the last line, or the last two where units stand under the names.
fn titles(texts: &[String], split: Split, width: usize) -> Vec<Title> {
    let mut rows = texts.iter().rev().map(|text| cells(text, split, width));
    let Some(last) = rows.next().flatten() else { return Vec::new() };
    let bare = |cell: &String| cell.trim_matches(['(', ')', '[', ']']).to_owned();
    if !last.iter().any(|cell| is_unit(&bare(cell))) {
        return last.iter().map(|cell| Title::new(cell)).collect();
    }
    let names = rows.next().flatten().unwrap_or_else(|| vec![String::new(); width]);
    let joined = |(name, cell): (&String, &String)| match bare(cell) {
        unit if is_unit(&unit) => Title { unit: Some(unit), ..Title::new(name) },
        _ if name.is_empty() => Title::new(cell),
        _ => Title::new(name),
    };
    names.iter().zip(&last).map(joined).collect()
}

/// A cell for each column, if the line has that many.
fn cells(text: &str, split: Split, width: usize) -> Option<Vec<String>> {
    let text = text.trim_start_matches(['#', '%', '!', '/', ' ']);
    if width == 1 && !split.has_cells() {
        return Some(vec![text.trim_matches(['"', ',', ' ']).into()]);
    }
    let attached = text.replace(" (", "(").replace(" [", "[");
    let by_wide_gaps = text.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect();
    let ways = [split.fields(&attached), split.fields(text), by_wide_gaps, text.split(',').collect()];
    ways.into_iter()
        .find(|cells| cells.len() == width || (split.has_cells() && cells.len() > width))
        .map(|cells| cells.iter().take(width).map(|cell| cell.trim().into()).collect())
}

#[derive(Clone, Default)]
pub struct Title {
    pub name: String,
    /// Only one that is known, of whatever quantity.
    pub unit: Option<String>,
    /// What looks like a unit of acceleration that is not known, or one with a multiplier.
    unknown_unit: Option<String>,
}

impl Title {
    /// From `acceleration (gal)`, `acc[m/s2]`, `acc_gal` or `NS`.
    fn new(cell: &str) -> Self {
        const MOST_BYTES: usize = 400;
        let cell = &cell[..cell.floor_char_boundary(MOST_BYTES)];
        let bracketed = cell
            .match_indices(['(', '['])
            .filter_map(|(at, _)| Some((&cell[..at], cell[at + 1..].split([')', ']']).next()?)));
        let unknown_unit =
            bracketed.clone().map(|(_, unit)| unit).find(|unit| is_unknown_unit(unit)).map(fields::excerpt);
        let suffixed = cell.match_indices('_').map(|(at, _)| (&cell[..at], &cell[at + 1..]));
        // `Sensor G` and `peak 0.35 (g)` say nothing of the values' unit.
        let suffixed = suffixed.chain(cell.split_once(' ').filter(|(_, unit)| unit.len() > 1));
        let is_figure =
            |name: &str| name.split([' ', '=', ':']).any(|word| word.contains('.') && fields::number(word).is_some());
        let with_unit = (bracketed.chain(suffixed).map(|(name, unit)| (name, unit.replace('_', "/"))))
            .find(|(name, unit)| is_unit(unit) && !is_figure(name));
        match with_unit {
            Some((name, unit)) => Self { name: fields::excerpt(name), unit: Some(unit), unknown_unit },
            None => Self { name: fields::excerpt(cell), unit: None, unknown_unit },
        }
    }

    pub fn names(&self) -> Vec<String> {
        [self.name.clone()].into_iter().chain(self.unit.iter().map(|unit| format!("{} ({unit})", self.name))).collect()
    }

    pub fn is_time(&self) -> bool {
        self.seconds().is_some()
            || ["t", "time", "時刻", "時間"].contains(&self.name.to_lowercase().as_str())
                && self.unit.is_none()
                && self.name != "T"
    }

    /// The seconds in this column's unit.
    pub fn seconds(&self) -> Option<f64> {
        Some(Quantity::Time.unit(self.unit.as_ref()?)?.factor)
    }

    pub fn acceleration_unit(&self) -> Option<StatedUnit> {
        Quantity::Acceleration.unit(self.unit.as_ref()?).map(StatedUnit::from)
    }

    pub fn may_be_acceleration(&self) -> bool {
        let others = ["velocity", "vel", "displacement", "disp", "速度", "変位"];
        (self.unit.is_none() && !others.contains(&self.name.to_lowercase().as_str()))
            || self.acceleration_unit().is_some()
    }

    /// A `unit` that the user gives would otherwise take its place unnoticed.
    pub fn refuse_unknown_unit(&self) -> Result<()> {
        let Some(unit) = &self.unknown_unit else { return Ok(()) };
        let fix = format!("convert the values to one of {}, and head them so", Quantity::Acceleration.unit_names());
        Err(Problem::new(format!("the header gives the unit `{unit}`, which is not known"), fix))
    }
}

/// `in/s2`, `g/10` or `×0.1gal`.
fn is_unknown_unit(text: &str) -> bool {
    let unit = text.rsplit(':').next().unwrap_or_default().to_lowercase().replace(' ', "");
    let starts = |starts: &[&str]| starts.iter().any(|start| unit.starts_with(start));
    let is_scaled =
        starts(&["x1", "x0.", "*1", "0.1", "1/10", "10^"]) && (unit.ends_with("gal") || unit.contains("/s"));
    is_scaled || (starts(&["×", "g/", "in/s", "inch/s", "ft/s"]) && !is_unit(&unit))
}

fn is_unit(text: &str) -> bool {
    let is_velocity = text.eq_ignore_ascii_case("kine")
        || text
            .split_once('/')
            .is_some_and(|(length, time)| Quantity::Length.unit(length).and(Quantity::Time.unit(time)).is_some());
    is_velocity
        || [Quantity::Acceleration, Quantity::Time, Quantity::Length]
            .iter()
            .any(|quantity| quantity.unit(text).is_some())
}
