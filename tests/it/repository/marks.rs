//! The marks that the report prints beside its formulas, held to the places in the papers.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::support::two_stories::{Editing, two_stories};
use crate::support::{Folder, Run};

/// The marks in a project's report, by the Typst math of the symbol that each formula defines.
fn printed_marks(project: impl AsRef<std::path::Path>, language: &str) -> BTreeMap<String, BTreeSet<String>> {
    let (folder, project) = (Folder::new(), std::path::absolute(project).unwrap());
    let arguments = ["check", "--no-pdf", "--keep-source", "--lang", language, "--out", "."];
    let run = Run::of(folder.command().args(arguments).arg(project));
    assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
    let mut marks: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for line in folder.read("report-source/report.typ").lines().filter(|line| line.starts_with("#equation(")) {
        let (symbol, mark) = (line.split('$').nth(1).unwrap(), line.rsplit('"').nth(1).unwrap());
        marks.entry(symbol.into()).or_default().insert(mark.into());
    }
    marks
}

/// Each line of `expected` is a symbol, a colon and its marks, which `|` separates in alphabetical order.
#[track_caller]
fn assert_marks(project: impl AsRef<std::path::Path>, language: &str, expected: &str) {
    let printed = printed_marks(project, language);
    for (symbol, marks) in expected.trim().lines().map(|line| line.trim().split_once(": ").unwrap()) {
        let printed: Vec<&str> = printed.get(symbol).into_iter().flatten().map(String::as_str).collect();
        assert_eq!(printed.join(" | "), marks, "{symbol}");
    }
}

#[test]
fn the_energy_check_cites_the_lecture_and_the_fracture_paper() {
    let folder = two_stories();
    folder.edit("{vs_m_s: 1.0}", "{ve_over_psv: 2.5}").edit("name: 1F,", "name: 1F, cumulative_ductility_limit: 3,");
    let expected = "
        a_0: N
        V_s: N
        n_2: L part 2.1b; P
        k_2: F note 2, §2.2
        N_(e s): L part 2.1a
        N_(e b): F eq. 3-5
        mu_b: L part 2.1a
        Q_(f u): P
        W_p: P
        W_e: L part 2.1c
        E_s: L part 2.1c
        E_(s,i): N
        E_(s f): L part 2.1c
        E_(a f): L part 2.2; N; P";
    assert_marks(folder.path("project.yaml"), "en", expected);
    assert_marks("cases/one-story", "ja", "N_(e b): F 式3-5\nE_(a f): L 2.2項\nk_2: F 注2, 2.2節");
}

#[test]
fn dampers_cite_the_lecture_and_the_rare_earthquake_the_notification() {
    let expected = "
        W_(e,i): L part 2.1c
        E_(s d): L part 2.1c
        E_(r d): N
        R_d: N
        E_d: N
        W_(a,i): N
        W_a: N
        R_E: N
        R_R: N";
    assert_marks("validation/examples/energy-dampers", "en", expected);
}

#[test]
fn each_damage_method_cites_its_own_equations() {
    let expected = "
        N_(e s): F eq. 3-4
        N_(e b): F eq. 3-1 | F eq. 3-3 | F eq. 3-5
        mu: F eq. 3-8, 3-9
        D: F eq. 2-2, §3.2 | F §3.2 | P";
    assert_marks("validation/examples/damage-six-methods", "en", expected);
}

#[test]
fn the_details_cite_their_papers() {
    let expected = r#"
        theta_(p,max): O eq. 1 | O eq. 2, §5.3
        R_c: O eq. 3
        k_(2 B): O eq. 4
        Delta theta_(p,max): O eq. 7, 8
        Sigma Delta theta_p: O conclusion 5
        "vE": M eq. 1
        Z_(p f): P
        M_y: M eq. 3
        M_u: M eq. 4
        theta''_y: M eq. 5; P
        alpha_u: M eq. 6
        eta_s: M eq. 7
        eta_B: M eq. 8
        M_B: M eq. 10
        T': M eq. 11
        C_t: L part 1.2
        M_(e q): P
        F_h: T eq. 1
        h_r: T eq. 2
        k_w: T eq. 3
        k_c: T eq. 4; P
        Q_d: T eq. 5
        Q_(w 2): T eq. 6, 7
        q_d: T eq. 8"#;
    assert_marks("cases/details", "en", expected);
}

#[test]
fn only_a_formula_cites_and_none_gives_the_notification_a_place() {
    for file in glob::glob("src/**/*.rs").unwrap().map(Result::unwrap) {
        let source = fs::read_to_string(&file).unwrap();
        if file.starts_with("src/method") {
            for placed in ["cite(Notification.", "cite(Program."] {
                assert!(!source.contains(placed), "{} has {placed}", file.display());
            }
        } else if !file.starts_with("src/formula") {
            assert!(!source.contains(".cite("), "{} chooses a mark", file.display());
        }
    }
}

#[test]
fn the_energy_check_s_table_of_contents_leads_to_its_formulas() {
    let mut rows = 0;
    for line in fs::read_to_string("src/method/energy/mod.rs").unwrap().lines().filter(|line| line.ends_with("` |")) {
        let [_, file, _, function, _] = line.split('`').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let source = fs::read_to_string(format!("src/method/energy/{file}")).unwrap();
        assert!(["<", "("].iter().any(|open| source.contains(&format!("fn {function}{open}"))), "{line}");
        rows += 1;
    }
    assert!(rows >= 18);
}
