//! A result at a glance, for the terminal. Each check has a file.

mod damage;
mod details;
mod energy;
mod frame;
mod frame_history;
pub mod grid;
mod monitoring;
mod remedies;
pub mod width;

use std::fmt::Write;

use grid::{BOLD, printable, verdict_style, verdict_word};
use width::paragraph;

use crate::base::notice::Notice;
use crate::base::text::{Language, Text};
use crate::check::{Checks, Outcome};

/// With ANSI styles, which the console strips where they are not wanted.
pub fn summary(outcome: &Outcome, language: Language) -> String {
    let mut out = if outcome.title.is_empty() {
        String::new()
    } else {
        format!("{BOLD}{}{BOLD:#}\n", paragraph("", &printable(&outcome.title)).trim_end())
    };
    out += &tables(&outcome.checks, language);
    let (open, others): (Vec<Notice>, Vec<Notice>) = outcome.warnings.iter().cloned().partition(Notice::is_unanswered);
    out += &notices(language.pick("Warnings", "警告"), &others, language);
    out += &notices(language.pick("Not checked", "検定していない項目"), &outcome.not_checked, language);
    out += &unanswered(&open, language);
    out += &remedies::to_paste(&outcome.checks.energy, language);
    let (style, word) = match outcome.limit_verdict() {
        Some(verdict) => (verdict_style(verdict), verdict_word(verdict, language)),
        None => (
            BOLD,
            language.pick("none; nothing was held against a limit", "判定なし（限界値と比較した項目がありません）"),
        ),
    };
    let _ = writeln!(out, "\n{}: {style}{word}{style:#}", language.pick("Verdict", "総合判定"));
    out
}

#[deny(unused_variables)]
fn tables(checks: &Checks, language: Language) -> String {
    let Checks {
        frame,
        energy,
        rare,
        time_history,
        frame_history,
        damage,
        column_bases,
        connections,
        rocking_wall,
        monitoring,
    } = checks;
    [
        frame.iter().map(|frame| frame::summary(frame, language)).collect(),
        energy::very_rare(energy, language),
        damage::time_histories(time_history, language),
        frame_history::summary(frame_history, language),
        energy::rare(rare, language),
        damage::responses(damage, language),
        details::column_bases(column_bases, language),
        details::connections(connections, language),
        details::cyclic_tests(connections, language),
        rocking_wall.iter().map(|wall| details::rocking_wall(wall, language)).collect(),
        monitoring::summary(monitoring, language),
    ]
    .concat()
}

/// The warnings that hold the verdict, with the YAML that answers them.
fn unanswered(warnings: &[Notice], language: Language) -> String {
    if warnings.is_empty() {
        return String::new();
    }
    let heading = language.pick("Warnings that hold the verdict", "判定を保留している警告");
    let how = language.pick(
        "Mend the input. If it is right as it stands, say why in the project, and the report prints both:",
        "入力を修正してください。入力が正しい場合は、次の形でプロジェクトに理由を記入すると、計算書に併記されます（report: と comments: が既にあれば、その下に追加します）：",
    );
    let mut ids: Vec<String> = warnings.iter().map(|notice| serde_json::json!(notice.id).to_string()).collect();
    ids.dedup();
    let comments: String = ids.iter().map(|id| format!("    {}: \"\"\n", printable(id))).collect();
    format!("{}{}report:\n  comments:\n{comments}", notices(heading, warnings, language), paragraph("  ", how))
}

/// What would change the verdict of the entry called `name`, as lines under its table.
pub fn advice(name: &str, advice: &[Text], language: Language) -> String {
    advice.iter().map(|text| paragraph("  → ", &printable(&format!("{name}: {}", text.get(language))))).collect()
}

pub fn notices(heading: &str, notices: &[Notice], language: Language) -> String {
    let lines: String = notices
        .iter()
        .map(|notice| paragraph("  - ", &printable(&format!("{} [{}]", notice.message.get(language), notice.id))))
        .collect();
    if lines.is_empty() { lines } else { format!("\n{BOLD}{heading}{BOLD:#}\n{lines}") }
}
