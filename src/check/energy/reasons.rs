//! Why an energy check does not pass. A cure is found by running the check again with it.

use std::collections::BTreeSet;

use super::case::{Case, capacity};
use super::story::StoryCheck;
use crate::method::building::Connection;
use crate::method::energy::balance::MissingEvidence;
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::fatigue_constant;
use crate::method::verdict::Verdict;

/// Why stories do not pass.
pub enum Objection<'a> {
    /// A beam end would fracture. `cure` is `None` if no standard connection is enough.
    Fracture {
        stories: Vec<&'a str>,
        cure: Option<BetterConnection>,
    },
    FallingBranch {
        stories: Vec<&'a str>,
    },
    Buckling {
        stories: Vec<&'a str>,
    },
    /// In a frame, a column's rotation sets the limit or what is available.
    Column {
        stories: Vec<&'a str>,
    },
    /// In a frame, the story reaches 1/20 before any other limit.
    LastDrift {
        stories: Vec<&'a str>,
    },
    WeakDampers {
        story: &'a str,
        needed_knm: f64,
    },
    Missing {
        evidence: MissingEvidence,
        stories: Vec<&'a str>,
    },
}

pub struct BetterConnection {
    pub connection: Connection,
    pub max_ratio: f64,
}

pub fn objections<'a>(case: &Case, stories: &'a [StoryCheck]) -> Vec<Objection<'a>> {
    let named = |applies: &dyn Fn(&StoryCheck) -> bool| {
        let names: Vec<&'a str> =
            stories.iter().filter(|story| applies(story)).map(|story| story.story.as_str()).collect();
        (!names.is_empty()).then_some(names)
    };
    let fails =
        |story: &StoryCheck| story.ratio > 1.0 && !story.missing_evidence.contains(&MissingEvidence::LimitNotReached);
    let fails_at = |story: &StoryCheck, limits: &[LimitKind]| {
        fails(story) && !story.buckling_governs && limits.contains(&story.limit)
    };
    let of_ends = [LimitKind::BeamEnd, LimitKind::Given, LimitKind::Estimate, LimitKind::NotReached];
    let fractured = named(&|story| fails_at(story, &of_ends));
    let fallen = named(&|story| fails_at(story, &[LimitKind::FallingBranch]));
    let buckled = named(&|story| fails(story) && story.buckling_governs && !story.column_cap_governs);
    let in_columns = named(&|story| fails(story) && story.column_cap_governs || fails_at(story, &[LimitKind::Column]));
    let drifted = named(&|story| fails_at(story, &[LimitKind::LastDrift]));

    let mut objections = Vec::new();
    objections.extend(fractured.map(|stories| Objection::Fracture { stories, cure: better_connection(case) }));
    objections.extend(fallen.map(|stories| Objection::FallingBranch { stories }));
    objections.extend(buckled.map(|stories| Objection::Buckling { stories }));
    objections.extend(in_columns.map(|stories| Objection::Column { stories }));
    objections.extend(drifted.map(|stories| Objection::LastDrift { stories }));
    for story in stories {
        if let Some(damper) = story.damper.as_ref().filter(|damper| damper.verdict == Verdict::Ng) {
            let needed_knm = damper.required_knm + damper.rare_knm;
            objections.push(Objection::WeakDampers { story: &story.story, needed_knm });
        }
    }
    let mut missing: BTreeSet<MissingEvidence> =
        stories.iter().flat_map(|story| story.missing_evidence.iter().copied()).collect();
    if case.load_case.frame.is_some() {
        // A frame falls short of its limit only where the push ends early, which has its own advice.
        missing.remove(&MissingEvidence::LimitNotReached);
    }
    for evidence in missing {
        let stories = named(&|story| story.missing_evidence.contains(&evidence));
        objections.extend(stories.map(|stories| Objection::Missing { evidence, stories }));
    }
    objections
}

/// The least demanding connection that, at every end which has a poorer one, brings the frames within their limit.
fn better_connection(case: &Case) -> Option<BetterConnection> {
    for connection in Connection::STANDARD {
        let mut load_case = case.load_case.clone();
        for detail in load_case.ends.iter_mut().map(|end| &mut end.detail) {
            if fatigue_constant(&detail.connection, detail.curve) < fatigue_constant(&connection, detail.curve) {
                detail.connection = connection.clone();
            }
        }
        let balance =
            capacity(case.project, &load_case, case.intensity.n2).map(|capacity| capacity.balance(case.vs_m_s()));
        if let Some(balance) = balance.ok().filter(|balance| balance.max_ratio <= 1.0) {
            return Some(BetterConnection { connection, max_ratio: balance.max_ratio });
        }
    }
    None
}
