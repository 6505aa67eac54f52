//! The reader as a whole. Pieces are small here, so that most tables cross their seams.

use std::path::Path;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::columns::*;
use super::*;
use crate::base::error::Problem;
use crate::base::input::Inputs;
use crate::base::text::Text;

const VALUES: [TableColumn; 4] = [DRIFT.alternative(), DRIFT_ANGLE.alternative(), SHEAR, DAMPER_SHEAR];

fn series_in(folder: &Path, keys: &str) -> (Option<Series>, Vec<Problem>) {
    let layout = Layout { axis: STEP, subject: STORY, names: &["1F", "2F"], ignored: &["B1".into()], values: &VALUES };
    let mut problems = Vec::new();
    (read_series(&Inputs::new(folder), &serde_yaml::from_str(keys).unwrap(), &layout, &mut problems), problems)
}

fn series(content: impl AsRef<[u8]>) -> (Option<Series>, Vec<Problem>) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.csv"), content).unwrap();
    series_in(folder.path(), "a.csv")
}

fn table_in(folder: &Path, keys: &str, columns: &[TableColumn]) -> Table {
    let mut problems = Vec::new();
    let table = read(&Inputs::new(folder), &serde_yaml::from_str(keys).unwrap(), columns, &mut problems);
    assert_eq!(problems, []);
    table.unwrap()
}

#[test]
fn odd_rows_far_down_a_file_are_read_like_the_rest() {
    let row = |step: usize| match step {
        400 => "\r\n# restart\r\n400,1F,４００,\"1,234.5\",\"a note\r\nof two lines: 髙橋㈱\"\r\n".into(),
        700 => "step,story,drift (m),shear (kN),note\r\n700,1F,7.0D+02,1234.5,\r\n".into(),
        _ => format!("{step},1F,{step},1234.5,\r\n"),
    };
    let text = "step,story,drift (m),shear (kN),note\r\n".to_owned() + &(1..=900).map(row).collect::<String>();
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [encoding_rs::SHIFT_JIS.encode(&text).0.into_owned(), utf_16, text.replace("\r\n", "\r").into()] {
        let (series, problems) = series(bytes);
        assert_eq!(problems, []);
        let series = series.unwrap();
        assert_eq!(series.get(&DRIFT, 0).unwrap(), (1..=900).map(f64::from).collect::<Vec<_>>());
        assert_eq!(series.get(&SHEAR, 0).unwrap(), [1234.5; 900]);
        assert_eq!(
            series.locate(&SHEAR, 0, 899, Problem::new(Text::default(), Text::default())).place.unwrap(),
            "line 905, column 4"
        );
    }
}

#[test]
fn what_polars_would_let_through_is_refused() {
    for (bad, cause) in
        [("inf", "no finite"), ("", "empty"), ("1,234.5", "5 cells"), ("1e999", "no finite"), ("1x", "no number")]
    {
        let row = |step: usize| format!("{step},1F,1,{}\n", if step == 600 { bad } else { "2" });
        let (_, problems) =
            series("step,story,drift (m),shear (kN)\n".to_owned() + &(1..=900).map(row).collect::<String>());
        assert_eq!(problems.len(), 1, "{problems:?}");
        assert!(
            problems[0].cause.contains(cause) && problems[0].place.as_ref().unwrap().starts_with("line 601"),
            "{problems:?}"
        );
    }
}

#[test]
fn rows_without_numbers_are_not_taken_for_the_header() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.csv"), "end,story,drift (m),shear (kN)\nG1,1F,-,-\nG2,1F,1,2\n").unwrap();
    let table = table_in(folder.path(), "a.csv", &[END, STORY, DRIFT.optional(), SHEAR.optional()]);
    assert_eq!(table.labels(&END).unwrap(), ["G1", "G2"]);
    assert_eq!([0, 1].map(|row| table.number(row, &DRIFT)), [None, Some(1.0)]);
}

#[test]
fn no_mangled_table_panics_or_loses_a_number_in_silence() {
    let tables = [
        "題\n//ステップ,層,層間変位,層せん断力\n//,,mm,kN\n1,1F,1.5,\"1,200\"\n,2F,2,3\n2,1F,1,1\n,2F,2,3\n",
        ";1F;;2F;\nstep;drift (%);shear [tf];drift (%);shear [tf]\n1;1/200;1,5;0,5;2\n2;1;2;3;4\n",
        "step story drift (mm) damper shear (kN) shear (kN)\n1 1F 1 2 3\n1 2F 1 2 3\n",
    ];
    let marks: Vec<char> = "\n\r,;\t \"#/()-.e1層\u{feff}\u{3000}%".chars().collect();
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    for round in 0..420 {
        let mut chars: Vec<char> = tables[round % tables.len()].chars().collect();
        for _ in 0..round % 7 {
            let at = below(chars.len());
            chars.splice(
                at..(at + below(4)).min(chars.len()),
                (0..below(3)).map(|_| marks[below(marks.len())]).collect::<Vec<_>>(),
            );
        }
        let text: String = chars.into_iter().collect();
        let (series, problems) = series(&text);
        assert!(round % 7 > 0 || problems.is_empty(), "{text}{problems:?}");
        if problems.is_empty() {
            let series = series.unwrap();
            let mut tracks = VALUES.iter().flat_map(|value| [0, 1].map(|story| series.get(value, story))).flatten();
            assert!(
                tracks.all(|track| track.len() == series.axis.len() && track.iter().all(|value| value.is_finite())),
                "{text}"
            );
        }
    }
}

/// The recipes of the manual, on the real files that they were written for.
mod recipes {
    use super::*;

    fn folder() -> Option<std::path::PathBuf> {
        crate::base::outside_data::data_folder().map(|data| data.join("tables"))
    }

    /// The table of the recipe that names the first of `files`, with each file's name in the data folder.
    fn recipe(files: &[(&str, &str)]) -> String {
        let blocks = include_str!("../../docs/table-recipes.md").split("```yaml\n").skip(1);
        let block =
            blocks.filter_map(|block| block.split("```").next()).find(|block| block.contains(files[0].0)).unwrap();
        let (_, table) = block.split_once('\n').unwrap();
        files.iter().fold(table.into(), |table: String, (shown, real)| table.replace(shown, real))
    }

    fn assert_near(got: Option<f64>, expected: f64) {
        assert!((got.unwrap() / expected - 1.0).abs() < 5e-6, "{got:?} is not {expected}");
    }

    #[test]
    #[ignore = "needs TSURIAI_DATA"]
    fn both_snap_files_give_the_same_drift_and_shear() {
        let Some(folder) = folder() else { return };
        for (files, sign) in [(("D1FM.csv", "snap_story_max.csv"), -1.0), (("Story0.txt", "snap_story0.txt"), 1.0)] {
            let table = table_in(&folder, &recipe(&[files]), &[STORY, DRIFT, SHEAR]);
            assert_eq!(table.labels(&STORY).unwrap(), ["1F"]);
            assert_near(table.number(0, &DRIFT), sign * 0.106_267);
            assert_near(table.number(0, &SHEAR), sign * 45.352);
        }
    }

    #[test]
    #[ignore = "needs TSURIAI_DATA"]
    fn one_etabs_load_case_is_picked() {
        let Some(folder) = folder() else { return };
        let table = table_in(&folder, &recipe(&[("results.xlsx", "etabs_rsa_walls.xlsx")]), &[STORY, DRIFT_ANGLE]);
        let stories = table.labels(&STORY).unwrap();
        assert_eq!((stories.len(), &*stories[0], &*stories[32]), (33, "PH", "P2"));
        assert_near(table.number(0, &DRIFT_ANGLE), 0.012_601_721);
    }

    #[test]
    #[ignore = "needs TSURIAI_DATA"]
    fn the_opensees_curve_is_a_sum_of_reactions() {
        let Some(folder) = folder() else { return };
        let keys =
            recipe(&[("XReactions.out", "pushover_reactions_x.out"), ("Story1.out", "pushover_drift_story1.out")]);
        let (series, problems) = series_in(&folder, &keys);
        assert_eq!(problems, []);
        let series = series.unwrap();
        assert_eq!((series.axis.len(), series.axis.last()), (1838, Some(&1838.0)));
        assert_near(series.get(&SHEAR, 0).unwrap().last().copied(), 1637.18 * 4.448_222);
        assert_near(series.get(&DRIFT_ANGLE, 0).unwrap().last().copied(), 0.061_009_7);
    }

    #[test]
    #[ignore = "needs TSURIAI_DATA"]
    fn the_files_of_a_cyclic_test_pair_by_row() {
        let Some(folder) = folder() else { return };
        let keys = "[{file: ut04_force.txt, columns: {shear: {column: 1, unit: kips}}},
                     {file: ut04_drift.txt, columns: {drift angle: {column: 1, unit: rad}}}]";
        let table = table_in(&folder, keys, &[SHEAR, DRIFT_ANGLE]);
        assert_eq!(table.len(), 33_889);
        let most = |column| table.numbers(column).unwrap().iter().copied().fold(0.0, f64::max);
        assert!((most(&SHEAR) / 4.448_222 - 324.47).abs() < 0.005 && (most(&DRIFT_ANGLE) - 0.07002).abs() < 5e-6);
    }
}
