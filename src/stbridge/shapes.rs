//! The table of steel shapes, `StbSecSteel`.

use std::collections::HashMap;

use super::element::{Element, shown};
use super::findings::Fault;
use crate::steel::grade::Grade;
use crate::steel::name::{self, BadName};
use crate::steel::shape::{Pair, Shape};

/// By name. Shapes are read when a member needs them, since files keep unused ones that are impossible.
pub struct Shapes<'a>(HashMap<&'a str, Definition<'a>>);

struct Definition<'a> {
    element: Element<'a>,
    is_contradicted: bool,
}

impl<'a> Shapes<'a> {
    pub fn of(model: Element<'a>) -> Self {
        let mut shapes: HashMap<&str, Definition> = HashMap::new();
        let tables = model.within("StbSections").filter(|element| element.is("StbSecSteel"));
        for element in tables.flat_map(Element::children) {
            let Some(name) = element.text("name") else { continue };
            let first = shapes.entry(name).or_insert(Definition { element, is_contradicted: false });
            first.is_contradicted |= dimensions(first.element) != dimensions(element);
        }
        Self(shapes)
    }

    /// A standard designation need not be in the table.
    pub fn get(&self, name: &str, grade: &Grade) -> Result<Shape, Fault> {
        let shape = match self.0.get(name) {
            Some(Definition { is_contradicted: true, .. }) => return Err(Fault::RepeatedShape { shape: shown(name) }),
            Some(Definition { element, .. }) => dimensions(*element)?.map(|shape| with_corners(shape, *element, grade)),
            None => match name::parse(name, grade) {
                Err(BadName::Impossible) => return Err(Fault::ImpossibleShape { shape: shown(name) }),
                parsed => parsed.ok(),
            },
        };
        match shape {
            None => Err(Fault::UnknownShape { shape: shown(name) }),
            Some(shape) if shape.is_dummy() => Err(Fault::DummySection { section: shown(name) }),
            Some(shape) if !shape.is_possible() => Err(Fault::ImpossibleShape { shape: shown(name) }),
            Some(shape) => Ok(shape),
        }
    }

    /// Whether the file calls it a cold-formed box.
    pub fn is_rolled_box(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|definition| definition.element.is("StbSecRoll-BOX"))
    }
}

/// A cold-formed box whose radius is not given has that of its type, or else that of its grade.
fn with_corners(mut shape: Shape, element: Element, grade: &Grade) -> Shape {
    if let Shape::Box { web_mm, corner_radius_mm, .. } = &mut shape
        && *corner_radius_mm == 0.0
        && element.is("StbSecRoll-BOX")
    {
        let grades = [("BCR", "BCR295"), ("BCP", "BCP235"), ("STKR", "STKR400")];
        let of_type =
            grades.into_iter().find(|(kind, _)| element.says("type", kind)).and_then(|(_, name)| Grade::named(name));
        *corner_radius_mm = *web_mm * of_type.as_ref().unwrap_or(grade).corner_radius_ratio().unwrap_or(0.0);
    }
    shape
}

/// `None` for a product, or a shape that the model does not have.
fn dimensions(element: Element) -> Result<Option<Shape>, Fault> {
    let size = |key| element.required_number(key);
    let radius = |key| element.number(key).map(Option::unwrap_or_default);
    let plates = || Ok::<_, Fault>((size("A")?, size("B")?, size("t1")?, size("t2")?));
    let kind = element.name().strip_prefix("StbSec").unwrap_or_default().to_ascii_lowercase();
    let pair = || {
        // What `side` means in 1.x is not established. One piece is the reading that cannot overstate a strength.
        Ok::<_, Fault>(match element.text("type").map(str::to_ascii_uppercase).as_deref() {
            Some("FACETOFACE") => Pair::FaceToFace,
            Some("BACKTOBACK" | "2L" | "2C") => Pair::BackToBack,
            None | Some("SINGLE" | "L" | "C") if !kind.contains('2') => Pair::Single,
            _ => return Err(element.bad_value("type")),
        })
    };
    Ok(Some(match kind.as_str() {
        "roll-h" | "build-h" => {
            let (depth_mm, width_mm, web_mm, flange_mm) = plates()?;
            Shape::H { depth_mm, width_mm, web_mm, flange_mm, fillet_mm: radius("r")? }
        }
        "roll-t" | "build-t" => {
            let (depth_mm, width_mm, web_mm, flange_mm) = plates()?;
            Shape::Tee { depth_mm, width_mm, web_mm, flange_mm, fillet_mm: radius("r")? }
        }
        "roll-box" => {
            let (depth_mm, width_mm, wall_mm) = (size("A")?, size("B")?, size("t")?);
            Shape::Box { depth_mm, width_mm, web_mm: wall_mm, flange_mm: wall_mm, corner_radius_mm: radius("r")? }
        }
        "build-box" => {
            let (depth_mm, width_mm, web_mm, flange_mm) = plates()?;
            Shape::Box { depth_mm, width_mm, web_mm, flange_mm, corner_radius_mm: 0.0 }
        }
        "pipe" => Shape::Pipe { diameter_mm: size("D")?, wall_mm: size("t")? },
        "roll-c" | "roll-2c" => {
            let (depth_mm, width_mm, web_mm, flange_mm) = plates()?;
            Shape::Channel {
                depth_mm,
                width_mm,
                web_mm,
                flange_mm,
                fillet_mm: radius("r1")?,
                toe_mm: radius("r2")?,
                pair: pair()?,
            }
        }
        "roll-l" | "roll-2l" => {
            let (depth_mm, width_mm, web_mm, flange_mm) = plates()?;
            Shape::Angle {
                depth_mm,
                width_mm,
                web_mm,
                flange_mm,
                fillet_mm: radius("r1")?,
                toe_mm: radius("r2")?,
                pair: pair()?,
            }
        }
        "lipc" | "lip2c" | "roll-lipc" => Shape::LippedChannel {
            depth_mm: size("H")?,
            width_mm: size("A")?,
            lip_mm: size("C")?,
            wall_mm: size("t")?,
            pair: pair()?,
        },
        "flatbar" | "roll-fb" => Shape::FlatBar { width_mm: size("B")?, thickness_mm: size("t")? },
        "roundbar" | "roll-bar" => Shape::RoundBar { diameter_mm: size("R")? },
        _ => return Ok(None),
    }))
}
