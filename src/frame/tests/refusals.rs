use super::*;
use crate::frame::layout::{Flexural, Layout, Member, MemberKind, Point};
use crate::frame::refusal::{Failure, MemberFault, Refusal, RowFault};

/// A portal with one more member, named `extra`, that is like a girder or like a column.
fn with_member(is_girder: bool, [start, end]: [[f64; 3]; 2], ends: [EndCondition; 2]) -> Layout {
    let mut layout = grid(1, &[6.0], &[6.0]).layout().unwrap();
    let own = Flexural { ends, ..layout.members[if is_girder { 4 } else { 0 }].flexural().unwrap().clone() };
    let kind = if is_girder { MemberKind::Girder(own) } else { MemberKind::Column(own) };
    layout.members.push(Member {
        name: "extra".into(),
        start: Point::at(start.into()),
        end: Point::at(end.into()),
        kind,
    });
    layout
}

#[test]
fn untidy_members_are_refused_by_name() {
    let (rigid, pinned) = ([EndCondition::Rigid; 2], [EndCondition::Pinned, EndCondition::Rigid]);
    for (is_girder, points, ends, expected) in [
        (true, [[0.0, 0.0, 2.0], [6.0, 0.0, 2.0]], rigid, MemberFault::OffLevel),
        (true, [[9.0, 0.0, 4.0], [12.0, 0.0, 4.0]], rigid, MemberFault::Loose),
        (true, [[6.0, 0.0, 4.0], [8.0, 0.0, 4.0]], pinned, MemberFault::Mechanism),
        (true, [[0.0, 0.0, 4.0], [3.0, 0.0, 4.0]], rigid, MemberFault::Overlap),
        (true, [[3.0, -1.0, 4.3], [3.0, 1.0, 4.3]], rigid, MemberFault::Crossing),
        (true, [[0.0, 0.0, 4.0], [f64::NAN, 0.0, 4.0]], rigid, MemberFault::Length),
        (false, [[3.0, 0.0, 2.0], [3.0, 0.0, 4.0]], rigid, MemberFault::Loose),
    ] {
        let refusal = Model::new(with_member(is_girder, points, ends), &assumptions(1, 100.0)).err().unwrap();
        assert!(matches!(&refusal, Refusal::Members { fault, .. } if *fault == expected), "{refusal:?}");
        assert!(refusal.words().cause.en.contains("extra") && refusal.words().cause.ja.contains("extra"));
    }
    let cantilever = Model::new(with_member(true, [[6.0, 0.0, 4.0], [8.0, 0.0, 4.0]], rigid), &assumptions(1, 100.0));
    assert_eq!(cantilever.unwrap().counts().beam_ends, 8);
}

#[test]
fn a_frame_that_cannot_stand_has_no_result() {
    let on_pins =
        Model::new(cantilevers().layout().unwrap(), &Assumptions { bases: Bases::Pinned, ..assumptions(1, 100.0) });
    assert!(matches!(on_pins.err(), Some(Refusal::SwayMechanism { members, .. }) if members.len() == 4));
    let flat = Model::new(grid(1, &[6.0], &[]).layout().unwrap(), &assumptions(1, 100.0));
    assert_eq!(flat.err(), Some(Refusal::FloorWithoutArea { level: "RF".into() }));
    let heavy = model(&cantilevers(), 27_000.0).pushover(Heading::ALL[0], &Settings::default(), &|_| ());
    assert!(matches!(heavy, Err(Failure::ColumnCrushed { .. })));
}

#[test]
fn a_row_that_says_nothing_is_refused() {
    let mut typed = grid(1, &[6.0], &[6.0]);
    typed.girders.push(GirderRow {
        direction: Some(crate::frame::layout::PlanAxis::X),
        lines: vec!["X1".into()],
        ..typed.girders[0].clone()
    });
    assert_eq!(typed.layout(), Err(Refusal::Row { list: "girders", row: 1, fault: RowFault::MatchesNothing }));
    assert!(matches!(grid(90, &[6.0; 30], &[6.0; 30]).layout(), Err(Refusal::TooManyMembers { .. })));
}

#[test]
fn a_splice_near_a_floor_does_not_stiffen_the_column() {
    let mut layout = cantilevers().layout().unwrap();
    for index in 0..4 {
        let splice = Point { z_m: 0.8, ..layout.members[index].start };
        layout.members.push(Member { start: splice, ..layout.members[index].clone() });
        layout.members[index].end = splice;
    }
    let spliced = Model::new(layout, &assumptions(1, 400.0)).unwrap();
    assert_near(push(&spliced, 0).frame_stiffness_kn_m(0), 4.0 * CANTILEVER, 1e-6);
}
