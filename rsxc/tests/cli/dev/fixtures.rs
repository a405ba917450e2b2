//! Code with gaps must render what ordinary code does, for every construct of the language.

use std::fs;
use std::path::{Path, PathBuf};

use super::session::{Dev, without_script};
use super::{page_server, replace, server};
use crate::support::checkout;

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn each_render_fixture_gives_its_page() {
    let all = files(&checkout().join("fixtures/render"));
    let with_extension =
        |extension| all.iter().filter(move |file| file.extension().is_some_and(|found| found == extension));
    let cases: Vec<&PathBuf> = with_extension("rsx").collect();
    assert!(cases.len() > 100);
    let arm = |n| format!("\"/{n}\" => views::case{n}::run().to_string(),\n");
    let arms: String = (0..cases.len()).map(arm).collect();
    let package = server("dev_fixtures", &format!("serve(|path| match path {{ {arms} _ => String::new() }});"));
    replace(&package, "Cargo.toml", "default-features = false", "features = [\"json\"]");
    for (n, case) in cases.iter().enumerate() {
        package.write(&format!("src/views/case{n}/mod.rsx"), fs::read(case).unwrap());
        for template in with_extension("rsxt").filter(|file| file.with_file_name("case.rsx") == **case) {
            let name = template.file_name().unwrap().display();
            package.write(&format!("src/views/case{n}/{name}"), fs::read(template).unwrap());
        }
    }
    let dev = Dev::start(&package, &[]);
    for (n, case) in cases.iter().enumerate() {
        let expected = fs::read_to_string(case.with_extension("html")).unwrap();
        let page = without_script(&dev.get(&format!("/{n}")));
        assert_eq!(page + "\n", expected, "{}", case.display());
    }
}

#[test]
fn literals_keep_their_types_and_lifetimes() {
    let package = page_server("dev_literals", include_str!("literals.rsx"));
    let dev = Dev::start(&package, &[]);
    assert_eq!(dev.get("/"), "a b cdegiBC jklmn2pq t wyz");
    dev.patches("/", "a b cDegiBC jklmn2pQ", || {
        let source = package.read("src/views/a.rsx");
        package.write("src/views/a.rsx", source.replace("\"d\"", "\"D\"").replace("\"q\"", "\"Q\""));
    });
}
