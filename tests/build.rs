//! Compiles the suite, with a resolver for one folder and a namespace for another.

use std::path::Path;

use rsxc::Resolution;

fn main() -> Result<(), rsxc::Error> {
    rsxc::Build::new("suite")
        .resolver(conventions)
        .namespace("suite/namespaces", "crate::suite::namespaces::shared")
        .namespace("suite/namespaces/admin", "crate::suite::namespaces::admin")
        .run()
}

fn conventions(name: &str, file: &Path) -> Option<Resolution> {
    match name {
        _ if !file.ends_with("resolver.rsx") => None,
        "x-icon" => Some(Resolution::Component("IconComponent".to_owned())),
        "Envelope" => Some(Resolution::Element(name.to_owned())),
        _ => name.starts_with(char::is_uppercase).then(|| Resolution::Component(format!("{name}Component"))),
    }
}
