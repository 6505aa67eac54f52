//! An ST-Bridge file by itself: what `inspect` shows of it, and the project that it starts.

use std::path::{Path, PathBuf};

use super::language::{self, say};
use super::{Status, console};
use crate::base::error::{Error, Problem, Result};
use crate::base::input;
use crate::base::output::Staged;
use crate::base::rounding::short;
use crate::base::text::text;
use crate::frame::assumptions::{Assumptions, Bases};
use crate::frame::layout::{Layout, MemberKind};
use crate::frame::model::Model;
use crate::report::drawing::{Drawing, Drawings};
use crate::report::terminal::grid::{Cell, grid, printable};
use crate::stbridge::statements::Statements;
use crate::stbridge::{self, Reading};

const OVERVIEW_MM: [f64; 2] = [168.0, 140.0];
/// Any weight shows whether the frame stands, and how large its floors are.
const TRIAL_WEIGHT_KN: f64 = 1000.0;

/// As much of a file as can be read without a project.
pub struct FrameFile {
    pub bytes: Vec<u8>,
    reading: Reading,
    /// Empty if the frame cannot be analysed as it is.
    floor_areas_m2: Vec<f64>,
    /// What a project must still state, or the file must mend.
    pub faults: Option<Error>,
}

pub fn is_named_as_one(name: &str) -> bool {
    Path::new(name)
        .extension()
        .is_some_and(|extension| ["stb", "xml"].iter().any(|own| extension.eq_ignore_ascii_case(own)))
}

/// The way on for a user who gives or drops the frame itself.
pub fn in_place_of_a_project(file: &Path) -> Option<Problem> {
    (file.is_file() && is_named_as_one(&file.to_string_lossy())).then(|| {
        let file = file.display();
        Problem::new(
            text!("this is a frame's file, not a project", "骨組のファイルで、プロジェクトファイルではありません"),
            text!(
                "start a project from it:\n    tsuriai init my-frame --frame \"{file}\"",
                "次のコマンドで、この骨組のプロジェクトを作ってください:\n    tsuriai init my-frame --frame \"{file}\""
            ),
        )
        .in_file(file)
    })
}

impl FrameFile {
    pub fn read(path: &Path) -> Result<Self> {
        let source = input::read(path, stbridge::MAX_BYTES)?;
        let (reading, model) = match stbridge::read(&source.bytes, &Statements::default()) {
            Ok(reading) => {
                let model = trial_model(&reading.layout);
                (reading, model)
            }
            Err(refusal) => {
                let error = refusal.error().in_file(&source.shown);
                (*refusal.partial.ok_or_else(|| error.clone())?, Err(error))
            }
        };
        let floor_areas_m2 = model.iter().flat_map(|model| &model.floors).map(|floor| floor.area_m2).collect();
        Ok(Self {
            reading,
            floor_areas_m2,
            faults: model.err().map(|error| error.in_file(&source.shown)),
            bytes: source.bytes,
        })
    }

    /// What no file tells stays in capitals, so that nothing is guessed. `file` is the path from the project.
    pub fn project(&self, file: &str) -> String {
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        let (layout, file) = (&self.reading.layout, quoted(file));
        let story = |index: usize| {
            let (below, above) = (&layout.levels[index].name, printable(&layout.levels[index + 1].name));
            let area = self.floor_areas_m2.get(index).map(|area_m2| format!(", {area_m2:.0} m²")).unwrap_or_default();
            let note = say!("the weight of level {above}{area}", "{above} の床の地震用重量{area}");
            format!("  - {{name: {}, weight_kN: WEIGHT}}  # {note}\n", quoted(below))
        };
        let stories: String = (0..layout.levels.len().saturating_sub(1)).map(story).collect();
        let title = quoted(self.reading.origin.project.as_deref().unwrap_or_default());
        say!(
            "# Put your own values in place of the words in capitals.
format: 1
title: {title}
site: {{zone_factor: Z, ground_type: TYPE}}  # Z; ground type 1, 2 or 3
stories:
{stories}frame:
  file: {file}
  slab_stiffness_factor: FACTOR  # on the girders' I, such as 1.5
  bases: BASES  # fixed, pinned, or {{stiffness_kNm_rad: 150000}}
beams:
  connection: CONNECTION  # scallop, no_scallop or high_performance
  weld: WELD  # field or shop
earthquakes:
  standard: {{}}
  long: {{n2: 2.3}}
",
            "# 大文字の語を、この建築物の値に書き換えてください。
format: 1
title: {title}
site: {{zone_factor: Z, ground_type: TYPE}}  # 地域係数、地盤種別（第2種 など）
stories:
{stories}frame:
  file: {file}
  slab_stiffness_factor: FACTOR  # スラブによる大梁の剛性増大率（例: 1.5）
  bases: BASES  # 柱脚: fixed（固定）、pinned（ピン）、{{stiffness_kNm_rad: 150000}}
beams:
  connection: CONNECTION  # スカラップ有、ノンスカラップ、高性能仕口
  weld: WELD  # 現場溶接 または 工場溶接
earthquakes:
  極稀地震: {{}}
  長継続時間地震: {{n2: 2.3}}
",
        )
    }

    fn listing(&self, drawings: &Drawings) -> String {
        let (Reading { origin, layout, left_out, .. }, language) = (&self.reading, language::current());
        let count = |is: fn(&MemberKind) -> bool| layout.members.iter().filter(|member| is(&member.kind)).count();
        let (columns, girders) =
            (count(|kind| matches!(kind, MemberKind::Column(_))), count(|kind| matches!(kind, MemberKind::Girder(_))));
        let (braces, version, encoding) =
            (layout.members.len() - columns - girders, printable(&origin.version), origin.encoding);
        let program = origin.program.as_deref().map(|program| format!(", {}", printable(program))).unwrap_or_default();
        let summary = say!(
            "ST-Bridge {version}, {encoding}{program}: {columns} columns, {girders} girders, {braces} braces\n",
            "ST-Bridge {version}, {encoding}{program}: 柱 {columns} 本、大梁 {girders} 本、筋かい {braces} 本\n",
        );
        let levels =
            layout.levels.iter().rev().map(|level| vec![Cell::text(&level.name), Cell::number(short(level.z_m, 6))]);
        let sections = drawings.schedule().iter().map(|row| {
            vec![
                Cell::text(&row.mark),
                Cell::text(&row.shapes),
                Cell::text(&row.steel),
                Cell::number(row.count.to_string()),
            ]
        });
        let omissions = left_out.iter().map(|omission| {
            vec![Cell::text(omission.kind.title().get(language)), Cell::number(omission.subjects.len().to_string())]
        });
        let caveat = self.faults.as_ref().map(|_| {
            say!(
                "These are only the members that could be read; the errors below name the rest.\n",
                "読み取れた部材だけを示します。残りは下のエラーを参照してください。\n"
            )
        });
        [
            summary + &caveat.unwrap_or_default(),
            grid(&say!("Levels", "レベル"), &language.pick(["level", "z (m)"], ["名称", "高さ (m)"]), levels.collect()),
            grid(
                &say!("Sections", "断面リスト"),
                &language.pick(["mark", "shape", "steel", "count"], ["符号", "断面", "鋼種", "本数"]),
                sections.collect(),
            ),
            grid(
                &say!("Left out", "モデルに含めないもの"),
                &language.pick(["what", "count"], ["種類", "件数"]),
                omissions.collect(),
            ),
        ]
        .concat()
    }
}

fn trial_model(layout: &Layout) -> Result<Model> {
    let assumptions = Assumptions {
        weights_kn: vec![TRIAL_WEIGHT_KN; layout.levels.len().saturating_sub(1)],
        slab_stiffness_factor: 1.0,
        steel_factor: 1.0,
        bases: Bases::Fixed,
        panel_thickness_mm: <_>::default(),
    };
    Model::new(layout.clone(), &assumptions).map_err(|refusal| Problem::from(refusal.words()).into())
}

/// A file that needs statements is shown as far as it can be read, and then refused.
pub fn inspect(name: &str, out: Option<&Path>) -> Result<Status> {
    let file = FrameFile::read(Path::new(name))?;
    let drawings = Drawings::new(&file.reading.layout, language::current());
    console::print(&file.listing(&drawings));
    file.reading.remarks.iter().for_each(|remark| console::warning(&remark.notice().message));
    let project: String = file.project(&name.replace('\\', "/")).lines().map(|line| format!("  {line}\n")).collect();
    console::print(&say!("\nA project to start from:\n\n{project}\n", "\nプロジェクトのひな形:\n\n{project}\n"));
    let default_out = || PathBuf::from("out").join(Path::new(name).file_stem().unwrap_or_default());
    draw(&drawings, &file.reading.layout, &out.map_or_else(default_out, Path::to_owned))?;
    file.faults.map_or(Ok(Status::Passed), Err)
}

/// Files are numbered, since a level's or a line's name may be no file name.
fn draw(drawings: &Drawings, layout: &Layout, out: &Path) -> Result<()> {
    let overview = Vec::from_iter(drawings.overview(OVERVIEW_MM[0], OVERVIEW_MM[1]));
    let plans: Vec<Drawing> = (1..layout.levels.len()).flat_map(|floor| drawings.plan(floor)).collect();
    let elevations: Vec<Drawing> =
        drawings.frame_lines().iter().flat_map(|line| drawings.elevation(line, None)).collect();
    let (mut staged, mut rows) = (Staged::default(), Vec::new());
    for (kind, sheets) in [("overview", overview), ("plan", plans), ("elevation", elevations)] {
        for (number, drawing) in (1..).zip(&sheets) {
            let name = if kind == "overview" { format!("{kind}.svg") } else { format!("{kind}-{number:02}.svg") };
            staged.add_quietly(&out.join(&name), drawing.svg.as_bytes())?;
            rows.push(vec![Cell::text(name), Cell::text(drawing.title.get(language::current()))]);
        }
    }
    staged.commit()?;
    let heading = say!("Drawings in {out}", "図面（{out}）", out = out.display());
    console::print(&grid(&heading, &language::current().pick(["file", "drawing"], ["ファイル", "図面"]), rows));
    Ok(())
}
