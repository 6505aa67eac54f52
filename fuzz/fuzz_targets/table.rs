#![no_main]

use tsuriai_fuzz::{STARTER, check};

const BUILDING: &str = "format: 1
stories: [{name: 1F, height_m: 4, weight_kN: 3000}, {name: 2F, height_m: 4, weight_kN: 3000}, {name: 3F, height_m: 4, weight_kN: 3000}]
beams: {table: beams.csv, connection: scallop, weld: field, yield_strength_MPa: 325}
";

libfuzzer_sys::fuzz_target!(|table: &[u8]| {
    let has = |word: &str| table.windows(word.len()).any(|window| window == word.as_bytes());
    // A table gets far only in the place that it is meant for.
    let project = if has("span") {
        STARTER.replace("beams.csv", "input")
    } else if has("kN") {
        STARTER.replace("pushover-stories.csv", "input")
    } else if has("step") {
        STARTER.replace("pushover-beam-ends.csv", "input")
    } else {
        let method = if has("time") { "rainflow" } else { "story_only" };
        format!("{BUILDING}responses: {{own: {{method: {method}, table: input}}}}")
    };
    check(project.as_bytes(), table);
});
