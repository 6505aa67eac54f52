//! The figures of the inspection report.

use super::Figures;
use super::damage::{damage_by_story, drift_title, history, loops, time_axis};
use crate::base::text::Language;
use crate::check::Outcome;
use crate::check::monitoring::{MonitoringCheck, StoryResult};
use crate::report::chart::{Axis, Chart, Ink, Look, Size};

/// A story's history and its loops, side by side.
const ROW: [Size; 2] = [Size(112.0, 34.0), Size(54.0, 34.0)];

pub fn of_inspection(outcome: &Outcome, language: Language) -> Figures {
    let (mut figures, detailed) = (Figures::new(), outcome.inspection.as_ref().and_then(|own| *own.workings));
    for (index, check) in outcome.checks.monitoring.iter().enumerate().filter(|(_, check)| !check.stories.is_empty()) {
        let mut add = |kind: &str, chart| figures.push((format!("monitoring-{index}-{kind}"), chart));
        add("stories", by_story(check, language));
        let histories = &check.workings.histories;
        for (at, (story, points)) in check.stories.iter().zip(&histories.stories).enumerate() {
            let drifts: Vec<_> = histories.times_s.iter().zip(points).map(|(time, point)| (*time, point.0)).collect();
            if check.governing_story.as_ref() == Some(&story.story) {
                add("history", history(drift_title(language), &drifts, language));
                add("loops", loops(points, language));
            }
            if detailed == Some(index) {
                let (time, drift) = (time_axis(&drifts, language), || Axis::linear(drift_title(language)));
                let line = Look::Hairline(Ink::Black);
                add(&format!("history-{at}"), Chart::new(ROW[0], time, drift()).with("", line, drifts));
                let shear = Axis::linear("Q (kN)");
                add(&format!("loops-{at}"), Chart::new(ROW[1], drift(), shear).with("", line, points.iter().copied()));
            }
        }
    }
    figures
}

fn by_story(check: &MonitoringCheck, language: Language) -> Chart {
    let marked = |story: &StoryResult| format!("{}{}", story.story, if story.estimated { "*" } else { "" });
    let names: Vec<String> = check.stories.iter().map(marked).collect();
    let stories: Vec<_> = names.iter().zip(&check.stories).map(|(name, story)| (name.as_str(), story.damage)).collect();
    damage_by_story(&stories, Size(Size::HALF.0, Size::for_rows(stories.len()).1.max(Size::HALF.1 - 6.0)), language)
}
