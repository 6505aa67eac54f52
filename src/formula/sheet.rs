//! The number type that records the formula it goes through.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Basis, Citation, Num, Symbol};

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

/// Holds the terms of a calculation while it is written down.
#[derive(Default)]
pub struct Sheet {
    nodes: RefCell<Vec<Node>>,
    pub(super) equations: RefCell<Vec<super::Equation>>,
}

impl Sheet {
    pub fn var(&self, symbol: Symbol, value: f64) -> Term<'_> {
        self.hold(Node::Variable(symbol, value))
    }

    /// Prints as Σ`symbol`, then as each of `values`.
    pub fn sum(&self, symbol: Symbol, values: impl IntoIterator<Item = f64>) -> Term<'_> {
        self.hold(Node::Sum(symbol, values.into_iter().collect()))
    }

    fn hold(&self, node: Node) -> Term<'_> {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(node);
        Term(Held::OnSheet(self, nodes.len() - 1))
    }
}

/// A value together with the expression that gave it.
#[derive(Clone, Copy)]
pub struct Term<'a>(Held<'a>);

#[derive(Clone, Copy)]
enum Held<'a> {
    /// Numbers alone have no sheet to be recorded on, so arithmetic among them is simply done.
    Number(f64),
    /// A formula that is a bare number, as on the plateau of a spectrum.
    CitedNumber(f64, Citation),
    /// A multiple of π, as in 2π.
    Pi(f64),
    OnSheet(&'a Sheet, usize),
}

impl<'a> Term<'a> {
    pub fn value(self) -> f64 {
        self.node().evaluate(&|value| value)
    }

    pub(super) fn node(self) -> Node {
        match self.0 {
            Held::Number(value) => Node::Number(value),
            Held::CitedNumber(value, citation) => Node::Cited(citation, Node::Number(value).into()),
            Held::Pi(1.0) => Node::Pi,
            Held::Pi(factor) => Node::Binary(Binary::Mul, Node::Number(factor).into(), Node::Pi.into()),
            Held::OnSheet(sheet, index) => sheet.nodes.borrow()[index].clone(),
        }
    }

    fn on(sheet: Option<&'a Sheet>, node: Node) -> Self {
        sheet.map_or_else(|| Self::of(node.evaluate(&|value| value)), |sheet| sheet.hold(node.clone()))
    }

    fn sheet(self) -> Option<&'a Sheet> {
        match self.0 {
            Held::OnSheet(sheet, _) => Some(sheet),
            _ => None,
        }
    }

    fn unary(self, operator: Unary) -> Self {
        Self::on(self.sheet(), Node::Unary(operator, self.node().into()))
    }

    fn binary(self, operator: Binary, other: Self) -> Self {
        if let (Held::Number(factor), Binary::Mul, Held::Pi(1.0)) = (self.0, operator, other.0) {
            return Self(Held::Pi(factor));
        }
        Self::on(self.sheet().or(other.sheet()), Node::Binary(operator, self.node().into(), other.node().into()))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name for Term<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$name, other)
            }
        }
        impl $name<f64> for Term<'_> {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.binary(Binary::$name, Self::of(other))
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl Neg for Term<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(Unary::Neg)
    }
}

impl Num for Term<'_> {
    fn of(value: f64) -> Self {
        Self(Held::Number(value))
    }
    fn pi() -> Self {
        Self(Held::Pi(1.0))
    }
    fn pow(self, exponent: Self) -> Self {
        self.binary(Binary::Pow, exponent)
    }
    fn pow_ratio(self, numerator: i32, denominator: i32) -> Self {
        self.unary(Unary::PowRatio(numerator, denominator))
    }
    fn sqrt(self) -> Self {
        self.unary(Unary::Sqrt)
    }
    fn exp(self) -> Self {
        self.unary(Unary::Exp)
    }
    fn min(self, other: Self) -> Self {
        self.binary(Binary::Min, other)
    }
    fn max(self, other: Self) -> Self {
        self.binary(Binary::Max, other)
    }
    fn cite(self, source: impl Into<Citation>) -> Self {
        match self.sheet() {
            Some(sheet) => sheet.hold(Node::Cited(source.into(), self.node().into())),
            None => Self(Held::CitedNumber(self.value(), source.into())),
        }
    }
}
