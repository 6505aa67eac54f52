//! The warning that beam ends rest on a fatigue constant of the user's own.

use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::method::building::{Connection, CurveKind};
use crate::method::coefficients::Coefficients;
use crate::method::fatigue::fatigue_constant;
use crate::project::Project;
use crate::project::connections::ConnectionStudy;

/// A warning for each connection of the user's own that a beam end has.
pub fn in_beams(project: &Project) -> Vec<Notice> {
    warnings(project, |name| is_in_beams(project, name))
}

/// A warning for each connection of the user's own that only the sweep uses.
pub fn swept(project: &Project, connections: &[Connection]) -> Vec<Notice> {
    warnings(project, |name| connections.iter().any(|swept| swept.name() == name) && !is_in_beams(project, name))
}

fn is_in_beams(project: &Project, name: &str) -> bool {
    project.beam_sets().flat_map(|(_, ends)| ends).any(|end| end.detail.connection.name() == name)
}

fn warnings(project: &Project, is_used: impl Fn(&str) -> bool) -> Vec<Notice> {
    let used = project.connections.iter().filter(|study| is_used(&study.name));
    used.filter_map(|study| warning(study, &project.coefficients)).collect()
}

fn warning(study: &ConnectionStudy, coefficients: &Coefficients) -> Option<Notice> {
    let (name, constant, tests) = (&study.name, study.fatigue_constant(coefficients)?, study.tests.len());
    let Text { en: origin, ja: origin_ja } = match tests {
        0 => text!("as stated, with no test in this project", "入力値。本計算書に実験結果はない"),
        _ => text!("tests: {tests}", "実験 {tests} 体"),
    };
    let mut message = text!(
        "Beam ends use the project's own connection {name}, with C = {constant:.2} ({origin}), in place of a published curve.",
        "梁端に独自の梁端部仕様 {name}（C = {constant:.2}、{origin_ja}）を用いており、公表された疲労曲線によるものではない。",
    );
    let highest = fatigue_constant(&Connection::HighPerformance, CurveKind::Design);
    let above_published = (constant > highest).then(|| {
        text!(
            " It is above the {highest} of the best published class.",
            "公表されている最上級の値 {highest} を超えている。"
        )
    });
    let supported = study.supported_constant(coefficients).filter(|supported| constant > *supported);
    let above_tests = supported.map(rounding::margin).map(|supported| {
        text!(" Its tests support only {supported}.", "実験に基づく設計用の値は {supported} にとどまる。")
    });
    let needs_answer = above_tests.is_some();
    for Text { en, ja } in above_published.into_iter().chain(above_tests) {
        message.en += &en;
        message.ja += &ja;
    }
    Some(Notice { needs_answer, ..Notice::new(NoticeKind::OwnConnection, &[name], message) })
}
