//! The parts of a file that hold no members: each is listed, or refused if it may change the frame.

use super::Version;
use super::element::{Element, shown};
use super::findings::{Fault, Finding, Findings, Omission};
use super::statements::Statements;

const READ: [&str; 7] = ["StbCommon", "StbModel", "StbNodes", "StbAxes", "StbStories", "StbMembers", "StbSections"];

/// The file's one `StbModel`. All that lies beside its known parts is listed.
pub fn model<'a>(root: Element<'a>, findings: &mut Findings) -> Result<Element<'a>, Finding<Fault>> {
    let models: Vec<Element> = root.children().filter(|child| child.is("StbModel")).collect();
    let [model] = models[..] else { return Err(Finding::at_line(Fault::NotOneModel, root.line())) };
    for part in root.children().chain(model.children()).filter(|part| !part.is_any(&READ)) {
        let members = ["StbColumn", "StbGirder", "StbBrace", "StbWall"];
        if let Some(member) = part.descendants().find(|element| element.is_any(&members)) {
            findings.faults.add(Fault::UnknownElement { name: shown(part.name()) }, &member.subject());
        }
        for child in part.children() {
            findings.left_out.add(Omission::Data { element: shown(part.name()) }, &child.subject());
        }
    }
    Ok(model)
}

/// Refuses a file whose members do not tell which ends are pinned, unless the user tells.
pub fn end_conditions(root: Element, version: Version, statements: &Statements, findings: &mut Findings) {
    if statements.other_ends_rigid {
        return;
    }
    if version == Version::V2_1 {
        return findings.faults.add_of_file(Fault::EndsUnstated);
    }
    let conditions = root.within("StbCalData").flat_map(Element::descendants);
    for condition in conditions.filter(|element| element.is_any(&["StbCalColumnCondition", "StbCalGirderCondition"])) {
        if condition.keys().any(|key| condition.says(key, "PIN") || condition.says(key, "SPRING")) {
            findings.faults.add(Fault::EndsInCalculationData, &condition.subject());
        }
    }
}
