//! The number type that records the formula it goes through.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::citation::Citation;
use super::equation::{Equation, Rounding};
use super::node::{Binary, Node, Unary};
use super::num::Num;
use super::symbol::Symbol;

/// Holds the terms of a calculation while it is written down.
#[derive(Default)]
pub struct Sheet {
    nodes: RefCell<Vec<Node>>,
    equations: RefCell<Vec<Equation>>,
}

impl Sheet {
    pub fn var(&self, symbol: Symbol, value: f64) -> Term<'_> {
        self.hold(Node::Variable(symbol, value))
    }

    /// Prints as Σ`symbol`, then as each of `values`.
    pub fn sum(&self, symbol: Symbol, values: impl IntoIterator<Item = f64>) -> Term<'_> {
        self.hold(Node::Sum(symbol, values.into_iter().collect()))
    }

    /// Writes down `symbol = term`, and returns `symbol` for use in the next formula.
    pub fn define(&self, symbol: Symbol, term: Term<'_>) -> Term<'_> {
        self.define_rounded(symbol, Rounding::Nearest, term)
    }

    pub fn define_rounded(&self, symbol: Symbol, rounded: Rounding, term: Term<'_>) -> Term<'_> {
        self.equations.borrow_mut().push(Equation::new(symbol, rounded, &term.node()));
        self.var(symbol, term.value())
    }

    /// The equations written since the last call: one step of a calculation.
    pub fn take(&self) -> Vec<Equation> {
        self.equations.take()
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

    fn node(self) -> Node {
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
