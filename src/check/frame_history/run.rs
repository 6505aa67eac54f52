//! One record on the frame, in one direction and at one scale; and the search over scales.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use crate::base::error::Problem;
use crate::frame::Progress;
use crate::frame::history::search::{self, FractureScale, Trial};
use crate::frame::history::{History, Motion, Settings};
use crate::frame::layout::PlanAxis;
use crate::frame::model::Model;
use crate::frame::refusal::Failure;
use crate::method::building::BeamEnd;
use crate::motion::Record;

use super::judge::damages;

/// Two records are not put on a common interval that gives more samples than this.
const MAX_SAMPLES: f64 = 2e7;

/// A record, and the one that acts across it, at one interval. They start together, and the shorter is 0 after its end.
pub struct Shaking<'a> {
    along: Cow<'a, Record>,
    across: Option<Cow<'a, Record>>,
}

impl<'a> Shaking<'a> {
    /// The coarser of the two is resampled to the other's interval.
    pub fn new(along: &'a Record, across: Option<&'a Record>) -> Result<Self, Problem> {
        let dt_s = across.map_or(along.dt_s, |across| across.dt_s.min(along.dt_s));
        let fitted = |record: &'a Record| {
            if record.dt_s / dt_s < 1.0 + 1e-9 {
                Ok(Cow::Borrowed(record))
            } else if record.duration_s() / dt_s <= MAX_SAMPLES {
                Ok(Cow::Owned(record.resampled(dt_s)))
            } else {
                Err(Problem::from(Failure::BadMotion.words()))
            }
        };
        Ok(Self { along: fitted(along)?, across: across.map(fitted).transpose()? })
    }
}

/// A frame under one earthquake along one axis, ready for any scale. Threads may share it.
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    pub model: &'a Model,
    pub shaking: &'a Shaking<'a>,
    pub axis: PlanAxis,
    pub damping_ratio: f64,
}

/// One run of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// On top of the earthquake's own scale.
    pub factor: f64,
    pub damage: f64,
    /// Whether the run stayed within the model's range.
    pub is_in_range: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    pub found: FractureScale,
    /// By rising factor.
    pub samples: Vec<Sample>,
}

impl Runner<'_> {
    /// `scale` multiplies both records. No history is kept, and the result holds for any connection.
    pub fn run(&self, scale: f64, progress: Progress) -> Result<History, Problem> {
        self.run_keeping(scale, None, progress)
    }

    /// The same run, with every step of the stories and of `ends`, which are indices of the model's beam ends.
    pub fn trace(&self, scale: f64, ends: Vec<usize>, progress: Progress) -> Result<History, Problem> {
        self.run_keeping(scale, Some(ends), progress)
    }

    fn run_keeping(&self, scale: f64, traced_ends: Option<Vec<usize>>, progress: Progress) -> Result<History, Problem> {
        let Shaking { along, across } = self.shaking;
        let motion = Motion {
            axis: self.axis,
            interval_s: along.dt_s,
            along_m_s2: &along.acceleration_m_s2,
            across_m_s2: across.as_ref().map_or(&[], |across| &across.acceleration_m_s2),
            scale,
        };
        let settings = Settings { damping_ratio: self.damping_ratio, traced_ends, ..Settings::default() };
        self.model.history(&motion, &settings, progress).map_err(|failure| failure.words().into())
    }

    /// The smallest factor on top of `scale` at which one of `ends` fractures. `given` is the run at `scale`.
    pub fn search(&self, scale: f64, given: &History, ends: &[BeamEnd], progress: Progress) -> Result<Search, Problem> {
        let samples = Mutex::new(Vec::new());
        let found = search::fracture_scale(|factor| {
            let own = if factor == 1.0 { None } else { Some(self.run(factor * scale, progress)?) };
            let history = own.as_ref().unwrap_or(given);
            let damage = damages(history, ends).into_iter().max_by(f64::total_cmp).unwrap_or(0.0);
            let sample = Sample { factor, damage, is_in_range: history.excursions.is_empty() };
            samples.lock().unwrap_or_else(PoisonError::into_inner).push(sample);
            Ok::<_, Problem>(Trial { largest_damage: damage, stopped_early: history.stopped_early() })
        })?;
        let mut samples = samples.into_inner().unwrap_or_else(PoisonError::into_inner);
        samples.sort_by(|a, b| a.factor.total_cmp(&b.factor));
        Ok(Search { found, samples })
    }
}
