//! The energy check written out for its governing story and beam end, by the formulas that made it.

use serde::Serialize;

use super::case::Case;
use super::story::StoryCheck;
use super::symbols as sym;
use crate::base::units::GRAVITY;
use crate::check::steps::Steps;
use crate::formula::{Basis, Num, Rounding, Sheet, Symbol, Term};
use crate::method::building::{EndDetail, Story};
use crate::method::coefficients::Coefficients;
use crate::method::energy::held_energy::{dissipated_by_damper, held_by_damper, held_by_frame};
use crate::method::energy::story_capacity::{StoryCapacity, equal_area_strength, plastic_energy};
use crate::method::energy::story_limit::{EndLimit, LimitKind, given_limit_drift};
use crate::method::energy::{balance, distribution};
use crate::method::fatigue::{self, FatigueCurve};
use crate::method::pushovers::load_case::{LimitRemedy, Mechanism};
use crate::numeric::polyline::index_of_largest;

#[derive(Debug, Serialize)]
pub struct Workings {
    /// The index of the story that is written out, and of the one whose dampers are.
    pub story: usize,
    pub damper_story: Option<usize>,
    pub end: Option<EndDetail>,
    /// The table's step at which δe is taken.
    pub elastic_step: f64,
    pub steps: Steps,
    /// For each story's governing end: Neb, μb, and its fatigue curve.
    #[serde(skip)]
    pub design_points: Vec<(f64, f64, EndDetail)>,
}

pub fn write(case: &Case, stories: &[StoryCheck]) -> Workings {
    let (sheet, coefficients) = (Sheet::default(), &case.project.coefficients);
    let page = |index: usize| Page {
        sheet: &sheet,
        case,
        index,
        own: &case.capacity.stories[index],
        n2: sheet.var(sym::N2, case.capacity.n2),
    };
    let governing = page(case.balance.governing_story);
    let end = governing.own.limit.end.map(|end| case.load_case.ends[end.index].detail.clone());
    let damper_ratio = |story: &StoryCheck| story.damper.as_ref().map_or(-1.0, |damper| damper.ratio.unwrap_or(0.0));
    let damper_story =
        index_of_largest(stories.iter().map(damper_ratio)).filter(|index| stories[*index].damper.is_some());

    let mut steps = Steps::new();
    let mut step = |name, write: &dyn Fn()| {
        write();
        steps.insert(name, sheet.take());
    };
    step("earthquake", &|| {
        case.seismic_basis.write(
            &sheet,
            case.site,
            &case.earthquake.motion,
            &case.intensity,
            case.earthquake.scale,
            coefficients,
        )
    });
    step("end", &|| end.iter().for_each(|detail| governing.end(detail)));
    step("limit", &|| governing.stated_limit());
    step("strength", &|| governing.strength());
    step("energy", &|| governing.energy(stories));
    step("share", &|| governing.share());
    step("frame", &|| governing.frame());
    step("damper", &|| damper_story.into_iter().for_each(|index| page(index).damper(&stories[index])));

    let cycles = fatigue::story_cycles(coefficients.n1, case.capacity.n2);
    let design_point = |story: &StoryCapacity| {
        let EndLimit { index: end, ductility } = story.limit.end?;
        let detail = &case.load_case.ends[end].detail;
        Some((fatigue::beam_cycles(fatigue::cycle_ratio(detail.span_m), cycles), ductility, detail.clone()))
    };
    Workings {
        story: governing.index,
        damper_story,
        end,
        elastic_step: case.load_case.pushover.step_at(case.capacity.elastic_point),
        steps,
        design_points: case.capacity.stories.iter().filter_map(design_point).collect(),
    }
}

/// Writes down k2, and returns the end's curve in symbols.
pub fn write_fatigue_curve<'a>(sheet: &'a Sheet, detail: &EndDetail) -> FatigueCurve<Term<'a>> {
    let curve = FatigueCurve::of(detail);
    let k2 = fatigue::strength_correction(
        sheet.var(sym::YIELD_STRENGTH, detail.yield_strength_mpa),
        sheet.var(sym::MOMENT_RATIO, detail.moment_ratio),
    );
    FatigueCurve {
        k1: sheet.var(sym::K1, curve.k1),
        k2: sheet.define(sym::K2, Basis::Fracture, k2),
        c: sheet.var(sym::C, curve.c),
    }
}

/// Writes down the total mass, and returns it.
pub fn write_mass<'a>(sheet: &'a Sheet, stories: &[Story]) -> Term<'a> {
    let weight = sheet.var(sym::TOTAL_WEIGHT, stories.iter().map(|story| story.weight_kn).sum());
    sheet.define(sym::MASS, Basis::Notification, weight / sheet.var(sym::GRAVITY, GRAVITY))
}

/// One story's part of W(δ, c), in symbols.
pub fn held_by_story<'a>(sheet: &'a Sheet, story: &StoryCapacity, drift: Term<'a>, cycles: Term<'a>) -> Term<'a> {
    let frame = held_by_frame(sheet.var(sym::KF, story.frame.stiffness_kn_m), drift);
    story.damper.map_or(frame, |damper| {
        let (yield_drift, strength) =
            (sheet.var(sym::DDU, damper.yield_drift_m()), sheet.var(sym::QDU, damper.strength_kn));
        frame + held_by_damper(sheet.var(sym::KD, damper.stiffness_kn_m), cycles, drift, yield_drift, strength)
    })
}

/// One story of a case, on a sheet.
struct Page<'a> {
    sheet: &'a Sheet,
    case: &'a Case<'a>,
    index: usize,
    own: &'a StoryCapacity,
    n2: Term<'a>,
}

impl<'a> Page<'a> {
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

    fn end(&self, detail: &EndDetail) {
        let (sheet, curve) = (self.sheet, write_fatigue_curve(self.sheet, detail));
        let story = sheet.define(
            sym::STORY_CYCLES,
            Basis::Lecture,
            fatigue::story_cycles(self.var(Coefficients::N1, self.coefficients().n1), self.n2),
        );
        let beam = sheet.define(
            sym::BEAM_CYCLES,
            Basis::Lecture,
            fatigue::beam_cycles(self.var(sym::CYCLE_RATIO, fatigue::cycle_ratio(detail.span_m)), story),
        );
        sheet.define(sym::LIMIT_DUCTILITY, Basis::Lecture, curve.ductility_at(beam));
    }

    fn stated_limit(&self) {
        let (limit, load_case) = (&self.own.limit, self.case.load_case);
        let stated = match (limit.kind, load_case.statements[self.index].limit, limit.estimate.zip(limit.end)) {
            (LimitKind::Given, Some(LimitRemedy::Given { drift_m }), _) => {
                given_limit_drift(self.var(sym::GIVEN_LIMIT, drift_m), self.n2)
            }
            (LimitKind::Estimate, _, Some((estimate, EndLimit { index: end, .. }))) => {
                let story = self.var(sym::STORY_DUCTILITY, estimate.story_ductility);
                if estimate.story_ductility > 1.0 {
                    let alpha = self.var(sym::ALPHA, fatigue::alpha(load_case.ends[end].detail.span_m));
                    self.sheet.define(
                        sym::LIMIT_DUCTILITY,
                        Basis::Fracture,
                        fatigue::estimated_end_ductility(story, alpha),
                    );
                }
                story * self.var(sym::FIRST_YIELD_DRIFT, estimate.yield_drift_m)
            }
            _ => return,
        };
        let last = self.var(sym::LAST_DRIFT, load_case.pushover.stories[self.index].last_drift_m());
        self.sheet.define(
            sym::LIMIT_DRIFT,
            Basis::Program,
            if load_case.pushover.ends.is_some() { stated.max(last) } else { stated },
        );
    }

    fn strength(&self) {
        let (sheet, own, pushover) = (self.sheet, self.own, &self.case.load_case.pushover);
        let (curve, point) = (&pushover.stories[self.index], pushover.elastic_point);
        let secant = self.var(sym::ELASTIC_SHEAR, point.of(&curve.frame_shear_kn))
            / self.var(sym::ELASTIC_POINT_DRIFT, point.of(&curve.drift_m));
        let stiffness = sheet.define(sym::KF, Basis::Program, secant);
        let (drift, area) =
            (self.var(sym::LIMIT_DRIFT, own.limit.drift_m), self.var(sym::FRAME_AREA, own.frame.area_knm));
        let strength = match self.case.load_case.statements[self.index].frame_strength_kn {
            Some(given) => self.var(sym::QFU, given),
            None => sheet.define(sym::QFU, Basis::Program, equal_area_strength(stiffness, drift, area)),
        };
        sheet.define(sym::DFU, Basis::Program, strength / stiffness);
        if own.plastic_energy_knm > 0.0 {
            sheet.define(
                sym::WP,
                Basis::Program,
                plastic_energy(area, self.var(sym::LIMIT_SHEAR, own.limit_shear_kn), stiffness),
            );
        }
        if let Some(damper) = own.damper {
            let stiffness = self.var(sym::KD, damper.stiffness_kn_m);
            let own_strength = sheet.define(
                sym::QDU,
                Basis::Program,
                equal_area_strength(stiffness, drift, self.var(sym::DAMPER_AREA, damper.area_knm)),
            );
            sheet.define(sym::DDU, Basis::Program, own_strength / stiffness);
            sheet.define(sym::QU, Basis::Notification, strength + own_strength);
        }
    }

    fn energy(&self, stories: &[StoryCheck]) {
        let sheet = self.sheet;
        let cycles = self.var(Coefficients::NI, self.coefficients().ni) * self.n2;
        sheet.define(sym::WE_STORY, Basis::Lecture, held_by_story(sheet, self.own, self.elastic_drift(), cycles));
        let elastic =
            sheet.define(sym::WE, Basis::Lecture, sheet.sum(sym::WE_STORY, stories.iter().map(|story| story.we_knm)));
        let mass = write_mass(sheet, &self.case.project.stories);
        let input = sheet.define(
            sym::INPUT,
            Basis::Lecture,
            balance::input_energy(self.n2, mass, self.var(sym::VS, self.case.vs_m_s())),
        );
        sheet.define(sym::ES, Basis::Lecture, balance::plastic_demand(input, elastic));
    }

    fn share(&self) {
        let (case, coefficients, building) = (self.case, self.coefficients(), &self.case.project.stories);
        let define = |symbol, term| self.sheet.define(symbol, Basis::Notification, term);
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
            self.var(sym::WEIGHT_ABOVE, weight_from(self.index)) / self.var(sym::TOTAL_WEIGHT, weight_from(0)),
        );
        let ai = define(sym::AI, distribution::shear_distribution(above, period));

        let first = &case.capacity.stories[0];
        let strength = (self.var(sym::QU, self.own.strength_kn()), self.var(sym::QU_FIRST, first.strength_kn()));
        let yield_drift =
            (self.var(sym::DFU, self.own.frame.yield_drift_m()), self.var(sym::DFU_FIRST, first.frame.yield_drift_m()));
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
                self.var(sym::ECCENTRICITY, case.load_case.statements[self.index].eccentricity),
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
        let total = define(
            sym::SHARE_TOTAL,
            self.sheet.sum(sym::SHARE_WEIGHT, case.capacity.shares.iter().map(|story| story.weight)),
        );
        let share = define(sym::SHARE, weight / total);
        define(sym::ESI, share * self.var(sym::ES, case.balance.es_knm));
    }

    fn frame(&self) {
        let (sheet, own, case, story) = (self.sheet, self.own, self.case, &self.case.project.stories[self.index]);
        let (strength, whole) = (self.var(sym::QFU, own.frame.strength_kn), self.var(sym::QU, own.strength_kn()));
        let esi = self.var(sym::ESI, case.capacity.story_balance(self.index, case.balance.es_knm).energy_knm);
        let required = sheet.define(sym::REQUIRED, Basis::Lecture, balance::part_by_strength(esi, strength, whole));
        let by_fatigue = balance::fatigue_capacity(
            self.n2,
            self.var(sym::WP, own.plastic_energy_knm),
            self.var(sym::WC, story.post_fracture_energy_knm.unwrap_or(0.0)),
        );
        let by_buckling = story.cumulative_ductility_limit.map(|eta| {
            balance::buckling_capacity(self.var(sym::ETA, eta), strength, self.var(sym::DFU, own.frame.yield_drift_m()))
        });
        let available =
            sheet.define(sym::AVAILABLE, Basis::Lecture, by_buckling.map_or(by_fatigue, |limit| by_fatigue.min(limit)));
        if case.capacity.resistances[self.index].available_knm > 0.0 {
            sheet.define_rounded(sym::RATIO, Basis::Lecture, Rounding::Up, required / available);
        }
        let part =
            balance::part_by_strength(self.var(sym::SHARE, case.capacity.shares[self.index].share), strength, whole);
        let bearable = sheet.define(sym::BEARABLE, Basis::Program, available / part);
        let scale = balance::limit_scale(
            bearable,
            self.var(sym::WE, case.capacity.we_knm),
            self.var(sym::INPUT, case.balance.input_knm),
        );
        sheet.define_rounded(sym::LIMIT_SCALE, Basis::Program, Rounding::Down, scale);
    }

    fn damper(&self, story: &StoryCheck) {
        let (Some(spring), Some(damper)) = (self.own.damper, &story.damper) else { return };
        let (sheet, coefficients, pushover) = (self.sheet, self.coefficients(), &self.case.load_case.pushover);
        let (yield_drift, strength) =
            (self.var(sym::DDU, spring.yield_drift_m()), self.var(sym::QDU, spring.strength_kn));
        let part =
            balance::part_by_strength(self.var(sym::ESI, story.es_knm), strength, self.var(sym::QU, story.strength_kn));
        let before_yield = dissipated_by_damper(
            self.var(Coefficients::NSI, coefficients.nsi) * self.n2,
            self.elastic_drift(),
            yield_drift,
            strength,
        );
        let required = sheet.define(sym::DAMPER_REQUIRED, Basis::Lecture, part + before_yield);
        let cycles = self.var(Coefficients::RARE_EVENTS, coefficients.rare_events)
            * self.var(Coefficients::RARE_DAMPER_CYCLES, coefficients.rare_damper_cycles);
        let drift = self.var(
            sym::RARE_DRIFT,
            self.case.capacity.rare_point.unwrap_or(pushover.last_point()).of(&pushover.stories[self.index].drift_m),
        );
        let rare = sheet.define(
            sym::DAMPER_RARE,
            Basis::Notification,
            dissipated_by_damper(cycles, drift, yield_drift, strength),
        );
        if let Some(capacity) = damper.capacity_knm {
            sheet.define_rounded(
                sym::DAMPER_RATIO,
                Basis::Notification,
                Rounding::Up,
                (required + rare) / self.var(sym::DAMPER_CAPACITY, capacity),
            );
        }
    }
}
