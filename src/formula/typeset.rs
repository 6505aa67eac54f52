//! A recorded expression as Typst math.

use super::node::{Binary, Node, Unary};
use crate::base::rounding;

pub fn in_symbols(node: &Node) -> String {
    Typesetter { digits: None, in_exponent: false }.write(node).0
}

pub fn in_numbers(node: &Node, digits: usize) -> String {
    Typesetter { digits: Some(digits), in_exponent: false }.write(node).0
}

/// A variable's value as it is put into a formula. One that is known exactly, such as 205000, stays as it is.
pub fn substituted(value: f64, digits: usize) -> String {
    let (short, compact) = (rounding::short(value, digits), rounding::compact(value, digits));
    if short.parse() != Ok(value) && short.parse::<i64>().is_ok() && short.len() > digits { compact } else { short }
}

/// A printed number, with its exponent as a power of ten.
pub fn number(printed: &str) -> String {
    match printed.split_once('e') {
        Some((mantissa, exponent)) => format!("{mantissa} times 10^({exponent})"),
        None => printed.into(),
    }
}

/// How tightly a piece of math holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone, Copy)]
struct Typesetter {
    /// `None` writes variables as symbols.
    digits: Option<usize>,
    in_exponent: bool,
}

impl Typesetter {
    fn write(self, node: &Node) -> (String, Binding) {
        match (node, self.digits) {
            (Node::Number(value), _) => Self::value(&rounding::given(*value)),
            (Node::Cited(_, formula), _) => self.write(formula),
            (Node::Pi, _) => ("pi".into(), Binding::Atom),
            (Node::Variable(symbol, _), None) => (symbol.math.into(), Binding::Atom),
            (Node::Variable(_, value), Some(digits)) => Self::value(&substituted(*value, digits)),
            (Node::Sum(symbol, _), None) => (format!("sum {}", symbol.math), Binding::Product),
            (Node::Sum(symbol, values), Some(_)) => {
                let term = |value: &f64| self.bound(&Node::Variable(*symbol, *value), Binding::Product);
                let terms: Vec<String> = values.iter().map(term).collect();
                (if terms.is_empty() { "0".into() } else { terms.join(" + ") }, Binding::Sum)
            }
            (Node::Unary(operator, operand), _) => self.unary(*operator, operand),
            (Node::Binary(operator, left, right), _) => self.binary(*operator, left, right),
        }
    }

    fn value(printed: &str) -> (String, Binding) {
        let binding = if printed.starts_with('-') {
            Binding::Sum
        } else if printed.contains('e') {
            Binding::Product
        } else {
            Binding::Atom
        };
        (number(printed), binding)
    }

    fn unary(self, operator: Unary, operand: &Node) -> (String, Binding) {
        let base = || self.bound(operand, Binding::Atom);
        match operator {
            Unary::Neg => (format!("-{}", self.bound(operand, Binding::Product)), Binding::Sum),
            Unary::Sqrt => (format!("sqrt({})", self.write(operand).0), Binding::Power),
            Unary::Exp => (format!("exp({})", self.write(operand).0), Binding::Power),
            Unary::PowRatio(power, 1) => (format!("{}^({power})", base()), Binding::Power),
            Unary::PowRatio(above, below) => (format!("{}^({above} slash {below})", base()), Binding::Power),
        }
    }

    fn binary(self, operator: Binary, left: &Node, right: &Node) -> (String, Binding) {
        let plain = |node| self.write(node).0;
        let factor = |node| self.bound(node, Binding::Product);
        match operator {
            Binary::Add => {
                let added = Some(plain(right)).filter(|math| !math.starts_with('-')).unwrap_or_else(|| factor(right));
                (format!("{} + {added}", plain(left)), Binding::Sum)
            }
            Binary::Sub => (format!("{} - {}", plain(left), factor(right)), Binding::Sum),
            Binary::Mul => {
                let sign = if self.digits.is_some() { "times" } else { "dot" };
                (format!("{} {sign} {}", factor(left), factor(right)), Binding::Product)
            }
            Binary::Div if self.in_exponent => {
                (format!("{} slash {}", factor(left), self.bound(right, Binding::Power)), Binding::Product)
            }
            // `display` keeps a fraction full size in inline math, which alone can break across lines.
            Binary::Div => (format!("display(frac({}, {}))", plain(left), plain(right)), Binding::Power),
            Binary::Pow => {
                let exponent = Self { in_exponent: true, ..self }.write(right).0;
                (format!("{}^({exponent})", self.bound(left, Binding::Atom)), Binding::Power)
            }
            Binary::Min => (format!("min({}, {})", plain(left), plain(right)), Binding::Power),
            Binary::Max => (format!("max({}, {})", plain(left), plain(right)), Binding::Power),
        }
    }

    fn bound(self, node: &Node, at_least: Binding) -> String {
        match self.write(node) {
            (math, binding) if binding < at_least => format!("({math})"),
            (math, _) => math,
        }
    }
}
