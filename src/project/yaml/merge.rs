//! `<<: *anchor` and `<<: [*first, *second]`.

use std::collections::BTreeSet;

use super::tree::{Content, Entry, Node};

pub const KEY: &str = "<<";

/// A map's own keys override merged ones, and in a list the earlier map wins. A `<<` that holds
/// anything else stays, and so does a key that two `<<` both give: the schema's walk refuses them.
pub fn resolved(entries: Vec<Entry>) -> Vec<Entry> {
    let (merges, mut own): (Vec<Entry>, Vec<Entry>) = entries.into_iter().partition(is_merge);
    let merged = merges.into_iter().flat_map(|merge| entries_of(merge.value)).collect();
    add_defaults(&mut own, merged);
    own
}

fn is_merge(entry: &Entry) -> bool {
    entry.name == KEY
        && match &entry.value.content {
            Content::Map(_) => true,
            Content::List(items) => !items.is_empty() && items.iter().all(Node::is_map),
            Content::Scalar(..) => false,
        }
}

fn entries_of(node: Node) -> Vec<Entry> {
    match node.content {
        Content::Map(entries) => entries,
        Content::List(maps) => {
            let (mut entries, mut names) = (Vec::new(), BTreeSet::new());
            for map in maps {
                let added: Vec<Entry> = entries_of(map).into_iter().filter(|new| !names.contains(&new.name)).collect();
                names.extend(added.iter().map(|entry| entry.name.clone()));
                entries.extend(added);
            }
            entries
        }
        Content::Scalar(..) => Vec::new(),
    }
}

fn add_defaults(entries: &mut Vec<Entry>, mut defaults: Vec<Entry>) {
    if !defaults.is_empty() {
        let given: BTreeSet<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
        defaults.retain(|entry| !given.contains(entry.name.as_str()));
        entries.extend(defaults);
    }
}
