//! ST-Bridge, the XML in which Japanese structural programs exchange buildings, to a frame's layout.
//!
//! Whatever a file holds goes one of three ways: into the layout, onto the list of what was left out, or into a
//! refusal that names it. Files are in mm; everything past `element` is in m, but for the sizes of sections.

mod document;
mod element;
mod entries;
pub mod findings;
mod grid;
mod joints;
mod members;
mod names;
mod profile;
mod sections;
mod shapes;
pub mod statements;
mod survey;
#[cfg(test)]
mod tests;
mod words;

use self::document::Lines;
use self::element::Element;
use self::findings::{Fault, Finding, Findings, Omission, Remark};
use self::grid::Grid;
use self::statements::{Statement, Statements, Tracker};
use crate::frame::layout::Layout;

/// The largest file that is read.
pub const MAX_BYTES: u64 = 100 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Version {
    V1,
    V2_0,
    V2_1,
}

/// What a file says of itself, and the encoding in which it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub version: String,
    pub program: Option<String>,
    pub project: Option<String>,
    pub encoding: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub origin: Origin,
    pub layout: Layout,
    pub left_out: Vec<Finding<Omission>>,
    pub remarks: Vec<Finding<Remark>>,
    /// Each of the user's statements, with the members that it changed.
    pub statements: Vec<Finding<Statement>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    /// Never empty.
    pub faults: Vec<Finding<Fault>>,
    /// As much as could be read. It is for showing to the user, and must never be analysed.
    pub partial: Option<Box<Reading>>,
}

impl From<Finding<Fault>> for Refusal {
    fn from(fault: Finding<Fault>) -> Self {
        Self { faults: vec![fault], partial: None }
    }
}

/// Reads a whole file, and reports all its faults in one run as far as they are independent.
pub fn read(bytes: &[u8], statements: &Statements) -> Result<Reading, Refusal> {
    let mut findings = Findings::default();
    let (text, encoding) = document::decode(bytes, &mut findings)?;
    let lines = Lines::of(&text);
    let xml = document::parse(&text, &lines)?;
    let root = Element::new(xml.root_element(), &lines);
    let version = version_of(root)?;
    let common = |key| root.child("StbCommon").and_then(|common| common.text(key)).map(String::from);
    let origin = Origin {
        version: root.text("version").unwrap_or_default().into(),
        program: common("app_name"),
        project: common("project_name"),
        encoding,
    };
    let model = survey::model(root, &mut findings)?;
    let mut tracker = Tracker::new(statements);
    let Some(grid) = Grid::read(model, &mut tracker, &mut findings) else {
        return Err(Refusal { faults: findings.faults.into_list(), partial: None });
    };
    survey::end_conditions(root, version, statements, &mut findings);
    let layout = members::layout(model, grid, version, &origin, &mut tracker, &mut findings);
    let statements = tracker.finish(&mut findings);
    let (mut left_out, remarks) = (findings.left_out.into_list(), findings.remarks.into_list());
    left_out.sort_by(|a, b| a.kind.cmp(&b.kind));
    let reading = Reading { origin, layout, left_out, remarks, statements };
    match findings.faults.into_list() {
        faults if faults.is_empty() => Ok(reading),
        faults => Err(Refusal { faults, partial: Some(Box::new(reading)) }),
    }
}

fn version_of(root: Element) -> Result<Version, Finding<Fault>> {
    if !root.is("ST_BRIDGE") {
        return Err(Finding::at_line(Fault::NotStBridge { root: root.name().into() }, root.line()));
    }
    let stated = root.text("version").unwrap_or_default();
    let mut numbers = stated.split('.').map(|number| number.parse::<u32>().ok());
    match (numbers.next().flatten(), numbers.next().flatten()) {
        (Some(1), _) => Ok(Version::V1),
        (Some(2), Some(0)) => Ok(Version::V2_0),
        (Some(2), Some(1)) => Ok(Version::V2_1),
        _ => Err(Finding::at_line(Fault::UnknownVersion { stated: stated.into() }, root.line())),
    }
}
