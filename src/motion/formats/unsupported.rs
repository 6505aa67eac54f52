//! Well-known formats that are not read. Their names tell the user more than a complaint about a number does.

use super::Result;
use super::fields::Line;
use crate::base::error::Problem;

const CONVERT: &str = "export the acceleration as text, with columns such as `time (s),acceleration (gal)`";

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let is_mini_seed = matches!(bytes.get(..8), Some([number @ .., b'D' | b'R' | b'Q' | b'M', b' ' | 0])
        if number.iter().all(u8::is_ascii_digit) && bytes.iter().take(64).any(|byte| *byte == 0));
    // SAC's header has 440 bytes of numbers, then texts in which -12345 means "not set".
    let is_sac = bytes.get(440..632).is_some_and(|texts| memchr::memmem::find(texts, b"-12345  ").is_some())
        && bytes.iter().take(440).any(|byte| *byte == 0);
    let formats = [
        ("miniSEED", is_mini_seed || bytes.starts_with(b"MS\x03")),
        ("binary SAC", is_sac),
        ("HDF5 or ASDF", bytes.starts_with(b"\x89HDF")),
        ("Kinemetrics EVT", bytes.get(16..19) == Some(b"KMI") && bytes.starts_with(b"K\x01")),
        ("MATLAB", bytes.starts_with(b"MATLAB 5.0 MAT-file") || bytes.starts_with(b"MATLAB 7.3 MAT-file")),
    ];
    formats.into_iter().find(|(_, found)| *found).map_or(Ok(()), |(name, _)| Err(unsupported(name, CONVERT)))
}

/// `head` is the first lines that are not blank.
pub fn refuse_text(head: &[Line]) -> Result<()> {
    let Some(first) = head.first() else { return Ok(()) };
    if first.starts_with("RESPONSE AND FOURIER AMPLITUDE SPECTRA")
        || first.starts_with("RESPONSE SPECTRA") && head.iter().any(|line| line.starts_with("CHAN"))
    {
        return Err(unsupported("CSMIP V3", "it holds spectra, not a history: use the record's V2 file"));
    }
    let smc_kinds = ["1 UNCORRECTED ACC", "2 CORRECTED ACC", "3 VELOCITY", "4 DISPLACEMENT", "5 RESPONSE SPECTRA"];
    let is_from_geonet = head.iter().take(3).any(|line| line.has("GNS Science") || line.has("Institute of Geological"));
    let unset_values = head.iter().filter(|line| line.text.matches("-12345").count() >= 2).count();
    let formats = [
        ("COSMOS", first.has("(Format v") && first.has("text lines")),
        ("USGS SMC", smc_kinds.iter().any(|kind| first.starts_with(kind))),
        ("GeoNet V1A or V2A", first.has("corrected accelerogram") && is_from_geonet),
        ("alphanumeric SAC", unset_values >= 5),
        ("GSE2", head.iter().any(|line| line.text.starts_with("WID2 "))),
    ];
    formats.into_iter().find(|(_, found)| *found).map_or(Ok(()), |(name, _)| Err(unsupported(name, CONVERT)))
}

fn unsupported(format: &str, fix: &str) -> Problem {
    Problem::new(format!("the file is in the {format} format, which is not supported"), fix)
}
