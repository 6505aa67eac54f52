//! What the model leaves out, watched story by story as an analysis goes on.

pub(super) mod allowable;
pub(super) mod panel;

use super::element::bar::Bar;
use super::element::link::LinkKind;
use super::element::{STRONG, WEAK};
use super::model::Model;
use super::plastic::MAX_AXIAL_RATIO;
use crate::steel::rank::Rank;
use crate::steel::shape::Shape;

/// Past these ratios a story is at best incomplete.
pub const MAX_SPAN_RATIO: f64 = 1.1;
pub const MAX_PANEL_RATIO: f64 = 1.5;
/// Past these there is a warning.
pub const WARNED_PANEL_RATIO: f64 = 1.0;
pub const WARNED_ECCENTRICITY: f64 = 0.3;

/// The largest value so far, and the index in the layout of the member that had it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Peak {
    pub value: f64,
    pub member: Option<usize>,
}

impl Peak {
    pub(super) fn raise(&mut self, value: f64, member: usize) {
        if value > self.value {
            *self = Self { value, member: Some(member) };
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StoryChecks {
    /// A girder's moment between its hinges, over the larger of Mp and the nearer hinge's moment.
    pub span_ratio: Peak,
    pub panel_ratio: Peak,
    /// A column hinge's plastic rotation over that at its peak strength. The column limit is at 1.
    pub column_rotation_ratio: Peak,
    /// n = |N|/Ny of a column.
    pub axial_ratio: Peak,
    /// The resultant of both axes.
    pub base_moment_knm: Peak,
    pub base_plastic_rotation_rad: Peak,
    /// The first member of rank FD to yield.
    pub yielded_fd: Option<usize>,
    /// The first pipe column to yield; no limit is known for it.
    pub yielded_pipe: Option<usize>,
    /// The first brace to yield or buckle. Going slack is neither.
    pub yielded_brace: Option<usize>,
}

impl StoryChecks {
    /// `share` of the way to a later state, whose members and yields it names.
    pub(super) fn toward(self, later: Self, share: f64) -> Self {
        let between = |own: Peak, later: Peak| Peak { value: own.value + (later.value - own.value) * share, ..later };
        self.combined(later, between, |_, later| later)
    }

    pub fn worst(self, other: Self) -> Self {
        self.combined(other, |own, other| if other.value > own.value { other } else { own }, Option::or)
    }

    fn combined(
        self,
        other: Self,
        peak: impl Fn(Peak, Peak) -> Peak,
        first: impl Fn(Option<usize>, Option<usize>) -> Option<usize>,
    ) -> Self {
        Self {
            span_ratio: peak(self.span_ratio, other.span_ratio),
            panel_ratio: peak(self.panel_ratio, other.panel_ratio),
            column_rotation_ratio: peak(self.column_rotation_ratio, other.column_rotation_ratio),
            axial_ratio: peak(self.axial_ratio, other.axial_ratio),
            base_moment_knm: peak(self.base_moment_knm, other.base_moment_knm),
            base_plastic_rotation_rad: peak(self.base_plastic_rotation_rad, other.base_plastic_rotation_rad),
            yielded_fd: first(self.yielded_fd, other.yielded_fd),
            yielded_pipe: first(self.yielded_pipe, other.yielded_pipe),
            yielded_brace: first(self.yielded_brace, other.yielded_brace),
        }
    }
}

pub(super) struct Watch<'a> {
    model: &'a Model,
    pub stories: Vec<StoryChecks>,
    /// Each column's largest compression so far.
    compression_kn: Vec<f64>,
    /// The plastic rotation that each column hinge is allowed at that compression, once it has been needed.
    capacities: Vec<[Option<f64>; 2]>,
}

impl<'a> Watch<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (stories, columns) = (vec![StoryChecks::default(); model.story_count()], model.elements.columns.len());
        Self { model, stories, compression_kn: vec![0.0; columns], capacities: vec![[None; 2]; columns] }
    }

    pub fn observe(&mut self, forces: &[f64], plastic: &[f64]) {
        let elements = &self.model.elements;
        for (index, girder) in elements.girders.iter().enumerate() {
            let (story, row) = (&mut self.stories[girder.piece.story], elements.girder_row(index, 0));
            story.span_ratio.raise(span_ratio(girder, [forces[row], forces[row + 1]]), girder.piece.member);
            if (0..2).any(|end| girder.hinges[end].steel.rank == Rank::Fd && plastic[row + end] != 0.0) {
                story.yielded_fd.get_or_insert(girder.piece.member);
            }
        }
        for panel in &self.model.panels {
            self.stories[panel.story].panel_ratio.raise(panel.ratio(forces), panel.member);
        }
        (0..elements.columns.len()).for_each(|column| self.observe_column(column, forces, plastic));
        let mut links = elements.links.iter().zip(&plastic[elements.link_row(0)..]);
        while let Some((link, stretch)) = links.next() {
            let story = &mut self.stories[link.piece.story];
            match link.kind {
                LinkKind::Brace { .. } if *stretch != 0.0 => _ = story.yielded_brace.get_or_insert(link.piece.member),
                LinkKind::BaseSpring => {
                    let other_axis = links.next().map_or(0.0, |(_, rotation)| *rotation);
                    story
                        .base_plastic_rotation_rad
                        .raise((stretch.powi(2) + other_axis.powi(2)).sqrt(), link.piece.member);
                }
                _ => {}
            }
        }
    }

    fn observe_column(&mut self, index: usize, forces: &[f64], plastic: &[f64]) {
        let (elements, column) = (&self.model.elements, &self.model.elements.columns[index]);
        let (story, member) = (&mut self.stories[column.piece.story], column.piece.member);
        let resultant = |rows: &[f64], end| {
            [STRONG, WEAK].map(|axis| rows[elements.column_row(index, axis, end)].powi(2)).iter().sum::<f64>().sqrt()
        };
        let force_kn = forces[elements.axial_row(index)];
        if -force_kn > self.compression_kn[index] {
            (self.compression_kn[index], self.capacities[index]) = (-force_kn, [None; 2]);
        }
        if self.model.skeleton.nodes[column.piece.nodes[0]].is_base() {
            story.base_moment_knm.raise(resultant(forces, 0), member);
        }
        for (end, hinge) in column.hinges.iter().enumerate() {
            let steel = &hinge.steel;
            story.axial_ratio.raise(force_kn.abs() / steel.yield_force_kn, member);
            if [STRONG, WEAK].iter().all(|axis| plastic[elements.column_row(index, *axis, end)] == 0.0) {
                continue;
            }
            let n = (self.compression_kn[index] / steel.yield_force_kn).min(MAX_AXIAL_RATIO);
            let capacity = self.capacities[index][end]
                .get_or_insert_with(|| steel.rotation_capacity(hinge.arm_m, n).unwrap_or(f64::INFINITY));
            story.column_rotation_ratio.raise(resultant(plastic, end) / *capacity, member);
            story.yielded_fd = story.yielded_fd.or((steel.rank == Rank::Fd).then_some(member));
            story.yielded_pipe = story.yielded_pipe.or(matches!(steel.shape, Shape::Pipe { .. }).then_some(member));
        }
    }
}

/// Between the hinges the moment is a parabola. It is checked at its peak, and where the section changes.
fn span_ratio(girder: &Bar, moments: [f64; 2]) -> f64 {
    let (start_m, length_m, load) = (girder.hinges[0].at_m, girder.clear_length_m(), -girder.planes[STRONG].load_kn_m);
    let slope = (moments[1] - moments[0]) / length_m;
    let ratio = |x: f64, plastic_moment: f64| {
        if !(x > 0.0 && x < length_m) {
            return 0.0;
        }
        let nearer = usize::from(x > length_m / 2.0);
        let hardened = (moments[nearer].abs() / girder.hinges[nearer].steel.plastic_moment_knm[STRONG]).max(1.0);
        (moments[0] + slope * x + load * x * (length_m - x) / 2.0).abs() / (plastic_moment * hardened)
    };
    let peak = length_m / 2.0 + slope / load;
    let changes = girder.stretches.windows(2).map(|pair| {
        ratio(
            pair[0].to_m - start_m,
            pair[0].steel.plastic_moment_knm[STRONG].min(pair[1].steel.plastic_moment_knm[STRONG]),
        )
    });
    changes.fold(ratio(peak, girder.steel_at(start_m + peak).plastic_moment_knm[STRONG]), f64::max)
}
