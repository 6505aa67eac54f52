//! The flaws of a pushover, in words.

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::{self, short};
use crate::base::text::text;
use crate::base::units::MM_PER_M;
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::evidence::pushover::{Flaw, Unloading, flaws};
use crate::method::pushovers::load_case::LoadCase;
use crate::project::evidence::Place;
use crate::project::loader::{Key, Loader};
use crate::project::pushovers::tables::Tables;

/// The first period over the height, in s/m, outside which the units cannot be right.
const POSSIBLE_PERIOD: (f64, f64) = (0.002, 0.5);
/// The code's estimate for steel is 0.03 s/m. A slip of ten in drift or weight divides the period by 3.2.
const SHORTEST_PERIOD_UNBRACED: f64 = 0.018;
const SHORTEST_PERIOD_BRACED: f64 = 0.01;
const LONGEST_PERIOD: f64 = 0.09;
/// Lower buildings vary too much for the usual periods.
const LOW_BUILDING_M: f64 = 8.0;
/// The largest story drift angle when the first beam end yields. A beam turns by about σy·L/(3E·depth)
/// until then, which is over 0.002 rad for any beam that is six times as long as deep.
const USUAL_YIELD_DRIFT_RAD: (f64, f64) = (0.0013, 0.03);

pub fn tell_of_unloading(loader: &mut Loader, name: &str, tables: &Tables, unloading: &Unloading) {
    let steps = some_of(&unloading.steps.iter().map(i64::to_string).collect::<Vec<_>>());
    if unloading.is_reversed {
        return Place { owner: name, file: &tables.stories_file }.doubt(
            loader,
            NoticeKind::PushoverReverses,
            text!(
                "the load reverses in steps {steps}, which were left out.",
                "ステップ {steps} で加力方向が反転しており、これらの行を除いた。",
            )
            .with_hint(text!("Give an analysis that pushes one way only.", "一方向の増分解析結果を与えてください。")),
        );
    }
    let message = text!(
        "{name}: steps {steps} unload and reload the building. They are left out, so that they are not read as a loss of strength.",
        "{name}：ステップ {steps} は除荷と再載荷である。耐力低下とみなさないよう、これらの行を除いた。",
    );
    loader.warn(Notice::new(NoticeKind::PushoverUnloads, &[name], message));
}

pub fn examine(
    loader: &mut Loader,
    key: &Key,
    tables: &Tables,
    load_case: &LoadCase,
    stories: &[Story],
    coefficients: &Coefficients,
) {
    let [mut sways, mut stops, mut jumps, mut dampers] = [const { Vec::new() }; 4];
    for flaw in flaws(&tables.table, load_case, !tables.has_plastic_rotations, coefficients) {
        match flaw {
            Flaw::Sway { story, drift_m } => {
                sways.push(format!("{} ({} mm)", stories[story].name, short(drift_m * MM_PER_M, 2)));
            }
            Flaw::EndStops { end, step } => stops.push(format!("{} ({step})", load_case.ends[end].name)),
            Flaw::DamperStops { story, step } => dampers.push(format!("{} ({step})", stories[story].name)),
            Flaw::Jump { story, step } => jumps.push(format!("{} ({step})", stories[story].name)),
        }
    }
    let listed = |names: Vec<String>| (!names.is_empty()).then(|| some_of(&names));
    let place = Place { owner: &load_case.name, file: &tables.stories_file };
    if let Some(names) = listed(sways) {
        place.doubt(loader, NoticeKind::PushoverSway, text!(
            "the first rows lead back to a drift at zero shear: {names}. A sway under gravity distorts the stiffness.",
            "最初の数ステップを延長すると、層せん断力 0 で層間変位が残る：{names}。長期荷重による変位が含まれていると剛性を誤る。",
        ).with_hint(text!("Add the step of gravity alone, with zero shear, to both tables.", "層せん断力 0 の長期荷重時のステップを両方の表に加えてください。")));
    }
    if let Some(names) = listed(jumps) {
        place.doubt(loader, NoticeKind::PushoverJump, text!(
            "drift or shear leaps in these stories at the step given, and the rest of the row does not follow: {names}.",
            "次の層は括弧内のステップで層間変位または層せん断力だけが急増している：{names}。",
        ).with_hint(text!("If that step did not converge, end both tables before it, with `{{file: …, steps: {{to: STEP}}}}`.", "収束していないステップであれば、両方の表を {{file: …, steps: {{to: ステップ}}}} でその手前までとしてください。")));
    }
    if let Some(names) = listed(dampers) {
        place.doubt(loader, NoticeKind::PushoverDampersStop, text!(
            "the damper shear of these stories falls away at the step given, while they drift on: {names}. From there the dampers count as frame.",
            "層間変位が増えているのに、次の層のダンパーのせん断力が括弧内のステップから失われている：{names}。それ以降はダンパーが主架構とみなされる。",
        ).with_hint(text!("Export that column again, or end both tables before that step.", "この列を出力し直すか、両方の表をその手前までとしてください。")));
    }
    if let Some(names) = listed(stops) {
        Place { file: &tables.ends_file, ..place }.doubt(loader, NoticeKind::PushoverEndsStop, text!(
            "the ductility of these ends freezes or vanishes at the step given, while their story drifts on: {names}. Their limit would be found too late.",
            "層間変位が増えているのに、次の梁端の塑性率は括弧内のステップから変化しないか消えている：{names}。このままでは変形限界を過大に評価する。",
        ).with_hint(text!("Export them again, or end both tables before that step; list a pinned end under `ignore`.", "出力し直すか、両方の表をその手前までとしてください。ピン接合の梁端は ignore に指定します。")));
    }
    examine_period(loader, key, place, load_case, stories);
    examine_yield_drift(loader, place, load_case, stories);
    super::sizes::examine_weights(loader, place, load_case, stories, coefficients);
}

/// The period ties weights, drifts and shears together, so it shows a slip in any of their units.
fn examine_period(loader: &mut Loader, key: &Key, place: Place, load_case: &LoadCase, stories: &[Story]) {
    let period = load_case.first_mode(stories).period_s;
    let height: f64 = stories.iter().map(|story| story.height_m).sum();
    let shortest = if load_case.has_long_band() { SHORTEST_PERIOD_BRACED } else { SHORTEST_PERIOD_UNBRACED };
    let usual = if height > LOW_BUILDING_M { shortest..=LONGEST_PERIOD } else { shortest / 1.5..=2.0 * LONGEST_PERIOD };
    if !(POSSIBLE_PERIOD.0..=POSSIBLE_PERIOD.1).contains(&(period / height)) {
        let cause = text!(
            "the first period would be {period:.3} s, for a building {height:.1} m high",
            "高さ {height:.1} m の建築物に対して、1 次固有周期が {period:.3} 秒になります"
        );
        let fix = text!(
            "check the units of drift (m for mm?), shear (N for kN?) and weight (t for kN?)",
            "層間変位（m と mm）、層せん断力（N と kN）、重量（t と kN）の単位を確認してください"
        );
        loader.refuse(&key.child("stories"), cause, fix);
    } else if !usual.contains(&(period / height)) {
        let estimate = 0.03 * height;
        place.doubt(loader, NoticeKind::UnusualPeriod, text!(
            "the first period, {period:.2} s, is far from the {estimate:.2} s that a height of {height:.1} m suggests.",
            "一次固有周期 {period:.2} 秒は、高さ {height:.1} m による略算値 {estimate:.2} 秒と大きく異なる。",
        ).with_hint(text!("Check the units of drift (cm or mm), shear and weight (tf or kN), and `braced`.", "層間変位（cm・mm）、層せん断力・重量（tf・kN）の単位と、筋かいの有無を確認してください。")));
    }
    if let Some(given) = load_case.given_period_s.filter(|given| !(0.8..=1.25).contains(&(given / period))) {
        place.doubt(
            loader,
            NoticeKind::GivenPeriod,
            text!(
                "the given period, {given} s, is far from the {period:.2} s that the pushover gives.",
                "指定された固有周期 {given} 秒は、増分解析結果による {period:.2} 秒と大きく異なる。",
            )
            .with_hint(text!(
                "Check `period_s`, the weights and the table's units.",
                "固有周期、重量および表の単位を確認してください。"
            )),
        );
    }
}

/// A flexible building with its drifts in the wrong unit can still have a usual period, but its beams then yield at an odd drift.
fn examine_yield_drift(loader: &mut Loader, place: Place, load_case: &LoadCase, stories: &[Story]) {
    let pushover = &load_case.pushover;
    let Some(ends) = &pushover.ends else { return };
    let sorted_angles = |pick: fn(f64, f64) -> f64| {
        let yield_angle = |(index, story): (usize, &Story)| {
            let yielded = load_case.ends_of(index).map(|(end, _)| &ends[end].ductility);
            let yielded = yielded.filter(|ductility| ductility.last().is_some_and(|last| *last >= 1.0));
            let drifts = yielded.map(|ductility| pushover.stories[index].drift_at_ductility(ductility, 1.0));
            drifts.reduce(pick).map(|drift_m| drift_m / story.height_m)
        };
        let mut angles: Vec<f64> = stories.iter().enumerate().filter_map(yield_angle).collect();
        angles.sort_by(f64::total_cmp);
        angles
    };
    // Single ends yield early under a heavy floor, and late beside a yielding column, so each side takes the kindest end.
    let (least, most) = USUAL_YIELD_DRIFT_RAD;
    let (of_last_ends, of_first_ends) = (sorted_angles(f64::max), sorted_angles(f64::min));
    let too_small = of_last_ends.get(of_last_ends.len() / 2).filter(|angle| **angle < least);
    if let Some(angle) = too_small.or(of_first_ends.first().filter(|angle| **angle > most)) {
        let [angle, least, most] = [*angle, least, most].map(rounding::angle);
        place.doubt(
            loader,
            NoticeKind::UnusualYieldDrift,
            text!(
                "the beams yield at a drift angle of about {angle}, where {least} to {most} is usual.",
                "梁が層間変形角 約 {angle} で降伏している（通常は {least}〜{most}）。",
            )
            .with_hint(text!(
                "Check the unit of the drifts (cm or mm), and that the ends' values are ductilities.",
                "層間変位の単位（cm・mm）と、梁端の値が塑性率であることを確認してください。"
            )),
        );
    }
}
