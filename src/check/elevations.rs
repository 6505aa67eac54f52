//! The beam ends by where they are and by their detail, for the report's drawings and its list of connections.

use indexmap::IndexMap;
use serde::Serialize;

use crate::base::natural_order;
use crate::method::building::{BeamEnd, EndDetail, EndPlace, Side, Story};
use crate::method::fatigue::{FatigueCurve, cycle_ratio};

/// The width of a bay that no listed beam spans.
const UNKNOWN_BAY_M: f64 = 6.0;

#[derive(Debug, Serialize)]
pub struct Layout {
    pub elevations: Vec<Elevation>,
    /// By the name of the end.
    pub places: IndexMap<String, EndPlace>,
    /// By story, the names of the ends that are on no elevation.
    pub unplaced: Vec<Vec<String>>,
    pub details: Vec<DetailUse>,
}

/// A detail, and the ends that have it.
#[derive(Debug, Serialize)]
pub struct DetailUse {
    #[serde(flatten)]
    pub detail: EndDetail,
    pub k1: f64,
    pub k2: f64,
    pub c: f64,
    pub n: f64,
    /// The stories in which every end has it, and the other ends that do.
    pub stories: Vec<String>,
    pub ends: Vec<String>,
}

/// The frame on one grid line.
#[derive(Debug, Serialize)]
pub struct Elevation {
    pub line: String,
    /// From left to right.
    pub columns: Vec<Column>,
    pub ends: Vec<DrawnEnd>,
}

#[derive(Debug, Serialize)]
pub struct Column {
    pub position: String,
    pub x_m: f64,
}

#[derive(Debug, Serialize)]
pub struct DrawnEnd {
    pub name: String,
    /// The indices of its story and of its column.
    pub story: usize,
    pub column: usize,
    pub side: Side,
    pub span_m: f64,
}

impl Layout {
    pub fn of(ends: &[BeamEnd], stories: &[Story]) -> Self {
        let mut unplaced = vec![Vec::new(); stories.len()];
        let mut places = IndexMap::new();
        let mut by_line: IndexMap<&str, Vec<(&BeamEnd, &EndPlace)>> = IndexMap::new();
        for end in ends {
            match end.place.as_deref() {
                Some(place) => {
                    by_line.entry(&place.line).or_default().push((end, place));
                    places.insert(end.name.clone(), place.clone());
                }
                None => unplaced[end.story].push(end.name.clone()),
            }
        }
        by_line.sort_by_cached_key(|line, _| natural_order::key(line));
        let elevations = by_line.iter().map(|(line, ends)| Elevation::of(line, ends)).collect();
        Self { elevations, places, unplaced, details: details(ends, stories) }
    }
}

/// `ends` are in the order of their stories.
fn details(ends: &[BeamEnd], stories: &[Story]) -> Vec<DetailUse> {
    // A detail holds floats, so its printed form is what can be hashed.
    let mut uses: IndexMap<String, DetailUse> = IndexMap::new();
    for of_story in ends.chunk_by(|a, b| a.story == b.story) {
        let is_uniform = of_story.iter().all(|end| end.detail == of_story[0].detail);
        for BeamEnd { name, story, detail, .. } in if is_uniform { &of_story[..1] } else { of_story } {
            let users = uses.entry(format!("{detail:?}")).or_insert_with(|| {
                let (FatigueCurve { k1, k2, c }, n) = (FatigueCurve::of(detail), cycle_ratio(detail.span_m));
                DetailUse { detail: detail.clone(), k1, k2, c, n, stories: Vec::new(), ends: Vec::new() }
            });
            match is_uniform {
                true => users.stories.push(stories[*story].name.clone()),
                false => users.ends.push(name.clone()),
            }
        }
    }
    uses.into_values().collect()
}

impl Elevation {
    fn of(line: &str, ends: &[(&BeamEnd, &EndPlace)]) -> Self {
        let mut positions: IndexMap<&str, Spans> = IndexMap::new();
        for (end, place) in ends {
            positions.entry(&place.position).or_default().add(place.side, end.detail.span_m);
        }
        positions.sort_by_cached_key(|position, _| natural_order::key(position));
        // A frame drawn from behind has its right ends at the lowest position.
        if positions.first().is_some_and(|(_, spans)| spans.rightward_m.is_none()) {
            positions.reverse();
        }
        let (mut columns, mut x_m) = (Vec::new(), 0.0);
        for (index, (position, spans)) in positions.iter().enumerate() {
            columns.push(Column { position: (*position).into(), x_m });
            let from_next = positions.get_index(index + 1).and_then(|(_, next)| next.leftward_m);
            x_m += spans.rightward_m.into_iter().chain(from_next).reduce(f64::min).unwrap_or(UNKNOWN_BAY_M);
        }
        let drawn = |(end, place): &(&BeamEnd, &EndPlace)| DrawnEnd {
            name: end.name.clone(),
            story: end.story,
            column: positions.get_index_of(place.position.as_str()).unwrap_or(0),
            side: place.side,
            span_m: end.detail.span_m,
        };
        Self { line: line.into(), ends: ends.iter().map(drawn).collect(), columns }
    }
}

/// The shortest beam that leaves a column each way. A longer one passes a column by.
#[derive(Default)]
struct Spans {
    leftward_m: Option<f64>,
    rightward_m: Option<f64>,
}

impl Spans {
    fn add(&mut self, side: Side, span_m: f64) {
        let shortest = if side == Side::Left { &mut self.rightward_m } else { &mut self.leftward_m };
        *shortest = Some(shortest.map_or(span_m, |known| known.min(span_m)));
    }
}
