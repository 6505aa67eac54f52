//! A connection's `charpy`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::text;
use crate::base::units::Quantity;
use crate::method::connections::charpy::{Fit, MIN_TEMPERATURES, Unfit};
use crate::project::loader::{Key, Loader};
use crate::table::{self, Table, TableColumn, TableKeys};

const TEMPERATURE: TableColumn =
    TableColumn::number("temperature", Quantity::Temperature, &["test temperature", "温度", "試験温度"]);
const ENERGY: TableColumn = TableColumn::number(
    "energy",
    Quantity::Moment,
    &["absorbed energy", "vE", "吸収エネルギー", "シャルピー吸収エネルギー"],
);
const BRITTLE_AREA: TableColumn =
    TableColumn::number("brittle fracture", Quantity::Ratio, &["brittle area", "crystallinity", "脆性破面率"])
        .optional();
pub const COLUMNS: [TableColumn; 3] = [TEMPERATURE, ENERGY, BRITTLE_AREA];

const J_PER_KNM: f64 = 1000.0;
const MAX_SPECIMENS: usize = 2000;

/// Charpy impact tests of the flange's steel.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CharpyKeys {
    /// A row for each specimen: temperature (°C), energy (J), and perhaps brittle fracture (%).
    table: TableKeys,
    /// The lowest temperature of the steel in use. Without it there is no verdict.
    #[serde(rename = "service_temperature_C")]
    #[schemars(range(min = -100.0, max = 150.0))]
    service_temperature_c: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Charpy {
    pub energy: Fit,
    pub brittle_area: Option<Fit>,
    pub service_temperature_c: Option<f64>,
}

pub fn load(loader: &mut Loader, key: &Key, name: &str, keys: &CharpyKeys) -> Option<Charpy> {
    let (key, before) = (key.child("table"), loader.problem_count());
    let table = loader.reading(&key, |inputs, problems| table::read(inputs, &keys.table, &COLUMNS, problems))?;
    if table.len() > MAX_SPECIMENS {
        let cause = text!(
            "the table has {count} specimens, over the limit of {MAX_SPECIMENS}",
            "表の試験片が {count} 本あり、上限の {MAX_SPECIMENS} 本を超えています",
            count = table.len()
        );
        loader.report(
            &key,
            table.whole(Problem::new(
                cause,
                text!("check that this is the file you meant", "指定したファイルが正しいか確認してください"),
            )),
        );
        return None;
    }
    refuse_impossible(loader, &key, &table);
    if loader.problem_count() > before {
        return None;
    }
    let points = |column: &TableColumn, factor: f64| -> Vec<(f64, f64)> {
        let point = |row| Some((table.number(row, &TEMPERATURE)?, table.number(row, column)? * factor));
        (0..table.len()).filter_map(point).collect()
    };
    let energy = Fit::of_energy(points(&ENERGY, J_PER_KNM)).map_err(|unfit| table.whole(explain(unfit)));
    let energy = loader.take(&key, energy)?;
    let brittle_area = Fit::of_brittle_area(points(&BRITTLE_AREA, 100.0)).ok();
    if brittle_area.is_none() && table.has(&BRITTLE_AREA) {
        let message = text!(
            "{name}: no curve is fitted to the brittle fracture areas, which must pass 50 % within {MIN_TEMPERATURES} or more temperatures.",
            "{name}：脆性破面率の遷移曲線は求めていない。50% をはさむ {MIN_TEMPERATURES} 温度以上の結果が必要である。",
        );
        loader.warn(Notice::new(NoticeKind::CharpyBrittleArea, &[name], message));
    }
    Some(Charpy { energy, brittle_area, service_temperature_c: keys.service_temperature_c })
}

fn refuse_impossible(loader: &mut Loader, key: &Key, table: &Table) {
    let ranges = [
        (TEMPERATURE, 1.0, -200.0..=250.0, "°C", text!("is it in K?", "絶対温度 (K) の値ではありませんか")),
        (ENERGY, J_PER_KNM, 0.0..=800.0, "J", text!("check the column's unit", "列の単位を確認してください")),
        (
            BRITTLE_AREA,
            100.0,
            0.0..=100.0,
            "%",
            text!("head the column `(%)` if it is in percent", "百分率であれば、見出しに `(%)` を付けてください"),
        ),
    ];
    for (column, factor, range, unit, ask) in ranges {
        let values = (0..table.len()).filter_map(|row| Some((row, table.number(row, &column)? * factor)));
        if let Some((row, value)) = values.into_iter().find(|(_, value)| !value.is_nan() && !range.contains(value)) {
            let cause = text!(
                "the {what} is {value} {unit}",
                "{what}が {value} {unit} になっています",
                what = column.noun(),
                value = short(value, 4)
            );
            let fix = text!(
                "it must be from {min} to {max} {unit}; {ask}",
                "{min}〜{max} {unit} の範囲の値が必要です。{ask}",
                min = range.start(),
                max = range.end(),
                ask
            );
            loader.report(key, table.locate(row, &column, Problem::new(cause, fix)));
        }
    }
}

fn explain(unfit: Unfit) -> Problem {
    match unfit {
        Unfit::TooFewTemperatures(count) => Problem::new(
            text!(
                "{count} test temperatures are too few to fit a transition curve",
                "試験温度が {count} 種類では、遷移曲線を求められません"
            ),
            text!(
                "give results at {MIN_TEMPERATURES} temperatures or more, from the lower shelf to the upper",
                "下部棚から上部棚まで、{MIN_TEMPERATURES} 種類以上の温度の結果を入力してください"
            ),
        ),
        Unfit::NoTransitionBetween(coldest, warmest) => Problem::new(
            text!(
                "the energy shows no transition from {coldest} to {warmest} °C",
                "{coldest}〜{warmest} °C の範囲で、吸収エネルギーに遷移が見られません"
            ),
            text!(
                "add colder or warmer tests, so that the energy rises from below half its upper shelf to that shelf",
                "吸収エネルギーが上部棚の半分未満から上部棚まで変化するよう、低温側か高温側の試験結果を追加してください"
            ),
        ),
    }
}
