use roxmltree::Document;

use super::geometry::{Rect, xy};
use super::overlay::{SHADES, shown};
use super::sheet::Spot;
use super::*;
use crate::base::text::text;
use crate::frame::layout::{Brace, Damper, EndCondition, Flexural, Level, Member, MemberKind, Point};
use crate::steel::grade::Grade;
use crate::steel::name;
use crate::steel::shape::Section;

/// Bays of 6 m and stories of 4 m, with braces and dampers on line Y1 and pinned girders on X1.
pub fn building(stories: usize, [x_bays, y_bays]: [usize; 2]) -> Layout {
    let section = |shape: &str| {
        let grade = Grade::named("SN400B").unwrap();
        Section { name: shape.into(), shape: name::parse(shape, &grade).unwrap(), grade }
    };
    let point = |x: f64, y: usize, z: usize| Point { x_m: 6.0 * x, y_m: 6.0 * y as f64, z_m: 4.0 * z as f64 };
    let levels = (0..=stories).map(|z| Level { name: format!("{}F", z + 1), z_m: 4.0 * z as f64 }).collect();
    let x_lines = (0..=x_bays).map(|x| GridLine {
        name: format!("X{}", x + 1),
        through_m: [6.0 * x as f64, 0.0],
        angle_deg: 90.0,
    });
    let y_lines = (0..=y_bays).map(|y| GridLine {
        name: format!("Y{}", y + 1),
        through_m: [0.0, 6.0 * y as f64],
        angle_deg: 0.0,
    });
    let mut members = Vec::new();
    let mut add = |start, end, kind| members.push(Member { name: format!("M{}", members.len()), start, end, kind });
    for z in 1..=stories {
        let girder = Flexural::uniform(section(&format!("H-{}x200x10x16", 900 - 40 * (z / 3))));
        for (x, y) in (0..=x_bays).flat_map(|x| (0..=y_bays).map(move |y| (x, y))) {
            let (top, column) = (point(x as f64, y, z), if x == 0 { "H-400x400x13x21" } else { "□-500x500x22" });
            add(point(x as f64, y, z - 1), top, MemberKind::Column(Flexural::uniform(section(column))));
            if x < x_bays {
                add(top, point(x as f64 + 1.0, y, z), MemberKind::Girder(girder.clone()));
            }
            if y < y_bays {
                let ends = [if x == 0 { EndCondition::Pinned } else { EndCondition::Rigid }; 2];
                add(top, point(x as f64, y + 1, z), MemberKind::Girder(Flexural { ends, ..girder.clone() }));
            }
        }
        add(
            point(0.0, 0, z - 1),
            point(1.0, 0, z),
            MemberKind::Brace(Brace { section: section("H-200x200x8x12"), tension_only: false }),
        );
        for x in [1.0, 2.0] {
            add(
                point(x, 0, z - 1),
                point(1.5, 0, z),
                MemberKind::Damper(Damper { name: "D1".into(), yield_force_kn: 500.0, stiffness_kn_m: 1e5 }),
            );
        }
    }
    Layout { levels, lines: x_lines.chain(y_lines).collect(), members }
}

/// A value at each girder end. The first governs.
pub fn overlay(layout: &Layout) -> Overlay {
    let girders = layout.members.iter().filter(|member| matches!(member.kind, MemberKind::Girder(_)));
    let ends = girders
        .flat_map(|it| [PieceEnd { joint: it.start, toward: it.end }, PieceEnd { joint: it.end, toward: it.start }]);
    let values: Vec<_> = ends
        .zip(0..)
        .map(|(end, index)| EndValue { end, value: 4.6 - f64::from(index * 7 % 43) / 10.0, governs: index == 0 })
        .collect();
    let hinges = values.iter().filter(|it| it.value > 1.0).map(|it| it.end).collect();
    Overlay { quantity: text!("Ductility μ", "塑性率 μ"), full_scale: 4.0, hinges, values, governing_column: None }
}

/// The centred texts of a drawing, with the room that each takes.
fn labels(drawing: &Drawing) -> Vec<(String, Rect)> {
    let svg = Document::parse(&drawing.svg).unwrap();
    let texts = svg.descendants().filter(|node| node.has_tag_name("text") && !node.has_attribute("text-anchor"));
    let label = |node: roxmltree::Node| {
        let [x, y] = ["x", "y"].map(|key| node.attribute(key).unwrap().parse::<f64>().unwrap());
        let text = node.text().unwrap_or_default();
        (text.to_string(), Spot { centre: xy(x, y - 0.86), is_upright: node.has_attribute("transform") }.room_for(text))
    };
    texts.map(label).collect()
}

#[test]
fn every_label_has_its_own_room_on_an_a4_page() {
    for (stories, bays) in [(1, [2, 1]), (9, [5, 3]), (40, [8, 6]), (2, [30, 20])] {
        let layout = building(stories, bays);
        let (drawings, overlay) = (Drawings::new(&layout, Language::Ja), overlay(&layout));
        let line = &layout.lines[bays[0] + 1];
        for drawing in
            [drawings.plan(stories), drawings.elevation(line, None), drawings.elevation(line, Some(&overlay))].concat()
        {
            assert!(drawing.width_mm <= PAGE_WIDTH_MM && drawing.height_mm <= PAGE_HEIGHT_MM, "{}", drawing.title.en);
            assert_eq!(drawing.omitted_labels, 0, "{stories}: {}", drawing.title.en);
            let labels = labels(&drawing);
            for (index, (text, room)) in labels.iter().enumerate() {
                assert!(labels[..index].iter().all(|(_, other)| !other.overlaps(room.grown(-0.02))), "{text}");
            }
        }
    }
}

#[test]
fn a_report_s_drawing_is_half_a_page_wide_only_if_it_keeps_its_labels() {
    for (bays, is_narrow) in [([3, 2], true), ([6, 2], false)] {
        let layout = building(3, bays);
        let (line, drawings) = (&layout.lines[bays[0] + 1], Drawings::new(&layout, Language::Ja).saving_room());
        let [drawing] = &drawings.elevation(line, Some(&overlay(&layout)))[..] else { panic!("{bays:?}") };
        assert_eq!((drawing.width_mm <= HALF_WIDTH_MM, drawing.omitted_labels), (is_narrow, 0));
    }
}

#[test]
fn a_plan_has_its_marks_lines_and_dimensions() {
    let layout = building(1, [2, 1]);
    let drawings = Drawings::new(&layout, Language::En);
    let labels = labels(&drawings.plan(1)[0]);
    let count = |text: &str| labels.iter().filter(|(label, _)| label == text).count();
    assert_eq!(["C1", "C2", "G1", "V1", "D1", "6000", "X3", "Y2"].map(count), [2, 4, 7, 1, 2, 3, 1, 1]);
    let rows: Vec<_> =
        drawings.schedule().iter().map(|row| (row.mark.as_str(), row.shapes.as_str(), row.count)).collect();
    assert_eq!(
        [rows[0], rows[2], rows[4]],
        [("C1", "H-400x400x13x21", 2), ("G1", "H-900x200x10x16", 7), ("D1", "500 kN, 100000 kN/m", 2)]
    );
}

#[test]
fn every_beam_end_is_on_an_elevation_even_off_the_grid() {
    let mut layout = building(2, [2, 1]);
    layout.lines.retain(|line| line.name != "X2");
    let (drawings, mut overlay) = (Drawings::new(&layout, Language::En), overlay(&layout));
    overlay.values.iter_mut().for_each(|value| value.value = 7.7);
    let sheets: Vec<Drawing> =
        drawings.frame_lines().iter().flat_map(|line| drawings.elevation(line, Some(&overlay))).collect();
    assert_eq!(sheets.iter().flat_map(labels).filter(|(text, _)| text == "7.7").count(), 2 * 7 * 2);
    assert_eq!(sheets.iter().filter(|sheet| sheet.svg.contains("Governing end")).count(), 1);
}

#[test]
fn a_value_is_never_shown_as_less() {
    assert_eq!(
        [0.0, 0.301, 0.995, 1.0, 1.01, -2.0, 9.95, 1e9, f64::NAN].map(shown),
        ["0.00", "0.31", "1.0", "1.0", "1.1", "2.0", "10", ">999", "?"]
    );
}

#[test]
fn the_shades_differ_in_grey() {
    let grey = |colour: &str| {
        [(1, 0.299), (3, 0.587), (5, 0.114)]
            .map(|(at, weight)| weight * f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()))
            .iter()
            .sum::<f64>()
    };
    assert!(SHADES.windows(2).all(|pair| grey(pair[0]) - grey(pair[1]) > 20.0));
}

#[test]
fn names_stay_text() {
    let mut layout = building(1, [2, 1]);
    layout.lines[0].name = "<a>&\u{1}".into();
    assert!(labels(&Drawings::new(&layout, Language::En).plan(1)[0]).iter().any(|(text, _)| text == "<a>& "));
}

#[test]
fn an_empty_layout_has_no_drawings() {
    let layout = Layout { members: Vec::new(), ..building(1, [2, 1]) };
    let drawings = Drawings::new(&layout, Language::En);
    assert!(
        drawings.plan(1).is_empty()
            && drawings.elevation(&layout.lines[0], None).is_empty()
            && drawings.overview(80.0, 80.0).is_none()
    );
}
