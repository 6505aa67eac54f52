//! Records, their spectra and design waves.

mod records;
mod spectrum;
mod wave;
