//! A continuous elastic column beside the story springs (P). Pinned at the base and free to turn at
//! every floor, it resists only a difference in drift angle between neighbouring stories, as a frame's
//! columns do once its beams have yielded.

use super::lanes::{Lanes, Tridiagonal};
use crate::formula::Num;

/// The bending stiffness of all a story's columns, kN·m² (P):  EI = Kf·h³/(12·γe)
/// Kf: the story's stiffness, kN/m. h: its height, m. γe: the columns' share of its elastic drift. At γe = 1,
/// as under rigid beams, EI is the least that the columns can have.
pub fn bending_stiffness<T: Num>(story_stiffness: T, height: T, flexibility: T) -> T {
    story_stiffness * height.pow_ratio(3, 1) / (T::of(12.0) * flexibility)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub height_m: f64,
    pub bending_stiffness_knm2: f64,
}

impl Segment {
    /// With both ends held against turning: the most that it can add to a story, kN/m.
    pub fn greatest_stiffness_kn_m(self) -> f64 {
        self.bending_stiffness_knm2 / bending_stiffness(1.0, self.height_m, 1.0)
    }

    /// The rotation of one end under a unit moment at the other.
    fn flexibility(self) -> f64 {
        self.height_m / (6.0 * self.bending_stiffness_knm2)
    }
}

/// Solves the three-moment equation for the column's shears.
pub struct ContinuousColumn<const N: usize> {
    /// By story: 1/h, and [`Segment::flexibility`].
    segments: Vec<(f64, f64)>,
    flexibility: Tridiagonal<N>,
    /// At the floor on top of each story, rad, as of the last drifts.
    pub rotations: Vec<Lanes<N>>,
}

impl<const N: usize> ContinuousColumn<N> {
    /// `segments` has one for each story, or none for no column.
    pub fn new(segments: &[Segment]) -> Self {
        let mut flexibility = Tridiagonal::default();
        flexibility.factor(segments.windows(2).map(|pair| {
            let (below, above) = (pair[0].flexibility(), pair[1].flexibility());
            (Lanes::all(2.0 * (below + above)), Lanes::all(above))
        }));
        Self {
            segments: segments.iter().map(|segment| (segment.height_m.recip(), segment.flexibility())).collect(),
            flexibility,
            rotations: vec![Lanes::ZERO; segments.len()],
        }
    }

    /// Adds to `shears` what the column carries in each story at `drifts`.
    #[inline(always)]
    pub fn add_shears(&mut self, drifts: &[Lanes<N>], shears: &mut [Lanes<N>]) {
        let kinks = drifts.windows(2).zip(self.segments.windows(2));
        let kinks = kinks.map(|(drift, segment)| drift[1] * segment[1].0 - drift[0] * segment[0].0);
        let mut moments = self.flexibility.solve(kinks);
        let mut at_top = Lanes::ZERO;
        let stories = shears.iter_mut().zip(&mut self.rotations).zip(drifts).zip(&self.segments);
        for (((shear, rotation), &drift), &(per_height, flexibility)) in stories.rev() {
            let at_foot = moments.next().unwrap_or(Lanes::ZERO);
            *shear = *shear + (at_foot - at_top) * per_height;
            *rotation = drift * per_height + (at_top * 2.0 + at_foot) * flexibility;
            at_top = at_foot;
        }
    }
}

impl ContinuousColumn<1> {
    pub fn shears_at(&mut self, drifts: impl Iterator<Item = f64>) -> Vec<f64> {
        let drifts: Vec<_> = drifts.map(Lanes::all).collect();
        let mut shears = vec![Lanes::ZERO; drifts.len()];
        self.add_shears(&drifts, &mut shears);
        shears.iter().map(|shear| shear.0[0]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shears(drifts: &[f64]) -> Vec<f64> {
        let segments = vec![Segment { height_m: 4.0, bending_stiffness_knm2: 64.0 }; drifts.len()];
        ContinuousColumn::new(&segments).shears_at(drifts.iter().copied())
    }

    #[test]
    fn a_straight_column_carries_nothing() {
        assert_eq!(shears(&[0.1, 0.1, 0.1]), [0.0; 3]);
    }

    /// Pushed at its middle, a simple beam is level there, and its ends turn 1.5 times as far as its chords.
    #[test]
    fn its_floors_turn_as_a_beam_does() {
        let mut column = ContinuousColumn::new(&[Segment { height_m: 4.0, bending_stiffness_knm2: 64.0 }; 2]);
        column.shears_at([4.0, -4.0].into_iter());
        assert!(column.rotations[0].0[0].abs() < 1e-12 && (column.rotations[1].0[0] + 1.5).abs() < 1e-12);
    }

    /// A simple beam of span L = 12 under P at both third points deflects 5·P·L³/(162·EI) there.
    #[test]
    fn it_bends_as_a_beam_does() {
        let deflection = 5.0 * 12f64.powi(3) / (162.0 * 64.0);
        for (shear, expected) in shears(&[deflection, 0.0, -deflection]).iter().zip([1.0, 0.0, -1.0]) {
            assert!((shear - expected).abs() < 1e-12, "{shear}");
        }
    }
}
