//! The model of a frame, checked and factorised, from which every analysis starts.

pub mod beam_end;
pub mod elements;
pub mod modes;
pub mod sites;

use serde::Serialize;

use self::beam_end::BeamEnd;
use self::elements::Elements;
use self::modes::Mode;
use super::assembly::condensed::Condensed;
use super::assembly::{Equations, FLOOR_FREEDOMS};
use super::assumptions::{Assumptions, Bases};
use super::checks::panel::{Panel, panels};
use super::element::link::LinkKind;
use super::geometry::Skeleton;
use super::geometry::floor::Floor;
use super::layout::{Layout, MemberKind};
use super::plastic::laws::Laws;
use super::refusal::{MemberFault, Refusal, Remark, names, refuse};

/// A frame with a longer period than this is taken for a mechanism, s.
const LONGEST_PERIOD_S: f64 = 30.0;

/// Members are counted before they are cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Counts {
    pub columns: usize,
    pub girders: usize,
    /// With the dampers.
    pub braces: usize,
    pub beam_ends: usize,
}

pub struct Model {
    pub layout: Layout,
    /// On top of each story.
    pub floors: Vec<Floor>,
    pub beam_ends: Vec<BeamEnd>,
    /// Elastic, with dampers and without P-Δ; three for each floor, from the longest period down.
    pub modes: Vec<Mode>,
    pub remarks: Vec<Remark>,
    pub bases: Bases,
    pub(super) skeleton: Skeleton,
    pub(super) elements: Elements,
    pub(super) panels: Vec<Panel>,
    pub(super) laws: Laws,
    pub(super) condensed: Condensed,
}

impl Model {
    pub fn new(layout: Layout, assumptions: &Assumptions) -> Result<Self, Refusal> {
        let skeleton = Skeleton::of(&layout)?;
        assumptions.check(&layout)?;
        let level = |story: usize| layout.levels[story + 1].name.clone();
        let mut loads_kn = vec![0.0; skeleton.girders.len()];
        let floor = |(story, weight_kn): (usize, &f64)| {
            Floor::of(&skeleton, story, *weight_kn, &mut loads_kn)
                .ok_or_else(|| Refusal::FloorWithoutArea { level: level(story) })
        };
        let floors = assumptions.weights_kn.iter().enumerate().map(floor).collect::<Result<Vec<_>, _>>()?;
        let split = floors.iter().enumerate().filter(|(_, floor)| floor.groups > 1);
        let remarks =
            split.map(|(story, floor)| Remark::SplitFloor { level: level(story), groups: floor.groups }).collect();

        let spans = skeleton.spans();
        let elements = Elements::new(&layout, &skeleton, &spans, assumptions, &loads_kn)?;
        let equations = Equations::new(&skeleton, &floors, &elements, assumptions.bases);
        let condensed = Condensed::new(&equations, elements.plastic_rows()).ok_or(Refusal::IllConditioned)?;
        let free_nodes = condensed.freely_moving_nodes(&equations);
        let moving = skeleton.pieces().filter(|piece| piece.nodes.iter().any(|node| free_nodes.contains(node)));
        refuse(&layout, MemberFault::Mechanism, moving.map(|piece| piece.member))?;
        let model = Self {
            beam_ends: beam_end::beam_ends(&layout, &skeleton, &spans, &elements),
            modes: modes::modes(&condensed.stiffness, &floors).ok_or(Refusal::IllConditioned)?,
            panels: panels(&skeleton, &elements, assumptions),
            laws: Laws::of(&elements),
            bases: assumptions.bases,
            layout,
            floors,
            remarks,
            skeleton,
            elements,
            condensed,
        };
        if model.modes[0].period_s < LONGEST_PERIOD_S { Ok(model) } else { Err(model.sway_mechanism()) }
    }

    /// Names the story that deforms most in the first mode.
    fn sway_mechanism(&self) -> Refusal {
        let shape = &self.modes[0].shape;
        let motion = |column: &usize| {
            let piece = &self.skeleton.columns[*column];
            let at = self.skeleton.nodes[piece.nodes[1]].at;
            let [x, y] = self.drift_at(piece.story, [at.x, at.y], shape);
            x.hypot(y)
        };
        let column = (0..self.skeleton.columns.len()).max_by(|a, b| motion(a).total_cmp(&motion(b)));
        let story = column.map_or(0, |column| self.skeleton.columns[column].story);
        let members = self.skeleton.columns.iter().filter(|piece| piece.story == story).map(|piece| piece.member);
        Refusal::SwayMechanism {
            level: self.layout.levels[story + 1].name.clone(),
            members: names(&self.layout, members),
        }
    }

    pub fn story_count(&self) -> usize {
        self.floors.len()
    }

    pub fn counts(&self) -> Counts {
        let count = |is: fn(&MemberKind) -> bool| self.layout.members.iter().filter(|member| is(&member.kind)).count();
        Counts {
            columns: count(|kind| matches!(kind, MemberKind::Column(_))),
            girders: count(|kind| matches!(kind, MemberKind::Girder(_))),
            braces: self.skeleton.braces.len(),
            beam_ends: self.beam_ends.len(),
        }
    }

    /// Whether a story has braces other than dampers.
    pub fn is_braced(&self, story: usize) -> bool {
        let mut braces = self.elements.links.iter().filter(|link| matches!(link.kind, LinkKind::Brace { .. }));
        braces.any(|brace| brace.piece.story == story || self.skeleton.crosses(&self.layout, &brace.piece, story))
    }

    /// The dampers that carry a part of a story's shear, as indices of links.
    pub(super) fn dampers_of(&self, story: usize) -> impl Iterator<Item = usize> {
        let carries = move |link: &usize| {
            let link = &self.elements.links[*link];
            link.kind == LinkKind::Damper && self.skeleton.crosses(&self.layout, &link.piece, story)
        };
        (0..self.elements.links.len()).filter(carries)
    }

    pub fn has_dampers(&self, story: usize) -> bool {
        self.dampers_of(story).next().is_some()
    }

    /// The name of the member that a row which can yield belongs to.
    pub(super) fn member_name(&self, row: usize) -> String {
        self.layout.members[self.elements.piece_of(row).member].name.clone()
    }

    /// A story's drift in X and Y on the vertical through a point, from every floor's two sways and twist.
    pub(super) fn drift_at(&self, story: usize, [x_m, y_m]: [f64; 2], motion: &[f64]) -> [f64; 2] {
        let sway = |floor: usize| {
            let (own, [centre_x, centre_y]) = (&motion[FLOOR_FREEDOMS * floor..], self.floors[floor].centre_m);
            [own[0] - own[2] * (y_m - centre_y), own[1] + own[2] * (x_m - centre_x)]
        };
        let (top, foot) = (sway(story), story.checked_sub(1).map_or([0.0; 2], sway));
        [top[0] - foot[0], top[1] - foot[1]]
    }

    /// A story's drift, on the vertical through the centre of mass of the floor on top of it.
    pub(super) fn drift(&self, story: usize, motion: &[f64]) -> [f64; 2] {
        self.drift_at(story, self.floors[story].centre_m, motion)
    }
}
