//! One file of a table, from its bytes to batches of values.

use std::borrow::Cow;

use super::bind::{Binder, Binding};
use super::body::{Batch, Body};
use super::cell;
use super::header::vocabulary::{HeaderWords, Vocabulary};
use super::header::{HEAD_LINES, Header};
use super::keys::Mapping;
use super::notes::describe::Description;
use super::notes::{sheet, unread};
use super::source::origin::{Origin, Subject};
use super::source::{Piece, Source, ss7};
use crate::base::delimited::Separator;
use crate::base::delimited::marks;
use crate::base::error::Problem;
use crate::base::input::Inputs;
use crate::base::text::text;

/// The search for a header stops after this much text, however few lines that is.
const MAX_HEAD_BYTES: usize = 64 << 20;

pub struct Part<'a> {
    inputs: &'a Inputs,
    mapping: &'a Mapping,
    vocabulary: &'a Vocabulary<'a>,
    pub source: Source<'a>,
    head: Piece,
    pub header: Header,
    /// Which of the file's tables this is, if it has several.
    pub table_name: Option<String>,
}

impl<'a> Part<'a> {
    /// Reads as far as the header.
    pub fn open(inputs: &'a Inputs, mapping: &'a Mapping, vocabulary: &'a Vocabulary<'a>) -> Result<Self, Problem> {
        let mut source = Source::open(inputs, mapping)?;
        let mut head = read_head(&mut source, mapping)?;
        let (mut placed, mut table_name) = (Cow::Borrowed(mapping), None);
        // A mapping may also pick a table of such a file by its lines.
        let is_by_lines = mapping.header_rows.is_some() || mapping.rows.is_some();
        if mapping.table_name.is_some() || (!is_by_lines && ss7::is_result_file(&head)) {
            let chosen = ss7::choose(head, &mut source, mapping.table_name.as_deref())?;
            placed.to_mut().header_rows.get_or_insert(chosen.header_rows);
            (source.length, table_name) = (chosen.piece.text.len() as u64, Some(chosen.name));
            head = chosen.piece;
        }
        let separator = if source.origin.sheet.is_some() { Some(Separator::Tab) } else { mapping.separator };
        let mut header = Header::find(&head, separator, &placed, &HeaderWords::new(vocabulary, mapping))
            .map_err(|problem| problem.in_file(&source.origin.file))?;
        if source.origin.sheet.is_some() {
            header.widen();
        }
        Ok(Self { inputs, mapping, vocabulary, source, head, header, table_name })
    }

    pub fn origin(&self) -> &Origin {
        &self.source.origin
    }

    /// Finds which column holds what. `is_partial` says that the table has other files too.
    pub fn bind(&self, is_partial: bool, problems: &mut Vec<Problem>) -> Option<Binding> {
        let line = self.header.rows.first().map_or(self.header.body_line, |row| row.line);
        let place = |column, problem| self.origin().at(line, column, problem);
        // A column whose name is lost could be any.
        let is_lost = |at: &usize| self.header.headings[*at].cells.iter().any(|name| name == marks::NOT_CALCULATED);
        if let Some(at) = (0..self.header.headings.len()).find(is_lost) {
            problems.push(place(Some(at), cell::not_calculated(text!("the column's name", "列の見出し"))));
            return None;
        }
        Binder { header: &self.header, mapping: self.mapping, vocabulary: self.vocabulary, is_partial, place: &place }
            .bind(problems)
    }

    /// Hands the rows to `take`, each batch with the number of rows that the whole file may have.
    /// `None` if the file has no rows, or could not be read to its end.
    pub fn read(
        self,
        binding: &Binding,
        problems: &mut Vec<Problem>,
        mut take: impl FnMut(Batch, usize),
    ) -> Option<()> {
        let Self { inputs, mapping, vocabulary, mut source, head, header, table_name } = self;
        let (origin, span) = (source.origin.clone(), mapping.rows.unwrap_or_default());
        let (from, to) = (header.body_line.max(span.from.unwrap_or(0)), span.to.unwrap_or(usize::MAX));
        let (caveats, subjects) = (std::mem::take(&mut source.caveats), vocabulary.subjects.as_ref());
        let mut body = Body::new(&origin, &caveats, &header, binding, mapping, subjects, problems);
        let mut lines = Vec::new();
        let (mut next, mut bytes_read) = (Some(head), 0);
        while let Some(piece) = next {
            let (first_line, text) = piece.between(from, to);
            let batch = body.read(first_line, text);
            bytes_read += piece.text.len();
            drop(piece);
            if !caveats.list.is_empty() {
                lines.extend(&batch.lines);
            }
            take(batch, (body.rows as f64 * source.length as f64 / bytes_read as f64) as usize);
            next = source.next_piece().map_err(|problem| body.problems.add(|| problem)).ok()?;
        }
        body.finish();
        let description = Description {
            source: &source,
            header: &header,
            binding,
            mapping,
            body: &body,
            table_name: table_name.as_deref(),
        };
        inputs.describe(&mapping.file, description.text());
        let file = Subject::of(mapping);
        let is_placed = mapping.header_rows.is_some() || span.from.is_some();
        let mut notices = sheet::of_sheet(&caveats, &file, binding, &lines, subjects.is_some());
        notices.extend(unread::of_columns(&file, &header, &binding.rivals));
        notices.extend(unread::of_one_sign(&file, &header, binding));
        notices.extend(unread::above_header(&file, &header, binding).filter(|_| !is_placed));
        notices.extend(body.first_commented_out.map(|line| unread::commented_out(&file, line)));
        inputs.warn(notices);
        (body.rows > 0).then_some(())
    }
}

/// The start of a file, with all the lines that its header may be on.
pub fn read_head(source: &mut Source, mapping: &Mapping) -> Result<Piece, Problem> {
    let empty = Problem::new(
        text!("the table is empty", "表が空です"),
        text!("save the table in it, or name another file", "表を入力して保存するか、別のファイルを指定してください"),
    );
    let mut head = source.next_piece()?.ok_or_else(|| source.origin.whole(empty.clone()))?;
    let given = mapping.header_rows.iter().flatten().copied().max().unwrap_or(0);
    let is_short = |head: &Piece| head.next_line() <= given + HEAD_LINES && head.text.len() < MAX_HEAD_BYTES;
    while is_short(&head)
        && let Some(piece) = source.next_piece()?
    {
        head.text += &piece.text;
    }
    if head.text.trim().is_empty() {
        return Err(source.origin.whole(empty));
    }
    Ok(head)
}
