//! A `beams` section as the user wrote it, and the same with other values by story and by beam end.

use std::collections::BTreeMap;

use crate::method::building::Story;
use crate::project::frame::{Frame, ends_named};
use crate::project::loader::{Key, Loader};
use crate::project::yaml::flow::{self, Entries};
use crate::table::Names;

const BY_STORY: &str = "by_story";
const BY_GIRDER: &str = "by_girder";

/// Keys, each with its new word.
pub type Changes = Vec<(&'static str, String)>;

#[derive(Debug)]
pub struct BeamsSection {
    /// The keys that lead to it; none for the project's own.
    parents: Vec<String>,
    /// All but `by_story` and `by_girder`.
    entries: Entries,
    /// Each story's name, and what `by_story` says of it.
    by_story: Vec<(String, Entries)>,
    by_girder: Vec<GirderEntry>,
    /// The name and story of each of the frame's beam ends, if they take this section.
    frame_ends: Vec<(String, usize)>,
}

#[derive(Clone, Debug)]
struct GirderEntry {
    name: String,
    entries: Entries,
    /// The indices of the beam ends that it names.
    ends: Vec<usize>,
}

/// The sections that the pushovers and the frame use.
pub fn sections<'a>(
    loader: &mut Loader,
    pushovers: impl Iterator<Item = &'a String>,
    frame: Option<&Frame>,
    stories: &[Story],
) -> Vec<BeamsSection> {
    let of_frame = frame.map(|frame| (vec!["frame".to_owned()], Some(frame)));
    let of_pushovers = pushovers.map(|name| (vec!["pushovers".to_owned(), name.clone()], None));
    let mut sections: Vec<BeamsSection> = Vec::new();
    // The frame comes first, so that a section which it shares knows its ends.
    for (parents, frame) in of_frame.into_iter().chain(of_pushovers) {
        let own = BeamsSection::at(loader, parents, frame, stories);
        let section = own.or_else(|| BeamsSection::at(loader, Vec::new(), frame, stories));
        sections.extend(section.filter(|section| sections.iter().all(|other| other.parents != section.parents)));
    }
    sections
}

impl BeamsSection {
    fn at(loader: &mut Loader, parents: Vec<String>, frame: Option<&Frame>, stories: &[Story]) -> Option<Self> {
        let key = parents.iter().fold(Key::root(), |key, name| key.child(name)).child("beams");
        let mut entries = Some(loader.as_written(&key)).filter(|entries| !entries.is_empty())?;
        entries.retain(|(name, _)| name != BY_STORY && name != BY_GIRDER);
        let names = Names::new(stories.iter().map(|story| story.name.as_str()));
        let mut by_story: Vec<_> = stories.iter().map(|story| (story.name.clone(), Entries::new())).collect();
        for (name, _) in loader.as_written(&key.child(BY_STORY)) {
            if let Some(index) = names.find(&name) {
                by_story[index].1 = loader.as_written(&key.child(BY_STORY).child(&name));
            }
        }
        let mut by_girder = Vec::new();
        for (name, _) in loader.as_written(&key.child(BY_GIRDER)) {
            let key = key.child(BY_GIRDER).child(&name);
            let is_named = frame.map(|frame| ends_named(loader, &key, &name, &frame.model)).unwrap_or_default();
            let ends = (0..is_named.len()).filter(|end| is_named[*end]).collect();
            by_girder.push(GirderEntry { entries: loader.as_written(&key), name, ends });
        }
        let frame_ends = frame.iter().flat_map(|frame| &frame.ends).map(|end| (end.name.clone(), end.story)).collect();
        Some(Self { parents, entries, by_story, by_girder, frame_ends })
    }

    /// Such as `pushovers.X.beams`.
    pub fn key(&self) -> String {
        self.parents.iter().map(String::as_str).chain(["beams"]).collect::<Vec<_>>().join(".")
    }

    /// The whole section as lines of YAML, with the changes for each story's index, and on top of those the changes for
    /// each of the frame's beam ends. In braces, so that it fits a block and a one-line map alike.
    pub fn rewritten(&self, of_story: &dyn Fn(usize) -> Changes, of_end: &dyn Fn(usize) -> Changes) -> Vec<String> {
        let stories = self.by_story.iter().enumerate();
        let stories = stories.map(|(index, (name, written))| (name.clone(), changed(written, &of_story(index))));
        let girders = self.girders(of_story, of_end).into_iter().map(|entry| (entry.name, entry.entries));
        let own = (!self.entries.is_empty()).then(|| flow::pairs(&self.entries));
        let parts: Vec<String> = [own, map(BY_STORY, stories), map(BY_GIRDER, girders)].into_iter().flatten().collect();
        let indent = "  ".repeat(self.parents.len());
        format!("beams: {{{}}}", parts.join(", ")).lines().map(|line| format!("{indent}{line}")).collect()
    }

    /// The user's entries lose the keys that would override a swept story. An end that then lacks a value, as when its
    /// section is also in a story that is not swept, gets an entry of its own; of those that name an end, the last counts.
    fn girders(&self, of_story: &dyn Fn(usize) -> Changes, of_end: &dyn Fn(usize) -> Changes) -> Vec<GirderEntry> {
        let swept: Vec<Changes> = (0..self.by_story.len()).map(of_story).collect();
        let is_swept = |end: usize, key: &str| swept[self.frame_ends[end].1].iter().any(|(own, _)| *own == key);
        let mut kept = self.by_girder.clone();
        for GirderEntry { entries, ends, .. } in &mut kept {
            entries.retain(|(key, _)| !ends.iter().any(|end| is_swept(*end, key)));
        }
        let (written, left) = (self.by_end(&self.by_girder), self.by_end(&kept));
        for (end, (written, left)) in written.into_iter().zip(left).enumerate() {
            let unswept: Entries = written.into_iter().filter(|(key, _)| !is_swept(end, key)).collect();
            let (name, entries) = (&self.frame_ends[end].0, changed(&unswept, &of_end(end)));
            if left != entries.iter().cloned().collect() {
                kept.retain(|entry| entry.name != *name);
                kept.push(GirderEntry { name: name.clone(), entries, ends: vec![end] });
            }
        }
        kept
    }

    /// What `by_girder` says of each beam end.
    fn by_end(&self, by_girder: &[GirderEntry]) -> Vec<BTreeMap<String, String>> {
        let mut values = vec![BTreeMap::new(); self.frame_ends.len()];
        for entry in by_girder {
            entry.ends.iter().for_each(|end| values[*end].extend(entry.entries.iter().cloned()));
        }
        values
    }
}

fn changed(written: &Entries, changes: &Changes) -> Entries {
    let kept = written.iter().filter(|(key, _)| changes.iter().all(|(changed, _)| changed != key)).cloned();
    changes.iter().map(|(key, word)| (key.to_string(), flow::text(word))).chain(kept).collect()
}

/// A line for each name that has entries; `None` if none has.
fn map(key: &str, named: impl Iterator<Item = (String, Entries)>) -> Option<String> {
    let line = |(name, entries): (String, Entries)| format!("  {}: {{{}}}", flow::text(&name), flow::pairs(&entries));
    let lines: Vec<String> = named.filter(|(_, entries)| !entries.is_empty()).map(line).collect();
    (!lines.is_empty()).then(|| format!("{key}: {{\n{}}}", lines.join(",\n")))
}
