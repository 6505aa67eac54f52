//! The names of shapes, as Japanese drawings write them.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use super::grade::Grade;
use super::shape::{Pair, Shape};
use crate::base::number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadName {
    /// No known letters, or not the sizes that go with them.
    Unreadable,
    /// No steel can have these sizes.
    Impossible,
}

/// One name of each kind, for messages.
pub const EXAMPLES: &str = "H-500x200x10x16x13, □-450x450x22, P-318.5x9, L-75x75x6, C-200x80x7.5x11, FB-100x12, RB-20";

/// A shape from its name, in any case or width. The grade sets a box's corners, unless the name gives the radius:
/// `□-450x450x22x55`. `BB-` is a built-up box, whose fourth size is the flange. `2L-` and `2C-` are back to back.
pub fn parse(name: &str, grade: &Grade) -> Result<Shape, BadName> {
    let Spelling { pair, letters, sizes } = Spelling::of(name).ok_or(BadName::Unreadable)?;
    let shape = shape_of(&letters, &sizes, pair, grade).ok_or(BadName::Unreadable)?;
    if shape.is_possible() { Ok(shape) } else { Err(BadName::Impossible) }
}

/// The depth, width, web and flange in mm of a beam named without a fillet: `H-500x300x16x25`, also as BH- or SH-.
pub fn beam_plates(name: &str) -> Result<[f64; 4], BadName> {
    let is_h = |own: &Spelling| own.pair == Pair::Single && ["h", "bh", "sh"].contains(&own.letters.as_str());
    let sizes = Spelling::of(name).filter(is_h).and_then(|own| <[f64; 4]>::try_from(own.sizes).ok());
    let plates @ [depth_mm, width_mm, web_mm, flange_mm] = sizes.ok_or(BadName::Unreadable)?;
    let in_range = [depth_mm, width_mm].iter().all(|size| (50.0..=5000.0).contains(size))
        && [web_mm, flange_mm].iter().all(|size| (2.0..=200.0).contains(size));
    if in_range && 2.0 * flange_mm < depth_mm && web_mm < width_mm { Ok(plates) } else { Err(BadName::Impossible) }
}

/// A name in its parts, in lower case.
struct Spelling {
    pair: Pair,
    letters: String,
    sizes: Vec<f64>,
}

impl Spelling {
    fn of(name: &str) -> Option<Self> {
        let plain = name.nfkc().filter(|c| !c.is_whitespace()).collect::<String>().to_lowercase();
        let (pair, plain) = plain.strip_prefix('2').map_or((Pair::Single, &*plain), |rest| (Pair::BackToBack, rest));
        let (letters, sizes) = plain.split_at(plain.find(|c: char| c.is_ascii_digit())?);
        let letters = letters.trim_end_matches(['-', '‐', '−', '–', '—', '―', 'ー']);
        let sizes: Option<Vec<f64>> = sizes.split(['x', '×', '*', '✕']).map(number::parse).collect();
        Some(Self { pair, letters: letters.into(), sizes: sizes? })
    }
}

fn shape_of(letters: &str, sizes: &[f64], pair: Pair, grade: &Grade) -> Option<Shape> {
    let size = |index: usize| sizes.get(index).copied().unwrap_or(0.0);
    let (depth_mm, width_mm, web_mm, flange_mm, fillet_mm) = (size(0), size(1), size(2), size(3), size(4));
    let tube = |flange_mm, corner_radius_mm| Shape::Box { depth_mm, width_mm, web_mm, flange_mm, corner_radius_mm };
    let angle = |flange_mm| Shape::Angle { depth_mm, width_mm, web_mm, flange_mm, fillet_mm, toe_mm: size(5), pair };
    Some(match (letters, sizes.len()) {
        ("l", 3) => angle(web_mm),
        ("l", 4..=6) => angle(flange_mm),
        ("c" | "[", 4..=6) if letters == "[" || web_mm < 2.0 * flange_mm => {
            Shape::Channel { depth_mm, width_mm, web_mm, flange_mm, fillet_mm, toe_mm: size(5), pair }
        }
        // A lip is several times the wall, and a web is thinner than its flange.
        ("c", 4) => Shape::LippedChannel { depth_mm, width_mm, lip_mm: size(2), wall_mm: size(3), pair },
        _ if pair != Pair::Single => return None,
        ("h" | "sh", 4 | 5) | ("bh", 4) => Shape::H { depth_mm, width_mm, web_mm, flange_mm, fillet_mm },
        ("t" | "ct", 4 | 5) => Shape::Tee { depth_mm, width_mm, web_mm, flange_mm, fillet_mm },
        ("□" | "口" | "ロ" | "box", 3) => tube(web_mm, grade.corner_radius_ratio().unwrap_or(0.0) * web_mm),
        ("□" | "口" | "ロ" | "box", 4) => tube(web_mm, size(3)),
        ("bb" | "b□", 3) => tube(web_mm, 0.0),
        ("bb" | "b□", 4) => tube(flange_mm, 0.0),
        ("p" | "pipe" | "○" | "◯" | "〇" | "φ" | "ø", 2) => {
            Shape::Pipe { diameter_mm: size(0), wall_mm: size(1) }
        }
        ("fb" | "pl", 2) => Shape::FlatBar { width_mm: size(0).max(size(1)), thickness_mm: size(0).min(size(1)) },
        ("rb" | "●" | "φ" | "ø", 1) => Shape::RoundBar { diameter_mm: size(0) },
        _ => return None,
    })
}

/// The name without radii, but for an H's fillet.
impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (depth, width) = (self.depth_mm(), self.width_mm());
        let of_pair = |pair, one, two| if pair == Pair::Single { one } else { two };
        let (letters, sizes) = match *self {
            Self::H { web_mm, flange_mm, fillet_mm: 0.0, .. } => ("H", vec![depth, width, web_mm, flange_mm]),
            Self::H { web_mm, flange_mm, fillet_mm, .. } => ("H", vec![depth, width, web_mm, flange_mm, fillet_mm]),
            Self::Box { web_mm, flange_mm, corner_radius_mm: 0.0, .. } => ("BB", vec![depth, width, web_mm, flange_mm]),
            Self::Box { web_mm, .. } => ("□", vec![depth, width, web_mm]),
            Self::Pipe { wall_mm, .. } => ("P", vec![depth, wall_mm]),
            Self::Tee { web_mm, flange_mm, .. } => ("T", vec![depth, width, web_mm, flange_mm]),
            Self::Channel { web_mm, flange_mm, pair, .. } => {
                (of_pair(pair, "[", "2["), vec![depth, width, web_mm, flange_mm])
            }
            Self::Angle { web_mm, flange_mm, pair, .. } => {
                (of_pair(pair, "L", "2L"), vec![depth, width, web_mm, flange_mm])
            }
            Self::LippedChannel { lip_mm, wall_mm, pair, .. } => {
                (of_pair(pair, "C", "2C"), vec![depth, width, lip_mm, wall_mm])
            }
            Self::FlatBar { .. } => ("FB", vec![depth, width]),
            Self::RoundBar { .. } => ("RB", vec![depth]),
        };
        let sizes: Vec<String> = sizes.iter().map(|size| ((size * 100.0).round() / 100.0).to_string()).collect();
        write!(formatter, "{letters}-{}", sizes.join("x"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_beam_has_four_sizes() {
        for name in [
            "H-500x300x6.5x25",
            "BH-500×300×6.5×25",
            "Ｈ－５００×３００×６．５×２５",
            "h 500 X 300 X 6.5 X 25",
            "Hー500*300*6.5*25",
        ] {
            assert_eq!(beam_plates(name), Ok([500.0, 300.0, 6.5, 25.0]), "{name}");
        }
        for name in
            ["□-500x500x22", "H-500x300x16", "H-500x300x16x25x13", "H-0.5x0.3x0.016x0.025", "H-100x300x16x50", ""]
        {
            assert!(beam_plates(name).is_err(), "{name}");
        }
    }

    #[test]
    fn a_name_is_read_however_it_is_typed() {
        let grade = Grade::named("BCR295").unwrap();
        let read = |name| parse(name, &grade).map(|shape| shape.to_string());
        assert_eq!(read("Ｈ－５００×２００×６．５×１６").unwrap(), "H-500x200x6.5x16");
        assert_eq!(read("φ318.5*9").unwrap(), "P-318.5x9");
        assert_eq!(read("2L-75x75x6").unwrap(), "2L-75x75x6x6");
        assert_eq!(read("C-100x50x20x2.3").unwrap(), "C-100x50x20x2.3");
        assert_eq!(read("C-200x80x7.5x11").unwrap(), "[-200x80x7.5x11");
        assert!(matches!(parse("□-450x450x22", &grade), Ok(Shape::Box { corner_radius_mm: 55.0, .. })));
        for name in ["", "H-500x200x10", "2H-500x200x10x16", "W14x90"] {
            assert_eq!(read(name), Err(BadName::Unreadable), "{name}");
        }
        for name in ["H-0.5x0.2x0.01x0.016", "H-100x300x16x50", "P-60x60"] {
            assert_eq!(read(name), Err(BadName::Impossible), "{name}");
        }
    }
}
