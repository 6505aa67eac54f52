#![no_main]

/// Two stories, as the seed has. A file that still makes such a frame is pushed and checked too.
const PROJECT: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories: [{name: 1F, weight_kN: 400}, {name: 2F, weight_kN: 400}]
frame: {file: input, slab_stiffness_factor: 1.5, bases: fixed, default_steel: SN400B}
beams: {connection: no_scallop, weld: field}
earthquakes: {standard: {}}
";

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    tsuriai_fuzz::check(PROJECT.as_bytes(), file);
});
