//! What a frame that does not pass tells its designer.

use super::{PORTAL, project};

#[test]
fn the_member_at_fault_is_named_once_for_all_cases() {
    // A flange of 125/6 = 21 is past rank FC's 15.5.
    let thin = "steel: SN400B}, {direction: X, lines: [Y2], section: BH-400x250x8x6, steel: SN400B}]";
    let text = PORTAL.replace("steel: SN400B}]", thin) + "  long: {n2: 2.3}\n";
    let folder = project(&text);
    let printed = folder.run("check . --no-pdf").stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(printed.matches("a member of rank FD yields").count(), 1, "{printed}");
    assert!(printed.contains("X+, X- / standard, long: 1F: a member of rank FD yields"), "{printed}");
    assert!(printed.contains("Begin with RF Y2 X1-X2."), "{printed}");
}

#[test]
fn a_beam_end_that_its_weight_alone_would_break_is_named() {
    // Each long girder carries 55 kN/m, so that wL²/16 = 1100 kN·m is nearly four times its Mp.
    let text = PORTAL.replace("x_spans_m: [6.0]", "x_spans_m: [18.0]").replace("weight_kN: 300", "weight_kN: 2400");
    project(&text).run("check . --no-pdf").assert_refused(&["the weight alone takes beam end RF Y", "X1-X2"]);
}
