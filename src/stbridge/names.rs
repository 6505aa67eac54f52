//! Names by which a member is found on a drawing: `2FL Y1 X1-X2`, and `2FL X1/Y1` for a column.

use std::collections::HashMap;

use crate::base::units::MM_PER_M;
use crate::frame::layout::{GridLine, JOINT_TOLERANCE_M, Point};

/// A member this near to a grid line is named after it, as drawings do with a column that is set flush with a wall.
const ON_LINE_M: f64 = 0.3;
/// Invented lines are at least this far apart, and at most this many each way.
const MIN_SPACING_M: f64 = 2.0 * ON_LINE_M;
const MAX_INVENTED: usize = 200;

/// A grid line, and the way across it in which distances are positive: toward greater X, or else greater Y.
struct Datum<'a> {
    line: &'a GridLine,
    across: [f64; 2],
}

pub struct Namer<'a> {
    /// The lines that run more along Y than along X, and the others.
    families: [Vec<Datum<'a>>; 2],
    taken: HashMap<String, usize>,
}

impl Datum<'_> {
    fn offset_m(&self, point: Point) -> f64 {
        (point.x_m - self.line.through_m[0]) * self.across[0] + (point.y_m - self.line.through_m[1]) * self.across[1]
    }
}

impl<'a> Namer<'a> {
    pub fn new(lines: &'a [GridLine]) -> Self {
        let mut families = [Vec::new(), Vec::new()];
        for line in lines {
            let (sin, cos) = line.angle_deg.to_radians().sin_cos();
            let family = usize::from(!(45.0..135.0).contains(&line.angle_deg));
            let sign = [sin, -cos][family].signum();
            families[family].push(Datum { line, across: [sign * sin, -sign * cos] });
        }
        Self { families, taken: HashMap::new() }
    }

    /// The nearest line of a family, with the distance from it in mm if the point is not on it: `X2+1500`.
    fn coordinate(&self, family: usize, point: Point) -> String {
        let offsets = self.families[family].iter().map(|datum| (datum, datum.offset_m(point)));
        match offsets.min_by(|(_, a), (_, b)| a.abs().total_cmp(&b.abs())) {
            Some((datum, offset_m)) if offset_m.abs() <= ON_LINE_M => datum.line.name.clone(),
            Some((datum, offset_m)) => format!("{}{:+.0}", datum.line.name, offset_m * MM_PER_M),
            None => format!("{}={:.0}", ["x", "y"][family], [point.x_m, point.y_m][family] * MM_PER_M),
        }
    }

    fn crossing(&self, point: Point) -> [String; 2] {
        [0, 1].map(|family| self.coordinate(family, point))
    }

    fn span(&self, from: Point, to: Point) -> String {
        match (self.crossing(from), self.crossing(to)) {
            ([x, y], [to_x, to_y]) if y == to_y => format!("{y} {x}-{to_x}"),
            ([x, y], [to_x, to_y]) if x == to_x => format!("{x} {y}-{to_y}"),
            ([x, y], [to_x, to_y]) => format!("{x}/{y}-{to_x}/{to_y}"),
        }
    }

    pub fn column(&self, level: &str, foot: Point) -> String {
        format!("{level} {}", self.crossing(foot).join("/"))
    }

    /// The same whichever way the file has the girder run.
    pub fn girder(&self, level: &str, start: Point, end: Point) -> String {
        let (along_x, along_y) = (end.x_m - start.x_m, end.y_m - start.y_m);
        let runs_forward = if along_x.abs() >= along_y.abs() { along_x > 0.0 } else { along_y > 0.0 };
        format!("{level} {}", if runs_forward { self.span(start, end) } else { self.span(end, start) })
    }

    /// From its foot to its top, so that the two braces of a cross differ.
    pub fn brace(&self, level: &str, foot: Point, top: Point) -> String {
        format!("{level} V {}", self.span(foot, top))
    }

    /// The name itself the first time, and then with `#2`, `#3`, …
    pub fn unique(&mut self, name: String) -> String {
        let count = self.taken.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name} #{count}") }
    }
}

/// Lines X1, X2, … and Y1, Y2, … through the columns, for a file that has none.
pub fn invented_lines(column_feet: &[Point]) -> Vec<GridLine> {
    let family = |letter: &str, angle_deg: f64, axis: usize| {
        let mut places: Vec<f64> = column_feet.iter().map(|foot| [foot.x_m, foot.y_m][axis]).collect();
        places.sort_by(f64::total_cmp);
        places.dedup_by(|next, kept| *next - *kept < MIN_SPACING_M + JOINT_TOLERANCE_M);
        let line = |(index, place): (usize, &f64)| {
            let through_m = if axis == 0 { [*place, 0.0] } else { [0.0, *place] };
            GridLine { name: format!("{letter}{}", index + 1), through_m, angle_deg }
        };
        places.iter().take(MAX_INVENTED).enumerate().map(line).collect::<Vec<_>>()
    };
    [family("X", 90.0, 0), family("Y", 0.0, 1)].concat()
}
