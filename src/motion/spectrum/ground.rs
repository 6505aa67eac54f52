//! A record as the inner loops take it: in stretches of equal length, ending at rest.

use crate::motion::Record;

const STEPS: usize = 64;

/// The acceleration at both ends of each step. The last sample is also the first of the next stretch.
pub type Stretch = [f64; STEPS + 1];

pub struct Ground {
    pub dt_s: f64,
    samples: Vec<f64>,
}

impl Ground {
    pub fn new(record: &Record) -> Self {
        let own = &record.acceleration_m_s2;
        let zeros = own.len().next_multiple_of(STEPS) + 1 - own.len();
        Self { dt_s: record.dt_s, samples: [own.as_slice(), &vec![0.0; zeros]].concat() }
    }

    pub fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.samples.array_windows().step_by(STEPS)
    }

    pub fn steps(&self) -> impl Iterator<Item = &[f64; 2]> {
        self.samples.array_windows()
    }
}
