//! Sound pushovers and histories made from a seed, as numbers that a test can spoil before they are written.

use std::f64::consts::TAU;

use serde_json::Value;
use tsuriai::Project;

use crate::support::{Dice, Folder};

const BEAMS: &str = "beams: {table: beams.csv, connection: scallop, weld: field, yield_strength_MPa: 325}";
const HEIGHT_MM: f64 = 4000.0;

/// `result.json`, or `null` for a project that is refused.
fn result_of(folder: &Folder) -> Value {
    let outcome = Project::load(folder.path("")).and_then(|project| tsuriai::check(&project));
    outcome.map_or(Value::Null, |outcome| serde_json::from_str(&outcome.to_json()).unwrap())
}

fn stories(count: usize, weight_kn: f64, more: &str) -> String {
    let story = |story| format!("  - {{name: {story}F, height_m: 4, weight_kN: {weight_kn}{more}}}\n");
    format!("format: 1\nstories:\n{}{BEAMS}\n", (1..=count).map(story).collect::<String>())
}

/// The ductility of a story's beam ends in an earthquake: an oscillator under noise that rises, holds and fades.
#[derive(Clone)]
pub struct History {
    pub time_s: Vec<f64>,
    pub ends: Vec<Vec<f64>>,
}

impl History {
    pub fn random(dice: &mut Dice) -> Self {
        let (period_s, strong_s) = (dice.between(0.5, 2.0), dice.between(8.0, 25.0));
        let (omega, dt_s) = (TAU / period_s, period_s / dice.between(20.0, 40.0));
        let (mut position, mut velocity, mut response) = (0.0, 0.0, vec![0.0]);
        while (response.len() as f64) * dt_s < 3.0 + strong_s + 14.0 * period_s + 6.0 {
            let time_s = response.len() as f64 * dt_s;
            let envelope = (time_s / 3.0).powi(2).min(1.0) * (-0.5 * (time_s - 3.0 - strong_s).max(0.0)).exp();
            velocity += dt_s * (envelope * dice.between(-1.0, 1.0) - 0.1 * omega * velocity - omega * omega * position);
            position += dt_s * velocity;
            response.push(position);
        }
        let end = |_| {
            let share = dice.between(0.3, 1.0);
            response.iter().map(|value| value * share).collect()
        };
        let mut history = Self {
            time_s: (0..response.len()).map(|row| row as f64 * dt_s).collect(),
            ends: (0..3).map(end).collect(),
        };
        history.ends[0] = response;
        history.ends.truncate(1 + dice.below(3));
        let peak = history.ends[0].iter().fold(0.0, |peak: f64, value| peak.max(value.abs()));
        history.scaled(2.0 / peak)
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.ends.iter_mut().flatten().for_each(|value| *value *= factor);
        self
    }

    /// Scaled until its D, which goes with the cube of the ductility, is `damage`.
    pub fn with_damage(self, damage: f64) -> Self {
        let found = self.result()["damage"][0]["max_damage"].as_f64().unwrap();
        self.scaled((damage / found).cbrt())
    }

    pub fn keep_rows(&mut self, is_kept: impl Fn(usize) -> bool) {
        for column in self.ends.iter_mut().chain([&mut self.time_s]) {
            *column = column.iter().enumerate().filter(|(row, _)| is_kept(*row)).map(|(_, value)| *value).collect();
        }
    }

    pub fn result(&self) -> Value {
        let names = || (1..=self.ends.len()).map(|end| format!("G{end}"));
        let mut table = format!("time (s),{}\n", names().collect::<Vec<_>>().join(","));
        for (row, time_s) in self.time_s.iter().enumerate() {
            let cells: String = self.ends.iter().map(|end| format!(",{:.4}", end[row])).collect();
            table += &format!("{time_s:.4}{cells}\n");
        }
        let folder = Folder::new();
        folder
            .write("project.yaml", stories(1, 3000.0, "") + "responses: {quake: {method: rainflow, table: h.csv}}\n")
            .write("beams.csv", names().fold("end,story,span (m)\n".to_owned(), |text, end| text + &end + ",1F,6\n"))
            .write("h.csv", table);
        result_of(&folder)
    }
}

/// By row, of one story.
#[derive(Clone)]
pub struct Curve {
    pub drift_mm: Vec<f64>,
    pub shear_kn: Vec<f64>,
    pub ends: [Vec<f64>; 2],
}

/// A frame whose stories all yield in their beams, and harden a little.
#[derive(Clone)]
pub struct Pushover {
    pub stories: Vec<Curve>,
    pub weight_kn: f64,
    pub scale: f64,
    /// The units that the header claims, each with the value of one mm or kN in the numbers below it.
    pub drift_unit: (&'static str, f64),
    pub shear_unit: (&'static str, f64),
    /// Further keys of each story, and further lines of the project.
    pub story_keys: &'static str,
    pub project_lines: String,
    pub is_filed_by_floor: bool,
}

impl Pushover {
    pub fn random(dice: &mut Dice) -> Self {
        let (count, rows, weight_kn) = (2 + dice.below(8), 30 + dice.below(70), 3000.0);
        let (base_shear, last_ductility) = (dice.between(0.25, 0.5), dice.between(5.0, 8.0));
        let story = |story: usize| {
            let above = (count - story) as f64 / count as f64;
            let strength_kn = base_shear * weight_kn * count as f64 * above.powf(0.65);
            let (yield_mm, hardening) = (HEIGHT_MM * dice.between(0.005, 0.009), dice.between(0.02, 0.05));
            let ductility: Vec<f64> = (1..=rows).map(|row| last_ductility * row as f64 / rows as f64).collect();
            let bent = |first: f64, second: f64| -> Vec<f64> {
                ductility.iter().map(|mu| first * (mu.min(1.0) + second * (mu - 1.0).max(0.0))).collect()
            };
            let ends = [bent(1.0, dice.between(1.1, 1.4)), bent(dice.between(0.7, 0.95), 1.1)];
            Curve { drift_mm: bent(yield_mm, 1.0), shear_kn: bent(strength_kn, hardening), ends }
        };
        Self {
            stories: (0..count).map(story).collect(),
            weight_kn,
            scale: 1.0,
            drift_unit: ("mm", 1.0),
            shear_unit: ("kN", 1.0),
            story_keys: "",
            project_lines: String::new(),
            is_filed_by_floor: false,
        }
    }

    /// Under an earthquake of `share` times the one that just brings it to its limit.
    pub fn loaded_to(self, share: f64) -> Self {
        Self { scale: self.scale * share * self.result()["energy"][0]["limit_scale"].as_f64().unwrap(), ..self }
    }

    pub fn rows(&self) -> usize {
        self.stories[0].drift_mm.len()
    }

    pub fn columns(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.stories
            .iter_mut()
            .flat_map(|story| story.ends.iter_mut().chain([&mut story.drift_mm, &mut story.shear_kn]))
    }

    pub fn result(&self) -> Value {
        let ((drift_unit, per_mm), (shear_unit, per_kn)) = (self.drift_unit, self.shear_unit);
        let mut curves = format!("step,story,drift ({drift_unit}),shear ({shear_unit})\n");
        let (mut ends, mut beams) = ("step,end,ductility\n".to_owned(), "end,story,span (m)\n".to_owned());
        for (number, story) in (1..).zip(&self.stories) {
            for row in 0..self.rows() {
                let (drift, shear) = (story.drift_mm[row] * per_mm, story.shear_kn[row] * per_kn);
                curves += &format!("{},{number}F,{drift:.5},{shear:.4}\n", row + 1);
                for (end, side) in story.ends.iter().zip(["L", "R"]) {
                    ends += &format!("{},G{number}{side},{:.3}\n", row + 1, end[row]);
                }
            }
            let filed = number + usize::from(self.is_filed_by_floor);
            beams += &format!("G{number}L,{filed}F,6\nG{number}R,{filed}F,6\n");
        }
        let project = format!(
            "{}site: {{zone_factor: 1, ground_type: 2}}\nearthquakes: {{design: {{scale: {}}}}}\n\
             pushovers: {{X+: {{stories: s.csv, beam_ends: e.csv, mechanism: overall}}}}\n{}",
            stories(self.stories.len(), self.weight_kn, self.story_keys),
            self.scale,
            self.project_lines,
        );
        let folder = Folder::new();
        folder.write("project.yaml", project).write("beams.csv", beams).write("s.csv", curves).write("e.csv", ends);
        result_of(&folder)
    }
}
