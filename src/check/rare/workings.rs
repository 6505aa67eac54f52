//! The rare earthquake written out for the story that drifts most.

use crate::check::energy::intensity::write_code_velocity;
use crate::check::energy::symbols as sym;
use crate::check::energy::workings::{springs, write_mass};
use crate::check::steps::Steps;
use crate::formula::{Rounding, Sheet};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::energy::rare::{drift_angle, rare_energy, rare_ratio, undamaged_energy, undamaged_energy_of_story};
use crate::method::energy::story_capacity::StoryCapacity;
use crate::project::Project;

#[derive(Clone, Copy)]
pub struct GoverningStory<'a> {
    pub capacity: &'a StoryCapacity,
    pub height_m: f64,
    pub damage_limit_drift_m: f64,
    /// Under the rare earthquake.
    pub drift_m: f64,
}

/// `held_knm` is the energy that each story holds at the damage limit.
pub fn write(
    project: &Project,
    site: &Site,
    period_s: f64,
    story: GoverningStory,
    held_knm: impl Iterator<Item = f64>,
) -> Steps {
    let coefficients = &project.coefficients;
    let (sheet, mut workings) = (Sheet::default(), Steps::new());
    let velocity = write_code_velocity(&sheet, site, sym::TD, period_s, coefficients);
    let required = sheet.define(sym::RARE_ENERGY, rare_energy(write_mass(&sheet, &project.stories), velocity));
    workings.insert("required", sheet.take());
    let cycles = sheet.var(Coefficients::RARE_CYCLES, coefficients.rare_cycles);
    sheet.define(
        sym::HELD_STORY,
        undamaged_energy_of_story(
            springs(&sheet, story.capacity),
            sheet.var(sym::DAMAGE_DRIFT, story.damage_limit_drift_m),
            cycles,
        ),
    );
    let available = sheet.define(sym::HELD, undamaged_energy(sheet.sum(sym::HELD_STORY, held_knm)));
    sheet.define_rounded(sym::RARE_RATIO, Rounding::Up, rare_ratio(required, available));
    workings.insert("available", sheet.take());
    let angle = sheet.define(
        sym::RARE_ANGLE,
        drift_angle(sheet.var(sym::RARE_DRIFT, story.drift_m), sheet.var(sym::STORY_HEIGHT, story.height_m)),
    );
    sheet.define_rounded(
        sym::ANGLE_RATIO,
        Rounding::Up,
        rare_ratio(angle, sheet.var(Coefficients::RARE_DRIFT_LIMIT, coefficients.rare_drift_limit_rad)),
    );
    workings.insert("drift", sheet.take());
    workings
}
