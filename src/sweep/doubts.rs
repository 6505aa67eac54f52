//! The warnings that keep a check from passing until they are answered, and so keep a sweep's rows from it.

use super::frames::carries_energy_check;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::check::connections::own_connections;
use crate::check::{Remarks, notices, scope};
use crate::method::pushovers::load_case::LoadCase;
use crate::project::Project;

/// The warnings and omissions of the project itself, which need no row. `load_cases` stand in for its own.
pub fn of_project(project: &Project, load_cases: &[LoadCase]) -> Remarks {
    let mut remarks = Remarks { warnings: project.warnings.clone(), not_checked: Vec::new() };
    notices::of_project(project, &mut remarks);
    remarks.warnings.extend(own_connections::swept(project, &project.sweep.connections));
    remarks.warnings.extend((project.frame.is_some() && !carries_energy_check(project)).then(frame_beside_tables));
    let responses = project.responses.iter().flat_map(|response| &response.ends);
    let ends: Vec<_> = load_cases.iter().flat_map(|load_case| &load_case.ends).chain(responses).collect();
    scope::range_with_ends(project, &ends, &mut remarks);
    remarks
}

/// A check does not pass on tables while the frame's own pushovers fail, and a sweep's rows do not tell whether they do.
fn frame_beside_tables() -> Notice {
    let message = text!(
        "The rows rest on the designer's tables. The energy check on the frame's own pushovers is not repeated, and may fail.",
        "各ケースは入力された増分解析結果による。骨組の増分解析結果による検定は行っておらず、NG となる可能性がある。",
    );
    let hint = text!(
        "Sweep a copy of the project without `pushovers`, which checks the frame's own.",
        "pushovers を除いたプロジェクトで sweep を実行すると、骨組の増分解析結果で検定できます。"
    );
    Notice::doubt(NoticeKind::FrameDoesNotPass, &["sweep"], message.with_hint(hint))
}

/// Whether one of `warnings` could hide a failure, and the designer has not answered it.
pub fn has_unanswered(project: &Project, warnings: &[Notice]) -> bool {
    let mut remarks = Remarks { warnings: warnings.to_vec(), not_checked: Vec::new() };
    add_comments(project, &mut remarks);
    remarks.warnings.iter().any(Notice::is_unanswered)
}

/// Attaches the designer's comments. An unused one gets no warning here, since it may answer a warning of `check`.
pub fn add_comments(project: &Project, remarks: &mut Remarks) {
    notices::add_comments(&project.front_matter.comments, remarks);
    remarks.warnings.retain(|warning| warning.kind != NoticeKind::UnusedComment);
}

/// It has the id that `check` gives it, so one comment answers both.
pub fn never_fractures(direction: &str, earthquake: &str, largest_scale: f64) -> Notice {
    let message = text!(
        "{direction} / {earthquake}: in some rows nothing fractures up to {largest_scale} times the motion.",
        "{direction} / {earthquake}：地震動を {largest_scale} 倍しても損傷度が 1 に達しないケースがある。",
    )
    .with_hint(text!(
        "Check the record's unit, and the smallest swept scale.",
        "地震波の単位と、倍率の最小値を確認してください。"
    ));
    Notice::doubt(NoticeKind::NoFractureScale, &[direction, earthquake], message)
}
