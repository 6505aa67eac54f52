//! A frame and the same frame as ST-Bridge agree, whatever the version, the ids and the order.

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::writer::Writer;
use super::*;
use crate::frame::grid::{BraceRow, BraceShape, ColumnRow, GirderRow, Grid, GridStory};
use crate::frame::layout::{Brace, EndCondition, GridLine, Layout, Level, MemberKind, PlanAxis, Point};
use crate::frame::pushover::{Heading, Settings};
use crate::steel::grade::Grade;
use crate::steel::name;
use crate::steel::shape::Section;

fn one_of<T: Copy>(random: &mut ChaCha8Rng, choices: &[T]) -> T {
    choices[random.next_u32() as usize % choices.len()]
}

/// Two to five places from 0, in eighths of a metre so that mm hold them exactly.
fn places_m(random: &mut ChaCha8Rng) -> Vec<f64> {
    let mut places_m = vec![0.0];
    for index in 0..one_of(random, &[1, 2, 3, 4]) {
        places_m.push(places_m[index] + one_of(random, &[3.5, 4.125, 6.0, 7.25]));
    }
    places_m
}

fn section(random: &mut ChaCha8Rng, shapes: &[&str]) -> Section {
    let (shape, grade) =
        (one_of(random, shapes), Grade::named(one_of(random, &["SN400B", "BCP325", "SM490A"])).unwrap());
    Section { name: shape.into(), shape: name::parse(shape, &grade).unwrap(), grade }
}

fn flexural(random: &mut ChaCha8Rng, shapes: &[&str], rotations_deg: &[f64]) -> Flexural {
    let ends = [(); 2].map(|()| one_of(random, &[EndCondition::Rigid, EndCondition::Rigid, EndCondition::Pinned]));
    Flexural { ends, rotation_deg: one_of(random, rotations_deg), ..Flexural::uniform(section(random, shapes)) }
}

fn frame(random: &mut ChaCha8Rng) -> Layout {
    let [xs, ys, zs] = [(); 3].map(|()| places_m(random));
    let point = |x: usize, y: usize, z: usize| Point { x_m: xs[x - 1], y_m: ys[y - 1], z_m: zs[z - 1] };
    let mut members = Vec::new();
    let mut add = |name, start, end, kind| members.push(Member { name, start, end, kind });
    for (z, above) in (1..zs.len()).map(|z| (z, z + 1)) {
        for (x, y) in (1..=xs.len()).flat_map(|x| (1..=ys.len()).map(move |y| (x, y))) {
            let shapes = ["H-400x400x13x21x22", "□-500x400x19x57", "BB-600x600x28x32", "□-450x450x22x55", "P-508x12.7"];
            let (foot, top, girders) = (point(x, y, z), point(x, y, above), ["H-500x200x10x16x13", "H-700x300x12x25"]);
            add(
                format!("{z}F X{x}/Y{y}"),
                foot,
                top,
                MemberKind::Column(flexural(random, &shapes, &[0.0, 90.0, 30.0])),
            );
            if y < ys.len() {
                let girder = MemberKind::Girder(flexural(random, &girders, &[0.0]));
                add(format!("{above}F X{x} Y{y}-Y{}", y + 1), top, point(x, y + 1, above), girder);
            }
            if x < xs.len() {
                let (span, far) = (format!("Y{y} X{x}-X{}", x + 1), point(x + 1, y, above));
                add(format!("{above}F {span}"), top, far, MemberKind::Girder(flexural(random, &girders, &[0.0])));
                if one_of(random, &[true, false, false]) {
                    let brace = Brace {
                        section: section(random, &["RB-24", "P-165.2x5"]),
                        tension_only: one_of(random, &[true, false]),
                    };
                    add(format!("{z}F V {span}"), foot, far, MemberKind::Brace(brace));
                }
            }
        }
    }
    let x_lines =
        xs.iter().zip(1..).map(|(x_m, x)| GridLine { name: format!("X{x}"), through_m: [*x_m, 0.0], angle_deg: 90.0 });
    let y_lines =
        ys.iter().zip(1..).map(|(y_m, y)| GridLine { name: format!("Y{y}"), through_m: [0.0, *y_m], angle_deg: 0.0 });
    let levels = zs.iter().zip(1..).map(|(z_m, z)| Level { name: format!("{z}F"), z_m: *z_m }).collect();
    Layout { levels, lines: x_lines.chain(y_lines).collect(), members }
}

#[test]
fn a_frame_comes_back_from_st_bridge_as_it_was() {
    for seed in 0..25 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let frame = frame(random);
        let [old, new] =
            [true, false].map(|is_version_1| plainly(Writer { is_version_1, random }.write(&frame)).layout);
        assert!(old == new, "seed {seed}");
        assert_eq!((&new.levels, &new.lines, new.members.len()), (&frame.levels, &frame.lines, frame.members.len()));
        for member in &frame.members {
            assert_eq!(new.members.iter().find(|read| read.name == member.name), Some(member), "seed {seed}");
        }
    }
}

#[test]
fn a_typed_frame_and_its_file_have_the_same_periods_and_strength() {
    for seed in 0..4 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let [x_spans_m, y_spans_m, heights_m] = [(); 3]
            .map(|()| (0..one_of(random, &[1, 2])).map(|_| one_of(random, &[3.6, 4.2, 5.9])).collect::<Vec<f64>>());
        let (steel, strong_direction) = (Some("SN400B".to_string()), Some(one_of(random, &[PlanAxis::X, PlanAxis::Y])));
        let grid = Grid {
            stories: heights_m
                .iter()
                .zip(1..)
                .map(|(height_m, story)| GridStory { name: format!("{story}F"), height_m: *height_m })
                .collect(),
            x_spans_m,
            y_spans_m,
            columns: vec![ColumnRow {
                section: "H-400x400x13x21x22".into(),
                steel: steel.clone(),
                strong_direction,
                ..ColumnRow::default()
            }],
            girders: vec![GirderRow {
                section: "H-450x200x9x14x13".into(),
                steel: steel.clone(),
                ..GirderRow::default()
            }],
            braces: vec![BraceRow {
                name: "V1".into(),
                stories: Vec::new(),
                bays: vec!["X1/Y1-X2/Y1".into()],
                shape: BraceShape::Chevron,
                section: Some("P-114.3x4.5".into()),
                steel,
            }],
            dampers: Vec::new(),
        };
        let typed = grid.layout().unwrap();
        let from_file = plainly(Writer { is_version_1: seed % 2 == 0, random }.write(&typed)).layout;
        let [typed, from_file] = [typed, from_file].map(|layout| {
            let model = model(layout, &vec![500.0; heights_m.len()]);
            let pushover = model.pushover(Heading::ALL[0], &Settings::default(), &|_| ()).unwrap();
            let names: BTreeSet<String> = model.beam_ends.iter().map(|end| end.name.clone()).collect();
            (
                names,
                [model.modes[0].period_s, model.modes[2].period_s, *pushover.push.stories[0].shear_kn.last().unwrap()],
            )
        });
        let ((typed_names, typed_values), (names, values)) = (typed, from_file);
        assert_eq!(names, typed_names);
        assert!(
            values.iter().zip(typed_values).all(|(value, typed)| (value / typed - 1.0).abs() < 1e-3),
            "{values:?} {typed_values:?}"
        );
    }
}
