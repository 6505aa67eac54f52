//! What a row of the beams' table, the defaults or a story's keys say of a beam end.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::Deserialize;

use super::beam_words;
use crate::base::error::Problem;
use crate::base::text::text;
use crate::base::units::Quantity::{Angle, Length, Ratio, Stress};
use crate::method::building::{Connection, CurveKind, Weld};
use crate::project::loader::plausible::{self, PlausibleRange};
use crate::project::loader::{Key, Loader, Positive};
use crate::table::{Table, TableColumn};

pub const SPAN: TableColumn = TableColumn::number("span", Length, &["beam span", "スパン", "スパン長", "梁スパン"])
    .optional()
    .perhaps_called(&["L", "length", "長さ", "部材長", "梁長"]);
pub const CONNECTION: TableColumn = TableColumn::label(
    "connection",
    &["connection type", "仕口", "仕口形式", "接合部", "接合形式", "接合部形式", "梁端仕様"],
)
.optional()
.perhaps_called(&["scallop", "スカラップ"])
.with_words(|word| beam_words::connection(word, &[]).is_ok());
pub const WELD: TableColumn =
    TableColumn::label("weld", &["welding", "weld type", "溶接", "溶接区分", "溶接場所", "溶接種別"])
        .optional()
        .with_words(|word| beam_words::weld(word).is_ok());
pub const CURVE: TableColumn = TableColumn::label("curve", &["fatigue curve", "疲労曲線", "性能曲線"]).optional();
pub const STRENGTH: TableColumn = TableColumn::number(
    "yield strength",
    Stress,
    &["yield stress", "fy", "σy", "降伏点", "降伏強度", "降伏応力度", "降伏応力", "材料強度"],
)
.optional()
.perhaps_called(&["F", "F値", "基準強度"]);
pub const STEEL: TableColumn =
    TableColumn::label("steel", &["steel grade", "grade", "material", "鋼種", "材質", "鋼材"])
        .optional()
        .with_words(|word| beam_words::design_strength(word).is_ok());
pub const STEEL_FACTOR: TableColumn = TableColumn::number("steel factor", Ratio, &["強度倍率", "割増係数"]).optional();
pub const MOMENT_RATIO: TableColumn =
    TableColumn::number("moment ratio", Ratio, &["Mp0/Mp", "モーメント比"]).optional();
pub const YIELD_ROTATION: TableColumn =
    TableColumn::number("yield rotation", Angle, &["θy", "降伏回転角", "弾性回転角"]).optional();

/// The values of beam ends.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ValueKeys {
    /// `scallop`, `no_scallop`, `high_performance`, or the name of one of the project's own.
    pub connection: Option<String>,
    /// Where the flanges are welded: `field` or `shop`.
    pub weld: Option<String>,
    /// The fatigue curve; `design` by default.
    pub curve: Option<CurveKind>,
    /// The strength that the analysis used for Mp: 1.1·F if it used 1.1·F.
    #[serde(rename = "yield_strength_MPa")]
    pub yield_strength_mpa: Option<Positive>,
    /// A grade such as SN490B, in place of the yield strength. It needs `steel_factor`.
    pub steel: Option<String>,
    /// What the analysis multiplied the grade's F by: 1.0 or 1.1.
    pub steel_factor: Option<Positive>,
    /// Mp0/Mp, the full section's plastic moment over the analysis's; 1 by default.
    pub moment_ratio: Option<Positive>,
    /// The beam's span.
    pub span_m: Option<Positive>,
    /// θp, the beam's elastic end rotation at Mp, for tables that give rotations.
    pub yield_rotation_rad: Option<Positive>,
}

#[derive(Clone, Copy, Debug)]
pub enum Strength {
    Given(f64),
    /// F, which the analysis multiplied by the steel factor.
    Grade(f64),
    /// A row with a grade beside its strength, which must then agree.
    Both {
        given: f64,
        grade: f64,
    },
}

/// An invalid value is reported and replaced by a placeholder, so that it is not reported as missing too.
#[derive(Clone, Debug, Default)]
pub struct Values {
    pub connection: Option<Connection>,
    pub weld: Option<Weld>,
    pub curve: Option<CurveKind>,
    pub strength: Option<Strength>,
    pub steel_factor: Option<f64>,
    pub moment_ratio: Option<f64>,
    pub span_m: Option<f64>,
    pub yield_rotation_rad: Option<f64>,
}

impl Values {
    pub fn or(self, other: &Self) -> Self {
        Self {
            connection: self.connection.or_else(|| other.connection.clone()),
            weld: self.weld.or(other.weld),
            curve: self.curve.or(other.curve),
            strength: self.strength.or(other.strength),
            steel_factor: self.steel_factor.or(other.steel_factor),
            moment_ratio: self.moment_ratio.or(other.moment_ratio),
            span_m: self.span_m.or(other.span_m),
            yield_rotation_rad: self.yield_rotation_rad.or(other.yield_rotation_rad),
        }
    }

    pub fn of_keys(loader: &mut Loader, key: &Key, keys: &ValueKeys) -> Self {
        let subject = key.to_string();
        let mut number = |name: &str, plausible: PlausibleRange, value: Option<Positive>| {
            value
                .map(Positive::get)
                .inspect(|value| loader.judge(&key.child(name), &plausible, *value, &subject, |p| p))
        };
        let given = number("yield_strength_MPa", plausible::YIELD_STRENGTH, keys.yield_strength_mpa);
        let moment_ratio = number("moment_ratio", plausible::MOMENT_RATIO, keys.moment_ratio);
        let span_m = number("span_m", plausible::SPAN, keys.span_m);
        let yield_rotation_rad = number("yield_rotation_rad", plausible::YIELD_ROTATION, keys.yield_rotation_rad);
        if given.is_some() && keys.steel.is_some() {
            loader.refuse(
                &key.child("steel"),
                text!(
                    "both `steel` and `yield_strength_MPa` are given",
                    "`steel` と `yield_strength_MPa` の両方が指定されています"
                ),
                text!("keep one of them", "どちらか一方にしてください"),
            );
        }
        let connection = keys.connection.as_ref().map(|word| beam_words::connection(word, &loader.own_connections));
        let grade = keys.steel.as_deref().map(beam_words::design_strength);
        let factor = keys.steel_factor.map(|factor| steel_factor(factor.get()));
        let grade = grade.map(|grade| loader.take(&key.child("steel"), grade).unwrap_or(f64::NAN));
        Self {
            connection: connection
                .map(|word| loader.take(&key.child("connection"), word).unwrap_or(Connection::Scallop)),
            weld: keys
                .weld
                .as_ref()
                .map(|word| loader.take(&key.child("weld"), beam_words::weld(word)).unwrap_or(Weld::Field)),
            curve: keys.curve,
            strength: given.map(Strength::Given).or(grade.map(Strength::Grade)),
            steel_factor: factor.map(|factor| loader.take(&key.child("steel_factor"), factor).unwrap_or(f64::NAN)),
            moment_ratio,
            span_m,
            yield_rotation_rad,
        }
    }
}

fn steel_factor(factor: f64) -> Result<f64, Problem> {
    let fix = text!(
        "give 1.0 or 1.1, as the analysis applied to F; for any other strength, give the yield strength itself",
        "解析で F 値に乗じた 1.0 か 1.1 を指定してください。それ以外の強度は、材料強度を数値で指定します"
    );
    if [1.0, 1.1].contains(&factor) {
        Ok(factor)
    } else {
        Err(Problem::new(text!("the steel factor is {factor}", "F 値の割増係数が {factor} になっています"), fix))
    }
}

/// Reads the table's rows. A slip shared by many rows is reported for the first few only.
pub struct RowReader<'a, 'b> {
    pub loader: &'a mut Loader<'b>,
    pub key: &'a Key,
    pub table: &'a Table,
    pub reported: BTreeSet<(&'static str, usize)>,
    pub warned: BTreeSet<&'static str>,
}

impl RowReader<'_, '_> {
    pub fn values(&mut self, row: usize, end: &str) -> Values {
        let table = self.table;
        let word = |column: &TableColumn| table.label(row, column);
        let connection = word(&CONNECTION).map(|word| beam_words::connection(word, &self.loader.own_connections));
        let given = self.number(row, end, &STRENGTH, &plausible::YIELD_STRENGTH);
        let strength = match (given, word(&STEEL).map(beam_words::design_strength)) {
            (Some(given), Some(Ok(grade))) => Some(Strength::Both { given, grade }),
            (Some(given), _) => Some(Strength::Given(given)),
            (None, grade) => self.settle(row, &STEEL, grade, f64::NAN).map(Strength::Grade),
        };
        Values {
            connection: self.settle(row, &CONNECTION, connection, Connection::Scallop),
            weld: self.settle(row, &WELD, word(&WELD).map(beam_words::weld), Weld::Field),
            curve: self.settle(row, &CURVE, word(&CURVE).map(beam_words::curve), CurveKind::Design),
            strength,
            steel_factor: self.settle(row, &STEEL_FACTOR, table.number(row, &STEEL_FACTOR).map(steel_factor), f64::NAN),
            moment_ratio: self.number(row, end, &MOMENT_RATIO, &plausible::MOMENT_RATIO),
            span_m: self.number(row, end, &SPAN, &plausible::SPAN),
            yield_rotation_rad: self.number(row, end, &YIELD_ROTATION, &plausible::YIELD_ROTATION),
        }
    }

    pub fn report(&mut self, row: usize, column: &TableColumn, problem: Problem) {
        const MAX_ROWS: usize = 5;
        if self.reported.iter().filter(|(key, _)| *key == column.key).count() < MAX_ROWS {
            self.reported.insert((column.key, row));
            self.loader.report(self.key, self.table.locate(row, column, problem));
        }
    }

    fn settle<T>(
        &mut self,
        row: usize,
        column: &TableColumn,
        value: Option<Result<T, Problem>>,
        stand_in: T,
    ) -> Option<T> {
        Some(value?.map_err(|problem| self.report(row, column, problem)).unwrap_or(stand_in))
    }

    fn number(&mut self, row: usize, end: &str, column: &TableColumn, plausible: &PlausibleRange) -> Option<f64> {
        let Some(value) = self.table.number(row, column) else {
            return self.table.is_faulty(row, column).then_some(f64::NAN);
        };
        match plausible.judge(value, end) {
            Ok(Some(warning)) if self.warned.insert(column.key) => self.loader.warn(warning),
            Ok(_) => {}
            Err(problem) => self.report(row, column, problem),
        }
        Some(value)
    }
}
