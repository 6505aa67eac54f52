//! Projects that describe their frame.

mod advice;
pub mod commands;
mod other_checks;
mod result;
mod slips;
mod sweep;

use crate::support::Folder;

/// One bay each way, whose girders yield long before its columns.
const PORTAL: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories:
- {name: 1F, height_m: 4.0, weight_kN: 300}
frame:
  slab_stiffness_factor: 1.0
  bases: fixed
  grid: {x_spans_m: [6.0], y_spans_m: [6.0]}
  columns: [{section: □-400x400x22, steel: BCR295}]
  girders: [{section: H-400x200x8x13x13, steel: SN400B}]
beams: {connection: no_scallop, weld: field}
earthquakes:
  standard: {}
";

/// Thin columns on pins, under two stories that stay elastic.
const SOFT_STORY: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories:
- {name: 1F, height_m: 4.5, weight_kN: 2400}
- {name: 2F, height_m: 3.8, weight_kN: 2400}
- {name: 3F, height_m: 3.8, weight_kN: 2600}
frame:
  slab_stiffness_factor: 1.5
  bases: pinned
  grid: {x_spans_m: [7.0, 7.0, 7.0], y_spans_m: [7.0, 7.0]}
  columns:
  - {section: □-500x500x22, steel: BCR295}
  - {stories: [1F], section: □-450x450x12, steel: BCR295}
  girders:
  - {section: H-600x200x11x17x13, steel: SN490B}
beams: {connection: high_performance, weld: field}
earthquakes:
  standard: {}
";

fn project(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("project.yaml", text);
    folder
}

fn portal() -> Folder {
    project(PORTAL)
}

fn soft_story() -> Folder {
    project(SOFT_STORY)
}
