//! One component of ground acceleration, and the figures that describe it.

/// The acceleration is linear between samples, and zero from one step after the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub dt_s: f64,
    pub acceleration_m_s2: Vec<f64>,
}

impl Record {
    /// From the first sample to the last.
    pub fn duration_s(&self) -> f64 {
        self.acceleration_m_s2.len().saturating_sub(1) as f64 * self.dt_s
    }

    pub fn peak_acceleration_m_s2(&self) -> f64 {
        peak(self.acceleration_m_s2.iter().copied())
    }

    /// Integrated from rest, with no filter or baseline correction.
    pub fn peak_velocity_m_s(&self) -> f64 {
        peak(self.velocity_m_s())
    }

    /// The peak velocity without periods over `cut_s`: that of an oscillator of this period, damped at 1/√2.
    pub fn filtered_peak_velocity_m_s(&self, cut_s: f64) -> f64 {
        let omega = std::f64::consts::TAU / cut_s;
        let (mut displacement, mut velocity) = (0.0, 0.0);
        peak(self.acceleration_m_s2.array_windows().map(|[before, after]| {
            velocity += self.dt_s
                * (0.5 * (before + after) - omega * (std::f64::consts::SQRT_2 * velocity + omega * displacement));
            displacement += self.dt_s * velocity;
            velocity
        }))
    }

    /// The velocity at each sample after the first.
    pub fn velocity_m_s(&self) -> impl Iterator<Item = f64> {
        self.integral(|acceleration| acceleration)
    }

    /// The time in which ∫a² dt grows from 5 % to 95 % of its total (Trifunac and Brady, 1975).
    pub fn significant_duration_s(&self) -> f64 {
        let intensity = || self.integral(|acceleration| acceleration * acceleration);
        let total = intensity().last().unwrap_or(0.0);
        let time_at = |share: f64| {
            let mut before = 0.0;
            for (step, after) in intensity().enumerate() {
                if after > share * total {
                    return (step as f64 + (share * total - before) / (after - before)) * self.dt_s;
                }
                before = after;
            }
            0.0
        };
        time_at(0.95) - time_at(0.05)
    }

    /// At another interval, up to the last sample.
    pub fn resampled(&self, dt_s: f64) -> Self {
        let at = |sample: usize| {
            let position = sample as f64 * dt_s / self.dt_s;
            let [from, to] =
                [0, 1].map(|next| self.acceleration_m_s2.get(position as usize + next).copied().unwrap_or(0.0));
            from + (to - from) * position.fract()
        };
        Self { dt_s, acceleration_m_s2: (0..=(self.duration_s() / dt_s + 1e-6) as usize).map(at).collect() }
    }

    pub fn scale(&mut self, factor: f64) {
        self.acceleration_m_s2.iter_mut().for_each(|acceleration| *acceleration *= factor);
    }

    fn integral(&self, of: impl Fn(f64) -> f64) -> impl Iterator<Item = f64> {
        self.acceleration_m_s2.array_windows().scan(0.0, move |sum, &[before, after]| {
            *sum += 0.5 * self.dt_s * (of(before) + of(after));
            Some(*sum)
        })
    }
}

/// The largest magnitude.
pub(super) fn peak(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |peak, value| if value.abs() > peak { value.abs() } else { peak })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constant_acceleration_has_its_figures_by_hand() {
        let record = Record { dt_s: 0.1, acceleration_m_s2: vec![-2.0; 101] };
        assert_eq!(record.duration_s(), 10.0);
        assert_eq!(record.peak_acceleration_m_s2(), 2.0);
        assert!((record.peak_velocity_m_s() - 20.0).abs() < 1e-12);
        assert!((record.significant_duration_s() - 9.0).abs() < 1e-12);
    }

    #[test]
    fn the_filter_bounds_the_velocity_of_an_offset() {
        // A step a at damping 1/√2 peaks at a/ω·exp(−π/4).
        let record = Record { dt_s: 0.001, acceleration_m_s2: vec![2.0; 20_000] };
        assert!((record.filtered_peak_velocity_m_s(std::f64::consts::TAU) - 0.9119).abs() < 0.002);
    }
}
