//! Where a formula comes from, and the mark that the report prints for it.

use serde::Serialize;

use crate::base::text::{Language, Text};

/// The source of a formula or a constant. `docs/methods.md` and the report's last chapters give each in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&'static str")]
pub enum Basis {
    /// F: the Building Research Institute's paper on beam-end fracture.
    Fracture,
    /// L: the Building Research Institute's lecture on the energy method.
    Lecture,
    /// N: Notification 631 of 2005, from secondary sources. It is cited without a place, because it was
    /// not compared with the official text.
    Notification,
    /// M: Matsumoto et al., on fracture of connections.
    Matsumoto,
    /// O: Nakahara and Ogawa, on column bases.
    Ogawa,
    /// T: Takeuchi et al., on rocking walls.
    Takeuchi,
    /// P: tsuriai's own choice, where the sources are silent.
    Program,
}

impl From<Basis> for &'static str {
    fn from(basis: Basis) -> Self {
        match basis {
            Basis::Fracture => "F",
            Basis::Lecture => "L",
            Basis::Notification => "N",
            Basis::Matsumoto => "M",
            Basis::Ogawa => "O",
            Basis::Takeuchi => "T",
            Basis::Program => "P",
        }
    }
}

impl Basis {
    pub fn equation(self, number: &'static str) -> Citation {
        Citation { basis: self, place: Some(Place::Equation(number)) }
    }

    pub fn section(self, number: &'static str) -> Citation {
        Citation { basis: self, place: Some(Place::Section(number)) }
    }

    pub fn note(self, number: &'static str) -> Citation {
        Citation { basis: self, place: Some(Place::Note(number)) }
    }

    /// The lecture numbers no equations. Part "2.1c" stands under its headings (2), 1) and c).
    pub fn part(self, number: &'static str) -> Citation {
        Citation { basis: self, place: Some(Place::Part(number)) }
    }

    pub fn conclusion(self, number: &'static str) -> Citation {
        Citation { basis: self, place: Some(Place::Conclusion(number)) }
    }
}

/// A source, and the place in it where a formula stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Citation {
    pub basis: Basis,
    place: Option<Place>,
}

impl From<Basis> for Citation {
    fn from(basis: Basis) -> Self {
        Self { basis, place: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Equation(&'static str),
    Section(&'static str),
    Note(&'static str),
    Part(&'static str),
    Conclusion(&'static str),
}

impl Place {
    fn print(self, language: Language) -> String {
        let (en, ja) = match self {
            Self::Equation(number) => (format!("eq. {number}"), format!("式{number}")),
            Self::Section(number) => (format!("§{number}"), format!("{number}節")),
            Self::Note(number) => (format!("note {number}"), format!("注{number}")),
            Self::Part(number) => (format!("part {number}"), format!("{number}項")),
            Self::Conclusion(number) => (format!("conclusion {number}"), format!("結論{number}")),
        };
        language.pick(en, ja)
    }
}

/// The mark of an equation, such as "F eq. 3-5", or "L part 2.1b; P" where tsuriai adds a rule of its own.
pub(super) fn mark(citations: &[Citation]) -> Text {
    let print = |language: Language| {
        let of_one_source = |same: &[Citation]| {
            let places: Vec<String> = same.iter().filter_map(|cited| Some(cited.place?.print(language))).collect();
            let letter: &str = same[0].basis.into();
            format!("{letter} {}", places.join(", ")).trim_end().to_owned()
        };
        citations.chunk_by(|a, b| a.basis == b.basis).map(of_one_source).collect::<Vec<_>>().join("; ")
    };
    Text { en: print(Language::En), ja: print(Language::Ja) }
}
