//! Scaling a record to a peak velocity or acceleration.

use super::{Peak, Record, Warning};
use crate::base::error::Problem;
use crate::base::notice::NoticeKind;
use crate::base::rounding::{given, significant};
use crate::base::text::{Text, text};
use crate::base::units::{GAL_PER_M_S2, GRAVITY};

/// The strongest motions on record are near 4 g.
pub const IMPOSSIBLE_M_S2: f64 = 10.0 * GRAVITY;
/// A velocity that ends at more than this share of its peak has drifted.
const DRIFT: f64 = 0.25;

/// Scales the record, and says how.
pub fn scale(record: &mut Record, target: Peak, warnings: &mut Vec<Warning>) -> Result<Text, Problem> {
    let (wanted, own, unit, Text { en, ja }) = match target {
        Peak::Velocity { cm_s } => {
            let doubt = |message| Warning::doubt(NoticeKind::Record, message);
            // Scaling by the uncorrected peak is a common convention, and no slip.
            let convention = || long_periods(record).map(|message| Warning { needs_answer: false, ..doubt(message) });
            warnings.extend(drift(record).map(doubt).or_else(convention));
            (cm_s, record.peak_velocity_m_s(), "cm/s", text!("peak velocity", "最大速度"))
        }
        Peak::Acceleration { gal } => {
            (gal, record.peak_acceleration_m_s2(), "gal", text!("peak acceleration", "最大加速度"))
        }
    };
    let (factor, wanted) = (wanted / (own * GAL_PER_M_S2), given(wanted));
    if !factor.is_normal() || factor < 0.0 {
        let cause = text!(
            "the record cannot be scaled to a {en} of {wanted} {unit}",
            "記録を{ja} {wanted} {unit} に基準化できません"
        );
        return Err(Problem::new(
            cause,
            text!(
                "give a positive peak, and a record that has one",
                "基準化の値は正とし、最大値が 0 でない記録を指定してください"
            ),
        ));
    }
    record.scale(factor);
    refuse_impossible(
        record,
        text!(
            "check the {en} that it is scaled to, {wanted} {unit}",
            "基準化に用いる{ja} {wanted} {unit} を確認してください"
        ),
    )?;
    let factor = significant(factor, 4);
    Ok(text!("scaled by {factor} to a {en} of {wanted} {unit}", "{ja} {wanted} {unit} に基準化（{factor} 倍）"))
}

/// Old records wander in velocity, and the peak velocities published for them leave that out.
fn long_periods(record: &Record) -> Option<Text> {
    const CUT_S: f64 = 15.0;
    let excess = record.peak_velocity_m_s() / record.filtered_peak_velocity_m_s(CUT_S) - 1.0;
    let percent = (100.0 * excess).round();
    (excess > 0.05).then(|| {
        text!(
            "The peak velocity is integrated without correction. By the peak without periods over {CUT_S} s, the scaled record would be {percent} % stronger.",
            "最大速度は補正なしの積分値である。周期 {CUT_S} 秒を超える成分を除いた最大速度で基準化すると、{percent}% 大きい地震波になる。",
        ).with_hint(text!("To match a published scaling, scale by its peak acceleration.", "公表されている基準化に合わせるには、その最大加速度で基準化してください。"))
    })
}

/// A baseline offset inflates the peak velocity, and a record scaled by it comes out too weak.
fn drift(record: &Record) -> Option<Text> {
    let share = record.velocity_m_s().last()?.abs() / record.peak_velocity_m_s();
    let percent = (100.0 * share).round();
    (share > DRIFT).then(|| {
        text!(
            "The velocity ends at {percent} % of its peak, so the baseline drifts and the scaled record may be too weak.",
            "終了時の速度が最大速度の {percent} % あり、基線のずれにより基準化後の地震動が過小となるおそれがある。"
        ).with_hint(text!("Correct the baseline, or scale by the peak acceleration.", "基線を補正するか、最大加速度で基準化してください。"))
    })
}

pub fn refuse_impossible(record: &Record, fix: Text) -> Result<(), Problem> {
    let peak = record.peak_acceleration_m_s2();
    if peak <= IMPOSSIBLE_M_S2 {
        return Ok(());
    }
    let sample = record.acceleration_m_s2.iter().take_while(|value| value.abs() < peak).count() + 1;
    let (peak, most) = (significant(peak / GRAVITY, 3), IMPOSSIBLE_M_S2 / GRAVITY);
    Err(Problem::new(
        text!(
            "the peak is {peak} g, at sample {sample}; no earthquake reaches {most} g",
            "{sample} 番目のデータで最大加速度が {peak} g になります。{most} g に達する地震動はありません"
        ),
        fix,
    ))
}
