//! Encodings, limits and damage.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;
use crate::stbridge::findings::{Limit, Remark};

#[test]
fn the_bytes_outrank_the_declaration() {
    let clean = plainly(PORTAL);
    for declared in ["UTF-8", "Shift_JIS", "UTF-16"] {
        let text = edited(&[("UTF-8", declared)]).replace('\n', "\r\n");
        let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for (actual, bytes) in [
            ("UTF-8", text.clone().into_bytes()),
            ("UTF-8", format!("\u{feff}\n{text}").into_bytes()),
            ("Shift_JIS", encoding_rs::SHIFT_JIS.encode(&text).0.into_owned()),
            ("UTF-16LE", utf_16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
            ("UTF-16BE", utf_16(&text, u16::to_be_bytes)),
        ] {
            let reading = plainly(bytes);
            assert_eq!((&reading.layout, reading.origin.project.as_deref()), (&clean.layout, Some("事務所")));
            let wrong =
                (!actual.starts_with(declared)).then(|| Remark::WrongDeclaration { declared: declared.into(), actual });
            assert_eq!(kinds(&reading.remarks), Vec::from_iter(wrong));
        }
    }
}

#[test]
fn each_kind_of_damage_has_its_message_and_line() {
    let mut mixed = edited(&[("name=\"RF\"", "name=\"屋上階床~\"")]).into_bytes();
    *mixed.iter_mut().find(|byte| **byte == b'~').unwrap() = 0x8a;
    for (file, start) in [
        (mixed, "line 17: the file reads as UTF-8, but"),
        (
            edited(&[("Node id=\"2\"", "Node id=\"01\"")]).into(),
            "line 4: two StbNode have the same id: StbNode 1, line 4; StbNode 01, line 5",
        ),
        (edited(&[("Girder id=\"2\"", "Girder id=\"1\"")]).into(), "line 24: two StbGirder have the same id"),
        (edited(&[("Beam_S id=\"2\"", "Beam_S id=\"1\"")]).into(), "line 30: two StbSecBeam_S have the same id"),
        (
            edited(&[("top=\"6\"", "top=\"66\"")]).into(),
            "line 20: node 66 is not in the file, but is used by: 1C1 (StbColumn 2)",
        ),
        (edited(&[("X=\"6000\"", "X=\"NaN\"")]).into(), "line 5: `X` cannot be `NaN`"),
        (edited(&[(" Z=\"4000\"", "")]).into(), "line 8: `Z` is missing"),
        (edited(&[("2.0.2", "3.0")]).into(), "line 2: the ST-Bridge version is `3.0`"),
        (edited(&[("height=\"4000\"", "height=\"4\"")]).into(), "the levels span less than 1 m"),
        (PORTAL.as_bytes()[..PORTAL.find("</StbNodes>").unwrap()].into(), "line 11: the file is not well-formed XML"),
        (b"\r\n".into(), "the file is empty"),
        (b"<html/>".into(), "line 1: the file is XML of `html`"),
        (b"PK\x03\x04".into(), "the file is not text"),
    ] {
        assert!(message(&file).starts_with(start), "{}", message(&file));
    }
}

#[test]
fn entities_nesting_and_size_are_refused_before_parsing() {
    assert_eq!(faults(edited(&[("<ST_BRIDGE", "<!DOCTYPE a [<!ENTITY b \"c\">]><ST_BRIDGE")])), [Fault::DocumentType]);
    let attributes: String = (0..300).map(|index| format!(" a{index}='>'")).collect();
    for (body, limit) in [
        ("<a b='/>'>".repeat(100_000), Limit::Nesting),
        ("<a><!-- </a> -->".repeat(100), Limit::Nesting),
        (format!("<a{attributes}/>"), Limit::Attributes),
        ("<StbGirder/>".repeat(50_001), Limit::Members),
    ] {
        assert_eq!(faults(format!("<ST_BRIDGE>{body}")), [Fault::TooMany { limit }]);
    }
}

#[test]
fn a_changed_value_never_panics_and_never_loses_a_member_in_silence() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let values = ["", "0", "1", "2", "5", "8", "-4000", "2000", "4000", "1e8", "1e-9", "RC", "H8", "層", "PIN"];
    for _ in 0..2000 {
        let mut pieces: Vec<&str> = PORTAL.split('"').collect();
        for _ in 0..=random.next_u32() % 3 {
            let place = 2 * (random.next_u32() as usize % (pieces.len() / 2)) + 1;
            pieces[place] = values[random.next_u32() as usize % values.len()];
        }
        match read(pieces.join("\"").as_bytes(), &Statements::default()) {
            Ok(reading) => {
                let left_out: usize = reading.left_out.iter().map(|finding| finding.subjects.len()).sum();
                assert_eq!(reading.layout.members.len() + left_out, 8, "{}", pieces.join("\""));
            }
            Err(refusal) => {
                assert!(refusal.faults.iter().all(|fault| !fault.fix().ja.is_ascii() && !fault.cause().ja.is_ascii()))
            }
        }
    }
}
