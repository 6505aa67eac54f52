//! Well-known formats that are not read. Their names tell the user more than a complaint about a number does.

use super::Result;
use super::fields::Line;
use crate::base::error::Problem;
use crate::base::text::{Text, text};

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let is_mini_seed = matches!(bytes.get(..8), Some([number @ .., b'D' | b'R' | b'Q' | b'M', b' ' | 0])
        if number.iter().all(u8::is_ascii_digit) && bytes.iter().take(64).any(|byte| *byte == 0));
    // SAC's header has 440 bytes of numbers, then texts in which -12345 means "not set".
    let is_sac = bytes.get(440..632).is_some_and(|texts| memchr::memmem::find(texts, b"-12345  ").is_some())
        && bytes.iter().take(440).any(|byte| *byte == 0);
    let formats = [
        (Text::verbatim("miniSEED"), is_mini_seed || bytes.starts_with(b"MS\x03")),
        (text!("binary SAC", "SAC バイナリ"), is_sac),
        (text!("HDF5 or ASDF", "HDF5・ASDF"), bytes.starts_with(b"\x89HDF")),
        (Text::verbatim("Kinemetrics EVT"), bytes.get(16..19) == Some(b"KMI") && bytes.starts_with(b"K\x01")),
        (
            Text::verbatim("MATLAB"),
            bytes.starts_with(b"MATLAB 5.0 MAT-file") || bytes.starts_with(b"MATLAB 7.3 MAT-file"),
        ),
    ];
    formats.into_iter().find(|(_, found)| *found).map_or(Ok(()), |(name, _)| Err(unsupported(name, convert())))
}

/// `head` is the first lines that are not blank.
pub fn refuse_text(head: &[Line]) -> Result<()> {
    let Some(first) = head.first() else { return Ok(()) };
    if first.starts_with("RESPONSE AND FOURIER AMPLITUDE SPECTRA")
        || first.starts_with("RESPONSE SPECTRA") && head.iter().any(|line| line.starts_with("CHAN"))
    {
        return Err(unsupported(
            Text::verbatim("CSMIP V3"),
            text!(
                "it holds spectra, not a history: use the record's V2 file",
                "内容は時刻歴ではなくスペクトルです。この記録の V2 ファイルを指定してください"
            ),
        ));
    }
    let smc_kinds = ["1 UNCORRECTED ACC", "2 CORRECTED ACC", "3 VELOCITY", "4 DISPLACEMENT", "5 RESPONSE SPECTRA"];
    let is_from_geonet = head.iter().take(3).any(|line| line.has("GNS Science") || line.has("Institute of Geological"));
    let unset_values = head.iter().filter(|line| line.text.matches("-12345").count() >= 2).count();
    let formats = [
        (Text::verbatim("COSMOS"), first.has("(Format v") && first.has("text lines")),
        (Text::verbatim("USGS SMC"), smc_kinds.iter().any(|kind| first.starts_with(kind))),
        (text!("GeoNet V1A or V2A", "GeoNet V1A・V2A"), first.has("corrected accelerogram") && is_from_geonet),
        (text!("alphanumeric SAC", "SAC テキスト"), unset_values >= 5),
        (Text::verbatim("GSE2"), head.iter().any(|line| line.text.starts_with("WID2 "))),
    ];
    formats.into_iter().find(|(_, found)| *found).map_or(Ok(()), |(name, _)| Err(unsupported(name, convert())))
}

fn unsupported(format: Text, fix: Text) -> Problem {
    Problem::new(
        text!(
            "the file is in the {format} format, which is not supported",
            "このファイルは {format} 形式で、対応していません",
            format
        ),
        fix,
    )
}

fn convert() -> Text {
    text!(
        "export the acceleration as text, with columns such as `time (s),acceleration (gal)`",
        "加速度を、`時刻 (s),加速度 (gal)` のような列のテキストファイルに書き出してください"
    )
}
