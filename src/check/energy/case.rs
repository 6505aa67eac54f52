//! One pushover under one earthquake, while it is worked out.

use super::intensity::{Intensity, SeismicBasis};
use crate::base::error::Problem;
use crate::base::text::text;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::energy::balance::{Balance, Capacity};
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
