use super::*;
use crate::frame::pushover::limit::Cause;

#[test]
fn a_cantilever_s_stiffness_damage_limit_and_column_limit() {
    let model = model(&cantilevers(), 400.0);
    let pushover = push(&model, 0);
    assert_near(pushover.frame_stiffness_kn_m(0), 4.0 * CANTILEVER, 1e-6);
    assert_near(model.modes[0].period_s, std::f64::consts::TAU * (400.0 / 9.80665 / 4.0 / CANTILEVER).sqrt(), 1e-6);
    assert_near(model.floors[0].inertia_t_m2, 400.0 / 9.80665 * 72.0 / 12.0, 1e-9);
    // Each column has N = 100 kN, and reaches F where Q·h = (F − N/A)·Z.
    let shear_kn = pushover.push.stories[0].shear_kn[pushover.damage_limit.step];
    assert_near(shear_kn, (235e3 - 100.0 / COLUMN_AREA) * COLUMN_I / 0.2, 2e-4);
    // θ = 0.75 × 1.1 × 17^−1.2 × (1 − n)^1.8, and the hinge hardens by k/49 with a = 2 m.
    let rotation = 0.825 * 17f64.powf(-1.2) * (1.0 - 100.0 / 235e3 / COLUMN_AREA).powf(1.8);
    let k = 1.0 / (2.0 / (3.0 * 205e6 * COLUMN_I) + 1.0 / (79e6 * COLUMN_AREA));
    let limit = pushover.story_limit(&model, 0, &|_| 3.0).limit;
    assert!(matches!(limit.cause, Cause::Column(Some(_))));
    assert_near(limit.drift_m, (COLUMN_MP + k / 49.0 * rotation) / 4.0 / CANTILEVER + 4.0 * rotation, 1e-3);
}

#[test]
fn a_portal_s_stiffness_and_collapse_load() {
    let model = Model::new(
        grid(1, &[6.0], &[6.0]).layout().unwrap(),
        &Assumptions { bases: Bases::Pinned, ..assumptions(1, 1.0) },
    )
    .unwrap();
    let pushover = push(&model, 0);
    // By virtual work, for a unit shear in each column: the column, half the girder, and the column's stretch.
    let (girder_i, web) = ((0.2 * 0.125 - 0.19 * 0.468f64.powi(3)) / 12.0, 0.01 * 0.468);
    let girder = 16.0 * 3.0 / (3.0 * 205e6 * girder_i) + 16.0 / (3.0 * 79e6 * web);
    let flexibility = 1.0 / CANTILEVER + girder + 16.0 / 9.0 * 4.0 / (205e6 * COLUMN_AREA);
    assert_near(pushover.frame_stiffness_kn_m(0), 4.0 / flexibility, 1e-6);
    // The hinges are at the faces, 2.8 m from mid-span, so Q·h = M·3/2.8 and the drift gains θ·h·2.8/3.
    let mp = (0.2 * 0.016 * 0.484 + 0.01 * 0.468 * 0.468 / 4.0) * 235e3;
    let k = 1.0 / (2.8 / (3.0 * 205e6 * girder_i) + 1.0 / (79e6 * web * 2.8));
    let lever = 4.0 * 2.8 / 3.0;
    let rotation = (0.2 - mp / lever * flexibility) / (lever + k / 49.0 / lever * flexibility);
    let (last, moment) = (pushover.push.last_step(), mp + k / 49.0 * rotation);
    assert_near(pushover.push.stories[0].shear_kn[last], 4.0 * moment / lever, 1e-3);
    assert_near(pushover.push.ductility[0][last], (moment + k * rotation) / mp, 1e-3);
    // The panel carries M − Q/2·db against 2·db·dc·t·F/√3.
    let panel = (moment - moment / lever / 2.0 * 0.5) / (2.0 * 0.5 * 0.38 * 0.02 * 235e3 / 3f64.sqrt());
    assert_near(pushover.push.stories[0].checks[last].panel_ratio.value, panel, 1e-3);
    assert_eq!(model.beam_ends[0].name, "RF Y1 X1-X2 @X1");
}

#[test]
fn a_floor_loads_its_nearest_girders() {
    // In a bay of 8 by 4 m, a long girder takes a trapezoid of 12 m² in 32, and peaks at W·L/8.
    let mut grid = cantilevers();
    (grid.x_spans_m, grid.y_spans_m) = (vec![8.0], vec![4.0]);
    let checks = push(&model(&grid, 320.0), 0).push.stories[0].checks[0];
    assert_near(checks.span_ratio.value, 120.0 / ((0.2 * 0.016 * 0.484 + 0.01 * 0.468 * 0.468 / 4.0) * 235e3), 2e-3);
}

#[test]
fn dampers_carry_their_yield_force_and_bars_only_pull() {
    let cosine = 6.0 / 52f64.sqrt();
    let story = &push(&model(&with_dampers(cantilevers(), 100.0), 1.0), 0).push.stories[0];
    assert_near(story.damper_shear_kn[story.drift_m.len() - 1], 200.0 * cosine, 1e-4);

    let mut braced = with_dampers(cantilevers(), 100.0);
    (braced.braces[0].section, braced.braces[0].steel, braced.dampers) =
        (Some("FB-100x10".into()), Some("SS400".into()), Vec::new());
    let model = model(&braced, 1.0);
    let last = |heading| push(&model, heading).push.stories[0].shear_kn.last().copied().unwrap();
    assert_near(last(0) - last(1), 2.0 * 235.0 * cosine, 2e-3);
    assert_near(push(&model, 1).frame_stiffness_kn_m(0), 4.0 * CANTILEVER, 1e-4);
}

#[test]
fn a_base_spring_is_in_series_and_caps_the_shear() {
    let bases = Bases::Spring { stiffness_knm_rad: 1e5, strength_knm: Some(400.0) };
    let model = Model::new(cantilevers().layout().unwrap(), &Assumptions { bases, ..assumptions(1, 400.0) }).unwrap();
    let (story, flexibility) = (&push(&model, 2).push.stories[0], 1.0 / CANTILEVER + 16.0 / 1e5);
    let last = story.drift_m.len() - 1;
    assert_near(story.drift_m[1] / story.shear_kn[1], flexibility / 4.0, 1e-6);
    assert_near(story.shear_kn[last], 400.0, 1e-3);
    assert_near(story.checks[last].base_plastic_rotation_rad.value, (0.2 - 100.0 * flexibility) / 4.0, 1e-3);
}
