//! Drawing in mm with plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{Dash, Ink, Marker};

/// plotters takes whole pixels, so they are made too small to see.
const PIXELS_PER_MM: f64 = 20.0;
pub const TEXT_MM: f64 = 2.8;
/// plotters divides a font's size by this when it writes SVG.
const PLOTTERS_FONT_FACTOR: f64 = 1.24;

pub const GRID: RGBColor = RGBColor(222, 222, 222);
pub const BAR: RGBColor = RGBColor(190, 202, 218);
pub const BAND: RGBColor = RGBColor(232, 226, 200);

pub type At = (f64, f64);

/// Drawing into a string cannot fail, so plotters' results are dropped throughout.
pub struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

impl Ink {
    pub(super) fn colour(self) -> RGBColor {
        match self {
            Self::Black => BLACK,
            Self::Blue => RGBColor(24, 78, 160),
            Self::Red => RGBColor(190, 30, 30),
            Self::Green => RGBColor(20, 120, 70),
            Self::Grey => RGBColor(130, 130, 130),
        }
    }
}

pub fn paint((width, height): At, draw: impl FnOnce(&Canvas)) -> String {
    let (across, down) = pixel((width, height));
    let mut svg = String::new();
    let canvas = Canvas(SVGBackend::with_string(&mut svg, (across as u32, down as u32)).into_drawing_area());
    canvas.rectangle((0.0, 0.0), (width, height), WHITE.filled());
    draw(&canvas);
    let _ = canvas.0.present();
    drop(canvas);
    let root = format!(r#"width="{width}mm" height="{height}mm" stroke-linejoin="round""#);
    svg.replacen(&format!(r#"width="{across}" height="{down}""#), &root, 1)
}

fn pixel((x, y): At) -> (i32, i32) {
    ((x * PIXELS_PER_MM).round() as i32, (y * PIXELS_PER_MM).round() as i32)
}

pub fn pen(colour: RGBColor, width_mm: f64) -> ShapeStyle {
    colour.stroke_width((width_mm * PIXELS_PER_MM).round() as u32)
}

/// A generous guess: the font is not known here.
pub fn text_width(text: &str) -> f64 {
    text.chars()
        .map(|c| {
            if c.width_cjk() == Some(2) || "WMm@%".contains(c) {
                1.0
            } else if c.is_uppercase() {
                0.7
            } else {
                0.52
            }
        })
        .sum::<f64>()
        * TEXT_MM
}

/// `text` on one line, with its middle left out if it is wider than `most_mm`: names often differ at their end.
pub fn shortened(text: &str, most_mm: f64) -> String {
    let text: String = text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text_width(&text) <= most_mm {
        return text;
    }
    let chars: Vec<char> = text.chars().collect();
    let kept = |count: usize| {
        chars[..count - count / 2].iter().chain(&['…']).chain(&chars[chars.len() - count / 2..]).collect::<String>()
    };
    (1..text.width().min(chars.len()).min(200))
        .rev()
        .map(kept)
        .find(|short| text_width(short) <= most_mm)
        .unwrap_or("…".into())
}

/// Names that fit `most_mm`. If some do not, what all have in common at either end goes first.
pub fn told_apart<'a>(names: impl Iterator<Item = &'a str> + Clone, most_mm: f64) -> Vec<String> {
    let spelled: Vec<Vec<char>> = names.clone().map(|name| name.chars().collect()).collect();
    if spelled.len() < 2 || names.clone().all(|name| text_width(name) <= most_mm) {
        return names.map(|name| shortened(name, most_mm)).collect();
    }
    const CONTEXT: usize = 4;
    let shortest = spelled.iter().map(Vec::len).min().unwrap_or(0);
    let shared = |at: &dyn Fn(&[char], usize) -> char, most: usize| {
        (0..most).take_while(|index| spelled.iter().all(|name| at(name, *index) == at(&spelled[0], *index))).count()
    };
    let head = shared(&|name, index| name[index], shortest);
    let tail = shared(&|name, index| name[name.len() - 1 - index], shortest - head);
    let [head, tail] = [head, tail].map(|count| if count > 2 * CONTEXT { count - CONTEXT } else { 0 });
    let dots = |cut: usize| if cut > 0 { "…" } else { "" };
    spelled
        .iter()
        .map(|name| {
            shortened(
                &format!("{}{}{}", dots(head), String::from_iter(&name[head..name.len() - tail]), dots(tail)),
                most_mm,
            )
        })
        .collect()
}

impl Canvas<'_> {
    pub fn line(&self, points: impl IntoIterator<Item = At>, style: ShapeStyle, dash: Dash) {
        let mut pixels: Vec<(i32, i32)> = points.into_iter().map(pixel).collect();
        pixels.dedup();
        let _ = match dash {
            Dash::Solid => self.0.draw(&PathElement::new(pixels, style)),
            Dash::Dashed => self.0.draw(&DashedPathElement::new(pixels, 32, 16, style)),
            Dash::Dotted => self.0.draw(&DashedPathElement::new(pixels, 9, 11, style)),
        };
    }

    pub fn rectangle(&self, corner: At, opposite: At, style: ShapeStyle) {
        let _ = self.0.draw(&Rectangle::new([pixel(corner), pixel(opposite)], style));
    }

    pub fn marker(&self, (x, y): At, ink: Ink, marker: Marker) {
        let (colour, at, size) = (ink.colour(), pixel((x, y)), 17);
        let _ = match marker {
            Marker::Dot => self.0.draw(&Circle::new(at, size, colour.filled())),
            Marker::Ring => self.0.draw(&Circle::new(at, size, pen(colour, 0.25))),
            Marker::Square => self
                .0
                .draw(&Rectangle::new([pixel((x - 0.75, y - 0.75)), pixel((x + 0.75, y + 0.75))], colour.filled())),
            Marker::Triangle => self.0.draw(&TriangleMarker::new(at, size + 6, colour.filled())),
            Marker::Cross => self.0.draw(&Cross::new(at, size, pen(colour, 0.35))),
        };
    }

    /// `at` is on the text's middle line.
    pub fn text(&self, text: &str, at: At, align: HPos) {
        self.turned_text(text, at, align, FontTransform::None);
    }

    pub fn upright_text(&self, text: &str, at: At) {
        // A single character, such as 層, is not laid on its side.
        let turn = if text.chars().count() > 1 { FontTransform::Rotate270 } else { FontTransform::None };
        self.turned_text(text, at, HPos::Center, turn);
    }

    fn turned_text(&self, text: &str, at: At, align: HPos, turn: FontTransform) {
        let font = (FontFamily::Serif, TEXT_MM * PIXELS_PER_MM * PLOTTERS_FONT_FACTOR).into_font().transform(turn);
        if !text.is_empty() {
            let _ = self.0.draw(&Text::new(text, pixel(at), font.color(&BLACK).pos(Pos::new(align, VPos::Center))));
        }
    }
}
