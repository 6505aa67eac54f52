//! The figure of a column base.

use super::Figures;
use crate::base::text::Language;
use crate::check::column_bases::ColumnBaseCheck;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size};

pub fn add(figures: &mut Figures, bases: &[ColumnBaseCheck], language: Language) {
    for (index, base) in bases.iter().enumerate() {
        figures.push((format!("column-base-{index}"), rotation(base, language)));
    }
}

fn rotation(base: &ColumnBaseCheck, language: Language) -> Chart {
    let furthest = 1.5 * base.max_drift_rad.max(base.yield_drift_rad);
    let corners =
        [Some(0.0), Some(base.yield_drift_rad), base.mechanism_drift_rad.filter(|at| *at < furthest), Some(furthest)];
    let drift = Axis::linear(language.pick("Drift angle of the first story (rad)", "最下層の最大層間変形角 (rad)"))
        .between(0.0, furthest);
    let mut chart =
        Chart::new(Size(140.0, 54.0), drift, Axis::linear(language.pick("Plastic rotation (rad)", "塑性回転角 (rad)")))
            .with(
                language.pick("required", "必要塑性回転角"),
                Look::Line(Ink::Black, Dash::Solid),
                corners.into_iter().flatten().map(|drift| (drift, base.rotation_at(drift))),
            );
    if let Some(capacity) = base.capacity_rad {
        let line = [(0.0, capacity), (furthest, capacity)];
        chart = chart.with(language.pick("capacity", "保有塑性回転角"), Look::Line(Ink::Blue, Dash::Dashed), line);
    }
    for (label, marker, corner) in [("Ry", Marker::Ring, corners[1]), ("Rc", Marker::Triangle, corners[2])] {
        if let Some(drift) = corner {
            chart = chart.with(label, Look::Points(Ink::Black, marker), [(drift, base.rotation_at(drift))]);
        }
    }
    let point = [(base.max_drift_rad, base.plastic_rotation_rad)];
    chart.with(language.pick("design point", "設計点"), Look::Points(Ink::Red, Marker::Dot), point)
}
