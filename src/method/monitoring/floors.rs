//! The acceleration of every floor. One without a sensor is interpolated along the first mode (P).

use super::accuracy::{CLOSE_STORIES, Coverage, MAX_STORIES_APART};
use super::fault::{Fault, Flaw};
use super::recording::Level;
use crate::method::building::Story;

/// Floors above the highest sensor are extrapolated only if, in the first mode, that sensor moves by at least this
/// share of the roof's displacement.
const MIN_TOP_REACH: f64 = 0.8;

pub struct Floors {
    /// Ordered by level, starting with the ground's sensor.
    sensors: Vec<Level>,
    /// The first mode by level.
    shape: Vec<f64>,
}

impl Floors {
    /// `None` without the ground and a floor. `shape` is by story.
    pub fn new(sensors: Vec<Level>, shape: &[f64]) -> Option<Self> {
        matches!(sensors[..], [Level { level: 0, .. }, _, ..])
            .then(|| Self { sensors, shape: [&[0.0], shape].concat() })
    }

    pub fn is_interpolated(&self, story: usize) -> bool {
        [story, story + 1].iter().any(|level| self.sensors.iter().all(|sensor| sensor.level != *level))
    }

    pub fn coverage(&self) -> Coverage {
        let has_roof = self.sensors.last().is_some_and(|top| top.level + 1 == self.shape.len());
        match self.spacings().map(|(_, stories)| stories).max().filter(|_| has_roof) {
            Some(1) => Coverage::EveryFloor,
            Some(..=CLOSE_STORIES) => Coverage::Close,
            _ => Coverage::Sparse,
        }
    }

    /// Where the sensors are too few to speak for the floors between or above them.
    pub fn faults(&self) -> impl Iterator<Item = Fault> {
        let far = self.spacings().filter(|(_, stories)| *stories > MAX_STORIES_APART);
        let low = self.sensors.last().filter(|top| self.shape[top.level] < MIN_TOP_REACH);
        far.map(|(level, stories)| Fault::at(level, Flaw::FarApart { stories }))
            .chain(low.map(|top| Fault::at(top.level, Flaw::NothingAbove)))
    }

    /// Each floor sensor's level, and the stories down to the next sensor.
    fn spacings(&self) -> impl Iterator<Item = (usize, usize)> {
        self.sensors.array_windows().map(|[below, above]| (above.level, above.level - below.level))
    }

    /// The acceleration of a story's floor relative to the one below.
    pub fn across(&self, story: usize) -> Vec<f64> {
        self.at(story + 1).zip(self.at(story)).map(|(above, below)| above - below).collect()
    }

    /// By story: the inertia force of the floors above, with the sign of the drift that it causes.
    pub fn shears_kn(&self, stories: &[Story]) -> Vec<Vec<f64>> {
        let add_floor = |above: &mut Vec<f64>, (index, story): (usize, &Story)| {
            let mass_t = story.mass_t();
            above.iter_mut().zip(self.at(index + 1)).for_each(|(shear, acceleration)| *shear -= mass_t * acceleration);
            Some(above.clone())
        };
        let none = vec![0.0; self.sensors[0].acceleration_m_s2.len()];
        let mut shears: Vec<Vec<f64>> = stories.iter().enumerate().rev().scan(none, add_floor).collect();
        shears.reverse();
        shears
    }

    /// Between the sensors below and above; over the highest, on the line from the ground through it.
    fn at(&self, level: usize) -> impl Iterator<Item = f64> {
        let (below, above) = match self.sensors.iter().position(|sensor| sensor.level >= level.max(1)) {
            Some(above) => (&self.sensors[above - 1], &self.sensors[above]),
            None => (&self.sensors[0], &self.sensors[self.sensors.len() - 1]),
        };
        let share = (self.shape[level] - self.shape[below.level]) / (self.shape[above.level] - self.shape[below.level]);
        let pairs = below.acceleration_m_s2.iter().zip(&above.acceleration_m_s2);
        pairs.map(move |(below, above)| (1.0 - share) * below + share * above)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floors_without_a_sensor_follow_the_mode() {
        let sensor = |level, value| Level { level, acceleration_m_s2: vec![value] };
        let floors =
            Floors::new(vec![sensor(0, 1.0), sensor(1, 2.0), sensor(3, 6.0)], &[0.25, 0.375, 0.75, 1.0]).unwrap();
        // 2 + 4 × 0.125/0.5, and 1 + 5/0.75.
        let found: Vec<f64> = (0..5).flat_map(|level| floors.at(level)).collect();
        assert!(found.iter().zip([1.0, 2.0, 3.0, 6.0, 23.0 / 3.0]).all(|(a, b)| (a - b).abs() < 1e-12), "{found:?}");
        assert_eq!([0, 1, 2, 3].map(|story| floors.is_interpolated(story)), [false, true, true, true]);
        assert_eq!(floors.faults().collect::<Vec<_>>(), [Fault::at(3, Flaw::NothingAbove)]);
    }

    #[test]
    fn the_widest_spacing_and_the_roof_set_the_coverage() {
        let floors = |levels: &[usize]| {
            let sensors = levels.iter().map(|&level| Level { level, acceleration_m_s2: Vec::new() }).collect();
            Floors::new(sensors, &(1..=12).map(|level| f64::from(level) / 12.0).collect::<Vec<_>>()).unwrap()
        };
        let all: Vec<usize> = (0..=12).collect();
        let found = [&all[..], &[0, 4, 8, 12], &[0, 5, 8, 12], &all[..12]].map(|levels| floors(levels).coverage());
        assert_eq!(found, [Coverage::EveryFloor, Coverage::Close, Coverage::Sparse, Coverage::Sparse]);
        assert_eq!(floors(&[0, 2, 12]).faults().count(), 0);
        assert_eq!(floors(&[0, 1, 12]).faults().collect::<Vec<_>>(), [Fault::at(12, Flaw::FarApart { stories: 11 })]);
    }
}
