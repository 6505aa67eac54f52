//! A chart's axis: its range and its ticks.

use crate::base::rounding;

#[derive(Clone, Debug)]
enum Spacing {
    Linear,
    Log,
    Rows(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub(super) title: String,
    spacing: Spacing,
    fixed: Option<(f64, f64)>,
}

/// An axis fitted to its values.
pub(super) struct Scale {
    log: bool,
    from: f64,
    to: f64,
    /// Each with its label, which is empty on a minor tick.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Always shows zero, unless the range is fixed.
    pub fn linear(title: &str) -> Self {
        Self { title: title.into(), spacing: Spacing::Linear, fixed: None }
    }

    pub fn log(title: &str) -> Self {
        Self { spacing: Spacing::Log, ..Self::linear(title) }
    }

    /// Named rows at 0, 1, 2 and so on, from the bottom up.
    pub fn rows(title: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { spacing: Spacing::Rows(names.into_iter().map(Into::into).collect()), ..Self::linear(title) }
    }

    /// Fixes the range; what lies outside is cut off.
    pub fn between(self, from: f64, to: f64) -> Self {
        let usable = from < to && self.can_show(from) && self.can_show(to);
        Self { fixed: usable.then_some((from, to)), ..self }
    }

    pub(super) fn can_show(&self, value: f64) -> bool {
        value.abs() < 1e100 && (value > 1e-100 || !matches!(self.spacing, Spacing::Log))
    }

    pub(super) fn fit(&self, values: impl Iterator<Item = f64>, length_mm: f64) -> Scale {
        let (least, most) =
            values.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), value| (least.min(value), most.max(value)));
        match &self.spacing {
            Spacing::Linear => self.fit_linear(least.min(0.0), most.max(0.0), length_mm),
            Spacing::Log if least <= most => self.fit_log(least, most, length_mm),
            Spacing::Log => self.fit_log(1.0, 10.0, length_mm),
            Spacing::Rows(names) => {
                let every = (names.len() as f64 * 3.0 / length_mm).ceil().max(1.0) as usize;
                let ticks =
                    names.iter().enumerate().step_by(every).map(|(row, name)| (row as f64, name.clone())).collect();
                Scale { log: false, from: -0.6, to: names.len() as f64 - 0.4, ticks }
            }
        }
    }

    fn fit_linear(&self, least: f64, most: f64, length_mm: f64) -> Scale {
        let (from, to) =
            self.fixed.unwrap_or(if most - least > 1e-100 { (least * 1.02, most * 1.02) } else { (0.0, 1.0) });
        let rough = (to - from) / (length_mm / 12.0).clamp(4.0, 9.0);
        let decade = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= rough).unwrap_or(10.0) * decade;
        let (from, to) = self.fixed.unwrap_or(((from / step).floor() * step, (to / step).ceil() * step));
        let multiples = (from / step - 1e-9).ceil() as i64..=(to / step + 1e-9).floor() as i64;
        let ticks = multiples.map(|multiple| multiple as f64 * step).map(|value| (value, tick_label(value))).collect();
        Scale { log: false, from, to, ticks }
    }

    fn fit_log(&self, least: f64, most: f64, length_mm: f64) -> Scale {
        let marks = |from: f64, to: f64| {
            let decades = from.log10().floor() as i32 - 1..=to.log10().ceil() as i32 + 1;
            decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|digit| (digit, decade, digit * 10f64.powi(decade))))
        };
        let below = marks(least, most).map(|mark| mark.2).rfind(|mark| *mark <= least * 1.000_001).unwrap_or(least);
        let above = marks(least, most)
            .map(|mark| mark.2)
            .find(|mark| *mark >= most * 0.999_999 && *mark > below)
            .unwrap_or(most);
        let (from, to) = self.fixed.unwrap_or((below, above));
        let decade_mm = length_mm / (to / from).log10();
        let labelled = |digit: f64, decade: i32| {
            decade_mm > 22.0 || (digit == 1.0 && decade % (9.0 / decade_mm).ceil() as i32 == 0)
        };
        let ticks = marks(from, to)
            .filter(|mark| (from * 0.999_999..=to * 1.000_001).contains(&mark.2))
            .map(|(digit, decade, value)| {
                (value, if labelled(digit, decade) { tick_label(value) } else { String::new() })
            })
            .collect();
        Scale { log: true, from, to, ticks }
    }
}

impl Scale {
    /// 0 at the axis's start and 1 at its end.
    pub fn fraction(&self, value: f64) -> f64 {
        if self.log {
            (value / self.from).ln() / (self.to / self.from).ln()
        } else {
            (value - self.from) / (self.to - self.from)
        }
    }
}

fn tick_label(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e7).contains(&value.abs()) { format!("{value:.1e}") } else { rounding::short(value, 6) }
}
