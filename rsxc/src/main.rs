//! The `rsxc` command.

fn main() -> std::process::ExitCode {
    rsxc::run_command_line()
}
