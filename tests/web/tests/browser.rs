//! Streamed pages, served by axum to Chromium. Each file under `browser/` is a module.

mod browser {
    rsx::include_modules!("tests/browser");
}
