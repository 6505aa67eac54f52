//! One story's formulas, a function for each step of the report's calculation.

use super::case::Case;
use super::story::StoryCheck;
use super::symbols as sym;
use super::workings::{damper_spring, springs, write_fatigue_curve, write_mass};
use crate::base::rounding::denoised;
use crate::formula::{Num, Rounding, Sheet, Symbol, Term};
use crate::method::building::EndDetail;
use crate::method::coefficients::Coefficients;
use crate::method::energy::distribution::{self, OwnAndFirst};
use crate::method::energy::story_capacity::{
    StoryCapacity, equal_area_strength, plastic_energy, story_strength, yield_drift,
};
use crate::method::energy::story_limit::{EndLimit, LimitKind, given_limit_drift};
use crate::method::energy::{available, frame_limit, held_energy, required};
use crate::method::fatigue;
use crate::method::pushovers::load_case::{LimitRemedy, Mechanism};

/// One story of a case, on a sheet.
pub struct StoryPage<'a> {
    pub sheet: &'a Sheet,
    pub case: &'a Case<'a>,
    pub index: usize,
    pub own: &'a StoryCapacity,
    pub n2: Term<'a>,
}

impl<'a> StoryPage<'a> {
    fn var(&self, symbol: Symbol, value: f64) -> Term<'a> {
        self.sheet.var(symbol, value)
    }

    fn coefficients(&self) -> &Coefficients {
        &self.case.project.coefficients
    }

    fn elastic_drift(&self) -> Term<'a> {
        self.var(
            sym::ELASTIC_DRIFT,
            self.case.capacity.elastic_point.of(&self.case.load_case.pushover.stories[self.index].drift_m),
        )
    }

    pub fn end(&self, detail: &EndDetail) {
        let (sheet, curve) = (self.sheet, write_fatigue_curve(self.sheet, detail));
        let story = sheet.define(
            sym::STORY_CYCLES,
            fatigue::story_cycles(self.var(Coefficients::N1, self.coefficients().n1), self.n2),
        );
        let beam = sheet.define(
            sym::BEAM_CYCLES,
            fatigue::beam_cycles(self.var(sym::CYCLE_RATIO, fatigue::cycle_ratio(detail.span_m)), story),
        );
        sheet.define(sym::LIMIT_DUCTILITY, curve.ductility_at(beam));
    }

    pub fn stated_limit(&self) {
        let (limit, load_case) = (&self.own.limit, self.case.load_case);
        let stated = match (limit.kind, load_case.statements[self.index].limit, limit.estimate.zip(limit.end)) {
            (LimitKind::Given, Some(LimitRemedy::Given { drift_m }), _) => {
                given_limit_drift(self.var(sym::GIVEN_LIMIT, drift_m), self.n2)
            }
            (LimitKind::Estimate, _, Some((estimate, EndLimit { index: end, .. }))) => {
                let story = self.var(sym::STORY_DUCTILITY, estimate.story_ductility);
                if estimate.story_ductility > 1.0 {
                    let alpha = self.var(sym::ALPHA, fatigue::alpha(load_case.ends[end].detail.span_m));
                    self.sheet.define(sym::LIMIT_DUCTILITY, fatigue::estimated_end_ductility(story, alpha));
                }
                story * self.var(sym::FIRST_YIELD_DRIFT, estimate.yield_drift_m)
            }
            _ => return,
        };
        let last = self.var(sym::LAST_DRIFT, load_case.pushover.stories[self.index].last_drift_m());
        self.sheet.define(sym::LIMIT_DRIFT, if load_case.pushover.ends.is_some() { stated.max(last) } else { stated });
    }

    pub fn strength(&self) {
        let (sheet, own, pushover) = (self.sheet, self.own, &self.case.load_case.pushover);
        let (curve, point) = (&pushover.stories[self.index], pushover.elastic_point);
        let secant = self.var(sym::ELASTIC_SHEAR, point.of(&curve.frame_shear_kn))
            / self.var(sym::ELASTIC_POINT_DRIFT, point.of(&curve.drift_m));
        let stiffness = sheet.define(sym::KF, secant);
        let (drift, area) =
            (self.var(sym::LIMIT_DRIFT, own.limit.drift_m), self.var(sym::FRAME_AREA, own.frame.area_knm));
        let strength = match self.case.load_case.statements[self.index].frame_strength_kn {
            Some(given) => self.var(sym::QFU, given),
            None => sheet.define(sym::QFU, equal_area_strength(stiffness, drift, area)),
        };
        sheet.define(sym::DFU, yield_drift(strength, stiffness));
        if own.plastic_energy_knm > 0.0 {
            sheet.define(sym::WP, plastic_energy(area, self.var(sym::LIMIT_SHEAR, own.limit_shear_kn), stiffness));
        }
        if let Some(damper) = own.damper {
            let stiffness = self.var(sym::KD, damper.stiffness_kn_m);
            let own_strength = sheet
                .define(sym::QDU, equal_area_strength(stiffness, drift, self.var(sym::DAMPER_AREA, damper.area_knm)));
            sheet.define(sym::DDU, yield_drift(own_strength, stiffness));
            sheet.define(sym::QU, story_strength(strength, own_strength));
        }
    }

    pub fn energy(&self, stories: &[StoryCheck]) {
        let sheet = self.sheet;
        let ni = self.var(Coefficients::NI, self.coefficients().ni);
        sheet.define(
            sym::WE_STORY,
            held_energy::elastic_energy_of_story(springs(sheet, self.own), self.elastic_drift(), ni, self.n2),
        );
        let sum = sheet.sum(sym::WE_STORY, stories.iter().map(|story| story.we_knm));
        let elastic = sheet.define(sym::WE, held_energy::elastic_energy(sum));
        let mass = write_mass(sheet, &self.case.project.stories);
        let input =
            sheet.define(sym::INPUT, required::input_energy(self.n2, mass, self.var(sym::VS, self.case.vs_m_s())));
        sheet.define(sym::ES, required::plastic_demand(input, elastic));
    }

    pub fn share(&self) {
        let (case, coefficients, building) = (self.case, self.coefficients(), &self.case.project.stories);
        let define = |symbol, term| self.sheet.define(symbol, term);
        let weight_from = |index: usize| building[index..].iter().map(|story| story.weight_kn).sum();
        let height = self.var(sym::HEIGHT, building.iter().map(|story| story.height_m).sum());
        let period = define(
            sym::DESIGN_PERIOD,
            distribution::design_period(
                self.var(Coefficients::PERIOD_PER_HEIGHT, coefficients.period_per_height_s_m),
                height,
            ),
        );
        let above = define(
            sym::MASS_ABOVE,
            distribution::mass_above(
                self.var(sym::WEIGHT_ABOVE, weight_from(self.index)),
                self.var(sym::TOTAL_WEIGHT, weight_from(0)),
            ),
        );
        let ai = define(sym::AI, distribution::shear_distribution(above, period));

        let first = &case.capacity.stories[0];
        let strength = OwnAndFirst {
            own: self.var(sym::QU, self.own.strength_kn()),
            first: self.var(sym::QU_FIRST, first.strength_kn()),
        };
        let yield_drift = OwnAndFirst {
            own: self.var(sym::DFU, self.own.frame.yield_drift_m()),
            first: self.var(sym::DFU_FIRST, first.frame.yield_drift_m()),
        };
        let si = define(sym::SI, distribution::standard_share(above, ai, yield_drift, strength));
        let pi = define(sym::PI, distribution::strength_ratio(above, ai, strength));
        let (intercept, floor) = (
            self.var(Coefficients::TORSION_INTERCEPT, coefficients.torsion_intercept),
            self.var(Coefficients::TORSION_FLOOR, coefficients.torsion_floor),
        );
        let pt = define(
            sym::PT,
            distribution::torsion_factor(
                intercept,
                floor,
                self.var(sym::ECCENTRICITY, denoised(case.load_case.statements[self.index].eccentricity)),
            ),
        );

        let mechanism = case.load_case.mechanism;
        let symbol = if mechanism == Mechanism::Overall {
            Coefficients::EXPONENT_OVERALL
        } else {
            Coefficients::EXPONENT_PARTIAL
        };
        let weight = define(
            sym::SHARE_WEIGHT,
            distribution::concentrated_share(
                si,
                pi,
                pt,
                self.var(symbol, distribution::exponent(mechanism, coefficients)),
            ),
        );
        let sum = self.sheet.sum(sym::SHARE_WEIGHT, case.capacity.shares.iter().map(|story| story.weight));
        let total = define(sym::SHARE_TOTAL, distribution::total_weight(sum));
        let share = define(sym::SHARE, distribution::share(weight, total));
        define(sym::ESI, distribution::story_energy(share, self.var(sym::ES, case.balance.es_knm)));
    }

    pub fn frame(&self) {
        let (sheet, own, case, story) = (self.sheet, self.own, self.case, &self.case.project.stories[self.index]);
        let (strength, whole) = (self.var(sym::QFU, own.frame.strength_kn), self.var(sym::QU, own.strength_kn()));
        let esi = self.var(sym::ESI, case.capacity.story_balance(self.index, case.balance.es_knm).energy_knm);
        let required = sheet.define(sym::REQUIRED, required::part_by_strength(esi, strength, whole));
        let by_fatigue = available::fatigue_capacity(
            self.n2,
            self.var(sym::WP, own.plastic_energy_knm),
            self.var(sym::WC, story.post_fracture_energy_knm.unwrap_or(0.0)),
        );
        let by_buckling = story.cumulative_ductility_limit.map(|eta| {
            available::buckling_capacity(
                self.var(sym::ETA, eta),
                strength,
                self.var(sym::DFU, own.frame.yield_drift_m()),
            )
        });
        let by_buckling = by_buckling.or_else(|| self.column_cap());
        let available = sheet.define(sym::AVAILABLE, available::frame_capacity(by_fatigue, by_buckling));
        if case.capacity.resistances[self.index].available_knm > 0.0 {
            sheet.define_rounded(sym::RATIO, Rounding::Up, available::frame_ratio(required, available));
        }
        let part =
            required::part_by_strength(self.var(sym::SHARE, case.capacity.shares[self.index].share), strength, whole);
        let bearable = sheet.define(sym::BEARABLE, available / part);
        let scale = available::limit_scale(
            bearable,
            self.var(sym::WE, case.capacity.we_knm),
            self.var(sym::INPUT, case.balance.input_knm),
        );
        sheet.define_rounded(sym::LIMIT_SCALE, Rounding::Down, scale);
    }

    /// Writes down Wp at a frame's column limit, and returns the cap that follows from it.
    fn column_cap(&self) -> Option<Term<'a>> {
        let curve = self.own.to_column_limit?;
        let (area, shear) = (self.var(sym::COLUMN_AREA, curve.area_knm), self.var(sym::COLUMN_SHEAR, curve.shear_kn));
        let energy = plastic_energy(area, shear, self.var(sym::KF, self.own.frame.stiffness_kn_m));
        Some(frame_limit::column_capacity(match curve.plastic_energy_knm > 0.0 {
            true => self.sheet.define(sym::WP_COLUMN, energy),
            false => self.var(sym::WP_COLUMN, 0.0),
        }))
    }

    pub fn damper(&self, story: &StoryCheck) {
        let (Some(spring), Some(damper)) = (self.own.damper, &story.damper) else { return };
        let (sheet, coefficients, pushover) = (self.sheet, self.coefficients(), &self.case.load_case.pushover);
        let spring = damper_spring(sheet, spring);
        let part = required::part_by_strength(
            self.var(sym::ESI, story.es_knm),
            spring.strength,
            self.var(sym::QU, story.strength_kn),
        );
        let cycles = self.var(Coefficients::NSI, coefficients.nsi) * self.n2;
        let before_yield = held_energy::dissipated_by_damper(cycles, self.elastic_drift(), spring);
        let required = sheet.define(sym::DAMPER_REQUIRED, required::required_of_dampers(part, before_yield));
        let earthquakes = self.var(Coefficients::RARE_EVENTS, coefficients.rare_events);
        let cycles = self.var(Coefficients::RARE_DAMPER_CYCLES, coefficients.rare_damper_cycles);
        let drift = self.var(
            sym::RARE_DRIFT,
            self.case.capacity.rare_point.unwrap_or(pushover.last_point()).of(&pushover.stories[self.index].drift_m),
        );
        let rare =
            sheet.define(sym::DAMPER_RARE, required::added_by_rare_earthquakes(earthquakes, cycles, drift, spring));
        if let Some(capacity) = damper.capacity_knm {
            sheet.define_rounded(
                sym::DAMPER_RATIO,
                Rounding::Up,
                available::damper_ratio(required, rare, self.var(sym::DAMPER_CAPACITY, capacity)),
            );
        }
    }
}
