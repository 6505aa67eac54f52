//! The `report` section: what the designer says in the report.

use std::path::Path;

use encoding_rs::Encoding;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::description::{AnalysisKeys, Description, MaterialKeys, OutlineKeys};
use super::loader::{Key, Loader};
use super::yaml;
use crate::base::date::Date;
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::text::{Language, text};
use crate::base::{encoding, input};

const MAX_LOGO_BYTES: u64 = 10_000_000;

/// The report's cover, and the designer's own words.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ReportKeys {
    /// The building's name (建築物名称). The default is the title.
    building: Option<String>,
    /// The site's address (建設地).
    site: Option<String>,
    /// The design office (設計事務所).
    office: Option<String>,
    /// The designer's name (設計者).
    designer: Option<String>,
    /// The designer's qualification and registration number (資格・登録番号).
    registration: Option<String>,
    /// Such as 2026-04-01 or 令和8年4月1日. Without it or SOURCE_DATE_EPOCH, the cover's date is left blank.
    date: Option<String>,
    /// A PNG, JPEG or SVG file for the cover.
    logo: Option<String>,
    /// The language of the report and the terminal, unless --lang says otherwise.
    language: Option<Language>,
    #[serde(default)]
    outline: OutlineKeys,
    /// The design policy (設計方針), in the designer's words.
    policy: Option<String>,
    #[serde(default)]
    analysis: AnalysisKeys,
    /// The materials and sections (使用材料).
    #[serde(default)]
    materials: Vec<MaterialKeys>,
    /// Whether to write out every case in full. By default only the governing one is, and the others are tables.
    #[serde(default)]
    all_cases: bool,
    /// The designer's findings (総合所見).
    findings: Option<String>,
    /// The designer's comment on a warning, by its id or by the start of it up to a slash.
    #[serde(default)]
    comments: IndexMap<String, String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct FrontMatter {
    pub building: Option<String>,
    pub site: Option<String>,
    pub office: Option<String>,
    pub designer: Option<String>,
    pub registration: Option<String>,
    pub date: Option<Date>,
    pub findings: Option<String>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub description: ReportOnly<Description>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub all_cases: ReportOnly<bool>,
    #[serde(skip)]
    pub logo: Option<Logo>,
    #[serde(skip)]
    pub language: Option<Language>,
    #[serde(skip)]
    pub comments: IndexMap<String, String>,
}

#[derive(Clone, Debug)]
pub struct Logo {
    /// `png`, `jpg` or `svg`, by content. An SVG is in UTF-8.
    pub extension: &'static str,
    pub bytes: Vec<u8>,
}

pub fn load(loader: &mut Loader, key: &Key, keys: ReportKeys) -> FrontMatter {
    let date = keys.date.and_then(|text| {
        let date = Date::parse(&text).ok_or_else(|| {
            Problem::new(
                text!("`{text}` is not a date", "`{text}` は日付として読めません"),
                text!(
                    "write the year, month and day, as in 2026-04-01",
                    "2026-04-01 や 令和8年4月1日 のように、年月日を書いてください"
                ),
            )
        });
        loader.take(&key.child("date"), date)
    });
    let logo = keys.logo.and_then(|file| loader.take(&key.child("logo"), read_logo(loader, &file)));
    let ReportKeys { outline, policy, analysis, materials, .. } = keys;
    FrontMatter {
        building: keys.building,
        site: keys.site,
        office: keys.office,
        designer: keys.designer,
        registration: keys.registration,
        date,
        findings: keys.findings,
        description: ReportOnly(Description { outline, policy, analysis, materials }),
        all_cases: ReportOnly(keys.all_cases),
        logo,
        language: keys.language,
        comments: keys.comments,
    }
}

/// `report.language` of a project file, even of one that is faulty: its errors should come in that language.
pub fn stated_language(file: &Path) -> Option<Language> {
    let text = encoding::decode(&input::read(file, yaml::MAX_BYTES).ok()?.bytes).ok()?;
    let on_line = |line: &str| {
        let (key, value) = line
            .split('#')
            .next()?
            .split([',', '{', '}'])
            .find(|entry| entry.trim_start().starts_with("language"))?
            .split_once(':')?;
        Language::of_code(value.trim().trim_matches(['"', '\''])).filter(|_| key.trim() == "language")
    };
    match yaml::Document::parse(text.clone()) {
        Ok(document) => Language::of_code(document.scalar(&Key::root().child("report").child("language"))?),
        Err(_) => text.lines().find_map(on_line),
    }
}

fn read_logo(loader: &Loader, file: &str) -> Result<Logo, Problem> {
    let source = loader.inputs.read(file, MAX_LOGO_BYTES)?;
    match source.bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => Ok(Logo { extension: "png", bytes: source.bytes }),
        [0xFF, 0xD8, 0xFF, ..] => Ok(Logo { extension: "jpg", bytes: source.bytes }),
        _ => {
            svg_in_utf_8(&source.bytes).map(|svg| Logo { extension: "svg", bytes: svg.into_bytes() }).ok_or_else(|| {
                let cause = text!(
                    "the logo is not a PNG, JPEG or SVG image",
                    "ロゴが PNG、JPEG、SVG のいずれの画像でもありません"
                );
                Problem::new(cause, text!("save it as PNG", "PNG 形式で保存してください")).in_file(source.shown)
            })
        }
    }
}

/// Typst reads only UTF-8. The XML declaration is dropped, since it may name the former encoding.
fn svg_in_utf_8(bytes: &[u8]) -> Option<String> {
    let declared = || {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
        let label = start.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
        let encoding = Encoding::for_label(label.as_bytes()).filter(|_| std::str::from_utf8(bytes).is_err())?;
        encoding.decode_without_bom_handling_and_without_replacement(bytes)
    };
    let text = declared().unwrap_or_else(|| encoding::detect(bytes).decode_with_bom_removal(bytes).0);
    let svg = text.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>")).map_or(&*text, |(_, svg)| svg);
    svg.contains("<svg").then(|| svg.into())
}
