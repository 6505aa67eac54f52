//! Runs the program as its users do.

mod column_bases;
mod commands;
mod connections;
mod earthquakes;
mod energy;
mod evidence;
mod frame;
mod frame_history;
mod japanese;
mod monitoring;
mod project;
mod report;
mod repository;
mod responses;
mod rocking_wall;
mod support;
mod sweep;
mod table;
mod time_history;
