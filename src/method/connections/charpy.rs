//! Charpy transition curves, and the toughness of a steel at its service temperature (M eq. 1, 2 and 11).

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::storage::Owned;
use nalgebra::{DMatrix, DVector, Dyn};
use serde::Serialize;

use crate::formula::Basis::Matsumoto;
use crate::formula::Num;
use crate::method::coefficients::Coefficients;

/// One more than the energy curve has constants.
pub const MIN_TEMPERATURES: usize = 4;
/// The transition runs from this share of the upper shelf up to 1 less this share.
pub const TRANSITION_EDGE: f64 = 0.1;
/// A fit may end in a local minimum, so it starts from this many transition temperatures.
const STARTS: usize = 5;

/// `shelf / (exp(−slope·(T − transition)) + 1)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transition<N = f64> {
    pub shelf: N,
    /// a or b, per °C.
    pub slope: N,
    /// vTre or vTrs, °C.
    pub temperature: N,
}

impl<N: Num> Transition<N> {
    /// The normalised temperature (M eq. 11):  T′ = a·(T − vTre)
    /// T: temperature, °C. vTre: transition temperature, °C. a: slope, 1/°C.
    pub fn normalised(self, temperature: N) -> N {
        self.exponent(temperature).cite(Matsumoto.equation("11"))
    }

    /// The absorbed energy, J (M eq. 1):  vE = vEshelf/(exp(−a·(T − vTre)) + 1)
    /// T: temperature, °C. With a shelf of 100 it is the brittle area in % of eq. 2, which the report only draws.
    pub fn at(self, temperature: N) -> N {
        (self.shelf / ((-self.exponent(temperature)).exp() + 1.0)).cite(Matsumoto.equation("1"))
    }

    fn exponent(self, temperature: N) -> N {
        self.slope * (temperature - self.temperature)
    }
}

/// A curve with the points (°C, value) that it was fitted to.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub curve: Transition,
    pub points: Vec<(f64, f64)>,
}

/// Why points give no curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unfit {
    /// It holds the number of temperatures that were tested.
    TooFewTemperatures(usize),
    /// It holds the lowest and the highest temperature that were tested.
    NoTransitionBetween(f64, f64),
}

/// Why a T′ above 0 still does not pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ToughnessDoubt {
    /// The warmest specimens are short of the shelf, so the true vTre may be higher.
    ShelfNotReached,
    /// The fitted shelf is so low that it is probably the lower shelf.
    LowShelf,
    /// No specimen is in the transition, and the service temperature is in the gap that holds it.
    InUntestedGap,
}

impl Fit {
    /// Absorbed energy in J, which rises to a shelf that is fitted too.
    pub fn of_energy(points: Vec<(f64, f64)>) -> Result<Self, Unfit> {
        Self::new(points, None, 1.0)
    }

    /// Brittle fracture area in %, which falls from 100.
    pub fn of_brittle_area(points: Vec<(f64, f64)>) -> Result<Self, Unfit> {
        Self::new(points, Some(100.0), -1.0)
    }

    fn new(points: Vec<(f64, f64)>, fixed_shelf: Option<f64>, sign: f64) -> Result<Self, Unfit> {
        let temperatures = temperatures_of(&points);
        if temperatures.len() < MIN_TEMPERATURES {
            return Err(Unfit::TooFewTemperatures(temperatures.len()));
        }
        let (coldest, warmest) = (temperatures[0], temperatures[temperatures.len() - 1]);
        let shelf = fixed_shelf.unwrap_or_else(|| points.iter().map(|(_, value)| *value).fold(0.0, f64::max));
        let fit_from = |start: usize| {
            let temperature = coldest + (warmest - coldest) * (start as f64 + 0.5) / STARTS as f64;
            let curve = Transition { shelf, slope: sign * 6.0 / (warmest - coldest), temperature };
            let problem = Squares { points: &points, curve, constants: if fixed_shelf.is_some() { 2 } else { 3 } };
            let (fitted, report) = LevenbergMarquardt::new().minimize(problem);
            report.objective_function.is_finite().then_some((report.objective_function, fitted.curve))
        };
        let best = (0..STARTS).filter_map(fit_from).min_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, curve)| curve);
        let is_transition = |curve: &Transition| {
            curve.shelf > 0.0 && curve.slope * sign > 0.0 && (coldest..=warmest).contains(&curve.temperature)
        };
        let curve = best.filter(is_transition).ok_or(Unfit::NoTransitionBetween(coldest, warmest))?;
        Ok(Self { curve, points })
    }

    /// The root of the mean squared residual.
    pub fn scatter(&self) -> f64 {
        let squares = self.points.iter().map(|(temperature, value)| (self.curve.at(*temperature) - value).powi(2));
        (squares.sum::<f64>() / self.points.len() as f64).sqrt()
    }

    /// The reasons not to trust a fitted energy curve (P).
    pub fn doubts(&self, service_temperature: Option<f64>, coefficients: &Coefficients) -> Vec<ToughnessDoubt> {
        let temperatures = || self.points.iter().map(|(temperature, _)| *temperature);
        let share = |temperature: f64| self.curve.at(temperature) / self.curve.shelf;
        let on_shelf = || temperatures().filter(|temperature| share(*temperature) >= 1.0 - TRANSITION_EDGE);
        let is_step = temperatures().filter(|at| share(*at) > TRANSITION_EDGE).count() == on_shelf().count();
        let below_shelf = service_temperature.is_some_and(|service| on_shelf().all(|tested| service < tested));
        let doubts = [
            (ToughnessDoubt::ShelfNotReached, on_shelf().count() == 0),
            (ToughnessDoubt::LowShelf, self.curve.shelf < coefficients.least_charpy_shelf_j),
            (ToughnessDoubt::InUntestedGap, is_step && below_shelf),
        ];
        doubts.into_iter().filter_map(|(doubt, applies)| applies.then_some(doubt)).collect()
    }
}

/// Each temperature once, from the lowest up.
pub fn temperatures_of(points: &[(f64, f64)]) -> Vec<f64> {
    let mut temperatures: Vec<f64> = points.iter().map(|(temperature, _)| *temperature).collect();
    temperatures.sort_by(f64::total_cmp);
    temperatures.dedup();
    temperatures
}

/// The constants are slope, temperature and, if there are three, shelf.
struct Squares<'a> {
    points: &'a [(f64, f64)],
    curve: Transition,
    constants: usize,
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Squares<'_> {
    type ParameterStorage = Owned<f64, Dyn>;
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;

    fn set_params(&mut self, constants: &DVector<f64>) {
        let shelf = constants.get(2).copied().unwrap_or(self.curve.shelf);
        self.curve = Transition { slope: constants[0], temperature: constants[1], shelf };
    }

    fn params(&self) -> DVector<f64> {
        DVector::from_column_slice(&[self.curve.slope, self.curve.temperature, self.curve.shelf][..self.constants])
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        let residuals = self.points.iter().map(|(temperature, value)| self.curve.at(*temperature) - value);
        Some(DVector::from_iterator(self.points.len(), residuals))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let derivative = |row: usize, constant: usize| {
            let temperature = self.points[row].0;
            let share = Transition { shelf: 1.0, ..self.curve }.at(temperature);
            let rise = self.curve.shelf * share * (1.0 - share);
            [rise * (temperature - self.curve.temperature), -rise * self.curve.slope, share][constant]
        };
        Some(DMatrix::from_fn(self.points.len(), self.constants, derivative))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn doubts(points: &[(f64, f64)], service: f64) -> Result<Vec<ToughnessDoubt>, Unfit> {
        Fit::of_energy(points.to_vec()).map(|fit| fit.doubts(Some(service), &Coefficients::default()))
    }

    #[test]
    fn points_that_do_not_pin_the_transition_give_no_pass() {
        let step = [(-60.0, 0.0), (-40.0, 0.0), (20.0, 200.0), (40.0, 200.0)];
        assert_eq!(doubts(&step, 10.0), Ok(vec![ToughnessDoubt::InUntestedGap]));
        assert_eq!(doubts(&step, 20.0), Ok(vec![]));
        let rising = [(-60.0, 9.5), (-40.0, 23.8), (-20.0, 53.8), (0.0, 100.0), (20.0, 146.2)];
        assert_eq!(doubts(&rising, 10.0), Ok(vec![ToughnessDoubt::ShelfNotReached]));
        let brittle = [(-60.0, 2.0), (-40.0, 5.0), (-20.0, 8.0), (0.0, 9.0), (20.0, 9.0)];
        assert_eq!(doubts(&brittle, 10.0), Ok(vec![ToughnessDoubt::LowShelf]));
        let level = [(-20.0, 201.0), (0.0, 198.0), (20.0, 203.0), (40.0, 200.0)];
        assert_eq!(doubts(&level, 10.0), Err(Unfit::NoTransitionBetween(-20.0, 40.0)));
        assert_eq!(doubts(&level[1..], 10.0), Err(Unfit::TooFewTemperatures(3)));
    }
}
