//! Bytes to an XML tree, within limits that are checked before the tree is built.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use roxmltree::Document;

use super::MAX_BYTES;
use super::findings::{Fault, Finding, Findings, Limit, Remark, Subject};
use crate::base::encoding;

const MEMBERS: [&str; 5] = ["StbColumn", "StbPost", "StbGirder", "StbBeam", "StbBrace"];

/// Where each line of a text ends. The parser's own positions cost a pass over the text each.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        Self(memchr::memchr_iter(b'\n', text.as_bytes()).collect())
    }

    pub fn at(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|end| *end < offset)
    }
}

/// The text without its XML declaration, and the name of its encoding. The bytes outrank the declaration, which an
/// editor leaves as it was when it saves in another encoding.
pub fn decode(bytes: &[u8], findings: &mut Findings) -> Result<(String, &'static str), Finding<Fault>> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Finding::of_file(Fault::TooLarge));
    }
    if encoding::is_workbook(bytes) {
        return Err(Finding::of_file(Fault::NotText));
    }
    let actual = encoding_of(bytes);
    let (text, is_damaged) = actual.decode_with_bom_removal(bytes);
    let mut text = encoding::with_line_feeds(text.into_owned());
    let name = if actual == encoding_rs::SHIFT_JIS { "Shift_JIS" } else { actual.name() };
    if text.trim().is_empty() {
        return Err(Finding::of_file(Fault::Empty));
    }
    if text.contains('\0') {
        return Err(Finding::of_file(Fault::NotText));
    }
    if is_damaged {
        let line = Lines::of(&text).at(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        return Err(Finding::at_line(Fault::DamagedText { encoding: name }, line));
    }
    if let Some(declaration) = declaration(&text) {
        let is_utf_16 = |encoding| encoding == UTF_16LE || encoding == UTF_16BE;
        let agrees = |label: &str| {
            labelled(label).is_some_and(|declared| {
                declared == actual
                    || (is_utf_16(declared) && is_utf_16(actual))
                    || (bytes.is_ascii() && !is_utf_16(actual) && !is_utf_16(declared))
            })
        };
        if let Some(label) = declared_label(declaration).filter(|label| !agrees(label)) {
            let subject = Subject { label: String::new(), line: 1 };
            findings.remarks.add(Remark::WrongDeclaration { declared: label.into(), actual: name }, &subject);
        }
        let blank: String = declaration.chars().map(|c| if c == '\n' { c } else { ' ' }).collect();
        text.replace_range(..declaration.len(), &blank);
    }
    Ok((text, name))
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let detected = encoding::detect(bytes);
    if [UTF_8, UTF_16LE, UTF_16BE].contains(&detected) {
        return detected;
    }
    // A few names are too little to tell Shift_JIS from EUC-JP by, so a declaration that fits decides.
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declared = declaration(&start).and_then(declared_label).and_then(labelled);
    declared
        .filter(|declared| !declared.is_single_byte() && declared.is_ascii_compatible())
        .filter(|declared| !declared.decode_without_bom_handling(bytes).1)
        .unwrap_or(detected)
}

/// From the start of the text to the end of its XML declaration.
fn declaration(text: &str) -> Option<&str> {
    text.trim_start_matches([' ', '\t', '\r', '\n', '\u{feff}']).starts_with("<?xml ").then_some(())?;
    Some(&text[..text.find("?>")? + 2])
}

fn declared_label(declaration: &str) -> Option<&str> {
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

fn labelled(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label(if label.eq_ignore_ascii_case("cp932") { b"shift_jis" } else { label.as_bytes() })
}

pub fn parse<'a>(text: &'a str, lines: &Lines) -> Result<Document<'a>, Finding<Fault>> {
    check_limits(text, lines)?;
    Document::parse(text).map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let is_cut = matches!(error, UnclosedRootNode | UnexpectedEndOfStream);
        let line = if is_cut { lines.at(text.trim_end().len()) } else { error.pos().row as usize };
        Finding::at_line(Fault::NotXml { error }, line)
    })
}

/// One pass over the tags. The parser recurses into each element, and compares each attribute with the others.
fn check_limits(text: &str, lines: &Lines) -> Result<(), Finding<Fault>> {
    let (mut at, mut depth, mut elements, mut members) = (0, 0_usize, 0, 0);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start..];
        let ends = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("</", ">")];
        let mut attributes = 0;
        let length = if let Some((open, close)) = ends.into_iter().find(|(open, _)| rest.starts_with(open)) {
            depth = depth.saturating_sub(usize::from(open == "</"));
            elements += usize::from(open != "</");
            rest[open.len()..].find(close).map(|found| open.len() + found + close.len())
        } else if rest.starts_with("<!") {
            return Err(Finding::at_line(Fault::DocumentType, lines.at(start)));
        } else {
            let length = tag_length(rest, &mut attributes);
            let name = rest[1..].split([' ', '\t', '\n', '/', '>']).next().unwrap_or_default();
            members += usize::from(MEMBERS.contains(&name.rsplit(':').next().unwrap_or(name)));
            elements += 1;
            depth += usize::from(length.is_some_and(|length| !rest[..length].ends_with("/>")));
            length
        };
        let counts = [
            (Limit::Members, members),
            (Limit::Elements, elements),
            (Limit::Nesting, depth),
            (Limit::Attributes, attributes),
        ];
        if let Some((limit, _)) = counts.into_iter().find(|(limit, count)| *count > limit.max()) {
            return Err(Finding::at_line(Fault::TooMany { limit }, lines.at(start)));
        }
        // What is never closed is the parser's to report.
        let Some(length) = length else { break };
        at = start + length;
    }
    Ok(())
}

fn tag_length(tag: &str, attributes: &mut usize) -> Option<usize> {
    let mut quote = None;
    for (at, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return Some(at + 1),
            (None, b'"' | b'\'') => (quote, *attributes) = (Some(byte), *attributes + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    None
}
