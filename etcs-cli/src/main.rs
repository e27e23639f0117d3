//! The `etcs` command.

fn main() -> std::process::ExitCode {
    etcs_cli::main()
}
