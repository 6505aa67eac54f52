//! A `beams` section as the user wrote it, and the same with other values by story.

use crate::method::building::Story;
use crate::project::loader::{Key, Loader};
use crate::project::yaml::flow::{self, Entries};
use crate::table::Names;

const BY_STORY: &str = "by_story";

#[derive(Debug)]
pub struct BeamsSection {
    /// The pushover whose own section it is, or `None` for the project's.
    pub pushover: Option<String>,
    /// All but `by_story`.
    entries: Entries,
    /// Each story's name, and what `by_story` says of it.
    by_story: Vec<(String, Entries)>,
}

/// The sections that the pushovers use.
pub fn sections<'a>(
    loader: &Loader,
    pushovers: impl Iterator<Item = &'a String>,
    stories: &[Story],
) -> Vec<BeamsSection> {
    let mut sections: Vec<BeamsSection> = Vec::new();
    for name in pushovers {
        let own = BeamsSection::at(loader, &Key::root().child("pushovers").child(name), Some(name), stories);
        let section = own.or_else(|| BeamsSection::at(loader, &Key::root(), None, stories));
        sections.extend(section.filter(|section| sections.iter().all(|other| other.pushover != section.pushover)));
    }
    sections
}

impl BeamsSection {
    fn at(loader: &Loader, parent: &Key, pushover: Option<&String>, stories: &[Story]) -> Option<Self> {
        let key = parent.child("beams");
        let mut entries = Some(loader.as_written(&key)).filter(|entries| !entries.is_empty())?;
        entries.retain(|(name, _)| name != BY_STORY);
        let names = Names::new(stories.iter().map(|story| story.name.as_str()));
        let mut by_story: Vec<_> = stories.iter().map(|story| (story.name.clone(), Entries::new())).collect();
        for (name, _) in loader.as_written(&key.child(BY_STORY)) {
            if let Some(index) = names.find(&name) {
                by_story[index].1 = loader.as_written(&key.child(BY_STORY).child(&name));
            }
        }
        Some(Self { pushover: pushover.cloned(), entries, by_story })
    }

    /// The whole section as lines of YAML, with the keys and words that `changes` gives for a story's index.
    /// In braces, so that it fits a block and a one-line map alike.
    pub fn rewritten(&self, changes: impl Fn(usize) -> Vec<(&'static str, String)>) -> Vec<String> {
        let story = |(index, (name, written)): (usize, &(String, Entries))| {
            let changes = changes(index);
            let kept = written.iter().filter(|(key, _)| changes.iter().all(|(changed, _)| changed != key)).cloned();
            let entries: Entries =
                changes.iter().map(|(key, word)| (key.to_string(), flow::text(word))).chain(kept).collect();
            (!entries.is_empty()).then(|| format!("  {}: {{{}}}", flow::text(name), flow::pairs(&entries)))
        };
        let stories: Vec<String> = self.by_story.iter().enumerate().filter_map(story).collect();
        let text = format!("beams: {{{}, {BY_STORY}: {{\n{}}}}}", flow::pairs(&self.entries), stories.join(",\n"));
        let indent = if self.pushover.is_some() { "    " } else { "" };
        text.lines().map(|line| format!("{indent}{line}")).collect()
    }
}
