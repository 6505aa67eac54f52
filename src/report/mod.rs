//! A result as the terminal, JSON, a workbook and a PDF show it. Nothing here calculates.

pub mod chart;
pub mod spectrum;
pub mod wave;
