mod document;
mod members;
mod profiles;
mod real_files;
mod round_trip;
mod writer;

use super::findings::Fault;
use super::statements::{Named, Statements};
use super::{Reading, read};
use crate::frame::assumptions::{Assumptions, Bases};
use crate::frame::layout::{Flexural, Layout, Member};
use crate::frame::model::Model;

/// One bay each way, with a line for each element so that tests can edit it. Line 4 is node 1.
const PORTAL: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<ST_BRIDGE version="2.0.2" xmlns="https://www.building-smart.or.jp/dl"><StbCommon project_name="事務所" app_name="試験"/>
<StbModel><StbNodes>
<StbNode id="1" X="0" Y="0" Z="0"/>
<StbNode id="2" X="6000" Y="0" Z="0"/>
<StbNode id="3" X="0" Y="5000" Z="0"/>
<StbNode id="4" X="6000" Y="5000" Z="0"/>
<StbNode id="5" X="0" Y="0" Z="4000"/>
<StbNode id="6" X="6000" Y="0" Z="4000"/>
<StbNode id="7" X="0" Y="5000" Z="4000"/>
<StbNode id="8" X="6000" Y="5000" Z="4000"/>
</StbNodes><StbAxes>
<StbParallelAxes X="0" Y="0" angle="270"><StbParallelAxis id="1" name="X1" distance="0"/><StbParallelAxis id="2" name="X2" distance="6000"/></StbParallelAxes>
<StbParallelAxes X="0" Y="0" angle="0"><StbParallelAxis id="3" name="Y1" distance="0"/><StbParallelAxis id="4" name="Y2" distance="5000"/></StbParallelAxes>
</StbAxes><StbStories>
<StbStory id="1" name="1F" height="0" kind="GENERAL"/>
<StbStory id="2" name="RF" height="4000" kind="ROOF"/>
</StbStories><StbMembers><StbColumns>
<StbColumn id="1" name="1C1" id_node_bottom="1" id_node_top="5" id_section="1" kind_structure="S"/>
<StbColumn id="2" name="1C1" id_node_bottom="2" id_node_top="6" id_section="1" kind_structure="S"/>
<StbColumn id="3" name="1C1" id_node_bottom="3" id_node_top="7" id_section="1" kind_structure="S"/>
<StbColumn id="4" name="1C1" id_node_bottom="4" id_node_top="8" id_section="1" kind_structure="S"/>
</StbColumns><StbGirders>
<StbGirder id="1" name="RG1" id_node_start="5" id_node_end="6" id_section="1" kind_structure="S"/>
<StbGirder id="2" name="RG2" id_node_start="7" id_node_end="8" id_section="2" kind_structure="S"/>
<StbGirder id="3" name="RG2" id_node_start="5" id_node_end="7" id_section="2" kind_structure="S"/>
<StbGirder id="4" name="RG2" id_node_start="8" id_node_end="6" id_section="2" kind_structure="S"/>
</StbGirders></StbMembers><StbSections>
<StbSecColumn_S id="1" name="C1"><StbSecSteelFigureColumn_S><StbSecSteelColumn_S_Same shape="HC" strength_main="SN490B"/></StbSecSteelFigureColumn_S></StbSecColumn_S>
<StbSecBeam_S id="1" name="G1"><StbSecSteelFigureBeam_S><StbSecSteelBeam_S_Straight shape="H5" strength_main="SN400B"/></StbSecSteelFigureBeam_S></StbSecBeam_S>
<StbSecBeam_S id="2" name="G2"><StbSecSteelFigureBeam_S><StbSecSteelBeam_S_Straight shape="H4" strength_main="SS400"/></StbSecSteelFigureBeam_S></StbSecBeam_S>
<StbSecBrace_S id="1" name="V1"><StbSecSteelFigureBrace_S><StbSecSteelBrace_S_Same shape="RB-20" strength_main="SS400"/></StbSecSteelFigureBrace_S></StbSecBrace_S>
<StbSecSteel>
<StbSecRoll-H name="HC" A="350" B="350" t1="12" t2="19" r="13"/>
<StbSecRoll-H name="H4" A="400" B="200" t1="8" t2="13" r="13"/>
<StbSecRoll-H name="H5" A="500" B="200" t1="10" t2="16" r="13"/>
<StbSecBuild-H name="H8" A="800" B="200" t1="12" t2="19"/>
</StbSecSteel></StbSections></StbModel></ST_BRIDGE>
"#;

/// The portal with the first occurrence of each text replaced.
fn edited(edits: &[(&str, &str)]) -> String {
    edits.iter().fold(PORTAL.into(), |file: String, (old, new)| {
        assert!(file.contains(old), "{old}");
        file.replacen(old, new, 1)
    })
}

/// The portal with more nodes, and more members in a group of their own.
fn extended(nodes: &[(u32, [i32; 3])], members: &str) -> String {
    let nodes: String =
        nodes.iter().map(|(id, [x, y, z])| format!(r#"<StbNode id="{id}" X="{x}" Y="{y}" Z="{z}"/>"#)).collect();
    edited(&[
        ("</StbNodes>", &format!("{nodes}</StbNodes>")),
        ("</StbMembers>", &format!("<More>{members}</More></StbMembers>")),
    ])
}

fn link(element: &str, id: u32, [start, end]: [u32; 2]) -> String {
    let [first, second] = if matches!(element, "StbColumn" | "StbPost") { ["bottom", "top"] } else { ["start", "end"] };
    format!(
        r#"<{element} id="{id}" id_node_{first}="{start}" id_node_{second}="{end}" id_section="1" kind_structure="S"/>"#
    )
}

fn named<T>(name: &str, value: T) -> Vec<Named<T>> {
    vec![Named { name: name.into(), value }]
}

#[track_caller]
fn accepted(file: impl AsRef<[u8]>, statements: &Statements) -> Reading {
    read(file.as_ref(), statements).unwrap_or_else(|refusal| panic!("{}", refusal.error()))
}

#[track_caller]
fn plainly(file: impl AsRef<[u8]>) -> Reading {
    accepted(file, &Statements::default())
}

#[track_caller]
fn faults(file: impl AsRef<[u8]>) -> Vec<Fault> {
    read(file.as_ref(), &Statements::default()).unwrap_err().faults.into_iter().map(|fault| fault.kind).collect()
}

#[track_caller]
fn message(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref(), &Statements::default()).unwrap_err().error().to_string()
}

#[track_caller]
fn member<'a>(reading: &'a Reading, name: &str) -> &'a Member {
    reading.layout.members.iter().find(|member| member.name == name).expect(name)
}

#[track_caller]
fn flexural<'a>(reading: &'a Reading, name: &str) -> &'a Flexural {
    member(reading, name).flexural().unwrap()
}

fn kinds<Kind: Clone>(findings: &[super::findings::Finding<Kind>]) -> Vec<Kind> {
    findings.iter().map(|finding| finding.kind.clone()).collect()
}

#[track_caller]
fn model(layout: Layout, weights_kn: &[f64]) -> Model {
    let assumptions = Assumptions {
        weights_kn: weights_kn.into(),
        slab_stiffness_factor: 1.5,
        steel_factor: 1.0,
        bases: Bases::Fixed,
        panel_thickness_mm: Default::default(),
    };
    Model::new(layout, &assumptions).unwrap_or_else(|refusal| panic!("{refusal:?}"))
}
