//! Spans: girder pieces in line that meet without a column below.

use super::{PieceEnd, Skeleton};

/// Pieces are in line if their directions in plan differ by less than about 10°.
const IN_LINE_COSINE: f64 = 0.985;

#[derive(Clone, Debug)]
pub struct Span {
    pub pieces: Vec<usize>,
    /// Its two outermost ends.
    pub ends: [PieceEnd; 2],
    /// Along the centre line, from node to node.
    pub length_m: f64,
    /// Whether one of its ends meets nothing.
    pub is_cantilever: bool,
}

impl Skeleton {
    pub fn spans(&self) -> Vec<Span> {
        let (mut taken, mut spans) = (vec![false; self.girders.len()], Vec::new());
        for piece in 0..self.girders.len() {
            if std::mem::replace(&mut taken[piece], true) {
                continue;
            }
            let mut pieces = vec![piece];
            let ends = [0, 1].map(|end| {
                let mut outermost = PieceEnd { piece, end };
                while let Some(next) = self.continuation(outermost).filter(|next| !taken[next.piece]) {
                    taken[next.piece] = true;
                    pieces.push(next.piece);
                    outermost = PieceEnd { piece: next.piece, end: 1 - next.end };
                }
                outermost
            });
            let length_m = pieces.iter().map(|piece| self.chord(&self.girders[*piece]).norm()).sum();
            let is_cantilever = ends.iter().any(|end| {
                let node = &self.nodes[self.girders[end.piece].nodes[end.end]];
                node.columns.len() + node.girders.len() + node.braces == 1
            });
            spans.push(Span { pieces, ends, length_m, is_cantilever });
        }
        spans
    }

    fn continuation(&self, from: PieceEnd) -> Option<PieceEnd> {
        let away = |end: PieceEnd| self.chord(&self.girders[end.piece]).xy().normalize() * [1.0, -1.0][end.end];
        let is_rigid = |end: PieceEnd| !self.girders[end.piece].pinned[end.end];
        let node = &self.nodes[self.girders[from.piece].nodes[from.end]];
        let goes_on = node.column_below().is_none() && is_rigid(from);
        node.girders
            .iter()
            .copied()
            .find(|next| goes_on && is_rigid(*next) && away(*next).dot(&away(from)) < -IN_LINE_COSINE)
    }
}
