//! What can be refused by looking at one member at a time.

use super::MAX_STORIES;
use crate::frame::layout::{Flexural, JOINT_TOLERANCE_M, Layout, MAX_MEMBERS, Member, MemberKind};
use crate::frame::refusal::{MemberFault, Refusal, refuse};
use crate::steel::shape::Section;

const LONGEST_MEMBER_M: f64 = 500.0;
/// Survey coordinates pass; beyond this, round-off would move a joint.
const FURTHEST_M: f64 = 1e7;
const STORY_HEIGHTS_M: std::ops::RangeInclusive<f64> = 0.5..=100.0;

pub fn screen(layout: &Layout) -> Result<(), Refusal> {
    if layout.members.len() > MAX_MEMBERS {
        return Err(Refusal::TooManyMembers { count: layout.members.len() });
    }
    let stories = layout.story_count();
    let rising = (0..stories).all(|story| STORY_HEIGHTS_M.contains(&layout.story_height_m(story)));
    if !(1..=MAX_STORIES).contains(&stories) || !rising {
        return Err(Refusal::Levels);
    }
    let require = |fault, is_sound: &dyn Fn(&Member) -> bool| {
        refuse(layout, fault, (0..layout.members.len()).filter(|member| !is_sound(&layout.members[*member])))
    };
    require(MemberFault::Length, &has_length)?;
    require(MemberFault::Section, &has_real_section)?;
    require(MemberFault::ShapeForBraces, &|member| {
        member.flexural().is_none_or(|own| own.parts.iter().all(|part| part.section.shape.takes_bending()))
    })?;
    require(MemberFault::Slope, &|member| {
        let rise = (member.end.z_m - member.start.z_m) / member.length_m();
        match member.kind {
            MemberKind::Column(_) => rise > 0.5,
            MemberKind::Girder(_) => rise.abs() < 0.75,
            _ => true,
        }
    })?;
    require(MemberFault::TurnedGirder, &|member| match &member.kind {
        MemberKind::Girder(girder) => girder.rotation_deg.to_radians().sin().abs() < 0.2,
        _ => true,
    })?;
    require(MemberFault::OffLevel, &|member| is_on_levels(layout, member))
}

fn has_length(member: &Member) -> bool {
    let in_order = |own: &Flexural| {
        own.rotation_deg.is_finite()
            && own.parts.first().is_some_and(|first| first.from_m == 0.0)
            && own.parts.is_sorted_by(|one, next| one.from_m <= next.from_m)
    };
    (3.0 * JOINT_TOLERANCE_M..=LONGEST_MEMBER_M).contains(&member.length_m())
        && member.start.vector().norm() < FURTHEST_M
        && member.flexural().is_none_or(in_order)
}

fn has_real_section(member: &Member) -> bool {
    let is_real = |section: &Section| section.shape.is_possible() && !section.shape.is_dummy();
    match &member.kind {
        MemberKind::Column(own) | MemberKind::Girder(own) => own.parts.iter().all(|part| is_real(&part.section)),
        MemberKind::Brace(brace) => is_real(&brace.section),
        MemberKind::Damper(damper) => {
            (0.1..=1e6).contains(&damper.yield_force_kn) && (1.0..=1e9).contains(&damper.stiffness_kn_m)
        }
    }
}

/// A girder lies in one floor above the ground. Other members may end between levels, but not outside them.
fn is_on_levels(layout: &Layout, member: &Member) -> bool {
    let heights = [member.start.z_m, member.end.z_m];
    let [start, end] = heights.map(|z_m| layout.level_near(z_m));
    let inside = layout.levels[0].z_m..=layout.levels[layout.story_count()].z_m;
    match member.kind {
        MemberKind::Girder(_) => start == end && start.is_some_and(|level| level > 0),
        _ => heights.iter().all(|z_m| inside.contains(z_m) || layout.level_near(*z_m).is_some()),
    }
}
