//! The accelerations of a `monitoring` entry, from one table or from a file for each sensor.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::sensor_clock::{self, Steps};
use crate::base::error::{Problem, choose_from};
use crate::base::rounding::short;
use crate::base::text::text;
use crate::base::units::GRAVITY;
use crate::method::building::Story;
use crate::method::monitoring::filter::padding_s;
use crate::method::monitoring::recording::{Channel, Recording};
use crate::motion::{IMPOSSIBLE_M_S2, ReadOptions, Start};
use crate::project::earthquakes::record::{self, RecordOptionKeys};
use crate::project::loader::{Key, Loader};
use crate::table::columns::{ACCELERATION, STORY, TIME};
use crate::table::{self, Layout, Names, Series, TableKeys};

/// What the sensor under the lowest story may be called.
const GROUND: [&str; 4] = ["ground", "GL", "地盤", "基礎"];
/// On the common time base: for each floor, and for all together.
const MAX_SAMPLES: f64 = 2e6;
const MAX_VALUES: f64 = 4e7;
/// A record must last this many periods of the building, and this many seconds.
const MIN_PERIODS: f64 = 5.0;
const MIN_DURATION_S: f64 = 10.0;
const MIN_SAMPLES_A_PERIOD: f64 = 10.0;

/// One sensor's file.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SensorKeys {
    /// In any format that an earthquake's `record` may have.
    file: String,
    /// The time of its first sample, on a clock that all sensors share, in place of the file's own.
    start_s: Option<f64>,
    #[serde(flatten)]
    options: RecordOptionKeys,
}

/// The places that may have a sensor.
pub struct Sensors<'a> {
    /// The stories' names, then the ground's.
    names: Names<'a>,
    stories: usize,
    ignored: &'a [String],
}

impl<'a> Sensors<'a> {
    pub fn new(stories: &'a [Story], ignored: &'a [String]) -> Self {
        let own = || stories.iter().map(|story| story.name.as_str());
        let ground =
            GROUND.into_iter().filter(|name| own().chain(ignored.iter().map(String::as_str)).all(|own| own != *name));
        Self { names: Names::new(own().chain(ground)), stories: stories.len(), ignored }
    }

    pub fn in_table(&self, loader: &mut Loader, key: &Key, table: &TableKeys) -> Option<Recording> {
        let (names, problems) = (self.names.all(), loader.problem_count());
        let layout = Layout { axis: TIME, subject: STORY, names, ignored: self.ignored, values: &[ACCELERATION] };
        let series = loader.reading(key, |inputs, problems| table::read_series(inputs, table, &layout, problems))?;
        (0..names.len()).filter_map(|place| impossible(&series, place)).for_each(|problem| loader.report(key, problem));
        if loader.problem_count() > problems {
            return None;
        }
        let steps = Steps::of(&series.axis, MAX_SAMPLES.min(MAX_VALUES / names.len() as f64));
        let steps = loader.take(key, steps.map_err(|problem| series.whole(problem)))?;
        let channel = |place| Some(steps.channel(self.level(place), series.get(&ACCELERATION, place)?));
        let channels = (0..names.len()).filter_map(channel).collect();
        loader.take(key, self.ordered(Recording::new(channels, steps.gaps)).map_err(|problem| series.whole(problem)))
    }

    pub fn in_files(&self, loader: &mut Loader, key: &Key, files: &IndexMap<String, SensorKeys>) -> Option<Recording> {
        let read = |(name, keys): (&String, &SensorKeys)| {
            let key = key.child(name);
            let level = self.level_named(loader, &key, name);
            keys.read(loader, &key, level)
        };
        let read: Vec<Option<_>> = files.iter().map(read).collect();
        let (mut channels, starts): (Vec<Channel>, Vec<Option<Start>>) = read.into_iter().collect::<Option<_>>()?;
        let names: Vec<&str> = files.keys().map(String::as_str).collect();
        let warning = loader.take(key, sensor_clock::synchronise(&mut channels, &starts, &names, key))?;
        warning.into_iter().for_each(|warning| loader.warn(warning));
        loader.take(key, self.ordered(Recording::new(channels, Vec::new())))
    }

    pub fn reverse(&self, loader: &mut Loader, key: &Key, names: &[String], recording: &mut Recording) {
        let level = |(index, name): (usize, &String)| Some((self.level_named(loader, &key.item(index), name)?, index));
        let levels: IndexMap<usize, usize> = names.iter().enumerate().filter_map(level).collect();
        for (level, index) in levels {
            match recording.channels.iter_mut().find(|channel| channel.level == level) {
                Some(channel) => channel.acceleration_m_s2.iter_mut().for_each(|value| *value = -*value),
                None => loader.refuse(
                    &key.item(index),
                    text!("`{level}` has no sensor", "`{level}` にはセンサーがありません", level = names[index]),
                    text!("remove it here", "ここから削除してください"),
                ),
            }
        }
    }

    fn level(&self, place: usize) -> usize {
        if place < self.stories { place + 1 } else { 0 }
    }

    fn level_named(&self, loader: &mut Loader, key: &Key, name: &str) -> Option<usize> {
        let place = self.names.find(name);
        if place.is_none() {
            let cause =
                text!("`{name}` is neither a story nor `ground`", "`{name}` は、層の名前でも `ground` でもありません");
            loader.refuse(key, cause, choose_from(name, self.names.all().iter().copied()));
        }
        place.map(|place| self.level(place))
    }

    fn ordered(&self, mut recording: Recording) -> Result<Recording, Problem> {
        recording.channels.sort_by_key(|channel| channel.level);
        let levels: Vec<usize> = recording.channels.iter().map(|channel| channel.level).collect();
        let ground = self.names.all().get(self.stories).unwrap_or(&GROUND[0]);
        if let Some([level, _]) = levels.array_windows().find(|[a, b]| a == b) {
            let name = level.checked_sub(1).map_or(ground, |story| &self.names.all()[story]);
            Err(Problem::new(
                text!("`{name}` has two sensors", "`{name}` にセンサーが 2 つあります"),
                text!(
                    "keep one; a table's others go under `ignore_columns`",
                    "1 つにしてください。表の余分な列は `ignore_columns` に指定します"
                ),
            ))
        } else if levels.first() != Some(&0) {
            let fix = text!(
                "call the sensor at the foot of the lowest story `{ground}`; a story's name stands for the floor on top of it",
                "最下層の脚部のセンサーは `{ground}` という名前にしてください。層の名前は、その層の上の床を表します"
            );
            Err(Problem::new(
                text!("there is no acceleration of `{ground}`", "`{ground}` の加速度記録がありません"),
                fix,
            ))
        } else if levels.len() < 2 {
            Err(Problem::new(
                text!("no floor has a sensor", "どの床にもセンサーがありません"),
                text!(
                    "give at least the roof's, under the name of the top story",
                    "少なくとも屋上の記録を、最上層の名前で指定してください"
                ),
            ))
        } else if values(&recording, 0.0) * self.stories as f64 > MAX_VALUES {
            Err(sensor_clock::too_long(MAX_VALUES / self.stories as f64))
        } else {
            Ok(recording)
        }
    }
}

impl SensorKeys {
    /// Reads one sensor's file. Its channel starts at time 0 until the clocks are synchronised.
    fn read(&self, loader: &mut Loader, key: &Key, level: Option<usize>) -> Option<(Channel, Option<Start>)> {
        let options = ReadOptions { expects_offset: true, ..self.options.load(loader, key)? };
        if options.scale_to.is_some() {
            loader.refuse(
                key,
                text!("a measured record cannot be scaled to a peak", "観測記録は、最大値で基準化できません"),
                text!("remove the peak", "最大値の指定を削除してください"),
            );
        }
        let (record, start, warnings) = loader.take(key, record::read_timed(loader.inputs, &self.file, &options))?;
        warnings.into_iter().for_each(|warning| loader.warn(warning));
        let channel =
            Channel { level: level?, start_s: 0.0, dt_s: record.dt_s, acceleration_m_s2: record.acceleration_m_s2 };
        Some((channel, self.start_s.map(Start::ColumnS).or(start)))
    }
}

fn impossible(series: &Series, place: usize) -> Option<Problem> {
    let values = series.get(&ACCELERATION, place)?;
    let index = values.iter().position(|value| value.abs() > IMPOSSIBLE_M_S2)?;
    let cause = text!(
        "the acceleration is {peak} g, which no earthquake gives",
        "加速度が {peak} g で、地震ではあり得ない大きさです",
        peak = short(values[index] / GRAVITY, 3)
    );
    let fix = text!(
        "check the column's unit; if the value marks a lost sample, leave the sensor out with `ignore_columns`",
        "列の単位を確認してください。欠測を表す値であれば、そのセンサーを `ignore_columns` で除外します"
    );
    Some(series.locate(&ACCELERATION, place, index, Problem::new(cause, fix)))
}

/// The samples of one floor on the common time base, with `extra_s` added.
fn values(recording: &Recording, extra_s: f64) -> f64 {
    let span = recording.span();
    (span.to_s - span.from_s + extra_s) / recording.finest_step_s()
}

/// Whether the recording is long and fine enough for a building of this period, and not too much so.
pub fn fit_for(recording: &Recording, period_s: f64) -> Result<(), Problem> {
    let (span, period) = (recording.span(), short(period_s, 3));
    let (duration_s, least_s) = (span.to_s - span.from_s, MIN_DURATION_S.max(MIN_PERIODS * period_s));
    let coarsest_s = recording.channels.iter().map(|channel| channel.dt_s).fold(0.0, f64::max);
    if duration_s < least_s {
        let (shared, least) = (short(duration_s.max(0.0), 3), short(least_s, 3));
        let cause = text!(
            "the sensors cover only {shared} s together, and this building needs {least} s",
            "全センサーがそろう区間が {shared} 秒しかありません。この建築物には {least} 秒必要です"
        );
        Err(Problem::new(
            cause,
            text!(
                "give the whole earthquake, and check the sensors' start times",
                "地震の始めから終わりまでの記録を入力し、各センサーの開始時刻を確認してください"
            ),
        ))
    } else if coarsest_s * MIN_SAMPLES_A_PERIOD > period_s {
        let cause = text!(
            "a time step of {step} s is too long for a period of {period} s",
            "時間刻み {step} 秒は、周期 {period} 秒に対して粗すぎます",
            step = short(coarsest_s, 3)
        );
        Err(Problem::new(
            cause,
            text!(
                "check the unit of time, and give the records at their full rate",
                "時刻の単位を確認し、間引いていない記録を入力してください"
            ),
        ))
    } else if values(recording, padding_s(period_s)) > MAX_SAMPLES {
        Err(sensor_clock::too_long(MAX_SAMPLES))
    } else {
        Ok(())
    }
}
