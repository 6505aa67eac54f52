//! The lines of the study's charts. Those of the ratio are worked out anew, at a chart's own resolution.

use super::design::Design;
use super::plan::Plan;
use super::tally::Tally;
use crate::check::energy::intensity::Intensity;

const POINTS: usize = 41;
/// The ranges of the charts where n2 or the scale is not swept.
const USUAL_N2: (f64, f64) = (1.0, 5.0);
const USUAL_SCALES: (f64, f64) = (0.0, 2.0);

/// A line for each design.
pub type Lines = Vec<Vec<(f64, f64)>>;

/// The largest ratio of all pushovers.
#[derive(Debug, Default)]
pub struct RatioCurves {
    /// At the code's velocity.
    pub by_n2: Lines,
    /// For some earthquakes, each by name and at its own n2.
    pub by_scale: Vec<(String, Lines)>,
}

/// The share of the records under which a beam end fractures, as steps. Where they run on a frame, that alone tells.
#[derive(Debug)]
pub struct Fragility {
    pub by_scale: Lines,
    pub by_peak_velocity_m_s: Lines,
}

/// What an earthquake asks of one pushover.
struct Demand {
    n2: f64,
    vs_m_s: f64,
}

pub fn ratios(plan: &Plan, earthquakes: impl Iterator<Item = usize>) -> RatioCurves {
    let (n2, scales) = (spread(&plan.sweep.n2, USUAL_N2), spread(&plan.sweep.scales, USUAL_SCALES));
    let at_n2 = |design: &Design, n2: f64| {
        let demands: Vec<_> =
            plan.seismic_bases.iter().map(|seismic_basis| Demand { n2, vs_m_s: seismic_basis.code_vs_m_s }).collect();
        against_scale(plan, design, &demands, &[1.0]).pop().map(|(_, ratio)| (n2, ratio))
    };
    let by_scale = |index: usize| {
        let earthquake = &plan.sweep.earthquakes[index];
        let demands: Vec<_> = intensities(plan, index)?
            .iter()
            .map(|own| Demand { n2: own.n2, vs_m_s: own.vs_m_s * earthquake.scale })
            .collect();
        let lines = plan.designs.iter().map(|design| against_scale(plan, design, &demands, &scales));
        Some((earthquake.name.clone(), lines.collect()))
    };
    RatioCurves {
        by_n2: plan.designs.iter().map(|design| n2.iter().filter_map(|n2| at_n2(design, *n2)).collect()).collect(),
        by_scale: earthquakes.filter_map(by_scale).collect(),
    }
}

/// An earthquake's intensity on each pushover; `None` if its record cannot be read.
pub fn intensities(plan: &Plan, earthquake: usize) -> Option<Vec<Intensity>> {
    match plan.stated.iter().find(|(index, _)| *index == earthquake) {
        Some((_, motion)) => {
            Some(plan.seismic_bases.iter().map(|seismic_basis| seismic_basis.intensity(motion)).collect())
        }
        None => plan.motions.seen(earthquake).map(|seen| seen.intensities.clone()),
    }
}

/// The largest ratio at each scale. `demands` has one for each pushover; the line is empty if a pushover cannot be reduced.
fn against_scale(plan: &Plan, design: &Design, demands: &[Demand], scales: &[f64]) -> Vec<(f64, f64)> {
    let mut line: Vec<(f64, f64)> = scales.iter().map(|scale| (*scale, 0.0)).collect();
    for (load_case, &Demand { n2, vs_m_s }) in design.load_cases.iter().zip(demands) {
        let Ok(capacity) = plan.reduce(load_case, n2) else { return Vec::new() };
        line.iter_mut().for_each(|(scale, ratio)| *ratio = ratio.max(capacity.balance(vs_m_s * *scale).max_ratio));
    }
    line
}

/// Even points over an axis, or over `usual` widened to its one value.
fn spread(axis: &[f64], usual: (f64, f64)) -> Vec<f64> {
    let start = if axis.len() > 1 { (f64::INFINITY, f64::NEG_INFINITY) } else { usual };
    let (from, to) = axis.iter().fold(start, |(least, most), value| (least.min(*value), most.max(*value)));
    (0..POINTS).map(|point| from + (to - from) * point as f64 / (POINTS - 1) as f64).collect()
}

/// The records that count: those without an error in any row.
pub fn sound_records(plan: &Plan, tallies: &[Tally]) -> Vec<usize> {
    let is_sound = |record: &usize| tallies.iter().all(|tally| tally.cells[*record].error_rows == 0);
    plan.recorded.iter().copied().filter(is_sound).collect()
}

pub fn fragility(plan: &Plan, tallies: &[Tally], records: &[usize]) -> Fragility {
    let lines = |intensity: &dyn Fn(usize) -> Option<f64>| {
        let at_fracture = |tally: &Tally, record: usize| {
            let cell = &tally.cells[record];
            let scale = if plan.runs_frame() { cell.frame_fracture_scale } else { cell.first_fracture_scale };
            Some(scale? * intensity(record)?)
        };
        tallies
            .iter()
            .map(|tally| steps(records.iter().filter_map(|record| at_fracture(tally, *record)).collect()))
            .collect()
    };
    let peak_velocity =
        |record: usize| Some(plan.motions.seen(record)?.peak_velocity_m_s * plan.sweep.earthquakes[record].scale);
    Fragility { by_scale: lines(&|_| Some(1.0)), by_peak_velocity_m_s: lines(&peak_velocity) }
}

/// The empirical distribution of `values`. An infinite one counts, but is never reached.
fn steps(mut values: Vec<f64>) -> Vec<(f64, f64)> {
    values.sort_by(f64::total_cmp);
    let share = |count: usize| count as f64 / values.len() as f64;
    values
        .iter()
        .filter(|value| value.is_finite())
        .enumerate()
        .flat_map(|(below, value)| [(*value, share(below)), (*value, share(below + 1))])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_record_raises_the_share_by_one_step() {
        assert_eq!(steps(vec![2.0, 0.5]), [(0.5, 0.0), (0.5, 0.5), (2.0, 0.5), (2.0, 1.0)]);
        assert_eq!(steps(vec![f64::INFINITY, 0.5]), [(0.5, 0.0), (0.5, 0.5)]);
    }
}
