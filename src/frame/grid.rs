//! A frame typed as a grid, with rows that give its members. Of the rows that match a member, the last counts.

use std::collections::BTreeMap;

use super::assumptions::within;
use super::geometry::MAX_STORIES;
use super::layout::{
    Brace, Damper, EndCondition, Flexural, GridLine, Layout, Level, MAX_MEMBERS, Member, MemberKind, PlanAxis, Point,
};
use super::refusal::{MemberFault, Refusal, RowFault};
use super::row_tally::{OverriddenRow, RowTally};
use crate::steel::grade::Grade;
use crate::steel::name;
use crate::steel::shape::{Section, Shape};

/// The section of a member that is not there.
const NONE: &str = "none";

/// Lines X1, X2, … stand at x = 0 and after each span; Y1, … likewise. In a row, an empty list matches everything.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// From the lowest up.
    pub stories: Vec<GridStory>,
    pub x_spans_m: Vec<f64>,
    pub y_spans_m: Vec<f64>,
    pub columns: Vec<ColumnRow>,
    pub girders: Vec<GirderRow>,
    pub braces: Vec<BraceRow>,
    /// By the name in a brace's row.
    pub dampers: Vec<Damper>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GridStory {
    pub name: String,
    pub height_m: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ColumnRow {
    pub stories: Vec<String>,
    pub lines: Vec<String>,
    /// Crossings such as `X1/Y1`.
    pub at: Vec<String>,
    pub section: String,
    pub steel: Option<String>,
    /// The sway that its depth resists. An H and an oblong box need it.
    pub strong_direction: Option<PlanAxis>,
}

/// Girders run between neighbouring columns of a story, at the floor on top of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GirderRow {
    pub stories: Vec<String>,
    pub direction: Option<PlanAxis>,
    pub lines: Vec<String>,
    pub section: String,
    pub steel: Option<String>,
    /// At the lower-numbered line, and at the higher.
    pub ends: [EndCondition; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BraceShape {
    /// Rises from the bay's first crossing to its second.
    #[default]
    Diagonal,
    /// Two that meet at the middle of the girder above.
    Chevron,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct BraceRow {
    pub name: String,
    pub stories: Vec<String>,
    /// Such as `X1/Y1-X2/Y1`.
    pub bays: Vec<String>,
    pub shape: BraceShape,
    /// With its steel, unless it is a damper.
    pub section: Option<String>,
    pub steel: Option<String>,
}

/// The indices of an X line and a Y line.
type Crossing = [usize; 2];

struct Builder<'a> {
    grid: &'a Grid,
    /// Where the X lines and the Y lines stand.
    places_m: [Vec<f64>; 2],
    layout: Layout,
}

fn line_name(axis: usize, index: usize) -> String {
    format!("{}{}", ["X", "Y"][axis], index + 1)
}

fn crossing_name([x, y]: Crossing) -> String {
    format!("{}/{}", line_name(0, x), line_name(1, y))
}

fn matches(list: &[String], name: &str) -> bool {
    list.is_empty() || list.iter().any(|own| own == name)
}

fn section(name: &str, steel: Option<&str>) -> Result<Option<Section>, RowFault> {
    if name == NONE {
        return Ok(None);
    }
    let steel = steel.ok_or(RowFault::NoSteel)?;
    let grade = Grade::named(steel).ok_or_else(|| RowFault::UnknownSteel(steel.into()))?;
    let shape = name::parse(name, &grade).map_err(|why| RowFault::Section { name: name.into(), why })?;
    Ok(Some(Section { name: name.into(), shape, grade }))
}

/// Applies `read` to each row of a list.
fn rows<Row, T>(
    list: &'static str,
    rows: &[Row],
    mut read: impl FnMut(&Row) -> Result<T, RowFault>,
) -> Result<Vec<T>, Refusal> {
    rows.iter().enumerate().map(|(row, own)| read(own).map_err(|fault| Refusal::Row { list, row, fault })).collect()
}

pub struct Built {
    pub layout: Layout,
    pub overridden: Vec<OverriddenRow>,
}

impl Grid {
    /// A level has the name of the story that stands on it, and the top one is `RF`. A girder is named by its level.
    pub fn build(&self) -> Result<Built, Refusal> {
        self.x_spans_m.iter().try_for_each(|span| within("x_spans_m", *span, 0.5, 100.0))?;
        self.y_spans_m.iter().try_for_each(|span| within("y_spans_m", *span, 0.5, 100.0))?;
        self.stories.iter().try_for_each(|story| within("height_m", story.height_m, 0.5, 100.0))?;
        let crossings = (self.x_spans_m.len() + 1).saturating_mul(self.y_spans_m.len() + 1);
        if !(1..=MAX_STORIES).contains(&self.stories.len()) {
            return Err(Refusal::Levels);
        } else if crossings.saturating_mul(self.stories.len()) > MAX_MEMBERS {
            return Err(Refusal::TooManyMembers { count: crossings.saturating_mul(3 * self.stories.len()) });
        }
        let places = |spans: &[f64]| {
            (0..=spans.len()).map(|line| spans[..line].iter().fold(0.0, |sum, span| sum + span)).collect::<Vec<f64>>()
        };
        let places_m = [places(&self.x_spans_m), places(&self.y_spans_m)];
        let heights_m = places(&self.stories.iter().map(|story| story.height_m).collect::<Vec<_>>());
        let roof = if self.stories.iter().any(|story| story.name == "RF") { "PHRF" } else { "RF" };
        let names = self.stories.iter().map(|story| story.name.clone()).chain([roof.into()]);
        let line = |axis: usize, index: usize, at_m: f64| GridLine {
            name: line_name(axis, index),
            through_m: [[at_m, 0.0], [0.0, at_m]][axis],
            angle_deg: [90.0, 0.0][axis],
        };
        let lines = (0..2)
            .flat_map(|axis| places_m[axis].iter().enumerate().map(move |(index, at_m)| line(axis, index, *at_m)))
            .collect();
        let layout = Layout {
            levels: names.zip(heights_m).map(|(name, z_m)| Level { name, z_m }).collect(),
            lines,
            members: Vec::new(),
        };
        let mut builder = Builder { grid: self, places_m, layout };
        let overridden = builder.add_columns_and_girders()?;
        rows("braces", &self.braces, |row| builder.add_braces(row))?;
        let is_used = |damper: &Damper| self.braces.iter().any(|row| row.name == damper.name);
        rows("dampers", &self.dampers, |own| {
            is_used(own).then_some(()).ok_or_else(|| RowFault::UnusedDamper(own.name.clone()))
        })?;
        Ok(Built { layout: builder.layout, overridden })
    }

    #[cfg(test)]
    pub fn layout(&self) -> Result<Layout, Refusal> {
        self.build().map(|built| built.layout)
    }
}

impl Builder<'_> {
    fn point(&self, [x, y]: Crossing, level: usize) -> Point {
        Point { x_m: self.places_m[0][x], y_m: self.places_m[1][y], z_m: self.layout.levels[level].z_m }
    }

    fn line(&self, axis: usize, name: &str) -> Option<usize> {
        (0..self.places_m[axis].len()).find(|index| line_name(axis, *index) == name)
    }

    fn crossing(&self, name: &str) -> Result<Crossing, RowFault> {
        let found = name.split_once('/').and_then(|(x, y)| Some([self.line(0, x.trim())?, self.line(1, y.trim())?]));
        found.ok_or_else(|| RowFault::UnknownCrossing(name.into()))
    }

    fn check_names(&self, stories: &[String], lines: &[String]) -> Result<(), RowFault> {
        let story = stories.iter().find(|name| self.grid.stories.iter().all(|story| story.name != **name));
        let line = lines.iter().find(|name| self.line(0, name).or(self.line(1, name)).is_none());
        story.cloned().map(RowFault::UnknownStory).or(line.cloned().map(RowFault::UnknownLine)).map_or(Ok(()), Err)
    }

    /// The column that a row gives, and the crossings that it names.
    fn column_of(&self, row: &ColumnRow) -> Result<(Option<MemberKind>, Vec<Crossing>), RowFault> {
        self.check_names(&row.stories, &row.lines)?;
        let section = section(&row.section, row.steel.as_deref())?;
        let has_direction = |shape: Shape| match shape {
            Shape::Box { depth_mm, width_mm, web_mm, flange_mm, .. } => depth_mm != width_mm || web_mm != flange_mm,
            _ => matches!(shape, Shape::H { .. }),
        };
        if row.strong_direction.is_none() && section.as_ref().is_some_and(|own| has_direction(own.shape)) {
            return Err(RowFault::NoStrongDirection);
        }
        let rotation_deg = if row.strong_direction == Some(PlanAxis::X) { 90.0 } else { 0.0 };
        let column = section.map(|own| MemberKind::Column(Flexural { rotation_deg, ..Flexural::uniform(own) }));
        Ok((column, row.at.iter().map(|name| self.crossing(name)).collect::<Result<_, _>>()?))
    }

    fn add_columns_and_girders(&mut self) -> Result<Vec<OverriddenRow>, Refusal> {
        let grid = self.grid;
        let columns = rows("columns", &grid.columns, |row| self.column_of(row))?;
        let girders = rows("girders", &grid.girders, |row| {
            self.check_names(&row.stories, &row.lines)?;
            Ok(section(&row.section, row.steel.as_deref())?
                .map(|own| MemberKind::Girder(Flexural { ends: row.ends, ..Flexural::uniform(own) })))
        })?;
        let (mut column_rows, mut girder_rows) =
            (RowTally::new("columns", columns.len()), RowTally::new("girders", girders.len()));
        let mut missing = Vec::new();
        let [x_lines, y_lines] = self.places_m.each_ref().map(Vec::len);
        for (story, GridStory { name, .. }) in grid.stories.iter().enumerate() {
            // The crossings with a column on each line, by the axis along which the line runs.
            let mut standing: BTreeMap<(usize, usize), Vec<Crossing>> = BTreeMap::new();
            for at in (0..y_lines).flat_map(|y| (0..x_lines).map(move |x| [x, y])) {
                let fits = |index: &usize| {
                    let (row, crossings) = (&grid.columns[*index], &columns[*index].1);
                    let on_line = (0..2).any(|axis| row.lines.contains(&line_name(axis, at[axis])));
                    matches(&row.stories, name)
                        && (on_line || crossings.contains(&at) || row.lines.len() + crossings.len() == 0)
                };
                let name = format!("{name} {}", crossing_name(at));
                match column_rows.last_that(fits).map(|row| &columns[row].0) {
                    Some(Some(kind)) => {
                        self.layout.members.push(Member {
                            name,
                            start: self.point(at, story),
                            end: self.point(at, story + 1),
                            kind: kind.clone(),
                        });
                        (0..2).for_each(|axis| standing.entry((axis, at[1 - axis])).or_default().push(at));
                    }
                    Some(None) => {}
                    None => missing.push(name),
                }
            }
            for (&(axis, line), pair) in
                standing.iter().flat_map(|(line, crossings)| crossings.windows(2).map(move |pair| (line, pair)))
            {
                let line = line_name(1 - axis, line);
                let fits = |index: &usize| {
                    let row = &grid.girders[*index];
                    matches(&row.stories, name)
                        && matches(&row.lines, &line)
                        && row.direction.is_none_or(|own| own as usize == axis)
                };
                let (level, [from, to]) =
                    (&self.layout.levels[story + 1].name, [0, 1].map(|end| line_name(axis, pair[end][axis])));
                let (name, [start, end]) =
                    (format!("{level} {line} {from}-{to}"), [0, 1].map(|end| self.point(pair[end], story + 1)));
                match girder_rows.last_that(fits).map(|row| &girders[row]) {
                    Some(kind) => {
                        self.layout.members.extend(kind.clone().map(|kind| Member { name, start, end, kind }))
                    }
                    None => missing.push(name),
                }
            }
        }
        if !missing.is_empty() {
            return Err(Refusal::Members { fault: MemberFault::NoSection, members: missing });
        }
        Ok([column_rows.finish()?, girder_rows.finish()?].concat())
    }

    fn add_braces(&mut self, row: &BraceRow) -> Result<(), RowFault> {
        self.check_names(&row.stories, &[])?;
        let section = row.section.as_deref().map(|name| section(name, row.steel.as_deref())).transpose()?.flatten();
        let kind = match (section, self.grid.dampers.iter().find(|damper| damper.name == row.name)) {
            (Some(section), None) => MemberKind::Brace(Brace { section, tension_only: false }),
            (None, Some(damper)) => MemberKind::Damper(damper.clone()),
            _ => return Err(RowFault::BraceOrDamper(row.name.clone())),
        };
        for bay in &row.bays {
            let (from, to) = bay.split_once('-').ok_or_else(|| RowFault::Bay(bay.clone()))?;
            let (from, to) = (self.crossing(from)?, self.crossing(to)?);
            if (from[0] == to[0]) == (from[1] == to[1]) {
                return Err(RowFault::Bay(bay.clone()));
            }
            for (story, own) in self.grid.stories.iter().enumerate().filter(|(_, own)| matches(&row.stories, &own.name))
            {
                let middle =
                    Point::at((self.point(from, story + 1).vector() + self.point(to, story + 1).vector()) / 2.0);
                let braces = match row.shape {
                    BraceShape::Diagonal => vec![(from, self.point(to, story + 1), String::new())],
                    BraceShape::Chevron => {
                        [from, to].map(|foot| (foot, middle, format!(" @{}", crossing_name(foot)))).to_vec()
                    }
                };
                for (foot, end, which) in braces {
                    let name =
                        format!("{} {} {}-{}{which}", own.name, row.name, crossing_name(from), crossing_name(to));
                    self.layout.members.push(Member { name, start: self.point(foot, story), end, kind: kind.clone() });
                }
            }
        }
        if row.bays.is_empty() { Err(RowFault::MatchesNothing) } else { Ok(()) }
    }
}
