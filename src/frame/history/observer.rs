//! What is kept of a run as it goes. Without a trace, its memory does not depend on the record's length.

use std::ops::ControlFlow;

use multiversion::multiversion;

use super::cycles::Counter;
use super::newmark::Newmark;
use super::{
    BALANCE_ROWS, Breach, EndResponse, Excursion, History, Instant, MAX_IMBALANCE, Settings, StoryResponse, Trace,
};
use crate::frame::assembly::FLOOR_FREEDOMS;
use crate::frame::checks::{MAX_PANEL_RATIO, MAX_SPAN_RATIO, Watch};
use crate::frame::element::link::LinkKind;
use crate::frame::layout::PlanAxis;
use crate::frame::model::Model;
use crate::frame::plastic::MAX_AXIAL_RATIO;
use crate::frame::pushover::LAST_DRIFT_RAD;

/// Spans, panels and columns are checked this often in the first period, which misses a peak by 0.5 % at most.
const CHECKS_PER_PERIOD: f64 = 32.0;
/// A run stops at this drift angle.
const COLLAPSE_RAD: f64 = 0.2;

pub struct Observer<'a> {
    model: &'a Model,
    axis: PlanAxis,
    step_s: f64,
    steps: usize,
    steps_per_check: usize,
    steps_to_check: usize,
    steps_per_balance: usize,
    /// The steps after this one give the residual drift.
    settling_from: usize,
    /// By girder row: 1/Mp and 1/θp, or 0 where there is no beam end.
    scales: [Vec<f64>; 2],
    ductility: Vec<f64>,
    forces: Vec<f64>,
    counter: Counter,
    watch: Watch<'a>,
    stories: Vec<StoryResponse>,
    excursions: Vec<Excursion>,
    traced_ends: &'a [usize],
    trace: Option<Trace>,
}

impl<'a> Observer<'a> {
    pub fn new(
        model: &'a Model,
        start: &Newmark,
        axis: PlanAxis,
        step_s: f64,
        steps: usize,
        settings: &'a Settings,
    ) -> Self {
        let mut ductility = vec![0.0; 2 * model.elements.girders.len()];
        let mut scales = [ductility.clone(), ductility.clone()];
        for end in &model.beam_ends {
            (scales[0][end.row], scales[1][end.row]) = (end.ductility(1.0, 0.0), end.ductility(0.0, 1.0));
        }
        find_ductility(&start.drive, &start.yielding.relief, &start.yielding.permanent, &scales, &mut ductility);
        let (stories, steps_per_period) = (model.story_count(), model.modes[0].period_s / step_s);
        let trace = |ends: &Vec<usize>| Trace {
            drift_m: vec![Vec::new(); stories],
            shear_kn: vec![Vec::new(); stories],
            energies: Vec::new(),
            ductility: vec![Vec::new(); ends.len()],
            moment_knm: vec![Vec::new(); ends.len()],
        };
        let mut observer = Self {
            model,
            axis,
            step_s,
            steps: 0,
            steps_per_check: ((steps_per_period / CHECKS_PER_PERIOD) as usize).max(1),
            steps_to_check: 0,
            steps_per_balance: steps.div_ceil(BALANCE_ROWS),
            settling_from: steps.saturating_sub(steps_per_period.ceil() as usize),
            scales,
            counter: Counter::new(&ductility),
            ductility,
            forces: start.drive.clone(),
            watch: Watch::new(model),
            stories: vec![StoryResponse::default(); stories],
            excursions: Vec::new(),
            traced_ends: settings.traced_ends.as_deref().unwrap_or_default(),
            trace: settings.traced_ends.as_ref().map(trace),
        };
        observer.check(start);
        observer.extend_trace(start);
        observer
    }

    fn drift_m(&self, story: usize, state: &Newmark) -> [f64; 2] {
        let drift = self.model.drift(story, &state.floors.motion);
        [drift[self.axis as usize], drift[self.axis.other() as usize]]
    }

    /// Takes in one step, and says whether the run may go on.
    pub fn observe(&mut self, state: &Newmark, stepped: Result<(), usize>) -> ControlFlow<()> {
        if let Err(row) = stepped {
            let piece = self.model.elements.piece_of(row);
            self.note(Breach::NotConverged, Some(piece.story), Some(piece.member));
            return ControlFlow::Break(());
        }
        self.steps += 1;
        find_ductility(
            &state.drive,
            &state.yielding.relief,
            &state.yielding.permanent,
            &self.scales,
            &mut self.ductility,
        );
        self.counter.add(&self.ductility);
        let settling =
            if self.steps > self.settling_from { 1.0 / (self.steps - self.settling_from) as f64 } else { 0.0 };
        for story in 0..self.stories.len() {
            let (drift_m, own) = (self.drift_m(story, state), &mut self.stories[story]);
            for (way, drift_m) in drift_m.into_iter().enumerate() {
                own.peak_drift_m[way] = own.peak_drift_m[way].max(drift_m.abs());
                own.residual_drift_m[way] += (drift_m - own.residual_drift_m[way]) * settling;
            }
        }
        self.extend_trace(state);
        self.steps_to_check -= 1;
        if self.steps_to_check == 0 && self.check(state) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Returns whether the frame has collapsed.
    fn check(&mut self, state: &Newmark) -> bool {
        self.steps_to_check = self.steps_per_check;
        self.forces.copy_from_slice(&state.drive);
        self.forces.iter_mut().zip(&state.yielding.relief).for_each(|(force, relief)| *force -= relief);
        self.watch.observe(&self.forces, &state.yielding.permanent);
        for piece in &self.model.skeleton.columns {
            let at = self.model.skeleton.nodes[piece.nodes[1]].at;
            let [x, y] = self.model.drift_at(piece.story, [at.x, at.y], &state.floors.motion);
            self.stories[piece.story]
                .column_drift_rad
                .raise(x.abs().max(y.abs()) / self.model.layout.story_height_m(piece.story), piece.member);
        }
        for story in 0..self.stories.len() {
            let (checks, drift) = (self.watch.stories[story], self.stories[story].column_drift_rad);
            let limits = [
                (Breach::ColumnRotation, checks.column_rotation_ratio, 1.0),
                (Breach::ColumnCrushed, checks.axial_ratio, MAX_AXIAL_RATIO),
                (Breach::Span, checks.span_ratio, MAX_SPAN_RATIO),
                (Breach::Panel, checks.panel_ratio, MAX_PANEL_RATIO),
                (Breach::Drift, drift, LAST_DRIFT_RAD),
                (Breach::Collapse, drift, COLLAPSE_RAD),
            ];
            for (breach, peak, _) in limits.into_iter().filter(|(_, peak, most)| peak.value > *most) {
                self.note(breach, Some(story), peak.member);
            }
            let yields = [
                (Breach::BraceYielded, checks.yielded_brace),
                (Breach::SlenderYielded, checks.yielded_fd),
                (Breach::PipeYielded, checks.yielded_pipe),
            ];
            for (breach, member) in yields.into_iter().filter(|(_, member)| member.is_some()) {
                self.note(breach, Some(story), member);
            }
        }
        self.stories.iter().any(|story| story.column_drift_rad.value > COLLAPSE_RAD)
    }

    fn note(&mut self, breach: Breach, story: Option<usize>, member: Option<usize>) {
        if !self.excursions.iter().any(|known| known.breach == breach && known.story == story) {
            self.excursions.push(Excursion { breach, time_s: self.steps as f64 * self.step_s, story, member });
        }
    }

    fn extend_trace(&mut self, state: &Newmark) {
        let Some(mut trace) = self.trace.take() else { return };
        let mut shear_kn = 0.0;
        for story in (0..self.stories.len()).rev() {
            let row = FLOOR_FREEDOMS * story + self.axis as usize;
            shear_kn += state.floors.elastic[row] - state.imposed.on_floors[row];
            trace.shear_kn[story].push(shear_kn);
            trace.drift_m[story].push(self.drift_m(story, state));
        }
        for (index, row) in self.traced_ends.iter().map(|end| self.model.beam_ends[*end].row).enumerate() {
            trace.ductility[index].push(self.ductility[row]);
            trace.moment_knm[index].push(state.drive[row] - state.yielding.relief[row]);
        }
        if self.steps.is_multiple_of(self.steps_per_balance) {
            trace.energies.push(Instant { time_s: self.steps as f64 * self.step_s, energy: state.energy() });
        }
        self.trace = Some(trace);
    }

    pub fn finish(mut self, state: &Newmark) -> History {
        self.check(state);
        let (elements, energy) = (&self.model.elements, state.energy());
        if !(-MAX_IMBALANCE..=MAX_IMBALANCE).contains(&energy.imbalance()) {
            self.note(Breach::Imbalance, None, None);
        }
        for (row, work_knm) in state.ledger.work_knm.iter().enumerate() {
            let story = &mut self.stories[elements.piece_of(row).story];
            let is_damper =
                row.checked_sub(elements.link_row(0)).is_some_and(|link| elements.links[link].kind == LinkKind::Damper);
            *(if is_damper { &mut story.damper_work_knm } else { &mut story.frame_work_knm }) += work_knm;
        }
        self.stories.iter_mut().zip(&self.watch.stories).for_each(|(story, checks)| story.checks = *checks);
        let ends = self.model.beam_ends.iter().map(|end| {
            let (counted, travel) = (self.counter.counted(end.row), state.ledger.travel[end.row]);
            EndResponse {
                cubed_amplitudes: counted.cubed_amplitudes,
                peak_ductility: counted.peak,
                cumulative_ductility: travel / end.yield_rotation_rad,
            }
        });
        History {
            step_s: self.step_s,
            steps: self.steps,
            ends: ends.collect(),
            stories: self.stories,
            energy,
            excursions: self.excursions,
            trace: self.trace,
        }
    }
}

/// μ = M/Mp + θ/θp.
#[multiversion(targets("x86_64+avx2"))]
fn find_ductility(drive: &[f64], relief: &[f64], plastic: &[f64], scales: &[Vec<f64>; 2], ductility: &mut [f64]) {
    let rows = drive.iter().zip(relief).zip(plastic).zip(scales[0].iter().zip(&scales[1]));
    for (ductility, (((drive, relief), plastic), (per_moment, per_rotation))) in ductility.iter_mut().zip(rows) {
        *ductility = (drive - relief) * per_moment + plastic * per_rotation;
    }
}
