//! The frame's springs and column, such that together they repeat the pushover (P).
//!
//! A pushover curve already holds what the columns carried along its own path, so that part is taken
//! out of each spring. The column then acts only where the motion departs from that path. It is
//! weakened until what is left are springs that neither stiffen nor fall; where the pushover itself
//! gathers drift in a weak story, that leaves little column or none.

use super::column::{ContinuousColumn, Segment};
use super::spring::{Corner, Spring};

/// The column is weakened in this many equal steps.
const WEAKENINGS: u32 = 50;
/// The column may worsen a spring's fit to the pushover by this share of the story's peak shear.
pub const FIT_ALLOWANCE: f64 = 0.01;

#[derive(Clone, Debug, PartialEq)]
pub struct FrameSprings {
    pub stories: Vec<FrameStory>,
    /// A segment for each story, or none.
    pub column: Vec<Segment>,
    /// The share of the column's full stiffness with which the springs still repeat the pushover.
    pub column_share: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FrameStory {
    pub spring: Spring,
    /// The stiffness of spring and column together, as the pushover shows it.
    pub initial_stiffness_kn_m: f64,
    /// The largest difference from the pushover's shear, over its peak.
    pub fit_error: f64,
}

impl FrameSprings {
    /// A pure shear model.
    pub fn of_springs(springs: Vec<Spring>) -> Self {
        let story = |spring: Spring| FrameStory {
            initial_stiffness_kn_m: spring.initial_stiffness_kn_m(),
            spring,
            fit_error: 0.0,
        };
        Self { stories: springs.into_iter().map(story).collect(), column: Vec::new(), column_share: 0.0 }
    }

    /// `curves` are the stories' frame curves, and `drifts` all their drifts by story and row; a curve
    /// may end early. `column` is the stiffest that may be used.
    pub fn following(curves: &[Vec<Corner>], drifts: &[&[f64]], column: &[Segment]) -> Self {
        let curves: Vec<Vec<Corner>> = curves.iter().map(|curve| never_falling(curve)).collect();
        let mut plain = Self::of_springs(curves.iter().map(|curve| Spring::following(curve)).collect());
        for (story, curve) in plain.stories.iter_mut().zip(&curves) {
            story.fit_error = story.spring.distance_from(curve) / peak_shear(curve);
        }
        if column.len() < 2 {
            return plain;
        }
        let mut solver = ContinuousColumn::new(column);
        let rows = curves.iter().map(Vec::len).max().unwrap_or(0);
        let carried: Vec<_> = (0..rows).map(|row| solver.shears_at(drifts.iter().map(|story| story[row]))).collect();
        let mut shares = (1..=WEAKENINGS).rev().map(|step| f64::from(step) / f64::from(WEAKENINGS));
        shares.find_map(|share| plain.with_column(&curves, &carried, column, share)).unwrap_or(plain)
    }

    /// `carried` is the whole column's shear, by row and story.
    fn with_column(
        &self,
        curves: &[Vec<Corner>],
        carried: &[Vec<f64>],
        column: &[Segment],
        share: f64,
    ) -> Option<Self> {
        let story = |(index, (plain, curve)): (usize, (&FrameStory, &Vec<Corner>))| {
            let less_column = |(point, shears): (&Corner, &Vec<f64>)| Corner {
                shear_kn: point.shear_kn - share * shears[index],
                ..*point
            };
            let rest: Vec<Corner> = curve.iter().zip(carried).map(less_column).collect();
            let spring = Spring::following(&rest);
            let fit_error = spring.distance_from(&rest) / peak_shear(curve);
            let fits = fit_error <= plain.fit_error + FIT_ALLOWANCE && spring.initial_stiffness_kn_m() > 0.0;
            fits.then_some(FrameStory { spring, initial_stiffness_kn_m: plain.initial_stiffness_kn_m, fit_error })
        };
        let weakened =
            |&whole: &Segment| Segment { bending_stiffness_knm2: share * whole.bending_stiffness_knm2, ..whole };
        let stories = self.stories.iter().zip(curves).enumerate().map(story).collect::<Option<_>>()?;
        Some(Self { stories, column: column.iter().map(weakened).collect(), column_share: share })
    }
}

fn never_falling(curve: &[Corner]) -> Vec<Corner> {
    let held = |peak: &mut f64, point: &Corner| {
        *peak = peak.max(point.shear_kn);
        Some(Corner { shear_kn: *peak, ..*point })
    };
    curve.iter().scan(0.0, held).collect()
}

fn peak_shear(curve: &[Corner]) -> f64 {
    curve.iter().map(|point| point.shear_kn).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::method::time_history::shear_model::spring::corners;

    fn frame(drifts: [[f64; 3]; 2], shears: [[f64; 3]; 2]) -> FrameSprings {
        let curve = |story: usize| corners(&[0, 1, 2].map(|row| (drifts[story][row], shears[story][row])));
        let column = [Segment { height_m: 4.0, bending_stiffness_knm2: 1e5 * 64.0 / 12.0 }; 2];
        FrameSprings::following(&[curve(0), curve(1)], &[&drifts[0], &drifts[1]], &column)
    }

    #[test]
    fn springs_and_column_together_repeat_the_pushover() {
        let frame = frame([[0.0, 0.01, 0.08], [0.0, 0.01, 0.07]], [[0.0, 1000.0, 1300.0], [0.0, 700.0, 910.0]]);
        assert_eq!(frame.column_share, 1.0);
        // A kink of 0.01/4 rad over two spans: M = 1.5·EI/h × 0.0025 = 500 kN·m, so V = ±125 kN.
        assert!((frame.stories[0].spring.shear_at(0.08) - 1175.0).abs() < 1e-9);
        assert!((frame.stories[1].spring.shear_at(0.07) - 1035.0).abs() < 1e-9);
    }

    #[test]
    fn a_weak_story_leaves_no_column_to_hide_it() {
        let frame = frame([[0.0, 0.01, 0.15], [0.0, 0.01, 0.01]], [[0.0, 1000.0, 1000.0], [0.0, 700.0, 700.0]]);
        assert_eq!(frame.column, []);
    }
}
