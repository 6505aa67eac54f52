//! Imports run one way, in the order of the architecture page's table.

use std::fs;

#[test]
fn a_module_uses_only_those_below_it() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let layers: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let rank = |module: &str| layers.iter().position(|layer| *layer == module);
    let mut imports = 0;
    for file in glob::glob("src/*/**/*.rs").unwrap().map(Result::unwrap) {
        let own = file.iter().nth(1).unwrap().to_str().unwrap();
        let own = rank(own).unwrap_or_else(|| panic!("the architecture page lacks `{own}`"));
        for path in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
            let used = path.split(|letter: char| !letter.is_alphabetic()).next().unwrap();
            assert!(rank(used).is_some_and(|used| used >= own), "{} uses `{used}`", file.display());
            imports += 1;
        }
    }
    assert!(imports > 100);
}

#[test]
fn the_formulas_touch_no_file() {
    for file in glob::glob("src/method/**/*.rs").unwrap().map(Result::unwrap) {
        let source = fs::read_to_string(&file).unwrap();
        for forbidden in ["std::fs", "std::io", "std::env", "base::input", "base::output"] {
            assert!(!source.contains(forbidden), "{} uses {forbidden}", file.display());
        }
    }
}
