//! A beam end's ductility amplitude in a cycle of drift, from a push one way that includes gravity (P).
//!
//! Gravity bends both ends of a girder alike, so a push adds to it at one end and opposes it at the other. The first
//! end yields early and the second late. Their hinges thereby release the gravity moment, and take on the rotation
//! that a simple beam would have. That happens once: it shifts the middle of all later cycles, and is no part of their range.

use crate::numeric::polyline::{index_of_largest, running_maximum};

/// Less than this ductility under gravity is the table's rounding.
const MIN_GRAVITY: f64 = 0.01;
/// With more, a uniformly loaded girder may hinge in its span and then sag with every cycle. The excess earns no relief.
const MAX_RELIEVED_GRAVITY: f64 = 1.0 / 3.0;

#[derive(Clone, Debug, PartialEq)]
pub struct CyclicEnd {
    /// The ductility under gravity: positive where the push adds to it, and negative where it opposes it.
    pub gravity: f64,
    /// By row, in a cycle whose drifts reach that row's on both sides. It never falls.
    pub amplitude: Vec<f64>,
}

/// One end's column of a pushover, from the origin on.
pub struct EndColumn<'a> {
    pub ductility: &'a [f64],
    /// Positive, and 0 at the origin.
    pub base_shear_kn: &'a [f64],
    /// If not, the origin's ductility was extrapolated from the next two rows.
    pub has_gravity_row: bool,
    /// No end of the table changes its sign, so it may hold absolute values.
    pub may_be_unsigned: bool,
}

/// The ductility amplitude of a cycle (P):  μa = Δμ − min((Δμ + g − 1)/3, 2g) where the push adds to gravity,
/// and  μa = Δμ + min(Δμ + g − 1, 2g)  where it opposes it. Neither correction is below 0.
/// Δμ: the ductility that the push has added. g: the size of the ductility under gravity.
///
/// For a girder whose joints turn alike. While one end has yielded, it gains 3/2 of what an elastic end would, and
/// the other 1/2. That lasts until the other yields too, when they are 2g above and below their mean.
fn amplitude(added: f64, gravity: f64) -> f64 {
    // A moment cannot pass Mp.
    let size = gravity.abs().min(1.0);
    let since_yield = (added + size - 1.0).max(0.0);
    if gravity > 0.0 {
        added - (since_yield / 3.0).min(2.0 * size.min(MAX_RELIEVED_GRAVITY))
    } else {
        added + since_yield.min(2.0 * size)
    }
}

impl EndColumn<'_> {
    pub fn cyclic(&self) -> CyclicEnd {
        self.unfolded().unwrap_or_else(|| self.as_written())
    }

    fn as_written(&self) -> CyclicEnd {
        let origin = self.ductility[0];
        let added = running_maximum(self.ductility.iter().map(|value| (value - origin).abs()));
        let farthest = index_of_largest(added.iter().copied()).unwrap_or(0);
        let gravity = origin * (self.ductility[farthest] - origin).signum();
        // Some programs print 1 for every end that is still elastic.
        let is_no_moment = gravity >= 1.0;
        if gravity.abs() < MIN_GRAVITY || is_no_moment || added[farthest] == 0.0 {
            return CyclicEnd { gravity: 0.0, amplitude: added };
        }
        CyclicEnd::of(gravity, added)
    }

    /// In absolute values, an end that the push opposes falls to zero and then rises. `None` for any other end.
    fn unfolded(&self) -> Option<CyclicEnd> {
        let (size, shear_kn) = (|row: usize| self.ductility[row].abs(), self.base_shear_kn);
        let (first, last) = (usize::from(!self.has_gravity_row), self.ductility.len() - 1);
        let lowest = (first..last).find(|row| size(row + 1) > size(*row)).filter(|_| self.may_be_unsigned)?;
        let (next, after) = (lowest + 1, last.min(lowest + 2));
        let slope = (size(after) - size(next)) / (shear_kn[after] - shear_kn[next]).max(0.0);
        let rising_at = |at_kn: f64| size(next) - slope * (shear_kn[next] - at_kn);
        // The fall may lie within one step, or be hidden because the program prints the largest value so far.
        let leads_back_below_zero = rising_at(if lowest == first { shear_kn[first] } else { 0.0 }) < 0.0;
        let is_measurable = !self.has_gravity_row && size(after) < 1.0 && slope.is_finite();
        let gravity = if is_measurable { rising_at(0.0).abs() } else { size(0) };
        if gravity < MIN_GRAVITY || !(size(lowest) < size(first) || leads_back_below_zero) {
            return None;
        }
        let added = |row: usize| match row {
            0 => 0.0,
            _ if row < next => (size(next) + gravity) * (shear_kn[row] / shear_kn[next]).min(1.0),
            _ => size(row) + gravity,
        };
        Some(CyclicEnd::of(-gravity, running_maximum((0..=last).map(added))))
    }
}

impl CyclicEnd {
    fn of(gravity: f64, added: Vec<f64>) -> Self {
        Self { gravity, amplitude: added.into_iter().map(|added| amplitude(added, gravity)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What each end of an elastic–plastic girder would have without gravity, and so its amplitude.
    const WITHOUT_GRAVITY: [f64; 9] = [0.0, 0.15, 0.3, 0.45, 0.8, 1.2, 1.6, 3.0, 5.0];
    const SHEAR_KN: [f64; 9] = [0.0, 150.0, 300.0, 450.0, 800.0, 900.0, 1000.0, 1000.0, 1000.0];
    /// With 0.2 under gravity, one end yields at 0.8 of the above. It then gains 1.5 and the other 0.5 up to 1.6.
    const ADDING: [f64; 9] = [0.2, 0.35, 0.5, 0.65, 1.0, 1.6, 2.2, 3.6, 5.6];
    const OPPOSED: [f64; 9] = [-0.2, -0.05, 0.1, 0.25, 0.6, 0.8, 1.0, 2.4, 4.4];

    #[track_caller]
    fn assert_cyclic(ductility: [f64; 9], has_gravity_row: bool, gravity: f64, amplitude: [f64; 9]) {
        let may_be_unsigned = ductility.iter().all(|value| *value >= 0.0);
        let end =
            EndColumn { ductility: &ductility, base_shear_kn: &SHEAR_KN, has_gravity_row, may_be_unsigned }.cyclic();
        let is_near = |(found, expected): (&f64, f64)| (found - expected).abs() < 1e-12;
        assert!(is_near((&end.gravity, gravity)) && end.amplitude.iter().zip(amplitude).all(is_near), "{end:?}");
    }

    #[test]
    fn both_ends_of_a_girder_cycle_as_they_would_without_gravity() {
        for sign in [1.0, -1.0] {
            assert_cyclic(ADDING.map(|value| sign * value), true, 0.2, WITHOUT_GRAVITY);
            assert_cyclic(OPPOSED.map(|value| sign * value), true, -0.2, WITHOUT_GRAVITY);
        }
    }

    #[test]
    fn absolute_values_and_running_maxima_give_the_same() {
        let mut column = OPPOSED.map(f64::abs);
        assert_cyclic(column, true, -0.2, WITHOUT_GRAVITY);
        // Without step 0, the first two rows straddle zero and lead back to 0.
        column[0] = 0.0;
        assert_cyclic(column, false, -0.2, WITHOUT_GRAVITY);
        column[..3].fill(0.2);
        assert_cyclic(column, true, -0.2, WITHOUT_GRAVITY);
        assert_cyclic(ADDING, false, 0.2, WITHOUT_GRAVITY);
    }

    /// With 0.05 under gravity, the first step already leads past zero. The end lags from 0.95, and yields at 1.15.
    #[test]
    fn a_fall_within_the_first_step_is_found() {
        assert_cyclic([0.05, 0.1, 0.25, 0.4, 0.75, 1.05, 1.45, 2.85, 4.85], true, -0.05, WITHOUT_GRAVITY);
    }

    #[test]
    fn a_column_that_shows_no_gravity_is_left_as_it_is() {
        let once_yielded = WITHOUT_GRAVITY.map(|value| if value < 1.0 { 0.0 } else { value });
        for has_gravity_row in [true, false] {
            assert_cyclic(WITHOUT_GRAVITY, has_gravity_row, 0.0, WITHOUT_GRAVITY);
            assert_cyclic(once_yielded, has_gravity_row, 0.0, once_yielded);
        }
    }

    #[test]
    fn heavy_gravity_relieves_no_more_than_a_third_of_mp_does() {
        assert!((amplitude(6.0, 0.6) - (6.0 - 2.0 / 3.0)).abs() < 1e-12);
        assert!((amplitude(6.0, -0.6) - 7.2).abs() < 1e-12);
    }
}
