//! `connections`: a beam's section and steel, and the tests of its connection.

pub mod charpy;
pub mod cyclic_tests;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::building::beam_words;
use super::loader::{Key, Loader, Positive, plausible};
use crate::base::text::text;
use crate::method::building::Connection;
use crate::method::coefficients::Coefficients;
use crate::method::connections::cyclic_test::{CyclicTest, design_constant, least_constant};
use crate::method::connections::section::{HSection, Stressed, USUAL_HARDENING, USUAL_WEB_EFFICIENCY, plastic_moment};
use charpy::{Charpy, CharpyKeys};
use cyclic_tests::CyclicTestKeys;

/// Any of a section with its steel, Charpy results, cyclic tests and a fatigue constant.
/// With either of the last two, `beams` may name this connection.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ConnectionKeys {
    /// Depth, width, web and flange in mm, such as H-500x300x16x25.
    section: Option<String>,
    /// σyf.
    #[serde(rename = "flange_yield_MPa")]
    flange_yield_mpa: Option<f64>,
    /// σuf.
    #[serde(rename = "flange_tensile_MPa")]
    #[schemars(range(min = 200.0, max = 1500.0))]
    flange_tensile_mpa: Option<f64>,
    /// σyw.
    #[serde(rename = "web_yield_MPa")]
    web_yield_mpa: Option<f64>,
    /// γw, the share of the web's plastic moment that the joint carries; 0.5 by default.
    #[schemars(range(min = 0.0, max = 1.0))]
    web_efficiency: Option<f64>,
    /// The beam's stiffness after yield over the elastic one; 0.03 by default.
    #[schemars(range(min = 0.005, max = 0.5))]
    hardening_ratio: Option<f64>,
    /// My from the real moment–rotation curve, for the deformation capacity of a steel without a yield plateau.
    #[serde(rename = "plastic_moment_kNm")]
    plastic_moment_knm: Option<Positive>,
    /// From the column's face to the point of contraflexure, for the stiffness.
    length_m: Option<f64>,
    /// The η that the design needs. Without it, the deformation capacity has no verdict.
    required_deformation_capacity: Option<Positive>,
    charpy: Option<CharpyKeys>,
    /// Tests by the specimen's name.
    #[serde(default)]
    cyclic_tests: IndexMap<String, CyclicTestKeys>,
    /// C for design, with its margin taken off. With tests, it is held against what they support.
    #[schemars(range(min = 1.0, max = 30.0))]
    fatigue_constant: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Beam {
    pub section: String,
    #[serde(flatten)]
    pub plates: HSection,
    #[serde(rename = "flange_yield_MPa")]
    pub flange_yield_mpa: f64,
    #[serde(rename = "flange_tensile_MPa")]
    pub flange_tensile_mpa: f64,
    #[serde(rename = "web_yield_MPa")]
    pub web_yield_mpa: f64,
    pub web_efficiency: f64,
    pub hardening_ratio: f64,
    #[serde(rename = "given_plastic_moment_kNm")]
    pub given_plastic_moment_knm: Option<f64>,
    pub length_m: Option<f64>,
    pub required_deformation_capacity: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct ConnectionStudy {
    pub name: String,
    pub beam: Option<Beam>,
    pub charpy: Option<Charpy>,
    pub tests: Vec<CyclicTest>,
    pub stated_constant: Option<f64>,
}

impl Beam {
    fn plastic_moment_knm(&self) -> f64 {
        plastic_moment(
            Stressed { stress: self.flange_yield_mpa, modulus: self.plates.flange_modulus() },
            Stressed { stress: self.web_yield_mpa, modulus: self.plates.web_modulus() },
        )
    }
}

impl ConnectionStudy {
    /// The C that `beams` get by naming this connection.
    pub fn fatigue_constant(&self, coefficients: &Coefficients) -> Option<f64> {
        self.stated_constant.or_else(|| self.supported_constant(coefficients))
    }

    /// The C for design that the tests support; `None` without any.
    pub fn supported_constant(&self, coefficients: &Coefficients) -> Option<f64> {
        let (design, scatter) = (coefficients.test_design_factor, coefficients.test_scatter_factor);
        Some(design_constant(least_constant(&self.tests)?, self.tests.len(), design, scatter))
    }
}

/// Also makes the connection known to `beams`, if it has a fatigue constant.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &ConnectionKeys,
    coefficients: &Coefficients,
) -> Option<ConnectionStudy> {
    loader.judge(
        &key.child("flange_yield_MPa"),
        &plausible::YIELD_STRENGTH,
        keys.flange_yield_mpa.unwrap_or(f64::NAN),
        name,
        |p| p,
    );
    let beam = keys.beam(loader, key, name);
    let charpy = keys.charpy.as_ref().and_then(|charpy| charpy::load(loader, &key.child("charpy"), name, charpy));
    let known = cyclic_tests::Known {
        connection: name,
        flange_yield_mpa: keys.flange_yield_mpa,
        plastic_moment_knm: beam.as_ref().map(Beam::plastic_moment_knm),
        coefficients,
    };
    let test = |(name, test): (&String, _)| {
        cyclic_tests::load(loader, &key.child("cyclic_tests").child(name), name, test, known)
    };
    let tests: Vec<CyclicTest> = keys.cyclic_tests.iter().filter_map(test).collect();
    let study = ConnectionStudy { name: name.into(), beam, charpy, tests, stated_constant: keys.fatigue_constant };

    let has_constant = keys.fatigue_constant.is_some() || !keys.cyclic_tests.is_empty();
    if has_constant {
        if beam_words::connection(name, &[]).is_ok() {
            loader.refuse(
                key,
                text!("`{name}` is the name of a standard connection", "`{name}` は標準の梁端部仕様の名前です"),
                text!("give your own another name", "別の名前を付けてください"),
            );
        }
        // A missing constant is already reported. NaN keeps the name known, so that `beams` adds no second error.
        let constant = study.fatigue_constant(coefficients).unwrap_or(f64::NAN);
        loader.own_connections.push(Connection::Own { name: name.into(), constant });
    }
    let is_whole = study.tests.len() == keys.cyclic_tests.len() && study.charpy.is_some() == keys.charpy.is_some();
    if !has_constant && study.beam.is_none() && study.charpy.is_none() && !loader.has_problems() {
        loader.refuse(
            key,
            text!("this connection has nothing to work out", "この仕口には、計算する内容がありません"),
            text!(
                "give `section`, `charpy`, `cyclic_tests` or `fatigue_constant`",
                "`section`、`charpy`、`cyclic_tests`、`fatigue_constant` のいずれかを指定してください"
            ),
        );
    }
    is_whole.then_some(study)
}

impl ConnectionKeys {
    fn beam(&self, loader: &mut Loader, key: &Key, name: &str) -> Option<Beam> {
        let Some(section) = &self.section else {
            let of_section =
                [self.flange_tensile_mpa, self.web_yield_mpa, self.web_efficiency, self.hardening_ratio, self.length_m];
            if of_section.iter().any(Option::is_some)
                || self.plastic_moment_knm.or(self.required_deformation_capacity).is_some()
            {
                loader.refuse(
                    &key.child("section"),
                    text!(
                        "`section` is missing, which the other keys describe",
                        "ほかのキーの前提となる断面 `section` がありません"
                    ),
                    text!("add it, as in H-500x300x16x25", "H-500x300x16x25 のように追加してください"),
                );
            }
            return None;
        };
        let plates = loader.take(&key.child("section"), beam_words::section(section));
        let strengths = [
            ("flange_yield_MPa", self.flange_yield_mpa),
            ("flange_tensile_MPa", self.flange_tensile_mpa),
            ("web_yield_MPa", self.web_yield_mpa),
        ];
        for (field, _) in strengths.iter().filter(|(_, value)| value.is_none()) {
            loader.refuse(
                &key.child(field),
                text!("`{field}` is missing, which a section needs", "断面の計算に必要な `{field}` がありません"),
                text!("add it, in N/mm²", "N/mm² 単位で追加してください"),
            );
        }
        loader.judge(
            &key.child("web_yield_MPa"),
            &plausible::YIELD_STRENGTH,
            self.web_yield_mpa.unwrap_or(f64::NAN),
            name,
            |p| p,
        );
        loader.judge(&key.child("length_m"), &plausible::LEVER_ARM, self.length_m.unwrap_or(f64::NAN), name, |p| p);
        let (at_yield, tensile) = (self.flange_yield_mpa?, self.flange_tensile_mpa?);
        if tensile < at_yield {
            let cause = text!(
                "the tensile strength, {tensile} MPa, is below the yield strength",
                "引張強さ {tensile} N/mm² が降伏点を下回っています"
            );
            loader.refuse(
                &key.child("flange_tensile_MPa"),
                cause,
                text!(
                    "it must be at least {at_yield} MPa; are the two swapped?",
                    "{at_yield} N/mm² 以上の値が必要です。2 つの値が逆ではありませんか"
                ),
            );
        }
        let beam = Beam {
            section: section.clone(),
            plates: plates?,
            flange_yield_mpa: at_yield,
            flange_tensile_mpa: tensile,
            web_yield_mpa: self.web_yield_mpa?,
            web_efficiency: self.web_efficiency.unwrap_or(USUAL_WEB_EFFICIENCY),
            hardening_ratio: self.hardening_ratio.unwrap_or(USUAL_HARDENING),
            given_plastic_moment_knm: self.plastic_moment_knm.map(Positive::get),
            length_m: self.length_m,
            required_deformation_capacity: self.required_deformation_capacity.map(Positive::get),
        };
        let over_section = beam.given_plastic_moment_knm.map_or(f64::NAN, |given| given / beam.plastic_moment_knm());
        loader.judge(&key.child("plastic_moment_kNm"), &plausible::MOMENT_OVER_SECTION, over_section, name, |p| p);
        Some(beam)
    }
}
