//! The `premarshal` command.

fn main() -> std::process::ExitCode {
    premarshal::cli::main()
}
