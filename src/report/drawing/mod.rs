//! A frame's drawings as SVG: plans (伏図), elevations (軸組図) with results on them, and an overview.
//!
//! Drawings are sized in mm to fit an A4 page, and one that would be too dense comes as several sheets. Their text
//! names no font, and so takes the document's.

mod axes;
mod elevation;
mod geometry;
mod overlay;
mod overview;
mod plan;
mod sheet;
mod symbols;
#[cfg(test)]
mod tests;

pub use self::overlay::{EndValue, Overlay};
use crate::base::text::{Language, Text};
use crate::frame::layout::{GridLine, Layout, PieceEnd};
use crate::frame::schedule::{Marks, ScheduleRow};

/// The room on a page, less a caption.
const PAGE_WIDTH_MM: f64 = 168.0;
/// Two of this width stand side by side.
const HALF_WIDTH_MM: f64 = 83.0;
const PAGE_HEIGHT_MM: f64 = 228.0;
/// Two of this height stand on a page, with their captions.
const HALF_HEIGHT_MM: f64 = 111.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// For the caption; it is not in the picture.
    pub title: Text,
    pub svg: String,
    pub width_mm: f64,
    pub height_mm: f64,
    /// Marks and values for which there was no room. The drawing says so itself.
    pub omitted_labels: usize,
    /// Whether its overlay marks the governing end or column.
    pub shows_governing: bool,
}

/// Draws one layout.
pub struct Drawings<'a> {
    layout: &'a Layout,
    language: Language,
    marks: Marks,
    /// Whether a member ends on each of the layout's lines.
    is_line_used: Vec<bool>,
    saves_room: bool,
}

impl<'a> Drawings<'a> {
    pub fn new(layout: &'a Layout, language: Language) -> Self {
        let is_used =
            |line: &GridLine| layout.members.iter().any(|member| geometry::is_on(line, [member.start, member.end]));
        let is_line_used = layout.lines.iter().map(is_used).collect();
        Self { layout, language, marks: Marks::of(layout), is_line_used, saves_room: false }
    }

    /// For a report: a drawing is half a page wide, and as low as it can be, where that costs it no label and no further sheet.
    pub fn saving_room(self) -> Self {
        Self { saves_room: true, ..self }
    }

    /// `draw` takes the width that it may fill, in mm, and whether to keep the drawing low.
    fn smallest(&self, draw: impl Fn(f64, bool) -> Vec<Drawing>) -> Vec<Drawing> {
        let large = draw(PAGE_WIDTH_MM, false);
        let loses_nothing =
            |small: &Vec<Drawing>| small.len() <= large.len() && small.iter().all(|sheet| sheet.omitted_labels == 0);
        let sizes = [(HALF_WIDTH_MM, true), (HALF_WIDTH_MM, false), (PAGE_WIDTH_MM, true)];
        let tried = sizes.into_iter().filter(|_| self.saves_room);
        tried.map(|(width_mm, is_low)| draw(width_mm, is_low)).find(loses_nothing).unwrap_or(large)
    }

    /// The section list, which explains the marks on the drawings.
    pub fn schedule(&self) -> &[ScheduleRow] {
        &self.marks.rows
    }

    /// Whether the elevation on `line` shows that place.
    pub fn shows(line: &GridLine, place: PieceEnd) -> bool {
        geometry::is_on(line, [place.joint, place.toward])
    }
}

/// A title with `(2/3)` after it, if the drawing has several sheets.
fn numbered(title: &Text, index: usize, count: usize) -> Text {
    let number = if count > 1 { format!(" ({}/{count})", index + 1) } else { String::new() };
    Text { en: format!("{}{number}", title.en), ja: format!("{}{number}", title.ja) }
}
