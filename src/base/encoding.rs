//! Bytes to text, in the encodings that engineers' files have.

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Problem;
use super::text::text;

pub const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Whether a file starts as xlsx or xls does.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(COMPOUND_FILE)
}

/// The text has no byte-order mark, and every line ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    if is_workbook(bytes) {
        let cause = text!(
            "the file is a workbook or an archive, but this needs text",
            "Excel ブックか圧縮ファイルですが、ここにはテキストファイルが必要です"
        );
        return Err(Problem::new(
            cause,
            text!(
                "save the sheet as CSV, or unpack the archive",
                "シートを CSV で保存するか、圧縮ファイルを展開してください"
            ),
        ));
    }
    let encoding = detect(bytes);
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    let text = with_line_feeds(text.into_owned());
    refuse_damage(&text, malformed, encoding, 1)?;
    Ok(text)
}

/// The name by which users know an encoding.
pub fn name(encoding: &'static Encoding) -> &'static str {
    if encoding == SHIFT_JIS { "CP932" } else { encoding.name() }
}

/// The likeliest encoding of whole lines of text. Digits are the same in all but UTF-16, so a
/// wrong choice can make a name unknown, but cannot change a number.
pub fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf_16(bytes)) {
        return encoding;
    }
    if is_mostly_utf_8(bytes) {
        return UTF_8;
    }
    const SAMPLE_LINES: usize = 500;
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let sample = lines.take(SAMPLE_LINES).collect::<Vec<_>>().concat();
    // Of equals the last wins.
    [WINDOWS_1252, EUC_JP, SHIFT_JIS]
        .into_iter()
        .max_by_key(|encoding| plausibility(&encoding.decode_without_bom_handling(&sample).0, encoding))
        .unwrap_or(SHIFT_JIS)
}

/// Every line end made `\n`, and the end-of-file mark of DOS dropped.
pub fn with_line_feeds(mut text: String) -> String {
    if text.ends_with('\u{1a}') {
        text.pop();
    }
    if !text.contains('\r') {
        return text;
    }
    let mut fed = String::with_capacity(text.len());
    let mut start = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        fed.push_str(&text[start..at]);
        start = at + 1;
        if !text[start..].starts_with('\n') && !text[start..].starts_with("\r\n") {
            fed.push('\n');
        }
    }
    fed + &text[start..]
}

/// Refuses decoded text that had bytes foreign to its encoding, or is no text at all.
pub fn refuse_damage(text: &str, malformed: bool, encoding: &'static Encoding, line: usize) -> Result<(), Problem> {
    let line_at = |at: usize| line + text.bytes().take(at).filter(|byte| *byte == b'\n').count();
    if let Some(at) = text.find('\0') {
        let fix = text!(
            "save it as text (CSV UTF-8); if it was copied or downloaded, do that again",
            "テキスト（CSV UTF-8）で保存してください。コピーやダウンロードをしたファイルなら、やり直してください"
        );
        return Err(Problem::new(
            text!(
                "the file is not text: it holds a zero byte",
                "値が 0 のバイトを含んでおり、テキストファイルではありません"
            ),
            fix,
        )
        .at_line(line_at(at)));
    }
    if !malformed {
        return Ok(());
    }
    let cause = text!(
        "the file reads as {name}, but has bytes that are not",
        "文字コードは {name} と判別しましたが、それに合わないバイトがあります",
        name = name(encoding)
    );
    let problem = Problem::new(
        cause,
        text!(
            "save it again as UTF-8; it may mix two encodings, or be cut off",
            "UTF-8 で保存し直してください。文字コードが混在しているか、途中で切れている可能性があります"
        ),
    );
    Err(problem.at_line(line_at(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(text.len()))))
}

/// In UTF-16 every second byte of a digit or a line end is zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(4096);
    let zeros_at = |side: usize| pairs().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(side, _)| 4 * zeros_at(*side) > pairs().count() && zeros_at(*side) > 4 * zeros_at(1 - side))
        .map(|(_, encoding)| encoding)
}

/// Damaged UTF-8 should be reported as that, not read as something else.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut wide, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().bytes().filter(|byte| *byte >= 0xe0).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    wide >= 3 * damaged
}

/// How much the characters beyond ASCII look like Japanese or a Western language.
fn plausibility(text: &str, encoding: &'static Encoding) -> i64 {
    // Each is two bytes in EUC-JP, which CP932 would read as a common kanji.
    let narrow_kana = if encoding == EUC_JP { 20 } else { 6 };
    let chars: Vec<char> = [' '].into_iter().chain(text.chars().take(100_000)).chain([' ']).collect();
    let is_narrow_kana = |c: char| ('｡'..='ﾟ').contains(&c);
    let score = |before: char, c: char, after: char| match c {
        _ if c.is_ascii() => 0,
        char::REPLACEMENT_CHARACTER | '\u{80}'..='\u{9f}' | '\u{e000}'..='\u{f8ff}' => -40,
        _ if is_narrow_kana(c) && (is_narrow_kana(before) || is_narrow_kana(after)) => narrow_kana,
        _ if is_narrow_kana(c) => -10,
        '一'..='鿿' if before.is_ascii_lowercase() => 4,
        '一'..='鿿' if is_common_kanji(c) => 20,
        '一'..='鿿' | '豈'..='\u{faff}' => 4,
        'Α'..='ω' | '℃'..='㏿' | '！'..='～' => 20,
        '\u{a0}'..='ÿ' | '–'..='…' if before.is_ascii() && after.is_ascii() => 10,
        _ => 0,
    };
    chars.windows(3).map(|three| score(three[0], three[1], three[2])).sum()
}

/// The first level of JIS X 0208.
fn is_common_kanji(kanji: char) -> bool {
    matches!(*EUC_JP.encode(kanji.encode_utf8(&mut [0; 4])).0, [0xb0..=0xcf, _])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_is_told_from_the_others() {
        let japanese = ["ステップ,層,層間変位(mm)\n", "層,x\n", "1階,3.5\n", "梁端,塑性率\n", "title: 事務所\n"];
        let cases = [
            (SHIFT_JIS, &["①髙橋㈱\n", "ｽﾃｯﾌﾟ,1\n", "ﾀﾞﾝﾊﾟｰ,1\n", "髙,1\n", "μ,1\n"][..]),
            (SHIFT_JIS, &japanese),
            (EUC_JP, &japanese),
            (EUC_JP, &["梁端,層,ｽﾊﾟﾝ(m)\n", "ｽﾃｯﾌﾟ,層\n"]),
            (UTF_8, &japanese),
            (WINDOWS_1252, &["a (m/s²)\n", "Träger,Höhe\n", "étage,20 °C\n", "Größe\n", "the owner’s – x\n"]),
        ];
        for (encoding, texts) in cases {
            for text in texts {
                assert_eq!(decode(&encoding.encode(text).0).unwrap(), *text, "{}", encoding.name());
            }
        }
    }

    #[test]
    fn utf_16_needs_no_mark() {
        for text in ["\u{feff}層,1\r\n", "層,1\r\n"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(decode(&bytes).unwrap(), "層,1\n");
            }
        }
    }

    #[test]
    fn all_line_ends_become_one() {
        assert_eq!(decode(b"a\r\nb\rc\r\r\nd\r\re\n\x1a").unwrap(), "a\nb\nc\nd\n\ne\n");
    }

    #[test]
    fn damage_is_reported_with_its_line() {
        let cut = ["層間変位\n層".as_bytes(), &[0xe9, 0x96]].concat();
        assert_eq!(decode(&cut).err().unwrap().place.unwrap(), "line 2");
        assert!(decode(b"step,story\n\0\0\0\0").err().unwrap().cause.contains("not text"));
    }
}
