//! Points, boxes and windows in the plane of a drawing.

use std::ops::{Add, Mul, Sub};

use crate::frame::layout::{GridLine, Point};

/// A member this near to a grid line is drawn in its elevation.
pub const ON_LINE_M: f64 = 0.3;

/// In mm on paper with y down, or in m of the building with y up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Xy {
    pub x: f64,
    pub y: f64,
}

pub const fn xy(x: f64, y: f64) -> Xy {
    Xy { x, y }
}

impl Add for Xy {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        xy(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Xy {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        xy(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Xy {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        xy(self.x * factor, self.y * factor)
    }
}

impl Xy {
    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn unit(self) -> Self {
        if self.length() > 0.0 { self * self.length().recip() } else { xy(1.0, 0.0) }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// A quarter turn from x toward y.
    pub fn turned(self) -> Self {
        xy(-self.y, self.x)
    }

    pub fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Xy,
    pub max: Xy,
}

impl Rect {
    pub fn around(centre: Xy, size: Xy) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub fn holding(points: impl IntoIterator<Item = Xy>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(|a, b| Self {
            min: xy(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: xy(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        })
    }

    pub fn size(self) -> Xy {
        self.max - self.min
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - xy(margin, margin), max: self.max + xy(margin, margin) }
    }

    pub fn contains(self, point: Xy) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x && other.min.x < self.max.x && self.min.y < other.max.y && other.min.y < self.max.y
    }

    /// The part of a segment that lies within.
    pub fn clip(self, [from, to]: [Xy; 2]) -> Option<[Xy; 2]> {
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for (start, step, min, max) in
            [(from.x, to.x - from.x, self.min.x, self.max.x), (from.y, to.y - from.y, self.min.y, self.max.y)]
        {
            if step.abs() > 1e-9 {
                let (a, b) = ((min - start) / step, (max - start) / step);
                (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
            } else if !(min..=max).contains(&start) {
                return None;
            }
        }
        (first <= last).then(|| [from.toward(to, first), from.toward(to, last)])
    }
}

/// A part of the building, and where it lies on paper.
#[derive(Clone, Copy)]
pub struct Window {
    pub building_m: Rect,
    pub mm_per_m: Xy,
    pub top_left_mm: Xy,
}

impl Window {
    pub fn place(&self, point_m: Xy) -> Xy {
        let from_corner_m = xy(point_m.x - self.building_m.min.x, self.building_m.max.y - point_m.y);
        self.top_left_mm + xy(from_corner_m.x * self.mm_per_m.x, from_corner_m.y * self.mm_per_m.y)
    }

    pub fn paper(&self) -> Rect {
        let Rect { min, max } = self.building_m;
        Rect { min: self.top_left_mm, max: self.place(xy(max.x, min.y)) }
    }

    pub fn shows(&self, point_mm: Xy) -> bool {
        self.paper().grown(0.01).contains(point_mm)
    }

    /// On paper. What goes on to another sheet is drawn as a stub.
    pub fn segment(&self, ends_m: [Xy; 2]) -> Option<[Xy; 2]> {
        self.paper().grown(2.0).clip(ends_m.map(|end| self.place(end)))
    }
}

pub fn in_plan(point: Point) -> Xy {
    xy(point.x_m, point.y_m)
}

/// The way a line runs: toward greater X, or greater Y if it is nearer to that axis.
pub fn direction(line: &GridLine) -> Xy {
    let (sin, cos) = line.angle_deg.to_radians().sin_cos();
    xy(cos, sin) * if cos.abs() >= sin.abs() { cos.signum() } else { sin.signum() }
}

pub fn origin(line: &GridLine) -> Xy {
    xy(line.through_m[0], line.through_m[1])
}

pub fn is_on(line: &GridLine, points: [Point; 2]) -> bool {
    points.iter().all(|point| line.distance_m(*point) <= ON_LINE_M)
}

/// The middle one of some lengths, by which a drawing is scaled.
pub fn median(mut lengths: Vec<f64>) -> Option<f64> {
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len() / 2).copied()
}

/// Cuts a range into about equal parts of at most `max_length`, at `stops` where there are some near.
pub fn split([from, to]: [f64; 2], max_length: f64, stops: &[f64]) -> Vec<[f64; 2]> {
    const MAX_PARTS: f64 = 20.0;
    let max_length = max_length.max((to - from) / MAX_PARTS);
    let (mut parts, mut start) = (Vec::new(), from);
    while to - start > max_length + 1e-6 {
        let even = start + (to - start) / ((to - start) / max_length).ceil();
        let near = stops.iter().copied().filter(|stop| (start + max_length / 3.0..=start + max_length).contains(stop));
        let end = near.min_by(|a, b| (a - even).abs().total_cmp(&(b - even).abs())).unwrap_or(even);
        parts.push([start, end]);
        start = end;
    }
    parts.push([start, to]);
    parts
}
