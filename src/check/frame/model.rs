//! What was analysed: the members, the assumptions, the modes, and what a file held besides.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::words;
use crate::base::text::Text;
use crate::frame::assumptions::Bases;
use crate::frame::geometry::floor::Floor;
use crate::frame::layout::Layout;
use crate::frame::model::modes::Mode;
use crate::frame::model::{Counts, Model};
use crate::frame::schedule::{Marks, ScheduleRow};
use crate::method::building::Story;
use crate::project::Project;
use crate::project::frame::Frame;
use crate::stbridge::Reading;
use crate::stbridge::findings::Finding;
use crate::stbridge::statements::Statement;

/// Three each of sway in X, sway in Y and twist, in a regular building.
const MAX_MODES: usize = 9;

#[derive(Serialize)]
pub struct ModelSummary {
    #[serde(flatten)]
    pub counts: Counts,
    pub slab_stiffness_factor: f64,
    pub steel_factor: f64,
    pub bases: BasesSummary,
    pub modes: Vec<ModeSummary>,
    pub floors: Vec<FloorSummary>,
    pub sections: Vec<ScheduleRow>,
    pub thicker_panels: Vec<ThickerPanel>,
    /// `None` for a typed frame.
    pub file: Option<FileSummary>,
    #[serde(skip)]
    model: Arc<Model>,
}

#[derive(Debug, Serialize)]
pub struct BasesSummary {
    /// `fixed`, `pinned` or `spring`.
    pub kind: &'static str,
    #[serde(rename = "stiffness_kNm_rad")]
    pub stiffness_knm_rad: Option<f64>,
    #[serde(rename = "strength_kNm")]
    pub strength_knm: Option<f64>,
}

#[derive(Debug, Serialize)]
pub struct ModeSummary {
    pub mode: usize,
    pub period_s: f64,
    /// The effective mass over the whole.
    pub mass_share_x: f64,
    pub mass_share_y: f64,
    pub mass_share_twist: f64,
}

/// The floor on top of a story.
#[derive(Debug, Serialize)]
pub struct FloorSummary {
    pub story: String,
    pub level: String,
    pub area_m2: f64,
    #[serde(rename = "load_kN_m2")]
    pub load_kn_m2: f64,
    pub centre_x_m: f64,
    pub centre_y_m: f64,
    pub inertia_t_m2: f64,
}

#[derive(Debug, Serialize)]
pub struct ThickerPanel {
    pub thickness_mm: f64,
    /// At the top of each.
    pub columns: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct FileSummary {
    pub version: String,
    pub program: Option<String>,
    pub left_out: Vec<LeftOut>,
    pub statements: Vec<StatementSummary>,
}

#[derive(Debug, Serialize)]
pub struct LeftOut {
    pub kind: Text,
    pub count: usize,
}

/// One thing that the project states about the file.
#[derive(Debug, Serialize)]
pub struct StatementSummary {
    pub key: &'static str,
    /// What the project calls the members.
    pub name: String,
    pub effect: Text,
    pub members: Vec<String>,
}

impl ModelSummary {
    pub fn of(project: &Project, frame: &Frame) -> Self {
        let (model, assumptions) = (&frame.model, &frame.assumptions);
        let mode = |(index, mode): (usize, &Mode)| {
            let [mass_share_x, mass_share_y, mass_share_twist] = mode.mass_shares;
            ModeSummary { mode: index + 1, period_s: mode.period_s, mass_share_x, mass_share_y, mass_share_twist }
        };
        let floor = |(index, (story, floor)): (usize, (&Story, &Floor))| FloorSummary {
            story: story.name.clone(),
            level: model.layout.levels[index + 1].name.clone(),
            area_m2: floor.area_m2,
            load_kn_m2: story.weight_kn / floor.area_m2,
            centre_x_m: floor.centre_m[0],
            centre_y_m: floor.centre_m[1],
            inertia_t_m2: floor.inertia_t_m2,
        };
        Self {
            counts: model.counts(),
            slab_stiffness_factor: assumptions.slab_stiffness_factor,
            steel_factor: assumptions.steel_factor,
            bases: BasesSummary::of(assumptions.bases),
            modes: model.modes.iter().take(MAX_MODES).enumerate().map(mode).collect(),
            floors: project.stories.iter().zip(&model.floors).enumerate().map(floor).collect(),
            sections: Marks::of(&model.layout).rows,
            thicker_panels: thicker_panels(frame),
            file: frame.reading.as_ref().map(|reading| FileSummary::of(reading, frame.other_ends_rigid)),
            model: Arc::clone(model),
        }
    }

    /// For the drawings.
    pub fn layout(&self) -> &Layout {
        &self.model.layout
    }
}

impl fmt::Debug for ModelSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ModelSummary").field("counts", &self.counts).finish_non_exhaustive()
    }
}

impl BasesSummary {
    fn of(bases: Bases) -> Self {
        let plain = |kind| Self { kind, stiffness_knm_rad: None, strength_knm: None };
        match bases {
            Bases::Fixed => plain("fixed"),
            Bases::Pinned => plain("pinned"),
            Bases::Spring { stiffness_knm_rad, strength_knm } => {
                Self { kind: "spring", stiffness_knm_rad: Some(stiffness_knm_rad), strength_knm }
            }
        }
    }
}

fn thicker_panels(frame: &Frame) -> Vec<ThickerPanel> {
    let mut panels: Vec<ThickerPanel> = Vec::new();
    for (&member, &thickness_mm) in &frame.assumptions.panel_thickness_mm {
        let column = frame.model.layout.members[member].name.clone();
        match panels.iter_mut().find(|panel| panel.thickness_mm == thickness_mm) {
            Some(panel) => panel.columns.push(column),
            None => panels.push(ThickerPanel { thickness_mm, columns: vec![column] }),
        }
    }
    panels
}

impl FileSummary {
    fn of(reading: &Reading, other_ends_rigid: bool) -> Self {
        let statement = |Finding { kind, subjects }: &Finding<Statement>| StatementSummary {
            key: kind.key,
            name: kind.name.clone(),
            effect: words::effect_of_statement(kind.key),
            members: subjects.iter().map(|subject| subject.label.clone()).collect(),
        };
        let other_ends = Finding { kind: Statement { key: "other_ends", name: "rigid".into() }, subjects: Vec::new() };
        let statements = reading.statements.iter().chain(other_ends_rigid.then_some(&other_ends));
        let left_out = reading.left_out.iter().map(|own| LeftOut { kind: own.kind.title(), count: own.subjects.len() });
        Self {
            version: reading.origin.version.clone(),
            program: reading.origin.program.clone(),
            left_out: left_out.collect(),
            statements: statements.map(statement).collect(),
        }
    }
}
