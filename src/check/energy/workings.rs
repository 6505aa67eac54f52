//! The energy check written out for its governing story and beam end, by the formulas that made it.

use serde::Serialize;

use super::case::Case;
use super::story::StoryCheck;
use super::story_page::StoryPage;
use super::symbols as sym;
use super::trail::{self, Trail};
use crate::base::units::GRAVITY;
use crate::check::steps::Steps;
use crate::formula::{Sheet, Term};
use crate::method::building::{EndDetail, Story};
use crate::method::energy::held_energy::{DamperSpring, StorySprings};
use crate::method::energy::required;
use crate::method::energy::story_capacity::{ElasticPlastic, StoryCapacity};
use crate::method::energy::story_limit::EndLimit;
use crate::method::fatigue::{self, FatigueCurve};
use crate::numeric::polyline::index_of_largest;

#[derive(Debug, Serialize)]
pub struct Workings {
    /// The index of the story that is written out, and of the one whose dampers are.
    pub story: usize,
    pub damper_story: Option<usize>,
    pub end: Option<EndDetail>,
    /// The table's step at which δe is taken.
    pub elastic_step: f64,
    /// The table's step at which Kf is taken.
    pub stiffness_step: f64,
    pub steps: Steps,
    pub trail: Trail,
    /// For each story's governing end: Neb, μb, and its fatigue curve.
    #[serde(skip)]
    pub design_points: Vec<(f64, f64, EndDetail)>,
}

pub fn write(case: &Case, stories: &[StoryCheck]) -> Workings {
    let (sheet, coefficients) = (Sheet::default(), &case.project.coefficients);
    let page = |index: usize| StoryPage {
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
        stiffness_step: case.load_case.pushover.step_at(case.load_case.pushover.elastic_point),
        steps,
        trail: trail::of(case, governing.index),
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
    FatigueCurve { k1: sheet.var(sym::K1, curve.k1), k2: sheet.define(sym::K2, k2), c: sheet.var(sym::C, curve.c) }
}

/// Writes down the total mass, and returns it.
pub fn write_mass<'a>(sheet: &'a Sheet, stories: &[Story]) -> Term<'a> {
    let weight = sheet.var(sym::TOTAL_WEIGHT, stories.iter().map(|story| story.weight_kn).sum());
    sheet.define(sym::MASS, required::total_mass(weight, sheet.var(sym::GRAVITY, GRAVITY)))
}

/// A story's springs, in symbols.
pub fn springs<'a>(sheet: &'a Sheet, story: &StoryCapacity) -> StorySprings<Term<'a>> {
    StorySprings {
        frame_stiffness: sheet.var(sym::KF, story.frame.stiffness_kn_m),
        damper: story.damper.map(|damper| damper_spring(sheet, damper)),
    }
}

pub fn damper_spring(sheet: &Sheet, damper: ElasticPlastic) -> DamperSpring<Term<'_>> {
    DamperSpring {
        stiffness: sheet.var(sym::KD, damper.stiffness_kn_m),
        yield_drift: sheet.var(sym::DDU, damper.yield_drift_m()),
        strength: sheet.var(sym::QDU, damper.strength_kn),
    }
}
