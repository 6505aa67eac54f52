//! A reviewer's recalculation, from the text of the PDF alone. It shares no code with the program.

use super::{copy_of, poppler};
use crate::support::two_stories::Editing;

/// The PDF as text, with its tables' rows on lines of their own.
struct Pages(String);

impl Pages {
    /// The lines of the first table whose caption has `caption`.
    fn table(&self, caption: &str) -> Vec<&str> {
        let is_caption = |line: &str| ["Table", "Figure"].iter().any(|word| line.trim_start().starts_with(word));
        let mut lines = self.0.lines().skip_while(|line| !(is_caption(line) && line.contains(caption)));
        assert!(lines.next().is_some(), "no table is called `{caption}`: {}", self.0);
        lines.take_while(|line| !is_caption(line)).collect()
    }

    /// The last `N` numbers of each row of that table that starts with `label`.
    fn rows<const N: usize>(&self, caption: &str, label: &str) -> Vec<[f64; N]> {
        let rows = self.table(caption).into_iter().filter(|line| line.split_whitespace().next() == Some(label));
        rows.filter_map(|line| numbers(line).last_chunk().copied()).collect()
    }

    /// From the lowest story up.
    fn by_story<const N: usize>(&self, caption: &str) -> Vec<[f64; N]> {
        (1..=9).map(|story| self.rows(caption, &format!("{story}F"))[0]).collect()
    }
}

/// As text, 4.077×10⁵ loses the raising of its exponent.
fn numbers(line: &str) -> Vec<f64> {
    line.split_whitespace().filter_map(|word| word.replace("×10", "e").parse().ok()).collect()
}

/// The drift in m and the shear where the ductility is `level`, between two rows of step, drift, shear and ductility.
fn between(rows: &[[f64; 4]], level: f64) -> [f64; 2] {
    let [before, after] = rows[..] else { panic!("{rows:?}") };
    let share = (level - before[3]) / (after[3] - before[3]);
    assert!((0.0..=1.0).contains(&share), "{level} is not between {rows:?}");
    [(before[1] + share * (after[1] - before[1])) / 1000.0, before[2] + share * (after[2] - before[2])]
}

#[test]
#[ignore = "needs poppler-utils"]
fn the_governing_ratio_follows_from_the_printed_rows_of_the_pushover() {
    let folder = copy_of("nine-story");
    folder.edit("  wave_160s: {record: {file: wave_160s.csv}, scale: 1.1}\n", "").run("check . --lang en");
    let pages = Pages(poppler("pdftotext", &folder, &["-layout", "-"]));

    // The summary names the governing case, its story and the ratio to be found.
    let cases = pages.0.lines().filter(|line| line.contains("+ ") && line.trim_end().ends_with("OK"));
    let (case, [n2, velocity, _, _, printed_ratio, _]) = cases
        .filter(|line| line.contains("long") || line.contains("standard"))
        .filter_map(|line| Some((line, *numbers(line).last_chunk::<6>()?)))
        .max_by(|a, b| a.1[4].total_cmp(&b.1[4]))
        .unwrap();
    let words: Vec<&str> = case.split_whitespace().collect();
    let (pushover, story) = (words[1], words[5].trim_end_matches('F').parse::<usize>().unwrap() - 1);

    // The beam end's limit. The fatigue tests' steel has 325 N/mm², and a steel story makes n1 = 2 cycles.
    let [strength, moment_ratio, c, k1, _, n] = pages.rows("Connections of the beam ends", pushover)[0];
    let limit_ductility = 325.0 / strength * moment_ratio * c * (n * 2.0 * n2 / 2.0 / k1).powf(-1.0 / 3.0);

    // The story's curve.
    let [yield_drift, yield_shear] = between(&pages.rows("Rows of the pushover", "stiffness"), 1.0);
    let [limit_drift, limit_shear] = between(&pages.rows("Rows of the pushover", "limit"), limit_ductility);
    let is_row = |line: &&str| line.split_whitespace().all(|word| word == "–" || word.parse::<f64>().is_ok());
    let lines = pages.table("up to its limit, and its area").into_iter().filter(is_row).map(numbers);
    let mut curve: Vec<[f64; 2]> = lines.filter(|row| row.len() > 2).map(|row| [row[1] / 1000.0, row[2]]).collect();
    *curve.last_mut().unwrap() = [limit_drift, limit_shear];
    let area: f64 = curve.windows(2).map(|pair| (pair[1][0] - pair[0][0]) * (pair[0][1] + pair[1][1]) / 2.0).sum();
    let stiffness = yield_shear / yield_drift;
    let own_strength = stiffness * (limit_drift - (limit_drift.powi(2) - 2.0 * area / stiffness).sqrt());
    let available = 4.0 * n2 * (area - limit_shear.powi(2) / (2.0 * stiffness));

    // The other stories' stiffness, strength and elastic drift are in their tables.
    let mut springs: Vec<[f64; 2]> =
        pages.by_story("Limit and strength by story").iter().map(|&[k, _, q, _, _]| [k, q]).collect();
    springs[story] = [stiffness, own_strength];
    let drifts = pages.by_story::<11>("Distribution by story");
    let floors = pages.by_story::<3>("The weight is that of the floor");
    let weight_from = |index: usize| floors[index..].iter().map(|floor| floor[1]).sum::<f64>();
    let elastic: f64 = springs.iter().zip(&drifts).map(|([k, _], row)| k * (row[0] / 1000.0).powi(2) / 2.0).sum();
    let plastic = n2 * weight_from(0) / 9.80665 * velocity.powi(2) / 2.0 - elastic;

    let period = 0.03 * floors.iter().map(|floor| floor[0]).sum::<f64>();
    let [first_stiffness, first_strength] = springs[0];
    let weight_of = |index: usize| {
        let ([k, q], above) = (springs[index], weight_from(index) / weight_from(0));
        let ai = 1.0 + (1.0 / above.sqrt() - above) * 2.0 * period / (1.0 + 3.0 * period);
        let standard = (above * ai).powi(2) * (q / k) / (first_strength / first_stiffness) * first_strength / q;
        standard * (q / (first_strength * above * ai)).powi(-4)
    };
    let ratio = plastic * weight_of(story) / (0..9).map(weight_of).sum::<f64>() / available;
    // The printed ratio is rounded up, and each of the numbers above is good to about 0.05 %.
    assert!((printed_ratio - ratio).abs() < 0.001, "{ratio} by hand, {printed_ratio} in print");
}
