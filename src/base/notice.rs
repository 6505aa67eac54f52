//! Warnings, and lines on what was not checked.

use serde::Serialize;

use super::text::Text;

/// A warning, or something that was not checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Notice {
    /// The kind, then what it concerns: `falling-branch/X+/3F`. The designer's comments refer to it.
    pub id: String,
    #[serde(skip)]
    pub kind: NoticeKind,
    pub message: Text,
    /// Whether it could hide a failure, so that nothing passes until the designer has commented on it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub needs_answer: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
}

impl Notice {
    pub fn new(kind: NoticeKind, subjects: &[&str], message: Text) -> Self {
        let id = [&[kind.id()], subjects].concat().join("/");
        Self { id, kind, message, needs_answer: false, comment: None }
    }

    /// A warning that could hide a failure. Its message gives the place, the cause and the remedy.
    pub fn doubt(kind: NoticeKind, subjects: &[&str], message: Text) -> Self {
        Self { needs_answer: true, ..Self::new(kind, subjects, message) }
    }

    /// Whether it still keeps the verdict from `ok`.
    pub fn is_unanswered(&self) -> bool {
        self.needs_answer && self.comment.as_ref().is_none_or(|comment| comment.trim().is_empty())
    }
}

macro_rules! notice_kinds {
    ($($kind:ident = $id:literal,)*) => {
        /// Designers' comments refer to a kind by its id, so an id never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum NoticeKind {
            $($kind,)*
        }

        impl NoticeKind {
            #[cfg(test)]
            const ALL: &[Self] = &[$(Self::$kind,)*];

            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$kind => $id,)*
                }
            }
        }
    };
}

notice_kinds! {
    AssumedEccentricity = "assumed-eccentricity",
    AssumedUnbraced = "assumed-unbraced",
    BadRecord = "bad-record",
    BeamEnds = "beam-ends",
    BeyondPushover = "beyond-pushover",
    CharpyBrittleArea = "charpy-brittle-area",
    CodeEarthquake = "code-earthquake",
    ColumnBase = "column-base",
    ColumnBaseDrift = "column-base-drift",
    ColumnBaseStories = "column-base-stories",
    ColumnReduced = "column-reduced",
    ColumnsDisagree = "columns-disagree",
    CrossRecord = "cross-record",
    CumulativeWithoutYield = "cumulative-without-yield",
    CutText = "cut-text",
    DamperVerticalLoad = "damper-vertical-load",
    DeformationCapacity = "deformation-capacity",
    Direction = "direction",
    DuctilityAgainstPushover = "ductility-against-pushover",
    ElasticLimit = "elastic-limit",
    EmptyKey = "empty-key",
    EndsOneStoryOff = "ends-one-story-off",
    Energy = "energy",
    EstimatedStories = "estimated-stories",
    ExperimentalCurve = "experimental-curve",
    FallingBranch = "falling-branch",
    FractureBeforeYield = "fracture-before-yield",
    FractureRow = "fracture-row",
    FractureTransition = "fracture-transition",
    FrameBases = "frame-bases",
    FrameDiffers = "frame-differs",
    FrameDoesNotPass = "frame-does-not-pass",
    FrameFile = "frame-file",
    GivenPeriod = "given-period",
    GsUnderFloor = "gs-under-floor",
    HeightsFromGround = "heights-from-ground",
    HiddenColumns = "hidden-columns",
    HiddenRows = "hidden-rows",
    HistoryClipped = "history-clipped",
    HistoryClock = "history-clock",
    HistoryCoarse = "history-coarse",
    HistoryCutShort = "history-cut-short",
    HistoryDeadColumn = "history-dead-column",
    HistoryFaintEnd = "history-faint-end",
    HistoryGap = "history-gap",
    HistoryPanel = "history-panel",
    HistoryStartsLate = "history-starts-late",
    IgnoredEnds = "ignored-ends",
    LargeEccentricity = "large-eccentricity",
    LeftOut = "left-out",
    LimitDriftUnused = "limit-drift-unused",
    LoadingSign = "loading-sign",
    LocalBuckling = "local-buckling",
    Monitoring = "monitoring",
    NarrowMargin = "narrow-margin",
    NoFractureScale = "no-fracture-scale",
    NotCompared = "not-compared",
    OtherChecks = "other-checks",
    Overridden = "overridden",
    OwnConnection = "own-connection",
    PanelYields = "panel-yields",
    PeakIsZero = "peak-is-zero",
    PlasticRotation = "plastic-rotation",
    PostFractureEnergy = "post-fracture-energy",
    PushoverDampersStop = "pushover-dampers-stop",
    PushoverEndsStop = "pushover-ends-stop",
    PushoverJump = "pushover-jump",
    PushoverReverses = "pushover-reverses",
    PushoverSway = "pushover-sway",
    PushoverUnloads = "pushover-unloads",
    RangeOfUse = "range-of-use",
    RareEarthquake = "rare-earthquake",
    Record = "record",
    RecordClipped = "record-clipped",
    RecordCut = "record-cut",
    RecordHeader = "record-header",
    RecordOneSign = "record-one-sign",
    RecordSpike = "record-spike",
    RecordVertical = "record-vertical",
    ResidualDrift = "residual-drift",
    ResponseLacks = "response-lacks",
    ResponseOnly = "response-only",
    RockingWall = "rocking-wall",
    RockingWallDesign = "rocking-wall-design",
    RowsAboveTable = "rows-above-table",
    RowsCommentedOut = "rows-commented-out",
    ScaledByFormat = "scaled-by-format",
    SensorStarts = "sensor-starts",
    ShearAndBuckling = "shear-and-buckling",
    ShortWave = "short-wave",
    SplitFloor = "split-floor",
    SpringFit = "spring-fit",
    SpringsUnlikePushover = "springs-unlike-pushover",
    StaleFormulas = "stale-formulas",
    StandingColumn = "standing-column",
    StatedStory = "stated-story",
    StoryOrder = "story-order",
    SwallowedKey = "swallowed-key",
    TestDrift = "test-drift",
    TimeHistory = "time-history",
    Toughness = "toughness",
    Unanswered = "unanswered",
    UniformAmplitude = "uniform-amplitude",
    UnitConfirmed = "unit-confirmed",
    UnitInFormat = "unit-in-format",
    UnplacedEnds = "unplaced-ends",
    UnsignedHistory = "unsigned-history",
    UnusedColumn = "unused-column",
    UnusedComment = "unused-comment",
    UnusedKey = "unused-key",
    UnusedLimit = "unused-limit",
    UnusedStatement = "unused-statement",
    UnusualPeriod = "unusual-period",
    UnusualValue = "unusual-value",
    UnusualYieldDrift = "unusual-yield-drift",
    ValueWrittenOnce = "value-written-once",
    WeightsAgainstPushover = "weights-against-pushover",
    ZoneFactor = "zone-factor",
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_kind() {
        let page = include_str!("../../docs/warnings.md");
        let is_listed = |id: &&str| page.contains(&format!("`{id}`"));
        let unlisted: Vec<&str> = NoticeKind::ALL.iter().map(|kind| kind.id()).filter(|id| !is_listed(id)).collect();
        assert_eq!(unlisted, [""; 0]);
    }
}
