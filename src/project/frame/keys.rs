//! The keys of the `frame` section.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::frame::layout::EndCondition;
use crate::method::pushovers::load_case::PlanAxis;
use crate::project::building::beams::BeamsKeys;
use crate::project::loader::Positive;

/// The steel frame, which tsuriai analyses itself: from an ST-Bridge `file`, or typed on a `grid`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FrameKeys {
    /// The factor on the girders' strong-axis I for the slab.
    #[schemars(range(min = 1, max = 5))]
    pub slab_stiffness_factor: f64,
    /// How the columns' feet are restrained in bending.
    pub bases: BasesKeys,
    /// Strengths are this times F; 1 by default.
    #[schemars(range(min = 0.5, max = 2))]
    pub steel_factor: Option<f64>,
    /// The details of the frame's beam ends, in place of the project's `beams`.
    pub beams: Option<BeamsKeys>,
    /// The plate of the panel at the top of a column, by the column's name or section.
    #[serde(default)]
    pub panel_thickness_mm: IndexMap<String, Positive>,
    /// Dampers by the name of a typed brace, or by a brace's name or section in the file.
    #[serde(default)]
    pub dampers: IndexMap<String, DamperKeys>,

    /// An ST-Bridge file, version 1.x or 2.x.
    pub file: Option<String>,
    /// The grade of the file's members that name none.
    pub default_steel: Option<String>,
    /// Members of the file that are no part of the frame, by name, mark, section or element.
    #[serde(default)]
    pub leave_out: Vec<String>,
    /// Levels of the file that are no floors of the frame.
    #[serde(default)]
    pub leave_out_levels: Vec<String>,
    /// Posts and secondary beams of the file that belong to the frame.
    #[serde(default)]
    pub include: Vec<String>,
    /// The real shape or grade of members of the file.
    #[serde(default)]
    pub sections: IndexMap<String, SectionKeys>,
    /// The end conditions of members of the file.
    #[serde(default)]
    pub ends: IndexMap<String, EndsKeys>,
    /// Your word that every other end is rigid, for a file that does not tell.
    pub other_ends: Option<Rigid>,
    /// The direction in which the depth of columns of the file lies.
    #[serde(default)]
    pub strong_direction: IndexMap<String, PlanAxis>,

    /// The spans of a typed frame.
    pub grid: Option<GridKeys>,
    /// One column stands at every crossing. Of the rows that match it, the last counts.
    #[serde(default)]
    pub columns: Vec<ColumnKeys>,
    /// Girders join neighbouring columns of a story, at the floor on top of it. The last row that matches counts.
    #[serde(default)]
    pub girders: Vec<GirderKeys>,
    /// Braces and dampers.
    #[serde(default)]
    pub braces: Vec<BraceKeys>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum BasesKeys {
    Word(BasesWord),
    Spring(BaseSpringKeys),
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum BasesWord {
    Fixed,
    Pinned,
}

/// A rotational spring under every column, about both axes.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BaseSpringKeys {
    /// The spring's stiffness.
    #[serde(rename = "stiffness_kNm_rad")]
    pub stiffness_knm_rad: Positive,
    /// The moment at which it yields. Without it, the spring stays elastic.
    #[serde(rename = "strength_kNm")]
    pub strength_knm: Option<Positive>,
    /// The plastic rotation that a yielding base can supply.
    pub capacity_rad: Option<Positive>,
}

/// A brace that yields alike in tension and compression.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DamperKeys {
    /// Along its axis.
    #[serde(rename = "yield_force_kN")]
    pub yield_force_kn: Positive,
    /// Along its axis, from node to node.
    #[serde(rename = "stiffness_kN_m")]
    pub stiffness_kn_m: Positive,
}

/// What a member of the file really is.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SectionKeys {
    /// A shape, such as L-75x75x6.
    pub section: Option<String>,
    /// A grade, such as SS400.
    pub steel: Option<String>,
}

/// One condition for both ends, or one for the start and one for the end.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum EndsKeys {
    Both(EndWord),
    Each(#[schemars(length(min = 2, max = 2))] Vec<EndWord>),
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum EndWord {
    Rigid,
    Pinned,
}

impl EndsKeys {
    pub fn conditions(&self) -> [EndCondition; 2] {
        let words = match self {
            Self::Both(word) => [Some(word); 2],
            Self::Each(words) => [words.first(), words.last()],
        };
        words.map(|word| if matches!(word, Some(EndWord::Pinned)) { EndCondition::Pinned } else { EndCondition::Rigid })
    }
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Rigid {
    Rigid,
}

/// Lines X1, X2, … stand at x = 0 and after each span; Y1, Y2, … likewise.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GridKeys {
    /// From X1 on.
    #[schemars(length(min = 1))]
    pub x_spans_m: Vec<Positive>,
    /// From Y1 on.
    #[schemars(length(min = 1))]
    pub y_spans_m: Vec<Positive>,
}

/// The columns of these stories that stand on any of `lines` or at any of `at`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ColumnKeys {
    /// All by default.
    #[schemars(length(min = 1))]
    pub stories: Option<Vec<String>>,
    /// Grid lines, such as X3.
    #[schemars(length(min = 1))]
    pub lines: Option<Vec<String>>,
    /// Crossings, such as X1/Y1.
    #[schemars(length(min = 1))]
    pub at: Option<Vec<String>>,
    /// Such as □-450x450x22, or none.
    pub section: String,
    /// A grade, such as BCR295.
    pub steel: Option<String>,
    /// The sway that its depth resists. An H and an oblong box need it.
    pub strong_direction: Option<PlanAxis>,
}

/// The girders that match all that is given here.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GirderKeys {
    /// The stories below them; all by default.
    #[schemars(length(min = 1))]
    pub stories: Option<Vec<String>>,
    /// The direction in which they run.
    pub direction: Option<PlanAxis>,
    /// The grid lines along which they run.
    #[schemars(length(min = 1))]
    pub lines: Option<Vec<String>>,
    /// Such as H-500x200x10x16x13, whose fifth size is the fillet; or none.
    pub section: String,
    /// A grade, such as SN400B.
    pub steel: Option<String>,
    /// Rigid by default. Of two, the first is at the lower-numbered line.
    pub ends: Option<EndsKeys>,
}

/// Braces of one kind.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BraceKeys {
    /// Its mark; under `dampers` too, if it is one.
    pub name: String,
    /// All by default.
    #[schemars(length(min = 1))]
    pub stories: Option<Vec<String>>,
    /// Such as X1/Y1-X2/Y1.
    #[schemars(length(min = 1))]
    pub bays: Vec<String>,
    pub shape: BraceShapeWord,
    /// Unless it is a damper.
    pub section: Option<String>,
    /// A grade, such as SS400.
    pub steel: Option<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum BraceShapeWord {
    /// Rises from the bay's first crossing to its second.
    Diagonal,
    /// Two that meet at the middle of the girder above.
    Chevron,
}
