use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;
use crate::frame::layout::{MemberKind, Point};
use crate::frame::statics::{Control, Statics};

/// Uneven spans, dampers on one side, and a corner missing from the top story.
fn varied(seed: u64) -> Model {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut span = || 4.0 + f64::from(random.next_u32() % 50) / 10.0;
    let mut grid = with_dampers(grid(3, &[span(), span()], &[span(), span()]), 50.0 * span());
    grid.columns.push(ColumnRow {
        stories: vec!["3F".into()],
        at: vec!["X3/Y3".into()],
        section: "none".into(),
        ..ColumnRow::default()
    });
    model(&grid, 1200.0)
}

fn assert_alike(one: (&Model, &Pushover), other: (&Model, &Pushover), share: f64) {
    for story in 0..3 {
        let values = |(model, own): (&Model, &Pushover)| {
            let limit = own.story_limit(model, story, &|_| 3.0).limit;
            let shear_kn = &own.push.stories[story].shear_kn;
            [
                limit.drift_m,
                shear_kn[own.push.last_step()],
                shear_kn[own.damage_limit.step],
                1.0 + own.eccentricity[story],
            ]
        };
        values(one).into_iter().zip(values(other)).for_each(|(one, other)| assert_near(one, other, share));
    }
}

#[test]
fn turning_the_plan_swaps_x_and_y() {
    for model in (0..4).map(varied) {
        let mut layout = model.layout.clone();
        for point in layout.members.iter_mut().flat_map(|member| [&mut member.start, &mut member.end]) {
            *point = Point { x_m: 100.0 - point.y_m, y_m: point.x_m, ..*point };
        }
        let turned = Model::new(layout, &assumptions(3, 1200.0)).unwrap();
        assert_alike((&model, &push(&model, 0)), (&turned, &push(&turned, 2)), 1e-3);
        assert_alike((&model, &push(&model, 2)), (&turned, &push(&turned, 1)), 1e-3);
    }
}

#[test]
fn numbering_changes_nothing() {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    for model in (4..8).map(varied) {
        let mut layout = model.layout.clone();
        layout.members.sort_by_cached_key(|_| random.next_u32());
        let reversible = layout.members.iter_mut().filter(|member| !matches!(member.kind, MemberKind::Column(_)));
        reversible.step_by(2).for_each(|member| std::mem::swap(&mut member.start, &mut member.end));
        let shuffled = Model::new(layout, &assumptions(3, 1200.0)).unwrap();
        assert_alike((&model, &push(&model, 1)), (&shuffled, &push(&shuffled, 1)), 1e-3);
    }
}

#[test]
fn halving_the_steps_moves_little() {
    for model in (8..11).map(varied) {
        let finer =
            model.pushover(Heading::ALL[0], &Settings { fineness: 2.0, ..Settings::default() }, &|_| ()).unwrap();
        assert_alike((&model, &push(&model, 0)), (&model, &finer), 4e-3);
    }
}

#[test]
fn the_members_balance_the_loads_at_every_step() {
    let model = varied(11);
    let (elements, flexibility) = (&model.elements, model.flexibility());
    let pattern = nalgebra::DVector::from_column_slice(&[1.0, 0.0, 0.0, 2.0, 0.0, 0.0, 3.0, 0.0, 0.0]);
    let control = Control::by_loads(&flexibility, &pattern);
    let mut statics = Statics::under_gravity(&model, &Control::free(&flexibility)).unwrap();
    for step in 1..=40 {
        statics.settle(&control, 0.05 * f64::from(step), statics.deformations.clone()).unwrap();
        statics.yielding.commit();
        let (forces, factor) = (statics.yielding.forces(&statics.drive), statics.lateral_loads()[0]);
        for (story, above) in [6.0, 5.0, 3.0].into_iter().enumerate() {
            let columns = (0..elements.columns.len()).filter(|column| elements.columns[*column].piece.story == story);
            let dampers = model.dampers_of(story).map(|link| elements.link_force(link, &forces));
            let sum: nalgebra::Vector3<f64> =
                columns.map(|column| elements.column_force(column, &forces)).chain(dampers).sum();
            assert!(
                (sum - nalgebra::Vector3::new(factor * above, 0.0, -1200.0 * (3 - story) as f64)).norm() < 0.5,
                "{sum}"
            );
        }
    }
    assert!(statics.deformations.iter().filter(|own| **own != 0.0).count() > 20);
}
