//! The repository's own rules: its layers and its manual.

mod layers;
mod manual;
mod marks;
