//! One pushover of the frame, and what the model leaves out up to each story's limit.

use serde::Serialize;

use super::hinges::Hinges;
use super::members::MemberRatios;
use crate::base::error::Problem;
use crate::base::units::MM_PER_M;
use crate::check::energy::intensity::SeismicBasis;
use crate::check::energy::{EnergyCheck, capacity, site_of};
use crate::frame::model::Model;
use crate::frame::pushover::Ending;
use crate::method::building::Story;
use crate::method::energy::balance::{Capacity, MissingEvidence};
use crate::method::energy::story_limit::LimitKind;
use crate::method::pushovers::load_case::{FramePush, LoadCase, Mechanism};
use crate::method::verdict::Verdict;
use crate::numeric::polyline::index_of_largest;
use crate::project::{Earthquake, Project};

/// The drift angle at which practice reads a pushover.
const REPORTED_DRIFT_RAD: f64 = 0.01;

#[derive(Debug, Serialize)]
pub struct FramePushover {
    pub pushover: String,
    pub mechanism: Mechanism,
    /// Td.
    pub period_s: f64,
    /// At the base.
    #[serde(rename = "damage_limit_shear_kN")]
    pub damage_limit_shear_kn: f64,
    /// The first to reach its short-term allowable stress.
    pub damage_limit_member: Option<String>,
    #[serde(rename = "last_shear_kN")]
    pub last_shear_kn: f64,
    pub ending: PushEnding,
    /// The member at which the push ended early.
    pub ending_member: Option<String>,
    pub stories: Vec<PushedStory>,
    /// For each earthquake, since a limit depends on n2.
    pub limits: Vec<Limits>,
    /// Of the earthquake with the largest ratio, at its governing story's limit.
    pub hinges: Hinges,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum PushEnding {
    LastDrift,
    ColumnCrushed,
    NotConverged,
}

#[derive(Debug, Serialize)]
pub struct PushedStory {
    pub story: String,
    pub eccentricity: f64,
    /// Where the first story of any reaches 1/100; `None` if the push ends before that.
    #[serde(rename = "shear_at_1_100_kN")]
    pub shear_at_1_100_kn: Option<f64>,
    pub drift_at_1_100_mm: Option<f64>,
    pub last_drift_mm: f64,
}

#[derive(Debug, Serialize)]
pub struct Limits {
    /// `None` in a project without earthquakes, whose limits are those for n2 = 1.
    pub earthquake: Option<String>,
    pub n2: f64,
    /// The energy check on this pushover, also where the project's own tables carry the verdict.
    pub energy_ratio: f64,
    pub energy_result: Verdict,
    pub governing_story: String,
    pub stories: Vec<StoryToLimit>,
}

/// A story's largest values up to its limit.
#[derive(Debug, Serialize)]
pub struct StoryToLimit {
    #[serde(flatten)]
    pub ratios: MemberRatios,
    pub limit: LimitKind,
    pub limit_drift_mm: f64,
    /// Whether the first push leaves the story short, so that the limit is that of the even push.
    pub from_even_push: bool,
    pub column_limit_drift_mm: Option<f64>,
    pub gaps: Vec<MissingEvidence>,
}

/// What one earthquake asks of a pushover.
struct Demand<'a> {
    earthquake: Option<&'a str>,
    n2: f64,
    vs_m_s: f64,
}

impl FramePushover {
    /// `None` for a load case from tables. `energy` holds the checks that have already run on the frame.
    pub fn of(project: &Project, load_case: &LoadCase, energy: &[EnergyCheck]) -> Result<Option<Self>, Problem> {
        let Some(frame @ FramePush { model, pushover, .. }) = &load_case.frame else { return Ok(None) };
        let push = &pushover.push;
        let (mut limits, mut governing) = (Vec::new(), Vec::new());
        for demand in demands(project, load_case, energy)? {
            let capacity = capacity(project, load_case, demand.n2)?;
            let balance = capacity.balance(demand.vs_m_s);
            governing.push(capacity.stories[balance.governing_story].limit);
            limits.push(Limits {
                earthquake: demand.earthquake.map(Into::into),
                n2: demand.n2,
                energy_ratio: balance.max_ratio,
                energy_result: balance.verdict,
                governing_story: project.stories[balance.governing_story].name.clone(),
                stories: stories_to_limits(project, model, &capacity),
            });
        }
        let worst = index_of_largest(limits.iter().map(|limits| limits.energy_ratio)).unwrap_or(0);
        let reported = push.at_leading_drift(REPORTED_DRIFT_RAD);
        let story = |(index, story): (usize, &Story)| {
            let own = &push.stories[index];
            PushedStory {
                story: story.name.clone(),
                eccentricity: pushover.eccentricity[index],
                shear_at_1_100_kn: reported.map(|at| at.of(|step| own.shear_kn[step])),
                drift_at_1_100_mm: reported.map(|at| at.of(|step| own.drift_m[step]) * MM_PER_M),
                last_drift_mm: own.drift_m[push.last_step()] * MM_PER_M,
            }
        };
        let (ending, ending_member) = match push.ending {
            Ending::LastDrift => (PushEnding::LastDrift, None),
            Ending::ColumnCrushed { member } => (PushEnding::ColumnCrushed, Some(member)),
            Ending::NotConverged { member } => (PushEnding::NotConverged, Some(member)),
        };
        Ok(Some(Self {
            pushover: load_case.name.clone(),
            mechanism: load_case.mechanism,
            period_s: load_case.period_s(&project.stories),
            damage_limit_shear_kn: push.stories[0].shear_kn[pushover.damage_limit.step],
            damage_limit_member: name_of(model, pushover.damage_limit.member),
            last_shear_kn: push.stories[0].shear_kn[push.last_step()],
            ending,
            ending_member: name_of(model, ending_member),
            stories: project.stories.iter().enumerate().map(story).collect(),
            hinges: Hinges::at_limit(frame, &limits[worst], &governing[worst]),
            limits,
        }))
    }

    /// Every story under every earthquake.
    pub fn ratios(&self) -> impl Iterator<Item = &MemberRatios> {
        self.limits.iter().flat_map(|limits| &limits.stories).map(|story| &story.ratios)
    }
}

/// Never empty.
fn demands<'a>(project: &'a Project, load_case: &LoadCase, energy: &[EnergyCheck]) -> Result<Vec<Demand<'a>>, Problem> {
    let site = site_of(project)?;
    let demand = |earthquake: &'a Earthquake| {
        let name = Some(earthquake.name.as_str());
        match energy.iter().find(|check| check.pushover == load_case.name && check.earthquake == earthquake.name) {
            Some(check) => Demand { earthquake: name, n2: check.n2, vs_m_s: check.vs_m_s },
            None => {
                let intensity = SeismicBasis::new(project, site, load_case).intensity(&earthquake.motion);
                Demand { earthquake: name, n2: intensity.n2, vs_m_s: intensity.vs_m_s * earthquake.scale }
            }
        }
    };
    let mut demands: Vec<Demand> = project.earthquakes.iter().map(demand).collect();
    if demands.is_empty() {
        let vs_m_s = SeismicBasis::new(project, site, load_case).code_vs_m_s;
        demands.push(Demand { earthquake: None, n2: 1.0, vs_m_s });
    }
    Ok(demands)
}

fn stories_to_limits(project: &Project, model: &Model, capacity: &Capacity) -> Vec<StoryToLimit> {
    let story = |(index, story): (usize, &Story)| {
        let limit = &capacity.stories[index].limit;
        let found = limit.in_frame?;
        Some(StoryToLimit {
            ratios: MemberRatios::of(model, &story.name, found.checks),
            limit: limit.kind,
            limit_drift_mm: limit.drift_m * MM_PER_M,
            from_even_push: found.limit.is_from_even,
            column_limit_drift_mm: found.column_limit.map(|limit| limit.drift_m * MM_PER_M),
            gaps: capacity.resistances[index].missing_evidence.clone(),
        })
    };
    project.stories.iter().enumerate().filter_map(story).collect()
}

pub(super) fn name_of(model: &Model, member: Option<usize>) -> Option<String> {
    member.map(|member| model.layout.members[member].name.clone())
}
