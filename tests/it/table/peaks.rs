//! One beam end whose peaks are given in a table. Its outcome with a plain CSV is the measure of all other forms.

use serde_json::Value;

use crate::support::{Folder, Run};

pub const HEADER: &str = "end,ductility,cumulative ductility";

/// `table` is a path or a mapping. `more` is appended to the project.
pub fn check(folder: &Folder, method: &str, table: &str, more: &str) -> Run {
    let project = format!(
        "format: 1
title: One story
stories: [{{name: 1F, height_m: 4.0, weight_kN: 3000}}]
beams: {{table: beams.csv, connection: no_scallop, weld: field, yield_strength_MPa: 325}}
responses:
  quake: {{method: {method}, table: {table}}}
{more}"
    );
    folder.write("beams.csv", "end,story,span (m)\nG1,1F,6\n").write("project.yaml", project);
    folder.run("check project.yaml --no-pdf --lang en --out out")
}

pub struct Outcome {
    pub run: Run,
    result: Value,
}

impl Outcome {
    pub fn of(method: &str, content: impl AsRef<[u8]>, keys: &str, more: &str) -> Self {
        let folder = Folder::new();
        let run = check(folder.write("t", content), method, &format!("{{file: t, {keys}}}"), more);
        let is_written = matches!(run.status, Some(0 | 1));
        Self {
            run,
            result: if is_written {
                serde_json::from_str(&folder.read("out/result.json")).unwrap()
            } else {
                Value::Null
            },
        }
    }

    #[track_caller]
    pub fn damage(&self) -> f64 {
        self.result["damage"][0]["max_damage"].as_f64().unwrap_or_else(|| panic!("{}", self.run.stderr))
    }

    #[track_caller]
    pub fn assert_is(&self, verdict: &str, warnings: &[&str]) {
        assert_eq!(self.result["verdict"], verdict, "{}{}", self.run.stdout, self.run.stderr);
        let ids = self.result["warnings"].as_array().unwrap().iter().map(|warning| warning["id"].as_str().unwrap());
        assert_eq!(ids.filter(|id| id.split('/').nth(1) == Some("t")).collect::<Vec<_>>(), warnings);
    }
}

pub fn peaks(content: impl AsRef<[u8]>, keys: &str) -> Outcome {
    Outcome::of("peak_amplitude", content, keys, "")
}

pub fn plain_damage(ductility: f64) -> f64 {
    peaks(format!("{HEADER}\nG1,{ductility},10\n"), "").damage()
}
