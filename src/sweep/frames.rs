//! The project's frame under each combination of the swept assumptions.

use rayon::prelude::*;

use super::progress::{Progress, Stage};
use crate::analysis;
use crate::base::error::Problem;
use crate::base::text::text;
use crate::method::pushovers::load_case::LoadCase;
use crate::project::frame::Frame;
use crate::project::{FrameChoice, Project};

/// Every frame stays in memory.
const MAX_FRAMES: usize = 500;

/// Whether the energy check runs on the frame's pushovers, and not on tables.
pub fn carries_energy_check(project: &Project) -> bool {
    project.load_cases.iter().all(|load_case| load_case.frame.is_some())
}

/// Each combination is analysed once, on all cores. Empty for a project without a frame.
pub fn analysed(project: &Project, progress: &dyn Progress) -> Result<Vec<Frame>, Problem> {
    let Some(own) = &project.frame else { return Ok(Vec::new()) };
    let count = project.sweep.frame.count();
    if count > MAX_FRAMES {
        let cause = text!(
            "the frame's assumptions have {count} combinations, over the limit of {MAX_FRAMES}",
            "骨組の仮定の組合せが {count} 通りで、上限の {MAX_FRAMES} を超えています",
        );
        let fix = text!(
            "give an axis fewer values, or split the sweep",
            "条件の値を減らすか、何回かに分けて実行してください"
        );
        return Err(Problem::new(cause, fix).at_key("sweep"));
    }
    progress.begin(Stage::Frames, count);
    let frame = |choice: FrameChoice| {
        let frame = under(project, own, choice).map_err(|problem| {
            let words = choice.words();
            problem.amend_cause(|cause| text!("with {words}: {cause}", "{words} の場合：{cause}", words, cause))
        });
        progress.advance(1);
        frame.map_err(|problem| problem.at_key("sweep"))
    };
    let choices = project.sweep.frame.combinations(FrameChoice::of(own));
    // Gathered before the first error is taken, which must not depend on the threads.
    choices.into_par_iter().with_max_len(1).map(frame).collect::<Vec<_>>().into_iter().collect()
}

fn under(project: &Project, own: &Frame, choice: FrameChoice) -> Result<Frame, Problem> {
    if choice == FrameChoice::of(own) {
        return Ok(own.clone());
    }
    let mut frame = choice.applied_to(own).map_err(|refusal| Problem::from(refusal.words()))?;
    frame.load_cases = analysis::frame::load_cases(&frame, &project.stories, &project.coefficients, &|_| ())?;
    Ok(frame)
}

/// The project's pushovers, once for each of `frames`.
pub fn load_cases(project: &Project, frames: &[Frame]) -> Vec<LoadCase> {
    if carries_energy_check(project) {
        frames.iter().flat_map(|frame| frame.load_cases.clone()).collect()
    } else {
        (0..frames.len().max(1)).flat_map(|_| project.load_cases.clone()).collect()
    }
}
