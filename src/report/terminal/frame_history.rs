//! The time history of the frame, in the terminal.

use super::advice;
use super::damage::{damage, factor, name};
use super::grid::{Cell, grid};
use crate::base::rounding;
use crate::base::text::Language;
use crate::check::frame_history::FrameHistoryCheck;

pub fn summary(cases: &[FrameHistoryCheck], language: Language) -> String {
    let header = language.pick(
        [
            "along",
            "earthquake",
            "verdict",
            "story",
            "beam end",
            "drift (rad)",
            "D",
            "fractures at",
            "energy check",
            "its limit",
        ],
        ["方向", "地震動", "判定", "層", "梁端", "変形角 (rad)", "損傷度", "破断倍率", "エネルギー法", "同 限界倍率"],
    );
    let row = |case: &FrameHistoryCheck| {
        let energy = case.energy_check.as_ref();
        vec![
            Cell::text(case.direction.name()),
            Cell::text(&case.earthquake),
            Cell::verdict(case.verdict, language),
            name(&case.governing_story),
            name(&case.governing_end),
            Cell::number(rounding::significant(case.max_drift_rad, 3)),
            damage(case.max_damage),
            factor(case.fracture_scale),
            energy.map_or(Cell::text("-"), |energy| Cell::verdict(energy.verdict, language)),
            factor(energy.and_then(|energy| energy.limit_scale)),
        ]
    };
    let lines = cases.iter().map(|case| {
        let name = format!("{} / {}", case.direction.name(), case.earthquake);
        advice(&name, case.disagreement.as_slice(), language) + &advice(&name, &case.advice, language)
    });
    let heading = language.pick("Time history of the frame", "骨組の時刻歴応答解析");
    grid(heading, &header, cases.iter().map(row).collect()) + &lines.collect::<String>()
}
