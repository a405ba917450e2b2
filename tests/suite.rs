//! Tests that are written in rsx. Each file under `suite/` is a module.

mod suite {
    rsx::include_modules!("suite");
}
