//! The code earthquake (N: Notification 631 of 2005, from secondary sources).

use serde::Serialize;

use crate::base::spelling;
use crate::formula::Basis::Notification;
use crate::formula::Num;
use crate::method::coefficients::Coefficients;
use crate::numeric::polyline::{index_of_largest, interpolate};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroundType {
    Hard = 1,
    Medium = 2,
    Soft = 3,
}

impl GroundType {
    pub const ALL: [Self; 3] = [Self::Hard, Self::Medium, Self::Soft];

    pub fn numbered(number: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|ground| *ground as u8 == number)
    }

    /// From its number, or from a name such as 第2種.
    pub fn named(text: &str) -> Option<Self> {
        let text = spelling::plain(text);
        let is_named = |ground: &Self| text == (*ground as u8).to_string() || ground.spellings().contains(&text);
        Self::ALL.into_iter().find(is_named)
    }

    /// How it is written in Japanese, in the form that `spelling::plain` gives.
    pub fn spellings(self) -> Vec<String> {
        let numerals = [["1", "一", "I"], ["2", "二", "II"], ["3", "三", "III"]][self as usize - 1];
        numerals
            .iter()
            .flat_map(|n| [format!("第{n}種"), format!("第{n}種地盤"), format!("{n}種"), format!("{n}種地盤")])
            .collect()
    }

    /// Tb, from which r is 1, in s.
    pub fn corner_period_s(self) -> f64 {
        match self {
            Self::Hard => 0.64,
            Self::Medium => 0.96,
            Self::Soft => 1.28,
        }
    }
}

impl Serialize for GroundType {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(*self as u8)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Site {
    /// Z.
    pub zone_factor: f64,
    pub ground_type: GroundType,
    /// The user's own Gs by period in s, in place of the ground type's.
    pub gs_table: Option<Vec<(f64, f64)>>,
}

/// The rare earthquake's acceleration response on bedrock, m/s² (N):
/// a0 = 0.64 + 6·T below 0.16 s, 1.6 up to 0.64 s, and 1.024/T beyond
/// T: the period, s. `period_s` is the same period as a plain number, which picks the branch.
pub fn bedrock_acceleration<N: Num>(period: N, period_s: f64) -> N {
    match period_s {
        ..0.16 => N::of(0.64) + N::of(6.0) * period,
        ..0.64 => N::of(1.6),
        _ => N::of(1.024) / period,
    }
    .cite(Notification)
}

/// The rare earthquake's equivalent velocity, m/s (N):  V = T/(2π)·a0·Z·Gs·r
/// T: the period, s. a0: the response on bedrock, m/s². Z: zone factor. Gs: soil amplification. r: reduction.
pub fn code_velocity<N: Num>(period: N, bedrock: N, zone_factor: N, amplification: N, reduction: N) -> N {
    (period / (N::of(2.0) * N::pi()) * bedrock * zone_factor * amplification * reduction).cite(Notification)
}

/// The reduction of the velocity at short periods (N). It falls from 1 at T = 0 to rmin at 0.16 s, and rises from
/// 0.9·Tb to 1 at Tb:  r = max(rmin, 1 − (1 − rmin)·T/0.16),  then  min(1, rmin + (1 − rmin)·(T − 0.9·Tb)/(0.1·Tb))
/// T: the period, s. Tb: the ground type's corner period, s. `share_of_corner` is T/Tb, which picks the branch.
pub fn velocity_reduction<N: Num>(period: N, corner: N, least: N, share_of_corner: f64) -> N {
    let one = N::of(1.0);
    match share_of_corner {
        ..0.9 => least.max(one - (one - least) * period / 0.16),
        _ => one.min(least + (one - least) * ((period - N::of(0.9) * corner) / (N::of(0.1) * corner))),
    }
    .cite(Notification)
}

/// The very rare earthquake's equivalent velocity, m/s (N):  Vs = λ·fv·V
/// λ: the earthquake's `scale`. fv: 5 unless overridden. V: the rare earthquake's largest velocity in the band, m/s.
pub fn very_rare_velocity<N: Num>(scale: N, factor: N, rare_velocity: N) -> N {
    (scale * (factor * rare_velocity)).cite(Notification)
}

/// The very rare earthquake's acceleration response at the surface, m/s², at 5 % damping (N):  Sa = fv·a0·Z·Gs
/// a0: the rare earthquake's response on bedrock, m/s². The other factors have no unit.
pub fn very_rare_acceleration<N: Num>(factor: N, bedrock: N, zone_factor: N, amplification: N) -> N {
    (factor * bedrock * zone_factor * amplification).cite(Notification)
}

impl Site {
    /// The surface soil's amplification (N), unless the project gives its own table:
    /// Gs = 0.864/T within 1.35 to 1.5 on ground type 1, and 1.5·T/0.64 within 1.5 to 2.025 or 2.7 on types 2 and 3
    /// T: the period, s. `period_s` is the same period as a plain number.
    pub fn amplification<N: Num>(&self, period: N, period_s: f64) -> N {
        let rising = |most: f64| (N::of(1.5) * period / 0.64).at_least(1.5).min(N::of(most)).cite(Notification);
        match (&self.gs_table, self.ground_type) {
            (Some(table), _) => N::of(interpolate(table, period_s)),
            (None, GroundType::Hard) => (N::of(0.864) / period).at_least(1.35).min(N::of(1.5)).cite(Notification),
            (None, GroundType::Medium) => rising(2.025),
            (None, GroundType::Soft) => rising(2.7),
        }
    }

    /// r at `period_s`.
    pub fn reduction(&self, period_s: f64, coefficients: &Coefficients) -> f64 {
        let (corner, least) = (self.ground_type.corner_period_s(), coefficients.velocity_reduction);
        velocity_reduction(period_s, corner, least, period_s / corner)
    }

    /// a0·Z·Gs: the rare earthquake's acceleration response at the surface, m/s², at 5 % damping.
    pub fn rare_acceleration_m_s2(&self, period_s: f64) -> f64 {
        bedrock_acceleration(period_s, period_s) * self.zone_factor * self.amplification(period_s, period_s)
    }

    /// V(T) of the rare earthquake, m/s.
    pub fn rare_velocity_m_s(&self, period_s: f64, coefficients: &Coefficients) -> f64 {
        let (bedrock, amplification) =
            (bedrock_acceleration(period_s, period_s), self.amplification(period_s, period_s));
        code_velocity(period_s, bedrock, self.zone_factor, amplification, self.reduction(period_s, coefficients))
    }

    /// The period in `band` at which V is largest.
    pub fn period_of_largest_velocity(&self, band: Band, coefficients: &Coefficients) -> f64 {
        // V can peak between an even grid's periods only where one of its factors has a corner.
        let corners = self.gs_table.iter().flatten().map(|&(period_s, _)| period_s).chain([
            0.16,
            0.576,
            0.64,
            self.ground_type.corner_period_s(),
        ]);
        let periods: Vec<f64> = band
            .periods(401)
            .into_iter()
            .chain(corners.filter(|period| (band.from_s..=band.to_s).contains(period)))
            .collect();
        // On the plateau, rounding must not pick a period at random.
        let velocity = |period: &f64| (self.rare_velocity_m_s(*period, coefficients) * 1e10).round();
        index_of_largest(periods.iter().map(velocity)).map_or(band.from_s, |index| periods[index])
    }
}

/// The periods that a yielding building is taken to pass through (N): from Td to 1.2·Td, or to 1.4·Td with
/// dampers or braces.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Band {
    pub from_s: f64,
    pub to_s: f64,
}

impl Band {
    pub fn new(period_s: f64, braced: bool, coefficients: &Coefficients) -> Self {
        let factor = if braced { coefficients.band_factor_braced } else { coefficients.band_factor };
        Self { from_s: period_s, to_s: factor * period_s }
    }

    /// `count` evenly spaced periods, both ends among them.
    pub fn periods(self, count: usize) -> Vec<f64> {
        (0..count).map(|index| self.from_s + (self.to_s - self.from_s) * index as f64 / (count - 1) as f64).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn velocities_by_hand() {
        let velocity = |ground_type, period_s| {
            Site { zone_factor: 0.9, ground_type, gs_table: None }.rare_velocity_m_s(period_s, &Coefficients::default())
                * std::f64::consts::TAU
                / 0.9
        };
        // T · a0 · Gs · r.
        for (ground, period_s, product) in [
            (GroundType::Hard, 0.08, 0.08 * 1.12 * 1.5 * 0.95),
            (GroundType::Hard, 0.6, 0.6 * 1.6 * 1.44 * 0.9375),
            (GroundType::Hard, 2.0, 1.024 * 1.35),
            (GroundType::Medium, 0.8, 1.024 * 1.875 * 0.9),
            (GroundType::Soft, 1.216, 1.024 * 2.7 * 0.95),
        ] {
            assert!((velocity(ground, period_s) - product).abs() < 1e-12, "{ground:?} at {period_s} s");
        }
    }

    #[test]
    fn a_narrow_peak_of_the_user_s_amplification_is_found() {
        let gs_table = Some(vec![(1.1, 1.5), (1.10001, 3.0), (1.10002, 1.5)]);
        let site = Site { zone_factor: 1.0, ground_type: GroundType::Medium, gs_table };
        assert_eq!(site.period_of_largest_velocity(Band { from_s: 1.0, to_s: 1.2 }, &Coefficients::default()), 1.10001);
    }
}
