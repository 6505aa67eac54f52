//! Paths with `*`, `?`, `[…]` and `**`, found alike on every system.
//!
//! Letter case is ignored, as on Windows. A bracket is first taken as part of a name, such as
//! `run [1]`, and as a choice of characters only in a folder that has no such name.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::Pattern;

use super::error::{Problem, io_reason};
use super::text::text;

const MAX_MATCHES: usize = 100_000;

/// The files and folders that `pattern` names from `base`, sorted, and spelt without `base`.
pub fn find(base: &Path, pattern: &Path) -> Result<Vec<PathBuf>, Problem> {
    let mut found = BTreeSet::from([PathBuf::new()]);
    for component in pattern.components() {
        let mut next = BTreeSet::new();
        for folder in &found {
            match component {
                Component::Normal(name) if name == "**" => add_subfolders(base, folder, &mut next)?,
                Component::Normal(name) if !base.join(folder).join(name).exists() => {
                    let names = matching(&name.to_string_lossy(), names_in(&base.join(folder))?);
                    next.extend(names.iter().map(|name| folder.join(name)));
                }
                _ => next.extend([folder.join(component)]),
            }
            if next.len() > MAX_MATCHES {
                let cause = text!(
                    "`{pattern}` matches over {MAX_MATCHES} names, the limit",
                    "`{pattern}` に一致する名前が、上限の {MAX_MATCHES} 個を超えています",
                    pattern = pattern.display()
                );
                return Err(Problem::new(
                    cause,
                    text!("name fewer files at a time", "一度に指定するファイルを減らしてください"),
                ));
            }
        }
        found = next;
    }
    let only_folders = pattern.to_string_lossy().ends_with(std::path::is_separator);
    found.retain(|path| !path.as_os_str().is_empty() && (!only_folders || base.join(path).is_dir()));
    Ok(found.into_iter().collect())
}

/// The shells of Windows leave `*.csv` for the program to expand. An argument that matches nothing
/// stays, so that it is reported as missing.
pub fn expand_arguments(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Problem> {
    let mut expanded = Vec::new();
    for path in paths {
        let is_pattern = path.to_string_lossy().contains(['*', '?']) && !path.exists();
        let found = if is_pattern { find(Path::new(""), path)? } else { Vec::new() };
        expanded.extend(if found.is_empty() { vec![path.clone()] } else { found });
    }
    Ok(expanded)
}

fn matching(typed: &str, names: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut typed: Vec<char> = typed.to_lowercase().chars().collect();
    typed.dedup_by(|next, first| *next == '*' && *first == '*');
    let typed = String::from_iter(typed);
    let matched = |pattern: &str| -> Vec<PathBuf> {
        let Ok(pattern) = Pattern::new(pattern) else { return Vec::new() };
        names.iter().filter(|name| pattern.matches(&name.to_string_lossy().to_lowercase())).cloned().collect()
    };
    let with_plain_brackets = matched(&typed.replace('[', "[[]"));
    if with_plain_brackets.is_empty() && typed.contains('[') { matched(&typed) } else { with_plain_brackets }
}

/// Adds `top` and every folder below it. A link back to one of them is not followed.
fn add_subfolders(base: &Path, top: &Path, found: &mut BTreeSet<PathBuf>) -> Result<(), Problem> {
    let (mut waiting, mut visited) = (BTreeSet::from([top.to_owned()]), BTreeSet::new());
    while let Some(folder) = waiting.pop_first().filter(|_| found.len() <= MAX_MATCHES) {
        let path = base.join(&folder).join(".");
        if path.is_dir() && visited.insert(path.canonicalize().unwrap_or(path.clone())) {
            waiting.extend(names_in(&path)?.iter().map(|name| folder.join(name)));
            found.insert(folder);
        }
    }
    Ok(())
}

/// Empty for anything but a folder.
fn names_in(folder: &Path) -> Result<Vec<PathBuf>, Problem> {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let names = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.file_name().into())).collect());
    names.map_err(|error| {
        let cause = text!(
            "the folder cannot be read: {reason}",
            "フォルダーを読み込めません: {reason}",
            reason = io_reason(&error)
        );
        Problem::new(cause, text!("check its permissions", "アクセス権を確認してください")).in_file(folder.display())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_is_ignored_and_a_bracket_is_part_of_a_name_first() {
        let base = tempfile::Builder::new().prefix("job [a").tempdir().unwrap();
        for file in ["r[1]/a.at2", "r[1]/B.AT2", "r[1]/c.csv", "r1/d.at2", "r2/deep/Ｅ.At2", "[x/[2]f.at2"] {
            fs::create_dir_all(base.path().join(file).parent().unwrap()).unwrap();
            fs::write(base.path().join(file), "").unwrap();
        }
        let cases: [(&str, &[&str]); 9] = [
            ("r[1]/*.at2", &["r[1]/B.AT2", "r[1]/a.at2"]),
            ("?[1]/?.CSV", &["r[1]/c.csv"]),
            ("r[12]/*.at2", &["r1/d.at2"]),
            ("r[1]/[bc].*", &["r[1]/B.AT2", "r[1]/c.csv"]),
            ("[x/[2]*", &["[x/[2]f.at2"]),
            ("**/ｅ*.at2", &["r2/deep/Ｅ.At2"]),
            ("*/d*/", &["r2/deep"]),
            ("r1/../r1/**.at2", &["r1/../r1/d.at2"]),
            ("none/*", &[]),
        ];
        for (pattern, expected) in cases {
            let expected: Vec<PathBuf> = expected.iter().map(PathBuf::from).collect();
            assert_eq!(find(base.path(), Path::new(pattern)).unwrap(), expected, "{pattern}");
        }
    }
}
