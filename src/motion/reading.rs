//! From a file of any format to a record: what the file states is joined with what the user states.

use std::ops::RangeInclusive;

use super::formats::{self, Channel, Start, StatedUnit};
use super::record::peak;
use super::scaling::{refuse_impossible, scale};
use super::{MAX_SAMPLES, ReadOptions, Record, Warning, direction, soundness};
use crate::base::encoding::decode;
use crate::base::error::{Error, Problem, Result};
use crate::base::input::Source;
use crate::base::notice::NoticeKind;
use crate::base::rounding::{given, short, significant};
use crate::base::text::{Text, text};
use crate::base::units::{GAL_PER_M_S2, GRAVITY, Quantity};

const TIME_STEPS_S: RangeInclusive<f64> = 1e-5..=0.5;
/// A design motion in g or m/s² falls under this range when it is read as gal.
const USUAL_M_S2: RangeInclusive<f64> = 0.2..=3.0 * GRAVITY;
/// A mean acceleration of more than this share of the peak is a sensor's offset.
const OFFSET: f64 = 0.005;

pub struct Reading {
    pub record: Record,
    pub warnings: Vec<Warning>,
    /// The format, component, unit, time step and scaling, for the report.
    pub read_as: Text,
    pub start: Option<Start>,
    /// The words by which the file, or its name, calls the component vertical.
    pub vertical: Option<String>,
}

impl Reading {
    /// Why a building should not be checked by this record, although its spectra can be computed.
    pub fn doubts_for_check(&self, options: &ReadOptions) -> Vec<Warning> {
        let vertical = self.vertical.iter().map(|words| {
            let message = text!(
                "“{words}” marks a vertical component, but it is used as a horizontal motion.",
                "「{words}」は上下動成分であるが、水平動として用いている。"
            )
            .with_hint(text!("Use a horizontal component.", "水平成分を指定してください。"));
            Warning::doubt(NoticeKind::RecordVertical, message)
        });
        let shape = if options.expects_offset { Vec::new() } else { soundness::doubts(&self.record) };
        vertical.chain(shape).collect()
    }
}

pub fn read(source: &Source, options: &ReadOptions) -> Result<Reading> {
    let in_file = |problems: Vec<Problem>| Error {
        problems: problems.into_iter().map(|problem| problem.in_file(&source.shown)).collect(),
    };
    let mut channel = formats::refuse_binary(&source.bytes)
        .and_then(|()| decode(&source.bytes))
        .and_then(|text| formats::read(&text, options))
        .and_then(with_enough_samples)
        .map_err(|problem| in_file(vec![problem]))?;
    // The name speaks for a file of one component.
    if channel.vertical.is_none() && options.component.is_none() {
        let name = source.shown.rsplit(['/', '\\']).next().filter(|name| direction::mentions_only_vertical(name));
        channel.vertical = name.map(String::from);
    }
    match (unit(&channel, options), time_step(&channel, options)) {
        (Ok(unit), Ok(dt_s)) => assemble(channel, &unit, dt_s, options).map_err(|problem| in_file(vec![problem])),
        (unit, dt_s) => Err(in_file(unit.err().into_iter().chain(dt_s.err()).collect())),
    }
}

fn with_enough_samples(channel: Channel) -> std::result::Result<Channel, Problem> {
    match channel.values.len() {
        0 | 1 => Err(Problem::new(
            text!("the record has fewer than two samples", "記録のデータ数が 2 個未満です"),
            text!("check that this is the file you meant", "ファイルの指定を確認してください"),
        )),
        count if count > MAX_SAMPLES => Err(formats::too_many_samples()),
        _ if peak(channel.values.iter().copied()) < 1e-100 => Err(Problem::new(
            text!("every sample of the record is zero", "記録の値がすべて 0 です"),
            text!(
                "check the file, and its `column` or `component`",
                "ファイルの内容と、`column` または `component` の指定を確認してください"
            ),
        )),
        _ => Ok(channel),
    }
}

fn unit(channel: &Channel, options: &ReadOptions) -> std::result::Result<StatedUnit, Problem> {
    match (&channel.unit, options.unit) {
        (Some(stated), Some(unit)) if stated.to_m_s2 != unit.factor => Err(Problem::new(
            text!(
                "the unit is given as {given}, but the file says {stated}",
                "単位を {given} と指定していますが、ファイルには {stated} と書かれています",
                given = unit.name,
                stated = stated.name
            ),
            text!(
                "leave out `unit` (--unit), or correct the file",
                "`unit`（--unit）の指定を外すか、ファイルを修正してください"
            ),
        )),
        (Some(stated), _) => Ok(stated.clone()),
        (None, Some(unit)) => Ok(unit.into()),
        (None, None) => Err(Problem::new(
            text!("the file does not state its unit of acceleration", "ファイルに加速度の単位が書かれていません"),
            text!(
                "give `unit` (--unit). {peaks}",
                "`unit`（--unit）を指定してください。{peaks}",
                peaks = peak_by_unit(peak(channel.values.iter().copied()))
            ),
        )),
    }
}

fn peak_by_unit(peak: f64) -> Text {
    let peaks: Vec<Text> = (Quantity::Acceleration.units().iter())
        .map(|unit| {
            text!(
                "{gal} gal with `{name}`",
                "`{name}` なら {gal} gal",
                gal = significant(peak * unit.factor * GAL_PER_M_S2, 4),
                name = unit.name
            )
        })
        .collect();
    text!(
        "The peak would be {peaks}",
        "最大加速度は、{peaks} になります",
        peaks = Text::join(peaks, &text!(", ", "、"))
    )
}

fn time_step(channel: &Channel, options: &ReadOptions) -> std::result::Result<f64, Problem> {
    let dt_s = channel.dt_s.or(options.dt_s).ok_or_else(|| {
        Problem::new(
            text!("the file does not state its time step in seconds", "ファイルに時間刻み（秒）が書かれていません"),
            text!("give `dt_s` (--dt), such as 0.01", "`dt_s`（--dt）に 0.01 などの値を指定してください"),
        )
    })?;
    if let Some(typed) = options.dt_s.filter(|typed| typed.is_nan() || (typed - dt_s).abs() > 1e-3 * dt_s.abs()) {
        let cause = text!(
            "the time step is given as {typed} s, but the file's is {stated} s",
            "時間刻みを {typed} 秒と指定していますが、ファイルでは {stated} 秒です",
            typed = given(typed),
            stated = given(dt_s)
        );
        return Err(Problem::new(
            cause,
            text!(
                "leave out `dt_s` (--dt), or correct the file",
                "`dt_s`（--dt）の指定を外すか、ファイルを修正してください"
            ),
        ));
    }
    if !TIME_STEPS_S.contains(&dt_s) {
        let (least, most) = TIME_STEPS_S.into_inner();
        let cause = text!(
            "the time step, {step} s, is outside {least} to {most} s",
            "時間刻み {step} 秒が、{least}～{most} 秒の範囲外です",
            step = given(dt_s)
        );
        return Err(Problem::new(
            cause,
            text!(
                "give it in seconds: 100 samples a second are 0.01 s apart",
                "秒単位で指定してください。100 Hz サンプリングなら 0.01 秒です"
            ),
        ));
    }
    Ok(dt_s)
}

fn assemble(
    channel: Channel,
    unit: &StatedUnit,
    dt_s: f64,
    options: &ReadOptions,
) -> std::result::Result<Reading, Problem> {
    let Channel { format, values, stated_peak, start, vertical, mut warnings, .. } = channel;
    let mut record = Record { dt_s, acceleration_m_s2: values };
    record.scale(unit.to_m_s2);
    refuse_impossible(
        &record,
        text!(
            "check the file and its unit, which is taken as {name}",
            "ファイルの内容と単位を確認してください。単位は {name} として読み込んでいます",
            name = unit.name
        ),
    )?;
    let peak_m_s2 = record.peak_acceleration_m_s2();
    // A header that a person wrote may give the largest positive value, or the peak before scaling.
    let stated_peak = stated_peak.filter(|stated| !channel.unit_may_slip || stated.exceeds(peak_m_s2));
    warnings.extend(stated_peak.and_then(|stated| stated.contradiction(peak_m_s2)).map(doubt));
    if !options.expects_offset {
        warnings.extend(offset(&record, peak_m_s2).map(doubt));
    }
    if channel.unit_may_slip && options.scale_to.is_none() {
        // Only a motion that is too weak could hide a failure.
        let needs_answer = peak_m_s2 < *USUAL_M_S2.start();
        warnings.extend(unusual_peak(peak_m_s2, &unit.name).map(|message| Warning { needs_answer, ..doubt(message) }));
    }
    let (samples, name, step, Text { en, ja }) = (record.acceleration_m_s2.len(), &unit.name, short(dt_s, 6), format);
    let mut read_as = text!(
        "{en}; {samples} samples at {step} s, in {name}",
        "{ja}、データ数 {samples}、時間刻み {step} s、単位 {name}"
    );
    if let Some(target) = options.scale_to {
        let Text { en, ja } = scale(&mut record, target, &mut warnings)?;
        read_as = Text { en: format!("{}; {en}", read_as.en), ja: format!("{}、{ja}", read_as.ja) };
    }
    Ok(Reading { record, warnings, read_as, start, vertical })
}

fn doubt(message: Text) -> Warning {
    Warning::doubt(NoticeKind::Record, message)
}

fn unusual_peak(peak_m_s2: f64, unit: &str) -> Option<Text> {
    let gal = significant(peak_m_s2 * GAL_PER_M_S2, 3);
    (!USUAL_M_S2.contains(&peak_m_s2)).then(|| {
        text!(
            "The peak acceleration, {gal} gal, is unusual for a design motion.",
            "最大加速度 {gal} gal は設計用地震動として通常の範囲外である。"
        )
        .with_hint(text!("Check that the unit is {unit}.", "単位が {unit} であることを確認してください。"))
    })
}

/// An offset raises pSv more than VE at long periods, and so lowers n2.
fn offset(record: &Record, peak_m_s2: f64) -> Option<Text> {
    let mean_m_s2 = record.velocity_m_s().last()? / record.duration_s();
    let gal = significant(mean_m_s2 * GAL_PER_M_S2, 3);
    (mean_m_s2.abs() > OFFSET * peak_m_s2).then(|| {
        text!(
            "The acceleration has a mean of {gal} gal. Such an offset distorts the spectra at long periods, and can lower n2.",
            "加速度の平均値が {gal} gal ある。基線のずれは長周期側のスペクトルをゆがめ、n2 を過小にするおそれがある。"
        ).with_hint(text!("Correct the baseline.", "基線を補正してください。"))
    })
}
