//! The keys of `report` that describe the building and its design. They are printed, and enter no calculation.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::loader::Positive;

/// What the designer tells of the building. The report leaves a blank for whatever is missing.
#[derive(Clone, Debug, Serialize)]
pub struct Description {
    pub outline: OutlineKeys,
    pub policy: Option<String>,
    pub analysis: AnalysisKeys,
    pub materials: Vec<MaterialKeys>,
}

/// The building's outline (建築物概要). Its stories and their heights come from `stories`.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
pub struct OutlineKeys {
    /// The main use (主要用途).
    #[serde(rename = "use")]
    main_use: Option<String>,
    /// The total floor area (延べ面積).
    floor_area_m2: Option<Positive>,
    /// The area that the building covers (建築面積).
    building_area_m2: Option<Positive>,
    /// The height of the building's highest point (最高の高さ).
    height_m: Option<Positive>,
    /// The number of stories below ground (地下階数).
    basement_stories: Option<u8>,
    /// The number of penthouse stories (塔屋階数).
    penthouse_stories: Option<u8>,
    /// The kind of structure and of frame (構造種別・架構形式).
    structure: Option<String>,
    /// The kind of foundation (基礎形式).
    foundation: Option<String>,
}

/// How the designer's pushovers were made.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
pub struct AnalysisKeys {
    /// The analysis program and its version (使用プログラム).
    program: Option<String>,
    /// The analysis model (解析モデル).
    model: Option<String>,
    /// The distribution of the lateral load (外力分布), such as Ai.
    load_distribution: Option<String>,
}

/// One row of the list of materials (使用材料).
#[derive(Clone, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
pub struct MaterialKeys {
    /// Where it is used (使用部位), such as the girders of floors 2 to 5.
    member: String,
    /// The grade (材質), such as SN490B.
    grade: Option<String>,
    /// The sections (断面), such as H-600×200×11×17.
    sections: Option<String>,
}
