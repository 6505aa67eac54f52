//! The titles of a plain file's columns.

use super::figures::{Figure, figures};
use super::split::Split;
use super::unit_words::{UnitWord, has_multiplier, is_velocity, units};
use crate::base::delimited::heading::{UnitPlace, UnitRules, unbracketed};
use crate::base::delimited::marks::{RowStart, after_marks};
use crate::base::delimited::words::{Number, searchable, unit_label_end};
use crate::base::units::Quantity;
use crate::motion::formats::{StatedUnit, fields};

/// A title's name ends where its unit starts.
const UNIT_RULES: UnitRules = UnitRules {
    places: &[UnitPlace::AnyBrackets, UnitPlace::AfterUnderscore, UnitPlace::AfterFirstWord],
    accepts: |name, unit| is_unit(&with_slashes(unit)) && !is_figure(name),
};

/// The titles, and which of the header's lines hold them.
#[derive(Default)]
pub struct Titles {
    pub columns: Vec<Title>,
    pub rows: Vec<usize>,
}

impl Titles {
    /// From the last line that gives no figure, or the last two where units stand under the names.
    pub fn find(texts: &[String], split: Split, width: usize) -> Self {
        let rows = texts.iter().enumerate().rev().map(|(row, text)| (row, text, cells(text, split, width)));
        let mut rows = rows.filter(|(_, text, cells)| !gives_figures(text, cells.as_deref()));
        let Some((last_row, _, Some(last))) = rows.next() else { return Self::default() };
        let bare = |cell: &String| unbracketed(cell).to_owned();
        if !last.iter().any(|cell| is_unit(&bare(cell))) {
            return Self { columns: last.iter().map(|cell| Title::new(cell)).collect(), rows: vec![last_row] };
        }
        let (names, rows) = match rows.next() {
            Some((row, _, Some(names))) => (names, vec![row, last_row]),
            _ => (vec![String::new(); width], vec![last_row]),
        };
        let joined = |(name, cell): (&String, &String)| {
            let title = match bare(cell) {
                unit if is_unit(&unit) => Title { unit: Some(unit), ..Title::new(name) },
                _ if name.is_empty() => Title::new(cell),
                _ => Title::new(name),
            };
            Title { written: format!("{name} ({})", bare(cell)), ..title }
        };
        Self { columns: names.iter().zip(&last).map(joined).collect(), rows }
    }
}

/// Whether a line is like `dt (s): 0.02` or `PGA (gal),310,285`, whose units are not those of the columns.
fn gives_figures(text: &str, cells: Option<&[String]>) -> bool {
    let has_figure = |text: &str| {
        let is_stated = |figure: &Figure| !matches!(figure, Figure::LikelyStepS(_) | Figure::LikelyCount(_));
        figures(&searchable(text)).iter().any(is_stated)
    };
    match cells {
        Some([only]) => {
            let text = searchable(text);
            let value = text.split_once(['=', ':']).map(|(_, value)| value.trim_start_matches([' ', '"']));
            has_figure(only)
                || has_figure(&text)
                || unit_label_end(&text).is_some()
                || value.and_then(Number::leading).is_some()
        }
        Some(cells @ [first, ..]) => {
            has_figure(text) && (has_figure(first) || cells.iter().any(|cell| fields::number(cell).is_some()))
        }
        _ => has_figure(text) || text.contains(['=', ':']),
    }
}

/// A cell for each column, if the line has that many.
fn cells(text: &str, split: Split, width: usize) -> Option<Vec<String>> {
    let text = after_marks(text, RowStart::Number.comment_marks());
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
    /// The whole title.
    pub written: String,
}

impl Title {
    /// From `acceleration (gal)`, `acc[m/s2]`, `acc_gal` or `NS`.
    fn new(cell: &str) -> Self {
        const MAX_BYTES: usize = 400;
        let cell = &cell[..cell.floor_char_boundary(MAX_BYTES)];
        match UNIT_RULES.split(cell) {
            Some((name, unit)) => {
                Self { name: fields::excerpt(&name), unit: Some(with_slashes(unit)), written: cell.into() }
            }
            None => Self { name: fields::excerpt(cell), unit: None, written: cell.into() },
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
        let anywhere = || match units(&searchable(&self.written))[..] {
            [UnitWord::Acceleration(unit)] => Some(unit),
            _ => None,
        };
        self.unit.as_ref().map_or_else(anywhere, |unit| Quantity::Acceleration.unit(unit)).map(StatedUnit::from)
    }

    pub fn may_be_acceleration(&self) -> bool {
        let name = self.name.to_lowercase().replace("加速度", "acc");
        let is_plain_name = !name.contains("acc") && !name.contains(|c: char| c.is_ascii_digit());
        let is_other = ["vel", "disp"].contains(&name.as_str())
            || (is_plain_name && ["velocity", "displacement", "速度", "変位"].iter().any(|other| name.contains(other)));
        (self.unit.is_none() && !is_other) || self.acceleration_unit().is_some()
    }

    /// Whether it has a multiplier, or a unit of acceleration that is not known.
    pub fn has_unknown_unit(&self) -> bool {
        has_multiplier(&self.written) || units(&searchable(&self.written)).contains(&UnitWord::Unknown)
    }
}

/// `m/s2` from the `m_s2` of a name that can hold no slash.
fn with_slashes(unit: &str) -> String {
    unit.replace('_', "/")
}

/// The unit of `peak 0.35 (g)` is not that of the values.
fn is_figure(name: &str) -> bool {
    name.split([' ', '=', ':']).any(|word| word.contains('.') && fields::number(word).is_some())
}

fn is_unit(text: &str) -> bool {
    let quantities = [Quantity::Acceleration, Quantity::Time, Quantity::Length];
    is_velocity(text) || quantities.iter().any(|quantity| quantity.unit(text).is_some())
}
