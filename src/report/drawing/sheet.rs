//! A sheet of SVG in mm, which knows what is on it and so keeps labels apart.

use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use super::Drawing;
use super::geometry::{Rect, Xy, xy};
use crate::base::text::Text;

pub const TEXT_MM: f64 = 2.4;
pub const BLACK: &str = "#000";
pub const WHITE: &str = "#fff";
pub const GREY: &str = "#8a8a8a";
pub const BLUE: &str = "#184ea0";
pub const GREEN: &str = "#147846";

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub width_mm: f64,
    /// As SVG's `stroke-dasharray`; empty for a solid line.
    pub dashes: &'static str,
}

impl Pen {
    pub const fn solid(colour: &'static str, width_mm: f64) -> Self {
        Self { colour, width_mm, dashes: "" }
    }

    fn attributes(self) -> String {
        let dashes =
            if self.dashes.is_empty() { String::new() } else { format!(r#" stroke-dasharray="{}""#, self.dashes) };
        format!(r#"stroke="{}" stroke-width="{}"{dashes}"#, self.colour, self.width_mm)
    }
}

/// Where a text may go.
#[derive(Clone, Copy)]
pub struct Spot {
    pub centre: Xy,
    /// Read from the bottom up.
    pub is_upright: bool,
}

impl Spot {
    pub fn level(centre: Xy) -> Self {
        Self { centre, is_upright: false }
    }

    pub fn room_for(self, text: &str) -> Rect {
        let width = text_width_mm(text);
        Rect::around(self.centre, if self.is_upright { xy(TEXT_MM, width) } else { xy(width, TEXT_MM) })
    }
}

pub struct Sheet {
    pub size_mm: Xy,
    body: String,
    taken: Vec<Rect>,
    members: Vec<[Xy; 2]>,
    pub omitted_labels: usize,
    pub shows_governing: bool,
}

/// A generous guess: the font is not known here.
pub fn text_width_mm(text: &str) -> f64 {
    let width = |c: char| match c {
        '.' | ',' | ' ' | '\'' => 0.32,
        _ if c.width_cjk() == Some(2) || "WMm@%".contains(c) => 1.0,
        _ if c.is_uppercase() => 0.72,
        _ => 0.6,
    };
    text.chars().map(width).sum::<f64>() * TEXT_MM
}

/// `text` with its middle left out if it is wider than `max_mm`: names often differ at their end.
pub fn shortened(text: &str, max_mm: f64) -> String {
    if text_width_mm(text) <= max_mm {
        return text.into();
    }
    let chars: Vec<char> = text.chars().collect();
    let kept = |count: usize| {
        chars[..count - count / 2].iter().chain(&['…']).chain(&chars[chars.len() - count / 2..]).collect::<String>()
    };
    (1..chars.len().min(200)).rev().map(kept).find(|short| text_width_mm(short) <= max_mm).unwrap_or("…".into())
}

fn escaped(text: &str) -> String {
    let legal = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Writing to a string cannot fail, so the results are dropped throughout.
impl Sheet {
    pub fn new(size_mm: Xy) -> Self {
        Self {
            size_mm,
            body: String::new(),
            taken: Vec::new(),
            members: Vec::new(),
            omitted_labels: 0,
            shows_governing: false,
        }
    }

    pub fn line(&mut self, [from, to]: [Xy; 2], pen: Pen) {
        let _ = writeln!(
            self.body,
            r#"<path d="M{:.2} {:.2}L{:.2} {:.2}" {}/>"#,
            from.x,
            from.y,
            to.x,
            to.y,
            pen.attributes()
        );
    }

    /// A line that labels keep off.
    pub fn member(&mut self, ends: [Xy; 2], pen: Pen) {
        self.line(ends, pen);
        self.members.push(ends);
    }

    pub fn polygon(&mut self, corners: &[Xy], fill: &str, pen: Pen) {
        let points: Vec<String> = corners.iter().map(|corner| format!("{:.2},{:.2}", corner.x, corner.y)).collect();
        let _ = writeln!(self.body, r#"<polygon points="{}" fill="{fill}" {}/>"#, points.join(" "), pen.attributes());
    }

    pub fn rounded(&mut self, rect: Rect, radius_mm: f64, fill: &str, pen: Pen) {
        let (Xy { x, y }, Xy { x: width, y: height }, pen) = (rect.min, rect.size(), pen.attributes());
        let _ = writeln!(
            self.body,
            r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" rx="{radius_mm:.2}" fill="{fill}" {pen}/>"#
        );
    }

    pub fn dot(&mut self, centre: Xy, radius_mm: f64, fill: &str, pen: Pen) {
        let _ = writeln!(
            self.body,
            r#"<circle cx="{:.2}" cy="{:.2}" r="{radius_mm}" fill="{fill}" {}/>"#,
            centre.x,
            centre.y,
            pen.attributes()
        );
    }

    pub fn text(&mut self, text: &str, spot: Spot, colour: &str) {
        let Xy { x, y } = spot.centre;
        let turn = if spot.is_upright { format!(r#" transform="rotate(-90 {x:.2} {y:.2})""#) } else { String::new() };
        let baseline = y + 0.36 * TEXT_MM;
        let _ =
            writeln!(self.body, r#"<text x="{x:.2}" y="{baseline:.2}" fill="{colour}"{turn}>{}</text>"#, escaped(text));
        self.take(spot.room_for(text));
    }

    /// Writes to the right of a point.
    pub fn text_from(&mut self, text: &str, left: Xy) {
        let (x, baseline) = (left.x, left.y + 0.36 * TEXT_MM);
        let _ =
            writeln!(self.body, r#"<text x="{x:.2}" y="{baseline:.2}" text-anchor="start">{}</text>"#, escaped(text));
    }

    pub fn take(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    /// Whether `rect` is on the paper, and clear of labels and symbols.
    pub fn has_no_label(&self, rect: Rect) -> bool {
        let paper = Rect { min: Xy::default(), max: self.size_mm };
        paper.contains(rect.min) && paper.contains(rect.max) && !self.taken.iter().any(|taken| taken.overlaps(rect))
    }

    /// Whether it is clear of members too.
    pub fn is_free(&self, rect: Rect) -> bool {
        self.has_no_label(rect) && !self.members.iter().any(|member| rect.grown(0.2).clip(*member).is_some())
    }

    /// Writes at the first free spot, or counts the label as omitted.
    pub fn label(&mut self, text: &str, spots: impl IntoIterator<Item = Spot>, colour: &str) {
        match spots.into_iter().find(|spot| self.is_free(spot.room_for(text).grown(0.1))) {
            Some(spot) => self.text(text, spot, colour),
            None => self.omitted_labels += 1,
        }
    }

    pub fn finish(self, title: Text) -> Drawing {
        let (width_mm, height_mm) = ((self.size_mm.x - 1e-6).ceil(), (self.size_mm.y - 1e-6).ceil());
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width_mm}mm" height="{height_mm}mm" viewBox="0 0 {width_mm} {height_mm}" font-family="serif" font-size="{TEXT_MM}" text-anchor="middle" stroke-linejoin="round">
<rect width="{width_mm}" height="{height_mm}" fill="{WHITE}"/>
{}</svg>
"#,
            self.body
        );
        Drawing {
            title,
            svg,
            width_mm,
            height_mm,
            omitted_labels: self.omitted_labels,
            shows_governing: self.shows_governing,
        }
    }
}
