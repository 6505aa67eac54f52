//! A response's damage written out for its governing end, by the formulas that made it.

use serde::Serialize;

use super::case::Case;
use super::cycles::{CycleTable, DAMAGE, PART};
use crate::base::units::MM_PER_M;
use crate::check::energy::symbols::{self as sym, symbols};
use crate::check::energy::workings::write_fatigue_curve;
use crate::formula::{Equation, Rounding, Sheet, Symbol, Term};
use crate::method::building::EndDetail;
use crate::method::fatigue;
use crate::method::fatigue::damage::{Maxima, Method, of_cycles};
use crate::method::responses::Demand;
use crate::numeric::rainflow;

symbols! {
    END_DUCTILITY = "mu", "", "Peak ductility of the beam end", "梁端の最大塑性率";
    END_CUMULATIVE = "eta_b", "", "Cumulative plastic ductility of the beam end", "梁端の累積塑性変形倍率";
    STORY_CUMULATIVE = "eta_s", "", "Cumulative plastic ductility of the story", "層の累積塑性変形倍率";
}

#[derive(Debug, Serialize)]
pub struct Workings {
    pub end: EndDetail,
    /// None if the end or its story has not yielded, so that D is 0.
    pub equations: Vec<Equation>,
    pub cycles: Option<CycleTable>,
    /// Of a sum: the end's damage in each response.
    pub parts: Vec<(String, Option<f64>)>,
    /// Time, and the end's ductility or its story's drift in mm.
    #[serde(skip)]
    pub history: Vec<(f64, f64)>,
}

pub fn write(case: &Case, cases: &[Case], end: usize) -> Workings {
    let (sheet, response) = (Sheet::default(), case.response);
    let (detail, story) = (&response.ends[end].detail, response.ends[end].story);
    let item_in = |case: &Case| if case.response.by_story { story } else { end };
    let part = |index: &usize| {
        let part = &cases[*index];
        (
            part.response.name.clone(),
            part.assessments[item_in(part)].as_ref().and_then(|assessment| assessment.damage_of(end)),
        )
    };
    let parts: Vec<(String, Option<f64>)> = case.parts().iter().map(part).collect();
    let (mut cycles, mut history) = (None, Vec::new());
    match case.analysis().zip(case.demand(item_in(case))) {
        Some((analysis, Demand::History(values))) => {
            let counted = rainflow::cycles(values);
            let (table, factor) = match response.by_story {
                true => (CycleTable::of_drift(&sheet, detail, &counted, &case.stories[story], end), MM_PER_M),
                false => (CycleTable::of_ductility(&sheet, detail, &counted), 1.0),
            };
            cycles = Some(table);
            history = analysis.time_s.iter().zip(values).map(|(time, value)| (*time, value * factor)).collect();
        }
        Some((analysis, &Demand::Peaks { maxima, drift_m })) if maxima.has_yielded() => {
            let in_pushover =
                case.stories.get(story).zip(drift_m).map(|(story, drift)| story.peak_ductility(end, drift));
            write_peaks(&sheet, analysis.method, detail, maxima, in_pushover);
        }
        Some(_) => {}
        None => {
            let sum = sheet.sum(PART, parts.iter().filter_map(|(_, damage)| *damage));
            sheet.define_rounded(DAMAGE, Rounding::Up, sum);
        }
    }
    Workings { end: detail.clone(), equations: sheet.take(), cycles, parts, history }
}

/// `in_pushover` is the end's ductility in method c.
fn write_peaks(sheet: &Sheet, method: Method, detail: &EndDetail, maxima: Maxima, in_pushover: Option<f64>) {
    let curve = write_fatigue_curve(sheet, detail);
    let in_symbols = |peak: Symbol, cumulative: Symbol| -> Maxima<Term<'_>> {
        Maxima {
            ductility: sheet.var(peak, maxima.ductility),
            cumulative_ductility: sheet.var(cumulative, maxima.cumulative_ductility),
        }
    };
    let (cycles, ductility) = if method.is_by_story() {
        let story = in_symbols(sym::STORY_DUCTILITY, STORY_CUMULATIVE);
        let story_cycles = sheet.define(sym::STORY_CYCLES, story.story_cycles());
        let estimated = || {
            let alpha = sheet.var(sym::ALPHA, fatigue::alpha(detail.span_m));
            sheet.define(END_DUCTILITY, fatigue::estimated_end_ductility(story.ductility, alpha))
        };
        let ductility = in_pushover.map_or_else(estimated, |ductility| sheet.var(END_DUCTILITY, ductility));
        (
            fatigue::beam_cycles(sheet.var(sym::CYCLE_RATIO, fatigue::cycle_ratio(detail.span_m)), story_cycles),
            ductility,
        )
    } else {
        let end = in_symbols(END_DUCTILITY, END_CUMULATIVE);
        (if method == Method::UniformAmplitude { end.uniform_cycles() } else { end.peak_cycles() }, end.ductility)
    };
    let cycles = sheet.define(sym::BEAM_CYCLES, cycles);
    sheet.define_rounded(DAMAGE, Rounding::Up, of_cycles(cycles, curve, ductility));
}
