//! Compiles the views with two transforms.

#[path = "build/css_modules.rs"]
mod css_modules;
#[path = "build/require_alt.rs"]
mod require_alt;
#[path = "src/scope.rs"]
mod scope;

fn main() -> Result<(), rsxc::Error> {
    rsxc::Build::new("src/views")
        .transform(css_modules::css_modules)
        .transform(require_alt::require_alt)
        .run()
}
