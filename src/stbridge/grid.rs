//! Where things are: a file's nodes, levels and grid lines.

use std::collections::HashMap;

use super::element::{Element, refuse_repeated_ids, shown};
use super::findings::{Fault, Findings, Limit, Omission};
use super::statements::{Identity, Tracker};
use crate::frame::layout::{GridLine, JOINT_TOLERANCE_M, Level, Point};

/// A building lower than this was written in another unit than mm.
const MIN_HEIGHT_M: f64 = 1.0;

#[derive(Clone, Copy)]
pub struct Node {
    pub point: Point,
    pub is_cantilever_tip: bool,
}

pub struct Grid<'a> {
    nodes: HashMap<&'a str, Node>,
    /// At least two, from the lowest up.
    pub levels: Vec<Level>,
    pub lines: Vec<GridLine>,
}

impl<'a> Grid<'a> {
    /// `None` if there are faults, since no member could then be placed for certain.
    pub fn read(model: Element<'a>, tracker: &mut Tracker, findings: &mut Findings) -> Option<Self> {
        refuse_repeated_ids(model.within("StbNodes").chain(model.within("StbStories")), findings);
        let mut nodes = HashMap::new();
        for element in model.within("StbNodes").filter(|element| element.is("StbNode")) {
            match node(element) {
                Ok((id, node)) => drop(nodes.insert(id, node)),
                Err(fault) => findings.faults.add(fault, &element.subject()),
            }
        }
        let (levels, lines) = (levels(model, tracker, findings), lines(model, findings));
        findings.faults.is_empty().then_some(Self { nodes, levels, lines })
    }

    pub fn node(&self, id: &str) -> Result<Node, Fault> {
        self.nodes.get(id).copied().ok_or_else(|| Fault::MissingNode { id: shown(id) })
    }

    /// The level within a quarter of a story's height of `z_m`, the story being that in which it lies.
    pub fn floor_of(&self, z_m: f64) -> Option<usize> {
        let above = self.levels.partition_point(|level| level.z_m < z_m).clamp(1, self.levels.len() - 1);
        let reach_m = (self.levels[above].z_m - self.levels[above - 1].z_m) / 4.0;
        [above - 1, above].into_iter().find(|floor| (self.levels[*floor].z_m - z_m).abs() <= reach_m)
    }

    pub fn is_at_or_below_base(&self, point: Point) -> bool {
        point.z_m <= self.levels[0].z_m || self.floor_of(point.z_m) == Some(0)
    }

    /// The level that a point belongs to, or else the one below it.
    pub fn level_near(&self, point: Point) -> &Level {
        let below = || self.levels.partition_point(|level| level.z_m < point.z_m).saturating_sub(1);
        &self.levels[self.floor_of(point.z_m).unwrap_or_else(below)]
    }
}

fn node<'a>(element: Element<'a>) -> Result<(&'a str, Node), Fault> {
    let point = Point { x_m: element.length_m("X")?, y_m: element.length_m("Y")?, z_m: element.length_m("Z")? };
    Ok((element.id("id")?, Node { point, is_cantilever_tip: element.says("kind", "ON_CANTI") }))
}

fn levels(model: Element, tracker: &mut Tracker, findings: &mut Findings) -> Vec<Level> {
    let mut levels = Vec::new();
    for story in model.within("StbStories").filter(|element| element.is("StbStory")) {
        let (subject, name) = (story.subject(), story.text("name").map_or(story.reference(), shown));
        if tracker
            .leaves_out_level(&Identity { subject: subject.clone(), names: vec![name.clone(), story.reference()] })
        {
            continue;
        } else if story.says("kind", "DEPENDENCE") {
            findings.left_out.add(Omission::DependentLevels, &subject);
        } else if story.says("kind", "ISOLATION") {
            findings.faults.add(Fault::Isolated, &subject);
        } else if let Some(z_m) = findings.keep(story.length_m("height"), &subject) {
            levels.push(Level { name, z_m });
        }
    }
    levels.sort_by(|a, b| a.z_m.total_cmp(&b.z_m));
    match &levels[..] {
        _ if !findings.faults.is_empty() => {}
        _ if levels.len() > Limit::Levels.max() => findings.faults.add_of_file(Fault::TooMany { limit: Limit::Levels }),
        [lowest, .., highest] if highest.z_m - lowest.z_m < MIN_HEIGHT_M => {
            findings.faults.add_of_file(Fault::NotMillimetres)
        }
        [] | [_] => findings.faults.add_of_file(Fault::TooFewLevels),
        _ => {
            for pair in levels.windows(2).filter(|pair| pair[1].z_m - pair[0].z_m <= JOINT_TOLERANCE_M) {
                findings
                    .faults
                    .add_of_file(Fault::EmptyStory { below: pair[0].name.clone(), above: pair[1].name.clone() });
            }
        }
    }
    levels
}

fn lines(model: Element, findings: &mut Findings) -> Vec<GridLine> {
    let mut lines = Vec::new();
    for group in model.within("StbAxes") {
        if group.is_any(&["StbX_Axis", "StbY_Axis"]) {
            let angle_deg = if group.is("StbX_Axis") { 270.0 } else { 0.0 };
            lines.extend(findings.keep(parallel(group, [0.0; 2], angle_deg), &group.subject()));
        } else if group.is("StbParallelAxes") {
            for axis in group.children() {
                let line = || {
                    parallel(
                        axis,
                        [group.length_or_zero_m("X")?, group.length_or_zero_m("Y")?],
                        group.required_number("angle")?,
                    )
                };
                lines.extend(findings.keep(line(), &axis.subject()));
            }
        } else if group.is("StbRadialAxes") {
            for axis in group.children() {
                let line = || {
                    let through_m = [group.length_m("X")?, group.length_m("Y")?];
                    Ok(GridLine {
                        name: line_name(axis),
                        through_m,
                        angle_deg: axis.required_number("angle")?.rem_euclid(180.0),
                    })
                };
                lines.extend(findings.keep(line(), &axis.subject()));
            }
        } else if group.is("StbArcAxes") {
            group.children().for_each(|axis| findings.left_out.add(Omission::CurvedGridLines, &axis.subject()));
        }
    }
    if lines.len() > Limit::GridLines.max() {
        findings.faults.add_of_file(Fault::TooMany { limit: Limit::GridLines });
    }
    // Files list their lines in any order. These are the X lines from the left, then the Y lines from the front.
    let place = |line: &GridLine| line.through_m[usize::from(!(45.0..135.0).contains(&line.angle_deg))];
    lines.sort_by(|a, b| b.angle_deg.total_cmp(&a.angle_deg).then(place(a).total_cmp(&place(b))));
    lines
}

fn line_name(axis: Element) -> String {
    axis.text("name").map_or(axis.reference(), shown)
}

/// An axis runs at `angle_deg`, its `distance` to the left of the origin.
fn parallel(axis: Element, origin_m: [f64; 2], angle_deg: f64) -> Result<GridLine, Fault> {
    let distance_m = axis.length_m("distance")?;
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    let through_m =
        [origin_m[0] - distance_m * sin, origin_m[1] + distance_m * cos].map(|m| (m * 1e7).round() / 1e7 + 0.0);
    Ok(GridLine { name: line_name(axis), through_m, angle_deg: angle_deg.rem_euclid(180.0) })
}
