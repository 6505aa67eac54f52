//! The 15 frames of Nakahara and Ogawa, "Plastic deformation of column base in steel moment frames
//! subjected to strong earthquakes".

use serde_json::Value;

use crate::support::details::{number, project};
use crate::support::two_stories::Editing;

/// Name, Ry, Cy, and CB for each of `STRENGTH_RATIOS`.
type Frame = (&'static str, f64, f64, [f64; 6]);

/// rB. Below 1, Ry and Cy are rB times the table's.
const STRENGTH_RATIOS: [f64; 6] = [0.2, 0.4, 0.6, 0.8, 1.0, 1.2];

/// The paper's table 2.
#[expect(clippy::approx_constant, reason = "0.318 is no 1/π here")]
#[rustfmt::skip]
const RIGID_BASES: [Frame; 15] = [
    ("AR02", 0.0056, 0.323, [0.359, 0.387, 0.416, 0.443, 0.471, 0.498]),
    ("AR04", 0.0056, 0.302, [0.350, 0.365, 0.379, 0.392, 0.404, 0.416]),
    ("AR08", 0.0063, 0.329, [0.366, 0.384, 0.393, 0.400, 0.407, 0.414]),
    ("AR12", 0.0060, 0.254, [0.270, 0.276, 0.282, 0.287, 0.292, 0.297]),
    ("BR02", 0.0070, 0.560, [0.515, 0.582, 0.649, 0.715, 0.773, 0.825]),
    ("BR04", 0.0066, 0.368, [0.397, 0.436, 0.469, 0.491, 0.513, 0.534]),
    ("BR08", 0.0070, 0.404, [0.420, 0.454, 0.480, 0.493, 0.512, 0.525]),
    ("BR12", 0.0066, 0.271, [0.318, 0.328, 0.336, 0.344, 0.351, 0.358]),
    ("CR02", 0.0062, 0.359, [0.338, 0.368, 0.399, 0.429, 0.460, 0.490]),
    ("CR04", 0.0064, 0.345, [0.338, 0.355, 0.371, 0.387, 0.403, 0.418]),
    ("CR08", 0.0062, 0.299, [0.319, 0.346, 0.367, 0.381, 0.390, 0.397]),
    ("BRI3A", 0.0041, 0.275, [0.394, 0.413, 0.432, 0.451, 0.470, 0.489]),
    ("BRI3B", 0.0045, 0.303, [0.358, 0.376, 0.394, 0.412, 0.430, 0.447]),
    ("BRI9A", 0.0068, 0.162, [0.154, 0.172, 0.187, 0.196, 0.203, 0.209]),
    ("BRI9B", 0.0070, 0.176, [0.176, 0.191, 0.202, 0.210, 0.216, 0.223]),
];

/// Its table 3.
#[rustfmt::skip]
const FLEXIBLE_BASES: [Frame; 15] = [
    ("AR02", 0.0060, 0.294, [0.352, 0.374, 0.396, 0.418, 0.439, 0.461]),
    ("AR04", 0.0060, 0.268, [0.346, 0.358, 0.370, 0.380, 0.390, 0.400]),
    ("AR08", 0.0067, 0.288, [0.362, 0.377, 0.387, 0.394, 0.400, 0.405]),
    ("AR12", 0.0064, 0.221, [0.269, 0.274, 0.278, 0.282, 0.287, 0.291]),
    ("BR02", 0.0078, 0.484, [0.500, 0.551, 0.603, 0.654, 0.705, 0.753]),
    ("BR04", 0.0072, 0.322, [0.388, 0.419, 0.449, 0.471, 0.489, 0.507]),
    ("BR08", 0.0083, 0.355, [0.412, 0.440, 0.464, 0.483, 0.497, 0.508]),
    ("BR12", 0.0070, 0.236, [0.315, 0.324, 0.331, 0.338, 0.344, 0.349]),
    ("CR02", 0.0068, 0.306, [0.331, 0.354, 0.378, 0.402, 0.425, 0.449]),
    ("CR04", 0.0069, 0.300, [0.332, 0.348, 0.360, 0.373, 0.385, 0.398]),
    ("CR08", 0.0066, 0.301, [0.312, 0.335, 0.353, 0.369, 0.380, 0.388]),
    ("BRI3A", 0.0044, 0.259, [0.389, 0.405, 0.419, 0.434, 0.449, 0.464]),
    ("BRI3B", 0.0048, 0.236, [0.360, 0.374, 0.388, 0.402, 0.415, 0.428]),
    ("BRI9A", 0.0073, 0.142, [0.153, 0.172, 0.187, 0.196, 0.203, 0.209]),
    ("BRI9B", 0.0074, 0.154, [0.176, 0.191, 0.202, 0.210, 0.216, 0.222]),
];

/// Ry, Cy and CB of each of the 180 bases.
fn bases() -> Vec<[f64; 3]> {
    let of_frame = |&(_, drift, shear, ultimates): &Frame| {
        let ratios = STRENGTH_RATIOS.map(|ratio| ratio.min(1.0));
        ratios.into_iter().zip(ultimates).map(move |(ratio, ultimate)| [ratio * drift, ratio * shear, ultimate])
    };
    RIGID_BASES.iter().chain(&FLEXIBLE_BASES).flat_map(of_frame).collect()
}

/// The results of weak bases, each at its drift.
fn checked(cases: impl Iterator<Item = ([f64; 3], f64)>) -> Vec<Value> {
    let line = |(index, ([ry, cy, cb], drift)): (usize, ([f64; 3], f64))| {
        format!(
            "  b{index}: {{kind: weak, max_drift_rad: {drift}, yield_drift_rad: {ry}, yield_shear_coefficient: {cy}, ultimate_shear_coefficient: {cb}}}\n"
        )
    };
    let result = project(&format!("column_bases:\n{}", cases.enumerate().map(line).collect::<String>())).checked();
    result["column_bases"].as_array().unwrap().clone()
}

#[test]
fn every_frame_forms_its_mechanism_after_its_base_yields() {
    let results = checked(bases().into_iter().map(|base| (base, 0.02)));
    assert_eq!(results.len(), 180);
    for ([ry, cy, cb], result) in bases().into_iter().zip(results) {
        let mechanism = number(&result["mechanism_drift_rad"]);
        // The paper's equation 11, which has k2 = 0.4 written in; only rounding may differ.
        assert!(mechanism > ry && (mechanism - ((cb - cy) / (0.4 * cy) + 1.0) * ry).abs() < 1e-15, "{result}");
    }
}

/// The rotation has two corners, at Ry and Rc. Across each it rises by the mean of the slopes on
/// either side (0 and 1.5, then 1.5 and 1), so it has no jump. 1e-12 rad allows for rounding alone.
#[test]
fn the_rotation_of_every_frame_is_continuous_in_drift() {
    const HALF_STEP: f64 = 1e-6;
    let corners = checked(bases().into_iter().map(|base| (base, 0.02)));
    for (corner, slope) in [("yield_drift_rad", 0.75), ("mechanism_drift_rad", 1.25)] {
        let [before, after] = [-HALF_STEP, HALF_STEP]
            .map(|step| checked(bases().into_iter().zip(corners.iter().map(|base| number(&base[corner]) + step))));
        for (before, after) in before.iter().zip(&after) {
            let rise = number(&after["plastic_rotation_rad"]) - number(&before["plastic_rotation_rad"]);
            assert!((rise - slope * 2.0 * HALF_STEP).abs() < 1e-12, "{before} {after}");
        }
    }
}
