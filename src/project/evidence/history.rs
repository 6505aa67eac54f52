//! The flaws of a response history, in words.

use super::Place;
use crate::base::error::some_of;
use crate::base::notice::NoticeKind;
use crate::base::rounding::short;
use crate::base::text::text;
use crate::method::evidence::history::{Flaw, faint_ends, flaws};
use crate::project::loader::Loader;
use crate::project::loader::measures::Measured;

/// `names` are those of the ends or stories.
pub fn examine(loader: &mut Loader, response: &str, measured: &Measured, names: &[&str]) {
    let place = Place { owner: response, file: &measured.series.file_name() };
    if let Some(at_s) = measured.series.first_out_of_order() {
        place.doubt(loader, NoticeKind::HistoryClock, text!(
            "the time goes back near {at_s} s, as if two runs were joined. The rows were sorted by time, which mixes them.",
            "{at_s} 秒付近で時刻が戻っている。複数の解析をつないだ表を時刻順に並べ替えると、応答が混ざる。",
        ).with_hint(text!("Give each run as a response of its own, and add them with `sum`.", "解析ごとに別の応答とし、sum で合計してください。")));
    }
    let (mut dead, mut unsigned, mut clipped) = (Vec::new(), Vec::new(), Vec::new());
    for flaw in flaws(&measured.series.axis, &measured.values) {
        match flaw {
            Flaw::StartsShaking { at_s } => place.doubt(
                loader,
                NoticeKind::HistoryStartsLate,
                text!(
                    "the building already shakes in the first row, at {at_s} s, so earlier cycles may be missing.",
                    "先頭行（{at_s} 秒）で既に振動しており、それ以前の繰返しが欠けているおそれがある。",
                )
                .with_hint(text!("Give the history from rest.", "静止状態からの時刻歴を与えてください。")),
            ),
            Flaw::EndsShaking { at_s } => place.doubt(
                loader,
                NoticeKind::HistoryCutShort,
                text!(
                    "the building still shakes in the last row, at {at_s} s, so later cycles may be missing.",
                    "最終行（{at_s} 秒）でまだ振動しており、それ以降の繰返しが欠けているおそれがある。",
                )
                .with_hint(text!(
                    "Check that the analysis and its export ran to the end, and let the motion die out.",
                    "解析と出力が途中で止まっていないか確認し、振動が収まるまでの時刻歴を与えてください。"
                )),
            ),
            Flaw::Gap { from_s, to_s } => place.doubt(
                loader,
                NoticeKind::HistoryGap,
                text!(
                    "there are no rows between {from_s} and {to_s} s, so the cycles in between are not counted.",
                    "{from_s}〜{to_s} 秒の行がなく、その間の繰返しを計数できない。",
                )
                .with_hint(text!("Export the whole history.", "時刻歴の全体を出力してください。")),
            ),
            Flaw::Coarse { step_s } => place.doubt(
                loader,
                NoticeKind::HistoryCoarse,
                text!(
                    "the rows are {step_s} s apart, so peaks fall between them, and D is too small.",
                    "行の間隔が {step_s} 秒と粗く、ピークを取りこぼして損傷度を過小に評価する。",
                    step_s = short(step_s, 3),
                )
                .with_hint(text!("Export every step of the analysis.", "解析の全ステップを出力してください。")),
            ),
            Flaw::Dead { item, from_s } => dead.push(format!("{} ({} s)", names[item], short(from_s, 6))),
            Flaw::Clipped { item } => clipped.push(names[item]),
            Flaw::Unsigned { item } => unsigned.push(names[item]),
        }
    }
    if !dead.is_empty() {
        let names = some_of(&dead);
        place.doubt(
            loader,
            NoticeKind::HistoryDeadColumn,
            text!(
                "these columns hold one value from the time given, although the building shakes: {names}.",
                "建築物が振動しているのに、次の列は括弧内の時刻から値が変化しない：{names}。",
            )
            .with_hint(text!(
                "Export them again; list a pinned end under `ignore`.",
                "出力し直してください。ピン接合の梁端は ignore に指定します。"
            )),
        );
    }
    if !clipped.is_empty() {
        let names = some_of(&clipped);
        let message = text!(
            "the peaks of {names} are cut off at one level, so D is too small.",
            "{names} のピークが一定の値で頭打ちになっており、損傷度を過小に評価する。",
        );
        let hint = text!(
            "Export the whole deformation, not the force or its elastic part.",
            "応力や弾性分ではなく、全変形を出力してください。"
        );
        place.doubt(loader, NoticeKind::HistoryClipped, message.with_hint(hint));
    }
    if !unsigned.is_empty() {
        let names = some_of(&unsigned);
        place.doubt(loader, NoticeKind::UnsignedHistory, text!(
            "the histories of {names} never change sign. If they are absolute values or envelopes, D is far too small.",
            "{names} の時刻歴の符号が一度も変わらない。絶対値や包絡値であれば D を大きく過小評価する。",
        ).with_hint(text!("Give them with their sign.", "符号付きの値を与えてください。")));
    }
}

/// For a table of beam ends, which `names` are of.
pub fn examine_ends(loader: &mut Loader, response: &str, measured: &Measured, names: &[&str]) {
    let faint: Vec<&str> = faint_ends(&measured.values).into_iter().map(|end| names[end]).collect();
    if !faint.is_empty() {
        let names = some_of(&faint);
        let message = text!(
            "the ductility of {names} stays under 0.05 while other ends yield.",
            "他の梁端が降伏しているのに、{names} の塑性率は 0.05 未満にとどまっている。",
        );
        let hint = text!(
            "Check that these are not rotations in rad; list a pinned end under `ignore`.",
            "回転角 (rad) の値でないか確認してください。ピン接合の梁端は ignore に指定します。"
        );
        Place { owner: response, file: &measured.series.file_name() }.doubt(
            loader,
            NoticeKind::HistoryFaintEnd,
            message.with_hint(hint),
        );
    }
}
