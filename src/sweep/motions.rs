//! Reads or makes each record when it is first needed, and keeps a summary of it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::doubts;
use crate::base::error::{Error, Problem, Result};
use crate::base::notice::Notice;
use crate::base::text::text;
use crate::check::energy::intensity::{Intensity, SeismicBasis};
use crate::check::site_of;
use crate::motion::Record;
use crate::motion::wave::{CodeSpectrum, Phase};
use crate::project::earthquakes::{cross, record, wave};
use crate::project::{Motion, Project, Source};

/// Records are kept for the time history of a mixed design up to this many samples in all (128 MB).
/// The others are read again.
const KEPT_SAMPLES: usize = 16_000_000;

pub struct Motions<'a> {
    project: &'a Project,
    /// By pushover.
    seismic_bases: Vec<SeismicBasis>,
    /// By earthquake.
    seen: Vec<OnceLock<std::result::Result<RecordSummary, Arc<Error>>>>,
    samples: AtomicUsize,
}

/// An earthquake's accelerations, before its scale.
#[derive(Clone)]
pub struct Ground {
    pub along: Arc<Record>,
    pub across: Option<Arc<Record>>,
}

/// What is kept of a record once it is read.
pub struct RecordSummary {
    /// By pushover.
    pub intensities: Vec<Intensity>,
    pub peak_velocity_m_s: f64,
    pub warnings: Vec<Notice>,
    /// Whether an unanswered warning keeps this record's rows from `ok`.
    pub withholds_passes: bool,
    kept: Option<Ground>,
}

impl<'a> Motions<'a> {
    pub fn new(project: &'a Project, seismic_bases: Vec<SeismicBasis>) -> Self {
        let seen = project.sweep.earthquakes.iter().map(|_| OnceLock::new()).collect();
        Self { project, seismic_bases, seen, samples: AtomicUsize::new(0) }
    }

    /// `None` for an earthquake without a record, or whose record is bad.
    pub fn seen(&self, earthquake: usize) -> Option<&RecordSummary> {
        self.seen[earthquake].get()?.as_ref().ok()
    }

    /// An earthquake's intensities, and its record if that is `wanted`.
    pub fn get(
        &self,
        earthquake: usize,
        wanted: bool,
    ) -> std::result::Result<(&RecordSummary, Option<Ground>), Arc<Error>> {
        let mut fresh = None;
        let seen = self.seen[earthquake].get_or_init(|| {
            let (record, warnings) = self.read(earthquake)?;
            Ok(self.see(fresh.insert(record), warnings))
        });
        let seen = seen.as_ref().map_err(Arc::clone)?;
        let record = match fresh.or(seen.kept.clone()) {
            _ if !wanted => None,
            Some(record) => Some(record),
            None => Some(self.read(earthquake)?.0),
        };
        Ok((seen, record))
    }

    fn see(&self, ground: &Ground, warnings: Vec<Notice>) -> RecordSummary {
        let (record, sweep) = (&ground.along, &self.project.sweep);
        let mut intensities: Vec<Intensity> = Vec::new();
        for seismic_basis in &self.seismic_bases {
            // X+ and X- of a symmetric frame have one band.
            let known = self.seismic_bases.iter().zip(&intensities).find(|(other, _)| other.band == seismic_basis.band);
            intensities
                .push(known.map_or_else(|| seismic_basis.intensity_of_record(record), |(_, intensity)| *intensity));
        }
        let may_be_needed = sweep.time_history.is_some() && sweep.connections.len() > 1;
        let samples = ground.across.iter().chain([record]).map(|own| own.acceleration_m_s2.len()).sum();
        let fits = || self.samples.fetch_add(samples, Ordering::Relaxed) < KEPT_SAMPLES;
        let kept = (may_be_needed && fits()).then(|| ground.clone());
        let withholds_passes = doubts::has_unanswered(self.project, &warnings);
        RecordSummary { intensities, peak_velocity_m_s: record.peak_velocity_m_s(), warnings, withholds_passes, kept }
    }

    fn read(&self, earthquake: usize) -> Result<(Ground, Vec<Notice>)> {
        let earthquake = &self.project.sweep.earthquakes[earthquake];
        let (along, mut warnings) = self.record(&earthquake.name, &earthquake.source)?;
        let Some(source) = &earthquake.cross_source else { return Ok((Ground { along, across: None }, warnings)) };
        let (across, more) = self.record(&earthquake.name, source)?;
        // A motion that the project has loaded has given its warnings there.
        let is_new = !matches!(source, Source::Loaded(_));
        warnings.extend(more.into_iter().chain(cross::doubts(&earthquake.name, &along, &across).filter(|_| is_new)));
        Ok((Ground { along, across: Some(across) }, warnings))
    }

    fn record(&self, name: &str, source: &Source) -> Result<(Arc<Record>, Vec<Notice>)> {
        let project = self.project;
        let (record, warnings) = match source {
            Source::File { file, options } => record::read(&project.inputs, file, options)?,
            &Source::Wave { seed, envelope } => {
                let code = CodeSpectrum { site: site_of(project)?, coefficients: &project.coefficients };
                let (wave, warning) = wave::fitted(code, &Phase::Random { seed, envelope }, name)
                    .map_err(|problem| problem.in_file(project.file.display()).at_key(name))?;
                (wave.record, Vec::from_iter(warning))
            }
            Source::Loaded(Motion::Record(record)) => return Ok((Arc::clone(record), Vec::new())),
            Source::Loaded(Motion::Stated { .. }) => {
                return Err(Problem::new(
                    text!("the earthquake has no record", "この地震動には地震波がありません"),
                    text!("give it one", "地震波を指定してください"),
                )
                .at_key(name)
                .into());
            }
        };
        Ok((Arc::new(record), warnings))
    }
}

#[cfg(test)]
mod tests {
    use crate::base::notice::NoticeKind;
    use indicatif::ProgressBar;

    use super::*;
    use crate::base::input::Inputs;
    use crate::base::text::text;
    use crate::project::Purpose;
    use crate::sweep::Plan;
    use crate::sweep::row::Mark;

    #[test]
    fn a_doubt_about_a_record_holds_only_its_rows_until_it_is_answered() {
        let folder = tempfile::tempdir().unwrap();
        for table in ["beams.csv", "pushover-stories.csv", "pushover-beam-ends.csv"] {
            std::fs::copy(format!("cases/starter/{table}"), folder.path().join(table)).unwrap();
        }
        let swing = |step: i32| {
            (f64::from(step) * 0.2).sin()
                * (f64::from(step.min(300)) * std::f64::consts::PI / 300.0).sin().powi(2).max(0.01)
        };
        let samples: String = (0..=400).map(|step| format!("{:.3}\n", 100.0 * swing(step))).collect();
        std::fs::write(folder.path().join("a.csv"), samples).unwrap();
        let starter = std::fs::read_to_string("cases/starter/project.yaml").unwrap();
        let (building, file) =
            (starter.split("\nearthquakes:").next().unwrap(), "{file: a.csv, unit: gal, dt_s: 0.02}");
        let rest =
            format!("earthquakes: {{a: {{record: {file}}}, b: {{record: {file}}}}}\nsweep: {{connection: no_scallop}}");
        for (comments, expected) in
            [("{}", Mark::Incomplete), ("{record-cut/b: Seen.}", Mark::Incomplete), ("{record-cut/a: Seen.}", Mark::Ok)]
        {
            let name = folder.path().join("project.yaml");
            let text = format!("{building}\n{rest}\ntime_history: false\nreport: {{comments: {comments}}}");
            std::fs::write(&name, text).unwrap();
            let project = Project::load_with(&name, Inputs::new(folder.path()), Purpose::Sweep, &|_| ()).unwrap();
            let plan = Plan::new(&project, &ProgressBar::hidden()).unwrap();
            let doubt = Notice::doubt(NoticeKind::RecordCut, &["a"], text!("It is cut.", "途切れています。"));
            plan.motions.seen[0].get_or_init(|| Ok(plan.motions.see(&plan.motions.read(0).unwrap().0, vec![doubt])));
            let study = plan.run(&ProgressBar::hidden(), &mut |_| Ok(())).unwrap();
            let variant = &study.variants[0];
            let marks = [0, 1].map(|earthquake| variant.matrix[earthquake].cells[0].worst.verdict.unwrap());
            assert_eq!((marks, variant.answer.as_ref().unwrap().whole.verdict), ([expected, Mark::Ok], Some(expected)));
        }
    }
}
