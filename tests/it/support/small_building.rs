//! A building with round numbers: floors of 100 t, stories of 4 m that yield at 20 mm, and one end in each.

use serde_json::Value;

use super::Folder;

pub struct SmallBuilding {
    /// By story, as multiples of the yield drift, for each step.
    pub drifts: Vec<Vec<f64>>,
    /// By step, over the yield shear, which is 160 kN for each floor that a story carries.
    pub shears: Vec<f64>,
    /// An end's ductility at its story's yield drift. Its fatigue curve has d(μ) = (μ/4)³, n = 2.5 and α = 3.
    pub ductility_per_yield: f64,
}

impl SmallBuilding {
    /// Elastic–plastic stories, all pushed to eight times their yield drift.
    pub fn of(stories: usize) -> Self {
        let drifts = vec![0.25, 0.5, 1.0, 2.0, 4.0, 8.0];
        Self {
            shears: drifts.iter().map(|drift| f64::min(*drift, 1.0)).collect(),
            drifts: vec![drifts; stories],
            ductility_per_yield: 1.0,
        }
    }

    /// `pushover` has further lines for the pushover `X`, and `rest` further sections.
    pub fn write(&self, pushover: &str, rest: &str) -> Folder {
        let mut stories = String::new();
        let [mut beams, mut curves, mut ends] =
            ["end,story\n", "step,story,drift (mm),shear (kN)\n", "step,end,ductility\n"].map(String::from);
        for (drifts, story) in self.drifts.iter().zip(1..) {
            stories += &format!("  - {{name: {story}F, height_m: 4, weight_kN: 980.665}}\n");
            beams += &format!("G{story},{story}F\n");
            let strength = 160.0 * (self.drifts.len() + 1 - story) as f64;
            for ((drift, shear), step) in drifts.iter().zip(&self.shears).zip(1..) {
                curves += &format!("{step},{story}F,{},{}\n", 20.0 * drift, strength * shear);
                ends += &format!("{step},G{story},{}\n", self.ductility_per_yield * drift);
            }
        }
        let project = format!(
            "format: 1
site: {{zone_factor: 1.0, ground_type: 2}}
stories:
{stories}beams: {{table: beams.csv, span_m: 3, connection: scallop, weld: field, yield_strength_MPa: 325, yield_rotation_rad: 0.005}}
pushovers:
  X:
    stories: curves.csv
    beam_ends: ends.csv
    mechanism: partial
    {pushover}
{rest}"
        );
        let folder = Folder::new();
        folder
            .write("project.yaml", project)
            .write("beams.csv", beams)
            .write("curves.csv", curves)
            .write("ends.csv", ends);
        folder
    }
}

/// The result of checking the folder's project, whose verdict must match the exit status.
#[track_caller]
pub fn checked(folder: &Folder) -> Value {
    let run = folder.run("check . --no-pdf --out out");
    assert_ne!(run.status, Some(2), "{}", run.stderr);
    let result: Value = serde_json::from_str(&folder.read("out/result.json")).unwrap();
    assert_eq!(run.status, Some(i32::from(result["verdict"] != "ok")));
    result
}
