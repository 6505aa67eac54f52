//! A member's section: its entries in `StbSections`, each with a shape and a grade.

use std::collections::HashMap;

use super::element::{Element, is_same_name, refuse_repeated_ids, shown};
use super::findings::{Fault, Findings, Omission, Remark, Subject};
use super::shapes::Shapes;
use super::statements::StatedSection;
use crate::steel::grade::Grade;
use crate::steel::name;
use crate::steel::shape::{Section, Shape};

/// No sound section has more entries, and each member goes through all of its section's.
const MAX_ENTRIES: usize = 32;

pub struct Sections<'a> {
    by_table_and_id: HashMap<(&'static str, &'a str), Definition<'a>>,
    shapes: Shapes<'a>,
}

/// One `StbSecColumn_S`, `StbSecBeam_S` or the like.
pub struct Definition<'a> {
    pub element: Element<'a>,
    /// The children that name a shape, in order along the member if the file orders them.
    pub entries: Vec<Element<'a>>,
    pub omissions: Vec<Omission>,
}

/// What is needed to turn the entries of one member into sections.
pub struct Resolver<'a> {
    pub sections: &'a Sections<'a>,
    pub mark: String,
    pub stated: StatedSection,
    pub default_steel: Option<&'a Grade>,
    pub subject: &'a Subject,
}

impl<'a> Sections<'a> {
    pub fn of(model: Element<'a>, findings: &mut Findings) -> Self {
        refuse_repeated_ids(model.within("StbSections"), findings);
        let tables = ["StbSecColumn_S", "StbSecBeam_S", "StbSecBrace_S", "StbSecDampingDevice"];
        let by_table_and_id = model.within("StbSections").filter_map(|element| {
            let table = tables.into_iter().find(|table| element.is(table))?;
            Some(((table, element.id("id").ok()?), Definition::of(element)))
        });
        Self { by_table_and_id: by_table_and_id.collect(), shapes: Shapes::of(model) }
    }

    pub fn get(&self, table: &'static str, id: &'a str) -> Result<&Definition<'a>, Fault> {
        self.by_table_and_id
            .get(&(table, id))
            .ok_or_else(|| Fault::MissingSection { id: format!("{table} {}", shown(id)) })
    }
}

impl<'a> Definition<'a> {
    fn of(element: Element<'a>) -> Self {
        let mut ordered = Vec::new();
        let (mut order, mut omissions) = (0.0, Vec::new());
        for part in element.descendants() {
            order = part.number("order").ok().flatten().unwrap_or(order);
            let has_base = part.text("base_type").is_some() && !part.says("base_type", "NONE");
            let omission = match part {
                _ if part.is("StbSecSteelBeamWidening") => Some(Omission::Widenings),
                _ if has_base || part.name().starts_with("StbSecBase") => Some(Omission::BaseDetails),
                _ => None,
            };
            omissions.extend(omission.filter(|omission| !omissions.contains(omission)));
            if part.text("shape").or(part.text("start_shape")).is_some() && ordered.len() <= MAX_ENTRIES {
                ordered.push((order, part));
            }
        }
        ordered.sort_by(|(a, _), (b, _)| f64::total_cmp(a, b));
        let entries: Vec<Element> = ordered.into_iter().map(|(_, entry)| entry).collect();
        let known = [
            "pos",
            "shape",
            "start_shape",
            "end_shape",
            "strength_main",
            "strength_web",
            "horizontal_offset",
            "vertical_offset",
        ];
        let unknown =
            entries.iter().flat_map(|entry| entry.keys()).filter(|key| !known.iter().any(|it| is_same_name(it, key)));
        omissions.extend(unknown.map(|key| Omission::Attribute { key: shown(key) }));
        Self { element, entries, omissions }
    }

    pub fn is_overlong(&self) -> bool {
        self.entries.len() > MAX_ENTRIES
    }

    /// All that a statement may call it.
    pub fn names(&self) -> Vec<String> {
        let mark = self.element.text("name");
        let with_floor = self.element.text("floor").zip(mark).map(|(floor, mark)| shown(floor) + &shown(mark));
        let keys = ["shape", "start_shape", "end_shape", "strength_main", "strength_web"];
        let of_entries = self.entries.iter().flat_map(|entry| keys.map(|key| entry.text(key))).flatten();
        mark.into_iter().chain(of_entries).map(shown).chain(with_floor).collect()
    }
}

impl Resolver<'_> {
    /// The section that the user gives in place of all the file's entries, in the weakest of their grades.
    pub fn stated_section(&self, entries: &[Element], findings: &mut Findings) -> Result<Option<Section>, Fault> {
        let Some(shape_name) = &self.stated.shape else { return Ok(None) };
        let mut grade = self.grade(entries.first().copied(), findings)?;
        for entry in entries.iter().skip(1) {
            grade = weaker(grade, self.grade(Some(*entry), findings)?);
        }
        let shape = name::parse(shape_name, &grade).map_err(|_| Fault::BadStatedShape { shape: shown(shape_name) })?;
        Ok(Some(Section { name: self.mark.clone(), shape, grade }))
    }

    /// The section of one entry, whose attribute `key` names the shape.
    pub fn section(&self, entry: Element, key: &str, findings: &mut Findings) -> Result<Section, Fault> {
        let (shape_name, shapes) = (entry.required_text(key)?, &self.sections.shapes);
        let grade = self.grade(Some(entry), findings);
        // A shape's fault is told in the same run as a grade's.
        if grade.is_err()
            && let Some(any) = Grade::named("SS400")
        {
            findings.keep(shapes.get(shape_name, &any), self.subject);
        }
        let grade = grade?;
        let shape = shapes.get(shape_name, &grade)?;
        if matches!(shape, Shape::Box { corner_radius_mm: 0.0, .. }) && shapes.is_rolled_box(shape_name) {
            findings.remarks.add(Remark::SharpCorners, self.subject);
        }
        Ok(Section { name: self.mark.clone(), shape, grade })
    }

    fn grade(&self, entry: Option<Element>, findings: &mut Findings) -> Result<Grade, Fault> {
        if let Some(stated) = &self.stated.steel {
            return Ok(stated.clone());
        }
        let named = |key| {
            let name = entry.and_then(|entry| entry.text(key));
            name.map(|name| Grade::named(name).ok_or_else(|| Fault::UnknownGrade { grade: shown(name) })).transpose()
        };
        let main = match (named("strength_main")?, self.default_steel) {
            (Some(grade), _) => grade,
            (None, Some(grade)) => {
                findings.remarks.add(Remark::DefaultSteel { grade: grade.name().into() }, self.subject);
                grade.clone()
            }
            (None, None) => return Err(Fault::MissingGrade),
        };
        let Some(web) = named("strength_web")? else { return Ok(main) };
        if web.strength_mpa(0.0) != main.strength_mpa(0.0) {
            findings.remarks.add(Remark::MixedGrades, self.subject);
        }
        Ok(weaker(main, web))
    }
}

fn weaker(first: Grade, second: Grade) -> Grade {
    if second.strength_mpa(0.0) < first.strength_mpa(0.0) { second } else { first }
}
