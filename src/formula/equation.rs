//! A recorded term as the report prints it: in symbols, with the numbers put in, and its result.

use serde::Serialize;

use super::citation::{self, Basis};
use super::node::Node;
use super::symbol::Symbol;
use super::typeset;
use crate::base::rounding::{self, REPORT_DIGITS};
use crate::base::text::Text;

const MAX_DIGITS: usize = 17;

#[derive(Clone, Copy, Debug)]
pub enum Rounding {
    Nearest,
    /// For a demand over its limit.
    Up,
    /// For a margin.
    Down,
}

impl Rounding {
    fn print(self, value: f64) -> String {
        match self {
            Self::Nearest => rounding::reported(value),
            Self::Up => rounding::ratio(value),
            Self::Down => rounding::margin(value),
        }
    }
}

/// The formulas and the result are Typst math.
#[derive(Clone, Debug, Serialize)]
pub struct Equation {
    pub symbol: Symbol,
    /// The first source of `mark`, as its letter.
    pub basis: Basis,
    /// Each source with its place, such as "F eq. 3-5".
    pub mark: Text,
    pub in_symbols: String,
    pub in_numbers: String,
    pub result: String,
    /// A drift angle once more, as 1/272.
    pub fraction: Option<String>,
    /// For the list of symbols.
    pub uses: Vec<Symbol>,
}

impl Equation {
    pub(super) fn new(symbol: Symbol, rounded: Rounding, node: &Node) -> Self {
        let value = node.evaluate(&|exact| exact);
        let result = rounded.print(value);
        // A reviewer's calculator must give the printed result within its last digit, and a ratio on the
        // same side of 1. So only a difference of near-equal values, or a ratio near 1, gets more digits.
        let (printed, last_place) = (result.parse().unwrap_or(value), last_place(&result));
        let reproduces = |digits: &usize| {
            let redone = node.evaluate(&|exact| typeset::substituted(exact, *digits).parse().unwrap_or(exact));
            let is_on_its_side = matches!(rounded, Rounding::Nearest) || (redone > 1.0) == (value > 1.0);
            rounded.print(redone) == result || ((redone - printed).abs() <= last_place && is_on_its_side)
        };
        let digits = (REPORT_DIGITS..MAX_DIGITS).find(reproduces).unwrap_or(MAX_DIGITS);
        let mut uses = vec![symbol];
        node.symbols(&mut uses);
        let citations = node.citations();
        Self {
            symbol,
            basis: citations[0].basis,
            mark: citation::mark(&citations),
            in_symbols: typeset::in_symbols(node),
            in_numbers: typeset::in_numbers(node, digits),
            result: typeset::number(&result),
            fraction: Some(rounding::angle(value)).filter(|angle| symbol.is_drift_angle() && angle.contains('/')),
            uses,
        }
    }
}

/// The value of 1 in the last significant digit of a printed number: 10 for 19760.
fn last_place(printed: &str) -> f64 {
    let (digits, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
    let whole_digits = digits.trim_start_matches('-').len() as i32;
    let decimals = digits
        .split_once('.')
        .map_or((REPORT_DIGITS as i32 - whole_digits).min(0), |(_, decimals)| decimals.len() as i32);
    if printed == "0" { 0.0 } else { 10f64.powi(exponent.parse().unwrap_or(0) - decimals) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{Num, Sheet, Term};

    const A: Symbol = Symbol::new("a", "", "", "");
    const B: Symbol = Symbol::new("b", "", "", "");

    fn written(a: f64, b: f64, formula: impl for<'a> Fn(Term<'a>, Term<'a>) -> Term<'a>) -> [String; 3] {
        let sheet = Sheet::default();
        sheet.define(A, formula(sheet.var(A, a), sheet.var(B, b)));
        let equation = sheet.take().remove(0);
        [equation.in_symbols, equation.in_numbers, equation.result]
    }

    #[test]
    fn brackets_stand_where_the_meaning_needs_them() {
        assert_eq!(
            written(5.0, -2.0, |a, b| a - (a - b) * b),
            ["a - (a - b) dot b", "5 - (5 - (-2)) times (-2)", "19.00"]
        );
        assert_eq!(written(8.0, 1.0, |a, b| (a * b).pow_ratio(-1, 3))[1..], ["(8 times 1)^(-1 slash 3)", "0.5000"]);
    }

    #[test]
    fn a_small_difference_gets_more_digits() {
        assert_eq!(written(1.000_123_44, 1.0, |a, b| a - b)[1..], ["1.0001234 - 1", "0.0001234"]);
    }

    #[test]
    fn a_mark_names_every_source_and_owns_up_to_added_arithmetic() {
        let sheet = Sheet::default();
        let formula = (sheet.var(A, 2.0) * 3.0).cite(Basis::Fracture.equation("3-5"));
        let defined = sheet.define(B, formula);
        sheet.define(B, formula + 1.0);
        sheet.define(B, (formula * formula).cite(Basis::Fracture.section("3.2")));
        sheet.define(B, defined + 1.0);
        sheet.define(B, Term::of(1.6).cite(Basis::Notification));
        let marks: Vec<String> =
            sheet.take().iter().map(|line| format!("{} / {}", line.mark.en, line.mark.ja)).collect();
        assert_eq!(
            marks,
            ["F eq. 3-5 / F 式3-5", "F eq. 3-5; P / F 式3-5; P", "F eq. 3-5, §3.2 / F 式3-5, 3.2節", "P / P", "N / N"]
        );
    }
}
