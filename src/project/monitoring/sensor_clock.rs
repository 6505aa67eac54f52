//! When each sample of a sensor was taken.

use crate::base::error::{Problem, some_of};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::method::monitoring::recording::{Channel, Span};
use crate::motion::Start;
use crate::numeric::polyline::interpolate;
use crate::numeric::time_steps::{StepTest, Tolerance};
use crate::project::loader::Key;

const DAY_S: f64 = 86_400.0;

/// The even steps behind a table's rising times.
pub struct Steps<'a> {
    times_s: &'a [f64],
    dt_s: f64,
    count: usize,
    pub gaps: Vec<Span>,
}

impl<'a> Steps<'a> {
    pub fn of(times_s: &'a [f64], most_samples: f64) -> Result<Self, Problem> {
        let &[first, .., last] = times_s else {
            return Err(Problem::new(
                text!("the table has only one time", "表に時刻が 1 つしかありません"),
                text!("give the whole earthquake", "地震の始めから終わりまでの記録を入力してください"),
            ));
        };
        let test = StepTest::new(times_s, Tolerance::Jitter);
        let gaps: Vec<Span> = test.jumps().map(|row| Span { from_s: times_s[row - 1], to_s: times_s[row] }).collect();
        let count = if gaps.is_empty() { (times_s.len() - 1) as f64 } else { ((last - first) / test.usual).round() };
        if count.is_nan() || count > most_samples {
            return Err(too_long(most_samples));
        }
        Ok(Self { times_s, dt_s: (last - first) / count, count: count as usize, gaps })
    }

    /// `values` has one for each of the table's times.
    pub fn channel(&self, level: usize, values: &[f64]) -> Channel {
        let mut channel =
            Channel { level, start_s: self.times_s[0], dt_s: self.dt_s, acceleration_m_s2: values.to_vec() };
        if !self.gaps.is_empty() {
            let points: Vec<(f64, f64)> = self.times_s.iter().copied().zip(values.iter().copied()).collect();
            channel.acceleration_m_s2 =
                (0..=self.count).map(|sample| interpolate(&points, channel.time_s(sample))).collect();
        }
        channel
    }
}

pub fn too_long(most_samples: f64) -> Problem {
    let cause = text!(
        "the records take more than the limit of {most_samples:.0} samples at their finest step",
        "最も細かい時間刻みにそろえると、データ数が上限の {most_samples:.0} を超えます"
    );
    Problem::new(
        cause,
        text!(
            "check the times, and give one earthquake at a time; 100 samples a second are enough",
            "時刻を確認し、地震を 1 つずつ入力してください。サンプリングは 100 Hz で十分です"
        ),
    )
}

/// Sets the channels' starts from those of their files. It warns if none has one.
pub fn synchronise(
    channels: &mut [Channel],
    starts: &[Option<Start>],
    names: &[&str],
    key: &Key,
) -> Result<Option<Notice>, Problem> {
    let fix = text!(
        "give every sensor its `start_s` on one clock, right to a sample",
        "すべてのセンサーに、共通の時計による開始時刻 `start_s` を、1 サンプル以内の精度で指定してください"
    );
    if starts.iter().all(Option::is_none) {
        if channels.array_windows().any(|[a, b]| (a.end_s() - b.end_s()).abs() > 1.5 * a.dt_s.max(b.dt_s)) {
            return Err(Problem::new(
                text!(
                    "the files differ in length, and do not say when they start",
                    "ファイルごとに記録の長さが異なり、開始時刻の記載もありません"
                ),
                fix,
            ));
        }
        let message = text!(
            "The sensors' files give no start time, and are taken to start together.",
            "記録に開始時刻がないため、全センサーが同時に記録を開始したものとしている。",
        )
        .with_hint(text!(
            "`start_s` under {key} says otherwise.",
            "異なる場合は {key} に start_s を指定してください。"
        ));
        return Ok(Some(Notice::new(NoticeKind::SensorStarts, &[], message)));
    }
    let first = starts.iter().flatten().next().copied();
    let on_first_clock = |start: &Option<Start>| match (first, *start) {
        (Some(Start::ColumnS(_)), Some(Start::ColumnS(start_s))) => Some(start_s),
        // Midnight may fall between two starts.
        (Some(Start::TimeOfDayS(first_s)), Some(Start::TimeOfDayS(start_s))) => {
            Some((start_s - first_s + DAY_S / 2.0).rem_euclid(DAY_S) - DAY_S / 2.0)
        }
        _ => None,
    };
    let mut others = Vec::new();
    for ((channel, start), name) in channels.iter_mut().zip(starts).zip(names) {
        match on_first_clock(start) {
            Some(start_s) => channel.start_s = start_s,
            None => others.push(name),
        }
    }
    match others.is_empty() {
        true => Ok(None),
        false => Err(Problem::new(
            text!(
                "the start of {sensors} is not given on the others' clock",
                "{sensors} の開始時刻が、ほかのセンサーと同じ時計で与えられていません",
                sensors = some_of(&others)
            ),
            fix,
        )),
    }
}
