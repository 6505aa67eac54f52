//! What must hold for any building. The buildings are random, from fixed seeds.

use serde_json::Value;
use tsuriai::Project;

use crate::support::{Dice, Folder, assert_near};

const SEEDS: std::ops::Range<u64> = 0..60;
const CONNECTIONS: [&str; 3] = ["scallop", "no_scallop", "high_performance"];

/// In mm and kN. Some stories stay elastic, fall, have dampers, or yield outside their beams.
struct Story {
    yield_drift: f64,
    strength: f64,
    hardening: f64,
    last_ductility: f64,
    /// The end's plastic ductility over the story's.
    beam_share: f64,
    damper_strength: f64,
    span: f64,
}

struct Building {
    stories: Vec<Story>,
    steps: usize,
    scale: f64,
}

/// How the same building is written down.
#[derive(Clone, Copy)]
struct Form {
    connection: &'static str,
    n2: f64,
    in_other_units: bool,
    backwards: bool,
}

const PLAIN: Form = Form { connection: "scallop", n2: 1.5, in_other_units: false, backwards: false };

impl Building {
    fn new(seed: u64) -> Self {
        let mut dice = Dice::seeded(seed);
        let count = dice.between(1.0, 6.99) as usize;
        let dampers = dice.one_in(4);
        let story = |index: usize| Story {
            yield_drift: dice.between(12.0, 30.0),
            strength: (count - index) as f64 * dice.between(1100.0, 1600.0),
            hardening: if dice.one_in(8) { -0.04 } else { dice.between(0.0, 0.08) },
            last_ductility: if dice.one_in(12) { 0.8 } else { dice.between(2.0, 10.0) },
            beam_share: if dice.one_in(12) { 0.0 } else { dice.between(0.9, 1.5) },
            damper_strength: if dampers { dice.between(100.0, 400.0) } else { 0.0 },
            span: dice.between(3.0, 15.0),
        };
        Self {
            stories: (0..count).map(story).collect(),
            steps: dice.between(25.0, 50.0) as usize,
            scale: dice.between(0.3, 1.6),
        }
    }

    fn check(&self, form: Form) -> Value {
        self.result(form, "")["energy"][0].take()
    }

    /// `more` follows the list of earthquakes. It may name `pulse.csv`, and the histories `drifts.csv`.
    fn result(&self, form: Form, more: &str) -> Value {
        let (units, length, force) =
            if form.in_other_units { (["cm", "tf"], 10.0, 9.80665) } else { (["mm", "kN"], 1.0, 1.0) };
        let (mut rows, mut ends) = (Vec::new(), Vec::new());
        for step in 1..=self.steps {
            for (index, story) in self.stories.iter().enumerate() {
                let ductility = story.last_ductility * step as f64 / self.steps as f64;
                let bilinear = |slope: f64| ductility.min(1.0) + slope * (ductility - 1.0).max(0.0);
                let damper = story.damper_strength * (2.0 * ductility).min(1.0);
                let shear = story.strength * bilinear(story.hardening) + damper;
                rows.push(format!(
                    "{step},S{index},{},{},{}",
                    ductility * story.yield_drift / length,
                    shear / force,
                    damper / force
                ));
                ends.push(format!("{step},G{index},{}", bilinear(story.beam_share)));
            }
        }
        let beams =
            self.stories.iter().enumerate().map(|(index, story)| format!("G{index},S{index},{}", story.span)).collect();
        let table = |header: &str, mut rows: Vec<String>| {
            if form.backwards {
                rows.reverse();
            }
            format!("{header}\n{}\n", rows.join("\n"))
        };
        let stories: String = (0..self.stories.len())
            .map(|index| format!("  - {{name: S{index}, height_m: 4, weight_kN: 3000}}\n"))
            .collect();
        let (Form { connection, n2, .. }, scale, [length, force]) = (form, self.scale, units);
        let folder = Folder::new();
        folder.write(
            "stories.csv",
            table(&format!("step,story,drift ({length}),shear ({force}),damper shear ({force})"), rows),
        );
        folder
            .write("ends.csv", table("step,end,ductility", ends))
            .write("beams.csv", table("end,story,span (m)", beams));
        folder.write("project.yaml", format!(
            "format: 1\nsite: {{zone_factor: 1, ground_type: 2}}\nstories:\n{stories}\
             beams: {{table: beams.csv, connection: {connection}, weld: field, yield_strength_MPa: 325}}\n\
             pushovers: {{X: {{stories: stories.csv, beam_ends: ends.csv, mechanism: partial, damper_capacity_kNm: 3000}}}}\n\
             earthquakes:\n  code: {{n2: {n2}, scale: {scale}}}\n{more}"
        ));
        let waves = |header: String, amplitudes: Vec<f64>| {
            let row = |time: f64| {
                amplitudes.iter().fold(time.to_string(), |row, peak| format!("{row},{}", peak * (8.0 * time).sin()))
            };
            format!(
                "time (s){header}\n{}",
                (0..150).map(|sample| row(0.02 * f64::from(sample)) + "\n").collect::<String>()
            )
        };
        let columns = (0..self.stories.len()).map(|index| format!(",S{index} (mm)")).collect();
        folder.write("pulse.csv", waves(",acceleration (gal)".into(), vec![200.0 * scale]));
        folder
            .write("drifts.csv", waves(columns, self.stories.iter().map(|story| scale * story.yield_drift).collect()));
        let outcome = tsuriai::check(&Project::load(folder.path("project.yaml")).unwrap()).unwrap();
        assert!(!format!("{outcome:?}").contains("NaN"));
        serde_json::from_str(&outcome.to_json()).unwrap()
    }
}

fn column(case: &Value, key: &str) -> Vec<f64> {
    case["stories"].as_array().unwrap().iter().map(|story| story[key].as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_never_lower(first: &[f64], second: &[f64]) {
    assert!(first.iter().zip(second).all(|(first, second)| first <= second), "{first:?} against {second:?}");
}

#[test]
fn shares_sum_to_one_and_only_what_was_checked_passes() {
    let mut verdicts = std::collections::BTreeSet::new();
    for building in SEEDS.map(Building::new) {
        let case = building.check(PLAIN);
        assert!((column(&case, "share").iter().sum::<f64>() - 1.0).abs() < 1e-12);
        for (story, result) in building.stories.iter().zip(case["stories"].as_array().unwrap()) {
            let unchecked = story.last_ductility < 1.0 || (story.beam_share == 0.0 && story.last_ductility > 2.0);
            let over = result["required_kNm"].as_f64() > result["available_kNm"].as_f64();
            assert!(!(unchecked || over) || (result["verdict"] != "ok" && case["verdict"] != "ok"), "{result}");
        }
        verdicts.insert(case["verdict"].to_string());
    }
    assert_eq!(verdicts.len(), 3, "the buildings must reach every verdict");
}

#[test]
fn no_damage_is_nan_or_passes_a_story_that_yields_outside_its_beams() {
    let more = "  pulse: {record: {file: pulse.csv}}\nresponses: {own: {method: story_rainflow, table: drifts.csv, pushover: X}}";
    let (mut unchecked, mut passed) = (0, 0);
    for building in SEEDS.map(Building::new) {
        let result = building.result(PLAIN, more);
        for (check, list) in [(&result["time_history"][0], "stories"), (&result["damage"][0], "items")] {
            for (story, found) in building.stories.iter().zip(check[list].as_array().unwrap()) {
                let outside_beams = story.beam_share == 0.0 && story.last_ductility > 2.0;
                let may_pass = found["damage"].as_f64().unwrap() < 1.0 && !outside_beams;
                assert!(may_pass || [found, check, &result].iter().all(|entry| entry["verdict"] != "ok"), "{found}");
                unchecked += usize::from(outside_beams);
                passed += usize::from(found["verdict"] == "ok");
            }
        }
    }
    assert!(unchecked > 10 && passed > 100, "{unchecked} unchecked, {passed} passed");
}

#[test]
fn a_better_connection_or_a_shorter_earthquake_never_lowers_a_limit_drift() {
    for building in SEEDS.step_by(3).map(Building::new) {
        let limits = |form| column(&building.check(form), "limit_drift_mm");
        let [poor, good, best] = CONNECTIONS.map(|connection| limits(Form { connection, ..PLAIN }));
        assert_never_lower(&poor, &good);
        assert_never_lower(&good, &best);
        assert_never_lower(&limits(Form { n2: 4.0, ..PLAIN }), &poor);
    }
}

#[test]
fn other_units_and_another_order_of_rows_change_nothing() {
    for building in SEEDS.step_by(3).map(Building::new) {
        let (plain, converted) = (building.check(PLAIN), building.check(Form { in_other_units: true, ..PLAIN }));
        assert_eq!(building.check(Form { backwards: true, ..PLAIN }), plain);
        assert_eq!(converted["verdict"], plain["verdict"]);
        for key in ["limit_drift_mm", "required_kNm", "available_kNm"] {
            column(&converted, key)
                .into_iter()
                .zip(column(&plain, key))
                .for_each(|(got, expected)| assert_near(&got.into(), expected, 1e-5));
        }
    }
}
