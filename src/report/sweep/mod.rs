//! A sweep's rows as files, and its study for the terminal and the PDF.

pub mod columns;
pub mod export;
pub mod figures;
pub mod terminal;
mod workbook;

use crate::base::text::Language;
use crate::method::building::{CurveKind, Weld};

/// The swept weld and curve in words.
fn variant_words(weld: Option<Weld>, curve: Option<CurveKind>, language: Language) -> Vec<&'static str> {
    let weld = weld.map(|weld| match weld {
        Weld::Field => language.pick("field weld", "現場溶接"),
        Weld::Shop => language.pick("shop weld", "工場溶接"),
    });
    let curve = curve.map(|curve| match curve {
        CurveKind::Design => language.pick("design curve", "設計式"),
        CurveKind::Experimental => language.pick("experimental curve", "実験式"),
    });
    weld.into_iter().chain(curve).collect()
}
