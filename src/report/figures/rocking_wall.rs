//! The figures of a rocking wall.

use super::Figures;
use crate::base::rounding;
use crate::base::text::Language;
use crate::base::units::{GAL_PER_M_S2, MM_PER_M};
use crate::check::rocking_wall::WallSizing;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

pub fn add(figures: &mut Figures, wall: Option<&WallSizing>, language: Language) {
    if let Some(wall) = wall {
        figures.push(("rocking-wall-spectrum".into(), spectrum(wall, language)));
        figures.push(("rocking-wall-shear".into(), shear(wall, language)));
    }
}

fn spectrum(wall: &WallSizing, language: Language) -> Chart {
    let reduced =
        |factor: f64| wall.spectrum.iter().map(move |(sd, sa)| (sd * factor * MM_PER_M, sa * factor * GAL_PER_M_S2));
    let target = (wall.target_displacement_m * MM_PER_M, wall.given.target_acceleration_gal);
    // The line of the period goes on to the 5 % spectrum, or to the target if that lies outside it.
    let reach = (1.0 / wall.response_reduction).max(1.0);
    let displacement = Axis::linear("Sd (mm)").between(0.0, 1.4 * reach * target.0);
    let mut chart = Chart::new(Size::FULL, displacement, Axis::linear("Sa (gal)")).with(
        language.pick("very rare earthquake, h = 0.05", "極稀地震 h = 0.05"),
        Look::Line(Ink::Black, Dash::Solid),
        reduced(1.0),
    );
    if wall.needs_dampers {
        let label = format!("h = {}", rounding::reported(wall.required_damping));
        chart = chart.with(&label, Look::Line(Ink::Blue, Dash::Dashed), reduced(wall.response_reduction));
    }
    let period = [(0.0, 0.0), (reach * target.0, reach * target.1)];
    chart
        .with(&format!("T = {} s", rounding::reported(wall.period_s)), Look::Line(Ink::Grey, Dash::Dotted), period)
        .with(language.pick("target", "目標点"), Look::Points(Ink::Red, Marker::Dot), [target])
}

fn shear(wall: &WallSizing, language: Language) -> Chart {
    let stories = Axis::rows(language.pick("Story", "層"), wall.stories.iter().map(|story| &story.story));
    Chart::new(
        Size::for_rows(wall.stories.len()),
        Axis::linear(language.pick("Wall shear (kN)", "壁のせん断力 (kN)")),
        stories,
    )
    .with(
        language.pick("both modes", "一次と二次の和"),
        Look::RowBars,
        by_row(wall.stories.iter().map(|story| story.shear_kn)),
    )
    .with(
        language.pick("first mode", "一次モード"),
        Look::Points(Ink::Black, Marker::Dot),
        by_row(wall.stories.iter().map(|story| story.first_mode_shear_kn)),
    )
}
