fn main() -> std::process::ExitCode {
    tsuriai::run_command_line()
}
