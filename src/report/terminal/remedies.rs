//! YAML to paste where a pushover tells too little, with the project's own names.
//!
//! A value that only the engineer can know stands in angle brackets, which `check` refuses until it is filled in.

use indexmap::IndexMap;

use super::grid::{BOLD, printable};
use super::width::paragraph;
use crate::base::text::{Language, Text, text};
use crate::check::energy::{EnergyCheck, StoryCheck};
use crate::method::energy::balance::MissingEvidence;
use crate::project::yaml_text;

/// What one story of a pushover lacks under any of the earthquakes.
struct Gaps<'a> {
    story: &'a StoryCheck,
    missing: Vec<MissingEvidence>,
}

pub fn to_paste(cases: &[EnergyCheck], language: Language) -> String {
    let mut by_pushover: IndexMap<&str, IndexMap<&str, Gaps>> = IndexMap::new();
    for case in cases {
        let stories = by_pushover.entry(&case.pushover).or_default();
        for story in &case.stories {
            let gaps = stories.entry(&story.story).or_insert(Gaps { story, missing: Vec::new() });
            gaps.missing.extend(&story.missing_evidence);
        }
    }
    let mut lines: Vec<Text> = by_pushover.iter().flat_map(|(name, stories)| of_pushover(name, stories)).collect();
    lines.extend(of_stories(by_pushover.values().flat_map(IndexMap::values)));
    if lines.is_empty() {
        return String::new();
    }
    let heading = language.pick("To paste into the project", "プロジェクトに貼り付ける記述");
    let how = language.pick(
        "Fill in each <…>. Where a key is there already, add the lines under it. A pushover that goes further is better evidence than a stated value.",
        "<…> は数値に置き換えてください。同じキーが既にあれば、その下に行を追加します。増分解析を先まで行える場合は、その方が確実です。",
    );
    let yaml: String = lines.iter().map(|line| printable(line.get(language)) + "\n").collect();
    format!("\n{BOLD}{heading}{BOLD:#}\n{}{yaml}", paragraph("  ", how))
}

fn of_pushover(name: &str, stories: &IndexMap<&str, Gaps>) -> Vec<Text> {
    if stories.values().any(|gaps| !gaps.story.is_from_tables) {
        return Vec::new();
    }
    let lacking = |evidence| stories.values().filter(move |gaps| gaps.missing.contains(&evidence));
    let mut lines = Vec::new();
    if lacking(MissingEvidence::NotOverall).next().is_some() {
        lines.push(text!(
            "    mechanism: partial  # in place of `overall`",
            "    mechanism: 部分崩壊形  # 今の mechanism の行と置き換える"
        ));
    }
    let capacity = |gaps: &Gaps| {
        let story = yaml_text(&gaps.story.story);
        text!("      {story}: <the dampers' capacity in kN·m>", "      {story}: <ダンパー部分の保有エネルギー量 kN·m>")
    };
    lines.extend(under(
        "    damper_capacity_kNm:",
        lacking(MissingEvidence::DamperCapacityUnknown).map(capacity).collect(),
    ));
    lines.extend(under("    short_stories:", stories.values().flat_map(of_short_story).collect()));
    if !lines.is_empty() {
        lines.insert(0, text!("    # In `pushovers`, under {name}:", "    # pushovers の {name} の下に貼り付ける"));
    }
    lines
}

fn of_short_story(Gaps { story, missing }: &Gaps) -> Vec<Text> {
    let mut lines = Vec::new();
    if missing.contains(&MissingEvidence::StrengthUnknown) {
        lines.push(text!(
            "        frame_strength_kN: <the frame's strength>",
            "        frame_strength_kN: <主架構の保有水平耐力>"
        ));
    }
    if missing.contains(&MissingEvidence::LimitNotReached) || missing.contains(&MissingEvidence::LimitUnknown) {
        let estimate = text!(
            "        limit: estimate  # or `limit_drift_mm`, from another analysis",
            "        limit: estimate  # 変形限界を推定。別途求めた値なら limit_drift_mm"
        );
        let yield_drift = text!(
            "        yield_drift_mm: <the drift at which its first beam end yields>",
            "        yield_drift_mm: <梁端が最初に降伏するときの層間変位>"
        );
        lines.extend(match (story.has_beam_ends, story.shows_first_yield) {
            (false, _) => {
                vec![text!("        limit_drift_mm: <the limit drift>", "        limit_drift_mm: <変形限界の層間変位>")]
            }
            (true, true) => vec![estimate],
            (true, false) => vec![estimate, yield_drift],
        });
    }
    under(&format!("      {}:", yaml_text(&story.story)), lines)
}

fn of_stories<'a>(all: impl Iterator<Item = &'a Gaps<'a>>) -> Vec<Text> {
    let mut by_story: IndexMap<&str, Vec<Text>> = IndexMap::new();
    for Gaps { story, missing } in all {
        let lines = by_story.entry(&story.story).or_default();
        for evidence in missing {
            let line = match evidence {
                MissingEvidence::YieldsOutsideBeams | MissingEvidence::Braced | MissingEvidence::PipeColumnYields => {
                    text!(
                        "    cumulative_ductility_limit: <of the members that yield>",
                        "    cumulative_ductility_limit: <降伏する部材で決まる保有累積塑性変形倍率>"
                    )
                }
                MissingEvidence::DamperCapacityUnknown if !story.is_from_tables => text!(
                    "    damper_capacity_kNm: <the dampers' capacity>",
                    "    damper_capacity_kNm: <ダンパー部分の保有エネルギー量>"
                ),
                _ => continue,
            };
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
    }
    let placed = |(name, lines): (&str, Vec<Text>)| {
        let place = text!(
            "    # In `stories`, beside `name: {name}` (within {{ }}, after a comma):",
            "    # stories の name: {name} の項目に追加する（{{ }} の中ならカンマで区切る）"
        );
        (!lines.is_empty()).then_some(place).into_iter().chain(lines)
    };
    by_story.into_iter().flat_map(placed).collect()
}

/// `lines` after their key; nothing without them.
fn under(key: &str, lines: Vec<Text>) -> Vec<Text> {
    (!lines.is_empty()).then(|| Text::verbatim(key)).into_iter().chain(lines).collect()
}
