//! The whole frame in one axonometric view.

use super::geometry::{Rect, Window, Xy, xy};
use super::sheet::{BLACK, Pen, Sheet, Spot, WHITE};
use super::{Drawing, Drawings, symbols};
use crate::base::text::text;
use crate::frame::layout::{Member, Point};

/// Uneven angles, at which the columns of a regular grid do not hide each other.
const TURN_DEG: f64 = 27.0;
const TILT_DEG: f64 = 19.0;
const MARGIN_MM: f64 = 4.0;
const COMPASS_MM: f64 = 7.0;
/// From the nearest members to the farthest.
const GREYS: [&str; 4] = ["#1c2430", "#414b5a", "#6b7584", "#959eab"];

fn project(point: Point) -> Xy {
    let (sin, cos) = TURN_DEG.to_radians().sin_cos();
    let (rise, upright) = TILT_DEG.to_radians().sin_cos();
    xy(point.x_m * cos + point.y_m * sin, point.z_m * upright + depth_m(point) * rise)
}

/// How far a point lies behind the origin, in plan.
fn depth_m(point: Point) -> f64 {
    let (sin, cos) = TURN_DEG.to_radians().sin_cos();
    point.y_m * cos - point.x_m * sin
}

impl Drawings<'_> {
    /// No larger than the given size. `None` for a layout without members.
    pub fn overview(&self, max_width_mm: f64, max_height_mm: f64) -> Option<Drawing> {
        let mut members: Vec<&Member> = self.layout.members.iter().collect();
        let building_m =
            Rect::holding(members.iter().flat_map(|member| [member.start, member.end]).map(project))?.grown(0.1);
        let top_left_mm = xy(2.0 * MARGIN_MM + COMPASS_MM, MARGIN_MM);
        let room = xy(max_width_mm, max_height_mm) - top_left_mm - xy(MARGIN_MM, MARGIN_MM);
        let scale = (room.x / building_m.size().x).min(room.y / building_m.size().y).max(1e-3);
        let window = Window { building_m, mm_per_m: xy(scale, scale), top_left_mm };
        let mut sheet = Sheet::new(window.paper().max + xy(MARGIN_MM, MARGIN_MM));
        let depth = |member: &Member| depth_m(member.start) + depth_m(member.end);
        members.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
        let weight = (scale / 3.0).clamp(0.3, 1.3);
        for (rank, member) in members.iter().enumerate() {
            let (ends, mut pen) =
                ([member.start, member.end].map(|end| window.place(project(end))), symbols::pen(member));
            pen.width_mm = (pen.width_mm * weight * 100.0).round() / 100.0;
            if member.flexural().is_some() {
                pen.colour = GREYS[(members.len() - 1 - rank) * GREYS.len() / members.len()];
            }
            // A white edge, short of the joints, shows which of two crossing members is in front.
            sheet.line(
                [ends[0].toward(ends[1], 0.15), ends[0].toward(ends[1], 0.85)],
                Pen::solid(WHITE, 2.5 * pen.width_mm),
            );
            sheet.line(ends, pen);
        }
        let corner = xy(MARGIN_MM / 2.0, sheet.size_mm.y - 1.5 * MARGIN_MM);
        for (name, [x_m, y_m, z_m]) in [("X", [1.0, 0.0, 0.0]), ("Y", [0.0, 1.0, 0.0]), ("Z", [0.0, 0.0, 1.0])] {
            let along = project(Point { x_m, y_m, z_m });
            let arm = xy(along.x, -along.y) * COMPASS_MM;
            sheet.line([corner, corner + arm], Pen::solid(BLACK, 0.18));
            sheet.text(name, Spot::level(corner + arm + arm.unit() * 1.6), BLACK);
        }
        Some(sheet.finish(text!("The frame", "骨組の全体")))
    }
}
