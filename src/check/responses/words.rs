//! Why a D is no pass, and its remedy, in words.

use std::collections::BTreeMap;

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::method::fatigue::story_damage::{Assessment, DamageDoubt};

/// A sentence for each kind of doubt among the named ends or stories.
pub fn advice<'a>(assessments: impl IntoIterator<Item = (&'a str, &'a Assessment)>) -> Vec<Text> {
    let mut names: BTreeMap<DamageDoubt, Vec<&str>> = BTreeMap::new();
    for (name, assessment) in assessments {
        assessment.doubts.iter().for_each(|doubt| names.entry(*doubt).or_default().push(name));
    }
    names.into_iter().map(|(doubt, names)| remedy(doubt, &some_of(&names))).collect()
}

/// The warning for the stories whose ends' ductility was extrapolated. `subjects` name the case.
pub fn beyond_pushover<'a>(
    subjects: &[&str],
    assessments: impl IntoIterator<Item = (&'a str, &'a Assessment)>,
) -> Option<Notice> {
    let beyond: Vec<&str> =
        assessments.into_iter().filter(|(_, assessment)| assessment.beyond_pushover).map(|(name, _)| name).collect();
    let (case, names) = (subjects.join(" / "), some_of(&beyond));
    let message = text!(
        "{case}: the drift of {names} goes past the pushover's last row, so the ends' ductility is extrapolated. Push further.",
        "{case}：{names} の層間変位が増分解析の範囲を超えるため、梁端の塑性率を外挿している。解析を先まで行う必要がある。",
    );
    (!beyond.is_empty()).then(|| Notice::new(NoticeKind::BeyondPushover, subjects, message))
}

pub fn fractured(broken: &[&str]) -> Text {
    let broken_names = some_of(broken);
    text!(
        "{broken_names}: D reaches 1. Use a better connection, or lessen the response.",
        "{broken_names}：損傷度が 1 以上である。梁端部仕様を上げるか、応答を低減する必要がある。",
    )
}

pub fn complete_the_table(lacking: &[String]) -> Text {
    let lacking_names = some_of(lacking);
    text!("{lacking_names}: not in the table.", "{lacking_names}：表に含まれていない。",).with_hint(text!(
        "Add them, or limit the check with `only`.",
        "表に追加するか、only で検定の範囲を限定してください。"
    ))
}

pub fn near_yield(name: &str, items: &[&str]) -> Notice {
    let names = some_of(items);
    let message = text!(
        "{name}: the method of evenly spread amplitudes overstates D near yield, and exceeds that of the peak amplitude at {names}.",
        "{name}：振幅頻度分布一様仮定は塑性率が 1 に近いと損傷度を過大に評価し、{names} で最大振幅繰り返し仮定の値を上回っている。",
    ).with_hint(text!("Compare `uniform_amplitude` with `peak_amplitude`.", "uniform_amplitude と peak_amplitude を比較してください。"));
    Notice::new(NoticeKind::UniformAmplitude, &[name], message)
}

pub fn lacking(name: &str, items: &[String]) -> Notice {
    let lacking_names = some_of(items);
    let message = text!(
        "{name}: the damage of {lacking_names}, which the table lacks.",
        "{name}：応答解析結果に含まれていない {lacking_names} の損傷度は検定していない。"
    );
    Notice::new(NoticeKind::ResponseLacks, &[name], message)
}

pub fn left_out(name: &str, items: &[String]) -> Notice {
    let left_out_names = some_of(items);
    let message = text!(
        "{name}: the damage of {left_out_names}, which the designer leaves out.",
        "{name}：設計者が対象から除いた {left_out_names} の損傷度は検定していない。"
    )
    .with_hint(text!("See `only`.", "only の指定によります。"));
    Notice::new(NoticeKind::ResponseOnly, &[name], message)
}

fn remedy(doubt: DamageDoubt, names: &str) -> Text {
    match doubt {
        DamageDoubt::NoDuctility => text!(
            "{names}: without the ends' ductility in the pushover, nothing leads from drift to damage.",
            "{names}：増分解析結果に梁端の塑性率がないため、層間変位から損傷度を算定できない。",
        )
        .with_hint(text!("Give the pushover's `beam_ends`.", "beam_ends を指定してください。")),
        DamageDoubt::YieldsOutsideBeams => text!(
            "{names}: the story has no beam ends or does not yield in them, and D says nothing of columns, panels or braces. Check it by other means.",
            "{names}：梁端がないか、層の降伏が梁端によるものではなく、損傷度では柱・パネル・筋かいを評価できない。別途検討する必要がある。",
        ),
        DamageDoubt::PastFallingBranch => text!(
            "{names}: the drift goes past the point where the pushover loses strength. Strengthen the story, or analyse the full frame with that loss.",
            "{names}：層間変位が増分解析の耐力低下による変形限界を超えている。層の耐力を上げるか、耐力低下を考慮した骨組モデルで解析する必要がある。",
        ),
        DamageDoubt::Diverged => {
            text!("{names}: the drift exceeds the story's height.", "{names}：層間変位が階高を超えている。",)
                .with_hint(text!("Check the record's unit and scale.", "地震波の単位と倍率を確認してください。"))
        }
        DamageDoubt::StrengthUnknown => text!(
            "{names}: not yielded in the pushover, so the spring has no strength.",
            "{names}：増分解析で降伏しておらず、ばねの耐力が不明である。",
        )
        .with_hint(text!(
            "Push further, or give `frame_strength_kN` under `short_stories`.",
            "解析を先まで行うか、short_stories に frame_strength_kN を指定してください。"
        )),
        DamageDoubt::TooLittleCumulative => text!(
            "{names}: the cumulative ductility is far below the peak ductility less 1, which no response gives.",
            "{names}：累積塑性変形倍率が（最大塑性率 − 1）を大きく下回っており、応答値として整合しない。",
        )
        .with_hint(text!("Check the two columns.", "2 つの列を確認してください。")),
        DamageDoubt::LackingInPart => text!(
            "{names}: lacking in one of the responses, so the sum is too small.",
            "{names}：一部の応答解析結果に含まれておらず、合計が過小である。",
        )
        .with_hint(text!("Give them in each.", "すべての結果に含めてください。")),
    }
}
