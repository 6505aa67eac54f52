//! A pushover's two tables, checked against each other and against the building.

use crate::base::error::{Problem, some_of};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::{Text, text};
use crate::method::building::{BeamEnd, PushoverTable, Story, StoryColumns};
use crate::method::pushovers::plastic_rotation;
use crate::project::loader::measures::{self, Measured, Source};
use crate::project::loader::plausible::{PEAK_DRIFT_ANGLE, PEAK_DUCTILITY, base_shear_range};
use crate::project::loader::tables::IgnoreKeys;
use crate::project::loader::{Key, Loader};
use crate::table::TableKeys;
use crate::table::columns::{DAMPER_SHEAR, PLASTIC_ROTATION, SHEAR, STEP};

/// A shear of so many times the median of its steps has diverged.
const SHEAR_JUMP: f64 = 1e4;
/// No frame bends this far while its beams stay below this ductility.
const YIELDED_DRIFT_RAD: f64 = 0.01;
const ROTATION_LIKE: f64 = 0.15;

/// A pushover's values, and what messages about them need.
pub struct Tables {
    pub table: PushoverTable,
    pub stories_file: String,
    /// Empty without a beam-end table.
    pub ends_file: String,
    pub has_plastic_rotations: bool,
}

/// `key` is the pushover's. `None` if a problem leaves the table incomplete or unfit to calculate with.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    stories_table: &TableKeys,
    beam_ends_table: Option<&TableKeys>,
    stories: &[Story],
    ends: &[BeamEnd],
    ignore: &IgnoreKeys,
) -> Option<Tables> {
    let (stories_key, ends_key, subject) = (key.child("stories"), key.child("beam_ends"), key.to_string());
    let source = |key, table| Source { key, table, axis: STEP, ignore };
    let mut drifts =
        measures::read_drifts(loader, source(&stories_key, stories_table), stories, &[SHEAR, DAMPER_SHEAR]);
    let columns = drifts.as_mut().and_then(|drifts| story_columns(loader, &stories_key, drifts, stories));
    if let Some((drifts, columns)) = drifts.as_ref().zip(columns.as_ref()) {
        Checks { loader, key: &stories_key, subject: &subject, drifts, stories, columns }.all();
    }
    let (mut ends_file, mut has_plastic_rotations) = (String::new(), false);
    let ductility = match beam_ends_table {
        Some(_) if ends.is_empty() => {
            // After an earlier error, `beams` may be present but invalid.
            if !loader.has_problems() {
                loader.refuse(
                    &ends_key,
                    text!("a table of beam ends needs `beams`", "梁端の塑性率の表を使うには `beams` が必要です"),
                    text!(
                        "add `beams`, with each end's story and span",
                        "各梁端の層とスパンを `beams` に指定してください"
                    ),
                );
            }
            return None;
        }
        Some(table) => {
            let mut measured = measures::read_ductilities(loader, source(&ends_key, table), ends)?;
            ends_file = measured.series.file_name();
            has_plastic_rotations = measured.columns.contains(&PLASTIC_ROTATION);
            let names = ends.iter().map(|end| &end.name);
            let ductility = complete(
                loader,
                &ends_key,
                &mut measured,
                names,
                text!(
                    "`beams` has these ends, but the table lacks them",
                    "`beams` にある次の梁端が、この表にありません"
                ),
            );
            have_same_steps(loader, key, drifts.as_ref()?, &measured)?;
            let table = Ends {
                key: &ends_key,
                subject: &subject,
                measured: &measured,
                ends,
                stories,
                columns: columns.as_ref()?,
            };
            Some(table.settle(loader, ductility?))
        }
        None => None,
    };
    let series = drifts?.series;
    let table =
        PushoverTable { steps: series.axis.iter().map(|step| *step as i64).collect(), stories: columns?, ductility };
    table.is_finite().then(|| Tables { table, stories_file: series.file_name(), ends_file, has_plastic_rotations })
}

/// Every subject's values, or `None` after those that lack them are reported.
fn complete<'a>(
    loader: &mut Loader,
    key: &Key,
    measured: &mut Measured,
    names: impl Iterator<Item = &'a String>,
    cause: Text,
) -> Option<Vec<Vec<f64>>> {
    let lacking: Vec<&String> =
        names.zip(&measured.values).filter(|(_, values)| values.is_none()).map(|(name, _)| name).collect();
    if !lacking.is_empty() {
        let fix = text!(
            "add them to the table; if it spells them otherwise, give `{{file: …, rename: {{ITS NAME: OURS}}}}` or `columns`",
            "表に追加してください。表記が違うだけなら、`{{file: …, rename: {{表での名前: プロジェクトでの名前}}}}` か `columns` を指定します"
        );
        loader.report(
            key,
            measured.series.whole(Problem::new(
                text!("{cause}: {names}", "{cause}: {names}", names = some_of(&lacking), cause),
                fix,
            )),
        );
    }
    std::mem::take(&mut measured.values).into_iter().collect()
}

fn story_columns(
    loader: &mut Loader,
    key: &Key,
    drifts: &mut Measured,
    stories: &[Story],
) -> Option<Vec<StoryColumns>> {
    let names = || stories.iter().map(|story| &story.name);
    let has_drift: Vec<bool> = drifts.values.iter().map(Option::is_some).collect();
    let drift_m = complete(
        loader,
        key,
        drifts,
        names(),
        text!("the table has no drift for these stories", "次の層の層間変位が表にありません"),
    );
    // A story that is missing altogether is reported once.
    let shear = |story: usize| drifts.series.take(&SHEAR, story).or((!has_drift[story]).then(Vec::new));
    drifts.values = (0..stories.len()).map(shear).collect();
    let shear_kn = complete(
        loader,
        key,
        drifts,
        names(),
        text!("the table has no shear for these stories", "次の層の層せん断力が表にありません"),
    );
    let story = |(index, (drift_m, shear_kn))| {
        let damper = drifts.series.take(&DAMPER_SHEAR, index).filter(|shears| shears.iter().any(|shear| *shear != 0.0));
        StoryColumns { drift_m, shear_kn, damper_shear_kn: damper }
    };
    Some(drift_m?.into_iter().zip(shear_kn?).enumerate().map(story).collect())
}

fn have_same_steps(loader: &mut Loader, key: &Key, stories: &Measured, ends: &Measured) -> Option<()> {
    let tables = [(stories, "stories"), (ends, "beam_ends")];
    for [(table, name), (other, other_name)] in [tables, [tables[1], tables[0]]] {
        let is_lacking = |step: &&f64| table.series.axis.binary_search_by(|own| own.total_cmp(step)).is_err();
        let lacking: Vec<String> = other.series.axis.iter().filter(is_lacking).map(f64::to_string).collect();
        // Steps that were dropped for an error of their own are not reported again as missing.
        if !lacking.is_empty() && table.series.is_whole {
            let cause = text!(
                "step {steps} is missing here, but is in the table `{other_name}`",
                "ステップ {steps} は `{other_name}` の表にはありますが、この表にありません",
                steps = some_of(&lacking)
            );
            let fix = text!(
                "give both tables the same steps, or read only some of each: `{{file: …, steps: {{from: FIRST, to: LAST}}}}`",
                "2 つの表のステップをそろえるか、`{{file: …, steps: {{from: 最初, to: 最後}}}}` で読み込む範囲を指定してください"
            );
            loader.report(&key.child(name), table.series.whole(Problem::new(cause, fix)));
        }
    }
    (stories.series.axis == ends.series.axis).then_some(())
}

/// The index and the value, with its sign, of the largest magnitude. NaN is passed over.
fn peak(values: &[f64]) -> (usize, f64) {
    values
        .iter()
        .copied()
        .enumerate()
        .fold((0, 0.0), |peak, next| if next.1.abs() > f64::abs(peak.1) { next } else { peak })
}

/// The largest drift angle, and its story.
fn peak_angle(stories: &[Story], columns: &[StoryColumns]) -> (usize, f64) {
    let angles = stories.iter().zip(columns).map(|(story, columns)| peak(&columns.drift_m).1.abs() / story.height_m);
    peak(&angles.collect::<Vec<_>>())
}

struct Checks<'a, 'b> {
    loader: &'a mut Loader<'b>,
    key: &'a Key,
    subject: &'a str,
    drifts: &'a Measured,
    stories: &'a [Story],
    columns: &'a [StoryColumns],
}

impl Checks<'_, '_> {
    fn all(&mut self) {
        let has_gaps =
            self.columns.iter().any(|story| story.drift_m.iter().chain(&story.shear_kn).any(|value| value.is_nan()));
        let is_sized = self.stories.iter().all(|story| story.height_m > 0.0 && story.weight_kn > 0.0);
        if self.shear_is_bounded() && is_sized && !has_gaps {
            self.sizes();
            self.order();
            self.dampers();
        }
    }

    fn shear_is_bounded(&mut self) -> bool {
        let jump = |(story, columns): (usize, &StoryColumns)| {
            let mut sizes: Vec<f64> =
                columns.shear_kn.iter().map(|shear| shear.abs()).filter(|size| *size > 1.0).collect();
            sizes.sort_by(f64::total_cmp);
            let bound = SHEAR_JUMP * sizes.get(sizes.len() / 2)?;
            // A step whose drift is NaN has been reported already.
            let is_jump = |(shear, drift): (&f64, &f64)| shear.abs() > bound && !drift.is_nan();
            Some((columns.shear_kn.iter().zip(&columns.drift_m).position(is_jump)?, story))
        };
        let Some((index, story)) = self.columns.iter().enumerate().filter_map(jump).min() else { return true };
        let cause = text!(
            "the shear of `{story}` is {shear} kN",
            "`{story}` の層せん断力が {shear} kN になっています",
            story = self.stories[story].name,
            shear = short(self.columns[story].shear_kn[index], 4)
        );
        self.loader.report(self.key, self.drifts.diverged(&SHEAR, story, index, cause));
        false
    }

    fn sizes(&mut self) {
        let (series, Some(lowest)) = (&self.drifts.series, self.columns.first()) else { return };
        let (index, shear) = peak(&lowest.shear_kn);
        let coefficient = shear.abs() / self.stories.iter().map(|story| story.weight_kn).sum::<f64>();
        let height_m = self.stories.iter().map(|story| story.height_m).sum();
        self.loader.judge(self.key, &base_shear_range(height_m), coefficient, self.subject, |problem| {
            series.locate(&SHEAR, 0, index, problem)
        });
        let (story, angle) = peak_angle(self.stories, self.columns);
        let locate =
            |problem| series.locate(&self.drifts.columns[story], story, peak(&self.columns[story].drift_m).0, problem);
        self.loader.judge(self.key, &PEAK_DRIFT_ANGLE, angle, self.subject, locate);
    }

    /// Under lateral loads of one sign, no story carries more shear than the lowest.
    fn order(&mut self) {
        let shears: Vec<f64> = self.columns.iter().map(|story| peak(&story.shear_kn).1.abs()).collect();
        let (story, most) = peak(&shears);
        if let Some(lowest) = shears.first().filter(|lowest| most > 1.5 * **lowest) {
            let (name, first) = (&self.stories[story].name, &self.stories[0].name);
            let cause = text!(
                "`{name}` carries {most} kN, but `{first}`, the lowest story, only {base} kN",
                "`{name}` の層せん断力 {most} kN に対して、最下層 `{first}` は {base} kN しかありません",
                most = short(most, 4),
                base = short(*lowest, 4)
            );
            let fix = text!(
                "list `stories` from the lowest up, and give each story's whole shear, not the force on its floor",
                "`stories` は下の層から順に並べ、表には各床の水平力ではなく層せん断力を入力してください"
            );
            let index = peak(&self.columns[story].shear_kn).0;
            self.loader.report(self.key, self.drifts.series.locate(&SHEAR, story, index, Problem::new(cause, fix)));
        }
    }

    /// The frame gets what the dampers leave of the shear, so a wrong sign would strengthen it.
    fn dampers(&mut self) {
        for (story, columns) in self.columns.iter().enumerate() {
            let Some(dampers) = &columns.damper_shear_kn else { continue };
            let (index, damper) = peak(dampers);
            let (name, shear) = (&self.stories[story].name, peak(&columns.shear_kn).1);
            let fix = match damper / shear {
                share if share < 0.0 => {
                    text!(
                        "give both one sign; `{{file: …, columns: {{damper shear: {{factor: -1}}}}}}` turns it",
                        "符号をそろえてください。`{{file: …, columns: {{damper shear: {{factor: -1}}}}}}` で反転できます"
                    )
                }
                share if share >= 1.0 => {
                    text!(
                        "`shear` is that of frame and dampers together: check both columns and their units",
                        "層せん断力は、主架構とダンパー部分の合計です。両方の列と単位を確認してください"
                    )
                }
                _ => continue,
            };
            let cause = text!(
                "the dampers of `{name}` carry {damper} kN of a story shear of {shear} kN",
                "`{name}` のダンパー部分のせん断力が {damper} kN で、層せん断力 {shear} kN と整合しません",
                damper = short(damper, 4),
                shear = short(shear, 4)
            );
            self.loader
                .report(self.key, self.drifts.series.locate(&DAMPER_SHEAR, story, index, Problem::new(cause, fix)));
        }
    }
}

struct Ends<'a> {
    key: &'a Key,
    subject: &'a str,
    measured: &'a Measured,
    ends: &'a [BeamEnd],
    stories: &'a [Story],
    columns: &'a [StoryColumns],
}

impl Ends<'_> {
    fn settle(&self, loader: &mut Loader, mut ductility: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
        if ductility.iter().flatten().any(|value| value.is_nan()) {
            return ductility;
        }
        let subject = self.subject;
        for ((values, end), column) in ductility.iter_mut().zip(self.ends).zip(&self.measured.columns) {
            if *column == PLASTIC_ROTATION {
                *values = plastic_rotation::ductility(values, &self.columns[end.story].drift_m);
            }
        }
        if self.measured.columns.contains(&PLASTIC_ROTATION) {
            let message = text!(
                "{subject} gives plastic rotations. Ductility is taken as 1 + plastic rotation / yield rotation, and before yield in proportion to the story drift.",
                "{subject} は塑性回転角で与えられている。塑性率は 1 + 塑性回転角 / 降伏回転角とし、降伏前は層間変位に比例するものとした。"
            );
            loader.warn(Notice::new(NoticeKind::PlasticRotation, &[subject], message));
        }
        self.judge(loader, &ductility);
        ductility
    }

    fn judge(&self, loader: &mut Loader, ductility: &[Vec<f64>]) {
        let (end, most) = peak(&ductility.iter().map(|values| peak(values).1.abs()).collect::<Vec<_>>());
        let locate =
            |problem| self.measured.series.locate(&self.measured.columns[end], end, peak(&ductility[end]).0, problem);
        let (_, angle) = peak_angle(self.stories, self.columns);
        if most < ROTATION_LIKE && angle > YIELDED_DRIFT_RAD {
            let cause = text!(
                "the largest ductility is {most}, although a story drifts by {angle} rad",
                "層間変形角が {angle} rad に達しているのに、塑性率の最大値が {most} です",
                most = short(most, 3),
                angle = short(angle, 3)
            );
            let fix = text!(
                "are these rotations? Then give `{{file: …, values: rotation, unit: rad}}`, and `yield_rotation_rad` under `beams`",
                "回転角の値ではありませんか。その場合は `{{file: …, values: rotation, unit: rad}}` とし、`beams` に `yield_rotation_rad` を指定してください"
            );
            loader.report(self.key, locate(Problem::new(cause, fix)));
        } else {
            loader.judge(self.key, &PEAK_DUCTILITY, most, self.subject, locate);
        }
    }
}
