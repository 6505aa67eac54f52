//! A time history's model, and its governing story and beam end written out.

use serde::Serialize;

use super::case::Case;
use crate::base::units::MM_PER_M;
use crate::check::energy::symbols::{self as sym, symbols};
use crate::check::responses::cycles::CycleTable;
use crate::check::steps::Steps;
use crate::formula::Sheet;
use crate::method::building::EndDetail;
use crate::method::time_history::carried_weight_kn;
use crate::method::time_history::column_flexibility::column_flexibility;
use crate::method::time_history::modelling::Modelling;
use crate::method::time_history::shear_model::column::{ContinuousColumn, bending_stiffness};
use crate::method::time_history::shear_model::dashpot;
use crate::method::time_history::shear_model::p_delta::lost_stiffness;
use crate::method::time_history::shear_model::trace::Energies;
use crate::numeric::polyline::{RowPosition, index_of_largest};
use crate::numeric::rainflow;

symbols! {
    DAMPING = "h_1", "", "Damping ratio in the first mode", "一次モードの減衰定数";
    PERIOD = "T_1", "s", "First period of the shear model", "質点系モデルの一次固有周期";
    STIFFNESS = "K_0", "kN/m", "Initial stiffness of the frame in the shear model", "質点系モデルの主架構の初期剛性";
    DASHPOT = "c", "kN·s/m", "Damping coefficient of the story", "層の減衰係数";
    LOST = "K_P", "kN/m", "Stiffness that the story loses by P-Δ", "P-Δ 効果による層剛性の低下量";
    COLUMN = "E I", "kN·m²", "Bending stiffness of the continuous column", "連続柱の曲げ剛性";
    COLUMN_SHARE = "beta", "", "Share of the column that the pushover admits", "増分解析結果を再現できる連続柱の剛性の割合";
    COLUMN_FLEXIBILITY = "gamma_e", "", "The columns' share of the elastic drift, from the pushover", "増分解析結果から求めた、弾性変形に占める柱の変形の割合";
    KINETIC = "W_k", "kN·m", "Kinetic energy", "運動エネルギー";
    DAMPED = "W_h", "kN·m", "Energy spent by damping", "減衰による吸収エネルギー";
    IN_FRAME = "W_f", "kN·m", "Elastic and plastic strain energy of the frame", "主架構のひずみエネルギー（弾性と塑性の和）";
    IN_DAMPERS = "W_d", "kN·m", "Elastic and plastic strain energy of the dampers", "ダンパー部分のひずみエネルギー（弾性と塑性の和）";
    ACCOUNTED = "W_t", "kN·m", "Energy that the building holds or has spent", "建築物が保持または吸収したエネルギーの合計";
    BALANCE = "R_W", "", "That energy over the input; 1 if the balance closes", "入力エネルギーに対する比（釣り合えば 1）";
}

#[derive(Debug, Serialize)]
pub struct Workings {
    /// The index of the story with the largest damage, or without damages the largest drift.
    pub story: usize,
    pub end: Option<EndDetail>,
    /// That end's ductility under gravity, which is negative where the push opposes it.
    pub gravity: Option<f64>,
    /// Whether the cycles are those of the floor's rotation.
    pub by_rotation: bool,
    pub cycles: Option<CycleTable>,
    pub model: Vec<ModelRow>,
    pub steps: Steps,
    pub dt_s: f64,
    /// That story's drift in mm and its shear, at every `dt_s`.
    #[serde(skip)]
    pub history: Vec<(f64, f64)>,
    /// By story and row of the pushover: what the frame's spring and the column carry at that row's drifts.
    #[serde(skip)]
    pub pushed_shears_kn: Vec<Vec<f64>>,
}

#[derive(Debug, Serialize)]
pub struct ModelRow {
    pub mass_t: f64,
    #[serde(rename = "stiffness")]
    pub stiffness_kn_m: f64,
    pub dashpot: f64,
    /// KP, with P-Δ.
    pub lost_stiffness: Option<f64>,
    pub column: Option<f64>,
    /// Kd and Qdu.
    pub damper: Option<(f64, f64)>,
    /// The frame spring's drift in mm and shear.
    pub corners: Vec<(f64, f64)>,
    pub last_slope: f64,
}

pub fn write(case: &Case) -> Workings {
    let sheet = Sheet::default();
    let largest_drift = || index_of_largest(case.outcome.stories.iter().map(|story| story.peak_drift_m));
    let story = case.governing_story().or_else(largest_drift).unwrap_or(0);
    let mut steps = Steps::new();
    write_model(&sheet, case, story);
    steps.insert("model", sheet.take());
    write_balance(&sheet, case.trace.energies.last().copied().unwrap_or_default());
    steps.insert("balance", sheet.take());

    let end = case.outcome.governing().map(|end| (end.end, &case.load_case.ends[end.end].detail));
    let (_, of_rotation) = case.check.counted(story, &case.reversals[story]);
    let by_rotation = of_rotation.is_some();
    let counted = of_rotation.unwrap_or_else(|| rainflow::cycles(&case.reversals[story].drift_m));
    let cycles =
        end.map(|(end, detail)| CycleTable::of_drift(&sheet, detail, &counted, &case.check.stories[story], end));
    steps.insert("damage", sheet.take());

    let trace = &case.trace.stories[story];
    Workings {
        story,
        end: end.map(|(_, detail)| detail.clone()),
        gravity: end.zip(case.load_case.pushover.ends.as_ref()).map(|((end, _), curves)| curves[end].cyclic.gravity),
        by_rotation,
        cycles,
        model: (0..case.project.stories.len()).map(|index| model_row(case, index)).collect(),
        steps,
        dt_s: case.trace.dt_s,
        pushed_shears_kn: pushed_shears_kn(case),
        history: trace.drift_m.iter().zip(&trace.shear_kn).map(|(drift, shear)| (drift * MM_PER_M, *shear)).collect(),
    }
}

fn pushed_shears_kn(case: &Case) -> Vec<Vec<f64>> {
    let (model, pushover) = (&case.check.model, &case.load_case.pushover);
    let mut column = ContinuousColumn::new(&model.column);
    let mut shears = vec![Vec::new(); model.stories.len()];
    for row in 0..=pushover.steps.len() {
        let drifts = pushover.drifts_at(RowPosition::row(row));
        let carried =
            if model.column.is_empty() { vec![0.0; drifts.len()] } else { column.shears_at(drifts.iter().copied()) };
        for (index, story) in model.stories.iter().enumerate() {
            shears[index].push(story.frame.spring.shear_at(drifts[index]) + carried[index]);
        }
    }
    shears
}

fn write_model(sheet: &Sheet, case: &Case, story: usize) {
    let (model, building) = (&case.check.model, &case.project.stories);
    let stiffness = sheet.var(STIFFNESS, model.stories[story].frame.initial_stiffness_kn_m);
    let damping = dashpot(sheet.var(DAMPING, model.damping.ratio), sheet.var(PERIOD, model.period_s), stiffness);
    sheet.define(DASHPOT, damping);
    let height = || sheet.var(sym::STORY_HEIGHT, building[story].height_m);
    if case.check.settings.p_delta {
        sheet.define(LOST, lost_stiffness(sheet.var(sym::WEIGHT_ABOVE, carried_weight_kn(building, story)), height()));
    }
    if case.load_case.modelling == Modelling::Pushover && !model.column.is_empty() {
        let frame = sheet.var(sym::KF, case.load_case.pushover.stories[story].frame_stiffness_kn_m);
        let flexibility = column_flexibility(building, case.load_case, case.check.settings.version.amplitudes());
        let flexibility = sheet.var(COLUMN_FLEXIBILITY, flexibility);
        let implied = bending_stiffness(frame, height(), flexibility);
        sheet.define(COLUMN, sheet.var(COLUMN_SHARE, model.column_share) * implied);
    }
}

fn write_balance(sheet: &Sheet, at_end: Energies) {
    let energies = Energies {
        input: sheet.var(sym::INPUT, at_end.input),
        kinetic: sheet.var(KINETIC, at_end.kinetic),
        damping: sheet.var(DAMPED, at_end.damping),
        frame: sheet.var(IN_FRAME, at_end.frame),
        dampers: sheet.var(IN_DAMPERS, at_end.dampers),
    };
    let accounted = sheet.define(ACCOUNTED, energies.accounted_for());
    if at_end.input > 0.0 {
        sheet.define(BALANCE, accounted / energies.input);
    }
}

fn model_row(case: &Case, index: usize) -> ModelRow {
    let (model, story) = (&case.check.model, &case.check.model.stories[index]);
    let elements = || story.frame.spring.elements.iter();
    let corner = |drift_m: f64| (drift_m * MM_PER_M, story.frame.spring.shear_at(drift_m));
    ModelRow {
        mass_t: story.mass_t,
        stiffness_kn_m: story.frame.initial_stiffness_kn_m,
        dashpot: model.dashpot(index),
        lost_stiffness: model.p_delta.get(index).map(|own| own.lost_stiffness_kn_m),
        column: model.column.get(index).map(|segment| segment.bending_stiffness_knm2),
        damper: story
            .damper
            .elements
            .first()
            .map(|damper| (damper.stiffness_kn_m, story.damper.shear_at(damper.yield_drift_m))),
        corners: elements()
            .map(|element| element.yield_drift_m)
            .filter(|drift| drift.is_finite())
            .map(corner)
            .collect(),
        last_slope: elements()
            .find(|element| element.yield_drift_m.is_infinite())
            .map_or(0.0, |element| element.stiffness_kn_m),
    }
}
