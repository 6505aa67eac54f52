//! Places a chart's frame, series, notes and legend.

use plotters::style::text_anchor::HPos;
use plotters::style::{BLACK, Color};

use super::axis::Scale;
use super::canvas::{At, BAND, BAR, Canvas, GRID, TEXT_MM, paint, pen, shortened, text_width, told_apart};
use super::{Chart, Dash, Ink, Look, Series, Size};

const LINE_MM: f64 = 4.0;
const SAMPLE_MM: f64 = 9.0;
const LONGEST_NAME_MM: f64 = 36.0;

/// The plotting area, in mm from the top left.
struct PlotArea {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    x: Scale,
    y: Scale,
}

pub fn draw(chart: &Chart) -> String {
    let Size(width, height) = chart.size;
    let frame = PlotArea::new(chart);
    let legend = legend(chart, frame.left);
    let legend_height = legend.last().map_or(0.0, |((_, y), ..)| y - height + LINE_MM / 2.0);
    paint((width, height + legend_height), |canvas| {
        let (bands, others): (Vec<&Series>, Vec<&Series>) =
            chart.series.iter().partition(|series| series.look == Look::Band);
        bands.iter().for_each(|band| frame.series(canvas, band));
        frame.axes(canvas, chart);
        others.iter().for_each(|series| frame.series(canvas, series));
        canvas.rectangle((frame.left, frame.top), (frame.right, frame.bottom), pen(BLACK, 0.15));
        frame.notes(canvas, chart);
        for ((x, y), label, look) in &legend {
            sample(canvas, *look, (*x, *y));
            canvas.text(label, (x + SAMPLE_MM, *y), HPos::Left);
        }
    })
}

/// Entries in rows under the chart.
fn legend(chart: &Chart, left: f64) -> Vec<(At, String, Look)> {
    let Size(width, height) = chart.size;
    let (mut x, mut y) = (left, height + LINE_MM / 2.0);
    let mut entries = Vec::new();
    for (index, series) in chart.series.iter().enumerate() {
        if series.label.is_empty()
            || series.points.is_empty()
            || chart.series[..index].iter().any(|earlier| earlier.label == series.label && !earlier.points.is_empty())
        {
            continue;
        }
        let label = shortened(&series.label, width - left - SAMPLE_MM);
        let length = SAMPLE_MM + text_width(&label);
        if x > left && x + length > width {
            (x, y) = (left, y + LINE_MM);
        }
        entries.push(((x, y), label, series.look));
        x += length + 3.0;
    }
    entries
}

fn sample(canvas: &Canvas, look: Look, (x, y): At) {
    let (from, to) = (x, x + SAMPLE_MM - 1.5);
    match look {
        Look::Line(..) | Look::Hairline(_) => stroke(canvas, look, vec![(from, y), (to, y)]),
        Look::Points(ink, marker) => canvas.marker((to - 1.5, y), ink, marker),
        Look::RowBars | Look::Columns => bar(canvas, (from, y - 1.0), (to, y + 1.0)),
        Look::Band => canvas.rectangle((from, y - 1.2), (to, y + 1.2), BAND.filled()),
    }
}

fn stroke(canvas: &Canvas, look: Look, points: Vec<At>) {
    match look {
        Look::Line(ink, dash) => canvas.line(points, pen(ink.colour(), 0.3), dash),
        Look::Hairline(ink) => canvas.line(points, pen(ink.colour(), 0.1), Dash::Solid),
        _ => {}
    }
}

fn bar(canvas: &Canvas, corner: At, opposite: At) {
    canvas.rectangle(corner, opposite, BAR.filled());
    canvas.rectangle(corner, opposite, pen(Ink::Grey.colour(), 0.1));
}

impl PlotArea {
    fn new(chart: &Chart) -> Self {
        let Size(width, height) = chart.size;
        let points = || chart.series.iter().flat_map(|series| &series.points);
        let (top, bottom) = (2.0, height - 2.0 * LINE_MM - 1.5);
        let mut y = chart.y.fit(points().map(|point| point.1), bottom - top);
        let labels = told_apart(y.ticks.iter().map(|(_, label)| label.as_str()), LONGEST_NAME_MM);
        y.ticks.iter_mut().zip(labels).for_each(|(tick, label)| tick.1 = label);
        let left = y.ticks.iter().map(|(_, label)| text_width(label)).fold(6.0, f64::max) + LINE_MM + 2.5;
        let right =
            width - chart.notes.iter().map(|(_, text)| text_width(text).min(LONGEST_NAME_MM) + 2.0).fold(5.0, f64::max);
        Self { left, right, top, bottom, x: chart.x.fit(points().map(|point| point.0), right - left), y }
    }

    fn place(&self, (x, y): (f64, f64)) -> At {
        (
            self.left + self.x.fraction(x) * (self.right - self.left),
            self.bottom - self.y.fraction(y) * (self.bottom - self.top),
        )
    }

    fn holds(&self, (x, y): At) -> bool {
        (self.left - 0.01..=self.right + 0.01).contains(&x) && (self.top - 0.01..=self.bottom + 0.01).contains(&y)
    }

    fn axes(&self, canvas: &Canvas, chart: &Chart) {
        for (value, label) in &self.x.ticks {
            let x = self.place((*value, 1.0)).0;
            canvas.line([(x, self.top), (x, self.bottom)], pen(GRID, 0.1), Dash::Solid);
            canvas.text(label, (x, self.bottom + 2.6), HPos::Center);
        }
        for (value, label) in &self.y.ticks {
            let y = self.place((1.0, *value)).1;
            canvas.line([(self.left, y), (self.right, y)], pen(GRID, 0.1), Dash::Solid);
            canvas.text(label, (self.left - 1.2, y), HPos::Right);
        }
        let across = shortened(&chart.x.title, self.right - self.left + 8.0);
        canvas.text(&across, ((self.left + self.right) / 2.0, self.bottom + 2.8 + LINE_MM), HPos::Center);
        canvas.upright_text(
            &shortened(&chart.y.title, chart.size.1),
            (TEXT_MM * 0.8, ((self.top + self.bottom) / 2.0).max(text_width(&chart.y.title).min(chart.size.1) / 2.0)),
        );
    }

    fn series(&self, canvas: &Canvas, series: &Series) {
        let points: Vec<At> = series.points.iter().map(|point| self.place(*point)).collect();
        let inside = |(x, y): At| (x.clamp(self.left, self.right), y.clamp(self.top, self.bottom));
        let spacing = |along: fn(&At) -> f64, whole: f64| {
            points.windows(2).map(|pair| (along(&pair[1]) - along(&pair[0])).abs()).fold(whole, f64::min)
        };
        match series.look {
            Look::Line(..) | Look::Hairline(_) => {
                self.clipped(&thinned(points)).into_iter().for_each(|piece| stroke(canvas, series.look, piece))
            }
            Look::Points(ink, marker) => {
                points.iter().filter(|at| self.holds(**at)).for_each(|at| canvas.marker(*at, ink, marker))
            }
            Look::RowBars => {
                let half = spacing(|at| at.1, 8.0) * 0.33;
                points.iter().for_each(|&(x, y)| bar(canvas, (self.left, y - half), inside((x, y + half))));
            }
            Look::Columns => {
                let half = spacing(|at| at.0, 16.0) * 0.45;
                points.iter().for_each(|&(x, y)| bar(canvas, inside((x - half, y)), inside((x + half, self.bottom))));
            }
            Look::Band => points.windows(2).for_each(|pair| {
                canvas.rectangle(inside((pair[0].0, self.top)), inside((pair[1].0, self.bottom)), BAND.filled())
            }),
        }
    }

    /// The pieces of a line that lie in the frame.
    fn clipped(&self, points: &[At]) -> Vec<Vec<At>> {
        let mut pieces: Vec<Vec<At>> = Vec::new();
        for pair in points.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let passage = |start: f64, end: f64, least: f64, most: f64| {
                let (a, b) = ((least - 0.01 - start) / (end - start), (most + 0.01 - start) / (end - start));
                (a.min(b), a.max(b))
            };
            let (across, down) =
                (passage(from.0, to.0, self.left, self.right), passage(from.1, to.1, self.top, self.bottom));
            let (enters, leaves) = (across.0.max(down.0).max(0.0), across.1.min(down.1).min(1.0));
            let at = |part: f64| (from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part);
            match pieces.last_mut() {
                _ if enters > leaves => {}
                Some(piece) if self.holds(from) => piece.push(at(leaves)),
                _ => pieces.push(vec![at(enters), at(leaves)]),
            }
        }
        pieces
    }

    fn notes(&self, canvas: &Canvas, chart: &Chart) {
        let texts = told_apart(chart.notes.iter().map(|(_, text)| text.as_str()), LONGEST_NAME_MM);
        let mut notes: Vec<(At, String)> =
            chart.notes.iter().map(|(at, _)| self.place(*at)).zip(texts).filter(|note| self.holds(note.0)).collect();
        notes.sort_by(|a, b| a.0.1.total_cmp(&b.0.1));
        let mut taken: Vec<(At, f64)> = Vec::new();
        for (at, text) in notes {
            let (x, width) = (at.0 + 1.5, text_width(&text));
            let beside = taken.iter().filter(|((other, _), length)| x < other + length && *other < x + width);
            let y = beside.map(|((_, other), _)| other + TEXT_MM).fold(at.1, f64::max);
            if y > at.1 + 1.0 {
                canvas.line([at, (x, y)], pen(Ink::Grey.colour(), 0.1), Dash::Solid);
            }
            canvas.text(&text, (x, y), HPos::Left);
            taken.push(((x, y), width));
        }
    }
}

/// Of a long line, each run of points within a hair's width keeps only its extremes, so no peak is lost.
fn thinned(points: Vec<At>) -> Vec<At> {
    const HAIR_MM: f64 = 0.12;
    if points.len() < 1000 {
        return points;
    }
    let runs = points.chunk_by(|a, b| (a.0 / HAIR_MM).floor() == (b.0 / HAIR_MM).floor());
    runs.flat_map(|run| {
        let by_height = |a: &usize, b: &usize| run[*a].1.total_cmp(&run[*b].1);
        let (low, high) =
            ((0..run.len()).min_by(by_height).unwrap_or(0), (0..run.len()).max_by(by_height).unwrap_or(0));
        [run[low.min(high)], run[low.max(high)]]
    })
    .collect()
}
