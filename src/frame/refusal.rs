//! Why a frame is not analysed, or an analysis not finished. The words are in [`super::words`].

use super::layout::Layout;
use crate::steel::name::BadName;

#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    TooManyMembers {
        count: usize,
    },
    /// None, too many, or not one above another.
    Levels,
    StoryCount {
        given: usize,
        in_frame: usize,
    },
    OutOfRange {
        key: &'static str,
        value: f64,
        least: f64,
        most: f64,
    },
    Members {
        fault: MemberFault,
        members: Vec<String>,
    },
    StoryWithoutColumns {
        level: String,
    },
    /// Its girders enclose nothing, so its weight has no place.
    FloorWithoutArea {
        level: String,
    },
    /// The story under this level sways or twists freely.
    SwayMechanism {
        level: String,
        members: Vec<String>,
    },
    /// Round-off has swamped the stiffness matrix.
    IllConditioned,
    /// A row of a typed frame. `list` is its key, and rows count from 0.
    Row {
        list: &'static str,
        row: usize,
        fault: RowFault,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberFault {
    /// No length, an absurd one, or parts out of order.
    Length,
    /// A dummy or impossible section, or a damper without strength or stiffness.
    Section,
    /// A column or girder that is no H, box or pipe.
    ShapeForBraces,
    /// A column that lies, or a girder that stands.
    Slope,
    /// A girder whose depth is not upright.
    TurnedGirder,
    /// A ramp, a mezzanine, or a member above the top level or below the lowest.
    OffLevel,
    /// Girders of one floor that cross at different heights.
    Crossing,
    Overlap,
    Loose,
    /// They can move without straining anything.
    Mechanism,
    /// No row of a typed frame gives them a section.
    NoSection,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RowFault {
    UnknownStory(String),
    UnknownLine(String),
    UnknownCrossing(String),
    /// Not two crossings on one grid line.
    Bay(String),
    Section {
        name: String,
        why: BadName,
    },
    UnknownSteel(String),
    NoSteel,
    NoStrongDirection,
    /// A brace has either a section or a damper's name, and this has both or neither.
    BraceOrDamper(String),
    UnusedDamper(String),
    MatchesNothing,
}

/// Something that was analysed as the method says, but that the user may not have meant.
#[derive(Clone, Debug, PartialEq)]
pub enum Remark {
    /// Groups of girders that do not touch were tied into one rigid floor.
    SplitFloor { level: String, groups: usize },
}

/// Why a pushover has no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// No equilibrium was found under gravity. The member is the one furthest from it.
    GravityNotCarried { member: String },
    /// Gravity alone takes this column to 0.9 of its yield force.
    ColumnCrushed { member: String },
    /// The frame moves without load, as where all its braces go slack.
    NoResistance,
    /// Not even the first step converged.
    NotConverged { member: String },
    /// A time step, a scale or a record that is not finite and positive, or a run of too many steps.
    BadMotion,
}

/// Refuses the members with these indices, if there are any.
pub(super) fn refuse(
    layout: &Layout,
    fault: MemberFault,
    members: impl IntoIterator<Item = usize>,
) -> Result<(), Refusal> {
    let members = names(layout, members);
    if members.is_empty() { Ok(()) } else { Err(Refusal::Members { fault, members }) }
}

pub(super) fn names(layout: &Layout, members: impl IntoIterator<Item = usize>) -> Vec<String> {
    let members: std::collections::BTreeSet<usize> = members.into_iter().collect();
    members.into_iter().map(|member| layout.members[member].name.clone()).collect()
}
