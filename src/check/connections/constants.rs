//! The fixed constants of connections and rocking walls, for the report's list.

use crate::base::text::text;
use crate::check::constants::FixedConstant;
use crate::formula::Basis;
use crate::method::connections::charpy::TRANSITION_EDGE;
use crate::method::connections::cyclic_test::{REFERENCE_STRENGTH_MPA, TESTS_FOR_A_BOUND};
use crate::method::connections::hysteresis::{ELASTIC_SHARE, REVERSAL_GATE};
use crate::method::connections::section::{USUAL_HARDENING, USUAL_WEB_EFFICIENCY};
use crate::method::connections::skeleton::YIELDED;
use crate::method::rocking_wall::{STRUCTURAL_DAMPING, WALLS_IN_A_SET};
use crate::project::Project;
use crate::steel::{SHEAR_MODULUS_MPA, YOUNG_MODULUS_MPA};

/// The fixed constants that `project` uses.
pub fn fixed(project: &Project) -> impl Iterator<Item = FixedConstant> {
    let studies = || project.connections.iter();
    let has_section = studies().any(|study| study.beam.is_some());
    let has_charpy = studies().any(|study| study.charpy.is_some());
    let has_test = studies().any(|study| !study.tests.is_empty());
    let has_wall = project.rocking_wall.is_some();
    let rows = [
        (
            has_section,
            text!("Young's modulus / shear modulus of steel", "鋼材のヤング係数／せん断弾性係数"),
            format!("{YOUNG_MODULUS_MPA} / {SHEAR_MODULUS_MPA} N/mm²"),
            Basis::Program,
        ),
        (
            has_section,
            text!("Web efficiency / hardening ratio, unless given", "ウェブの継手効率／二次剛性比（指定がない場合）"),
            format!("{USUAL_WEB_EFFICIENCY} / {USUAL_HARDENING}"),
            Basis::Matsumoto,
        ),
        (
            has_charpy,
            text!("Charpy: share of the upper shelf that counts as on it", "シャルピー試験：上部棚に達したとみなす比"),
            (1.0 - TRANSITION_EDGE).to_string(),
            Basis::Program,
        ),
        (
            has_test,
            text!("Cyclic test: steel to which C is normalised", "繰返し載荷実験：係数 C の基準とする材料強度"),
            format!("{REFERENCE_STRENGTH_MPA} N/mm²"),
            Basis::Lecture,
        ),
        (
            has_test,
            text!(
                "Cyclic test: elastic range over the peak moment",
                "繰返し載荷実験：弾性剛性を求める範囲（最大モーメント比）"
            ),
            ELASTIC_SHARE.to_string(),
            Basis::Program,
        ),
        (
            has_test,
            text!(
                "Cyclic test: least reversal over the range of rotation",
                "繰返し載荷実験：反転とみなす戻り量（部材角の全幅比）"
            ),
            REVERSAL_GATE.to_string(),
            Basis::Program,
        ),
        (
            has_test,
            text!(
                "Cyclic test: least ductility of a skeleton that has yielded",
                "繰返し載荷実験：降伏したとみなす骨格曲線の塑性率"
            ),
            YIELDED.to_string(),
            Basis::Program,
        ),
        (
            has_test,
            text!("Cyclic test: specimens that make a lower bound", "繰返し載荷実験：下限とみなす試験体数"),
            TESTS_FOR_A_BOUND.to_string(),
            Basis::Program,
        ),
        (
            has_wall,
            text!("Rocking wall: structural damping / walls in a set", "連層耐震壁：構造減衰／1 セットの壁の枚数"),
            format!("{STRUCTURAL_DAMPING} / {WALLS_IN_A_SET}"),
            Basis::Takeuchi,
        ),
    ];
    rows.into_iter().filter(|row| row.0).map(|(_, name, value, basis)| FixedConstant { name, value, basis })
}
