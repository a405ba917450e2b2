//! `rsxc lsp --rust`, for an editor that only lets its user name rust-analyzer's program.

fn main() -> std::process::ExitCode {
    rsx_build::stack::on_large_stack(rsx_lsp::run_as_rust_analyzer)
}
