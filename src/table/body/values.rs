//! The values that rows give.

use crate::table::column::Kind;

/// The NaN of an empty cell that may be empty. Any other NaN stands for a cell that is reported.
pub const EMPTY: f64 = f64::from_bits(0x7ff8_0000_0000_0001);

pub fn is_faulty(number: f64) -> bool {
    number.is_nan() && number.to_bits() != EMPTY.to_bits()
}

#[derive(Clone, Debug)]
pub enum Values {
    Numbers(Vec<f64>),
    Labels(Vec<String>),
}

impl Values {
    pub fn empty(kind: Kind) -> Self {
        if kind == Kind::Label { Self::Labels(Vec::new()) } else { Self::Numbers(Vec::new()) }
    }

    pub fn numbers(&self) -> &[f64] {
        if let Self::Numbers(numbers) = self { numbers } else { &[] }
    }

    pub fn labels(&self) -> &[String] {
        if let Self::Labels(labels) = self { labels } else { &[] }
    }
}

/// Some rows: their lines, and the values of each field.
pub struct Batch {
    pub lines: Vec<u32>,
    pub values: Vec<Values>,
}
