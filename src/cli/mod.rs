//! The command line: arguments, messages and the exit status. Each command has a file.

mod bench;
mod check;
mod console;
mod desktop;
mod frame_file;
mod histories;
mod inspect;
mod language;
mod printing;
mod projects;
mod record;
mod spectrum;
mod starter;
mod sweep;
#[cfg(feature = "bundled-typst")]
mod typst;
mod usage;
mod verify;
mod wave;

use std::ffi::OsString;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use language::say;

use crate::base::error::Result;
use crate::base::text::Language;
use crate::method::verdict::Verdict;

#[derive(Parser)]
#[command(name = "tsuriai", version, after_help = notice())]
#[command(about = say!(
    "Checks steel buildings by Japan's energy method and writes the calculation report",
    "鉄骨造建築物をエネルギー法で検定し、構造計算書を作成します"
))]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    // `language::start` has read it already. Here it is checked, and listed in the help.
    #[arg(long, global = true, value_parser = ["ja", "en"], display_order = 100)]
    #[arg(help = say!(
        "The language of the terminal and the report [default: the project's; else the system's, and a Japanese report if a font allows]",
        "画面表示と計算書の言語 [既定: プロジェクトの指定。なければ画面は OS の言語、計算書はフォントがあれば日本語]"
    ))]
    lang: Option<String>,
}

fn notice() -> String {
    let dropping = say!(
        "Drop a project file or its folder on tsuriai.exe to check it and open the report.\n\n",
        "プロジェクトファイルかそのフォルダーを tsuriai.exe にドラッグ＆ドロップすると、検定して計算書を開きます。\n\n"
    );
    let notice = say!(
        "Exit status: 0 all ok; 1 ng or incomplete; 2 bad input or any other failure.

tsuriai is not a minister-approved program, and its notification formulas have not been compared with the official text.",
        "終了コード: 0 すべて OK、1 NG または判定保留、2 入力の誤りなどのエラー。

tsuriai は大臣認定プログラムではありません。また、告示式は告示の原文と照合していません。"
    );
    if cfg!(windows) { dropping + &notice } else { notice }
}

/// The end of a command's help. Each of `commands` follows a line break.
fn examples(commands: &str) -> String {
    let plural = if commands.trim().contains('\n') { "s" } else { "" };
    say!("Example{plural}:{commands}", "例:{commands}")
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Verify(verify::Arguments),
    Sweep(sweep::Arguments),
    Init(starter::InitArguments),
    Inspect(inspect::Arguments),
    Spectrum(spectrum::Arguments),
    Wave(wave::Arguments),
    Templates(starter::TemplatesArguments),
    #[command(about = say!("Prints the JSON Schema of the project file, for editors", "エディター用に、プロジェクトファイルの JSON Schema を出力します"))]
    #[command(after_help = examples("\n  tsuriai schema > project.schema.json"))]
    Schema,
    #[command(about = say!("Prints a script that completes tsuriai's commands in a shell", "シェルでコマンドを補完するスクリプトを出力します"))]
    // PowerShell takes the script's `using` lines only at the top of a file, so it cannot be appended to a profile.
    #[command(after_help = examples("\n  tsuriai completions bash > ~/.local/share/bash-completion/completions/tsuriai") + &say!(
        "\n\nFor PowerShell, open your profile with `notepad $PROFILE` and add this line:",
        "\n\nPowerShell では、`notepad $PROFILE` でプロファイルを開き、次の 1 行を追加します:"
    ) + "\n  tsuriai completions powershell | Out-String | Invoke-Expression")]
    Completions {
        #[arg(help = say!("The shell to complete in", "補完を使うシェル"))]
        shell: Shell,
    },
    #[cfg(feature = "bundled-typst")]
    #[command(name = crate::report::pdf::SUBCOMMAND, hide = true)]
    Typst(typst::Arguments),
    #[command(subcommand, hide = true)]
    Bench(bench::Loop),
}

/// How a command ended. The order is from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Passed = 0,
    NotPassed = 1,
    Failed = 2,
}

impl Status {
    fn of(verdict: Verdict) -> Self {
        if verdict == Verdict::Ok { Self::Passed } else { Self::NotPassed }
    }
}

/// What Linux gives a program's first thread. Windows gives it 1 or 2 MB.
const STACK_BYTES: usize = 8 << 20;

pub fn main() -> ExitCode {
    let mut words: Vec<OsString> = std::env::args_os().flat_map(desktop::as_typed).collect();
    language::start(&words);
    let is_dropped = desktop::is_dropped(&words);
    let may_be_from_desktop = is_dropped || words.len() == 1;
    if is_dropped {
        words.insert(1, "check".into());
    }
    let ended = with_full_stack(|| match usage::parse(words.clone()).map(|parsed| run(parsed.command, is_dropped)) {
        Ok(Ok(status)) | Err(status) => status,
        Ok(Err(error)) => {
            console::error(&error);
            Status::Failed
        }
    });
    if may_be_from_desktop {
        desktop::keep_window_open();
    }
    ExitCode::from(ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)) as u8)
}

/// On Windows a panic is handed back too, so that its message can be read before the window closes.
fn with_full_stack(work: impl Fn() -> Status + Sync) -> thread::Result<Status> {
    thread::scope(|scope| {
        let spawn = || thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work).ok();
        cfg!(windows).then(spawn).flatten().map_or_else(|| Ok(work()), thread::ScopedJoinHandle::join)
    })
}

fn completions(shell: Shell) -> Status {
    // Windows PowerShell reads a pipe in the system's code page, which would garble Japanese and the quotes after it.
    if shell == Shell::PowerShell {
        language::insist_on(Language::En);
    }
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "tsuriai", &mut script);
    console::print(&String::from_utf8_lossy(&script));
    Status::Passed
}

fn run(command: Command, is_dropped: bool) -> Result<Status> {
    match command {
        Command::Check(arguments) => check::run(&arguments, is_dropped),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Init(arguments) => starter::init(&arguments),
        Command::Templates(arguments) => starter::templates(&arguments),
        Command::Schema => Ok(starter::schema()),
        Command::Completions { shell } => Ok(completions(shell)),
        #[cfg(feature = "bundled-typst")]
        Command::Typst(arguments) => typst::run(&arguments),
        Command::Bench(timed) => bench::run(&timed),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Spectrum(arguments) => spectrum::run(&arguments),
        Command::Wave(arguments) => wave::run(&arguments),
    }
}
