//! Column bases, connections and a rocking wall in the terminal.

use super::advice;
use super::grid::{Cell, grid};
use crate::base::rounding;
use crate::base::text::Language;
use crate::check::column_bases::ColumnBaseCheck;
use crate::check::connections::ConnectionCheck;
use crate::check::connections::cyclic_tests::TestResult;
use crate::check::rocking_wall::WallSizing;

fn number(value: impl Into<Option<f64>>) -> Cell {
    Cell::number(value.into().map_or("-".into(), |value| rounding::significant(value, 4)))
}

pub fn column_bases(bases: &[ColumnBaseCheck], language: Language) -> String {
    let header = language.pick(
        ["base", "verdict", "drift (rad)", "rotation (rad)", "capacity (rad)", "ratio"],
        ["柱脚", "判定", "層間変形角 (rad)", "塑性回転角 (rad)", "保有値 (rad)", "検定比"],
    );
    let row = |base: &ColumnBaseCheck| {
        vec![
            Cell::text(&base.name),
            Cell::verdict_if_any(base.verdict, language),
            number(base.max_drift_rad),
            number(base.plastic_rotation_rad),
            number(base.capacity_rad),
            Cell::number(base.ratio.map_or("-".into(), rounding::terse_ratio)),
        ]
    };
    let lines = bases.iter().map(|base| advice(&base.name, &base.advice, language));
    grid(language.pick("Column bases", "柱脚の塑性回転角"), &header, bases.iter().map(row).collect())
        + &lines.collect::<String>()
}

pub fn connections(checks: &[ConnectionCheck], language: Language) -> String {
    let header = language.pick(
        ["connection", "verdict", "My (kN·m)", "MB (kN·m)", "capacity η", "vTre (°C)", "T'", "design C"],
        ["接合部", "判定", "My (kN·m)", "MB (kN·m)", "塑性変形倍率", "vTre (℃)", "T'", "設計用 C"],
    );
    let row = |check: &ConnectionCheck| {
        let (strength, charpy) = (check.strength.as_ref(), check.charpy.as_ref());
        vec![
            Cell::text(&check.name),
            Cell::verdict_if_any(check.verdict, language),
            number(strength.map(|strength| strength.plastic_moment_knm)),
            number(strength.map(|strength| strength.fracture_moment_knm)),
            number(strength.map(|strength| strength.deformation_capacity)),
            number(charpy.map(|charpy| charpy.energy_transition_c)),
            number(charpy.and_then(|charpy| charpy.normalised_temperature)),
            number(check.fatigue.as_ref().map(|fatigue| fatigue.constant)),
        ]
    };
    let lines = checks.iter().map(|check| advice(&check.name, &check.advice, language));
    grid(language.pick("Connections", "柱梁接合部"), &header, checks.iter().map(row).collect())
        + &lines.collect::<String>()
}

pub fn cyclic_tests(checks: &[ConnectionCheck], language: Language) -> String {
    let header = language.pick(
        ["connection", "specimen", "rows counted", "failed", "My (kN·m)", "Wp (kN·m)", "tested C"],
        ["接合部", "試験体", "算入した行", "破断", "My (kN·m)", "Wp (kN·m)", "実験の C"],
    );
    let row = |connection: &str, test: &TestResult| {
        vec![
            Cell::text(connection),
            Cell::text(&test.name),
            Cell::number(format!("{} / {}", test.rows_counted, test.rows)),
            Cell::text(if test.failed { language.pick("yes", "有") } else { language.pick("no", "無") }),
            number(test.yield_moment_knm),
            number(test.plastic_energy_knm),
            number(test.fatigue_constant),
        ]
    };
    let rows = checks.iter().flat_map(|check| check.cyclic_tests.iter().map(|test| row(&check.name, test)));
    grid(language.pick("Cyclic tests", "繰返し載荷実験"), &header, rows.collect())
}

pub fn rocking_wall(wall: &WallSizing, language: Language) -> String {
    let header = language.pick(
        ["period (s)", "damping", "member (kN/m)", "damper (kN)", "base shear (kN)", "thickness (mm)"],
        ["目標周期 (s)", "必要減衰", "超弾性部材 (kN/m)", "ダンパー (kN)", "壁せん断力 (kN)", "最大壁厚 (mm)"],
    );
    let row = vec![
        number(wall.period_s),
        number(wall.required_damping),
        number(wall.member_stiffness_kn_m),
        if wall.needs_dampers {
            number(wall.damper_strength_kn)
        } else {
            Cell::number(language.pick("none needed", "不要"))
        },
        number(wall.stories.first().map(|story| story.shear_kn)),
        number(wall.stories.iter().filter_map(|story| story.thickness_mm).reduce(f64::max)),
    ];
    grid(language.pick("Rocking wall (sizing, no verdict)", "連層耐震壁の必要諸元（判定なし）"), &header, vec![row])
}
