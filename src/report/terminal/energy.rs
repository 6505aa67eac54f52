//! The energy check and the rare earthquake in the terminal.

use indexmap::IndexMap;

use super::advice;
use super::grid::{Cell, grid};
use crate::base::rounding;
use crate::base::text::{Language, Text};
use crate::check::energy::EnergyCheck;
use crate::check::rare::RareCheck;

pub fn very_rare(cases: &[EnergyCheck], language: Language) -> String {
    let dampers = cases.iter().any(|case| case.max_damper_ratio.is_some());
    let mut header = language.pick(
        vec!["pushover", "earthquake", "verdict", "n2", "Vs (m/s)", "story", "beam end", "ratio", "could take"],
        vec!["増分解析", "地震動", "判定", "n2", "Vs (m/s)", "層", "梁端", "検定比", "限界倍率"],
    );
    header.extend(dampers.then_some(language.pick("damper ratio", "ダンパー検定比")));
    let row = |case: &EnergyCheck| {
        vec![
            Cell::text(&case.pushover),
            Cell::text(&case.earthquake),
            Cell::verdict(case.verdict, language),
            Cell::number(format!("{:.2}", case.n2)),
            Cell::number(format!("{:.3}", case.vs_m_s)),
            Cell::text(&case.governing_story),
            Cell::text(case.governing_end.as_deref().unwrap_or("-")),
            Cell::number(rounding::terse_ratio(case.max_ratio)),
            Cell::number(case.passing_scale.map_or("?".into(), |scale| format!("x{}", rounding::terse_margin(scale)))),
            Cell::number(case.max_damper_ratio.map_or("-".into(), rounding::terse_ratio)),
        ]
    };
    let heading = language.pick("Energy check, very rare earthquake", "エネルギー法による検定（極稀地震）");
    grid(heading, &header, cases.iter().map(row).collect()) + &shared_advice(cases, language)
}

/// A piece of advice, and the earthquakes or pushovers that it is for.
type AdviceFor<'a> = (&'a Text, Vec<&'a str>);

/// Each piece of advice once, after the cases that it is for: `X+, X- / standard, long`.
fn shared_advice(cases: &[EnergyCheck], language: Language) -> String {
    let mut by_pushover: IndexMap<(&str, &str), AdviceFor> = IndexMap::new();
    for (case, text) in cases.iter().flat_map(|case| case.advice.iter().map(move |text| (case, text))) {
        let (_, earthquakes) = by_pushover.entry((&text.en, &case.pushover)).or_insert((text, Vec::new()));
        earthquakes.push(&case.earthquake);
    }
    let mut shared: IndexMap<(&str, Vec<&str>), AdviceFor> = IndexMap::new();
    for ((key, pushover), (text, earthquakes)) in by_pushover {
        shared.entry((key, earthquakes)).or_insert((text, Vec::new())).1.push(pushover);
    }
    let line = |((_, earthquakes), (text, pushovers)): ((&str, Vec<&str>), AdviceFor)| {
        advice(&format!("{} / {}", pushovers.join(", "), earthquakes.join(", ")), std::slice::from_ref(text), language)
    };
    shared.into_iter().map(line).collect()
}

pub fn rare(checks: &[RareCheck], language: Language) -> String {
    let header = language.pick(
        ["pushover", "verdict", "energy ratio", "story", "drift ratio"],
        ["増分解析", "判定", "エネルギーの検定比", "層", "層間変形角の検定比"],
    );
    let row = |check: &RareCheck| {
        vec![
            Cell::text(&check.pushover),
            Cell::verdict(check.verdict, language),
            Cell::number(rounding::terse_ratio(check.ratio)),
            Cell::text(&check.governing_story),
            Cell::number(rounding::terse_ratio(check.drift_ratio)),
        ]
    };
    let lines = checks.iter().map(|check| advice(&check.pushover, &check.advice, language));
    grid(language.pick("Rare earthquake", "稀地震に対する検定"), &header, checks.iter().map(row).collect())
        + &lines.collect::<String>()
}
