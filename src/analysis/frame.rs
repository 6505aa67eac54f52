//! A frame's pushovers, as the load cases that every check takes.

use std::sync::Arc;

use crate::base::error::Problem;
use crate::base::text::text;
use crate::frame::Progress;
use crate::frame::pushover::{self, Heading, Settings};
use crate::method::building::{PushoverTable, Story, StoryColumns};
use crate::method::coefficients::Coefficients;
use crate::method::pushovers::curves::Pushover;
use crate::method::pushovers::load_case::{Defaults, FramePush, LoadCase, Mechanism, PlanAxis, StoryStatement};
use crate::method::time_history::modelling::Modelling;
use crate::numeric::polyline::RowPosition;
use crate::project::frame::Frame;

/// A damper across the push carries less than this share of the shear, which is rounding.
const MIN_DAMPER_SHARE: f64 = 1e-6;

/// X+, X-, Y+ and Y-, on all cores. `progress` is told each share of the whole.
pub fn load_cases(
    frame: &Frame,
    stories: &[Story],
    coefficients: &Coefficients,
    progress: Progress,
) -> Result<Vec<LoadCase>, Problem> {
    let settings = Settings {
        period_per_height_s_m: coefficients.period_per_height_s_m,
        yielded_stiffness_ratio: coefficients.yielded_stiffness_ratio,
        ..Settings::default()
    };
    let pushovers = frame.model.pushovers(&settings, &|share| progress(share / Heading::ALL.len() as f64));
    let load_case = |pushover| load_case(frame, pushover, stories, coefficients);
    pushovers
        .into_iter()
        .map(|pushover| load_case(pushover.map_err(|failure| Problem::from(failure.words()))?))
        .collect()
}

/// The first push, in the form of a user's tables. Step 0 is gravity.
pub fn table(pushover: &pushover::Pushover) -> PushoverTable {
    let columns = |story: &pushover::StoryPush| StoryColumns {
        drift_m: story.drift_m.clone(),
        shear_kn: story.shear_kn.clone(),
        damper_shear_kn: story
            .damper_shear_kn
            .iter()
            .zip(&story.shear_kn)
            .nth(1)
            .is_some_and(|(damper, whole)| damper / whole > MIN_DAMPER_SHARE)
            .then(|| story.damper_shear_kn.clone()),
    };
    PushoverTable {
        steps: (0..=pushover.push.last_step() as i64).collect(),
        stories: pushover.push.stories.iter().map(columns).collect(),
        ductility: Some(pushover.push.ductility.clone()),
    }
}

fn load_case(
    frame: &Frame,
    pushover: pushover::Pushover,
    stories: &[Story],
    coefficients: &Coefficients,
) -> Result<LoadCase, Problem> {
    let (name, damage_limit) = (pushover.heading.name(), RowPosition::row(pushover.damage_limit.step));
    let curves = Pushover::of_analysis(&table(&pushover), damage_limit, coefficients).map_err(|faults| {
        let story = faults.iter().find_map(|fault| fault.story()).map_or("", |story| &stories[story].name);
        Problem::new(
            text!(
                "under {name}, the columns and braces of story {story} carry no shear, or it drifts against the load",
                "{name} の加力で、{story} の柱・筋かいがせん断力を負担しないか、加力と逆向きに変形します",
            ),
            text!(
                "the energy method needs a frame beside the dampers in every story: check the pins, the bases and the weights",
                "エネルギー法では各層にダンパー以外の主架構が必要です。ピン接合、柱脚および重量を確認してください",
            ),
        )
    })?;
    let statement = |(story, eccentricity): (&Story, &f64)| StoryStatement {
        eccentricity: *eccentricity,
        damper_capacity_knm: story.damper_capacity_knm,
        ..StoryStatement::default()
    };
    Ok(LoadCase {
        name: name.into(),
        axis: PlanAxis::of_name(name),
        pushover: Arc::new(curves),
        ends: frame.ends.clone(),
        mechanism: if pushover.is_overall { Mechanism::Overall } else { Mechanism::Partial },
        braced: (0..stories.len()).any(|story| frame.model.is_braced(story)),
        defaults: Defaults::default(),
        damage_limit: Some(damage_limit),
        given_period_s: None,
        statements: stories.iter().zip(&pushover.eccentricity).map(statement).collect(),
        modelling: Modelling::Pushover,
        frame: Some(FramePush {
            model: Arc::clone(&frame.model),
            pushover: Arc::new(pushover),
            base_capacity_rad: frame.base_capacity_rad,
        }),
    })
}
