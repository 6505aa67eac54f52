//! Projects with a frame.

mod commands;
