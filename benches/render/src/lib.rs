//! The same pages in six template engines, for the benchmark and its tests.

pub mod agreement;
pub mod data;
pub mod engines;

pub mod views {
    rsx::include_modules!("src/views");
}
