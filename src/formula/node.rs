//! A recorded expression, as a tree.

use super::citation::{Basis, Citation};
use super::num::Num;
use super::symbol::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Unary {
    Neg,
    Sqrt,
    Exp,
    PowRatio(i32, i32),
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Number(f64),
    Pi,
    Variable(Symbol, f64),
    Sum(Symbol, Vec<f64>),
    Unary(Unary, Box<Node>),
    Binary(Binary, Box<Node>, Box<Node>),
    Cited(Citation, Box<Node>),
}

impl Node {
    /// The value, with each variable first passed through `read`.
    pub fn evaluate(&self, read: &impl Fn(f64) -> f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Pi => f64::pi(),
            Self::Cited(_, formula) => formula.evaluate(read),
            Self::Variable(_, value) => read(*value),
            Self::Sum(_, values) => values.iter().map(|value| read(*value)).sum(),
            Self::Unary(operator, operand) => {
                let x = operand.evaluate(read);
                match *operator {
                    Unary::Neg => -x,
                    Unary::Sqrt => x.sqrt(),
                    Unary::Exp => x.exp(),
                    Unary::PowRatio(numerator, denominator) => x.pow_ratio(numerator, denominator),
                }
            }
            Self::Binary(operator, left, right) => {
                let (a, b) = (left.evaluate(read), right.evaluate(read));
                match operator {
                    Binary::Add => a + b,
                    Binary::Sub => a - b,
                    Binary::Mul => a * b,
                    Binary::Div => a / b,
                    Binary::Pow => a.powf(b),
                    Binary::Min => Num::min(a, b),
                    Binary::Max => Num::max(a, b),
                }
            }
        }
    }

    pub fn symbols(&self, found: &mut Vec<Symbol>) {
        match self {
            Self::Number(_) | Self::Pi => {}
            Self::Variable(symbol, _) | Self::Sum(symbol, _) => found.push(*symbol),
            Self::Unary(_, operand) | Self::Cited(_, operand) => operand.symbols(found),
            Self::Binary(_, left, right) => {
                left.symbols(found);
                right.symbols(found);
            }
        }
    }

    /// The source of every formula in the expression, innermost first. What no formula covers is tsuriai's own.
    pub fn citations(&self) -> Vec<Citation> {
        let mut found = Vec::new();
        self.gather_citations(&mut found);
        let own = Citation::from(Basis::Program);
        if !matches!(self, Self::Cited(..)) && !found.contains(&own) {
            found.push(own);
        }
        found
    }

    fn gather_citations(&self, found: &mut Vec<Citation>) {
        match self {
            Self::Number(_) | Self::Pi | Self::Variable(..) | Self::Sum(..) => {}
            Self::Unary(_, operand) => operand.gather_citations(found),
            Self::Binary(_, left, right) => {
                left.gather_citations(found);
                right.gather_citations(found);
            }
            Self::Cited(citation, formula) => {
                formula.gather_citations(found);
                if !found.contains(citation) {
                    found.push(*citation);
                }
            }
        }
    }
}
