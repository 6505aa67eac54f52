//! A file of many tables, made up here in the layout of SS7's result CSV.

use super::case::Case;

/// The case's pushover as the load case `DSX+`, below a weaker one and far down the file.
fn result_file(case: &Case, units: &str) -> String {
    let table = |load_case: &str, factor: f64| {
        let pushover = case.pushover.scaled(Some(3), factor);
        let row = |row: &Vec<String>| format!("{},{},{},1,1,0,{},<RE>\n", row[1], row[0], row[2], row[3]);
        let rows: String = pushover.body().iter().map(row).collect();
        let header = "階,ステップ,層間変位,,Q,,\n,,重心位置,最大,柱,壁,合計";
        format!("name=Q-δ(二次),case={load_case}\n{header}\n{units}\n<data>\n{rows}\n")
    };
    format!(
        "ApName,SS7\n\nname=基本事項\n工事名,例\n\n{}{}{}",
        table("DSX-", 0.5),
        table("DSX+", 1.0),
        table("DSY+", 0.7)
    )
}

const UNITS: &str = "<unit>\n,,mm,mm,kN,kN,kN";

/// The case with the mapping of the manual's recipe.
fn with_recipe(change: impl Fn(&str) -> String) -> Case {
    let blocks = include_str!("../../../docs/table-recipes.md").split("```yaml").skip(1);
    let block =
        blocks.filter_map(|block| block.split("```").next()).find(|block| block.contains("table_name")).unwrap();
    let recipe: serde_json::Value = serde_yaml::from_str(&change(block)).unwrap();
    let mut case = Case::new();
    case.set("pushover.csv", &recipe["stories"].to_string());
    case
}

#[test]
fn the_chosen_table_gives_what_a_plain_file_gives() {
    let (plain, case) =
        (Case::new().result(), with_recipe(|recipe| format!("{recipe}  ignore_columns: [層間変位 最大]")));
    let text = result_file(&case, UNITS);
    let padded: String = text.lines().map(|line| format!("{line},,,\r\n")).collect();
    let units_beside_mark = result_file(&case, "<unit>,,mm,mm,kN,kN,kN");
    for bytes in [encoding_rs::SHIFT_JIS.encode(&text).0.into_owned(), padded.into(), units_beside_mark.into()] {
        case.write("result.csv", bytes);
        let result = case.result();
        assert_eq!([&result["energy"], &result["warnings"]], [&plain["energy"], &plain["warnings"]]);
    }
}

#[test]
fn inspect_lists_the_tables_and_shows_one() {
    let case = Case::new();
    case.write("result.csv", result_file(&case, UNITS).replace("Q-δ(二次),case=DSX+", "Q"));
    let listing = case.folder.run("inspect result.csv").stdout;
    assert!(listing.contains("Q-δ(二次) DSX-") && listing.contains("Q-δ(二次) DSY+"), "{listing}");
    assert!(!listing.contains("基本事項"), "{listing}");
    let japanese = case.folder.run("inspect result.csv --lang ja").stdout;
    assert!(japanese.contains("表が 3 個あります"), "{japanese}");
    let one = case.folder.run("inspect result.csv --table-name Q").stdout;
    assert!(one.contains("層間変位 重心位置") && one.contains("table_name: \"Q\""), "{one}");
}

#[test]
fn a_table_that_is_not_chosen_unique_and_whole_is_refused() {
    let case = with_recipe(str::to_owned);
    let text = result_file(&case, UNITS);
    let refused = |case: &Case, text: &str, words: &[&str]| {
        case.write("result.csv", text);
        case.check().assert_refused(words);
    };
    refused(&with_recipe(|recipe| recipe.replace("table_name", "# ")), &text, &["several tables", "table_name: Q-δ"]);
    refused(&case, &text.replace("DSX+", "EX+"), &["no table `Q-δ(二次) DSX+`", "EX+"]);
    refused(&case, &text.replace("DSY+", "DSX+"), &["both open"]);
    refused(&case, &case.pushover.csv(), &["remove `table_name`"]);
    let cut = &text[..text.find("name=Q-δ(二次),case=DSY+").unwrap() - "0,<RE>\n\n".len()];
    refused(&case, cut, &[&format!("line {}", cut.lines().count()), "cut off"]);
}
