#![no_main]

/// The content tells the format, so one target reaches them all.
const PROJECT: &str = "format: 1
reference_records:
  - {file: input}
  - {file: input, component: NS, peak_velocity_cm_s: 50}
  - {file: input, unit: gal, dt_s: 0.02}
  - {file: input, unit: g, column: 2, skip: 1}
  - {file: input, unit: gal, dt_s: 0.02, wrapped: true}
";

libfuzzer_sys::fuzz_target!(|record: &[u8]| {
    tsuriai_fuzz::load(PROJECT.as_bytes(), record);
});
