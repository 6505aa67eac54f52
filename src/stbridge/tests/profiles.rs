//! Sections that vary along a member.

use super::*;
use crate::stbridge::findings::Remark;
use crate::stbridge::statements::Statements;

const STRAIGHT: &str = r#"<StbSecSteelBeam_S_Straight shape="H5" strength_main="SN400B"/>"#;

fn girder_file(kind: &str, entries: &[(&str, &str)], attributes: &str) -> String {
    let entry = |(pos, shape): &(&str, &str)| {
        format!("<StbSecSteelBeam_S_{kind} pos='{pos}' shape='{shape}' strength_main='SN400B'/>")
    };
    edited(&[
        (STRAIGHT, &entries.iter().map(entry).collect::<String>()),
        ("name=\"RG1\"", &format!("name=\"RG1\" {attributes}")),
    ])
}

/// Where each part begins and its depth, both in mm.
fn depths(reading: &Reading, name: &str) -> Vec<(f64, f64)> {
    flexural(reading, name)
        .parts
        .iter()
        .map(|part| ((part.from_m * 1000.0).round(), part.section.shape.depth_mm()))
        .collect()
}

fn girder_depths(file: String) -> Vec<(f64, f64)> {
    depths(&plainly(file), "RF Y1 X1-X2")
}

#[test]
fn splices_count_from_the_nodes_and_haunches_from_the_offset_ends() {
    let entries = [("END", "H8"), ("CENTER", "H4"), ("START", "H5")];
    let spliced = girder_file("Joint", &entries, "joint_start='1000' joint_end='1500' offset_start_X='200'");
    assert_eq!(girder_depths(spliced), [(0.0, 500.0), (1000.0, 400.0), (4500.0, 800.0)]);
    let dropped = girder_file("Haunch", &entries[..2], "haunch_end='1000' kind_haunch_end='DROP' offset_end_X='-200'");
    assert_eq!(girder_depths(dropped), [(0.0, 400.0), (4800.0, 800.0)]);
    let five = [("START", "H8"), ("HAUNCH_S", "H5"), ("CENTER", "H4")];
    let five = girder_file("FiveTypes", &five, "haunch_start='600' kind_haunch_start='DROP' joint_start='1400'");
    assert_eq!(girder_depths(five), [(0.0, 800.0), (600.0, 500.0), (1400.0, 400.0)]);
}

#[test]
fn a_taper_has_its_own_section_at_each_end() {
    let steps = girder_depths(girder_file("Taper", &[("START", "H8"), ("END", "H4")], ""));
    assert_eq!(
        [steps[0], steps[1], steps[4], steps[8]],
        [(0.0, 800.0), (375.0, 750.0), (2625.0, 600.0), (5625.0, 400.0)]
    );
    let haunch = girder_depths(girder_file("Haunch", &[("START", "H8"), ("CENTER", "H4")], "haunch_start='1600'"));
    assert_eq!([haunch[0], haunch[4], haunch[9]], [(0.0, 800.0), (700.0, 600.0), (1600.0, 400.0)]);
}

#[test]
fn the_outer_end_goes_where_the_member_says() {
    let file = |sides| {
        let attributes = format!("joint_start='1000' joint_end='1000' {sides}");
        girder_file("Joint", &[("START", "H8"), ("CENTER", "H4")], &attributes)
            .replace("name=\"G1\"", "name=\"G1\" isOutin='true'")
    };
    assert_eq!(girder_depths(file("section_io_start='IN' section_io_end='OUT'")), [(0.0, 400.0), (5000.0, 800.0)]);
    assert_eq!(kinds(&plainly(file("")).remarks), [Remark::OuterEndUnstated]);
}

#[test]
fn a_column_changes_at_its_splice_or_is_doubted() {
    let entry =
        |pos, shape| format!("<StbSecSteelColumn_S_NotSame pos='{pos}' shape='{shape}' strength_main='SN490B'/>");
    let file = edited(&[(
        r#"<StbSecSteelColumn_S_Same shape="HC" strength_main="SN490B"/>"#,
        &(entry("TOP", "HC") + &entry("BOTTOM", "H5")),
    )]);
    let reading = plainly(file.replacen("name=\"1C1\"", "name=\"1C1\" joint_bottom='1000'", 1));
    assert_eq!(depths(&reading, "1F X1/Y1"), [(0.0, 500.0), (1000.0, 350.0)]);
    assert_eq!((kinds(&reading.remarks), reading.remarks[0].subjects.len()), (vec![Remark::ChangeUnplaced], 3));
}

#[test]
fn version_2_1_numbers_the_pieces() {
    let piece = |order, shape| {
        format!(
            "<StbSecSteelBeam_S_Shape order='{order}'><StbSecSteelBeamStraight shape='{shape}' strength_main='SS400'/></StbSecSteelBeam_S_Shape>"
        )
    };
    let switch = "id_section=\"1\" kind_structure=\"S\"><StbGirderSteelSwitch order='1' distance='900'/></StbGirder>\n<StbGirder id=\"2\"";
    let file = edited(&[
        ("2.0.2", "2.1.1"),
        (STRAIGHT, &(piece(2, "H4") + &piece(1, "H8"))),
        ("id_section=\"1\" kind_structure=\"S\"/>\n<StbGirder id=\"2\"", switch),
    ]);
    let reading = accepted(file, &Statements { other_ends_rigid: true, ..Statements::default() });
    assert_eq!(depths(&reading, "RF Y1 X1-X2"), [(0.0, 800.0), (900.0, 400.0)]);
}

#[test]
fn pieces_that_do_not_add_up_are_refused() {
    let three = [("START", "H8"), ("CENTER", "H4"), ("END", "H8")];
    for file in [
        girder_file("Joint", &three, "joint_start='4000' joint_end='4000'"),
        girder_file("Joint", &[("START", "H8"), ("START", "H4")], ""),
        girder_file("Haunch", &[("START", "H8"), ("END", "H4")], ""),
        girder_file("Joint", &[], ""),
    ] {
        assert_eq!(faults(file), [Fault::UnclearProfile { section: "RG1".into() }]);
    }
}
