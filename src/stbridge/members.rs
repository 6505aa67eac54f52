//! The file's columns, girders and braces as members of a layout.

use super::element::{Element, shown};
use super::entries::{self, Entry, Role};
use super::findings::{Fault, Findings, Omission, Remark, Subject};
use super::grid::Grid;
use super::joints::{self, Placed};
use super::names::{Namer, invented_lines};
use super::sections::{Definition, Resolver, Sections};
use super::statements::{Identity, StrongDirection, Tracker};
use super::{Origin, Version, profile};
use crate::frame::layout::{
    Brace, Damper, EndCondition, Flexural, JOINT_TOLERANCE_M, Layout, Member, MemberKind, Part,
};
use crate::steel::shape::Shape;

const MAX_LENGTH_M: f64 = 500.0;
/// An offset beyond this is more than a trim to a column's face or a drop under the slab.
const MAX_USUAL_OFFSET_M: f64 = 1.0;
/// A brace within one floor that rises by less than this share of its length lies in a roof.
const MAX_ROOF_RISE: f64 = 0.35;

struct Reader<'a, 'b> {
    grid: &'a Grid<'a>,
    sections: &'a Sections<'a>,
    version: Version,
    origin: &'a Origin,
    tracker: &'a mut Tracker<'b>,
    findings: &'a mut Findings,
}

pub fn layout(
    model: Element,
    mut grid: Grid,
    version: Version,
    origin: &Origin,
    tracker: &mut Tracker,
    findings: &mut Findings,
) -> Layout {
    let mut entries = entries::read(model, &grid, tracker, findings);
    if grid.lines.is_empty() {
        let columns = entries.iter().filter(|entry| entry.role == Role::Column);
        grid.lines = invented_lines(&columns.map(|entry| entry.nodes[0].point).collect::<Vec<_>>());
        findings.remarks.add_of_file(Remark::NoGridLines);
    }
    // By place, so that neither names nor results depend on the file's order or its ids.
    entries.sort_by(|a, b| place(a, &grid).partial_cmp(&place(b, &grid)).unwrap_or(std::cmp::Ordering::Equal));
    let (sections, mut namer) = (Sections::of(model, findings), Namer::new(&grid.lines));
    let mut reader = Reader { grid: &grid, sections: &sections, version, origin, tracker, findings };
    let mut placed = Vec::new();
    for entry in &entries {
        let name = namer.unique(name(entry, &grid, &namer));
        placed.extend(reader.member(entry, name));
    }
    let members = joints::join(placed, &grid, &mut namer, findings);
    Layout { levels: grid.levels, lines: grid.lines, members }
}

fn place(entry: &Entry, grid: &Grid) -> (u8, [f64; 4]) {
    let [a, b] = entry.points();
    // The frame's own members come first, and so get the names without a number.
    let is_secondary = matches!(entry.role, Role::Post | Role::Beam) || is_foundation(entry, grid);
    (
        u8::from(is_secondary),
        [a.z_m + b.z_m, a.y_m + b.y_m, a.x_m + b.x_m, (b.x_m - a.x_m + b.y_m - a.y_m) * (b.z_m - a.z_m)],
    )
}

fn name(entry: &Entry, grid: &Grid, namer: &Namer) -> String {
    let [start, end] = entry.points();
    let (foot, top) = if start.z_m <= end.z_m { (start, end) } else { (end, start) };
    let level = &grid.level_near(foot).name;
    match entry.role {
        Role::Column | Role::Post => namer.column(level, foot),
        Role::Girder | Role::Beam => namer.girder(level, start, end),
        Role::Brace | Role::Device => namer.brace(level, foot, top),
    }
}

impl<'a> Reader<'a, '_> {
    fn member(&mut self, entry: &Entry<'a>, name: String) -> Option<Placed> {
        let element = entry.element;
        let structure = element.text("kind_structure").unwrap_or_default().to_ascii_uppercase();
        let definition = element.id("id_section").and_then(|id| self.sections.get(entry.role.section_table(), id));
        // Each kind of structure numbers its own sections.
        let definition = match structure.as_str() {
            "S" => definition,
            "" if entry.role == Role::Device => definition,
            "" => Err(Fault::MissingAttribute { key: "kind_structure".into() }),
            "UNDEFINED" => Err(Fault::DummySection { section: element.text("name").map_or(structure.clone(), shown) }),
            _ => Err(Fault::NotSteel { structure: shown(&structure) }),
        };
        let mut identity = entries::identity(element);
        let marks: Vec<String> = element.text("name").map(shown).into_iter().chain([element.reference()]).collect();
        identity.subject.label = format!("{name} ({})", marks.join(", "));
        identity.names.extend(definition.iter().flat_map(|definition| definition.names()).chain([name.clone()]));
        if let Some(omission) = self.omission(entry, definition.as_ref().ok().copied(), &identity) {
            self.findings.left_out.add(omission, &identity.subject);
            return None;
        }
        let is_marked_cantilever = entry.nodes.iter().any(|node| node.is_cantilever_tip)
            || definition.as_ref().is_ok_and(|definition| definition.element.flag("isCanti") == Ok(Some(true)));
        let geometry = self.check_geometry(entry, &identity.subject);
        self.findings.keep(geometry, &identity.subject);
        let kind = self.kind(entry, definition, &identity);
        let kind = self.findings.keep(kind, &identity.subject).filter(|_| has_usual_length(entry))?;
        let [start, end] = entry.points();
        let mut member = Member { name, start, end, kind };
        if entry.role.is_upright() && start.z_m > end.z_m {
            joints::reverse(&mut member);
        }
        if let MemberKind::Column(Flexural { ends: [EndCondition::Pinned, _], .. }) = member.kind
            && self.grid.is_at_or_below_base(member.start)
        {
            self.findings.remarks.add(Remark::PinnedBase, &identity.subject);
        }
        Some(Placed { member, subject: identity.subject, is_marked_cantilever })
    }

    fn omission(&mut self, entry: &Entry, definition: Option<&Definition>, identity: &Identity) -> Option<Omission> {
        let [start, end] = entry.points();
        let floors = [start, end].map(|point| self.grid.floor_of(point.z_m));
        let is_called_horizontal = definition.is_some_and(|it| it.element.says("kind_brace", "HORIZONTAL"));
        let is_flat = (end.z_m - start.z_m).abs() <= MAX_ROOF_RISE * entry.length_m();
        let in_one_floor = floors[0].is_some() && floors[0] == floors[1];
        match entry.role {
            _ if self.tracker.leaves_out(identity) => Some(Omission::Stated),
            _ if is_foundation(entry, self.grid) => Some(Omission::Foundations),
            Role::Post if !self.tracker.includes(identity) => Some(Omission::Posts),
            Role::Beam if !self.tracker.includes(identity) => Some(Omission::SecondaryBeams),
            Role::Brace if in_one_floor && (is_flat || is_called_horizontal) => Some(Omission::HorizontalBraces),
            _ => None,
        }
    }

    fn check_geometry(&mut self, entry: &Entry, subject: &Subject) -> Result<(), Fault> {
        if !has_usual_length(entry) {
            return Err(Fault::BadLength);
        }
        for key in entry.unknown_keys().filter(|_| entry.role != Role::Device) {
            self.findings.left_out.add(Omission::Attribute { key: shown(key) }, subject);
        }
        let offset_m = entry.offset_m()?;
        if offset_m > JOINT_TOLERANCE_M {
            self.findings.left_out.add(Omission::Offsets, subject);
        }
        if offset_m > MAX_USUAL_OFFSET_M {
            self.findings.remarks.add(Remark::LargeOffset, subject);
        }
        // A landing may hang on a floor's nodes, and lie half a story below them by its offsets.
        let floors = entry.points().map(|point| self.grid.floor_of(point.z_m));
        if matches!(entry.role, Role::Girder | Role::Beam)
            && entry.real_heights_m().map(|z_m| self.grid.floor_of(z_m)) != floors
        {
            return Err(Fault::OffLevel);
        }
        entry.check_children(self.grid)
    }

    fn kind(
        &mut self,
        entry: &Entry,
        definition: Result<&Definition, Fault>,
        identity: &Identity,
    ) -> Result<MemberKind, Fault> {
        if entry.role.is_diagonal()
            && let Some(stated) = self.tracker.damper(identity)
        {
            let (yield_force_kn, stiffness_kn_m) = (stated.value.yield_force_kn, stated.value.stiffness_kn_m);
            return Ok(MemberKind::Damper(Damper { name: stated.name.clone(), yield_force_kn, stiffness_kn_m }));
        }
        // Looked up before any fault, so that a statement on a faulty member does not count as unused.
        let stated_ends = if entry.role.is_diagonal() { None } else { self.tracker.ends(identity) };
        let direction = if entry.role.is_upright() { self.tracker.strong_direction(identity) } else { None };
        let parts = self.parts(entry, definition.clone(), identity)?;
        if entry.role.is_diagonal() {
            return self.brace(entry.element, parts, &identity.subject).map(MemberKind::Brace);
        }
        if let Some(part) = parts.iter().find(|part| !part.section.shape.takes_bending()) {
            return Err(Fault::BraceShapeInBending { shape: part.section.shape.to_string() });
        }
        let conditions = [("FIX", EndCondition::Rigid), ("PIN", EndCondition::Pinned)];
        let condition = |end: usize| {
            let key = format!("condition_{}", entry.role.end_names()[end]);
            entry.element.choice(&key, &conditions).map(Option::unwrap_or_default)
        };
        let ends = stated_ends.map_or_else(|| Ok::<_, Fault>([condition(0)?, condition(1)?]), Ok)?;
        let turn_deg = entry.element.number("rotate")?.unwrap_or(0.0);
        if !entry.role.is_upright() {
            return Ok(MemberKind::Girder(Flexural { parts, rotation_deg: turn_deg, ends }));
        }
        let rotation_deg = match direction {
            Some(StrongDirection::X) => 90.0,
            Some(StrongDirection::Y) => 0.0,
            None => turn_deg + self.section_turn_deg(definition.ok(), &parts, &identity.subject)?,
        };
        Ok(MemberKind::Column(Flexural { parts, rotation_deg: rotation_deg.rem_euclid(360.0), ends }))
    }

    fn parts(
        &mut self,
        entry: &Entry,
        definition: Result<&Definition, Fault>,
        identity: &Identity,
    ) -> Result<Vec<Part>, Fault> {
        let stated = self.tracker.section(identity);
        match definition {
            _ if entry.role == Role::Device => return Err(Fault::Device),
            Err(fault @ Fault::NotSteel { .. }) => return Err(fault),
            _ => {}
        }
        let known = definition.as_ref().ok();
        let mark = mark(entry.element, known.map(|definition| definition.element));
        let default_steel = self.tracker.given.default_steel.as_ref();
        let resolver = Resolver { sections: self.sections, mark, stated, default_steel, subject: &identity.subject };
        for omission in known.iter().flat_map(|definition| &definition.omissions) {
            self.findings.left_out.add(omission.clone(), &identity.subject);
        }
        match resolver.stated_section(known.map_or(&[], |definition| &definition.entries), self.findings)? {
            Some(section) => Ok(vec![Part { from_m: 0.0, section }]),
            None if !has_usual_length(entry) => Err(Fault::BadLength),
            None => profile::parts(entry, definition?, &resolver, self.findings),
        }
    }

    fn brace(&mut self, element: Element, parts: Vec<Part>, subject: &Subject) -> Result<Brace, Fault> {
        let [Part { section, .. }] = &parts[..] else {
            return Err(Fault::UnclearProfile {
                section: parts.first().map(|part| part.section.name.clone()).unwrap_or_default(),
            });
        };
        let actions = [("TENSION", true), ("TENSIONANDCOMPRESSION", false)];
        let stated = element.choice("feature_brace", &actions)?.or(element.choice("future_brace", &actions)?);
        if stated.is_none() {
            self.findings.remarks.add(Remark::BraceActionUnstated, subject);
        }
        Ok(Brace { section: section.clone(), tension_only: stated.unwrap_or(section.shape.is_bar()) })
    }

    /// The quarter turn that a column's section asks for. 1.x and 2.x say it with opposite flags.
    fn section_turn_deg(
        &mut self,
        definition: Option<&Definition>,
        parts: &[Part],
        subject: &Subject,
    ) -> Result<f64, Fault> {
        let has_direction = parts.iter().any(|part| match part.section.shape {
            Shape::Box { depth_mm, width_mm, web_mm, flange_mm, .. } => depth_mm != width_mm || web_mm != flange_mm,
            shape => !matches!(shape, Shape::Pipe { .. }),
        });
        let is_turned = match definition {
            None if !has_direction => false,
            None => return Err(Fault::UnsureDirection),
            Some(definition) if self.version != Version::V1 => {
                definition.element.flag("isReferenceDirection")? == Some(false)
            }
            Some(definition) if !has_direction => definition.element.flag("direction")? != Some(false),
            // This program's files make structural sense only with the flag reversed.
            Some(_) if self.origin.program.as_ref().is_some_and(|program| program.contains("Asin")) => {
                return Err(Fault::UnsureDirection);
            }
            Some(definition) => {
                if !self.origin.program.as_ref().is_some_and(|program| program.contains("SIRCAD")) {
                    self.findings.remarks.add(Remark::DirectionOfVersionOne, subject);
                }
                definition.element.flag("direction")? != Some(false)
            }
        };
        Ok(if is_turned { 90.0 } else { 0.0 })
    }
}

/// A steel stub that rises from the lowest level is the foot of a column, though it lies within that floor's reach.
fn is_foundation(entry: &Entry, grid: &Grid) -> bool {
    let rises = entry.points().iter().any(|point| point.z_m > grid.levels[0].z_m + JOINT_TOLERANCE_M);
    let is_stub = entry.role == Role::Column && entry.element.says("kind_structure", "S") && rises;
    !is_stub && entry.points().iter().all(|point| grid.is_at_or_below_base(*point))
}

fn has_usual_length(entry: &Entry) -> bool {
    (2.0 * JOINT_TOLERANCE_M..=MAX_LENGTH_M).contains(&entry.length_m())
}

/// The member's own name where it is the section's with a floor (`2G1`); some programs call every member `Girder`.
fn mark(member: Element, section: Option<Element>) -> String {
    let (own, of_section) = (member.text("name"), section.and_then(|section| section.text("name")));
    let mark = own.filter(|own| of_section.is_none_or(|name| own.ends_with(name))).or(of_section);
    mark.map_or(member.reference(), shown)
}
