//! A sweep for the terminal: its size before it runs, and its study after.

use super::variant_words;
use crate::base::rounding;
use crate::base::text::{Language, Text, text};
use crate::method::building::Connection;
use crate::method::verdict::Verdict;
use crate::report::terminal::grid::{BOLD, Cell, grid, printable, verdict_word};
use crate::report::terminal::notices;
use crate::report::terminal::width::paragraph;
use crate::sweep::row::Mark;
use crate::sweep::study::{
    Answer, AssumptionRow, Axes, FrameAxes, GirderAnswer, GirderStory, MatrixRow, Paste, Span, StoryAnswer, Study,
    Variant,
};
use crate::sweep::tally::Worst;

const MAX_WARNINGS: usize = 20;
const MAX_FRAMES: usize = 30;

/// The number of rows, and the axes that make it.
pub fn size(rows: usize, axes: &Axes, language: Language) -> String {
    let count = |span: &Option<Span>| span.as_ref().map_or(0, |span| span.count);
    let of_frame = |count: &dyn Fn(&FrameAxes) -> usize| axes.frame.as_ref().map_or(0, count);
    let counts = [
        (axes.pushovers.len(), language.pick("pushovers", "増分解析")),
        (of_frame(&|own| count(&own.slab_stiffness_factor)), language.pick("slab factors", "剛性増大率")),
        (of_frame(&|own| count(&own.steel_factor)), language.pick("steel factors", "材料強度の倍率")),
        (of_frame(&|own| own.bases.len()), language.pick("bases", "柱脚")),
        (axes.connection.len(), language.pick("connections", "梁端部仕様")),
        (axes.weld.len(), language.pick("welds", "溶接")),
        (axes.curve.len(), language.pick("curves", "疲労曲線")),
        (axes.earthquakes, language.pick("earthquakes", "地震動")),
        (count(&axes.n2), "n2"),
        (count(&axes.scale), language.pick("scales", "倍率")),
    ];
    let parts = counts.iter().filter(|(count, _)| *count > 0).map(|(count, name)| format!("{name} {count}"));
    let parts = parts.collect::<Vec<_>>().join(", ");
    paragraph("", text!("{rows} rows ({parts})", "{rows} ケース（{parts}）").get(language))
}

/// With ANSI styles, which the console strips where they are not wanted.
pub fn summary(study: &Study, language: Language) -> String {
    let mut out = String::new();
    for variant in &study.variants {
        let words = variant_words(variant.weld, variant.curve, language);
        let suffix = if words.is_empty() { String::new() } else { format!(" ({})", words.join(", ")) };
        out += &matrix(&study.axes, variant, &suffix, language);
        out += &assumptions(&study.axes, variant, &suffix, language);
        out.extend(variant.answer.iter().map(|answer| self::answer(&study.axes, answer, &suffix, language)));
    }
    let shown = study.warnings.len().min(MAX_WARNINGS);
    out += &notices(language.pick("Warnings", "警告"), &study.warnings[..shown], language);
    out += &more(study.warnings.len() - shown, language);
    out += &notices(language.pick("Not checked", "検定していない項目"), &study.not_checked, language);
    out + &format!("\n{}", paragraph("", study.notice.get(language)))
}

fn more(count: usize, language: Language) -> String {
    let line = language
        .pick(format!("  … and {count} more in sweep.json\n"), format!("  ほか {count} 件は sweep.json にあります\n"));
    if count == 0 { String::new() } else { line }
}

fn name(connection: &Connection, language: Language) -> &str {
    language.pick(connection.name(), connection.japanese_name())
}

/// The verdict, then the ratio and D as far as there are any.
fn words(worst: &Worst, language: Language) -> String {
    let verdict = worst.verdict.and_then(Mark::verdict);
    let verdict =
        verdict.map_or(language.pick("ERROR", "エラー"), |verdict| verdict_word(verdict, language)).to_owned();
    let damage = worst.max_damage.map(|damage| format!("D {}", rounding::terse_ratio(damage)));
    [verdict].into_iter().chain(worst.max_ratio.map(rounding::terse_ratio)).chain(damage).collect::<Vec<_>>().join(" ")
}

fn cell(worst: &Worst, note: &str, language: Language) -> Cell {
    Cell::text(words(worst, language) + note).coloured_as(worst.verdict.and_then(Mark::verdict).unwrap_or(Verdict::Ng))
}

/// The titles of a matrix's cells.
fn connections(axes: &Axes, language: Language) -> impl Iterator<Item = &str> {
    let own = axes.connection.is_empty().then(|| language.pick("as in the project", "プロジェクトの仕様"));
    axes.connection.iter().map(move |connection| name(connection, language)).chain(own)
}

fn assumptions(axes: &Axes, variant: &Variant, suffix: &str, language: Language) -> String {
    let mut header =
        language.pick(["slab", "steel", "bases", "T1 (s)"], ["剛性増大率", "強度倍率", "柱脚", "T1 (s)"]).to_vec();
    header.extend(connections(axes, language));
    let line = |row: &AssumptionRow| {
        let factors = [row.slab_stiffness_factor, row.steel_factor].map(|factor| Cell::number(rounding::given(factor)));
        let rest = [Cell::text(row.bases.get(language)), Cell::number(format!("{:.3}", row.period_s))];
        factors.into_iter().chain(rest).chain(row.cells.iter().map(|worst| cell(worst, "", language))).collect()
    };
    let heading = language.pick("The worst verdict under each assumption", "骨組の仮定ごとの判定（最悪値）");
    let lines = variant.assumptions.iter().take(MAX_FRAMES).map(line).collect();
    grid(&format!("{heading}{suffix}"), &header, lines)
        + &more(variant.assumptions.len().saturating_sub(MAX_FRAMES), language)
}

fn matrix(axes: &Axes, variant: &Variant, suffix: &str, language: Language) -> String {
    let mut header = vec![language.pick("earthquake", "地震動")];
    header.extend(connections(axes, language));
    let line = |row: &MatrixRow| {
        let cells = row.cells.iter().map(|own| {
            let is_partial = own.passing_rows > 0 && own.passing_rows < own.rows;
            cell(
                &own.worst,
                &if is_partial { format!(" ({}/{} OK)", own.passing_rows, own.rows) } else { String::new() },
                language,
            )
        });
        [Cell::text(&row.earthquake)].into_iter().chain(cells).collect()
    };
    let lines: Vec<Vec<Cell>> = variant.matrix.iter().filter(|row| row.shown).map(line).collect();
    let hidden = variant.matrix.len() - lines.len();
    let heading = language.pick("The worst verdict and ratio of all rows", "判定と検定比（全ケース中の最悪値）");
    grid(&format!("{heading}{suffix}"), &header, lines) + &more(hidden, language)
}

fn answer(axes: &Axes, answer: &Answer, suffix: &str, language: Language) -> String {
    let passes = answer.whole.passes();
    let mut header = vec![language.pick("story", "層")];
    header.extend(axes.connection.iter().map(|connection| name(connection, language)));
    header.push(if passes {
        language.pick("needs", "必要な仕様")
    } else {
        language.pick("tried", "試した仕様")
    });
    header.push(language.pick("in the mix", "組合せ時"));
    let line = |story: &StoryAnswer| {
        let chosen = Cell::text(story.connection.as_ref().map_or("-", |connection| name(connection, language)));
        let uniform = story.uniform.iter().map(|worst| cell(worst, "", language));
        [Cell::text(&story.story)]
            .into_iter()
            .chain(uniform)
            .chain([chosen, cell(&story.mixed, "", language)])
            .collect()
    };
    let heading = language.pick("The least demanding connection by story", "各層に必要な梁端部仕様");
    let mut out = grid(&format!("{heading}{suffix}"), &header, answer.stories.iter().rev().map(line).collect());
    out += &conclusion(&answer.conclusion, language);
    out.extend(answer.paste.iter().map(|own| paste(own, language)));
    for key in answer.remove.iter().map(|key| printable(key)) {
        out += &language.pick(format!("# Remove {key}\n"), format!("# {key} を削除する\n"));
    }
    out.extend(answer.by_girder.iter().map(|answer| by_girder(answer, suffix, language)));
    out
}

fn by_girder(answer: &GirderAnswer, suffix: &str, language: Language) -> String {
    if answer.spared_ends == 0 {
        return format!("\n{}", paragraph("", answer.conclusion.get(language)));
    }
    let header = language.pick(
        ["story", "connection", "ends with a better one", "in the mix"],
        ["層", "基本の仕様", "仕様を上げる梁端", "組合せ時"],
    );
    let line = |story: &GirderStory| {
        vec![
            Cell::text(&story.story),
            Cell::text(story.connection.as_ref().map_or("-", |connection| name(connection, language))),
            Cell::number(format!("{} / {}", story.better.len(), story.ends)),
            cell(&story.mixed, "", language),
        ]
    };
    let heading = language.pick("The least demanding connection by girder", "大梁ごとに必要な梁端部仕様");
    let mut out = grid(&format!("{heading}{suffix}"), &header, answer.stories.iter().rev().map(line).collect());
    out += &conclusion(&answer.conclusion, language);
    out.extend(answer.paste.iter().map(|own| paste(own, language)));
    out
}

fn conclusion(conclusion: &Text, language: Language) -> String {
    format!("\n{BOLD}{}{BOLD:#}\n", paragraph("", conclusion.get(language)).trim_end())
}

fn paste(paste: &Paste, language: Language) -> String {
    let key = printable(&paste.replaces);
    let mut out = language.pick(format!("\n# In place of {key}\n"), format!("\n# {key} を次の行で置き換える\n"));
    out.extend(paste.lines.iter().map(|line| printable(line) + "\n"));
    out
}
