//! What the reader has to say of a file: why it refuses, what it left out, and what it doubts. `words` words them.

use std::hash::Hash;

use indexmap::IndexMap;

/// A reason to refuse a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    TooLarge,
    TooMany { limit: Limit },
    Empty,
    NotText,
    DamagedText { encoding: &'static str },
    DocumentType,
    NotXml { error: roxmltree::Error },
    NotStBridge { root: String },
    UnknownVersion { stated: String },
    NotOneModel,
    MissingAttribute { key: String },
    BadValue { key: String, value: String },
    RepeatedId { element: String },
    MissingNode { id: String },
    MissingSection { id: String },
    TooFewLevels,
    NotMillimetres,
    Isolated,
    EmptyStory { below: String, above: String },
    NoFloor { level: String },
    EndsUnstated,
    EndsInCalculationData,
    NotSteel { structure: String },
    Wall,
    Device,
    UnknownElement { name: String },
    Kinked,
    BadLength,
    OffLevel,
    Overlapping,
    Gap,
    Loose,
    DummySection { section: String },
    UnknownShape { shape: String },
    RepeatedShape { shape: String },
    ImpossibleShape { shape: String },
    BraceShapeInBending { shape: String },
    UnclearProfile { section: String },
    MissingGrade,
    UnknownGrade { grade: String },
    UnsureDirection,
    BadStatedShape { shape: String },
    UnusedStatement { key: &'static str, name: String, nearest: Option<String> },
}

/// What a file may have too many of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Limit {
    Members,
    Elements,
    Nesting,
    Attributes,
    Levels,
    GridLines,
    TotalLengthM,
}

impl Limit {
    pub fn max(self) -> usize {
        match self {
            Self::Members => crate::frame::layout::MAX_MEMBERS,
            Self::Elements => 2_000_000,
            Self::Nesting => 32,
            Self::Attributes | Self::Levels => 200,
            Self::GridLines => 1000,
            Self::TotalLengthM => 1_000_000,
        }
    }
}

/// A kind of thing that a file holds and the model does not.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Omission {
    SecondaryBeams,
    Posts,
    Slabs,
    HorizontalBraces,
    Parapets,
    LoadOnlyWalls,
    Foundations,
    /// By the user's statement.
    Stated,
    DependentLevels,
    CurvedGridLines,
    Offsets,
    BaseDetails,
    Widenings,
    /// An element that describes no member of the frame, such as joints, openings or loads.
    Data {
        element: String,
    },
    /// An attribute of a modelled member, or of its section, that no version is known to have.
    Attribute {
        key: String,
    },
}

/// Something that was read in a way that the user should know of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Remark {
    WrongDeclaration { declared: String, actual: &'static str },
    NoGridLines,
    BraceActionUnstated,
    DefaultSteel { grade: String },
    MixedGrades,
    SharpCorners,
    PinnedBase,
    DirectionOfVersionOne,
    ChangeUnplaced,
    OuterEndUnstated,
    LargeOffset,
    UnmarkedCantilever,
}

impl Remark {
    /// Whether the model may differ from the building, so that the designer must answer before anything passes.
    pub fn needs_answer(&self) -> bool {
        matches!(
            self,
            Self::DirectionOfVersionOne
                | Self::MixedGrades
                | Self::ChangeUnplaced
                | Self::OuterEndUnstated
                | Self::LargeOffset
                | Self::UnmarkedCantilever
        )
    }
}

/// A member or another element of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    /// Such as `2FL Y1 X1-X2 (2G1, StbGirder 12)`. Empty where only the line is known.
    pub label: String,
    pub line: usize,
}

/// One thing to say, and all that it is said of, in the order of finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding<Kind> {
    pub kind: Kind,
    pub subjects: Vec<Subject>,
}

impl<Kind> Finding<Kind> {
    pub(super) fn at_line(kind: Kind, line: usize) -> Self {
        Self { kind, subjects: vec![Subject { label: String::new(), line }] }
    }

    pub(super) fn of_file(kind: Kind) -> Self {
        Self { kind, subjects: Vec::new() }
    }
}

/// Findings grouped by kind, so that a fault of a thousand members is one message.
pub(super) struct Groups<Kind>(IndexMap<Kind, Vec<Subject>>);

impl<Kind> Default for Groups<Kind> {
    fn default() -> Self {
        Self(IndexMap::new())
    }
}

impl<Kind: Hash + Eq> Groups<Kind> {
    pub fn add(&mut self, kind: Kind, subject: &Subject) {
        let subjects = self.0.entry(kind).or_default();
        if subjects.last() != Some(subject) {
            subjects.push(subject.clone());
        }
    }

    pub fn add_of_file(&mut self, kind: Kind) {
        self.0.entry(kind).or_default();
    }

    pub fn has(&self, kind: &Kind) -> bool {
        self.0.contains_key(kind)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_list(self) -> Vec<Finding<Kind>> {
        self.0.into_iter().map(|(kind, subjects)| Finding { kind, subjects }).collect()
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub faults: Groups<Fault>,
    pub left_out: Groups<Omission>,
    pub remarks: Groups<Remark>,
}

impl Findings {
    /// The value, or `None` with the fault noted.
    pub fn keep<T>(&mut self, result: Result<T, Fault>, subject: &Subject) -> Option<T> {
        result.map_err(|fault| self.faults.add(fault, subject)).ok()
    }
}
