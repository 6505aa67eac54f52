//! What the user says of a file, beyond what it says itself.
//!
//! A statement names members by any of: the name on tsuriai's drawings (`2FL Y1 X1-X2`), the mark of the member or
//! its section (`2G1`, `G1`), a shape or grade as the file spells it, the element and id (`StbGirder 12`), or the
//! element alone (`StbWall`). Of the statements under one key that name a member, the narrowest counts, and of equals the last.

use std::collections::{BTreeSet, HashMap};

use unicode_normalization::UnicodeNormalization;

use super::findings::{Fault, Finding, Findings, Groups, Subject};
use crate::base::error::nearest;
use crate::frame::layout::EndCondition;
use crate::steel::grade::Grade;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Statements {
    /// For members whose section names no grade.
    pub default_steel: Option<Grade>,
    pub leave_out: Vec<String>,
    /// Levels that are no floors of the model. Without its lowest levels, a frame stands on the next.
    pub leave_out_levels: Vec<String>,
    /// Posts and secondary beams that belong to the frame.
    pub include: Vec<String>,
    pub sections: Vec<Named<StatedSection>>,
    pub dampers: Vec<Named<StatedDamper>>,
    /// At the file's start (or bottom) node and at its end (or top) node.
    pub ends: Vec<Named<[EndCondition; 2]>>,
    /// That every end is rigid of which neither `ends` nor the member itself says otherwise.
    pub other_ends_rigid: bool,
    /// The direction in which a column's depth lies, whatever the file says.
    pub strong_direction: Vec<Named<StrongDirection>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Named<T> {
    pub name: String,
    pub value: T,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct StatedSection {
    /// A shape's name, which then holds from end to end.
    pub shape: Option<String>,
    pub steel: Option<Grade>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatedDamper {
    pub yield_force_kn: f64,
    pub stiffness_kn_m: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrongDirection {
    X,
    Y,
}

/// One statement, by the project's key and the name that it gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    pub key: &'static str,
    pub name: String,
}

/// All that a statement may call one member.
pub(super) struct Identity {
    pub subject: Subject,
    pub names: Vec<String>,
}

impl Identity {
    /// 0 for the name of its element, 2 for a name that only this member has, and 1 for a mark, shape or grade.
    fn narrowness(&self, name: &str) -> u8 {
        let is_at = |place: usize| self.names.get(place).is_some_and(|own| plain(own) == name);
        let is_own = is_at(1) || plain(&self.subject.label).starts_with(&format!("{name} (")) && name.contains(' ');
        if is_own { 2 } else { u8::from(!is_at(0)) }
    }
}

/// The places of one key's statements, by their plain names.
struct Index {
    key: &'static str,
    names: Vec<String>,
    places: HashMap<String, Vec<usize>>,
}

/// Looks statements up, and remembers which were of use.
pub(super) struct Tracker<'a> {
    pub given: &'a Statements,
    indexes: Vec<Index>,
    used: Groups<Statement>,
    offered: HashMap<&'static str, BTreeSet<String>>,
}

fn plain(name: &str) -> String {
    name.nfkc().collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Index {
    fn new<'a>(key: &'static str, names: impl IntoIterator<Item = &'a String>) -> Self {
        let names: Vec<String> = names.into_iter().cloned().collect();
        let mut places: HashMap<String, Vec<usize>> = HashMap::new();
        names.iter().enumerate().for_each(|(place, name)| places.entry(plain(name)).or_default().push(place));
        Self { key, names, places }
    }

    fn of<T>(key: &'static str, statements: &[Named<T>]) -> Self {
        Self::new(key, statements.iter().map(|statement| &statement.name))
    }
}

impl<'a> Tracker<'a> {
    pub fn new(given: &'a Statements) -> Self {
        let indexes = vec![
            Index::new("leave_out", &given.leave_out),
            Index::new("leave_out_levels", &given.leave_out_levels),
            Index::new("include", &given.include),
            Index::of("sections", &given.sections),
            Index::of("dampers", &given.dampers),
            Index::of("ends", &given.ends),
            Index::of("strong_direction", &given.strong_direction),
        ];
        Self { given, indexes, used: Groups::default(), offered: HashMap::new() }
    }

    /// The places of the statements under `key` that name the member, the one that counts last.
    fn matches(&mut self, key: &'static str, member: &Identity) -> Vec<usize> {
        let Some(index) = self.indexes.iter().find(|index| index.key == key && !index.names.is_empty()) else {
            return Vec::new();
        };
        self.offered.entry(key).or_default().extend(member.names.iter().cloned());
        let found: BTreeSet<usize> =
            member.names.iter().filter_map(|name| index.places.get(&plain(name))).flatten().copied().collect();
        for place in &found {
            self.used.add(Statement { key, name: index.names[*place].clone() }, &member.subject);
        }
        let mut found: Vec<usize> = found.into_iter().collect();
        found.sort_by_key(|place| member.narrowness(&plain(&index.names[*place])));
        found
    }

    pub fn leaves_out(&mut self, member: &Identity) -> bool {
        !self.matches("leave_out", member).is_empty()
    }

    pub fn leaves_out_level(&mut self, level: &Identity) -> bool {
        !self.matches("leave_out_levels", level).is_empty()
    }

    pub fn includes(&mut self, member: &Identity) -> bool {
        !self.matches("include", member).is_empty()
    }

    /// The last shape and the last grade that are stated for it.
    pub fn section(&mut self, member: &Identity) -> StatedSection {
        let places = self.matches("sections", member);
        let stated = || places.iter().rev().map(|place| &self.given.sections[*place].value);
        StatedSection {
            shape: stated().find_map(|it| it.shape.clone()),
            steel: stated().find_map(|it| it.steel.clone()),
        }
    }

    pub fn damper(&mut self, member: &Identity) -> Option<&'a Named<StatedDamper>> {
        self.matches("dampers", member).last().map(|place| &self.given.dampers[*place])
    }

    pub fn ends(&mut self, member: &Identity) -> Option<[EndCondition; 2]> {
        self.matches("ends", member).last().map(|place| self.given.ends[*place].value)
    }

    pub fn strong_direction(&mut self, member: &Identity) -> Option<StrongDirection> {
        self.matches("strong_direction", member).last().map(|place| self.given.strong_direction[*place].value)
    }

    /// Refuses a statement that named nothing: its member would otherwise be analysed as the file has it.
    pub fn finish(self, findings: &mut Findings) -> Vec<Finding<Statement>> {
        for Index { key, names, .. } in &self.indexes {
            for name in names.iter().filter(|name| !self.used.has(&Statement { key, name: name.to_string() })) {
                let offered = self.offered.get(key).into_iter().flatten().map(String::as_str);
                let nearest = nearest(name, offered).map(String::from);
                findings.faults.add_of_file(Fault::UnusedStatement { key, name: name.clone(), nearest });
            }
        }
        self.used.into_list()
    }
}
