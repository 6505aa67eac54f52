//! The constants that a project cannot override, for the report's list.

use serde::Serialize;

use super::Checks;
use crate::base::text::{Text, text};
use crate::base::units::GRAVITY;
use crate::formula::Basis;
use crate::method::building::{Connection, CurveKind, EndDetail, Weld};
use crate::method::earthquakes::duration::{BAND_PERIODS, PSV_DAMPING, VE_DAMPING};
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::{
    ALPHA_BY_SPAN, CYCLE_RATIO_BY_SPAN, SHOP_SCALLOP_K1, TESTED_STRENGTH_MPA, fatigue_constant,
};
use crate::method::time_history::shear_model::frame::FIT_ALLOWANCE;
use crate::method::time_history::shear_model::spring::CORNERS;
use crate::project::Project;

#[derive(Debug, Serialize)]
pub struct FixedConstant {
    pub name: Text,
    pub value: String,
    pub basis: Basis,
}

/// Those that the checks of this project used.
pub fn used(project: &Project, checks: &Checks) -> Vec<FixedConstant> {
    let any_end =
        |is: fn(&EndDetail) -> bool| project.beam_sets().flat_map(|(_, ends)| ends).any(|end| is(&end.detail));
    let (has_ends, has_history) = (any_end(|_| true), !checks.time_history.is_empty());
    let has_record = project.earthquakes.iter().any(|earthquake| earthquake.record().is_some());
    let is_estimated =
        checks.energy.iter().flat_map(|case| &case.stories).any(|story| story.limit == LimitKind::Estimate);
    let constants =
        |curve| Connection::STANDARD.map(|connection| fatigue_constant(&connection, curve).to_string()).join(" / ");
    let by_span = |points: [(f64, f64); 3]| points.map(|(span, value)| format!("{span} m: {value}")).join(", ");
    let rows = [
        (
            text!(
                "C, design curve: scallop / no scallop / high performance",
                "係数 C（設計式）：スカラップ有／ノンスカラップ／高性能仕口"
            ),
            constants(CurveKind::Design),
            Basis::Fracture,
            any_end(|end| end.curve == CurveKind::Design),
        ),
        (
            text!("C, experimental curve", "係数 C（実験式）"),
            constants(CurveKind::Experimental),
            Basis::Fracture,
            any_end(|end| end.curve == CurveKind::Experimental),
        ),
        (
            text!("k1 of a shop-welded scallop; otherwise 1", "k1（工場溶接でスカラップ有。その他は 1）"),
            SHOP_SCALLOP_K1.to_string(),
            Basis::Fracture,
            any_end(|end| end.connection == Connection::Scallop && end.weld == Weld::Shop),
        ),
        (
            text!("Steel of the fatigue tests, in k2", "k2 の基準とする材料強度"),
            format!("{TESTED_STRENGTH_MPA} N/mm²"),
            Basis::Fracture,
            has_ends,
        ),
        (
            text!("n by span (linear in between: P)", "スパンに応じた n（直線補間は P）"),
            by_span(CYCLE_RATIO_BY_SPAN),
            Basis::Fracture,
            has_ends,
        ),
        (
            text!("α by span (linear in between: P)", "スパンに応じた α（直線補間は P）"),
            by_span(ALPHA_BY_SPAN),
            Basis::Fracture,
            is_estimated || !checks.damage.is_empty(),
        ),
        (
            text!("Damping of pSv / of VE", "pSv／VE の減衰定数"),
            format!("{PSV_DAMPING} / {VE_DAMPING}"),
            Basis::Program,
            has_record,
        ),
        (
            text!("Periods at which a record is read in the band", "地震波を評価する周期帯内の周期の数"),
            BAND_PERIODS.to_string(),
            Basis::Program,
            has_record,
        ),
        (
            text!("Time history: most corners of a frame spring", "時刻歴応答解析：主架構ばねの折点の最大数"),
            CORNERS.to_string(),
            Basis::Program,
            has_history,
        ),
        (
            text!(
                "Time history: misfit that the column may add, over the peak shear",
                "時刻歴応答解析：連続柱による再現誤差の許容値（最大せん断力に対する比）"
            ),
            FIT_ALLOWANCE.to_string(),
            Basis::Program,
            has_history,
        ),
        (
            text!("Standard gravity", "重力加速度"),
            format!("{GRAVITY} m/s²"),
            Basis::Program,
            !project.stories.is_empty(),
        ),
    ];
    rows.into_iter()
        .filter(|(.., is_used)| *is_used)
        .map(|(name, value, basis, _)| FixedConstant { name, value, basis })
        .collect()
}
