//! The rare earthquake of each pushover, as the result holds it.

use serde::Serialize;

use super::energy::intensity::write_code_velocity;
use super::energy::workings::{held_by_story, write_mass};
use super::energy::{capacity, symbols as sym};
use super::{Remarks, Steps, site_of};
use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::report_only::ReportOnly;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::formula::{Basis, Rounding, Sheet};
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::energy::held_energy;
use crate::method::energy::rare::{rare_energy, rare_point, refined_rare_point};
use crate::method::pushovers::load_case::LoadCase;
use crate::method::verdict::Verdict;
use crate::numeric::polyline::{RowPosition, index_of_largest};
use crate::project::Project;

#[derive(Debug, Serialize)]
pub struct RareCheck {
    pub pushover: String,
    pub verdict: Verdict,
    pub period_s: f64,
    pub velocity_m_s: f64,
    #[serde(rename = "required_kNm")]
    pub required_knm: f64,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    pub ratio: f64,
    pub max_drift_rad: f64,
    pub drift_limit_rad: f64,
    pub drift_ratio: f64,
    /// The story with the largest drift angle.
    pub governing_story: String,
    pub damage_limit_step: f64,
    /// Where the drifts are taken; `None` if the pushover never holds the required energy.
    pub step: Option<f64>,
    pub advice: Vec<Text>,
    pub stories: Vec<RareStory>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

#[derive(Debug, Serialize)]
pub struct RareStory {
    pub story: String,
    pub damage_limit_drift_mm: f64,
    #[serde(rename = "frame_stiffness_kN_m")]
    pub frame_stiffness_kn_m: f64,
    #[serde(rename = "damper_stiffness_kN_m")]
    pub damper_stiffness_kn_m: Option<f64>,
    #[serde(rename = "damper_strength_kN")]
    pub damper_strength_kn: Option<f64>,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    pub drift_mm: f64,
    pub drift_rad: f64,
    pub drift_ratio: f64,
    pub verdict: Verdict,
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Result<Vec<RareCheck>, Problem> {
    let mut checks = Vec::new();
    for load_case in &project.load_cases {
        let name = &load_case.name;
        match load_case.damage_limit {
            Some(limit) => checks.push(check(project, load_case, limit)?),
            None => remarks.not_checked.push(Notice::new(
                NoticeKind::RareEarthquake,
                &[name],
                text!(
                    "{name}: the rare earthquake. Give the pushover's `damage_limit_step` to check it.",
                    "{name}：稀地震に対する検定。検定するには damage_limit_step を指定します。",
                ),
            )),
        }
    }
    Ok(checks)
}

fn check(project: &Project, load_case: &LoadCase, limit: RowPosition) -> Result<RareCheck, Problem> {
    let (site, coefficients, pushover) = (site_of(project)?, &project.coefficients, &load_case.pushover);
    let capacity = capacity(project, load_case, 1.0)?;
    let period_s = load_case.period_s(&project.stories);
    let velocity_m_s = site.rare_velocity_m_s(period_s, coefficients);
    let required_knm = rare_energy(capacity.mass_t, velocity_m_s);
    let point = rare_point(pushover, &capacity.stories, required_knm, coefficients);
    let (at_limit, drifts) = (pushover.drifts_at(limit), pushover.drifts_at(point.unwrap_or(pushover.last_point())));

    let story = |(index, story): (usize, &Story)| {
        let (own, drift_rad) = (&capacity.stories[index], drifts[index] / story.height_m);
        RareStory {
            story: story.name.clone(),
            damage_limit_drift_mm: at_limit[index] * MM_PER_M,
            frame_stiffness_kn_m: own.frame.stiffness_kn_m,
            damper_stiffness_kn_m: own.damper.map(|damper| damper.stiffness_kn_m),
            damper_strength_kn: own.damper.map(|damper| damper.strength_kn),
            available_knm: held_energy::held_by_story(own, at_limit[index], coefficients.rare_cycles),
            drift_mm: drifts[index] * MM_PER_M,
            drift_rad,
            drift_ratio: drift_rad / coefficients.rare_drift_limit_rad,
            verdict: Verdict::within(drift_rad, coefficients.rare_drift_limit_rad),
        }
    };
    let stories: Vec<RareStory> = project.stories.iter().enumerate().map(story).collect();
    let available_knm: f64 = stories.iter().map(|story| story.available_knm).sum();
    let index = index_of_largest(stories.iter().map(|story| story.drift_rad)).unwrap_or(0);

    let (sheet, mut workings) = (Sheet::default(), Steps::new());
    let velocity = write_code_velocity(&sheet, site, sym::TD, period_s, coefficients);
    let required = sheet.define(
        sym::RARE_ENERGY,
        Basis::Notification,
        rare_energy(write_mass(&sheet, &project.stories), velocity),
    );
    workings.insert("required", sheet.take());
    let cycles = sheet.var(Coefficients::RARE_CYCLES, coefficients.rare_cycles);
    sheet.define(
        sym::HELD_STORY,
        Basis::Notification,
        held_by_story(&sheet, &capacity.stories[index], sheet.var(sym::DAMAGE_DRIFT, at_limit[index]), cycles),
    );
    let available = sheet.define(
        sym::HELD,
        Basis::Notification,
        sheet.sum(sym::HELD_STORY, stories.iter().map(|story| story.available_knm)),
    );
    sheet.define_rounded(sym::RARE_RATIO, Basis::Notification, Rounding::Up, required / available);
    workings.insert("available", sheet.take());
    let angle = sheet.define(
        sym::RARE_ANGLE,
        Basis::Notification,
        sheet.var(sym::RARE_DRIFT, drifts[index]) / sheet.var(sym::STORY_HEIGHT, project.stories[index].height_m),
    );
    sheet.define_rounded(
        sym::ANGLE_RATIO,
        Basis::Notification,
        Rounding::Up,
        angle / sheet.var(Coefficients::RARE_DRIFT_LIMIT, coefficients.rare_drift_limit_rad),
    );
    workings.insert("drift", sheet.take());

    let ratio = required_knm / available_knm;
    let refined = point.map(|point| {
        pushover.drifts_at(refined_rare_point(pushover, &capacity.stories, required_knm, point, coefficients))
    });
    let too_coarse = refined
        .iter()
        .flatten()
        .zip(&project.stories)
        .any(|(drift, story)| drift / story.height_m > coefficients.rare_drift_limit_rad);
    let objections = objections(load_case, limit, ratio, &stories[index], too_coarse);
    Ok(RareCheck {
        pushover: load_case.name.clone(),
        verdict: objections.iter().map(|(verdict, _)| *verdict).fold(Verdict::Ok, Verdict::max),
        period_s,
        velocity_m_s,
        required_knm,
        available_knm,
        ratio,
        max_drift_rad: stories[index].drift_rad,
        drift_limit_rad: coefficients.rare_drift_limit_rad,
        drift_ratio: stories[index].drift_ratio,
        governing_story: stories[index].story.clone(),
        damage_limit_step: pushover.step_at(limit),
        step: point.map(|point| pushover.step_at(point)),
        advice: objections.into_iter().map(|(_, advice)| advice).collect(),
        stories,
        workings: ReportOnly(workings),
    })
}

/// Each reason for which the check does not pass, with what would change it.
fn objections(
    load_case: &LoadCase,
    limit: RowPosition,
    ratio: f64,
    story: &RareStory,
    too_coarse: bool,
) -> Vec<(Verdict, Text)> {
    let (energy, drift, name) = (rounding::ratio(ratio), rounding::ratio(story.drift_ratio), &story.story);
    let first_yield = load_case.pushover.first_yield.filter(|point| *point < limit);
    let yield_step = first_yield.map_or(0.0, |point| load_case.pushover.step_at(point));
    let objections = [
        (
            Verdict::within(ratio, 1.0),
            text!(
                "The building must hold {energy} times the energy that it does at its damage limit: strengthen the members that reach allowable stress first.",
                "損傷限界時の {energy} 倍のエネルギー吸収が必要です。最初に短期許容応力度に達する部材の耐力を上げてください。",
            ),
        ),
        (
            story.verdict,
            text!(
                "{name} drifts {drift} times the allowed angle: stiffen it.",
                "{name} の層間変形角が制限値の {drift} 倍です。層の剛性を上げてください。",
            ),
        ),
        (
            first_yield.map_or(Verdict::Ok, |_| Verdict::Incomplete),
            text!(
                "A beam end yields at step {yield_step:.1}, so a later `damage_limit_step` cannot be within allowable stress. Give an earlier step.",
                "ステップ {yield_step:.1} で梁端が降伏しており、それより後の damage_limit_step は短期許容応力度を超えています。より前のステップを指定してください。",
            ),
        ),
        (
            if too_coarse && story.verdict == Verdict::Ok { Verdict::Incomplete } else { Verdict::Ok },
            text!(
                "The drift angle passes only because the energy is taken as linear between two steps. Give the pushover finer steps.",
                "ステップ間のエネルギーを直線補間した場合に限り、層間変形角が制限値以内となります。増分解析のステップを細かくしてください。",
            ),
        ),
    ];
    objections.into_iter().filter(|(verdict, _)| *verdict != Verdict::Ok).collect()
}
