//! A connection's `cyclic_tests`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::base::units::Quantity;
use crate::method::coefficients::Coefficients;
use crate::method::connections::cyclic_test::{CyclicTest, Specimen, Unusable};
use crate::method::connections::hysteresis::{ELASTIC_SHARE, Sample};
use crate::project::loader::{Key, Loader, Positive, plausible};
use crate::table::columns::{DISPLACEMENT, DRIFT, DRIFT_ANGLE, ROTATION};
use crate::table::{self, Table, TableColumn, TableKeys};

const MOMENT: TableColumn =
    TableColumn::number("moment", Quantity::Moment, &["end moment", "モーメント", "曲げモーメント", "梁端モーメント"])
        .alternative();
const FORCE: TableColumn =
    TableColumn::number("force", Quantity::Force, &["load", "shear", "荷重", "せん断力"]).alternative();
pub const LOADS: [TableColumn; 2] = [MOMENT, FORCE];
const ANGLES: [TableColumn; 2] = [ROTATION.alternative(), DRIFT_ANGLE.alternative()];
const LENGTHS: [TableColumn; 2] = [DRIFT.alternative(), DISPLACEMENT.alternative()];
/// No test rig turns a beam further, rad.
const MAX_ROTATION: f64 = 0.5;

/// One specimen under cyclic load.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CyclicTestKeys {
    /// Rows in the order of measurement: moment or force; and rotation, drift angle or displacement.
    table: TableKeys,
    /// The lever arm that makes a force a moment, and a displacement a rotation.
    length_m: Option<f64>,
    /// The measured yield strength of the specimen's flanges; by default, the connection's flange_yield_MPa.
    #[serde(rename = "yield_strength_MPa")]
    yield_strength_mpa: Option<f64>,
    /// θp, the elastic rotation at the plastic moment; by default it is found from the test.
    yield_rotation_rad: Option<Positive>,
    /// The last row of data that counts, from 1; by default, the last before the strength is lost.
    #[schemars(range(min = 2))]
    fracture_row: Option<usize>,
}

/// What the connection says of its specimens.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub connection: &'a str,
    pub flange_yield_mpa: Option<f64>,
    pub plastic_moment_knm: Option<f64>,
    pub coefficients: &'a Coefficients,
}

pub fn load(loader: &mut Loader, key: &Key, name: &str, keys: &CyclicTestKeys, known: Known) -> Option<CyclicTest> {
    let (table_key, before) = (key.child("table"), loader.problem_count());
    let specimen = keys.specimen(loader, key, name, known);
    let columns = [LOADS, ANGLES, LENGTHS].concat();
    let table = loader.reading(&table_key, |inputs, problems| table::read(inputs, &keys.table, &columns, problems))?;
    let measured = keys.samples(loader, key, &table)?;
    if !table.has(&ANGLES[0]) {
        loader.warn(whole_drift(known.connection, name));
    }
    if keys.fracture_row.is_some_and(|row| row > measured.len()) {
        let cause = text!(
            "the table has only {count} rows of data",
            "表のデータは {count} 行しかありません",
            count = measured.len()
        );
        loader.refuse(
            &key.child("fracture_row"),
            cause,
            text!(
                "count the rows from 1, without the header",
                "見出しを除き、最初のデータを 1 行目として数えてください"
            ),
        );
    }
    let specimen = specimen.filter(|_| loader.problem_count() == before)?;
    let test = CyclicTest::new(name, &measured, specimen, known.coefficients);
    let test = loader.take(&table_key, test.map_err(|unusable| table.whole(explain(unusable))))?;
    loader.judge(
        &table_key,
        &plausible::YIELD_ROTATION,
        test.yield_moment() / test.sound.stiffness_knm_rad,
        name,
        |p| table.whole(p),
    );
    let over_section = known.plastic_moment_knm.map_or(f64::NAN, |section| test.yield_moment() / section);
    loader.judge(&table_key, &plausible::MOMENT_OVER_SECTION, over_section, name, |p| table.whole(p));
    Some(test)
}

impl CyclicTestKeys {
    fn specimen(&self, loader: &mut Loader, key: &Key, name: &str, known: Known) -> Option<Specimen> {
        let yield_rotation_rad = self.yield_rotation_rad.map(Positive::get);
        for (field, value, plausible) in [
            ("length_m", self.length_m, &plausible::LEVER_ARM),
            ("yield_strength_MPa", self.yield_strength_mpa, &plausible::YIELD_STRENGTH),
            ("yield_rotation_rad", yield_rotation_rad, &plausible::YIELD_ROTATION),
        ] {
            loader.judge(&key.child(field), plausible, value.unwrap_or(f64::NAN), name, |problem| problem);
        }
        let strength = self.yield_strength_mpa.or(known.flange_yield_mpa);
        if strength.is_none() {
            let fix = text!(
                "add `yield_strength_MPa` with the flanges' measured yield strength",
                "フランジの降伏点の実測値を `yield_strength_MPa` に指定してください"
            );
            loader.refuse(
                &key.child("yield_strength_MPa"),
                text!(
                    "the fatigue constant needs the specimen's yield strength",
                    "疲労曲線の係数 C を求めるには、試験体の降伏点が必要です"
                ),
                fix,
            );
        }
        let (plastic_moment_knm, fracture_row) = (known.plastic_moment_knm, self.fracture_row);
        Some(Specimen { yield_strength_mpa: strength?, plastic_moment_knm, yield_rotation_rad, fracture_row })
    }

    fn samples(&self, loader: &mut Loader, key: &Key, table: &Table) -> Option<Vec<Sample>> {
        let table_key = key.child("table");
        let mut first_of = |columns: &[TableColumn], lack: Text| {
            let found = columns.iter().copied().find(|column| table.has(column));
            if found.is_none() {
                let problem = Problem::new(
                    text!("the table has no {lack}", "表に {lack} の列がありません", lack),
                    text!(
                        "head a column so, with its unit, or map it under `columns`",
                        "その名前と単位を列の見出しにするか、`columns` で対応付けてください"
                    ),
                );
                loader.report(&table_key, table.whole(problem));
            }
            found
        };
        let load = first_of(&LOADS, text!("`moment` or `force`", "`モーメント` か `荷重`"));
        let (deformation, load) = (
            first_of(
                &[ANGLES, LENGTHS].concat(),
                text!("`rotation`, `drift angle` or `displacement`", "`回転角`、`層間変形角`、`変位` のいずれか"),
            )?,
            load?,
        );
        let (is_force, is_length) = (load == FORCE, LENGTHS.contains(&deformation));
        if (is_force || is_length) && self.length_m.is_none() {
            let fix = text!(
                "add `length_m`, from the load to the section whose moment is meant",
                "加力点からモーメントを求める断面までの距離を `length_m` に指定してください"
            );
            loader.refuse(
                &key.child("length_m"),
                text!(
                    "a table of forces or displacements needs the lever arm",
                    "荷重や変位の表には、加力点までの距離が必要です"
                ),
                fix,
            );
        }
        let arm = |is_needed: bool| if is_needed { self.length_m } else { Some(1.0) };
        let (per_rotation, per_load) = (arm(is_length)?, arm(is_force)?);
        let rows = table.numbers(&deformation)?.iter().zip(table.numbers(&load)?);
        let samples: Vec<Sample> = rows
            .map(|(deformation, load)| Sample { rotation_rad: deformation / per_rotation, moment_knm: load * per_load })
            .collect();
        if let Some(row) = samples.iter().position(|at| at.rotation_rad.abs() > MAX_ROTATION) {
            let cause = text!(
                "the rotation is {rotation} rad, beyond ±{MAX_ROTATION}",
                "回転角が {rotation} rad で、±{MAX_ROTATION} を超えています",
                rotation = samples[row].rotation_rad
            );
            loader.report(
                &table_key,
                table.locate(
                    row,
                    &deformation,
                    Problem::new(
                        cause,
                        text!(
                            "check the unit, or leave out the `rows` of a gauge that came off",
                            "単位を確認してください。変位計が外れた区間であれば、`rows` で除外します"
                        ),
                    ),
                ),
            );
        }
        Some(samples)
    }
}

fn whole_drift(connection: &str, name: &str) -> Notice {
    let message = text!(
        "{connection}, {name}: a drift or displacement stands for the beam's rotation. If the panel or column yielded too, C is overstated.",
        "{connection}・{name}：変形角または変位を梁の部材角とみなしている。パネルや柱も降伏している場合は C を過大に評価する。",
    ).with_hint(text!("Give the beam's own rotation.", "梁の部材角を入力してください。"));
    Notice::doubt(NoticeKind::TestDrift, &[connection, name], message)
}

fn explain(unusable: Unusable) -> Problem {
    match unusable {
        Unusable::NoElasticStart => Problem::new(
            text!(
                "the history has no elastic start, from which to take the stiffness",
                "履歴の始めに弾性域がなく、剛性を求められません"
            ),
            text!(
                "give the rows from the start of loading, below {ELASTIC_SHARE} of the peak moment",
                "加力開始時（最大モーメントの {ELASTIC_SHARE} 倍未満）からのデータを入力してください"
            ),
        ),
        Unusable::NoYield(rows) => Problem::new(
            text!(
                "the specimen does not yield in the {rows} rows that count",
                "評価対象の {rows} 行の範囲で、試験体が降伏していません"
            ),
            text!(
                "give the whole test; if a drop of the load there was no fracture, give `fracture_row`",
                "実験の全データを入力してください。そこでの荷重低下が破断でなければ、`fracture_row` を指定します"
            ),
        ),
        Unusable::GaugeJump(row) => Problem::new(
            text!(
                "at row {row} of the data, the rotation has jumped back while the moment has not",
                "データの {row} 行目で、モーメントは変わらないのに回転角が急に戻っています",
                row = row + 1
            ),
            text!(
                "remove the rows of the gauge's spike, which would overstate C; or end the test before it with `fracture_row`",
                "計測値の飛びは C を過大にするので、その行を削除するか、`fracture_row` でその手前までを評価対象にしてください"
            ),
        ),
    }
}
