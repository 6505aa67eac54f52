//! Names that count up one by one, as stories do, written as a range.

/// Fewer are easier to read in full.
const SHORTEST_RUN: usize = 6;

/// `names` in their order: each long run together, and every other name alone.
pub fn of<Name: AsRef<str>>(names: &[Name]) -> impl Iterator<Item = &[Name]> {
    let runs = names.chunk_by(|name, next| is_followed_by(name.as_ref(), next.as_ref()));
    runs.flat_map(|run| run.chunks(if run.len() < SHORTEST_RUN { 1 } else { run.len() }))
}

/// `1F–25F, 27F`.
pub fn listed<'a, Name: AsRef<str> + 'a>(runs: impl Iterator<Item = &'a [Name]>) -> String {
    let written = runs.filter_map(|run| match run {
        [first, .., last] => Some(format!("{}–{}", first.as_ref(), last.as_ref())),
        _ => run.first().map(|only| only.as_ref().to_owned()),
    });
    written.collect::<Vec<_>>().join(", ")
}

/// Only a name with a single number counts up: between 2G1 and 7G1, a reader would also expect 3G2.
fn is_followed_by(name: &str, next: &str) -> bool {
    let digits = name.trim_matches(|c: char| !c.is_ascii_digit());
    digits.parse::<u32>().is_ok_and(|number| name.replacen(digits, &(u64::from(number) + 1).to_string(), 1) == next)
}

#[cfg(test)]
mod tests {
    use crate::base::error::some_of;

    #[test]
    fn only_a_long_unbroken_run_becomes_a_range() {
        let named =
            |numbers: &[u32], rest: &str| some_of(&Vec::from_iter(numbers.iter().map(|n| format!("{n}{rest}"))));
        assert_eq!(named(&[1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 14], "F"), "1F, 2F, 3F, 4F, 5F, 7F–12F, 14F");
        assert_eq!(named(&[2, 3, 4, 5, 6, 7], "G1"), "2G1, 3G1, 4G1, 5G1, 6G1, 7G1");
        assert!(named(&Vec::from_iter((1..=30).map(|n| 2 * n)), "F").ends_with("46F, 48F, … (+6)"));
    }
}
