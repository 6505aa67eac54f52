//! How members meet: pieces are joined into whole members, and what would not stand as drawn is refused.

use std::collections::HashMap;
use std::mem::discriminant;

use super::findings::{Fault, Findings, Limit, Remark, Subject};
use super::grid::Grid;
use super::names::Namer;
use crate::frame::layout::{EndCondition, JOINT_TOLERANCE_M, Member, MemberKind, Part, Point};

/// A girder that stops this near to a column was meant to reach it.
const MAX_GAP_M: f64 = 0.5;
/// The side of the cubes by which members are found; over twice the gap.
const CELL_M: f64 = 2.0;
/// No joint has as many members around it, so that more are copies of each other.
const MAX_PER_CELL: usize = 200;

pub struct Placed {
    pub member: Member,
    pub subject: Subject,
    pub is_marked_cantilever: bool,
}

/// The members by the cubes that they pass through.
struct Neighbours(HashMap<[i64; 3], Vec<usize>>);

fn ends(member: &Member) -> [Point; 2] {
    [member.start, member.end]
}

fn along([start, end]: [Point; 2], share: f64) -> Point {
    let mix = |from: f64, to: f64| from + (to - from) * share;
    Point { x_m: mix(start.x_m, end.x_m), y_m: mix(start.y_m, end.y_m), z_m: mix(start.z_m, end.z_m) }
}

pub fn distance_to_segment_m(point: Point, segment: [Point; 2]) -> f64 {
    let [start, end] = segment;
    let dot = |a: Point| {
        (a.x_m - start.x_m) * (end.x_m - start.x_m)
            + (a.y_m - start.y_m) * (end.y_m - start.y_m)
            + (a.z_m - start.z_m) * (end.z_m - start.z_m)
    };
    point.distance_m(along(segment, (dot(point) / dot(end)).clamp(0.0, 1.0)))
}

fn touches(point: Point, member: &Member) -> bool {
    distance_to_segment_m(point, ends(member)) <= JOINT_TOLERANCE_M
}

fn cell(point: Point, shift_m: [f64; 3]) -> [i64; 3] {
    [0, 1, 2].map(|axis| (([point.x_m, point.y_m, point.z_m][axis] + shift_m[axis]) / CELL_M).floor() as i64)
}

impl Neighbours {
    /// `None`, with a fault, if the members are too long in all or are heaped on one spot.
    fn of(placed: &[Placed], findings: &mut Findings) -> Option<Self> {
        if placed.iter().map(|placed| placed.member.length_m()).sum::<f64>() > Limit::TotalLengthM.max() as f64 {
            findings.faults.add_of_file(Fault::TooMany { limit: Limit::TotalLengthM });
            return None;
        }
        let mut cells: HashMap<[i64; 3], Vec<usize>> = HashMap::new();
        for (index, Placed { member, subject, .. }) in placed.iter().enumerate() {
            let samples = (member.length_m() / MAX_GAP_M).ceil();
            for sample in 0..=samples as usize {
                let found = cells.entry(cell(along(ends(member), sample as f64 / samples), [0.0; 3])).or_default();
                if found.last() != Some(&index) {
                    found.push(index);
                }
                if found.len() > MAX_PER_CELL {
                    findings.faults.add(Fault::Overlapping, subject);
                    return None;
                }
            }
        }
        Some(Self(cells))
    }

    /// Every member within the gap of a point, and some more.
    fn near(&self, point: Point) -> Vec<usize> {
        let shift_m = |corner: usize| [1, 2, 4].map(|bit| if corner & bit == 0 { -CELL_M / 2.0 } else { CELL_M / 2.0 });
        let mut found: Vec<usize> =
            (0..8).filter_map(|corner| self.0.get(&cell(point, shift_m(corner)))).flatten().copied().collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// Has a member run the other way, and stay the same thing.
pub fn reverse(member: &mut Member) {
    let length_m = member.length_m();
    (member.start, member.end) = (member.end, member.start);
    if let MemberKind::Column(flexural) | MemberKind::Girder(flexural) = &mut member.kind {
        let mut to_m = length_m;
        flexural.parts.reverse();
        for part in &mut flexural.parts {
            (part.from_m, to_m) = (length_m - to_m, part.from_m);
        }
        flexural.ends.reverse();
        flexural.rotation_deg = (-flexural.rotation_deg).rem_euclid(360.0);
    }
}

pub fn join(placed: Vec<Placed>, grid: &Grid, namer: &mut Namer, findings: &mut Findings) -> Vec<Member> {
    let placed = merge_pieces(placed, grid, namer, findings);
    let is_buried = |point: Point| point.z_m < grid.levels[0].z_m && grid.floor_of(point.z_m).is_none();
    for Placed { member, subject, .. } in &placed {
        let is_girder = matches!(member.kind, MemberKind::Girder(_));
        match ends(member).map(|end| grid.floor_of(end.z_m)) {
            [Some(start), Some(end)] if (start == end) == is_girder => {}
            // A brace may end on a column between floors; `check_joints` sees that it does.
            [None, _] | [_, None] if member.flexural().is_none() && !is_buried(member.start) => {}
            _ => findings.faults.add(Fault::OffLevel, subject),
        }
    }
    // A refused member is missing, which would make its sound neighbours look loose.
    if findings.faults.is_empty() {
        check_stories(&placed, grid, findings);
    }
    if findings.faults.is_empty()
        && let Some(neighbours) = Neighbours::of(&placed, findings)
    {
        check_joints(&placed, &neighbours, grid, findings);
    }
    placed.into_iter().map(|placed| placed.member).collect()
}

/// Joins a column that the file cuts between floors, and the halves of crossed braces. `placed` rises by height.
fn merge_pieces(mut placed: Vec<Placed>, grid: &Grid, namer: &mut Namer, findings: &mut Findings) -> Vec<Placed> {
    let is_cut_at = |point: Point| grid.floor_of(point.z_m).is_none();
    let is_at_level = |point: Point| (grid.level_near(point).z_m - point.z_m).abs() <= JOINT_TOLERANCE_M;
    for Placed { member, .. } in &mut placed {
        if member.flexural().is_none() && member.start.z_m > member.end.z_m {
            reverse(member);
        }
    }
    let Some(neighbours) = Neighbours::of(&placed, findings) else { return placed };
    let mut is_merged = vec![false; placed.len()];
    for lower in 0..placed.len() {
        while !is_merged[lower]
            && (is_cut_at(placed[lower].member.end)
                || (!is_at_level(placed[lower].member.end) && is_bare_splice(lower, &placed, &is_merged, &neighbours)))
        {
            let candidates = neighbours
                .near(placed[lower].member.end)
                .into_iter()
                .filter(|upper| *upper != lower && !is_merged[*upper]);
            let mut merges =
                candidates.filter_map(|upper| Some((upper, merged(&placed[lower].member, &placed[upper].member)?)));
            let Some((upper, mut whole)) = merges.next() else { break };
            if whole.flexural().is_none() {
                whole.name = namer.unique(namer.brace(&grid.level_near(whole.start).name, whole.start, whole.end));
            }
            (placed[lower].member, is_merged[upper]) = (whole, true);
        }
    }
    placed.into_iter().zip(is_merged).filter(|(_, is_merged)| !is_merged).map(|(placed, _)| placed).collect()
}

/// Whether a column's top meets only columns, as at a splice a metre above the floor.
fn is_bare_splice(index: usize, placed: &[Placed], is_merged: &[bool], neighbours: &Neighbours) -> bool {
    let top = placed[index].member.end;
    let mut there =
        neighbours.near(top).into_iter().filter(|other| !is_merged[*other]).map(|other| &placed[other].member);
    let is_column = |member: &Member| matches!(member.kind, MemberKind::Column(_));
    is_column(&placed[index].member)
        && there.all(|member| is_column(member) || distance_to_segment_m(top, ends(member)) > MAX_GAP_M)
}

fn merged(lower: &Member, upper: &Member) -> Option<Member> {
    let mut whole = Member { end: upper.end, ..lower.clone() };
    if lower.end.distance_m(upper.start) > JOINT_TOLERANCE_M
        || upper.end.z_m <= lower.end.z_m
        || !touches(lower.end, &whole)
    {
        return None;
    }
    match (&mut whole.kind, &upper.kind) {
        (MemberKind::Brace(first), MemberKind::Brace(second)) if first == second => {}
        (MemberKind::Column(first), MemberKind::Column(second))
            if first.rotation_deg == second.rotation_deg
                && [first.ends[1], second.ends[0]] == [EndCondition::Rigid; 2] =>
        {
            first.parts.extend(
                second
                    .parts
                    .iter()
                    .map(|part| Part { from_m: part.from_m + lower.length_m(), section: part.section.clone() }),
            );
            first.parts.dedup_by(|next, kept| next.section == kept.section);
            first.ends[1] = second.ends[1];
        }
        _ => return None,
    }
    Some(whole)
}

fn check_stories(placed: &[Placed], grid: &Grid, findings: &mut Findings) {
    let (mut has_column, mut has_girder) = (vec![false; grid.levels.len()], vec![false; grid.levels.len()]);
    for Placed { member, .. } in placed {
        match (&member.kind, ends(member).map(|end| grid.floor_of(end.z_m))) {
            (MemberKind::Column(_), [Some(foot), Some(top)]) if foot < top => has_column[foot + 1..=top].fill(true),
            (MemberKind::Girder(_), [Some(floor), _]) => has_girder[floor] = true,
            _ => {}
        }
    }
    for (floor, level) in grid.levels.iter().enumerate().skip(1) {
        if !has_column[floor] {
            findings.faults.add_of_file(Fault::EmptyStory {
                below: grid.levels[floor - 1].name.clone(),
                above: level.name.clone(),
            });
        } else if !has_girder[floor] {
            findings.faults.add_of_file(Fault::NoFloor { level: level.name.clone() });
        }
    }
}

fn check_joints(placed: &[Placed], neighbours: &Neighbours, grid: &Grid, findings: &mut Findings) {
    let mut links = vec![Vec::new(); placed.len()];
    for (index, Placed { member, subject, is_marked_cantilever }) in placed.iter().enumerate() {
        for (end, far_end) in [(member.start, member.end), (member.end, member.start)] {
            let near: Vec<usize> = neighbours.near(end).into_iter().filter(|other| *other != index).collect();
            let others = || near.iter().map(|other| (*other, &placed[*other].member));
            let inside = along([end, far_end], (MAX_GAP_M / member.length_m()).min(0.5));
            let is_alike = |other: &Member| discriminant(&other.kind) == discriminant(&member.kind);
            if others().any(|(_, other)| is_alike(other) && touches(end, other) && touches(inside, other)) {
                findings.faults.add(Fault::Overlapping, subject);
            }
            let holders: Vec<usize> = others()
                .filter(|(_, other)| other.flexural().is_some() && touches(end, other))
                .map(|(other, _)| other)
                .collect();
            let is_column = |other: &Member| matches!(other.kind, MemberKind::Column(_));
            let is_missed = |other: &Member| {
                is_column(other) && distance_to_segment_m(end, ends(other)) <= MAX_GAP_M && !touches(far_end, other)
            };
            match member.kind {
                _ if !holders.is_empty() || grid.is_at_or_below_base(end) => {}
                MemberKind::Girder(_) if *is_marked_cantilever => {}
                _ if others().any(|(_, other)| is_missed(other)) => findings.faults.add(Fault::Gap, subject),
                MemberKind::Girder(_) => findings.remarks.add(Remark::UnmarkedCantilever, subject),
                _ => findings.faults.add(Fault::Loose, subject),
            }
            for holder in holders.into_iter().filter(|_| member.flexural().is_some()) {
                links[index].push(holder);
                links[holder].push(index);
            }
        }
    }
    let mut stands: Vec<bool> =
        placed.iter().map(|it| it.member.flexural().is_none() || grid.is_at_or_below_base(it.member.start)).collect();
    let mut reached: Vec<usize> = (0..placed.len()).filter(|index| stands[*index]).collect();
    while let Some(index) = reached.pop() {
        reached.extend(links[index].iter().copied().filter(|other| !std::mem::replace(&mut stands[*other], true)));
    }
    for (Placed { subject, .. }, _) in placed.iter().zip(stands).filter(|(_, stands)| !stands) {
        findings.faults.add(Fault::Loose, subject);
    }
}
