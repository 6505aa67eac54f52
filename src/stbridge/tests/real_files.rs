//! Files from real programs. The counts are those of the description that comes with the files.

use super::*;
use crate::base::outside_data::data_folder;
use crate::frame::layout::MemberKind;
use crate::frame::pushover::{Ending, Settings};
use crate::stbridge::findings::Omission;
use crate::steel::grade::Grade;

fn file(data: &std::path::Path, name: &str) -> Vec<u8> {
    std::fs::read(data.join("frames/files").join(name).with_extension("stb")).unwrap()
}

#[test]
#[ignore = "needs TSURIAI_DATA"]
fn frames_are_read_whole() {
    let Some(data) = data_folder() else { return };
    // Columns, girders, braces; posts, secondary beams; foundation members.
    for (name, default_steel, expected) in [
        ("ss7_three_story", "", [40, 58, 0, 0, 48, 25]),
        ("braced_five_story", "", [105, 160, 10, 0, 0, 32]),
        ("v1_four_story", "SN400B", [64, 93, 0, 0, 64, 22]),
        ("v1_sircad", "", [34, 67, 4, 17, 87, 11]),
    ] {
        let reading = accepted(
            file(&data, name),
            &Statements { default_steel: Grade::named(default_steel), ..Statements::default() },
        );
        let mut counts = [0; 6];
        for member in &reading.layout.members {
            counts[match member.kind {
                MemberKind::Column(_) => 0,
                MemberKind::Girder(_) => 1,
                _ => 2,
            }] += 1;
        }
        for (count, omission) in
            counts[3..].iter_mut().zip([Omission::Posts, Omission::SecondaryBeams, Omission::Foundations])
        {
            *count = reading
                .left_out
                .iter()
                .find(|finding| finding.kind == omission)
                .map_or(0, |finding| finding.subjects.len());
        }
        assert_eq!(counts, expected, "{name}");
        assert!(reading.remarks.iter().all(|remark| !remark.kind.needs_answer()), "{name}");
    }
}

#[test]
#[ignore = "needs TSURIAI_DATA"]
fn the_others_are_refused_for_what_they_hold() {
    let Some(data) = data_folder() else { return };
    for (name, expected) in [
        ("concrete", vec![Fault::Wall, Fault::NotSteel { structure: "RC".into() }]),
        ("bus_sections", vec![Fault::NotSteel { structure: "CFT".into() }]),
        ("ss7_sections", vec![Fault::DummySection { section: "TB-M20".into() }]),
        ("v1_four_story", vec![Fault::MissingGrade]),
        (
            "v1_car_park",
            vec![Fault::MissingGrade, Fault::UnsureDirection, Fault::ImpossibleShape { shape: "P-216*60".into() }],
        ),
        ("v1_shed", vec![Fault::Wall, Fault::MissingGrade, Fault::ImpossibleShape { shape: "P-100*45".into() }]),
    ] {
        let found = faults(file(&data, name));
        assert!(expected.iter().all(|fault| found.contains(fault)), "{name}: {found:?}");
    }
}

#[test]
#[ignore = "needs TSURIAI_DATA"]
fn untidy_frames_are_pushed_to_the_end() {
    let Some(data) = data_folder() else { return };
    for (name, weights_kn) in [("v1_sircad", &[2200.0, 2200.0, 2000.0, 150.0][..]), ("braced_five_story", &[2200.0; 5])]
    {
        for pushover in model(plainly(file(&data, name)).layout, weights_kn).pushovers(&Settings::default(), &|_| ()) {
            assert_eq!(pushover.unwrap().push.ending, Ending::LastDrift, "{name}");
        }
    }
}
