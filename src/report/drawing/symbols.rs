//! How members are drawn and marked, and the legend that says so.

use super::geometry::{Rect, Window, Xy, xy};
use super::sheet::{BLACK, BLUE, GREEN, Pen, Sheet, Spot, TEXT_MM, WHITE, shortened, text_width_mm};
use crate::base::text::{Language, Text, text};
use crate::frame::layout::{EndCondition, Member, MemberKind};

pub const OUTLINE: Pen = Pen::solid(BLACK, 0.18);
pub const BRACE: Pen = Pen::solid(BLUE, 0.28);
pub const DAMPER: Pen = Pen::solid(GREEN, 0.28);
const TENSION_BRACE: Pen = Pen { dashes: "1.4 0.6", ..BRACE };
/// How far from its joint a pin or a hinge is drawn.
const FROM_JOINT_MM: f64 = 2.0;
const LEGEND_ROW_MM: f64 = 4.2;

/// What a legend may explain.
#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Pin,
    Hinge,
    Brace,
    TensionBrace,
    Damper,
    Governing,
    Swatch(&'static str),
    None,
}

pub struct Key {
    pub symbol: Symbol,
    pub words: Text,
}

pub fn pen(member: &Member) -> Pen {
    match &member.kind {
        MemberKind::Column(_) => Pen::solid(BLACK, 0.5),
        MemberKind::Girder(_) => Pen::solid(BLACK, 0.35),
        MemberKind::Brace(brace) if brace.tension_only || brace.section.shape.is_bar() => TENSION_BRACE,
        MemberKind::Brace(_) => BRACE,
        MemberKind::Damper(_) => DAMPER,
    }
}

pub fn near_joint(joint: Xy, toward: Xy) -> Xy {
    joint + (toward - joint).unit() * FROM_JOINT_MM.min((toward - joint).length() / 3.0)
}

/// A symbol at a point of a member that runs `along`.
pub fn draw(sheet: &mut Sheet, symbol: Symbol, at: Xy, along: Xy) {
    let across = along.turned();
    let corners = |length: f64, width: f64| {
        [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)]
            .map(|(a, b)| at + along * (a * length) + across * (b * width))
    };
    match symbol {
        Symbol::Pin => sheet.dot(at, 0.6, WHITE, OUTLINE),
        Symbol::Hinge => sheet.dot(at, 0.75, BLACK, Pen::solid(WHITE, 0.12)),
        Symbol::Brace => sheet.line([at - along * 2.2, at + along * 2.2], BRACE),
        Symbol::TensionBrace => sheet.line([at - along * 2.2, at + along * 2.2], TENSION_BRACE),
        Symbol::Damper => sheet.polygon(&corners(1.8, 0.55), WHITE, DAMPER),
        Symbol::Swatch(colour) => sheet.polygon(&corners(2.0, 1.2), colour, OUTLINE),
        Symbol::Governing => {
            let point = |index: u8| {
                let (sin, cos) = (f64::from(index) * std::f64::consts::PI / 5.0).sin_cos();
                at + xy(sin, -cos) * if index.is_multiple_of(2) { 2.0 } else { 0.85 }
            };
            sheet.polygon(&(0..10).map(point).collect::<Vec<_>>(), BLUE, Pen::solid(WHITE, 0.15));
        }
        Symbol::None => {}
    }
    let size_mm = if symbol == Symbol::Damper { 2.4 } else { 1.2 };
    sheet.take(Rect::around(at, xy(size_mm, size_mm)));
}

/// A member's pins, or a damper's body. `ends` are on paper, and may lie outside the window.
pub fn fittings(sheet: &mut Sheet, window: &Window, member: &Member, ends: [Xy; 2]) {
    let along = (ends[1] - ends[0]).unit();
    let pinned = (0..2).filter(|end| member.flexural().is_some_and(|it| it.ends[*end] == EndCondition::Pinned));
    let pins = pinned.map(|end| (Symbol::Pin, near_joint(ends[end], ends[1 - end])));
    // Off the middle, where two dampers may cross.
    let body = matches!(member.kind, MemberKind::Damper(_)).then(|| (Symbol::Damper, ends[0].toward(ends[1], 0.4)));
    for (symbol, at) in pins.chain(body).filter(|(_, at)| window.shows(*at)) {
        draw(sheet, symbol, at, along);
    }
}

/// Writes a mark beside a member, above it or to its left if there is room.
pub fn mark(sheet: &mut Sheet, text: &str, [from, to]: [Xy; 2], colour: &str) {
    let along = (to - from).unit();
    let across = along.turned() * if along.turned().dot(xy(0.5, 1.0)) > 0.0 { -1.0 } else { 1.0 };
    let is_steep = along.y.abs() > 0.95;
    let mut spots = Vec::new();
    let (inner, outer): (&[f64], &[f64]) = (&[0.5, 0.35, 0.65, 0.28, 0.72, 0.2, 0.8, 0.12, 0.88], &[0.0, 1.0]);
    for (is_upright, gap_mm, shares) in
        [(is_steep, 0.55, inner), (is_steep, 1.7, inner), (!is_steep, 0.55, inner), (is_steep, 0.55, outer)]
    {
        let size = Spot { centre: from, is_upright }.room_for(text).size();
        let clear_mm = (across.x.abs() * size.x + across.y.abs() * size.y) / 2.0 + gap_mm;
        for &share in shares {
            spots.extend(
                [1.0, -1.0]
                    .map(|side| Spot { centre: from.toward(to, share) + across * (side * clear_mm), is_upright }),
            );
        }
    }
    sheet.label(text, spots, colour);
}

/// The keys that some members call for.
pub fn keys(members: &[&Member]) -> Vec<Key> {
    let has = |test: &dyn Fn(&Member) -> bool| members.iter().any(|member| test(member));
    let is_brace = |member: &Member| matches!(member.kind, MemberKind::Brace(_));
    let all = [
        (
            has(&|member| member.flexural().is_some_and(|it| it.ends.contains(&EndCondition::Pinned))),
            Symbol::Pin,
            text!("Pin", "ピン"),
        ),
        (has(&|member| is_brace(member) && pen(member).dashes.is_empty()), Symbol::Brace, text!("Brace", "筋かい")),
        (
            has(&|member| !pen(member).dashes.is_empty()),
            Symbol::TensionBrace,
            text!("Tension-only brace", "引張筋かい"),
        ),
        (has(&|member| matches!(member.kind, MemberKind::Damper(_))), Symbol::Damper, text!("Damper", "ダンパー")),
    ];
    all.into_iter().filter(|(is_there, ..)| *is_there).map(|(_, symbol, words)| Key { symbol, words }).collect()
}

/// Adds rows to the foot of the sheet. Each group of keys starts a row.
pub fn legend(sheet: &mut Sheet, mut groups: Vec<Vec<Key>>, language: Language) {
    if let count @ 1.. = sheet.omitted_labels {
        let words = text!("No room for {count} of the labels", "余白がないため {count} 個の表示を省略");
        groups.push(vec![Key { symbol: Symbol::None, words }]);
    }
    for group in groups {
        let mut left_mm = f64::INFINITY;
        for Key { symbol, words } in group {
            let words = shortened(words.get(language), sheet.size_mm.x - 12.0);
            let (symbol_mm, words_mm) = (if symbol == Symbol::None { 0.0 } else { 5.2 }, text_width_mm(&words));
            if left_mm + symbol_mm + words_mm > sheet.size_mm.x {
                left_mm = 3.0;
                sheet.size_mm.y += LEGEND_ROW_MM;
            }
            let middle_mm = sheet.size_mm.y - LEGEND_ROW_MM / 2.0 - 0.2;
            if symbol != Symbol::None {
                draw(sheet, symbol, xy(left_mm + 2.2, middle_mm), xy(1.0, 0.0));
            }
            sheet.text_from(&words, xy(left_mm + symbol_mm, middle_mm));
            left_mm += symbol_mm + words_mm + TEXT_MM;
        }
    }
}
