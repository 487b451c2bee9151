//! The `paretour` command.

fn main() -> std::process::ExitCode {
    paretour::run()
}
