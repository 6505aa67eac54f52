//! How the section runs along a column or girder: splices, haunches and tapers, as steps.

use super::element::Element;
use super::entries::Entry;
use super::findings::{Fault, Findings, Remark};
use super::sections::{Definition, Resolver};
use crate::frame::layout::{JOINT_TOLERANCE_M, Part};
use crate::steel::shape::{Section, Shape};

/// A taper has this many sections, the first and the last being those of its ends.
const TAPER_STEPS: usize = 9;

/// A length of one section. Lists of these run from the end at which they are built.
#[derive(Clone)]
struct Step {
    length_m: f64,
    section: Section,
}

struct Builder<'a> {
    entry: &'a Entry<'a>,
    definition: &'a Definition<'a>,
    resolver: &'a Resolver<'a>,
    /// The section of each of the definition's entries; for a taper of 2.1, that at its start.
    sections: Vec<Section>,
}

/// The parts from the file's first node to its second.
pub fn parts(
    entry: &Entry,
    definition: &Definition,
    resolver: &Resolver,
    findings: &mut Findings,
) -> Result<Vec<Part>, Fault> {
    let key = |element: Element| if element.text("shape").is_some() { "shape" } else { "start_shape" };
    let sections = definition.entries.iter().map(|element| resolver.section(*element, key(*element), findings));
    let builder = Builder { entry, definition, resolver, sections: sections.collect::<Result<_, _>>()? };
    let (mut parts, mut from_m) = (Vec::<Part>::new(), 0.0);
    for Step { length_m, section } in builder.steps(findings)? {
        if length_m < -JOINT_TOLERANCE_M || !section.shape.is_possible() {
            return Err(builder.unclear());
        }
        if length_m > 0.0 && parts.last().is_none_or(|last| last.section != section) {
            parts.push(Part { from_m, section });
        }
        from_m += length_m.max(0.0);
    }
    Ok(parts)
}

impl Builder<'_> {
    fn unclear(&self) -> Fault {
        Fault::UnclearProfile { section: self.resolver.mark.clone() }
    }

    fn at(&self, positions: &[&str]) -> Option<&Section> {
        let is_there = |element: &Element| positions.iter().any(|position| element.says("pos", position));
        self.definition.entries.iter().position(is_there).map(|index| &self.sections[index])
    }

    fn steps(&self, findings: &mut Findings) -> Result<Vec<Step>, Fault> {
        let (entries, length_m) = (&self.definition.entries, self.entry.length_m());
        let Some(first) = self.sections.first().filter(|_| !self.definition.is_overlong()) else {
            return Err(self.unclear());
        };
        if entries.iter().all(|element| element.text("start_shape").is_none())
            && self.sections.iter().all(|section| section == first)
        {
            return Ok(vec![Step { length_m, section: first.clone() }]);
        }
        if entries.iter().all(|element| element.is_any(&["StbSecSteelBeamStraight", "StbSecSteelBeamTaper"])) {
            return self.numbered_steps(findings);
        }
        let positions = [["START", "BOTTOM"], ["END", "TOP"], ["CENTER"; 2], ["HAUNCH_S"; 2], ["HAUNCH_E"; 2]];
        let found = positions.map(|position| self.at(&position));
        if found.iter().flatten().count() != entries.len() {
            return Err(self.unclear());
        }
        let [start, end, centre, inner_start, inner_end] = found;
        let sides = self.sides(start != end || inner_start != inner_end, findings)?;
        let (outer, inner) = (sides.map(|side| [start, end][side]), sides.map(|side| [inner_start, inner_end][side]));
        let Some(centre) = centre else {
            return match outer {
                [Some(start), Some(end)] if entries.len() == 2 => self.two_section_steps(start, end, findings),
                _ => Err(self.unclear()),
            };
        };
        let mut steps = self.end_steps(0, outer[0].unwrap_or(centre), inner[0], centre, findings)?;
        let last_steps = self.end_steps(1, outer[1].unwrap_or(centre), inner[1], centre, findings)?;
        let ends_m: f64 = steps.iter().chain(&last_steps).map(|step| step.length_m).sum();
        steps.push(Step { length_m: length_m - ends_m, section: centre.clone() });
        Ok(steps.into_iter().chain(last_steps.into_iter().rev()).collect())
    }

    /// Which end of the section lies at each end of the member. With `isOutin`, START is the outer end or the root.
    fn sides(&self, is_lopsided: bool, findings: &mut Findings) -> Result<[usize; 2], Fault> {
        if !is_lopsided || self.definition.element.flag("isOutin")? != Some(true) {
            return Ok([0, 1]);
        }
        let side = |key| self.entry.element.choice(key, &[("OUT", 0), ("IN", 1)]);
        Ok(
            match (
                side("section_io_start")?,
                side("section_io_end")?,
                self.entry.nodes.map(|node| node.is_cantilever_tip),
            ) {
                (Some(start), Some(end), _) => [start, end],
                (Some(start), None, _) => [start, 1 - start],
                (None, Some(end), _) => [1 - end, end],
                (None, None, [true, false]) => [1, 0],
                (None, None, [false, true]) => [0, 1],
                (None, None, _) => {
                    findings.remarks.add(Remark::OuterEndUnstated, self.resolver.subject);
                    [0, 1]
                }
            },
        )
    }

    /// A length that the member gives for one end. 1.x writes 0 for none.
    fn given_m(&self, prefixes: &[&str], end: usize) -> Result<Option<f64>, Fault> {
        for key in prefixes.iter().map(|prefix| format!("{prefix}_{}", self.entry.role.end_names()[end])) {
            match self.entry.element.length_or_zero_m(&key)? {
                0.0 => {}
                length_m if length_m < 0.0 => return Err(self.entry.element.bad_value(&key)),
                length_m => return Ok(Some(length_m)),
            }
        }
        Ok(None)
    }

    /// From the node. A column's splice counts from its offset end, and a girder's from the node.
    fn splice_m(&self, end: usize) -> Result<Option<f64>, Fault> {
        let cut_back_m = if self.entry.role.is_upright() { self.entry.cut_back_m(end) } else { 0.0 };
        let prefixes = ["steel_switch_height", "steel_switch_heigth", "joint"];
        Ok(self.given_m(&prefixes, end)?.map(|length_m| length_m + cut_back_m))
    }

    fn assumed_m(&self, share: f64, findings: &mut Findings) -> f64 {
        findings.remarks.add(Remark::ChangeUnplaced, self.resolver.subject);
        share * self.entry.length_m()
    }

    /// A column or brace with one splice, or a tapered girder.
    fn two_section_steps(&self, start: &Section, end: &Section, findings: &mut Findings) -> Result<Vec<Step>, Fault> {
        let (length_m, first) = (self.entry.length_m(), self.definition.entries[0]);
        if !self.entry.role.is_upright() {
            let is_taper = first.is_any(&["StbSecSteelBeam_S_Taper", "StbSecSteelBeam"]);
            return if is_taper { self.taper(start, end, length_m) } else { Err(self.unclear()) };
        }
        let splice_m = self.splice_m(0)?.or(self.splice_m(1)?.map(|from_top_m| length_m - from_top_m));
        let splice_m = splice_m.unwrap_or_else(|| self.assumed_m(0.5, findings));
        Ok(vec![
            Step { length_m: splice_m, section: start.clone() },
            Step { length_m: length_m - splice_m, section: end.clone() },
        ])
    }

    /// From one node inward to where the centre's section begins. `inner` lies between the haunch point and the splice.
    fn end_steps(
        &self,
        end: usize,
        outer: &Section,
        inner: Option<&Section>,
        centre: &Section,
        findings: &mut Findings,
    ) -> Result<Vec<Step>, Fault> {
        if outer == centre && inner.is_none_or(|inner| inner == centre) {
            return Ok(Vec::new());
        }
        let step = |length_m, section: &Section| Step { length_m, section: section.clone() };
        let splice_m = self.splice_m(end)?;
        let is_spliced = self.definition.entries[0].is("StbSecSteelBeam_S_Joint") && splice_m.is_some();
        let haunch_m = self
            .given_m(&["haunch"], end)?
            .filter(|_| !is_spliced)
            .map(|length_m| length_m + self.entry.cut_back_m(end));
        let key = format!("kind_haunch_{}", self.entry.role.end_names()[end]);
        let slopes = self.entry.element.choice(&key, &[("SLOPE", true), ("DROP", false)])?.unwrap_or(true);
        // Within a sloping haunch only the outline changes; the plates stay those of each piece.
        let haunch = |from: &Section, toward: &Section, length_m| match with_outline(from, &toward.shape) {
            Some(last) if slopes => self.taper(from, &last, length_m),
            _ => Ok(vec![step(length_m, from)]),
        };
        match (haunch_m, splice_m, inner) {
            (Some(haunch_m), Some(splice_m), Some(inner)) if haunch_m <= splice_m => {
                Ok([haunch(outer, inner, haunch_m)?, vec![step(splice_m - haunch_m, inner)]].concat())
            }
            (Some(haunch_m), Some(splice_m), Some(inner)) => {
                Ok([haunch(outer, inner, splice_m)?, haunch(inner, centre, haunch_m - splice_m)?].concat())
            }
            (_, _, Some(inner)) if inner != outer && inner != centre => Err(self.unclear()),
            (Some(haunch_m), _, _) => haunch(outer, centre, haunch_m),
            (None, Some(splice_m), _) => Ok(vec![step(splice_m, outer)]),
            (None, None, _) => Ok(vec![step(self.assumed_m(0.25, findings), outer)]),
        }
    }

    /// Version 2.1 numbers the pieces, and the member says where each but the last ends.
    fn numbered_steps(&self, findings: &mut Findings) -> Result<Vec<Step>, Fault> {
        let switches =
            self.entry.element.children().filter(|child| child.is_any(&["StbGirderSteelSwitch", "StbBeamSteelSwitch"]));
        let ends_m = switches.map(|switch| Ok(switch.length_m("distance")? + self.entry.cut_back_m(0)));
        let mut ends_m = ends_m.collect::<Result<Vec<f64>, Fault>>()?;
        ends_m.sort_by(f64::total_cmp);
        if ends_m.len() + 1 == self.sections.len() {
            ends_m.push(self.entry.length_m());
        } else if let Some(last) = ends_m
            .last_mut()
            .filter(|last| **last >= self.entry.length_m() - self.entry.cut_back_m(1) - JOINT_TOLERANCE_M)
        {
            *last = self.entry.length_m();
        }
        if ends_m.len() != self.sections.len()
            || ends_m.last() != Some(&self.entry.length_m())
            || self.sides(true, findings)? != [0, 1]
        {
            return Err(self.unclear());
        }
        let (mut steps, mut from_m) = (Vec::new(), 0.0);
        for ((element, start), to_m) in self.definition.entries.iter().zip(&self.sections).zip(ends_m) {
            let is_taper = element.text("start_shape").is_some();
            let end = if is_taper { self.resolver.section(*element, "end_shape", findings)? } else { start.clone() };
            steps.extend(self.taper(start, &end, to_m - from_m)?);
            from_m = to_m;
        }
        Ok(steps)
    }

    /// Each step has the section of its middle; the first and the last are half as long, and have those of the ends.
    fn taper(&self, start: &Section, end: &Section, length_m: f64) -> Result<Vec<Step>, Fault> {
        if start == end {
            return Ok(vec![Step { length_m, section: start.clone() }]);
        }
        let last = TAPER_STEPS - 1;
        let step = |index: usize| {
            let share = index as f64 / last as f64;
            let shape = between(&start.shape, &end.shape, share).ok_or_else(|| self.unclear())?;
            let nearer = if share <= 0.5 { start } else { end };
            let length_m = length_m / last as f64 * if index == 0 || index == last { 0.5 } else { 1.0 };
            Ok(Step { length_m, section: Section { shape, ..nearer.clone() } })
        };
        (0..TAPER_STEPS).map(step).collect()
    }
}

/// The section with another's depth and width. `None` unless both are H or both are boxes.
fn with_outline(section: &Section, other: &Shape) -> Option<Section> {
    let mut changed = section.clone();
    match (&mut changed.shape, other) {
        (Shape::H { depth_mm, width_mm, .. }, Shape::H { .. })
        | (Shape::Box { depth_mm, width_mm, .. }, Shape::Box { .. }) => {
            (*depth_mm, *width_mm) = (other.depth_mm(), other.width_mm());
            Some(changed)
        }
        _ => None,
    }
}

fn between(start: &Shape, end: &Shape, share: f64) -> Option<Shape> {
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let (depth_mm, width_mm) = (mix(start.depth_mm(), end.depth_mm()), mix(start.width_mm(), end.width_mm()));
    Some(match (*start, *end) {
        (
            Shape::H { web_mm, flange_mm, fillet_mm, .. },
            Shape::H { web_mm: web, flange_mm: flange, fillet_mm: fillet, .. },
        ) => Shape::H {
            depth_mm,
            width_mm,
            web_mm: mix(web_mm, web),
            flange_mm: mix(flange_mm, flange),
            fillet_mm: mix(fillet_mm, fillet),
        },
        (
            Shape::Box { web_mm, flange_mm, corner_radius_mm, .. },
            Shape::Box { web_mm: web, flange_mm: flange, corner_radius_mm: radius, .. },
        ) => {
            let corner_radius_mm = mix(corner_radius_mm, radius);
            Shape::Box {
                depth_mm,
                width_mm,
                web_mm: mix(web_mm, web),
                flange_mm: mix(flange_mm, flange),
                corner_radius_mm,
            }
        }
        (Shape::Pipe { wall_mm, .. }, Shape::Pipe { wall_mm: wall, .. }) => {
            Shape::Pipe { diameter_mm: depth_mm, wall_mm: mix(wall_mm, wall) }
        }
        _ => return None,
    })
}
