//! Results on an elevation: hinges, and a value at each beam end.

use super::elevation::Plane;
use super::geometry::{Rect, Window, Xy, is_on, xy};
use super::sheet::{BLACK, BLUE, Pen, Sheet, Spot, TEXT_MM, WHITE, text_width_mm};
use super::symbols::{self, Key, Symbol};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::frame::layout::PieceEnd;

/// Each is darker than the last, so that the order shows in grey print. The last is for values past the scale.
pub const SHADES: [&str; 5] = ["#ffffff", "#fee8a6", "#fbb058", "#c8481c", "#4d0a14"];
const FIRST_DARK_SHADE: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Overlay {
    /// What the values are, such as "Ductility μ".
    pub quantity: Text,
    /// The top of the scale of shades, such as the limit. Give all elevations of one result the same.
    pub full_scale: f64,
    /// The ends that have yielded, of the whole frame; each elevation takes those in its plane.
    pub hinges: Vec<PieceEnd>,
    pub values: Vec<EndValue>,
    /// From its foot to its top, where a column and no beam end governs.
    pub governing_column: Option<PieceEnd>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndValue {
    pub end: PieceEnd,
    pub value: f64,
    pub governs: bool,
}

/// Three characters or so, rounded up: a drawing never shows less than was found.
pub fn shown(value: f64) -> String {
    let decimals = match value.abs() {
        _ if !value.is_finite() => return if value.is_nan() { "?" } else { "∞" }.into(),
        ..=0.99 => 2,
        ..=9.9 => 1,
        ..=999.0 => 0,
        _ => return ">999".into(),
    };
    let factor = 10_f64.powi(decimals);
    format!("{:.*}", decimals as usize, (value.abs() * factor - 1e-9).ceil().max(0.0) / factor + 0.0)
}

impl Overlay {
    fn shade(&self, value: f64) -> usize {
        let steps = SHADES.len() - 1;
        (0..steps).find(|shade| value.abs() <= self.full_scale * (shade + 1) as f64 / steps as f64).unwrap_or(steps)
    }

    pub(super) fn draw(&self, sheet: &mut Sheet, plane: &Plane, window: &Window, keys: &mut Vec<Vec<Key>>) {
        let place = |end: &PieceEnd| {
            let [joint, toward] = [end.joint, end.toward].map(|point| window.place(plane.project(point)));
            (is_on(plane.line, [end.joint, end.toward]) && window.shows(symbols::near_joint(joint, toward)))
                .then_some([joint, toward])
        };
        for [joint, toward] in self.hinges.iter().filter_map(place) {
            symbols::draw(sheet, Symbol::Hinge, symbols::near_joint(joint, toward), xy(1.0, 0.0));
        }
        let column = self.governing_column.as_ref().and_then(place);
        if let Some([foot, top]) = column {
            let at = foot.toward(top, 0.5) + xy(2.6, 0.0);
            symbols::draw(sheet, Symbol::Governing, at, xy(1.0, 0.0));
            sheet.take(Rect::around(at, xy(3.6, 3.4)));
        }
        let mut values: Vec<_> = self.values.iter().filter_map(|value| Some((value, place(&value.end)?))).collect();
        // Where room is short, it goes to the values that matter.
        values.sort_by(|(a, _), (b, _)| b.governs.cmp(&a.governs).then(b.value.abs().total_cmp(&a.value.abs())));
        values.iter().for_each(|(value, ends)| self.chip(sheet, value, *ends));
        let mut symbols = vec![Key { symbol: Symbol::Hinge, words: text!("Plastic hinge", "塑性ヒンジ") }];
        symbols.retain(|_| !self.hinges.is_empty());
        if values.iter().any(|(value, _)| value.governs) {
            symbols.push(Key { symbol: Symbol::Governing, words: text!("Governing end", "決定梁端") });
        }
        symbols.extend(column.map(|_| Key { symbol: Symbol::Governing, words: text!("Governing column", "決定柱") }));
        sheet.shows_governing = column.is_some() || values.iter().any(|(value, _)| value.governs);
        match keys.last_mut() {
            Some(row) => row.extend(symbols),
            None => keys.push(symbols),
        }
        if !self.values.is_empty() {
            keys.push(self.scale());
        }
    }

    /// A shaded box with the value, beside the girder at its end. It may cover a brace, but no other label.
    fn chip(&self, sheet: &mut Sheet, value: &EndValue, [joint, toward]: [Xy; 2]) {
        let (text, shade) = (shown(value.value), self.shade(value.value));
        let (size, along) = (xy(text_width_mm(&text) + 0.7, TEXT_MM + 0.4), (toward - joint).unit());
        let clear_mm = size.y / 2.0 + 0.85 + along.y.abs() * size.x / 2.0;
        let first = joint + along * (size.x / 2.0 + 0.85);
        let centres = [-1.0, 1.0, -2.3, 2.3].map(|side| first + xy(0.0, side * clear_mm));
        let Some(centre) = centres.into_iter().find(|centre| sheet.has_no_label(Rect::around(*centre, size))) else {
            sheet.omitted_labels += 1;
            return;
        };
        let room = Rect::around(centre, size);
        sheet.rounded(
            room,
            0.4,
            SHADES[shade],
            if value.governs { Pen::solid(BLUE, 0.45) } else { Pen::solid("#777", 0.1) },
        );
        sheet.text(&text, Spot::level(centre), if shade >= FIRST_DARK_SHADE { WHITE } else { BLACK });
        sheet.take(room);
        if value.governs {
            let at = centre + xy(0.0, (centre.y - first.y).signum() * (size.y / 2.0 + 1.9));
            symbols::draw(sheet, Symbol::Governing, at, along);
            sheet.take(Rect::around(at, xy(3.6, 3.4)));
        }
    }

    fn scale(&self) -> Vec<Key> {
        let steps = SHADES.len() - 1;
        let key = |(shade, colour): (usize, &'static str)| {
            let bound = rounding::short(self.full_scale * (shade + 1).min(steps) as f64 / steps as f64, 3);
            let words =
                if shade < steps { text!("≤ {bound}", "≦ {bound}") } else { text!("> {bound}", "> {bound}") };
            Key { symbol: Symbol::Swatch(colour), words }
        };
        [Key { symbol: Symbol::None, words: self.quantity.clone() }]
            .into_iter()
            .chain(SHADES.into_iter().enumerate().map(key))
            .collect()
    }
}
