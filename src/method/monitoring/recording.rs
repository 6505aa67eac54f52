//! The sensors' records of one earthquake, and their common time base.

use crate::numeric::samples::remove_mean;

/// One sensor.
#[derive(Clone, Debug)]
pub struct Channel {
    /// 0 for the ground, and i for the floor on top of the i-th story.
    pub level: usize,
    pub start_s: f64,
    pub dt_s: f64,
    /// Absolute, with the sensor's offset. At least two samples.
    pub acceleration_m_s2: Vec<f64>,
}

/// From one time to another, s.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub from_s: f64,
    pub to_s: f64,
}

#[derive(Clone, Debug)]
pub struct Recording {
    /// By level, from the ground's. They overlap in time.
    pub channels: Vec<Channel>,
    /// Where a table lacks rows. The channels bridge them with straight lines.
    pub gaps: Vec<Span>,
    /// The user vouches for the unit, whatever the records suggest.
    pub is_unit_confirmed: bool,
}

/// The channels over the time that they share, at the finest of their steps and without their means.
pub struct Aligned {
    pub start_s: f64,
    pub dt_s: f64,
    pub levels: Vec<Level>,
}

pub struct Level {
    pub level: usize,
    pub acceleration_m_s2: Vec<f64>,
}

impl Channel {
    pub fn time_s(&self, sample: usize) -> f64 {
        self.start_s + sample as f64 * self.dt_s
    }

    pub fn end_s(&self) -> f64 {
        self.time_s(self.acceleration_m_s2.len() - 1)
    }

    fn at(&self, time_s: f64) -> f64 {
        let position = (time_s - self.start_s) / self.dt_s;
        let before = (position as usize).min(self.acceleration_m_s2.len() - 2);
        let (from, to) = (self.acceleration_m_s2[before], self.acceleration_m_s2[before + 1]);
        from + (to - from) * (position - before as f64)
    }
}

impl Recording {
    pub fn new(channels: Vec<Channel>, gaps: Vec<Span>) -> Self {
        Self { channels, gaps, is_unit_confirmed: false }
    }

    /// The time that every channel covers.
    pub fn span(&self) -> Span {
        Span {
            from_s: self.channels.iter().map(|channel| channel.start_s).fold(f64::NEG_INFINITY, f64::max),
            to_s: self.channels.iter().map(Channel::end_s).fold(f64::INFINITY, f64::min),
        }
    }

    pub fn finest_step_s(&self) -> f64 {
        self.channels.iter().map(|channel| channel.dt_s).fold(f64::INFINITY, f64::min)
    }

    pub(super) fn aligned(&self) -> Aligned {
        let (Span { from_s, to_s }, dt_s) = (self.span(), self.finest_step_s());
        let steps = ((to_s - from_s) / dt_s + 1e-6) as usize;
        let level = |channel: &Channel| {
            let mut values: Vec<f64> = (0..=steps).map(|step| channel.at(from_s + step as f64 * dt_s)).collect();
            remove_mean(&mut values);
            Level { level: channel.level, acceleration_m_s2: values }
        };
        Aligned { start_s: from_s, dt_s, levels: self.channels.iter().map(level).collect() }
    }
}

impl Aligned {
    pub fn samples(&self) -> usize {
        self.levels.first().map_or(0, |level| level.acceleration_m_s2.len())
    }
}
