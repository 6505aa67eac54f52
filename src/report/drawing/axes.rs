//! Grid lines with their bubbles, levels, and the dimensions between them.

use super::geometry::{Rect, Window, Xy, xy};
use super::sheet::{BLACK, GREY, Pen, Sheet, Spot, TEXT_MM, WHITE, shortened, text_width_mm};
use crate::base::units::MM_PER_M;

pub const CHAIN: Pen = Pen { colour: "#b4b4b4", width_mm: 0.12, dashes: "3 0.7 0.5 0.7" };
const THIN: Pen = Pen::solid(GREY, 0.13);

/// The room around a window: to its left and below it for the axes, and elsewhere for labels.
pub const LEFT_MM: f64 = 26.0;
pub const BELOW_MM: f64 = 21.0;
pub const CLEAR_MM: f64 = 8.0;
/// From the window's edge to a dimension line, and to the near side of a bubble.
const DIMENSION_MM: f64 = 9.0;
pub const BUBBLE_MM: f64 = 10.5;
const BUBBLE_SIZE_MM: f64 = 4.8;
const MAX_NAME_MM: f64 = 13.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Bottom,
    Left,
}

/// A grid line or a level, where it meets an edge of the window.
pub struct Tick<'a> {
    pub name: &'a str,
    pub at_m: f64,
    /// Only these are dimensioned, and they come first where there is too little room.
    pub is_used: bool,
}

impl Edge {
    fn outward(self) -> Xy {
        if self == Self::Bottom { xy(0.0, 1.0) } else { xy(-1.0, 0.0) }
    }

    fn point(self, window: &Window, at_m: f64) -> Xy {
        let corner = window.building_m.min;
        window.place(if self == Self::Bottom { xy(at_m, corner.y) } else { xy(corner.x, at_m) })
    }
}

/// A bubble beyond `from`, set further out or aside where its neighbour is in the way.
pub fn bubble(sheet: &mut Sheet, name: &str, from: Xy, outward: Xy) {
    let name = shortened(name, MAX_NAME_MM);
    let size = xy(BUBBLE_SIZE_MM.max(text_width_mm(&name) + 1.2), BUBBLE_SIZE_MM);
    let reach_mm = (outward.x * size.x).hypot(outward.y * size.y);
    let rooms = [(0.0, 0.0), (1.05, 0.0), (1.05, 3.0), (1.05, -3.0)].map(|(row, aside_mm)| {
        Rect::around(from + outward * (reach_mm * (0.5 + row)) + outward.turned() * aside_mm, size)
    });
    if let Some(room) = rooms.into_iter().find(|room| sheet.is_free(*room)) {
        let centre = room.min.toward(room.max, 0.5);
        if (centre - from).length() > 0.6 * reach_mm {
            sheet.line([from, centre], THIN);
        }
        sheet.rounded(room, BUBBLE_SIZE_MM / 2.0, WHITE, Pen::solid(BLACK, 0.15));
        sheet.text(&name, Spot::level(centre), BLACK);
        sheet.take(room);
    } else {
        sheet.omitted_labels += 1;
    }
}

/// Lines across the window from one edge, with their dimensions. Levels get a plain name, and grid lines a bubble.
pub fn draw(sheet: &mut Sheet, window: &Window, edge: Edge, mut ticks: Vec<Tick>, are_levels: bool) {
    ticks.retain(|tick| window.paper().grown(0.01).contains(edge.point(window, tick.at_m)));
    ticks.sort_by(|a, b| b.is_used.cmp(&a.is_used).then(a.at_m.total_cmp(&b.at_m)));
    let (outward, paper) = (edge.outward(), window.paper().size());
    let across_mm = if edge == Edge::Bottom { paper.y } else { paper.x };
    for tick in &ticks {
        let at = edge.point(window, tick.at_m);
        sheet.line([at + outward * BUBBLE_MM, at - outward * (across_mm + 3.0)], CHAIN);
        if are_levels {
            let name = shortened(tick.name, MAX_NAME_MM);
            let centre = at + outward * (BUBBLE_MM + 1.0 + text_width_mm(&name) / 2.0);
            sheet.label(&name, [0.0, -TEXT_MM, TEXT_MM].map(|down_mm| Spot::level(centre + xy(0.0, down_mm))), BLACK);
        } else {
            bubble(sheet, tick.name, at + outward * BUBBLE_MM, outward);
        }
    }
    ticks.retain(|tick| tick.is_used);
    for pair in ticks.windows(2) {
        let ends = [&pair[0], &pair[1]].map(|tick| edge.point(window, tick.at_m) + outward * DIMENSION_MM);
        sheet.line(ends, THIN);
        ends.into_iter().for_each(|end| sheet.dot(end, 0.25, BLACK, THIN));
        let middle = ends[0].toward(ends[1], 0.5);
        let spots = [1.5, 4.2].map(|in_mm| Spot { centre: middle - outward * in_mm, is_upright: edge == Edge::Left });
        sheet.label(&format!("{:.0}", (pair[1].at_m - pair[0].at_m) * MM_PER_M), spots, BLACK);
    }
}
