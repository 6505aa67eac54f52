//! What is modelled, left out and refused, and the ways out.

use super::*;
use crate::frame::layout::{EndCondition, MemberKind};
use crate::stbridge::findings::{Omission, Remark};
use crate::stbridge::statements::{StatedDamper, StatedSection, StrongDirection};
use crate::steel::grade::Grade;

fn leaving_out(name: &str) -> Statements {
    Statements { leave_out: vec![name.into()], ..Statements::default() }
}

#[test]
fn members_are_named_by_level_line_and_span() {
    let names: Vec<String> = plainly(PORTAL).layout.members.into_iter().map(|member| member.name).collect();
    let columns = ["1F X1/Y1", "1F X2/Y1", "1F X1/Y2", "1F X2/Y2"];
    assert_eq!(names, [columns, ["RF Y1 X1-X2", "RF X1 Y1-Y2", "RF X2 Y1-Y2", "RF Y2 X1-X2"]].concat());
    let reading = plainly(extended(&[(9, [2000, 0, 4000]), (10, [2000, 5000, 4000])], &link("StbGirder", 9, [9, 10])));
    assert_eq!(member(&reading, "RF X1+2000 Y1-Y2").length_m(), 5.0);
}

#[test]
fn a_file_without_axes_gets_lines_through_its_columns() {
    let reading = plainly(PORTAL.replace("StbParallelAxes", "StbDrawingAxes"));
    assert_eq!((reading.layout, kinds(&reading.remarks)), (plainly(PORTAL).layout, vec![Remark::NoGridLines]));
}

#[test]
fn secondary_members_and_foundations_are_counted() {
    let more = [
        link("StbBeam", 1, [5, 8]),
        link("StbBrace", 1, [6, 7]),
        link("StbGirder", 9, [1, 2]).replace("\"S\"", "\"RC\""),
    ];
    let reading = plainly(
        extended(&[], &(more.concat() + "<StbSlab id='1'/>")).replace("name=\"RG1\"", "name=\"RG1\" spring=\"9\""),
    );
    assert_eq!(reading.layout, plainly(PORTAL).layout);
    let unknown = Omission::Attribute { key: "spring".into() };
    assert_eq!(
        kinds(&reading.left_out),
        [Omission::SecondaryBeams, Omission::Slabs, Omission::HorizontalBraces, Omission::Foundations, unknown]
    );
}

#[test]
fn what_would_change_the_structure_is_refused_until_it_is_left_out() {
    let nodes = [
        (9, [0, 0, 2000]),
        (10, [6000, 0, 2000]),
        (11, [3000, 2500, 4000]),
        (12, [4000, 2500, 4000]),
        (13, [5950, 4950, 4000]),
    ];
    let kinked = link("StbGirder", 9, [5, 8])
        .replace("/>", "><StbGirderViaNode><StbNodeIdOrder>12</StbNodeIdOrder></StbGirderViaNode></StbGirder>");
    for (more, name, fault) in [
        ("<StbWall id='9'><StbNodeIdOrder>1 2 6 5</StbNodeIdOrder></StbWall>".into(), "StbWall", Fault::Wall),
        ("<StbIsolatingDevice id='9'/>".into(), "StbIsolatingDevice 9", Fault::Isolated),
        ("<StbCable id='9'/>".into(), "StbCable", Fault::UnknownElement { name: "StbCable".into() }),
        (link("StbDampingDevice", 9, [1, 6]), "StbDampingDevice", Fault::Device),
        (
            link("StbBrace", 9, [1, 6]).replace("\"S\"", "\"RC\""),
            "1F V Y1 X1-X2",
            Fault::NotSteel { structure: "RC".into() },
        ),
        (link("StbGirder", 9, [9, 10]), "StbGirder 9", Fault::OffLevel),
        (link("StbGirder", 9, [5, 8]).replace("/>", " offset_end_Z='-2000'/>"), "StbGirder 9", Fault::OffLevel),
        (link("StbGirder", 9, [6, 5]), "StbGirder 9", Fault::Overlapping),
        (link("StbGirder", 9, [11, 12]), "StbGirder 9", Fault::Loose),
        (link("StbGirder", 9, [5, 13]), "StbGirder 9", Fault::Gap),
        (link("StbGirder", 9, [5, 5]), "StbGirder 9", Fault::BadLength),
        (link("StbBrace", 9, [1, 11]), "StbBrace 9", Fault::Loose),
        (kinked, "StbGirder 9", Fault::Kinked),
    ] {
        let file = extended(&nodes, &more);
        assert_eq!(faults(&file), [fault], "{more}");
        let reading = accepted(&file, &leaving_out(name));
        assert_eq!((reading.layout.members.len(), reading.statements[0].subjects.len()), (8, 1), "{more}");
    }
}

#[test]
fn a_statement_that_names_nothing_is_refused() {
    let refusal = read(PORTAL.as_bytes(), &leaving_out("RF Y1 X1-X3")).unwrap_err();
    assert!(refusal.faults[0].fix().en.contains("did you mean `RF Y1 X1-X2`"));
}

#[test]
fn a_basement_is_left_out_by_its_level() {
    let column = link("StbColumn", 9, [9, 1]).replace("\"S\"", "\"RC\"");
    let file = extended(&[(9, [0, 0, -3000])], &column)
        .replace("<StbStories>", "<StbStories><StbStory id='9' name='B1' height='-3000'/>");
    assert_eq!(faults(&file), [Fault::NotSteel { structure: "RC".into() }]);
    let reading = accepted(&file, &Statements { leave_out_levels: vec!["Ｂ１".into()], ..Statements::default() });
    assert_eq!((reading.layout, kinds(&reading.left_out)), (plainly(PORTAL).layout, vec![Omission::Foundations]));
}

#[test]
fn a_girder_on_a_post_is_doubted_until_the_post_is_included() {
    let file = extended(
        &[(9, [9000, 0, 0]), (10, [9000, 0, 4000])],
        &(link("StbGirder", 9, [6, 10]) + &link("StbPost", 9, [9, 10])),
    );
    assert!(plainly(&file).remarks[0].notice().needs_answer);
    let reading = accepted(&file, &Statements { include: vec!["StbPost".into()], ..Statements::default() });
    assert_eq!((reading.layout.members.len(), reading.remarks), (10, vec![]));
}

#[test]
fn pieces_between_floors_become_whole_members() {
    let halves = [[1, 9], [6, 9], [2, 9], [9, 5]].into_iter().zip(1..).map(|(nodes, id)| link("StbBrace", id, nodes));
    let cut = [link("StbColumn", 9, [10, 11]), link("StbColumn", 10, [7, 11])].concat().replace("/>", " name='1C1'/>");
    let nodes = [(9, [3000, 0, 2000]), (10, [0, 5000, 900]), (11, [0, 5000, 2500])];
    let reading = plainly(
        extended(&nodes, &(halves.collect::<String>() + &cut))
            .replace("bottom=\"3\" id_node_top=\"7\"", "bottom=\"3\" id_node_top=\"10\""),
    );
    assert_eq!(member(&reading, "1F X1/Y2"), member(&plainly(PORTAL), "1F X1/Y2"));
    assert_eq!(reading.layout.members.len(), 10);
    for name in ["1F V Y1 X1-X2", "1F V Y1 X2-X1"] {
        assert_eq!(member(&reading, name).length_m(), 6.0_f64.hypot(4.0));
    }
}

#[test]
fn a_brace_may_end_on_a_column_between_floors() {
    let reading =
        plainly(extended(&[(9, [6000, 0, 2000])], &(link("StbBrace", 1, [1, 9]) + &link("StbBrace", 2, [5, 9]))));
    assert_eq!(member(&reading, "1F V Y1 X2-X1").start.z_m, 2.0);
}

#[test]
fn version_2_1_needs_its_ends_stated() {
    let file = edited(&[("2.0.2", "2.1.0")]);
    assert_eq!(faults(&file), [Fault::EndsUnstated]);
    let ends = [EndCondition::Pinned, EndCondition::Rigid];
    let reading =
        accepted(&file, &Statements { other_ends_rigid: true, ends: named("G1", ends), ..Statements::default() });
    assert_eq!(
        [flexural(&reading, "RF Y1 X1-X2").ends, flexural(&reading, "RF Y2 X1-X2").ends],
        [ends, [EndCondition::Rigid; 2]]
    );
    let pinned_elsewhere = "</StbModel><StbCalData><StbCalGirderCondition id='1' start='PIN'/></StbCalData>";
    assert_eq!(faults(edited(&[("</StbModel>", pinned_elsewhere)])), [Fault::EndsInCalculationData]);
}

#[test]
fn the_versions_turn_a_column_with_opposite_flags() {
    let rotation = |version, flag: &str| {
        let file = edited(&[("2.0.2", version), ("name=\"C1\"", &format!("name=\"C1\" {flag}"))]);
        flexural(&plainly(file), "1F X1/Y1").rotation_deg
    };
    assert_eq!(["", "isReferenceDirection='false'"].map(|flag| rotation("2.0.1", flag)), [0.0, 90.0]);
    assert_eq!(["", "direction='TRUE'", "direction='False'"].map(|flag| rotation("1.4.00", flag)), [90.0, 90.0, 0.0]);
    let file = edited(&[("2.0.2", "1.3.00"), ("試験", "Archdata Asin")]);
    assert_eq!(faults(&file), [Fault::UnsureDirection]);
    let reading =
        accepted(&file, &Statements { strong_direction: named("C1", StrongDirection::Y), ..Statements::default() });
    assert_eq!(flexural(&reading, "1F X1/Y1").rotation_deg, 0.0);
}

#[test]
fn a_dummy_section_takes_a_real_shape_or_a_damper() {
    let dummy = "<StbSecSteel><StbSecRoll-H name='RB-20' A='99' B='99' t1='9' t2='9' r='9'/>";
    let file = extended(&[], &link("StbBrace", 1, [1, 6])).replace("<StbSecSteel>", dummy);
    assert_eq!(faults(&file), [Fault::DummySection { section: "RB-20".into() }]);
    let kind = |statements| member(&accepted(&file, &statements), "1F V Y1 X1-X2").kind.clone();
    let sections = named("V1", StatedSection { shape: Some("L-75x75x6".into()), steel: None });
    let MemberKind::Brace(brace) = kind(Statements { sections, ..Statements::default() }) else { panic!() };
    assert_eq!(
        (brace.section.shape.depth_mm(), brace.section.grade.name(), brace.tension_only),
        (75.0, "SS400", false)
    );
    let dampers = named("V1", StatedDamper { yield_force_kn: 500.0, stiffness_kn_m: 1e5 });
    assert!(
        matches!(kind(Statements { dampers, ..Statements::default() }), MemberKind::Damper(damper) if damper.yield_force_kn == 500.0)
    );
}

#[test]
fn a_grade_is_never_guessed() {
    let steel = |file: &str, statements| {
        flexural(&accepted(file, &statements), "RF Y1 X1-X2").parts[0].section.grade.name().to_string()
    };
    let (missing, unknown) = (edited(&[("SN400B", "")]), edited(&[("SN400B", "G325")]));
    assert_eq!(
        [faults(&missing), faults(&unknown)].concat(),
        [Fault::MissingGrade, Fault::UnknownGrade { grade: "G325".into() }]
    );
    assert_eq!(
        steel(&missing, Statements { default_steel: Grade::named("SM490A"), ..Statements::default() }),
        "SM490A"
    );
    let sections = named("G325", StatedSection { shape: None, steel: Grade::named("TMCP325") });
    assert_eq!(steel(&unknown, Statements { sections, ..Statements::default() }), "TMCP325");
}

#[test]
fn a_shape_defined_twice_must_agree_with_itself() {
    let twice = |depth| {
        edited(&[(
            "</StbSecSteel>",
            &format!("<StbSecRoll-H name='H5' A='{depth}' B='200' t1='10' t2='16' r='13'/></StbSecSteel>"),
        )])
    };
    assert_eq!(plainly(twice("500.00000000001")).layout, plainly(PORTAL).layout);
    assert_eq!(faults(twice("600")), [Fault::RepeatedShape { shape: "H5".into() }]);
}
