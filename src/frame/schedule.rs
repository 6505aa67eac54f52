//! Short marks for members, and the list of sections that explains them.

use std::collections::{BTreeSet, HashMap, HashSet};

use indexmap::IndexMap;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::base::rounding;
use crate::frame::layout::{Layout, Member, MemberKind, Part};
use crate::steel::rank::Rank;
use crate::steel::shape::Section;

/// A longer name, such as that of a shape, gives way to a mark like `G1`. In half-width letters.
const MAX_MARK_WIDTH: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ScheduleRow {
    pub mark: String,
    /// `column`, `girder`, `brace` or `damper`.
    pub kind: &'static str,
    /// The shapes from start to end, with `…` for a taper; for a damper, its yield force and stiffness.
    pub shapes: String,
    pub steel: String,
    /// Of a column or a girder: that of its most slender part.
    pub rank: Option<Rank>,
    /// A girder's floor, and the level that a column or brace stands on.
    pub levels: Vec<String>,
    pub count: usize,
}

pub struct Marks {
    /// By member.
    pub of_members: Vec<String>,
    /// Columns, then girders, braces and dampers.
    pub rows: Vec<ScheduleRow>,
}

/// What members of one row have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Kind {
    letter: char,
    name: String,
    shapes: String,
    steel: String,
}

impl Marks {
    pub fn of(layout: &Layout) -> Self {
        let mut groups: IndexMap<Kind, Vec<usize>> = IndexMap::new();
        layout
            .members
            .iter()
            .enumerate()
            .for_each(|(index, member)| groups.entry(kind(member)).or_default().push(index));
        groups.sort_by_key(|kind, _| "CGVD".find(kind.letter));
        let names: HashSet<&String> = groups.keys().map(|kind| &kind.name).collect();
        let (mut numbers, mut rows) = (HashMap::new(), Vec::new());
        let mut of_members = vec![String::new(); layout.members.len()];
        for (kind, members) in &groups {
            let mut mark = kind.name.clone();
            if mark.is_empty() || mark.width_cjk() > MAX_MARK_WIDTH {
                let number = numbers.entry(kind.letter).or_insert(0);
                while mark == kind.name || names.contains(&mark) {
                    *number += 1;
                    mark = format!("{}{number}", kind.letter);
                }
            }
            let floor = |member: &Member| layout.nearest_floor(member.start).min(layout.nearest_floor(member.end));
            let floors: BTreeSet<usize> = members.iter().map(|index| floor(&layout.members[*index])).collect();
            let levels = floors.into_iter().filter_map(|floor| Some(layout.levels.get(floor)?.name.clone())).collect();
            members.iter().for_each(|index| of_members[*index].clone_from(&mark));
            let first = &layout.members[members[0]];
            rows.push(ScheduleRow {
                mark,
                kind: kind_name(first),
                rank: members.iter().filter_map(|index| rank(&layout.members[*index])).max(),
                shapes: kind.shapes.clone(),
                steel: kind.steel.clone(),
                levels,
                count: members.len(),
            });
        }
        Self { of_members, rows }
    }
}

fn kind_name(member: &Member) -> &'static str {
    match member.kind {
        MemberKind::Column(_) => "column",
        MemberKind::Girder(_) => "girder",
        MemberKind::Brace(_) => "brace",
        MemberKind::Damper(_) => "damper",
    }
}

fn rank(member: &Member) -> Option<Rank> {
    let is_column = matches!(member.kind, MemberKind::Column(_));
    let sections = member.flexural()?.parts.iter().map(|part| &part.section);
    sections.map(if is_column { Section::column_rank } else { Section::girder_rank }).max()
}

fn kind(member: &Member) -> Kind {
    let of_sections = |letter, sections: Vec<&Section>| {
        let shapes: Vec<String> = sections.iter().map(|section| section.shape.to_string()).collect();
        let shapes = match shapes.len() {
            count @ 6.. => [0, count / 2, count - 1].map(|index| shapes[index].as_str()).join(" … "),
            _ => shapes.join(" / "),
        };
        let mut grades: Vec<&str> = sections.iter().map(|section| section.grade.name()).collect();
        grades.dedup();
        let name = sections.first().map(|section| section.name.clone()).unwrap_or_default();
        Kind { letter, name, shapes, steel: grades.join(" / ") }
    };
    fn sections(parts: &[Part]) -> Vec<&Section> {
        parts.iter().map(|part| &part.section).collect()
    }
    match &member.kind {
        MemberKind::Column(column) => of_sections('C', sections(&column.parts)),
        MemberKind::Girder(girder) => of_sections('G', sections(&girder.parts)),
        MemberKind::Brace(brace) => of_sections('V', vec![&brace.section]),
        MemberKind::Damper(damper) => {
            let shapes = format!(
                "{} kN, {} kN/m",
                rounding::given(damper.yield_force_kn),
                rounding::given(damper.stiffness_kn_m)
            );
            Kind { letter: 'D', name: damper.name.clone(), shapes, steel: String::new() }
        }
    }
}
