//! The list of all checks.
//!
//! Code that goes through the checks takes [`Checks`] apart without `..`, under `#[deny(unused_variables)]`.
//! A new field then does not compile until it has its verdict, its terminal lines and its figures.

use serde::Serialize;

use super::column_bases::ColumnBaseCheck;
use super::connections::ConnectionCheck;
use super::energy::EnergyCheck;
use super::frame::FrameCheck;
use super::frame_history::FrameHistoryCheck;
use super::monitoring::MonitoringCheck;
use super::rare::RareCheck;
use super::responses::DamageCheck;
use super::rocking_wall::WallSizing;
use super::time_history::TimeHistoryCheck;
use crate::method::verdict::Verdict;

/// The entries of each check. The fields are keys of `result.json`, in its order.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(Default))]
pub struct Checks {
    pub frame: Option<FrameCheck>,
    pub energy: Vec<EnergyCheck>,
    pub rare: Vec<RareCheck>,
    pub time_history: Vec<TimeHistoryCheck>,
    pub frame_history: Vec<FrameHistoryCheck>,
    pub damage: Vec<DamageCheck>,
    pub column_bases: Vec<ColumnBaseCheck>,
    pub connections: Vec<ConnectionCheck>,
    pub rocking_wall: Option<WallSizing>,
    pub monitoring: Vec<MonitoringCheck>,
}

/// One entry of a check, such as one pushover under one earthquake.
pub trait Check {
    /// `None` for a calculation that has no limit to meet.
    fn verdict_mut(&mut self) -> Option<&mut Verdict>;

    fn verdict(&self) -> Option<Verdict>;
}

/// For entries with a field `verdict`, which is a `Verdict` or an `Option<Verdict>`.
macro_rules! impl_check {
    (always judged: $($judged:ty),*; judged if it has a limit: $($optional:ty),*;) => {
        $(impl Check for $judged {
            fn verdict_mut(&mut self) -> Option<&mut Verdict> {
                Some(&mut self.verdict)
            }

            fn verdict(&self) -> Option<Verdict> {
                Some(self.verdict)
            }
        })*
        $(impl Check for $optional {
            fn verdict_mut(&mut self) -> Option<&mut Verdict> {
                self.verdict.as_mut()
            }

            fn verdict(&self) -> Option<Verdict> {
                self.verdict
            }
        })*
    };
}

impl_check! {
    always judged: EnergyCheck, RareCheck, TimeHistoryCheck, FrameHistoryCheck, DamageCheck, MonitoringCheck;
    judged if it has a limit: ColumnBaseCheck, ConnectionCheck, FrameCheck;
}

/// A wall is sized, and never judged.
impl Check for WallSizing {
    fn verdict_mut(&mut self) -> Option<&mut Verdict> {
        None
    }

    fn verdict(&self) -> Option<Verdict> {
        None
    }
}

#[deny(unused_variables)]
impl Checks {
    /// One for each entry of each check.
    pub fn verdicts(&self) -> Vec<Option<Verdict>> {
        fn of<'a>(entries: impl IntoIterator<Item = &'a (impl Check + 'a)>) -> Vec<Option<Verdict>> {
            entries.into_iter().map(Check::verdict).collect()
        }
        let Self {
            frame,
            energy,
            rare,
            time_history,
            frame_history,
            damage,
            column_bases,
            connections,
            rocking_wall,
            monitoring,
        } = self;
        [
            of(frame),
            of(energy),
            of(rare),
            of(time_history),
            of(frame_history),
            of(damage),
            of(column_bases),
            of(connections),
            of(rocking_wall),
            of(monitoring),
        ]
        .concat()
    }

    /// Turns each `ok` into `incomplete`.
    pub fn withhold_passes(&mut self) {
        fn withhold<'a>(entries: impl IntoIterator<Item = &'a mut (impl Check + 'a)>) {
            for verdict in entries.into_iter().filter_map(Check::verdict_mut) {
                *verdict = Verdict::Incomplete.max(*verdict);
            }
        }
        let Self {
            frame,
            energy,
            rare,
            time_history,
            frame_history,
            damage,
            column_bases,
            connections,
            rocking_wall,
            monitoring,
        } = self;
        withhold(frame);
        withhold(energy);
        withhold(rare);
        withhold(time_history);
        withhold(frame_history.iter_mut());
        for beside in frame_history.iter_mut().filter_map(|run| run.energy_check.as_mut()) {
            beside.verdict = Verdict::Incomplete.max(beside.verdict);
        }
        withhold(damage);
        withhold(column_bases);
        withhold(connections);
        withhold(rocking_wall);
        withhold(monitoring);
    }
}

#[cfg(test)]
mod tests {
    use super::Checks;

    /// The compiler cannot hold the templates to the list, so this does.
    #[test]
    fn every_check_has_a_table_in_the_summary_and_a_chapter_in_a_report() {
        let includes = |template: &str, key: &str| {
            let condition = format!("{{% if result.{key} %}}");
            template.split(&condition).skip(1).any(|rest| rest.trim_start().starts_with("{% include"))
        };
        let checks = serde_json::json!(Checks::default());
        for key in checks.as_object().unwrap().keys() {
            assert!(includes(include_str!("../../templates/summary.typ.j2"), key), "the summary leaves out {key}");
            let has_chapter = match key.as_str() {
                "monitoring" => include_str!("../../templates/inspection.typ.j2").contains("result.monitoring"),
                _ => includes(include_str!("../../templates/report.typ.j2"), key),
            };
            assert!(has_chapter, "the report leaves out {key}");
        }
    }
}
