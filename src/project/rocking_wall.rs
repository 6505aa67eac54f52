//! `rocking_wall`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::loader::shared::SharedSections;
use super::loader::{Key, Loader, plausible};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;

/// Sizes pinned, coupled walls that carry all the lateral load in one direction.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RockingWall {
    /// The drift angle of every story in the very rare earthquake.
    #[schemars(range(min = 0.001, max = 0.05))]
    pub target_drift_rad: f64,
    /// Sa at that drift, without the dampers' share.
    #[schemars(range(min = 20.0, max = 3000.0))]
    pub target_acceleration_gal: f64,
    /// Pairs of coupled walls.
    #[schemars(range(min = 1, max = 1000))]
    pub sets: u32,
    /// Of one wall, between its two super-elastic members.
    pub width_m: f64,
    /// Between the centres of the two walls of a set.
    pub spacing_m: f64,
    /// Coupling dampers, in all sets and stories together.
    #[schemars(range(min = 1, max = 100_000))]
    pub dampers: u32,
    /// μd, the dampers' ductility at the target drift.
    #[schemars(range(max = 100.0), extend("exclusiveMinimum" = 1))]
    pub damper_ductility: f64,
    /// The walls' short-term allowable shear stress. Without it, no thickness is found.
    #[serde(rename = "allowable_shear_MPa")]
    #[schemars(range(min = 0.2, max = 400.0))]
    pub allowable_shear_mpa: Option<f64>,
    /// The peak ground acceleration, for the second mode; by default, the code spectrum's at period 0.
    #[schemars(range(min = 20.0, max = 5000.0))]
    pub ground_acceleration_gal: Option<f64>,
    /// The second mode's displacement of each floor from the lowest up, at any scale.
    pub second_mode: Option<Vec<f64>>,
}

pub fn load(loader: &mut Loader, key: &Key, wall: &RockingWall, shared: &SharedSections) -> RockingWall {
    shared.site(loader, key);
    let stories = shared.stories(loader, key);
    loader.judge(
        &key.child("width_m"),
        &plausible::WALL_WIDTH,
        wall.width_m,
        text!("the rocking wall", "連層耐震壁"),
        |problem| problem,
    );
    loader.judge(
        &key.child("spacing_m"),
        &plausible::SPAN,
        wall.spacing_m,
        text!("the coupled walls", "連結した壁"),
        |problem| problem,
    );
    if wall.spacing_m < wall.width_m {
        let (width, spacing) = (wall.width_m, wall.spacing_m);
        let message = text!(
            "Rocking walls {width} m wide overlap at a spacing of {spacing} m, if they stand in one plane.",
            "連層耐震壁の壁芯間隔 {spacing} m が壁幅 {width} m より小さく、同一構面では壁が重なる。",
        )
        .with_hint(text!(
            "`spacing_m` is between their centres, and so at least `width_m`.",
            "spacing_m と width_m を確認してください。"
        ));
        loader.warn(Notice::new(NoticeKind::RockingWall, &["spacing"], message));
    }
    if let Some(shape) = &wall.second_mode {
        let key = key.child("second_mode");
        if let Some(stories) = stories.filter(|stories| stories.len() != shape.len()) {
            let cause = text!(
                "the list has {values} values for {stories} stories",
                "層数 {stories} に対して、リストの値が {values} 個あります",
                values = shape.len(),
                stories = stories.len()
            );
            loader.refuse(
                &key,
                cause,
                text!(
                    "give one for the floor on top of each story, from the lowest up",
                    "各層の上の床の値を、下の層から順に 1 つずつ指定してください"
                ),
            );
        } else if !(shape.iter().any(|u| *u > 0.0) && shape.iter().any(|u| *u < 0.0)) {
            loader.refuse(
                &key,
                text!(
                    "this shape does not change sign, as a second mode does",
                    "2 次モードであれば符号が変わるはずですが、変わっていません"
                ),
                text!("give it with its signs, or remove it", "符号を付けて指定するか、削除してください"),
            );
        }
    }
    wall.clone()
}
