//! A frame's pushovers as tables in tsuriai's own input form, with a project that checks them.

use std::io;

use polars::df;
use polars::prelude::{CsvWriter, DataFrame, PolarsResult, SerWriter};
use serde_json::{Value, json};

use super::sweep::columns::without_formulas;
use crate::analysis;
use crate::base::units::MM_PER_M;
use crate::method::building::{BeamEnd, PushoverTable};
use crate::method::pushovers::load_case::{FramePush, LoadCase};
use crate::project::{Duration, FILE_NAME, FORMAT, Motion, Project};

/// An end whose ductility changes less than this lies across the push, and would read as a dead column.
const MIN_AMPLITUDE: f64 = 1e-3;

pub struct TableFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// None for a project without a frame.
pub fn files(project: &Project) -> io::Result<Vec<TableFile>> {
    let Some(frame) = &project.frame else { return Ok(Vec::new()) };
    let (mut files, mut pushovers) = (Vec::new(), serde_json::Map::new());
    for (load_case, push) in frame.load_cases.iter().filter_map(|own| Some((own, own.frame.as_ref()?))) {
        let export = Export::new(project, load_case, push);
        let sign = if push.pushover.heading.is_positive { "plus" } else { "minus" };
        let stem = format!("{}-{sign}", load_case.name[..1].to_lowercase());
        let mut add = |kind: &str, table: PolarsResult<DataFrame>| {
            let name = format!("{stem}-{kind}.csv");
            files.push(TableFile { name: name.clone(), bytes: csv(table)? });
            io::Result::Ok(name)
        };
        let mut keys = json!({
            "stories": add("stories", export.stories())?,
            "mechanism": load_case.mechanism,
            "damage_limit_step": push.pushover.damage_limit.step.max(export.table.steps[1] as usize),
            "braced": load_case.braced,
            "eccentricity": load_case.statements.iter().map(|story| (story.eccentricity * 1e4).round() / 1e4).collect::<Vec<_>>(),
        });
        if export.ends().next().is_some() {
            keys["beam_ends"] = add("beam-ends", export.ductility())?.into();
            keys["beams"] = json!({ "table": add("beams", export.beams())? });
        }
        pushovers.insert(load_case.name.clone(), keys);
    }
    let mut keys = json!({
        "format": FORMAT,
        "title": project.title,
        "site": project.site,
        "stories": project.stories,
        "pushovers": pushovers,
        "earthquakes": earthquakes(project, &mut files)?,
        "coefficients": project.coefficients.list().iter().filter(|own| own.overridden).map(|own| (own.key.to_owned(), own.value.into())).collect::<serde_json::Map<_, _>>(),
    });
    drop_nulls(&mut keys);
    files.push(TableFile {
        name: FILE_NAME.into(),
        bytes: serde_yaml::to_string(&keys).map_err(io::Error::other)?.into(),
    });
    Ok(files)
}

/// The project's own, so that the tables are held against the same earthquakes. Each record is written as it was read.
fn earthquakes(project: &Project, files: &mut Vec<TableFile>) -> io::Result<serde_json::Map<String, Value>> {
    let mut all = serde_json::Map::new();
    for (number, earthquake) in (1..).zip(&project.earthquakes) {
        let mut keys = match &earthquake.motion {
            Motion::Stated { vs_m_s, duration: Duration::N2(n2) } => json!({ "vs_m_s": vs_m_s, "n2": n2 }),
            Motion::Stated { vs_m_s, duration: Duration::VeOverPsv(ratio) } => {
                json!({ "vs_m_s": vs_m_s, "ve_over_psv": ratio })
            }
            Motion::Record(record) => {
                let (name, samples) = (format!("record-{number}.csv"), &record.acceleration_m_s2);
                let times_s: Vec<f64> = (0..samples.len()).map(|sample| sample as f64 * record.dt_s).collect();
                files.push(TableFile {
                    name: name.clone(),
                    bytes: csv(df!("time (s)" => times_s, "acceleration (m/s2)" => samples))?,
                });
                json!({ "record": { "file": name } })
            }
        };
        keys["scale"] = earthquake.scale.into();
        all.insert(earthquake.name.clone(), keys);
    }
    Ok(all)
}

struct Export<'a> {
    project: &'a Project,
    load_case: &'a LoadCase,
    table: PushoverTable,
}

impl<'a> Export<'a> {
    fn new(project: &'a Project, load_case: &'a LoadCase, push: &FramePush) -> Self {
        let mut table = analysis::frame::table(&push.pushover);
        // A table's reader takes a step with next to no shear for gravity, which would move the origin.
        let base_kn = &table.stories[0].shear_kn;
        let least_kn = 2.0 * project.coefficients.zero_shear_ratio * base_kn.iter().copied().fold(0.0, f64::max);
        let is_kept: Vec<bool> = base_kn.iter().enumerate().map(|(row, shear)| row == 0 || *shear > least_kn).collect();
        table.retain_rows(&is_kept);
        Self { project, load_case, table }
    }

    fn ends(&self) -> impl Iterator<Item = (&BeamEnd, &Vec<f64>)> {
        let ends = self.load_case.ends.iter().zip(self.table.ductility.iter().flatten());
        ends.filter(|(_, ductility)| ductility.iter().any(|value| (value - ductility[0]).abs() > MIN_AMPLITUDE))
    }

    fn stories(&self) -> PolarsResult<DataFrame> {
        let (table, rows) = (&self.table, self.table.steps.len());
        let names = self.project.stories.iter().flat_map(|story| std::iter::repeat_n(story.name.as_str(), rows));
        let dampers = table.stories.iter().flat_map(|story| story.damper_shear_kn.clone().unwrap_or(vec![0.0; rows]));
        df!(
            "step" => table.steps.repeat(table.stories.len()),
            "story" => names.collect::<Vec<_>>(),
            "drift (mm)" => table.stories.iter().flat_map(|story| &story.drift_m).map(|drift| drift * MM_PER_M).collect::<Vec<_>>(),
            "shear (kN)" => table.stories.iter().flat_map(|story| story.shear_kn.clone()).collect::<Vec<_>>(),
            "damper shear (kN)" => dampers.collect::<Vec<_>>(),
        )
    }

    fn ductility(&self) -> PolarsResult<DataFrame> {
        let steps = &self.table.steps;
        df!(
            "step" => steps.repeat(self.ends().count()),
            "end" => self.ends().flat_map(|(end, _)| std::iter::repeat_n(end.name.as_str(), steps.len())).collect::<Vec<_>>(),
            "ductility" => self.ends().flat_map(|(_, ductility)| ductility.clone()).collect::<Vec<_>>(),
        )
    }

    fn beams(&self) -> PolarsResult<DataFrame> {
        let ends = || self.ends().map(|(end, _)| end);
        let words = |word: fn(&BeamEnd) -> &str| ends().map(word).collect::<Vec<_>>();
        let numbers = |number: fn(&BeamEnd) -> f64| ends().map(number).collect::<Vec<_>>();
        df!(
            "end" => words(|end| &end.name),
            "story" => ends().map(|end| self.project.stories[end.story].name.as_str()).collect::<Vec<_>>(),
            "span (m)" => numbers(|end| end.detail.span_m),
            "connection" => words(|end| end.detail.connection.name()),
            "weld" => words(|end| end.detail.weld.name()),
            "curve" => words(|end| end.detail.curve.name()),
            "yield strength (MPa)" => numbers(|end| end.detail.yield_strength_mpa),
            "moment ratio" => numbers(|end| end.detail.moment_ratio),
        )
    }
}

/// As Excel opens it on Japanese Windows.
fn csv(table: PolarsResult<DataFrame>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let writer = CsvWriter::new(&mut bytes).include_bom(true).with_line_terminator("\r\n".into());
    let mut writer = writer.with_float_precision(Some(6));
    table.and_then(|table| writer.finish(&mut without_formulas(&table)?)).map_err(io::Error::other)?;
    Ok(bytes)
}

/// A key with nothing after it is an error in a project.
fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|_, field| !field.is_null());
            fields.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}
