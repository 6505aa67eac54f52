//! The frame and its pushovers in the terminal.

use super::advice;
use super::grid::{BOLD, Cell, grid};
use crate::base::rounding;
use crate::base::text::{Language, text};
use crate::check::frame::members::MemberRatios;
use crate::check::frame::pushover::FramePushover;
use crate::check::frame::{Comparison, FrameCheck};
use crate::frame::model::Counts;
use crate::method::pushovers::load_case::Mechanism;

pub fn summary(frame: &FrameCheck, language: Language) -> String {
    let comparisons = comparisons(&frame.comparisons, language);
    [model(frame, language), pushovers(&frame.pushovers, language), bases(frame, language), comparisons].concat()
}

fn model(frame: &FrameCheck, language: Language) -> String {
    let Counts { columns, girders, braces, beam_ends } = frame.model.counts;
    let periods: Vec<String> = frame.model.modes.iter().take(3).map(|mode| format!("{:.3}", mode.period_s)).collect();
    let periods = periods.join(", ");
    let mut lines = vec![text!(
        "{columns} columns, {girders} girders, {braces} braces and dampers, {beam_ends} beam ends; periods {periods} s",
        "柱 {columns}、大梁 {girders}、筋かい・ダンパー {braces}、梁端 {beam_ends}。固有周期 {periods} 秒",
    )];
    let left_out = frame.model.file.iter().flat_map(|file| &file.left_out);
    let left_out: Vec<String> = left_out.map(|own| format!("{} ({})", own.kind.get(language), own.count)).collect();
    if !left_out.is_empty() {
        let kinds = super::grid::printable(&left_out.join(language.pick("; ", "、")));
        lines.push(text!("Left out of the file: {kinds}", "ファイルから除いたもの：{kinds}"));
    }
    let lines: String = lines.iter().map(|line| format!("  {}\n", line.get(language))).collect();
    format!("\n{BOLD}{}{BOLD:#}\n{lines}", language.pick("Frame", "骨組"))
}

fn pushovers(pushovers: &[FramePushover], language: Language) -> String {
    let header = language.pick(
        ["pushover", "mechanism", "damage limit (kN)", "at 1/100 (kN)", "eccentricity", "span", "panel", "column"],
        ["増分解析", "崩壊形", "損傷限界 (kN)", "1/100 時 (kN)", "偏心率", "スパン内", "パネル", "柱"],
    );
    let row = |pushover: &FramePushover| {
        let largest = |ratio: fn(&MemberRatios) -> f64| {
            Cell::number(rounding::terse_ratio(pushover.ratios().map(ratio).fold(0.0, f64::max)))
        };
        let eccentricity = pushover.stories.iter().map(|story| story.eccentricity).fold(0.0, f64::max);
        vec![
            Cell::text(&pushover.pushover),
            Cell::text(match pushover.mechanism {
                Mechanism::Overall => language.pick("overall", "全体崩壊形"),
                Mechanism::Partial => language.pick("partial", "部分崩壊形"),
            }),
            Cell::number(format!("{:.0}", pushover.damage_limit_shear_kn)),
            Cell::number(pushover.stories[0].shear_at_1_100_kn.map_or("-".into(), |shear| format!("{shear:.0}"))),
            Cell::number(format!("{eccentricity:.3}")),
            largest(|story| story.span_ratio),
            largest(|story| story.panel_ratio),
            largest(|story| story.column_ratio),
        ]
    };
    let heading = language.pick(
        "The frame's pushovers: base shears, and the largest ratios up to the limits",
        "骨組の増分解析（ベースシヤーと、変形限界までの最大の比）",
    );
    grid(heading, &header, pushovers.iter().map(row).collect())
}

fn bases(frame: &FrameCheck, language: Language) -> String {
    let (bases, Some(verdict)) = (&frame.base_check, frame.verdict) else { return String::new() };
    let header = language.pick(
        ["verdict", "column", "plastic rotation (rad)", "capacity (rad)", "ratio"],
        ["判定", "柱", "塑性回転角 (rad)", "保有値 (rad)", "検定比"],
    );
    let number = |value: Option<f64>, print: fn(f64) -> String| Cell::number(value.map_or("-".into(), print));
    let row = vec![
        Cell::verdict(verdict, language),
        Cell::text(bases.rotation_member.as_deref().unwrap_or("-")),
        number(bases.plastic_rotation_rad, rounding::terse_ratio),
        number(bases.capacity_rad, rounding::given),
        number(bases.ratio, rounding::terse_ratio),
    ];
    grid(language.pick("The frame's bases", "骨組の柱脚"), &header, vec![row])
        + &advice(language.pick("bases", "柱脚"), &frame.advice, language)
}

fn comparisons(comparisons: &[Comparison], language: Language) -> String {
    let header = language.pick(
        ["pushover", "period", "stiffness", "shear", "limit drift"],
        ["増分解析", "固有周期", "水平剛性", "層せん断力", "変形限界"],
    );
    let range = |ratios: Vec<f64>| {
        let ends = [f64::min, f64::max].map(|pick| ratios.iter().copied().reduce(pick));
        let mut ends: Vec<String> = ends.into_iter().flatten().map(|ratio| format!("{ratio:.2}")).collect();
        ends.dedup();
        Cell::number(if ends.is_empty() { "-".into() } else { ends.join(" – ") })
    };
    let row = |comparison: &Comparison| {
        let stories = || comparison.stories.iter();
        vec![
            Cell::text(&comparison.pushover),
            range(vec![comparison.period_s.ratio]),
            range(stories().map(|story| story.stiffness_kn_m.ratio).collect()),
            range(stories().map(|story| story.shear_kn.ratio).collect()),
            range(stories().filter_map(|story| Some(story.limit_drift_mm?.ratio)).collect()),
        ]
    };
    let heading = language.pick("Your tables over the frame's", "入力された増分解析結果／骨組の解析結果");
    grid(heading, &header, comparisons.iter().map(row).collect())
}
