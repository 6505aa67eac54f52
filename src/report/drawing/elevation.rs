//! The elevation (軸組図) of the frame on one line, seen with X or Y growing to the right.

use super::axes::{self, BELOW_MM, CLEAR_MM, Edge, LEFT_MM, Tick};
use super::geometry::{self, ON_LINE_M, Rect, Window, Xy, in_plan, is_on, xy};
use super::sheet::{BLACK, Pen, Sheet};
use super::symbols::{self, Key, Symbol};
use super::{Drawing, Drawings, HALF_WIDTH_MM, Overlay, PAGE_HEIGHT_MM, PAGE_WIDTH_MM, numbered};
use crate::base::text::text;
use crate::frame::layout::{GridLine, Member, MemberKind, Point};

/// A usual girder, and a usual story, are drawn at least so long and at most so long.
const GIRDER_MM: [f64; 2] = [15.5, 36.0];
const STORY_MM: [f64; 2] = [11.0, 18.0];
/// In a low drawing, the stories together have this height, within these bounds for each. All lines then share a scale.
const LOW_STORIES_MM: f64 = 70.0;
const LOW_STORY_MM: [f64; 2] = [8.0, 12.0];
const LEGEND_MM: f64 = 22.0;

/// One line's plane.
pub struct Plane<'a> {
    pub line: &'a GridLine,
    along: Xy,
}

impl Plane<'_> {
    /// Along the line and up, in m.
    pub fn project(&self, point: Point) -> Xy {
        xy(in_plan(point).dot(self.along), point.z_m)
    }

    fn ends(&self, member: &Member) -> [Xy; 2] {
        [member.start, member.end].map(|end| self.project(end))
    }
}

impl Drawings<'_> {
    /// The lines that carry a frame. A frame off the grid gets a line named after its first member, so that every
    /// beam end and brace is on some elevation.
    pub fn frame_lines(&self) -> Vec<GridLine> {
        let members = &self.layout.members;
        let is_column = |member: &Member| matches!(member.kind, MemberKind::Column(_));
        let carries = |line: &GridLine| {
            let on_line = || members.iter().filter(|member| is_on(line, [member.start, member.end]));
            on_line().any(|member| !is_column(member))
                && on_line().any(|member| !matches!(member.kind, MemberKind::Girder(_)))
        };
        let mut lines = self.layout.lines.clone();
        for member in members.iter().filter(|member| !is_column(member)) {
            if !lines.iter().any(|line| is_on(line, [member.start, member.end])) {
                let (from, along) = (in_plan(member.start), in_plan(member.end) - in_plan(member.start));
                let angle_deg = along.y.atan2(along.x).to_degrees().rem_euclid(180.0);
                lines.push(GridLine { name: member.name.clone(), through_m: [from.x, from.y], angle_deg });
            }
        }
        lines.retain(carries);
        lines
    }

    /// With section marks, or else with an overlay in their place. Empty if nothing is on the line.
    pub fn elevation(&self, line: &GridLine, overlay: Option<&Overlay>) -> Vec<Drawing> {
        let (members, plane) = (&self.layout.members, Plane { line, along: geometry::direction(line) });
        let shown: Vec<usize> =
            (0..members.len()).filter(|index| is_on(line, [members[*index].start, members[*index].end])).collect();
        let name = &line.name;
        let title = if self.layout.lines.contains(line) {
            text!("Elevation on line {name}", "{name} 通り軸組図")
        } else {
            text!("Elevation through {name}", "{name} を含む構面の軸組図")
        };
        self.smallest(|width_mm, is_low| {
            let mut windows = self.elevation_windows(&plane, &shown, width_mm, is_low);
            windows.retain(|window| shown.iter().any(|index| window.segment(plane.ends(&members[*index])).is_some()));
            let sheets = windows.iter().map(|window| self.elevation_sheet(&plane, window, &shown, overlay));
            sheets.enumerate().map(|(index, sheet)| sheet.finish(numbered(&title, index, windows.len()))).collect()
        })
    }

    /// Widths and heights have their own scales: to one scale, a tower's bays would have no room for their marks.
    fn elevation_windows(&self, plane: &Plane, shown: &[usize], width_mm: f64, is_low: bool) -> Vec<Window> {
        let members = || shown.iter().map(|index| &self.layout.members[*index]);
        let Some(mut whole) = Rect::holding(members().flat_map(|member| plane.ends(member))) else { return Vec::new() };
        let heights: Vec<f64> = self.layout.levels.iter().map(|level| level.z_m).collect();
        let level_near = |point: Point| heights.get(self.layout.nearest_floor(point)).copied();
        for z_m in members().flat_map(|member| [member.start, member.end]).filter_map(level_near) {
            (whole.min.y, whole.max.y) = (whole.min.y.min(z_m), whole.max.y.max(z_m));
        }
        let girders = members().filter(|member| matches!(member.kind, MemberKind::Girder(_)));
        let girder_m = geometry::median(girders.map(Member::length_m).collect()).unwrap_or(6.0).max(1.0);
        let story_m =
            geometry::median(heights.windows(2).map(|pair| pair[1] - pair[0]).collect()).unwrap_or(4.0).max(1.0);
        let low_mm = (LOW_STORIES_MM * story_m / whole.size().y).clamp(LOW_STORY_MM[0], LOW_STORY_MM[1]);
        let story_mm = if is_low { [low_mm; 2] } else { STORY_MM };
        let room = xy(width_mm - LEFT_MM - CLEAR_MM, PAGE_HEIGHT_MM - BELOW_MM - CLEAR_MM - LEGEND_MM);
        let stops: Vec<f64> = self.crossings(plane, shown).iter().map(|tick| tick.at_m).collect();
        let bays = geometry::split(
            [whole.min.x - ON_LINE_M, whole.max.x + ON_LINE_M],
            room.x * girder_m / GIRDER_MM[0],
            &stops,
        );
        let tiers = geometry::split([whole.min.y, whole.max.y], room.y * story_m / story_mm[0], &heights);
        let fit = |parts: &[[f64; 2]], room_mm: f64, max: f64| {
            parts.iter().map(|part| room_mm / (part[1] - part[0])).fold(max, f64::min)
        };
        let up = fit(&tiers, room.y, story_mm[1] / story_m);
        let across = fit(&bays, room.x, GIRDER_MM[1] / girder_m).min(up.max(1.5 * GIRDER_MM[0] / girder_m));
        let mm_per_m = xy(across, up.min(across.max(story_mm[0] / story_m)));
        let parts = tiers.iter().flat_map(|z| bays.iter().map(|x| Rect { min: xy(x[0], z[0]), max: xy(x[1], z[1]) }));
        parts.map(|building_m| Window { building_m, mm_per_m, top_left_mm: xy(LEFT_MM, CLEAR_MM) }).collect()
    }

    /// The grid lines that cross the plane.
    fn crossings(&self, plane: &Plane, shown: &[usize]) -> Vec<Tick<'_>> {
        const MIN_SINE: f64 = 0.2;
        let origin = geometry::origin(plane.line);
        let ends =
            || shown.iter().flat_map(|index| [self.layout.members[*index].start, self.layout.members[*index].end]);
        let ticks = self.layout.lines.iter().filter_map(|other| {
            let normal = geometry::direction(other).turned();
            let sine = Some(normal.dot(plane.along)).filter(|sine| sine.abs() > MIN_SINE)?;
            let at_m = origin.dot(plane.along) + (geometry::origin(other) - origin).dot(normal) / sine;
            Some(Tick { name: &other.name, at_m, is_used: ends().any(|end| other.distance_m(end) <= ON_LINE_M) })
        });
        let mut ticks: Vec<Tick> = ticks.collect();
        // A skew plane meets two lines at each crossing of the grid.
        ticks.sort_by(|a, b| a.at_m.total_cmp(&b.at_m));
        ticks.dedup_by(|next, kept| next.at_m - kept.at_m < 0.01);
        ticks
    }

    fn elevation_sheet(&self, plane: &Plane, window: &Window, shown: &[usize], overlay: Option<&Overlay>) -> Sheet {
        let corner = window.paper().max + xy(CLEAR_MM, BELOW_MM);
        let mut sheet = Sheet::new(xy(corner.x.clamp(HALF_WIDTH_MM, PAGE_WIDTH_MM), corner.y));
        let levels = self.layout.levels.iter().map(|level| Tick { name: &level.name, at_m: level.z_m, is_used: true });
        axes::draw(&mut sheet, window, Edge::Left, levels.collect(), true);
        axes::draw(&mut sheet, window, Edge::Bottom, self.crossings(plane, shown), false);
        let members = shown.iter().map(|index| (&self.layout.members[*index], &self.marks.of_members[*index]));
        let mut visible: Vec<_> =
            members.filter_map(|(member, mark)| Some((member, mark, window.segment(plane.ends(member))?))).collect();
        visible.sort_by_key(|(member, ..)| member.flexural().is_some());
        visible.iter().for_each(|(member, _, ends)| sheet.member(*ends, symbols::pen(member)));
        for (member, ..) in &visible {
            let ends = plane.ends(member).map(|end| window.place(end));
            symbols::fittings(&mut sheet, window, member, ends);
            if matches!(member.kind, MemberKind::Column(_))
                && self.layout.nearest_floor(member.start) == 0
                && window.shows(ends[0])
            {
                sheet.member([ends[0] - xy(1.6, 0.0), ends[0] + xy(1.6, 0.0)], Pen::solid(BLACK, 0.6));
            }
        }
        let mut keys = vec![symbols::keys(&visible.iter().map(|(member, ..)| *member).collect::<Vec<_>>())];
        if let Some(overlay) = overlay {
            overlay.draw(&mut sheet, plane, window, &mut keys);
        } else {
            for (member, mark, ends) in
                visible.iter().rev().filter(|(.., ends)| window.shows(ends[0].toward(ends[1], 0.5)))
            {
                symbols::mark(&mut sheet, mark, *ends, symbols::pen(member).colour);
            }
            keys[0].push(Key { symbol: Symbol::None, words: text!("Unit: mm", "単位：mm") });
        }
        symbols::legend(&mut sheet, keys, self.language);
        sheet
    }
}
