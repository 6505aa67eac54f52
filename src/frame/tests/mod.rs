//! Frames that can be worked by hand, and properties that every frame must have.

mod by_hand;
mod in_time;
mod properties;
mod refusals;

use super::assumptions::{Assumptions, Bases};
use super::grid::{BraceRow, ColumnRow, GirderRow, Grid, GridStory};
use super::layout::{Damper, EndCondition};
use super::model::Model;
use super::pushover::{Heading, Pushover, Settings};

/// Stories of 4 m, with built-up boxes and H girders of F = 235 N/mm².
fn grid(stories: usize, x_spans_m: &[f64], y_spans_m: &[f64]) -> Grid {
    let steel = Some("SN400B".to_string());
    Grid {
        stories: (1..=stories).map(|story| GridStory { name: format!("{story}F"), height_m: 4.0 }).collect(),
        x_spans_m: x_spans_m.to_vec(),
        y_spans_m: y_spans_m.to_vec(),
        columns: vec![ColumnRow { section: "BB-400x400x20".into(), steel: steel.clone(), ..ColumnRow::default() }],
        girders: vec![GirderRow { section: "H-500x200x10x16".into(), steel, ..GirderRow::default() }],
        ..Grid::default()
    }
}

/// Four cantilevers, tied at the top by pinned girders.
fn cantilevers() -> Grid {
    let mut grid = grid(1, &[6.0], &[6.0]);
    grid.girders[0].ends = [EndCondition::Pinned; 2];
    grid
}

fn with_dampers(mut grid: Grid, yield_force_kn: f64) -> Grid {
    grid.braces.push(BraceRow {
        name: "D".into(),
        bays: vec!["X1/Y1-X2/Y1".into(), "X1/Y2-X2/Y2".into()],
        ..BraceRow::default()
    });
    grid.dampers.push(Damper { name: "D".into(), yield_force_kn, stiffness_kn_m: 20_000.0 });
    grid
}

fn assumptions(stories: usize, weight_kn: f64) -> Assumptions {
    Assumptions {
        weights_kn: vec![weight_kn; stories],
        slab_stiffness_factor: 1.0,
        steel_factor: 1.0,
        bases: Bases::Fixed,
        panel_thickness_mm: Default::default(),
    }
}

fn model(grid: &Grid, weight_kn: f64) -> Model {
    Model::new(grid.layout().unwrap(), &assumptions(grid.stories.len(), weight_kn)).unwrap()
}

fn push(model: &Model, heading: usize) -> Pushover {
    model.pushover(Heading::ALL[heading], &Settings::default(), &|_| ()).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} against {expected}");
}

/// Of the column: A = 0.4² − 0.36², I = (0.4⁴ − 0.36⁴)/12 and Zp = (0.4³ − 0.36³)/4.
const COLUMN_AREA: f64 = 0.0304;
const COLUMN_I: f64 = 7.336_533e-4;
const COLUMN_MP: f64 = 4.336e-3 * 235e3;
/// 1/(h³/3EI + h/(G·A/2)), kN/m.
const CANTILEVER: f64 = 1.0 / (64.0 / (3.0 * 205e6 * COLUMN_I) + 4.0 / (79e6 * COLUMN_AREA / 2.0));
