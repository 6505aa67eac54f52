//! The constants that a project may override, each with its default and basis.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::base::report_only::ReportOnly;
use crate::formula::{Basis, Symbol};

/// A constant as the result and the report list it.
#[derive(Clone, Debug, Serialize)]
pub struct Constant {
    pub key: &'static str,
    pub value: f64,
    pub default: f64,
    pub overridden: bool,
    pub basis: Basis,
    #[serde(rename = "workings", skip_serializing_if = "ReportOnly::is_hidden")]
    pub symbol: ReportOnly<Symbol>,
}

macro_rules! coefficients {
    ($($key:ident, $symbol:ident = $default:literal in $least:literal..=$most:literal, $basis:ident, $math:literal, $unit:literal, $en:literal, $ja:literal;)*) => {
        /// Constants to override. The report flags each one that differs from its default.
        #[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
        #[serde(default, deny_unknown_fields)]
        pub struct Coefficients {$(
            #[doc = $en]
            #[schemars(range(min = $least, max = $most))]
            pub $key: f64,
        )*}

        impl Default for Coefficients {
            fn default() -> Self {
                Self { $($key: $default),* }
            }
        }

        impl Coefficients {
            $(pub const $symbol: Symbol = Symbol::new($math, $unit, $en, $ja);)*

            pub fn list(&self) -> Vec<Constant> {
                vec![$(Constant {
                    key: stringify!($key),
                    value: self.$key,
                    default: $default,
                    overridden: self.$key != $default,
                    basis: Basis::$basis,
                    symbol: ReportOnly(Self::$symbol),
                }),*]
            }
        }
    };
}

coefficients! {
    n1, N1 = 2.0 in 0.5..=50.0, Notification, "n_1", "",
        "Equivalent cycles of a steel story", "層の等価な繰返し回数（鉄骨造）";
    very_rare_factor, VERY_RARE = 5.0 in 1.0..=50.0, Notification, "f_v", "",
        "Very rare earthquake over the rare one", "極稀地震の稀地震に対する倍率";
    velocity_reduction, REDUCTION = 0.9 in 0.5..=1.0, Notification, "r_min", "",
        "Least value of the reduction r", "低減係数 r の最小値";
    band_factor, BAND = 1.2 in 1.0..=5.0, Notification, "f_b", "",
        "Longest period of the band over Td", "周期帯の上限の Td に対する倍率";
    band_factor_braced, BAND_BRACED = 1.4 in 1.0..=5.0, Notification, "f_(b d)", "",
        "The same, with dampers or braces", "同（ダンパー・筋かいがある場合）";
    reference_ve_over_psv, REFERENCE_RATIO = 1.84 in 0.5..=10.0, Program, "rho_0", "",
        "VE/pSv of the standard motions", "標準波の VE/pSv";
    ni, NI = 5.0 in 0.0..=100.0, Notification, "n_i", "",
        "Damper cycles while the frame is elastic, in We", "We に算入するダンパー部分の等価な繰返し回数";
    nsi, NSI = 20.0 in 0.0..=500.0, Notification, "n_(s i)", "",
        "Damper cycles while the frame is elastic, in the damper check", "ダンパー部分の検定に用いる等価な繰返し回数";
    period_per_height_s_m, PERIOD_PER_HEIGHT = 0.03 in 0.005..=0.1, Notification, "c_T", "s/m",
        "Design period per metre of height", "設計用一次固有周期の高さに対する係数";
    exponent_overall, EXPONENT_OVERALL = 4.0 in 0.0..=20.0, Notification, "e_o", "",
        "Concentration exponent, overall mechanism", "損傷集中指数（全体崩壊形）";
    exponent_partial, EXPONENT_PARTIAL = 8.0 in 0.0..=20.0, Notification, "e_p", "",
        "Concentration exponent, partial mechanism", "損傷集中指数（部分崩壊形）";
    torsion_intercept, TORSION_INTERCEPT = 1.15 in 0.5..=2.0, Notification, "c_t", "",
        "pt at no eccentricity, before its bounds", "偏心による係数 pt の切片";
    torsion_floor, TORSION_FLOOR = 0.85 in 0.1..=1.0, Notification, "p_(t,min)", "",
        "Least value of pt", "偏心による係数 pt の下限";
    rare_cycles, RARE_CYCLES = 2.0 in 0.0..=100.0, Notification, "n_r", "",
        "Damper cycles in the rare earthquake's balance", "稀地震の検定に算入するダンパー部分の繰返し回数";
    rare_events, RARE_EVENTS = 5.0 in 0.0..=100.0, Notification, "N_r", "",
        "Rare earthquakes that the dampers must also take", "ダンパー部分に見込む稀地震の回数";
    rare_damper_cycles, RARE_DAMPER_CYCLES = 10.0 in 0.0..=500.0, Notification, "n_(d r)", "",
        "Damper cycles in each rare earthquake", "稀地震 1 回あたりのダンパー部分の繰返し回数";
    rare_drift_limit_rad, RARE_DRIFT_LIMIT = 0.005 in 0.0001..=0.02, Notification, "R_a", "rad",
        "Drift angle allowed in the rare earthquake", "稀地震時の層間変形角の制限値";
    zero_shear_ratio, ZERO_SHEAR = 0.001 in 1e-9..=0.05, Program, "c_0", "",
        "Share of the peak base shear below which a leading row is a gravity step", "長期荷重のステップとみなすベースシヤーの比";
    falling_branch_ratio, FALLING_BRANCH = 0.9 in 0.5..=0.999, Program, "c_f", "",
        "Share of the peak shear at which a falling branch ends", "耐力低下域で変形限界とする耐力の比";
    yielded_stiffness_ratio, YIELDED_STIFFNESS = 0.9 in 0.1..=0.99, Program, "c_y", "",
        "Secant stiffness over Kf above which a story has not yielded", "層を未降伏とみなす割線剛性の比";
    beam_yielding_margin, BEAM_YIELDING = 1.5 in 1.0..=10.0, Program, "c_b", "",
        "Story over beam-end ductility above which a story yields outside its beams", "梁以外の降伏とみなす層と梁端の塑性率の比";
    elastic_limit_stiffness_ratio, ELASTIC_LIMIT = 0.98 in 0.8..=0.9999, Program, "c_e", "",
        "Secant over initial stiffness at a column base's elastic limit", "柱脚の検定で弾性限とする割線剛性の比";
    slip_base_factor, SLIP_BASE = 1.12 in 1.0..=3.0, Ogawa, "c_s", "",
        "Rotation of a slip-type column base over a bilinear one's", "スリップ型柱脚の塑性回転角の割増し係数";
    least_charpy_shelf_j, MIN_SHELF = 27.0 in 0.0..=300.0, Program, "E_\"min\"", "J",
        "Least Charpy energy that is taken for an upper shelf", "上部棚とみなすシャルピー吸収エネルギーの下限";
    test_failure_ratio, TEST_FAILURE = 0.9 in 0.5..=0.99, Program, "c_u", "",
        "Share of its strength at which a specimen has failed", "試験体の破断とみなす耐力の比";
    test_design_factor, TEST_DESIGN = 0.8 in 0.1..=1.0, Program, "phi_d", "",
        "Design C over the lower bound of own tests", "独自の梁端部仕様の設計用 C と実験の下限の比";
    test_scatter_factor, TEST_SCATTER = 0.8 in 0.1..=1.0, Program, "phi_n", "",
        "Lower bound of C over the least of only one or two tests", "試験体が 2 体以下の場合の C の低減係数";
}
