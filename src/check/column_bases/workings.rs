//! A column base's rotations, calculated and written out.

use crate::check::connections::symbols::base as sym;
use crate::check::steps::Steps;
use crate::formula::{Rounding, Sheet, Term};
use crate::method::coefficients::Coefficients;
use crate::method::column_bases as method;
use crate::project::column_bases::ColumnBase;

pub struct Rotations {
    pub plastic_rad: f64,
    /// `None` without a capacity.
    pub ratio: Option<f64>,
    /// `None` for a weak base, as is `cumulative_rad`.
    pub range_rad: Option<f64>,
    pub cumulative_rad: Option<f64>,
    pub workings: Steps,
}

pub fn write(base: &ColumnBase, drift_rad: f64, slip_factor: Option<f64>) -> Rotations {
    let (sheet, mut workings) = (Sheet::default(), Steps::new());
    let rotation = write_rotation(&sheet, base, drift_rad, slip_factor);
    let ratio = base.capacity_rad.map(|capacity| {
        sheet.define_rounded(sym::RATIO, Rounding::Up, rotation / sheet.var(sym::CAPACITY, capacity)).value()
    });
    workings.insert("rotation", sheet.take());
    let range = base.weak.is_none().then(|| sheet.define(sym::RANGE, method::rotation_range(rotation)));
    let cumulative = range.map(|range| sheet.define(sym::CUMULATIVE, method::cumulative_rotation(range)));
    workings.insert("companions", sheet.take());

    Rotations {
        plastic_rad: rotation.value(),
        ratio,
        range_rad: range.map(Term::value),
        cumulative_rad: cumulative.map(Term::value),
        workings,
    }
}

fn write_rotation<'a>(sheet: &'a Sheet, base: &ColumnBase, drift_rad: f64, slip_factor: Option<f64>) -> Term<'a> {
    let yield_drift = sheet.var(sym::YIELD_DRIFT, base.yield_drift_rad);
    let mechanism = base.weak.map(|weak| {
        let second = method::second_stiffness(sheet.var(sym::COLUMN_SHARE, weak.column_share));
        let second = sheet.define(sym::SECOND_STIFFNESS, second);
        let at_yield = sheet.var(sym::YIELD_SHEAR, weak.yield_shear_coefficient);
        let ultimate = sheet.var(sym::ULTIMATE_SHEAR, weak.ultimate_shear_coefficient);
        sheet.define(sym::MECHANISM_DRIFT, method::mechanism_drift(yield_drift, at_yield, ultimate, second))
    });
    let rotation = method::plastic_rotation(sheet.var(sym::DRIFT, drift_rad), yield_drift, mechanism);
    let rotation = slip_factor
        .map_or(rotation, |factor| method::slip_rotation(sheet.var(Coefficients::SLIP_BASE, factor), rotation));
    sheet.define(sym::ROTATION, rotation)
}
