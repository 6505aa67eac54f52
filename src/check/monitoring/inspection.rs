//! What all the recorded earthquakes together ask of the building's manager.

use std::collections::BTreeSet;

use serde::Serialize;

use super::words::percent;
use super::{EndResult, MonitoringCheck};
use crate::base::report_only::ReportOnly;
use crate::method::monitoring::accuracy::Condition;
use crate::method::verdict::Verdict;

/// The number of ends to list. Every end that may have fractured is listed, even beyond it.
const LISTED: usize = 10;

#[derive(Debug, Serialize)]
pub struct Inspection {
    /// The worst of all entries of `monitoring`.
    pub verdict: Verdict,
    /// The name of the entry with the worst condition, whose statement is the building's.
    pub governing: String,
    /// The ends to look at first, from every direction and earthquake.
    pub ends: Vec<Candidate>,
    /// The index of the most damaging earthquake, which the report writes out in full.
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Option<usize>>,
}

#[derive(Debug, Serialize)]
pub struct Candidate {
    /// The entry in which the end has its largest D.
    pub monitoring: String,
    pub pushover: String,
    pub life_used_percent: f64,
    /// Its story has no sensor of its own.
    pub estimated: bool,
    #[serde(flatten)]
    pub end: EndResult,
}

impl Inspection {
    pub fn of(checks: &[MonitoringCheck]) -> Option<Self> {
        let damage = |check: &MonitoringCheck| check.max_damage.map_or(0.0, f64::abs);
        let governing =
            checks.iter().max_by(|a, b| a.condition.cmp(&b.condition).then(damage(a).total_cmp(&damage(b))))?;
        let mut ends: Vec<(&MonitoringCheck, &EndResult)> =
            checks.iter().flat_map(|check| check.ends.iter().map(move |end| (check, end))).collect();
        let may_be_broken = |end: &EndResult| end.condition == Condition::FracturePossible;
        ends.sort_by(|(_, a), (_, b)| {
            may_be_broken(b).cmp(&may_be_broken(a)).then(b.damage.abs().total_cmp(&a.damage.abs()))
        });
        let mut seen = BTreeSet::new();
        ends.retain(|(check, end)| end.condition > Condition::NoYielding && seen.insert((&check.pushover, &end.end)));
        let candidate = |(check, end): (&MonitoringCheck, &EndResult)| Candidate {
            monitoring: check.name.clone(),
            pushover: check.pushover.clone(),
            life_used_percent: percent(end.damage),
            estimated: check.stories.iter().any(|story| story.estimated && story.story == end.story),
            end: end.clone(),
        };
        let listed = ends.iter().filter(|(_, end)| may_be_broken(end)).count().max(LISTED);
        let recorded = checks.iter().enumerate().filter(|(_, check)| check.workings.cycles.is_some());
        Some(Self {
            verdict: Verdict::worst(checks.iter().map(|check| check.verdict)),
            governing: governing.name.clone(),
            ends: ends.into_iter().take(listed).map(candidate).collect(),
            workings: ReportOnly(
                recorded.max_by(|(_, a), (_, b)| damage(a).total_cmp(&damage(b))).map(|(index, _)| index),
            ),
        })
    }
}
