//! The `rsxc` command.

// Generating code is mostly small allocations, which the system's allocator makes a third of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    rsxc::run_command_line()
}
