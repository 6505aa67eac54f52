//! A floor's weight, spread evenly over the area that its girders enclose.
//!
//! That gives its centre of mass and its rotational inertia. Each point of the area loads the nearest girder piece.

use nalgebra::Vector2;

use super::groups::Groups;
use super::joints::Nodes;
use super::{Skeleton, Vector};
use crate::base::units::GRAVITY;

type Plan = Vector2<f64>;

/// Each bay is sampled at this many points each way, to share it among its girders.
const SAMPLES: usize = 24;
/// Less than this is no bay, m².
const MIN_AREA_M2: f64 = 0.01;

#[derive(Clone, Debug, PartialEq)]
pub struct Floor {
    pub area_m2: f64,
    /// x and y of the centre of mass.
    pub centre_m: [f64; 2],
    pub mass_t: f64,
    /// About the vertical through the centre of mass.
    pub inertia_t_m2: f64,
    /// How many groups of girders there are that do not touch.
    pub groups: usize,
}

/// One side of a girder piece, in plan. Sides 2i and 2i + 1 are those of one piece.
struct Side {
    girder: usize,
    corners: [usize; 2],
    from: Plan,
    to: Plan,
}

impl Floor {
    /// The floor on top of a story. It adds to `loads_kn` what each girder piece carries. `None` without an area.
    pub fn of(skeleton: &Skeleton, story: usize, weight_kn: f64, loads_kn: &mut [f64]) -> Option<Self> {
        let (mut corners, mut sides) = (Nodes::default(), Vec::new());
        for (girder, piece) in skeleton.girders.iter().enumerate().filter(|(_, piece)| piece.story == story) {
            let [a, b] =
                piece.nodes.map(|node| skeleton.nodes[node].at).map(|at| corners.at(Vector::new(at.x, at.y, 0.0)));
            // Measured from the first corner, so that far coordinates lose no digits.
            let plan = |corner: usize| (corners.points[corner] - corners.points[0]).xy();
            sides.extend([[a, b], [b, a]].map(|ends| Side {
                girder,
                corners: ends,
                from: plan(ends[0]),
                to: plan(ends[1]),
            }));
        }
        let bays = bays(&sides, corners.points.len());
        // The area and its first and polar moments, by Green's theorem.
        let (mut area_m2, mut first, mut polar) = (0.0, Plan::zeros(), 0.0);
        for Side { from, to, .. } in bays.iter().flatten() {
            let doubled = from.perp(to);
            area_m2 += doubled / 2.0;
            first += (from + to) * doubled / 6.0;
            polar += (from.dot(from) + from.dot(to) + to.dot(to)) * doubled / 12.0;
        }
        if bays.is_empty() {
            return None;
        }
        for bay in &bays {
            let (shares, weight_kn) = (nearest_shares(bay), weight_kn * area(bay) / area_m2);
            let total: f64 = shares.iter().sum();
            bay.iter().zip(shares).for_each(|(side, share)| loads_kn[side.girder] += weight_kn * share / total);
        }
        let mut groups = Groups::new(corners.points.len());
        sides.iter().for_each(|side| groups.join(side.corners[0], side.corners[1]));
        let (centre, mass_t) = (first / area_m2, weight_kn / GRAVITY);
        Some(Self {
            area_m2,
            centre_m: (centre + corners.points[0].xy()).into(),
            mass_t,
            inertia_t_m2: mass_t * (polar / area_m2 - centre.norm_squared()),
            groups: (0..corners.points.len()).filter(|corner| groups.of(*corner) == *corner).count(),
        })
    }
}

fn area(bay: &[&Side]) -> f64 {
    bay.iter().map(|side| side.from.perp(&side.to)).sum::<f64>() / 2.0
}

/// The enclosed bays, each walked anticlockwise by turning as far left as possible at every corner.
fn bays(sides: &[Side], corner_count: usize) -> Vec<Vec<&Side>> {
    let mut leaving = vec![Vec::new(); corner_count];
    (0..sides.len()).for_each(|side| leaving[sides[side].corners[0]].push(side));
    let bearing = |side: &usize| {
        let chord = sides[*side].to - sides[*side].from;
        chord.y.atan2(chord.x)
    };
    let mut next = vec![0; sides.len()];
    for around in &mut leaving {
        around.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        for (rank, side) in around.iter().enumerate() {
            next[side ^ 1] = around[(rank + around.len() - 1) % around.len()];
        }
    }
    let mut walked = vec![false; sides.len()];
    let walk = |mut side: usize| {
        let mut bay = Vec::new();
        while !std::mem::replace(&mut walked[side], true) {
            bay.push(&sides[side]);
            side = next[side];
        }
        bay
    };
    (0..sides.len()).map(walk).filter(|bay| area(bay) > MIN_AREA_M2).collect()
}

/// For each side of a bay, a number in proportion to the area that is nearest to it.
fn nearest_shares(bay: &[&Side]) -> Vec<f64> {
    let (low, high) =
        bay.iter().fold((bay[0].from, bay[0].from), |(low, high), side| (low.inf(&side.from), high.sup(&side.from)));
    let stride = (high - low) / SAMPLES as f64;
    // A sample on the border between two sides is shared, in proportion to how far it lies from that border.
    let border_m = stride.mean();
    let (mut shares, mut claims) = (vec![0.0; bay.len()], vec![0.0; bay.len()]);
    for sample in 0..SAMPLES * SAMPLES {
        let point =
            low + stride.component_mul(&Plan::new((sample % SAMPLES) as f64 + 0.5, (sample / SAMPLES) as f64 + 0.5));
        let (mut is_inside, mut nearest) = (false, f64::INFINITY);
        for (side, distance) in bay.iter().zip(&mut claims) {
            let (chord, offset) = (side.to - side.from, point - side.from);
            is_inside ^=
                (side.from.y > point.y) != (side.to.y > point.y) && (chord.perp(&offset) > 0.0) == (chord.y > 0.0);
            *distance = (offset - chord * (offset.dot(&chord) / chord.norm_squared()).clamp(0.0, 1.0)).norm();
            nearest = nearest.min(*distance);
        }
        if is_inside {
            claims.iter_mut().for_each(|claim| *claim = (1.0 - (*claim - nearest) / border_m).max(0.0).powi(2));
            let total: f64 = claims.iter().sum();
            shares.iter_mut().zip(&claims).for_each(|(share, claim)| *share += claim / total);
        }
    }
    // A sliver can slip between the samples.
    if shares.iter().all(|share| *share == 0.0) {
        bay.iter().map(|side| (side.to - side.from).norm()).collect()
    } else {
        shares
    }
}
