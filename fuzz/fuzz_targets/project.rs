#![no_main]

libfuzzer_sys::fuzz_target!(|project: &[u8]| {
    // A design wave takes seconds to fit, which would starve the parser.
    if !String::from_utf8_lossy(project).contains(" wave:") {
        tsuriai_fuzz::check(project, b"");
    }
});
