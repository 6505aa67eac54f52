//! A response's peaks that cannot all be true.

use super::Place;
use crate::base::error::some_of;
use crate::base::notice::NoticeKind;
use crate::base::text::text;
use crate::method::coefficients::Coefficients;
use crate::method::energy::story_capacity::StoryCapacity;
use crate::method::energy::story_limit::first_yield_drift_m;
use crate::method::fatigue::damage::Maxima;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::responses::Demand;
use crate::project::loader::Loader;

/// Programs round the knee of a curve, so a little cumulative ductility may come before a ductility of 1.
const ELASTIC_CUMULATIVE_DUCTILITY: f64 = 1.0;
/// Programs define a story's yield drift in different ways, which stay within this factor of the pushover's.
const YIELD_DRIFT_FACTOR: f64 = 1.6;

struct Peak {
    item: usize,
    maxima: Maxima,
    drift_m: Option<f64>,
}

/// The ends or stories whose peaks have a flaw, for a message.
fn named(demands: &[Option<Demand>], names: &[&str], has_flaw: &dyn Fn(&Peak) -> bool) -> Option<String> {
    let is_flawed = |item: &usize| match demands[*item] {
        Some(Demand::Peaks { maxima, drift_m }) => has_flaw(&Peak { item: *item, maxima, drift_m }),
        _ => false,
    };
    let names: Vec<&str> = (0..demands.len()).filter(is_flawed).map(|item| names[item]).collect();
    (!names.is_empty()).then(|| some_of(&names))
}

/// `names` are those of the ends or stories.
pub fn examine(loader: &mut Loader, place: Place, demands: &[Option<Demand>], names: &[&str]) {
    if let Some(names) = named(demands, names, &|peak| peak.maxima.ductility == 0.0 || peak.drift_m == Some(0.0)) {
        place.doubt(
            loader,
            NoticeKind::PeakIsZero,
            text!(
                "the peak of {names} is 0, as if it had never moved.",
                "{names} の最大値が 0 で、応答が出力されていないおそれがある。",
            )
            .with_hint(text!(
                "Export it again; list a pinned end under `ignore`.",
                "出力し直してください。ピン接合の梁端は ignore に指定します。"
            )),
        );
    }
    let accumulates_elastically =
        |peak: &Peak| !peak.maxima.has_yielded() && peak.maxima.cumulative_ductility > ELASTIC_CUMULATIVE_DUCTILITY;
    if let Some(names) = named(demands, names, &accumulates_elastically) {
        place.doubt(
            loader,
            NoticeKind::CumulativeWithoutYield,
            text!(
                "{names} has a cumulative ductility although its peak ductility is at most 1, so its D is taken as 0.",
                "{names} は最大塑性率が 1 以下なのに累積塑性変形倍率があり、損傷度が 0 と算定される。",
            )
            .with_hint(text!(
                "Check both columns: the peak must be the whole deformation over that at yield, not its plastic part.",
                "2 つの列を確認してください。最大塑性率は塑性分ではなく、全変形を降伏変形で除した値です。"
            )),
        );
    }
}

/// `demands` and `names` are those of the stories.
pub fn hold_against(
    loader: &mut Loader,
    place: Place,
    demands: &[Option<Demand>],
    names: &[&str],
    load_case: &LoadCase,
    coefficients: &Coefficients,
) {
    if let Some(names) = named(demands, names, &|peak| contradicts(peak, load_case, coefficients)) {
        let pushover = &load_case.name;
        place.doubt(
            loader,
            NoticeKind::DuctilityAgainstPushover,
            text!(
                "the drift and the ductility of {names} imply a yield drift far from that of the pushover {pushover}.",
                "{names} の層間変位と塑性率から求まる降伏変位が、増分解析 {pushover} と大きく異なる。",
            )
            .with_hint(text!(
                "Check the drift's unit, how the ductility is defined, and that both analyses are of one frame.",
                "層間変位の単位、塑性率の定義、および両解析が同じ架構のものであることを確認してください。"
            )),
        );
    }
}

fn contradicts(peak: &Peak, load_case: &LoadCase, coefficients: &Coefficients) -> bool {
    let Some(drift_m) = peak.drift_m.filter(|drift_m| *drift_m > 0.0 && peak.maxima.ductility > 0.0) else {
        return false;
    };
    if !load_case.pushover.stories[peak.item].has_yielded {
        return false;
    }
    let of_frame_m = StoryCapacity::new(load_case, peak.item, 1.0, coefficients).frame.yield_drift_m();
    let of_first_end_m = first_yield_drift_m(load_case, peak.item).unwrap_or(of_frame_m);
    let (least_m, most_m) = (of_frame_m.min(of_first_end_m), of_frame_m.max(of_first_end_m));
    !(least_m / YIELD_DRIFT_FACTOR..=most_m * YIELD_DRIFT_FACTOR).contains(&(drift_m / peak.maxima.ductility))
}
