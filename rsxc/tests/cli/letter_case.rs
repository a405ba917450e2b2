//! Names that differ only in case. What is right depends on the file system, so each test asks it.

use crate::support::{Folder, Ran, page, run};

const IS_SCRIPT: &str = "RSX_TEST_IS_BUILD_SCRIPT";

fn ignores_case(folder: &Folder) -> bool {
    folder.write("probe", "");
    folder.has("PROBE")
}

/// Wine ignores a rename that changes only the case.
fn change_case(folder: &Folder, from: &str, to: &str) {
    folder.rename(from, "moving");
    folder.rename("moving", to);
}

/// Runs this program as a build script for `views`, which needs no cargo.
fn build_script(folder: &Folder) -> Ran {
    let args = ["--exact", "letter_case::a_build_script_follows_a_rename_of_case", "--nocapture"];
    let mut command = folder.command(std::env::current_exe().unwrap(), &args);
    run(command.env(IS_SCRIPT, "1").env("OUT_DIR", folder.path("out")))
}

#[test]
fn a_build_script_follows_a_rename_of_case() {
    if std::env::var_os(IS_SCRIPT).is_some() {
        return rsxc::build("views");
    }
    let folder = Folder::with_pages(&["views/Admin/users.rsx", "views/Card.rsx"]);
    build_script(&folder).ok();
    change_case(&folder, "views/Admin", "views/admin");
    change_case(&folder, "views/Card.rsx", "views/card.rsx");
    build_script(&folder).ok();
    let files = folder.files(".rs");
    let outputs: Vec<_> = files.iter().filter_map(|file| Some(file.split_once("/views/")?.1)).collect();
    assert_eq!(outputs, ["__rsx_index.rs", "admin/mod.rs", "admin/users.rs", "card.rs", "__rsx_index.rs"]);
}

#[test]
fn two_sources_never_share_an_output() {
    let folder = Folder::with_pages(&["views/card.rsx"]);
    folder.write("views/Card.rsxt", "<p>template</p>");
    let runs = [folder.rsxc(&["views"]), folder.rsxc(&["views", "--out-dir", "new/gen"]), build_script(&folder)];
    for ran in runs {
        if ignores_case(&folder) {
            ran.exits(1).says("`views/Card.rsxt` and `views/card.rsx`").says("ignores case");
        } else {
            ran.ok();
        }
    }
    let expected = if ignores_case(&folder) { 0 } else { 3 };
    assert_eq!(folder.files("/card.rs").len(), expected);
}

#[test]
fn an_output_takes_the_new_case_of_its_source() {
    for (args, out) in [(&["views"][..], "views"), (&["views", "--out-dir", "gen"], "gen")] {
        let folder = Folder::with_pages(&["views/Card.rsx"]);
        let args = [args, &["-i", ".gitignore"]].concat();
        folder.rsxc(&args).ok();
        change_case(&folder, "views/Card.rsx", "views/card.rsx");
        folder.rsxc(&args).ok();
        assert_eq!(folder.files(".rs"), [format!("{out}/card.rs")]);
        assert!(folder.holds(".gitignore", &format!("files\n/{out}/card.rs\n# END")));
    }
}

#[test]
fn an_out_dir_keeps_the_code_of_a_folder_whose_case_changes() {
    let folder = Folder::with_pages(&["views/Admin/users.rsx"]);
    let args = ["views", "--out-dir", "gen", "-i", ".gitignore"];
    folder.rsxc(&args).ok();
    change_case(&folder, "views/Admin", "views/admin");
    folder.write("views/admin/users.rsx", page("edited"));
    folder.rsxc(&args).ok();
    assert_eq!(folder.files(".rs").len(), 1);
    assert!(folder.holds("gen/admin/users.rs", "edited"));
    folder.rsxc(&[&args[..], &["--check"]].concat()).ok();
}
