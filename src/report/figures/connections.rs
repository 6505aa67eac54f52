//! The figures of a connection's Charpy and cyclic tests.

use super::{Figures, connection_name};
use crate::base::rounding;
use crate::base::text::Language;
use crate::check::connections::ConnectionCheck;
use crate::check::connections::cyclic_tests::TestResult;
use crate::method::building::{Connection, CurveKind};
use crate::method::connections::charpy::Fit;
use crate::method::connections::cyclic_test::{REFERENCE_STRENGTH_MPA, SIGNS};
use crate::method::fatigue::{FatigueCurve, fatigue_constant};
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size};

/// More points than this add nothing to a printed loop.
const MAX_POINTS: usize = 12_000;

pub fn add(figures: &mut Figures, checks: &[ConnectionCheck], language: Language) {
    for (index, check) in checks.iter().enumerate() {
        let mut add = |name: &str, chart| figures.push((format!("connection-{index}-{name}"), chart));
        if let Some(charpy) = check.charpy.as_ref().map(|toughness| &toughness.fits) {
            let chart = |fit, title| transition(fit, title, charpy.service_temperature_c, language);
            add("energy", chart(&charpy.energy, language.pick("Absorbed energy (J)", "吸収エネルギー (J)")));
            if let Some(fit) = &charpy.brittle_area {
                add("brittle", chart(fit, language.pick("Brittle fracture (%)", "脆性破面率 (%)")));
            }
        }
        for (number, test) in check.cyclic_tests.iter().enumerate() {
            add(&format!("loops-{number}"), loops(test, language));
            add(&format!("skeleton-{number}"), skeleton(test, language));
        }
        if let Some(own) = &check.fatigue {
            add("fatigue", fatigue(own.constant, &check.cyclic_tests, language));
        }
    }
}

fn transition(fit: &Fit, title: &str, service: Option<f64>, language: Language) -> Chart {
    let temperatures = || fit.points.iter().map(|at| at.0).chain(service);
    let (from, to) = (temperatures().fold(f64::NAN, f64::min), temperatures().fold(f64::NAN, f64::max));
    let curve = (0..=100).map(|step| from + (to - from) * f64::from(step) / 100.0).map(|at| (at, fit.curve.at(at)));
    let chart =
        Chart::new(Size::HALF, Axis::linear(language.pick("Temperature (°C)", "温度 (℃)")), Axis::linear(title))
            .with(
                language.pick("specimens", "試験結果"),
                Look::Points(Ink::Black, Marker::Ring),
                fit.points.iter().copied(),
            )
            .with(language.pick("fit", "遷移曲線"), Look::Line(Ink::Black, Dash::Solid), curve)
            .with(
                language.pick("transition", "遷移温度"),
                Look::Points(Ink::Red, Marker::Square),
                [(fit.curve.temperature, fit.curve.shelf / 2.0)],
            );
    let Some(service) = service else { return chart };
    let line = [(service, 0.0), (service, fit.curve.shelf)];
    chart.with(language.pick("in service", "使用温度"), Look::Line(Ink::Blue, Dash::Dashed), line)
}

/// A test's two charts share their range of moments.
fn moment_rotation(test: &TestResult, language: Language) -> Chart {
    let most = 1.2 * test.history.iter().map(|at| at.1.abs()).fold(0.0, f64::max);
    let rotation = Axis::linear(language.pick("Rotation (rad)", "部材角 (rad)"));
    Chart::new(
        Size::HALF,
        rotation,
        Axis::linear(language.pick("Moment (kN·m)", "モーメント (kN·m)")).between(-most, most),
    )
}

fn loops(test: &TestResult, language: Language) -> Chart {
    let (counted, after) = test.history.split_at(test.rows_counted);
    let (every, last) = (test.rows.div_ceil(MAX_POINTS), counted.last().copied());
    let mut chart = moment_rotation(test, language);
    if !after.is_empty() {
        let after = last.into_iter().chain(after.iter().copied().step_by(every));
        chart = chart.with(language.pick("after failure", "破断後"), Look::Line(Ink::Grey, Dash::Dotted), after);
    }
    let counted = counted.iter().copied().step_by(every).chain(last);
    chart = chart.with(language.pick("counted", "算入範囲"), Look::Hairline(Ink::Black), counted);
    if test.failed {
        chart.with(language.pick("failure", "破断点"), Look::Points(Ink::Red, Marker::Cross), last)
    } else {
        chart
    }
}

fn skeleton(test: &TestResult, language: Language) -> Chart {
    let mut chart = moment_rotation(test, language);
    for (direction, sign) in test.directions.iter().zip(SIGNS) {
        let signed = |(rotation, moment): (f64, f64)| (sign * rotation, sign * moment);
        let points = direction.skeleton.iter().map(|at| signed((at.rotation_rad, at.moment_knm)));
        chart = chart.with(language.pick("skeleton", "骨格曲線"), Look::Line(Ink::Black, Dash::Solid), points);
        if let Some((strength, slope)) = direction.general_yield_knm.zip(direction.tangent_knm_rad) {
            let (corner, length) = ((strength / test.stiffness_knm_rad, strength), direction.skeleton_rotation_rad);
            let lines = [(0.0, 0.0), corner, (length, strength + slope * (length - corner.0))];
            chart = chart
                .with(language.pick("tangents", "接線"), Look::Line(Ink::Blue, Dash::Dashed), lines.map(signed))
                .with("General Yield", Look::Points(Ink::Red, Marker::Dot), [signed(corner)]);
        }
    }
    chart
}

fn fatigue(constant: f64, tests: &[TestResult], language: Language) -> Chart {
    let most_cycles = tests.iter().map(|test| 2.0 * test.equivalent_cycles).fold(100.0, f64::max);
    let line =
        |c: f64| [0.5, most_cycles].map(|cycles| (cycles, FatigueCurve { k1: 1.0, k2: 1.0, c }.ductility_at(cycles)));
    let cycles = Axis::log(language.pick("Cycles to fracture Nf", "破断までの繰返し回数 Nf"));
    let mut chart = Chart::new(
        Size(150.0, 50.0),
        cycles,
        Axis::log(language.pick("Ductility μ, normalised", "基準化した塑性率 μ")),
    );
    let looks = [(Ink::Grey, Dash::Dotted), (Ink::Green, Dash::Dashed), (Ink::Blue, Dash::Dotted)];
    for (connection, (ink, dash)) in Connection::STANDARD.iter().zip(looks) {
        let c = fatigue_constant(connection, CurveKind::Design);
        chart = chart.with(
            &format!("{} (C = {c:.1})", connection_name(connection, language)),
            Look::Line(ink, dash),
            line(c),
        );
    }
    let label = format!(
        "{} (C = {})",
        language.pick("this connection", "本接合部"),
        rounding::short(constant, rounding::REPORT_DIGITS)
    );
    chart = chart.with(&label, Look::Line(Ink::Black, Dash::Solid), line(constant));
    for test in tests {
        let point = (test.equivalent_cycles, test.largest_ductility * test.yield_strength_mpa / REFERENCE_STRENGTH_MPA);
        let (label, marker) = match test.failed {
            true => (language.pick("test", "実験"), Marker::Dot),
            false => (language.pick("test, no failure", "実験（未破断）"), Marker::Ring),
        };
        chart = chart.with(label, Look::Points(Ink::Red, marker), [point]).note(point, &test.name);
    }
    chart
}
