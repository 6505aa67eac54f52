//! The formulas, a file for each topic. Nothing here reads a file or knows a format.
//! Units are kN, m, t and s unless a name says otherwise.

pub mod building;
pub mod charpy;
pub mod code_spectrum;
pub mod coefficients;
pub mod column_base;
pub mod column_flexibility;
pub mod cyclic_test;
pub mod damage;
pub mod direction;
pub mod distribution;
pub mod duration;
pub mod energy;
pub mod evidence;
pub mod fatigue;
pub mod first_mode;
pub mod floor_rotation;
pub mod held_energy;
pub mod hysteresis;
pub mod monitoring;
pub mod plastic_rotation;
pub mod polyline;
pub mod pushover;
pub mod rainflow;
pub mod rare;
pub mod response;
pub mod rocking_wall;
pub mod samples;
pub mod section;
pub mod shear_model;
pub mod skeleton;
pub mod story_capacity;
pub mod story_damage;
pub mod story_limit;
pub mod time_history;
pub mod verdict;
