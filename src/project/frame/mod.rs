//! The `frame` section: the building itself, typed or from ST-Bridge, made into a model that can be analysed.

mod ends;
mod file;
pub mod keys;
mod typed;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

pub use self::ends::ends_named;
use self::keys::{BasesKeys, BasesWord, FrameKeys};
use super::building::beams::BeamsKeys;
use super::loader::{Key, Loader, Positive, plausible};
use super::pushovers::PushoverOutline;
use crate::base::error::choose_from;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::base::units::MM_PER_M;
use crate::frame::assumptions::{Assumptions, Bases};
use crate::frame::layout::{Layout, MemberKind};
use crate::frame::model::Model;
use crate::frame::pushover::Heading;
use crate::frame::refusal::{Refusal, Remark};
use crate::frame::words::Words;
use crate::method::building::{BeamEnd, Story};
use crate::method::pushovers::load_case::{LoadCase, PlanAxis};
use crate::stbridge::Reading;

/// A project's frame.
#[derive(Clone)]
pub struct Frame {
    pub model: Arc<Model>,
    pub assumptions: Assumptions,
    /// The plastic rotation that a yielding base can supply.
    pub base_capacity_rad: Option<f64>,
    /// The model's beam ends, in its order, with their details.
    pub ends: Vec<BeamEnd>,
    /// What an ST-Bridge file held besides the model, and what the project states about it.
    pub reading: Option<Reading>,
    /// Whether the project states that the file's other ends are rigid.
    pub other_ends_rigid: bool,
    /// X+, X-, Y+ and Y-, once analysed. They are the project's load cases too, unless it has tables of its own.
    pub load_cases: Vec<LoadCase>,
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame").field("counts", &self.model.counts()).finish_non_exhaustive()
    }
}

impl Frame {
    pub fn outlines(&self) -> Vec<PushoverOutline> {
        let outline = |name: &str| PushoverOutline {
            name: name.into(),
            axis: PlanAxis::of_name(name),
            ends: self.ends.clone(),
            has_ductility: true,
        };
        Heading::ALL.map(|heading| outline(heading.name())).into()
    }
}

/// `shared_beams` is the project's `beams`. The stories take their heights from a file.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    keys: &FrameKeys,
    shared_beams: Option<&BeamsKeys>,
    stories: Option<&mut [Story]>,
) -> Option<Frame> {
    refuse_mixed_keys(loader, key, keys);
    for (name, damper) in &keys.dampers {
        let stretch_mm = MM_PER_M * damper.yield_force_kn.get() / damper.stiffness_kn_m.get();
        loader
            .judge(&key.child("dampers").child(name), &plausible::DAMPER_STRETCH, stretch_mm, name, |problem| problem);
    }
    let reading = keys.file.as_ref().and_then(|name| file::read(loader, key, keys, name));
    let stories = stories?;
    let layout = match (&reading, &keys.grid) {
        (Some(reading), None) => file::fit_stories(loader, &reading.layout, stories).map(|()| reading.layout.clone()),
        (None, Some(grid)) if keys.file.is_none() => typed::layout(loader, key, keys, grid, stories),
        _ => None,
    }?;
    let (bases, base_capacity_rad) = bases(loader, &key.child("bases"), keys.bases);
    let assumptions = Assumptions {
        weights_kn: stories.iter().map(|story| story.weight_kn).collect(),
        slab_stiffness_factor: keys.slab_stiffness_factor,
        steel_factor: keys.steel_factor.unwrap_or(1.0),
        bases,
        panel_thickness_mm: panels(loader, &key.child("panel_thickness_mm"), keys, &layout),
    };
    // A weight that is no number is already reported.
    if assumptions.weights_kn.iter().any(|weight| weight.is_nan()) {
        return None;
    }
    let model = Model::new(layout, &assumptions).map_err(|refusal| refuse(loader, key, &refusal)).ok()?;
    for Words { cause, fix } in model.remarks.iter().map(Remark::words) {
        loader.warn(Notice::doubt(
            NoticeKind::SplitFloor,
            &[],
            text!("The frame: {cause}.", "骨組：{cause}。", cause).with_hint(text!("{fix}.", "{fix}。", fix)),
        ));
    }
    let load_kn_m2 =
        assumptions.weights_kn.iter().sum::<f64>() / model.floors.iter().map(|floor| floor.area_m2).sum::<f64>();
    loader.judge(&Key::root().child("stories"), &plausible::FLOOR_LOAD, load_kn_m2, "frame", |problem| problem);
    for (story, floor) in stories.iter().zip(&model.floors).filter(|_| stories.len() > 1) {
        let (subject, load_kn_m2) = (&story.name, story.weight_kn / floor.area_m2);
        loader.judge(&Key::root().child("stories"), &plausible::LOAD_OF_ONE_FLOOR, load_kn_m2, subject, |problem| {
            problem
        });
    }
    let ends = beam_ends(loader, key, keys, shared_beams, &model, stories)?;
    Some(Frame {
        model: Arc::new(model),
        assumptions,
        base_capacity_rad,
        ends,
        reading,
        other_ends_rigid: keys.other_ends.is_some(),
        load_cases: Vec::new(),
    })
}

fn beam_ends(
    loader: &mut Loader,
    key: &Key,
    keys: &FrameKeys,
    shared_beams: Option<&BeamsKeys>,
    model: &Model,
    stories: &[Story],
) -> Option<Vec<BeamEnd>> {
    match (&keys.beams, shared_beams) {
        (Some(own), _) => {
            if own.table.is_some() {
                let cause = text!("a frame lists its own beam ends", "骨組の梁端は自動で求めます");
                let fix = text!(
                    "remove `table`; `by_story` and `by_girder` give other details",
                    "table を削除してください。仕様は by_story と by_girder で変えられます"
                );
                loader.refuse(&key.child("beams").child("table"), cause, fix);
            }
            ends::load(loader, &key.child("beams"), own, model, stories)
        }
        (None, Some(shared)) => ends::load(loader, &Key::root().child("beams"), shared, model, stories),
        (None, None) if model.beam_ends.is_empty() => Some(Vec::new()),
        (None, None) => {
            let cause = text!("the frame's beam ends have no connection", "骨組の梁端の仕様がありません");
            let fix = text!(
                "add `beams: {{connection: no_scallop, weld: field}}`, with the building's own details",
                "`beams: {{connection: no_scallop, weld: field}}` のように、実際の仕様を記入してください",
            );
            loader.refuse(&Key::root().child("beams"), cause, fix);
            None
        }
    }
}

/// Reports why the frame cannot be analysed, at the row that causes it if there is one.
pub fn refuse(loader: &mut Loader, key: &Key, refusal: &Refusal) {
    let key = match refusal {
        Refusal::Row { list: "dampers", .. } => key.child("dampers"),
        Refusal::Row { list, row, .. } => key.child(list).item(*row),
        _ => key.clone(),
    };
    loader.report(&key, refusal.words().into());
}

fn refuse_mixed_keys(loader: &mut Loader, key: &Key, keys: &FrameKeys) {
    let of_file = [
        ("default_steel", keys.default_steel.is_some()),
        ("leave_out", !keys.leave_out.is_empty()),
        ("leave_out_levels", !keys.leave_out_levels.is_empty()),
        ("include", !keys.include.is_empty()),
        ("sections", !keys.sections.is_empty()),
        ("ends", !keys.ends.is_empty()),
        ("other_ends", keys.other_ends.is_some()),
        ("strong_direction", !keys.strong_direction.is_empty()),
    ];
    let of_grid = [
        ("grid", keys.grid.is_some()),
        ("columns", !keys.columns.is_empty()),
        ("girders", !keys.girders.is_empty()),
        ("braces", !keys.braces.is_empty()),
    ];
    let (source, others) = match (&keys.file, &keys.grid) {
        (Some(_), _) => ("file", &of_grid[..]),
        (None, Some(_)) => ("grid", &of_file[..]),
        (None, None) if loader.has_fault_within(key) => return,
        (None, None) => {
            let fix = text!(
                "give an ST-Bridge `file`, or `grid` with `columns` and `girders`",
                "ST-Bridge の file か、grid と columns・girders を記入してください"
            );
            return loader.refuse(key, text!("the frame has no members", "骨組に部材がありません"), fix);
        }
    };
    for (name, _) in others.iter().filter(|(_, is_given)| *is_given) {
        let cause = text!("`{name}` does not go with `{source}`", "{name} は {source} と併用できません");
        let fix = text!(
            "a frame is either typed or read from a file: remove one of the two",
            "骨組は直接入力かファイルのどちらかです。一方を削除してください"
        );
        loader.refuse(&key.child(name), cause, fix);
    }
}

/// With the plastic rotation that a yielding base can supply.
pub fn bases(loader: &mut Loader, key: &Key, keys: BasesKeys) -> (Bases, Option<f64>) {
    let spring = match keys {
        BasesKeys::Word(BasesWord::Fixed) => return (Bases::Fixed, None),
        BasesKeys::Word(BasesWord::Pinned) => return (Bases::Pinned, None),
        BasesKeys::Spring(spring) => spring,
    };
    let (capacity_key, capacity_rad) = (key.child("capacity_rad"), spring.capacity_rad.map(Positive::get));
    loader.judge(
        &capacity_key,
        &plausible::BASE_CAPACITY,
        capacity_rad.unwrap_or(f64::NAN),
        "frame.bases",
        |problem| problem,
    );
    if capacity_rad.is_some() && spring.strength_knm.is_none() {
        let cause = text!("a base without `strength_kNm` never yields", "strength_kNm のない柱脚は降伏しません");
        loader.refuse(
            &capacity_key,
            cause,
            text!("give its strength, or remove `capacity_rad`", "耐力を記入するか、capacity_rad を削除してください"),
        );
    }
    let (stiffness_knm_rad, strength_knm) = (spring.stiffness_knm_rad.get(), spring.strength_knm.map(Positive::get));
    let yield_rad = strength_knm.map_or(f64::NAN, |strength_knm| strength_knm / stiffness_knm_rad);
    loader.judge(key, &plausible::BASE_YIELD_ROTATION, yield_rad, "frame.bases", |problem| problem);
    (Bases::Spring { stiffness_knm_rad, strength_knm }, capacity_rad)
}

fn panels(loader: &mut Loader, key: &Key, keys: &FrameKeys, layout: &Layout) -> BTreeMap<usize, f64> {
    let is_column = |member: &usize| matches!(layout.members[*member].kind, MemberKind::Column(_));
    let mut thickness_mm = BTreeMap::new();
    for (name, plate_mm) in &keys.panel_thickness_mm {
        loader.judge(&key.child(name), &plausible::PANEL_THICKNESS, plate_mm.get(), name, |problem| problem);
        let columns = members_named(
            loader,
            &key.child(name),
            name,
            layout,
            (0..layout.members.len()).filter(is_column).collect(),
        );
        thickness_mm.extend(columns.into_iter().map(|column| (column, plate_mm.get())));
    }
    thickness_mm
}

/// Those of `members` that have `name` for their own, or for a section's mark or shape. A name that fits none is refused.
fn members_named(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    layout: &Layout,
    mut members: BTreeSet<usize>,
) -> BTreeSet<usize> {
    let names = |member: usize| {
        let sections = layout.members[member].flexural().into_iter().flat_map(|flexural| &flexural.parts);
        sections
            .flat_map(|part| [part.section.name.clone(), part.section.shape.to_string()])
            .chain([layout.members[member].name.clone()])
    };
    let known: BTreeSet<String> = members.iter().flat_map(|member| names(*member)).collect();
    members.retain(|member| names(*member).any(|own| own == name));
    if members.is_empty() {
        let cause = text!(
            "no such member or section is called `{name}`",
            "「{name}」という名前の該当する部材・断面がありません"
        );
        loader.refuse(key, cause, choose_from(name, known.iter().map(String::as_str)));
    }
    members
}
