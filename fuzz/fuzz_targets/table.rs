#![no_main]

use tsuriai_fuzz::{STARTER, check};

const RESPONSES: &str = "responses:
  history: {method: rainflow, table: input}
  drifts: {method: story_rainflow, table: input, pushover: X+}
  peaks: {method: story_only, table: input}
";

libfuzzer_sys::fuzz_target!(|table: &[u8]| {
    for name in ["beams.csv", "pushover-stories.csv", "pushover-beam-ends.csv"] {
        check(STARTER.replace(name, "input").as_bytes(), table);
    }
    check(format!("{STARTER}{RESPONSES}").as_bytes(), table);
});
