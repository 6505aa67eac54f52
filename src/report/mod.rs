//! A result as the terminal, JSON, a workbook and a PDF show it. Nothing here calculates.

pub mod chart;
pub mod drawing;
pub mod figures;
pub mod frame_histories;
pub mod frame_tables;
pub mod histories;
mod legend;
pub mod pdf;
pub mod spectrum;
pub mod sweep;
pub mod terminal;
pub mod wave;
pub mod workbook;
