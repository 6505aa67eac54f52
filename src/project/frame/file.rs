//! A frame from an ST-Bridge file, with what the project states about it.

use indexmap::IndexMap;

use super::keys::FrameKeys;
use crate::base::error::{choose_from, some_of};
use crate::base::rounding::short;
use crate::base::text::text;
use crate::frame::layout::{JOINT_TOLERANCE_M, Layout};
use crate::method::building::Story;
use crate::method::pushovers::load_case::PlanAxis;
use crate::project::loader::{Key, Loader};
use crate::stbridge::statements::{Named, StatedDamper, StatedSection, Statements, StrongDirection};
use crate::stbridge::{self, Reading};
use crate::steel::grade::Grade;

/// `key` is the frame's.
pub fn read(loader: &mut Loader, key: &Key, keys: &FrameKeys, name: &str) -> Option<Reading> {
    let (file_key, problems_before) = (key.child("file"), loader.problem_count());
    let statements = statements(loader, key, keys);
    let source = loader.take(&file_key, loader.inputs.read(name, stbridge::MAX_BYTES))?;
    // Without a faulty statement, the file would be refused for the very thing that the user has stated.
    if loader.problem_count() > problems_before || loader.has_fault_within(key) {
        return None;
    }
    let reading = stbridge::read(&source.bytes, &statements).map_err(|refusal| refusal.error().in_file(&source.shown));
    let reading = loader.take(&file_key, reading)?;
    let (version, encoding, members) = (&reading.origin.version, reading.origin.encoding, reading.layout.members.len());
    let read_as = text!(
        "ST-Bridge {version}, {encoding}; {members} members",
        "ST-Bridge {version}、{encoding}、部材数 {members}"
    );
    loader.inputs.describe(name, read_as);
    reading.remarks.iter().for_each(|remark| loader.warn(remark.notice()));
    Some(reading)
}

fn statements(loader: &mut Loader, key: &Key, keys: &FrameKeys) -> Statements {
    fn named<K, T>(entries: &IndexMap<String, K>, mut value: impl FnMut(&str, &K) -> T) -> Vec<Named<T>> {
        entries.iter().map(|(name, keys)| Named { name: name.clone(), value: value(name, keys) }).collect()
    }
    Statements {
        default_steel: grade(loader, &key.child("default_steel"), keys.default_steel.as_deref()),
        leave_out: keys.leave_out.clone(),
        leave_out_levels: keys.leave_out_levels.clone(),
        include: keys.include.clone(),
        sections: named(&keys.sections, |name, section| StatedSection {
            shape: section.section.clone(),
            steel: grade(loader, &key.child("sections").child(name).child("steel"), section.steel.as_deref()),
        }),
        dampers: named(&keys.dampers, |_, damper| StatedDamper {
            yield_force_kn: damper.yield_force_kn.get(),
            stiffness_kn_m: damper.stiffness_kn_m.get(),
        }),
        ends: named(&keys.ends, |_, ends| ends.conditions()),
        other_ends_rigid: keys.other_ends.is_some(),
        strong_direction: named(&keys.strong_direction, |_, axis| match axis {
            PlanAxis::X => StrongDirection::X,
            PlanAxis::Y => StrongDirection::Y,
        }),
    }
}

fn grade(loader: &mut Loader, key: &Key, name: Option<&str>) -> Option<Grade> {
    let (name, grade) = (name?, Grade::named(name?));
    if grade.is_none() {
        let cause = text!("the steel `{name}` is not known", "鋼種「{name}」は登録されていません");
        loader.refuse(key, cause, choose_from(name, Grade::known_names()));
    }
    grade
}

/// Gives the stories the file's heights. `None` if the file has other stories than the project.
pub fn fit_stories(loader: &mut Loader, layout: &Layout, stories: &mut [Story]) -> Option<()> {
    let (key, given, in_file) = (Key::root().child("stories"), stories.len(), layout.levels.len().saturating_sub(1));
    if given != in_file {
        let levels = some_of(&layout.levels.iter().map(|level| &level.name).collect::<Vec<_>>());
        let cause = text!(
            "the project has {given} stories, but the file has {in_file}, between its levels {levels}",
            "プロジェクトの層数は {given} ですが、ファイルの層数は {in_file} です（レベル：{levels}）",
        );
        let fix = text!(
            "list a story under each level but the lowest, a penthouse too; or take a level out with `frame.leave_out_levels`",
            "最下のレベルを除く各レベルの下の層を、塔屋も含めてすべて記入してください。層としないレベルは frame.leave_out_levels で除けます",
        );
        loader.refuse(&key, cause, fix);
        return None;
    }
    for (index, story) in stories.iter_mut().enumerate() {
        // To a micrometre, so that the difference of two levels prints as it was drawn.
        let height_m = (layout.story_height_m(index) * 1e6).round() / 1e6;
        if (story.height_m - height_m).abs() > JOINT_TOLERANCE_M {
            let (name, given, found) = (&story.name, story.height_m, short(height_m, 6));
            let cause = text!(
                "the height of `{name}` is {given} m, but the file's is {found} m",
                "{name} の階高は {given} m ですが、ファイルでは {found} m です",
            );
            let fix = text!(
                "leave `height_m` out, and list the stories from the lowest up",
                "height_m を削除し、層を下から順に記入してください",
            );
            loader.refuse(&key.item(index).child("height_m"), cause, fix);
        }
        story.height_m = height_m;
    }
    Some(())
}
