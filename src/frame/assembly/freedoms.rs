//! The unknown displacements. Each floor's two sways and twist come first; the rest are the *inner* ones.

use crate::frame::geometry::floor::Floor;
use crate::frame::geometry::{Skeleton, Vector};

/// Sway in X and in Y at the centre of mass, and twist.
pub const FLOOR_FREEDOMS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub freedom: usize,
    pub factor: f64,
}

/// A quantity that is linear in the unknowns.
#[derive(Clone, Debug, Default)]
pub struct Combination {
    pub terms: Vec<Term>,
}

impl Combination {
    /// Σ factor × part. Terms that cancel to round-off are dropped.
    pub fn of<const N: usize>(parts: [(f64, &Self); N]) -> Self {
        let (mut terms, mut largest): (Vec<Term>, f64) = (Vec::with_capacity(12), 0.0);
        for (scale, part) in parts {
            for &Term { freedom, factor } in &part.terms {
                largest = largest.max((scale * factor).abs());
                match terms.iter_mut().find(|term| term.freedom == freedom) {
                    Some(term) => term.factor += scale * factor,
                    None => terms.push(Term { freedom, factor: scale * factor }),
                }
            }
        }
        terms.retain(|term| term.factor.abs() > 1e-13 * largest);
        Self { terms }
    }
}

pub struct Freedoms<'a> {
    skeleton: &'a Skeleton,
    floors: &'a [Floor],
    /// Each node's own unknowns: three translations, then three rotations.
    pub of_nodes: Vec<[Option<usize>; 6]>,
    pub of_floors: usize,
    pub count: usize,
}

impl<'a> Freedoms<'a> {
    pub fn new(skeleton: &'a Skeleton, floors: &'a [Floor], bases_turn: bool) -> Self {
        let of_floors = FLOOR_FREEDOMS * floors.len();
        let (mut count, mut of_nodes) = (of_floors, Vec::new());
        for node in &skeleton.nodes {
            let turns = bases_turn && !node.columns.is_empty();
            let is_own = match node.tied_to {
                None => [true; 6],
                Some(0) => [false, false, false, turns, turns, false],
                Some(_) => [false, false, true, true, true, false],
            };
            of_nodes.push(is_own.map(|is_own| {
                count += usize::from(is_own);
                is_own.then(|| count - 1)
            }));
        }
        Self { skeleton, floors, of_nodes, of_floors, count }
    }

    pub fn translation(&self, node: usize, direction: Vector) -> Combination {
        let at = self.skeleton.nodes[node].at;
        self.combine(node, 0, direction, |[x_m, y_m]| {
            [direction.x, direction.y, direction.y * (at.x - x_m) - direction.x * (at.y - y_m)]
        })
    }

    pub fn rotation(&self, node: usize, axis: Vector) -> Combination {
        self.combine(node, 3, axis, |_| [0.0, 0.0, axis.z])
    }

    /// How far the second node moves from the first, in a direction.
    pub fn separation(&self, nodes: [usize; 2], direction: Vector) -> Combination {
        let [start, end] = nodes.map(|node| self.translation(node, direction));
        Combination::of([(-1.0, &start), (1.0, &end)])
    }

    /// `by_floor` gives the factors on the floor's unknowns, from its centre of mass.
    fn combine(
        &self,
        node: usize,
        first: usize,
        direction: Vector,
        by_floor: impl Fn([f64; 2]) -> [f64; 3],
    ) -> Combination {
        let own = (0..3)
            .filter_map(|axis| Some(Term { freedom: self.of_nodes[node][first + axis]?, factor: direction[axis] }));
        let floor = self.skeleton.nodes[node].tied_to.and_then(|level| level.checked_sub(1));
        let shared = floor.into_iter().flat_map(|floor| {
            (FLOOR_FREEDOMS * floor..)
                .zip(by_floor(self.floors[floor].centre_m))
                .map(|(freedom, factor)| Term { freedom, factor })
        });
        Combination { terms: own.chain(shared).filter(|term| term.factor.abs() > 1e-13).collect() }
    }
}
