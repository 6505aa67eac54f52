//! The sizing of a rocking wall, as the result holds it. It has no limit to meet, and so no verdict.

mod words;

use serde::Serialize;

use super::connections::symbols::wall as sym;
use super::energy::intensity::write_code_factors;
use super::energy::{site_of, symbols};
use super::remarks::Remarks;
use super::steps::Steps;
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::units::GAL_PER_M_S2;
use crate::formula::{Sheet, Term};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::{Site, very_rare_acceleration};
use crate::method::energy::distribution::{StoryLoad, mass_and_shear_distribution};
use crate::method::rocking_wall::{
    self as method, MAX_STORIES, MAX_STUDIED_DAMPING, STRUCTURAL_DAMPING, STUDIED_DRIFT_RAD,
};
use crate::project::Project;
use crate::project::rocking_wall::RockingWall;

#[derive(Debug, Serialize)]
pub struct WallSizing {
    pub period_s: f64,
    pub required_damping: f64,
    pub added_damping: f64,
    pub needs_dampers: bool,
    /// Fh, the factor by which damping must reduce the response.
    pub response_reduction: f64,
    #[serde(rename = "wall_stiffness_kN_m")]
    pub wall_stiffness_kn_m: f64,
    #[serde(rename = "member_stiffness_kN_m")]
    pub member_stiffness_kn_m: f64,
    #[serde(rename = "wall_shear_kN")]
    pub wall_shear_kn: f64,
    #[serde(rename = "damper_shear_kN")]
    pub damper_shear_kn: f64,
    #[serde(rename = "damper_strength_kN")]
    pub damper_strength_kn: f64,
    pub equivalent_mass_t: f64,
    pub equivalent_height_m: f64,
    pub target_displacement_m: f64,
    pub ground_acceleration_gal: f64,
    pub given: RockingWall,
    pub stories: Vec<WallStory>,
    /// (Sd in m, Sa in m/s²) of the very rare earthquake at 5 % damping.
    #[serde(skip)]
    pub spectrum: Vec<(f64, f64)>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

#[derive(Debug, Serialize)]
pub struct WallStory {
    pub story: String,
    pub floor_height_m: f64,
    pub mass_t: f64,
    pub mass_above: f64,
    pub ai: f64,
    pub second_mode_mass_t: f64,
    #[serde(rename = "first_mode_shear_kN")]
    pub first_mode_shear_kn: f64,
    #[serde(rename = "second_mode_shear_kN")]
    pub second_mode_shear_kn: f64,
    #[serde(rename = "shear_kN")]
    pub shear_kn: f64,
    pub thickness_mm: Option<f64>,
}

pub fn size(project: &Project, remarks: &mut Remarks) -> Result<Option<WallSizing>, Problem> {
    let Some(wall) = &project.rocking_wall else { return Ok(None) };
    let (site, sheet, mut workings) = (site_of(project)?, &Sheet::default(), Steps::new());
    let very_rare = |period_s: f64| project.coefficients.very_rare_factor * site.rare_acceleration_m_s2(period_s);

    let sums = method::modal_sums(&project.stories, &method::floor_heights(&project.stories));
    let (first, second) =
        (sheet.var(sym::FIRST_MOMENT, sums.first_moment), sheet.var(sym::SECOND_MOMENT, sums.second_moment));
    let mass = sheet.define(sym::MASS, method::equivalent_mass(first, second));
    let height = sheet.define(sym::HEIGHT, method::equivalent_height(first, second));
    let displacement = sheet.define(sym::DISPLACEMENT, height * sheet.var(sym::DRIFT, wall.target_drift_rad));
    let acceleration = sheet.var(sym::ACCELERATION, wall.target_acceleration_gal / GAL_PER_M_S2);
    let period = sheet.define(sym::PERIOD, method::target_period(displacement, acceleration));
    workings.insert("period", sheet.take());

    let [reduction, required, added] = write_damping(sheet, site, period, acceleration, &project.coefficients);
    workings.insert("damping", sheet.take());

    let (sets, width) = (sheet.var(sym::SETS, wall.sets.into()), sheet.var(sym::WIDTH, wall.width_m));
    let stiffness = sheet.define(sym::WALL_STIFFNESS, method::wall_stiffness(period, mass, sets));
    let member = sheet.define(sym::MEMBER_STIFFNESS, method::member_stiffness(height, width, stiffness));
    let wall_shear = sheet.define(sym::WALL_SHEAR, mass * acceleration);
    workings.insert("members", sheet.take());

    let ductility = sheet.var(sym::DUCTILITY, wall.damper_ductility);
    let damper_shear = sheet.define(sym::DAMPER_SHEAR, method::damper_shear(added, ductility, wall_shear));
    let (spacing, dampers) = (sheet.var(sym::SPACING, wall.spacing_m), sheet.var(sym::DAMPERS, wall.dampers.into()));
    let strength = sheet.define(sym::DAMPER_STRENGTH, method::damper_strength(height, spacing, damper_shear, dampers));
    workings.insert("dampers", sheet.take());

    let ground_acceleration_gal = wall.ground_acceleration_gal.unwrap_or(very_rare(0.0) * GAL_PER_M_S2);
    let ground = sheet.var(sym::GROUND, ground_acceleration_gal / GAL_PER_M_S2);
    let stories = stories(project, wall, sheet, [wall_shear, damper_shear, ground, sets, width], &mut workings);
    remark(wall, required.value(), project.stories.len(), remarks);
    let periods = (1..=400).map(|step| period.value().max(2.0) * (f64::from(step) / 200.0).powi(2));
    Ok(Some(WallSizing {
        period_s: period.value(),
        required_damping: required.value(),
        added_damping: added.value(),
        needs_dampers: added.value() > 0.0,
        response_reduction: reduction.value(),
        wall_stiffness_kn_m: stiffness.value(),
        member_stiffness_kn_m: member.value(),
        wall_shear_kn: wall_shear.value(),
        damper_shear_kn: damper_shear.value(),
        damper_strength_kn: strength.value(),
        equivalent_mass_t: mass.value(),
        equivalent_height_m: height.value(),
        target_displacement_m: displacement.value(),
        ground_acceleration_gal,
        given: wall.clone(),
        stories,
        spectrum: periods.map(|at| (method::spectral_displacement(very_rare(at), at), very_rare(at))).collect(),
        workings: ReportOnly(workings),
    }))
}

/// Writes down and returns the response reduction Fh, the required damping h and the added damping heq.
fn write_damping<'a>(
    sheet: &'a Sheet,
    site: &Site,
    period: Term<'a>,
    target: Term<'a>,
    coefficients: &Coefficients,
) -> [Term<'a>; 3] {
    let [bedrock, zone, amplification] = write_code_factors(sheet, site, period);
    let very_rare = sheet.var(Coefficients::VERY_RARE, coefficients.very_rare_factor);
    let demand = sheet.define(sym::DEMAND, very_rare_acceleration(very_rare, bedrock, zone, amplification));
    let reduction = sheet.define(sym::REDUCTION, method::response_reduction(target, demand));
    let structural = sheet.var(sym::STRUCTURAL, STRUCTURAL_DAMPING);
    let required = sheet.define(sym::REQUIRED, method::required_damping(reduction, structural));
    [reduction, required, sheet.define(sym::ADDED, method::added_damping(required, structural))]
}

/// The wall's shear and thickness in each story. Only the first story's formulas are printed.
fn stories<'a>(
    project: &Project,
    wall: &RockingWall,
    sheet: &'a Sheet,
    terms: [Term<'a>; 5],
    workings: &mut Steps,
) -> Vec<WallStory> {
    let [wall_shear, damper_shear, ground, sets, width] = terms;
    let heights = method::floor_heights(&project.stories);
    let second_masses = method::second_mode_masses(&project.stories, wall.second_mode.as_deref());
    let story = |(index, StoryLoad { mass_above, ai }): (usize, StoryLoad)| {
        let (above, distribution) = (sheet.var(symbols::MASS_ABOVE, mass_above), sheet.var(symbols::AI, ai));
        let first =
            sheet.define(sym::FIRST_MODE, method::first_mode_shear(above, distribution, wall_shear, damper_shear));
        let second = sheet.define(
            sym::SECOND_MODE,
            method::second_mode_shear(sheet.var(sym::SECOND_MASS, second_masses[index]), ground),
        );
        let shear = sheet.define(sym::SHEAR, method::story_shear(first, second));
        let thickness = wall.allowable_shear_mpa.map(|allowable| {
            let allowable = sheet.var(sym::ALLOWABLE, allowable);
            sheet.define(sym::THICKNESS, method::wall_thickness(shear, allowable, sets, width))
        });
        workings.entry("shear").or_insert(sheet.take());
        WallStory {
            story: project.stories[index].name.clone(),
            floor_height_m: heights[index],
            mass_t: project.stories[index].mass_t(),
            mass_above,
            ai,
            second_mode_mass_t: second_masses[index],
            first_mode_shear_kn: first.value(),
            second_mode_shear_kn: second.value(),
            shear_kn: shear.value(),
            thickness_mm: thickness.map(Term::value),
        }
    };
    mass_and_shear_distribution(&project.stories, &project.coefficients).into_iter().enumerate().map(story).collect()
}

fn remark(wall: &RockingWall, required_damping: f64, stories: usize, remarks: &mut Remarks) {
    remarks.not_checked.push(words::sized_only());
    if stories > MAX_STORIES {
        remarks.warnings.push(words::too_many_stories(stories));
    }
    // The source prints whole percents, so its largest damping may be half a percent more.
    if required_damping > MAX_STUDIED_DAMPING + 0.005 {
        remarks.warnings.push(words::damping_out_of_range(required_damping));
    }
    if wall.target_drift_rad > STUDIED_DRIFT_RAD {
        remarks.warnings.push(words::drift_out_of_range(wall.target_drift_rad));
    }
}
