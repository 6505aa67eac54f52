//! Projects and made-up measurements for the tests of column bases, connections and rocking walls.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;

use super::Folder;
use super::two_stories::{Editing, two_stories};

/// The beam of Matsumoto et al., with its flanges at 60 °C.
pub const TESTED_BEAM: &str =
    "section: H-500x300x16x25, flange_yield_MPa: 378, flange_tensile_MPa: 577, web_yield_MPa: 364";
pub const WALL: &str = "target_drift_rad: 0.01, target_acceleration_gal: 200, sets: 2, width_m: 6, spacing_m: 8, dampers: 80, damper_ductility: 10";

/// θy and My of the made-up specimen. Its stiffness after yield is 3 % of the elastic one.
pub const YIELD_POINT: (f64, f64) = (0.008, 1600.0);
/// The ductilities at which its loading turns.
pub const TURNS: [f64; 7] = [2.0, -2.0, 3.0, -3.0, 4.0, -4.0, -3.0];

pub fn project(sections: &str) -> Folder {
    let folder = Folder::new();
    folder.write("project.yaml", format!("format: 1\n{sections}\n"));
    folder
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// The English message of the notice with this id, if there is one.
pub fn notice<'a>(notices: &'a Value, id: &str) -> Option<&'a str> {
    notices.as_array().unwrap().iter().find(|notice| notice["id"] == id)?["message"]["en"].as_str()
}

/// Evenly spread from −1 to 1.
pub fn noise(seed: u64) -> impl FnMut() -> f64 {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    move || 2.0 * f64::from(random.next_u32()) / f64::from(u32::MAX) - 1.0
}

/// (θ, M) with kinematic hardening, in steps of θy/20, so that every corner is a row.
pub fn bilinear(turns: &[f64]) -> Vec<(f64, f64)> {
    let (mut step, mut moment, mut rows) = (0, 0.0, vec![(0.0, 0.0)]);
    for turn in turns.iter().map(|turn| (turn * 20.0).round() as i32) {
        while step != turn {
            let sign = (turn - step).signum();
            step += sign;
            let ductility = f64::from(step) / 20.0;
            moment = (moment + f64::from(sign) / 20.0).clamp(0.03 * ductility - 0.97, 0.03 * ductility + 0.97);
            rows.push((ductility * YIELD_POINT.0, moment * YIELD_POINT.1));
        }
    }
    rows
}

pub fn csv(header: &str, rows: impl IntoIterator<Item = (f64, f64)>) -> String {
    rows.into_iter().fold(format!("{header}\n"), |table, (first, second)| table + &format!("{first},{second}\n"))
}

pub fn moment_table(rows: impl IntoIterator<Item = (f64, f64)>) -> String {
    csv("rotation (rad),moment (kNm)", rows)
}

/// Three specimens every 10 °C from −80 to 60, about a shelf of 200 J with a = 0.06 and vTre = −20 °C,
/// and b = −0.08 with vTrs = −10 °C. `scatter` is the most that one is off, in J and in half as many %.
pub fn charpy_table(scatter: f64, seed: u64) -> String {
    let mut noise = noise(seed);
    let row = |temperature: f64| {
        let energy = 200.0 / ((-0.06 * (temperature + 20.0)).exp() + 1.0) + scatter * noise();
        let brittle = 100.0 / ((0.08 * (temperature + 10.0)).exp() + 1.0) + scatter / 2.0 * noise();
        format!("{temperature},{:.2},{:.2}\n", energy.max(0.0), brittle.clamp(0.0, 100.0))
    };
    let rows: String = (0..45).map(|specimen| f64::from(specimen / 3 * 10 - 80)).map(row).collect();
    format!("temperature (°C),energy (J),brittle fracture (%)\n{rows}")
}

/// What `cases/details` leaves out of the report: sources of drift, failures, an own connection in the
/// beams, and a wall without dampers. A pushover, response, base, connection and specimen are called `name`.
pub fn other_branches(name: &str) -> Folder {
    let (folder, name) = (two_stories(), format!("'{}'", name.replace('\'', "''")));
    folder.edit("X+", &name).edit("connection: scallop", &format!("connection: {name}")).append(&format!(
        "responses:
  {name}: {{method: story_rainflow, table: drifts.csv, pushover: {name}}}
column_bases:
  {name}: {{kind: weak, pushover: {name}, max_drift_from: {{response: {name}}}, column_share: 0.4, capacity_rad: 0.002}}
  elastic: {{kind: fixed, max_drift_rad: 0.004, yield_drift_rad: 0.005}}
connections:
  {name}:
    charpy: {{table: charpy.csv, service_temperature_C: 0}}
    fatigue_constant: 2.5
    cyclic_tests:
      {name}: {{table: test.csv, yield_strength_MPa: 338, yield_rotation_rad: 0.008, fracture_row: 600}}
      one way: {{table: one-way.csv, yield_strength_MPa: 338}}
  cold: {{{TESTED_BEAM}, length_m: 3, required_deformation_capacity: 5, charpy: {{table: charpy.csv, service_temperature_C: -30}}}}
  stated: {{fatigue_constant: 6}}
  untried: {{charpy: {{table: charpy.csv}}}}
rocking_wall: {{{}, ground_acceleration_gal: 400, second_mode: [1, -0.6]}}",
        WALL.replace("200", "1500")
    ));
    folder.write("drifts.csv", "time (s),1F (mm),2F (mm)\n0,0,0\n1,12,8\n2,-20,-9\n3,0,0\n");
    folder.write("charpy.csv", charpy_table(10.0, 1)).write("test.csv", moment_table(bilinear(&TURNS)));
    folder.write("one-way.csv", moment_table(bilinear(&[-12.0])));
    folder
}
