//! Charts as SVG. Series differ in dash and marker as well as colour, so they survive a black-and-white print.

mod axis;
mod canvas;
mod layout;

pub use axis::Axis;

/// Width and height in mm, legend aside.
#[derive(Clone, Copy, Debug)]
pub struct Size(pub f64, pub f64);

impl Size {
    /// Across the page.
    pub const FULL: Self = Self(168.0, 72.0);
    /// Across the page, for a waveform.
    pub const STRIP: Self = Self(168.0, 42.0);
    /// Two side by side.
    pub const HALF: Self = Self(83.0, 62.0);

    /// Across the page, and tall enough for a row for each of `rows`.
    pub fn for_rows(rows: usize) -> Self {
        Self(Self::FULL.0, (16.0 + 4.6 * rows as f64).clamp(32.0, 112.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Black,
    Blue,
    Red,
    Green,
    Grey,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Dot,
    Ring,
    Square,
    Triangle,
    Cross,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Line(Ink, Dash),
    /// For a waveform or a loop.
    Hairline(Ink),
    Points(Ink, Marker),
    /// From the left edge to each x, in the row y of [`Axis::rows`].
    RowBars,
    /// From the bottom up to each y, at evenly spaced x.
    Columns,
    /// The whole height, between the x of two points.
    Band,
}

impl Look {
    /// The `index`th of fifteen lines that can be told apart.
    pub fn nth_line(index: usize) -> Self {
        let ink = [Ink::Black, Ink::Blue, Ink::Red, Ink::Green, Ink::Grey][index % 5];
        Self::Line(ink, [Dash::Solid, Dash::Dashed, Dash::Dotted][index % 3])
    }
}

#[derive(Clone, Debug)]
struct Series {
    label: String,
    look: Look,
    points: Vec<(f64, f64)>,
}

#[derive(Clone, Debug)]
pub struct Chart {
    size: Size,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
    notes: Vec<((f64, f64), String)>,
}

impl Chart {
    pub fn new(size: Size, x: Axis, y: Axis) -> Self {
        Self { size, x, y, series: Vec::new(), notes: Vec::new() }
    }

    /// Adds a series above the earlier ones. An empty or repeated label adds nothing to the legend.
    /// Points that an axis cannot show (not finite, or not above zero on a log axis) are left out.
    pub fn with(mut self, label: &str, look: Look, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points.into_iter().filter(|(x, y)| self.x.can_show(*x) && self.y.can_show(*y)).collect();
        self.series.push(Series { label: label.into(), look, points });
        self
    }

    /// Writes `text` to the right of a point. Notes are moved apart where they would overlap.
    pub fn note(mut self, at: (f64, f64), text: &str) -> Self {
        if self.x.can_show(at.0) && self.y.can_show(at.1) {
            self.notes.push((at, text.into()));
        }
        self
    }

    /// Sized in mm. Its text names no font, and so takes the document's.
    pub fn svg(&self) -> String {
        layout::draw(self)
    }
}

/// Values for [`Look::RowBars`] or points on [`Axis::rows`], lowest row first.
pub fn by_row(values: impl IntoIterator<Item = f64>) -> impl Iterator<Item = (f64, f64)> {
    values.into_iter().enumerate().map(|(row, value)| (value, row as f64))
}
