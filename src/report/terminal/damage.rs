//! The damage from response analyses, and the time-history cross-check, in the terminal.

use super::advice;
use super::grid::{Cell, grid};
use crate::base::rounding;
use crate::base::text::Language;
use crate::check::responses::DamageCheck;
use crate::check::time_history::TimeHistoryCheck;

pub fn name(name: &Option<String>) -> Cell {
    Cell::text(name.as_deref().unwrap_or("-"))
}

pub fn damage(damage: Option<f64>) -> Cell {
    Cell::number(damage.map_or("-".into(), rounding::terse_ratio))
}

pub fn factor(scale: Option<f64>) -> Cell {
    Cell::number(scale.map_or("-".into(), |scale| format!("x{}", rounding::terse_margin(scale))))
}

pub fn responses(checks: &[DamageCheck], language: Language) -> String {
    let header = language.pick(
        ["response", "method", "verdict", "story", "beam end", "D"],
        ["応答解析", "方法", "判定", "層", "梁端", "損傷度"],
    );
    let row = |check: &DamageCheck| {
        vec![
            Cell::text(&check.response),
            Cell::text(check.method_mark.unwrap_or(language.pick("sum", "合計"))),
            Cell::verdict(check.verdict, language),
            name(&check.governing_story),
            name(&check.governing_end),
            damage(check.max_damage),
        ]
    };
    let heading = language.pick("Beam-end damage from response analyses", "応答解析結果による梁端の損傷度");
    let lines = checks.iter().map(|check| advice(&check.response, &check.advice, language));
    grid(heading, &header, checks.iter().map(row).collect()) + &lines.collect::<String>()
}

pub fn time_histories(cases: &[TimeHistoryCheck], language: Language) -> String {
    let header = language.pick(
        [
            "pushover",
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
        [
            "増分解析",
            "地震動",
            "判定",
            "層",
            "梁端",
            "変形角 (rad)",
            "損傷度",
            "破断倍率",
            "エネルギー法",
            "同 限界倍率",
        ],
    );
    let row = |case: &TimeHistoryCheck| {
        vec![
            Cell::text(&case.pushover),
            Cell::text(&case.earthquake),
            Cell::verdict(case.verdict, language),
            name(&case.governing_story),
            name(&case.governing_end),
            Cell::number(rounding::significant(case.max_drift_rad, 3)),
            damage(case.max_damage),
            factor(case.fracture_scale),
            Cell::verdict(case.energy_check.verdict, language),
            factor(case.energy_check.limit_scale),
        ]
    };
    let lines = cases.iter().map(|case| {
        let name = format!("{} / {}", case.pushover, case.earthquake);
        advice(&name, case.disagreement.as_slice(), language) + &advice(&name, &case.advice, language)
    });
    let heading = language.pick("Time-history cross-check", "時刻歴応答解析による確認");
    grid(heading, &header, cases.iter().map(row).collect()) + &lines.collect::<String>()
}
