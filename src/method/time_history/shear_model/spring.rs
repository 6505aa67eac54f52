//! A story's spring: a concave polyline with Masing loops, which is elastic–plastic elements in parallel.

use serde::Serialize;

/// Corners of a spring that follows a pushover curve.
pub const CORNERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Corner {
    pub drift_m: f64,
    #[serde(rename = "shear_kN")]
    pub shear_kn: f64,
}

impl Corner {
    pub const ORIGIN: Self = Self { drift_m: 0.0, shear_kn: 0.0 };

    fn slope_to(self, other: Self) -> f64 {
        (other.shear_kn - self.shear_kn) / (other.drift_m - self.drift_m)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpringPart {
    pub stiffness_kn_m: f64,
    /// Infinite for the element that carries the last slope.
    pub yield_drift_m: f64,
}

impl SpringPart {
    /// The element's elastic drift, if it would be `trial` without yielding.
    #[inline(always)]
    pub fn held(self, trial: f64) -> f64 {
        let at_most = if trial < self.yield_drift_m { trial } else { self.yield_drift_m };
        if at_most > -self.yield_drift_m { at_most } else { -self.yield_drift_m }
    }
}

/// The default spring carries nothing: a story without dampers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spring {
    /// By yield drift.
    pub elements: Vec<SpringPart>,
}

impl Spring {
    pub fn elastic_plastic(stiffness_kn_m: f64, strength_kn: f64) -> Self {
        let element = SpringPart { stiffness_kn_m, yield_drift_m: strength_kn / stiffness_kn_m };
        Self { elements: if stiffness_kn_m > 0.0 && strength_kn > 0.0 { vec![element] } else { Vec::new() } }
    }

    /// The spring that follows `curve` from the origin (P). Corners are added where the error is
    /// largest; the last slope continues, and no slope is below zero.
    pub fn following(curve: &[Corner]) -> Self {
        let envelope = concave_envelope(curve);
        let mut kept = vec![0, envelope.len() - 1];
        kept.dedup();
        for _ in 0..CORNERS {
            let candidates = kept.windows(2).flat_map(|pair| {
                let (from, envelope) = (envelope[pair[0]], &envelope);
                let slope = from.slope_to(envelope[pair[1]]);
                let above_chord = move |at: Corner| at.shear_kn - from.shear_kn - slope * (at.drift_m - from.drift_m);
                (pair[0] + 1..pair[1]).map(move |index| (above_chord(envelope[index]), index))
            });
            let Some((_, index)) = candidates.max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            kept.insert(kept.partition_point(|&other| other < index), index);
        }
        Self::through(&kept.iter().map(|&index| envelope[index]).collect::<Vec<_>>())
    }

    fn through(corners: &[Corner]) -> Self {
        let slope = |from: usize| corners.get(from + 1).map_or(0.0, |&to| corners[from].slope_to(to).max(0.0));
        let element = |end: usize| SpringPart {
            stiffness_kn_m: slope(end - 1) - slope(end),
            yield_drift_m: if end + 1 == corners.len() { f64::INFINITY } else { corners[end].drift_m },
        };
        Self { elements: (1..corners.len()).map(element).filter(|element| element.stiffness_kn_m > 0.0).collect() }
    }

    /// This spring and `other` in parallel.
    pub fn beside(&self, other: &Self) -> Self {
        let mut elements = [&self.elements[..], &other.elements].concat();
        elements.sort_by(|a, b| a.yield_drift_m.total_cmp(&b.yield_drift_m));
        Self { elements }
    }

    pub fn initial_stiffness_kn_m(&self) -> f64 {
        self.elements.iter().fold(0.0, |sum, element| sum + element.stiffness_kn_m)
    }

    /// The shear at `drift_m` on first loading.
    pub fn shear_at(&self, drift_m: f64) -> f64 {
        self.elements.iter().fold(0.0, |sum, element| sum + element.stiffness_kn_m * element.held(drift_m))
    }

    /// The shear at each of `drifts_m`, from rest.
    pub fn shears_along(&self, drifts_m: &[f64]) -> Vec<f64> {
        let mut shears = vec![0.0; drifts_m.len()];
        for element in &self.elements {
            let (mut elastic, mut before) = (0.0, 0.0);
            for (shear, &drift) in shears.iter_mut().zip(drifts_m) {
                (elastic, before) = (element.held(elastic + drift - before), drift);
                *shear += element.stiffness_kn_m * elastic;
            }
        }
        shears
    }

    /// The largest difference in shear from `curve`, kN.
    pub fn distance_from(&self, curve: &[Corner]) -> f64 {
        curve.iter().map(|point| (self.shear_at(point.drift_m) - point.shear_kn).abs()).fold(0.0, f64::max)
    }
}

/// The lowest concave polyline from the origin that no point of `curve` lies above. Points that do
/// not advance in drift are passed over.
fn concave_envelope(curve: &[Corner]) -> Vec<Corner> {
    let mut envelope = vec![Corner::ORIGIN];
    for &point in curve {
        if envelope.last().is_some_and(|last| point.drift_m <= last.drift_m) {
            continue;
        }
        while matches!(envelope[..], [.., from, via] if from.slope_to(via) <= from.slope_to(point)) {
            envelope.pop();
        }
        envelope.push(point);
    }
    envelope
}

#[cfg(test)]
pub fn corners(points: &[(f64, f64)]) -> Vec<Corner> {
    points.iter().map(|&(drift_m, shear_kn)| Corner { drift_m, shear_kn }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_slope_continues() {
        let spring = Spring::following(&corners(&[(1.0, 100.0), (3.0, 140.0), (4.0, 145.0)]));
        assert_eq!([0.5, 2.0, 10.0, -10.0].map(|drift| spring.shear_at(drift)), [50.0, 120.0, 175.0, -175.0]);
    }

    #[test]
    fn a_falling_branch_is_held_level() {
        let spring = Spring::following(&corners(&[(1.0, 100.0), (2.0, 110.0), (4.0, 60.0)]));
        assert_eq!(spring.shear_at(9.0), 110.0);
    }

    #[test]
    fn a_smooth_curve_is_followed_within_two_percent() {
        let points: Vec<_> = (1..=200).map(|row| f64::from(row) / 20.0).map(|drift| (drift, drift.tanh())).collect();
        let spring = Spring::following(&corners(&points));
        assert!(spring.elements.len() <= CORNERS + 1);
        assert!(spring.distance_from(&corners(&points)) < 0.02);
    }
}
