//! Keys that the project gives and no calculation reads. Each is named, and one that could hide a failure needs an answer.
//!
//! The keys are taken apart without `..`, so that a new key does not compile until it is accounted for here.

use super::Project;
use super::earthquakes::cross;
use super::keys::ProjectKeys;
use super::loader::{Key, Loader};
use super::pushovers::PushoverKeys;
use super::pushovers::statements::ByStory;
use super::time_history::TimeHistoryKeys;
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::method::building::Story;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::time_history::shear_model::DampingStiffness;

pub fn account_for(loader: &mut Loader, keys: &ProjectKeys, project: &Project) {
    let ProjectKeys {
        // Each of these is a check of its own, is printed, or is refused or warned of where it is loaded.
        format: _,
        title: _,
        earthquakes: _,
        column_bases: _,
        connections: _,
        rocking_wall: _,
        monitoring: _,
        sweep: _,
        coefficients: _,
        report: _,
        site: _,
        stories: _,
        ignore,
        frame,
        beams,
        pushovers,
        responses,
        time_history,
        reference_records,
    } = keys;
    let root = Key::root();
    let shares_beams =
        pushovers.values().any(|keys| keys.beams.is_none()) || responses.values().any(|keys| keys.takes_shared_beams());
    let is_for_frame = frame.as_ref().is_some_and(|frame| frame.beams.is_none());
    if is_for_frame && !shares_beams && beams.as_ref().is_some_and(|beams| beams.table.is_some()) {
        let reason = text!("a frame lists its own beam ends.", "骨組の梁端は自動で求める。")
            .with_hint(text!("Give other details under `by_girder`.", "仕様の違いは by_girder に記入してください。"));
        loader.warn(Notice { needs_answer: true, ..unused(&root.child("beams").child("table"), reason) });
    }
    if frame.is_some() && pushovers.is_empty() && responses.is_empty() && !ignore.ends.is_empty() {
        let reason = text!("every beam end of a frame is checked.", "骨組の梁端はすべて検定する。");
        loader.warn(unused(&root.child("ignore").child("ends"), reason));
    }
    if beams.is_some() && !shares_beams && !is_for_frame {
        let reason = text!(
            "no pushover or response takes it, so its connections and strengths are not checked.",
            "これを参照する増分解析・応答がなく、その梁端部仕様や強度は検定に反映されない。",
        )
        .with_hint(text!("Remove it, or remove their own `beams`.", "削除するか、各解析の beams を削除してください。"));
        let is_overridden = frame.is_some() || !pushovers.is_empty() || !responses.is_empty();
        loader.warn(Notice { needs_answer: is_overridden, ..unused(&root.child("beams"), reason) });
    }
    let has_records = keys.earthquakes.values().any(|keys| keys.has_motion()) || keys.sweep.is_some();
    let runs_records = has_records && project.time_history.is_some();
    let runs_shear_model = !keys.monitoring.is_empty() || (runs_records && frame.is_none());
    let has_options = matches!(time_history, Some(TimeHistoryKeys::Options(own)) if own.has_more_than_the_version());
    if has_options && !runs_shear_model && !runs_records {
        loader.warn(unused(&root.child("time_history"), no_record()));
    }
    of_frame_history(loader, keys, project, runs_records && frame.is_some());
    if !reference_records.is_empty() && project.load_cases.is_empty() {
        loader.warn(unused(&root.child("reference_records"), no_pushover()));
    }
    for (load_case, (name, keys)) in project.load_cases.iter().zip(pushovers) {
        let key = root.child("pushovers").child(name);
        of_pushover(loader, &key, keys, load_case, &project.stories, runs_shear_model);
    }
    of_stories(loader, project);
}

fn of_frame_history(loader: &mut Loader, keys: &ProjectKeys, project: &Project, runs_frame: bool) {
    for (name, own) in &keys.earthquakes {
        let key = Key::root().child("earthquakes").child(name);
        cross::refuse_misuse(loader, &key, own, keys.frame.is_some());
        if own.cross_record.is_some() && !runs_frame {
            loader.warn(Notice { needs_answer: true, ..unused(&key.child("cross_record"), no_record()) });
        }
    }
    if let Some(TimeHistoryKeys::Options(options)) = keys.time_history.as_ref().filter(|_| runs_frame) {
        let given = [options.model.map(|_| "model"), options.p_delta.map(|_| "p_delta")];
        for name in given.into_iter().flatten() {
            let reason = text!(
                "it is for the shear model. The records run on the frame itself, which always has gravity and P-Δ.",
                "質点系モデルに対する指定である。地震波は骨組モデルで解析し、長期荷重と P-Δ 効果を常に考慮する。"
            );
            loader.warn(unused(&Key::root().child("time_history").child(name), reason));
        }
    }
    if runs_frame && project.time_history.is_some_and(|own| own.damping.stiffness == DampingStiffness::Tangent) {
        let reason = text!(
            "a frame is always damped on its initial stiffness, which gives the smaller response.",
            "骨組の減衰は常に初期剛性比例型で、応答は瞬間剛性比例型より小さくなる。"
        )
        .with_hint(text!(
            "Remove it, and lower `damping_ratio` to allow for that.",
            "この指定を削除し、必要なら damping_ratio を下げてください。"
        ));
        let key = Key::root().child("time_history").child("damping_stiffness");
        loader.warn(Notice { needs_answer: true, ..unused(&key, reason) });
    }
}

fn of_pushover(
    loader: &mut Loader,
    key: &Key,
    keys: &PushoverKeys,
    load_case: &LoadCase,
    stories: &[Story],
    runs_shear_model: bool,
) {
    let PushoverKeys {
        // Every energy check reads these; it names a statement of `short_stories` that it does not need.
        stories: _,
        beam_ends: _,
        mechanism: _,
        beams: _,
        direction: _,
        damage_limit_step: _,
        period_s: _,
        braced: _,
        eccentricity: _,
        short_stories: _,
        damper_capacity_knm,
        springs,
        column_ei_knm2,
    } = keys;
    for (name, is_given) in [("springs", springs.is_some()), ("column_EI_kNm2", column_ei_knm2.is_some())] {
        if is_given && !runs_shear_model {
            loader.warn(unused(&key.child(name), no_shear_model()));
        }
    }
    let lacks_dampers = |(index, story): &(usize, &Story)| match damper_capacity_knm {
        Some(ByStory::Named(named)) => {
            named.contains_key(&story.name) && load_case.pushover.stories[*index].damper.is_none()
        }
        // One value for all stories, or a full list, cannot leave out those without dampers.
        Some(_) => !load_case.pushover.has_dampers(),
        None => false,
    };
    let names: Vec<&String> = stories.iter().enumerate().filter(lacks_dampers).map(|(_, story)| &story.name).collect();
    capacity_without_dampers(loader, &key.child("damper_capacity_kNm"), &names);
}

fn of_stories(loader: &mut Loader, project: &Project) {
    let key = |name: &str| Key::root().child("stories").child(name);
    if project.load_cases.is_empty() {
        let given = |value: fn(&Story) -> Option<f64>| project.stories.iter().any(|story| value(story).is_some());
        for (name, is_given) in [
            ("damper_capacity_kNm", given(|story| story.damper_capacity_knm)),
            ("post_fracture_energy_kNm", given(|story| story.post_fracture_energy_knm)),
            ("cumulative_ductility_limit", given(|story| story.cumulative_ductility_limit)),
        ] {
            if is_given {
                loader.warn(unused(&key(name), no_pushover()));
            }
        }
        return;
    }
    let lacks_dampers = |(index, story): &(usize, &Story)| {
        story.damper_capacity_knm.is_some()
            && project.load_cases.iter().all(|load_case| load_case.pushover.stories[*index].damper.is_none())
    };
    let stories = project.stories.iter().enumerate();
    let names: Vec<&String> = stories.filter(lacks_dampers).map(|(_, story)| &story.name).collect();
    capacity_without_dampers(loader, &key("damper_capacity_kNm"), &names);
}

fn capacity_without_dampers(loader: &mut Loader, key: &Key, stories: &[&String]) {
    if !stories.is_empty() {
        let names = some_of(stories);
        let reason = text!(
            "the pushover has no damper shear for {names}, so the dampers count as frame and go unchecked.",
            "増分解析結果に {names} のダンパーのせん断力がなく、ダンパーが主架構とみなされて検定されない。",
        )
        .with_hint(text!(
            "Head their column `damper shear (kN)`, or remove the capacity.",
            "列の見出しを「ダンパーせん断力 (kN)」とするか、この指定を削除してください。"
        ));
        loader.warn(Notice { needs_answer: true, ..unused(key, reason) });
    }
}

pub fn unused(key: &Key, Text { en, ja }: Text) -> Notice {
    let message = text!("A part of the input is not used: {en}", "入力の一部は使用していない。{ja}")
        .with_hint(text!("`{key}` is not used.", "{key} は使用していません。"));
    Notice::new(NoticeKind::UnusedKey, &[&key.to_string()], message)
}

fn no_record() -> Text {
    text!("no earthquake runs through the time history.", "時刻歴応答解析を行う地震波がない。")
}

fn no_shear_model() -> Text {
    text!("no earthquake runs through the shear model.", "質点系モデルで時刻歴応答解析を行う地震波がない。")
}

fn no_pushover() -> Text {
    text!("the project has no pushover.", "増分解析結果の入力がない。")
}
