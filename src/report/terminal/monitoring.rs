//! The recorded earthquakes in the terminal.

use super::advice;
use super::grid::{Cell, grid};
use crate::base::rounding;
use crate::base::text::Language;
use crate::check::monitoring::MonitoringCheck;

pub fn summary(checks: &[MonitoringCheck], language: Language) -> String {
    let header = language.pick(
        ["earthquake", "pushover", "verdict", "story", "beam end", "D", "true D may be"],
        ["地震", "増分解析", "判定", "層", "梁端", "損傷度 D", "真値の範囲"],
    );
    let row = |check: &MonitoringCheck| {
        let range =
            |[low, high]: [f64; 2]| format!("{} - {}", rounding::terse_margin(low), rounding::terse_ratio(high));
        vec![
            Cell::text(&check.name),
            Cell::text(&check.pushover),
            Cell::verdict(check.verdict, language),
            Cell::text(check.governing_story.as_deref().unwrap_or("-")),
            Cell::text(check.governing_end.as_deref().unwrap_or("-")),
            Cell::number(check.max_damage.map_or("-".into(), rounding::terse_ratio)),
            Cell::number(check.max_damage_range.map_or("?".into(), range)),
        ]
    };
    let lines = checks.iter().map(|check| {
        // A faulty record is among the warnings.
        let doubts = check.advice.iter().skip(check.faults.len());
        let texts: Vec<_> = [&check.statement.statement].into_iter().chain(doubts).cloned().collect();
        advice(&check.name, &texts, language)
    });
    let heading = language.pick("Damage from the building's records", "地震記録による損傷推定");
    grid(heading, &header, checks.iter().map(row).collect()) + &lines.collect::<String>()
}
