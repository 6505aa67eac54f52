//! The projects under `validation/faults`, each with one slip.

use serde_json::Value;
use tsuriai::Project;

#[test]
fn every_slip_is_refused_held_or_read_rightly() {
    let files: Vec<_> = glob::glob("validation/faults/*/expected.json").unwrap().map(Result::unwrap).collect();
    assert!(files.len() >= 34);
    let mut wrong = Vec::new();
    for file in &files {
        let expected: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
        let outcome = Project::load(file.parent().unwrap()).and_then(|project| tsuriai::check(&project));
        let result: Value = outcome.map_or(Value::Null, |outcome| serde_json::from_str(&outcome.to_json()).unwrap());
        let verdict = result["verdict"].as_str().unwrap_or("refused");
        let figures = |list: &str, key: &'static str| {
            result[list].as_array().into_iter().flatten().filter_map(move |entry| entry[key].as_f64())
        };
        let figure = figures("energy", "max_ratio").chain(figures("damage", "max_damage")).fold(0.0, f64::max);
        let misses = expected["figure"].as_f64().is_some_and(|right| (figure - right).abs() > 0.01 * figure + 1e-9);
        let is_accepted = expected["accept"].as_array().unwrap().contains(&verdict.into());
        if !is_accepted || (misses && ["ok", "ng"].contains(&verdict)) {
            wrong.push(format!("{}: {verdict} {figure}", file.display()));
        }
    }
    assert_eq!(wrong, [""; 0]);
}
