//! A floor's plan (伏図): its girders, with the columns and braces of the story below.

use super::axes::{self, BELOW_MM, CLEAR_MM, Edge, LEFT_MM, Tick};
use super::geometry::{self, Rect, Window, Xy, in_plan, xy};
use super::sheet::{BLACK, Pen, Sheet, Spot, TEXT_MM, WHITE, text_width_mm};
use super::symbols::{self, Key, Symbol};
use super::{Drawing, Drawings, HALF_HEIGHT_MM, PAGE_HEIGHT_MM, PAGE_WIDTH_MM, numbered};
use crate::base::text::text;
use crate::frame::layout::{Flexural, GridLine, Member, MemberKind};
use crate::steel::shape::Shape;

/// A usual girder is drawn at least so long, and at most so long.
const GIRDER_MM: [f64; 2] = [14.0, 32.0];
const LEGEND_MM: f64 = 13.0;
const COLUMN_MM: f64 = 2.0;
/// A brace lies under a girder, and is drawn beside it.
const BRACE_ASIDE_MM: f64 = 1.1;

impl Drawings<'_> {
    /// The plan of `layout.levels[floor]`. All floors have one scale and window. Empty if nothing is on the floor.
    pub fn plan(&self, floor: usize) -> Vec<Drawing> {
        let members = &self.layout.members;
        let is_shown = |member: &Member| {
            let [start, end] = [member.start, member.end].map(|point| self.layout.nearest_floor(point));
            if start == end { start == floor } else { start.min(end) < floor && floor <= start.max(end) }
        };
        let shown: Vec<usize> = (0..members.len()).filter(|index| is_shown(&members[*index])).collect();
        let Some(level) = self.layout.levels.get(floor).filter(|_| !shown.is_empty()) else { return Vec::new() };
        let ends = |index: &usize| [members[*index].start, members[*index].end].map(in_plan);
        let title = text!("Plan of {name}", "{name} 伏図", name = level.name);
        self.smallest(|width_mm, is_low| {
            let mut windows = self.plan_windows(width_mm, if is_low { HALF_HEIGHT_MM } else { PAGE_HEIGHT_MM });
            windows.retain(|window| shown.iter().any(|index| window.segment(ends(index)).is_some()));
            let sheets = windows.iter().map(|window| self.plan_sheet(window, &shown));
            sheets.enumerate().map(|(index, sheet)| sheet.finish(numbered(&title, index, windows.len()))).collect()
        })
    }

    fn plan_windows(&self, width_mm: f64, height_mm: f64) -> Vec<Window> {
        let members = &self.layout.members;
        let points = members.iter().flat_map(|member| [member.start, member.end]).map(in_plan);
        let Some(whole) = Rect::holding(points).map(|whole| whole.grown(geometry::ON_LINE_M)) else {
            return Vec::new();
        };
        let girders = members.iter().filter(|member| matches!(member.kind, MemberKind::Girder(_)));
        let usual_m = geometry::median(girders.map(Member::length_m).collect()).unwrap_or(6.0).max(1.0);
        let room = xy(width_mm - LEFT_MM - CLEAR_MM, height_mm - BELOW_MM - CLEAR_MM - LEGEND_MM);
        let fit = |size_m: Xy| (room.x / size_m.x).min(room.y / size_m.y).min(GIRDER_MM[1] / usual_m);
        let least = fit(whole.size()).max(GIRDER_MM[0] / usual_m);
        let stops = |edge| self.plan_ticks(edge).iter().map(|tick| tick.at_m).collect::<Vec<_>>();
        let columns = geometry::split([whole.min.x, whole.max.x], room.x / least, &stops(Edge::Bottom));
        let rows = geometry::split([whole.min.y, whole.max.y], room.y / least, &stops(Edge::Left));
        let parts: Vec<Rect> = rows
            .iter()
            .flat_map(|y| columns.iter().map(|x| Rect { min: xy(x[0], y[0]), max: xy(x[1], y[1]) }))
            .collect();
        let scale = parts.iter().map(|part| fit(part.size())).fold(f64::INFINITY, f64::min);
        parts
            .into_iter()
            .map(|building_m| Window { building_m, mm_per_m: xy(scale, scale), top_left_mm: xy(LEFT_MM, CLEAR_MM) })
            .collect()
    }

    fn plan_ticks(&self, edge: Edge) -> Vec<Tick<'_>> {
        let lines = self.layout.lines.iter().zip(&self.is_line_used).filter(|(line, _)| edge_of(line) == Some(edge));
        lines
            .map(|(line, is_used)| Tick {
                name: &line.name,
                at_m: line.through_m[usize::from(edge == Edge::Left)],
                is_used: *is_used,
            })
            .collect()
    }

    fn plan_sheet(&self, window: &Window, shown: &[usize]) -> Sheet {
        const MIN_WIDTH_MM: f64 = 80.0;
        let corner = window.paper().max + xy(CLEAR_MM, BELOW_MM);
        let mut sheet = Sheet::new(xy(corner.x.clamp(MIN_WIDTH_MM, PAGE_WIDTH_MM), corner.y));
        for edge in [Edge::Bottom, Edge::Left] {
            axes::draw(&mut sheet, window, edge, self.plan_ticks(edge), false);
        }
        self.layout
            .lines
            .iter()
            .filter(|line| edge_of(line).is_none())
            .for_each(|line| skew_line(&mut sheet, window, line));
        let (mut columns, mut lines) = (Vec::new(), Vec::new());
        for (member, mark) in
            shown.iter().map(|index| (&self.layout.members[*index], self.marks.of_members[*index].as_str()))
        {
            let ends = [member.start, member.end].map(|end| window.place(in_plan(end)));
            if let MemberKind::Column(column) = &member.kind {
                columns.extend(window.shows(ends[1]).then_some((column, mark, ends[1])));
                continue;
            }
            let ends = if member.flexural().is_some() { ends } else { beside(ends) };
            if let Some(visible) = window.paper().grown(2.0).clip(ends) {
                sheet.member(visible, symbols::pen(member));
                lines.push((member, mark, ends, visible));
            }
        }
        lines.iter().for_each(|(member, _, ends, _)| symbols::fittings(&mut sheet, window, member, *ends));
        columns.iter().for_each(|(column, _, at)| column_section(&mut sheet, column, *at));
        for (_, mark, at) in &columns {
            let away = xy(text_width_mm(mark) / 2.0 + 1.2, TEXT_MM / 2.0 + 1.2);
            let corners = [
                (1.0, 1.0),
                (-1.0, 1.0),
                (1.0, -1.0),
                (-1.0, -1.0),
                (1.2, 1.4),
                (-1.2, 1.4),
                (1.2, -1.4),
                (-1.2, -1.4),
            ];
            sheet.label(mark, corners.map(|(x, y)| Spot::level(*at + xy(x * away.x, y * away.y))), BLACK);
        }
        // Short members have the fewest places for a mark. The two braces of a cross share theirs.
        lines.sort_by(|(.., a), (.., b)| (a[1] - a[0]).length().total_cmp(&(b[1] - b[0]).length()));
        let mut marked: Vec<(&str, Xy)> = Vec::new();
        for (member, mark, ends, visible) in &lines {
            let middle = visible[0].toward(visible[1], 0.5);
            let is_stub = (visible[1] - visible[0]).length() < 2.1 && visible != ends && !window.shows(middle);
            if !is_stub && !marked.iter().any(|(other, at)| other == mark && (*at - middle).length() < 0.1) {
                symbols::mark(&mut sheet, mark, *visible, symbols::pen(member).colour);
                marked.push((mark, middle));
            }
        }
        let mut keys = symbols::keys(&lines.iter().map(|(member, ..)| *member).collect::<Vec<_>>());
        keys.push(Key {
            symbol: Symbol::None,
            words: text!("Columns and braces are those below. Unit: mm", "柱・筋かいは直下の層のもの　単位：mm"),
        });
        symbols::legend(&mut sheet, vec![keys], self.language);
        sheet
    }
}

/// The edge at which a line that is square to the axes has its bubble.
fn edge_of(line: &GridLine) -> Option<Edge> {
    match geometry::direction(line) {
        along if along.x.abs() < 1e-6 => Some(Edge::Bottom),
        along if along.y.abs() < 1e-6 => Some(Edge::Left),
        _ => None,
    }
}

fn skew_line(sheet: &mut Sheet, window: &Window, line: &GridLine) {
    let (origin, along) = (geometry::origin(line), geometry::direction(line));
    let reach_m = (window.building_m.min - origin).length() + window.building_m.size().length() + 1.0;
    let ends = [-reach_m, reach_m].map(|distance_m| window.place(origin + along * distance_m));
    if window.paper().clip(ends).is_some()
        && let Some([near, far]) = window.paper().grown(2.5).clip(ends)
    {
        sheet.line([near, far], axes::CHAIN);
        axes::bubble(sheet, &line.name, near, (near - far).unit());
    }
}

/// A brace's line, moved to one side of its girder and stopped short of the columns.
fn beside([from, to]: [Xy; 2]) -> [Xy; 2] {
    let across = (to - from).unit().turned();
    let aside = across * (BRACE_ASIDE_MM * across.dot(xy(0.5, 1.0)).signum());
    [symbols::near_joint(from, to) + aside, symbols::near_joint(to, from) + aside]
}

/// A column's shape, turned as it stands, but not to scale.
fn column_section(sheet: &mut Sheet, column: &Flexural, at: Xy) {
    let Some(shape) = column.parts.last().map(|part| part.section.shape) else { return };
    let (sin, cos) = column.rotation_deg.to_radians().sin_cos();
    let half_mm = COLUMN_MM / 2.0 / shape.depth_mm().max(shape.width_mm());
    let (depth, width) = (xy(-sin, -cos) * (shape.depth_mm() * half_mm), xy(cos, -sin) * (shape.width_mm() * half_mm));
    let (corners, pen) =
        ([at + depth + width, at + depth - width, at - depth - width, at - depth + width], Pen::solid(BLACK, 0.3));
    match shape {
        Shape::H { .. } => {
            sheet.dot(at, COLUMN_MM * 0.75, WHITE, Pen::solid(WHITE, 0.0));
            for plate in [[corners[0], corners[1]], [corners[2], corners[3]], [at + depth, at - depth]] {
                sheet.line(plate, pen);
            }
        }
        Shape::Pipe { .. } => sheet.dot(at, COLUMN_MM / 2.0, WHITE, pen),
        _ => sheet.polygon(&corners, WHITE, pen),
    }
    sheet.take(Rect::around(at, xy(COLUMN_MM, COLUMN_MM)));
}
