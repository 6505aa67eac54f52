//! A file as pieces of decoded text, each of whole lines.

pub mod caveats;
pub mod origin;
pub mod ss7;
pub mod workbook;

use encoding_rs::{Decoder, Encoding, SHIFT_JIS, UTF_8};

use super::keys::Mapping;
use crate::base::delimited::{MAX_CELL_LINES, count_lines};
use crate::base::encoding;
use crate::base::error::Problem;
use crate::base::input::{Inputs, Stream};
use crate::base::text::text;
use caveats::Caveats;
use origin::Origin;

const MAX_BYTES: u64 = 4 << 30;
const MAX_LINE_BYTES: usize = 16 << 20;
/// Small in tests, so that their tables are cut into many pieces.
const PIECE_BYTES: u64 = if cfg!(test) { 1 << 10 } else { 8 << 20 };

/// Lines that each end in `\n`.
pub struct Piece {
    pub first_line: usize,
    pub text: String,
}

impl Piece {
    pub fn next_line(&self) -> usize {
        self.first_line + count_lines(&self.text)
    }

    /// The part from line `from` to line `to`, and the number of its first line.
    pub fn between(&self, from: usize, to: usize) -> (usize, &str) {
        let start_of = |line: usize| match line.checked_sub(self.first_line + 1) {
            Some(ends) => {
                memchr::memchr_iter(b'\n', self.text.as_bytes()).nth(ends).map_or(self.text.len(), |at| at + 1)
            }
            None => 0,
        };
        let end = to.checked_add(1).map_or(self.text.len(), start_of);
        (from.max(self.first_line), self.text.get(start_of(from)..end).unwrap_or_default())
    }
}

pub struct Source<'a> {
    pub origin: Origin,
    /// Empty unless it is a sheet.
    pub caveats: Caveats,
    /// About how long the whole text is.
    pub length: u64,
    /// `None` once all is read.
    stream: Option<Stream<'a>>,
    /// `None` while all is ASCII.
    decoder: Option<Decoder>,
    /// Decoded text that is not yet handed out.
    pending: String,
    next_line: usize,
}

impl<'a> Source<'a> {
    pub fn open(inputs: &'a Inputs, mapping: &Mapping) -> Result<Self, Problem> {
        let mut stream = inputs.open(&mapping.file, MAX_BYTES)?;
        let (origin, length) = (Origin { file: stream.shown.clone(), sheet: None }, stream.length);
        let mut source = Self {
            origin,
            caveats: Caveats::default(),
            length,
            stream: None,
            decoder: None,
            pending: String::new(),
            next_line: 1,
        };
        let mut bytes = Vec::new();
        let more = stream.read_into(&mut bytes, PIECE_BYTES)?;
        if encoding::is_workbook(&bytes) {
            workbook::refuse_large_file(length).map_err(|problem| source.origin.whole(problem))?;
            stream.read_into(&mut bytes, length)?;
            let sheet = workbook::sheet(&bytes, mapping.sheet.as_deref(), inputs.names_as_stored());
            let sheet = sheet.map_err(|problem| source.origin.whole(problem))?;
            (source.length, source.origin.sheet, source.pending) =
                (sheet.text.len() as u64, Some(sheet.name), sheet.text);
            source.caveats = sheet.caveats;
            if !source.caveats.bare.is_empty() {
                inputs.note_worded_numbers();
            }
            return Ok(source);
        }
        if mapping.sheet.is_some() {
            let problem = Problem::new(
                text!(
                    "`sheet` is given, but the file is text and no workbook",
                    "`sheet` が指定されていますが、このファイルは Excel ブックではなくテキストです"
                ),
                text!("remove `sheet`", "`sheet` を削除してください"),
            );
            return Err(source.origin.whole(problem));
        }
        let named = mapping.encoding.as_deref().map(named_encoding).transpose();
        source.decoder = named.map_err(|problem| source.origin.whole(problem))?.map(Encoding::new_decoder);
        source.stream = more.then_some(stream);
        source.decode(bytes)?;
        Ok(source)
    }

    /// As far as the file has been read.
    pub fn encoding(&self) -> &'static str {
        encoding::name(self.decoder.as_ref().map_or(UTF_8, Decoder::encoding))
    }

    pub fn lines_read(&self) -> usize {
        self.next_line - 1
    }

    pub fn next_piece(&mut self) -> Result<Option<Piece>, Problem> {
        let end = loop {
            let end = end_of_records(&self.pending);
            let Some(stream) = &mut self.stream else { break self.pending.len() };
            if let Some(end) = end {
                break end;
            } else if self.pending.len() > MAX_LINE_BYTES {
                let cause = text!(
                    "the line is longer than the limit of {limit} MB",
                    "1 行の長さが上限の {limit} MB を超えています",
                    limit = MAX_LINE_BYTES >> 20
                );
                return Err(self.origin.at(
                    self.next_line,
                    None,
                    Problem::new(
                        cause,
                        text!("check that the file is a table", "表のファイルであることを確認してください"),
                    ),
                ));
            }
            let mut bytes = Vec::new();
            if !stream.read_into(&mut bytes, PIECE_BYTES)? {
                self.stream = None;
            }
            self.decode(bytes)?;
        };
        let rest = self.pending.split_off(end);
        let mut text = encoding::with_line_feeds(std::mem::replace(&mut self.pending, rest));
        if text.is_empty() {
            return Ok(None);
        } else if !text.ends_with('\n') {
            text.push('\n');
        }
        let piece = Piece { first_line: self.next_line, text };
        self.next_line = piece.next_line();
        Ok(Some(piece))
    }

    fn decode(&mut self, mut bytes: Vec<u8>) -> Result<(), Problem> {
        if self.decoder.is_none() && (!bytes.is_ascii() || memchr::memchr(0, &bytes).is_some()) {
            // The first byte beyond ASCII may be the last one read, which is too little to judge by.
            if let Some(stream) = &mut self.stream
                && !stream.read_into(&mut bytes, PIECE_BYTES / 8)?
            {
                self.stream = None;
            }
            let lines = memchr::memrchr2(b'\n', b'\r', &bytes).filter(|_| self.stream.is_some());
            self.decoder = Some(encoding::detect(&bytes[..lines.unwrap_or(bytes.len())]).new_decoder());
        }
        let mut ascii = UTF_8.new_decoder();
        let decoder = self.decoder.as_mut().unwrap_or(&mut ascii);
        let (mut rest, mut malformed) = (bytes.as_slice(), false);
        loop {
            self.pending.reserve_exact(rest.len() + 16);
            let (state, read, replaced) = decoder.decode_to_string(rest, &mut self.pending, self.stream.is_none());
            (rest, malformed) = (&rest[read..], malformed || replaced);
            if state == encoding_rs::CoderResult::InputEmpty {
                break;
            }
        }
        encoding::refuse_damage(&self.pending, malformed, decoder.encoding(), self.next_line)
            .map_err(|problem| problem.in_file(&self.origin.file))
    }
}

fn named_encoding(label: &str) -> Result<&'static Encoding, Problem> {
    let known = Encoding::for_label_no_replacement(label.as_bytes());
    known.or(label.eq_ignore_ascii_case("cp932").then_some(SHIFT_JIS)).ok_or_else(|| {
        Problem::new(
            text!("the encoding `{label}` is unknown", "文字コード `{label}` には対応していません"),
            text!(
                "use utf-8, utf-16, cp932, euc-jp or windows-1252",
                "utf-8、utf-16、cp932、euc-jp、windows-1252 のいずれかを指定してください"
            ),
        )
    })
}

/// Where to cut so that neither a CR LF nor a quoted cell of several lines is torn apart.
fn end_of_records(text: &str) -> Option<usize> {
    let bytes = text.trim_end_matches('\r').as_bytes();
    let last = memchr::memrchr2(b'\n', b'\r', bytes)?;
    let mut quotes = memchr::memchr_iter(b'"', &bytes[..last]).count();
    let mut end = last;
    for earlier in memchr::memrchr_iter(b'\n', &bytes[..last]).take(MAX_CELL_LINES) {
        if quotes.is_multiple_of(2) {
            return Some(end + 1);
        }
        quotes -= memchr::memchr_iter(b'"', &bytes[earlier..end]).count();
        end = earlier;
    }
    Some(if quotes.is_multiple_of(2) { end } else { last } + 1)
}
