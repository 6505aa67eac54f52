//! One pushover under one earthquake, while it is worked out.

use super::intensity::{Intensity, SeismicBasis};
use crate::base::error::Problem;
use crate::base::text::text;
use crate::frame::pushover::limit::Cause;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::energy::balance::{Balance, Capacity};
use crate::method::energy::story_limit::StoryLimit;
use crate::method::pushovers::load_case::LoadCase;
use crate::project::{Earthquake, Project};

pub struct Case<'a> {
    pub project: &'a Project,
    pub site: &'a Site,
    pub load_case: &'a LoadCase,
    pub earthquake: &'a Earthquake,
    pub seismic_basis: SeismicBasis,
    pub intensity: Intensity,
    pub capacity: Capacity,
    pub balance: Balance,
}

impl Case<'_> {
    pub fn vs_m_s(&self) -> f64 {
        self.intensity.vs_m_s * self.earthquake.scale
    }
}

/// The site of a project that has pushovers.
pub fn site_of(project: &Project) -> Result<&Site, Problem> {
    project.site.as_ref().ok_or_else(|| {
        Problem::new(
            text!("the project has no `site`", "プロジェクトに `site` がありません"),
            text!(
                "add `site: {{zone_factor: …, ground_type: …}}`",
                "`site: {{zone_factor: 地域係数, ground_type: 地盤種別}}` を追加してください"
            ),
        )
    })
}

/// A pushover reduced for `n2`, or why it cannot be.
pub fn capacity(project: &Project, load_case: &LoadCase, n2: f64) -> Result<Capacity, Problem> {
    let capacity = Capacity::new(site_of(project)?, &project.stories, load_case, n2, &project.coefficients);
    let Some(index) = capacity.story_without_strength() else { return Ok(capacity) };
    if let Some(problem) = spent_by_gravity(load_case, &capacity.stories[index].limit) {
        return Err(problem.at_key("frame"));
    }
    let cause = text!(
        "story {story} has no strength up to its limit at n2 = {n2:.2}",
        "n2 = {n2:.2} のとき、{story} は変形限界までの耐力がありません",
        story = project.stories[index].name
    );
    let fix = text!(
        "check that its beam ends start below their limit ductility, and that its shears keep their sign",
        "この層の梁端の塑性率が最初から限界を超えていないか、層せん断力の符号が途中で変わっていないか確認してください"
    );
    let key = if load_case.frame.is_some() { "frame".into() } else { format!("pushovers.{}", load_case.name) };
    Err(Problem::new(cause, fix).at_key(key))
}

/// In a frame, the member that is at its limit before any push.
fn spent_by_gravity(load_case: &LoadCase, limit: &StoryLimit) -> Option<Problem> {
    let (frame, own) = (load_case.frame.as_ref()?, limit.in_frame?.limit);
    let cause = match own.cause {
        _ if own.reached.step > 0 => return None,
        Cause::BeamEnd(end) => text!(
            "the weight alone takes beam end {name} to a ductility of {found:.2}, past its limit of {allowed:.2}",
            "長期荷重だけで梁端 {name} の塑性率が {found:.2} となり、限界の {allowed:.2} を超えます",
            name = load_case.ends[end].name,
            found = frame.pushover.push.ductility[end][0].abs(),
            allowed = limit.end?.ductility,
        ),
        Cause::Column(member) => text!(
            "the weight alone turns column {name} past its peak strength",
            "長期荷重だけで柱 {name} が最大耐力時の回転角を超えます",
            name = frame.model.layout.members[member?].name,
        ),
        Cause::LastDrift | Cause::NotReached => return None,
    };
    let fix = text!(
        "strengthen that member, or check the stories' weights and the spans",
        "その部材の断面を上げるか、各層の重量とスパンを確認してください"
    );
    Some(Problem::new(cause, fix))
}
