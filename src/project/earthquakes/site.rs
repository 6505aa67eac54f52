//! The `site` section.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::method::earthquakes::code_spectrum::{GroundType, Site};
use crate::project::loader::{Key, Loader, Positive};

const MIN_GS: f64 = 1.23;

/// What sets the code earthquake.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SiteKeys {
    /// Z (地域係数), usually 0.7 to 1.0.
    #[schemars(range(min = 0.1, max = 5.0))]
    zone_factor: f64,
    /// The ground type (地盤種別): 1, 2 or 3.
    #[schemars(range(min = 1, max = 3))]
    ground_type: u8,
    /// Your own Gs as pairs of [period in s, Gs]; linear in between and constant outside.
    #[schemars(length(min = 1))]
    gs_table: Option<Vec<(f64, Positive)>>,
}

pub fn load(loader: &mut Loader, key: &Key, keys: &SiteKeys) -> Option<Site> {
    let gs_table: Option<Vec<(f64, f64)>> =
        keys.gs_table.as_ref().map(|rows| rows.iter().map(|(period, gs)| (*period, gs.get())).collect());
    let mut before = -f64::MIN_POSITIVE;
    for (index, &(period, gs)) in gs_table.iter().flatten().enumerate() {
        let at = key.child("gs_table").item(index);
        if period <= std::mem::replace(&mut before, period) {
            loader.refuse(
                &at,
                text!(
                    "the period {period} s is negative or out of order",
                    "周期 {period} 秒が負であるか、昇順になっていません"
                ),
                text!("list [period, Gs] by rising period", "[周期, Gs] を周期の短い順に並べてください"),
            );
        } else if !(1.0..=10.0).contains(&gs) {
            loader.refuse(
                &at,
                text!("Gs = {gs} is outside 1 to 10", "Gs = {gs} は 1〜10 の範囲外です"),
                text!("give the period first and the amplification second", "周期、増幅率の順に書いてください"),
            );
        }
    }
    let zone = keys.zone_factor;
    if !(0.7..=1.5).contains(&zone) {
        let message = text!(
            "The zone factor {zone} is outside the usual 0.7 to 1.5.",
            "地域係数 {zone} が通常の範囲（0.7〜1.5）の外である。"
        );
        // Only a low zone factor can hide a failure, so only that needs an answer.
        loader.warn(Notice { needs_answer: zone < 0.7, ..Notice::new(NoticeKind::ZoneFactor, &[], message) });
    }
    if let Some((period, gs)) = gs_table.iter().flatten().find(|(_, gs)| *gs < MIN_GS) {
        let message = text!(
            "The site's table gives Gs = {gs} at {period} s. A secondary source puts the floor of the detailed method at {MIN_GS}.",
            "表層地盤による増幅率 Gs が周期 {period} 秒で {gs} となっている。二次資料によれば精算法の Gs の下限値は {MIN_GS} である。",
        ).with_hint(text!("Check the notification, and raise Gs in `site.gs_table` to its floor.", "告示を確認し、site.gs_table を下限値以上としてください。"));
        loader.warn(Notice::doubt(NoticeKind::GsUnderFloor, &[], message));
    }
    Some(Site { zone_factor: zone, ground_type: GroundType::numbered(keys.ground_type)?, gs_table })
}
