//! Sound projects that fail never pass once an input is spoiled; sound ones in another form raise no alarm.
//! `cargo test --test it spoiling -- --nocapture` prints the rates.

use serde_json::Value;

use super::samples::{History, Pushover};
use crate::support::Dice;

const SEEDS: std::ops::Range<u64> = 0..25;

type Change<T> = (&'static str, fn(&mut T, &mut Dice));

const SPOILED_HISTORIES: [Change<History>; 11] = [
    ("is clipped", |history, dice| {
        let level = dice.between(0.3, 0.6) * history.ends[0].iter().copied().fold(0.0, f64::max);
        history.ends[0].iter_mut().for_each(|value| *value = value.clamp(-level, level));
    }),
    ("has a column in rad", |history, _| history.ends[0].iter_mut().for_each(|value| *value *= 0.006)),
    ("keeps few of its rows", |history, dice| {
        let every = 6 + dice.below(10);
        history.keep_rows(|row| row % every == 0);
    }),
    ("stops early", |history, dice| {
        let rows = 10 + dice.below(history.time_s.len() - 10);
        history.keep_rows(|row| row < rows);
    }),
    ("starts late", |history, dice| {
        let first = dice.below(history.time_s.len() * 2 / 3);
        history.keep_rows(|row| row >= first);
    }),
    ("has a gap", |history, dice| {
        let first = 1 + dice.below(history.time_s.len() / 2);
        let rows = first..first + dice.below(history.time_s.len() / 3);
        history.keep_rows(|row| !rows.contains(&row));
    }),
    ("restarts its clock", |history, dice| {
        let (row, shift_s) = (20 + dice.below(history.time_s.len() / 2), dice.between(0.1, 0.9) * history.time_s[1]);
        let back_s = history.time_s[row] - shift_s;
        history.time_s[row..].iter_mut().for_each(|time_s| *time_s -= back_s);
    }),
    ("holds absolute values", |history, _| history.ends[0].iter_mut().for_each(|value| *value = value.abs())),
    ("has a dead column", |history, _| history.ends[0].fill(0.0)),
    ("has a column that goes zero", |history, dice| history.ends[0][dice.below(history.time_s.len())..].fill(0.0)),
    ("has a column that freezes", |history, dice| {
        let row = dice.below(history.time_s.len());
        let value = history.ends[0][row];
        history.ends[0][row..].fill(value);
    }),
];

const SPOILED_PUSHOVERS: [Change<Pushover>; 9] = [
    ("has ends that vanish", |pushover, dice| {
        let row = dice.below(pushover.rows());
        pushover.stories.iter_mut().for_each(|story| story.ends[0][row..].fill(0.0));
    }),
    ("has ends that freeze", |pushover, dice| {
        let row = dice.below(pushover.rows());
        for story in &mut pushover.stories {
            let value = story.ends[0][row];
            story.ends[0][row..].fill(value);
        }
    }),
    ("ends in a row that did not converge", |pushover, dice| {
        let (rows, steps) = (pushover.rows() / 4 + dice.below(pushover.rows() / 2), dice.between(1.0, 40.0));
        pushover.columns().for_each(|column| column.truncate(rows));
        pushover.stories.iter_mut().for_each(|story| story.drift_mm[rows - 1] += steps * story.drift_mm[0]);
    }),
    ("unloads and reloads", |pushover, dice| {
        let (row, rows_back) = (pushover.rows() / 4 + dice.below(pushover.rows() / 2), dice.between(0.5, 3.0));
        for column in pushover.columns() {
            column.splice(row + 1..row + 1, [column[row] - rows_back * column[0], column[row]]);
        }
    }),
    ("starts from a sway", |pushover, dice| {
        let sway_mm = dice.between(-8.0, 8.0);
        pushover.stories.iter_mut().flat_map(|story| &mut story.drift_mm).for_each(|drift| *drift += sway_mm);
    }),
    ("has weights in tonnes", |pushover, _| pushover.weight_kn /= 9.8),
    ("has drifts in cm under mm", |pushover, _| pushover.drift_unit = ("mm", 0.1)),
    ("has drifts in mm under cm", |pushover, _| pushover.drift_unit = ("cm", 1.0)),
    ("has its ends one story off", |pushover, _| {
        pushover.is_filed_by_floor = true;
        pushover.story_keys = ", cumulative_ductility_limit: 30";
        let roof = pushover.stories.len();
        pushover.project_lines = format!("ignore: {{stories: [{}F], ends: [G{roof}L, G{roof}R]}}\n", roof + 1);
    }),
];

const SOUND_HISTORIES: [Change<History>; 5] = [
    ("as it is", |_, _| {}),
    ("with every other row", |history, _| history.keep_rows(|row| row % 2 == 0)),
    ("with fewer rows at its end", |history, _| {
        let first = history.time_s.len() * 4 / 5;
        history.keep_rows(|row| row < first || row % 3 == 0);
    }),
    ("with rest before it", |history, dice| {
        let (rows, dt_s) = (dice.below(400), history.time_s[1]);
        history.ends.iter_mut().for_each(|end| drop(end.splice(..0, vec![0.0; rows])));
        history.time_s = (0..history.ends[0].len()).map(|row| row as f64 * dt_s).collect();
    }),
    ("with rest after it", |history, dice| {
        let (rows, dt_s) = (history.time_s.len() + dice.below(400), history.time_s[1]);
        history.ends.iter_mut().for_each(|end| end.resize(rows, 0.0));
        history.time_s = (0..rows).map(|row| row as f64 * dt_s).collect();
    }),
];

const SOUND_PUSHOVERS: [Change<Pushover>; 5] = [
    ("as it is", |_, _| {}),
    ("with uneven steps", |pushover, dice| {
        let is_kept: Vec<bool> = (0..pushover.rows()).map(|row| row < 2 || dice.one_in(2)).collect();
        for column in pushover.columns() {
            *column = column.iter().zip(&is_kept).filter(|(_, is_kept)| **is_kept).map(|(value, _)| *value).collect();
        }
    }),
    ("in cm and tf", |pushover, _| (pushover.drift_unit, pushover.shear_unit) = (("cm", 0.1), ("tf", 1.0 / 9.80665))),
    ("pushed the other way", |pushover, _| pushover.columns().flatten().for_each(|value| *value = -*value)),
    ("with a row of gravity that sways", |pushover, dice| {
        let sway_mm = dice.between(-3.0, 3.0);
        pushover.columns().for_each(|column| column.insert(0, 0.0));
        pushover.stories.iter_mut().flat_map(|story| &mut story.drift_mm).for_each(|drift| *drift += sway_mm);
    }),
];

/// Runs each change on each seed's sample, and gives the cases whose result is not `is_right`.
fn wrong_cases<T: Clone>(
    what: &str,
    changes: &[Change<T>],
    sample: impl Fn(&mut Dice) -> T,
    result: fn(&T) -> Value,
    is_right: fn(&Value) -> bool,
) -> Vec<String> {
    let mut wrong = Vec::new();
    for seed in SEEDS {
        let mut dice = Dice::seeded(seed);
        let sound = sample(&mut dice);
        for (name, change) in changes {
            let mut changed = sound.clone();
            change(&mut changed, &mut dice);
            let found = result(&changed);
            wrong.extend((!is_right(&found)).then(|| format!("seed {seed}, {name}: {}", found["warnings"])));
        }
    }
    println!("{what}: {} of {}", wrong.len(), SEEDS.count() * changes.len());
    wrong
}

fn is_no_pass(result: &Value) -> bool {
    result["verdict"] != "ok"
}

fn passes(result: &Value) -> bool {
    result["verdict"] == "ok"
}

#[test]
fn a_spoiled_history_never_passes() {
    let failing = |dice: &mut Dice| {
        let history = History::random(dice).with_damage(dice.between(1.05, 1.6));
        assert_eq!(history.result()["verdict"], "ng");
        history
    };
    assert_eq!(wrong_cases("False OK of histories", &SPOILED_HISTORIES, failing, History::result, is_no_pass), [""; 0]);
}

#[test]
fn a_spoiled_pushover_never_passes() {
    let failing = |dice: &mut Dice| {
        let pushover = Pushover::random(dice).loaded_to(dice.between(1.02, 1.2));
        assert_eq!(pushover.result()["verdict"], "ng");
        pushover
    };
    assert_eq!(
        wrong_cases("False OK of pushovers", &SPOILED_PUSHOVERS, failing, Pushover::result, is_no_pass),
        [""; 0]
    );
}

#[test]
fn a_sound_history_raises_no_alarm() {
    let passing = |dice: &mut Dice| History::random(dice).with_damage(dice.between(0.1, 0.9));
    assert_eq!(wrong_cases("False alarms of histories", &SOUND_HISTORIES, passing, History::result, passes), [""; 0]);
}

#[test]
fn a_sound_pushover_raises_no_alarm() {
    let passing = |dice: &mut Dice| Pushover::random(dice).loaded_to(dice.between(0.5, 0.85));
    assert_eq!(wrong_cases("False alarms of pushovers", &SOUND_PUSHOVERS, passing, Pushover::result, passes), [""; 0]);
}
