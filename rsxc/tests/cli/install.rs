//! Getting rsx as a user does: by a git URL, and from packages.

use std::path::Path;

use crate::support::{Folder, Package, Ran, checkout, page, run};

/// A git repository that holds the checkout's files as they are now.
fn repository() -> (Folder, String) {
    let repository = Folder::new();
    repository.git(&["init", "-q"]).ok();
    let work_tree = checkout().to_str().unwrap();
    repository.git(&["--work-tree", work_tree, "add", "-A"]).ok();
    repository.git(&["commit", "-qm", "snapshot"]).ok();
    repository.git(&["checkout", "-q", "--", "."]).ok();
    let path = repository.root().to_str().unwrap().replace(' ', "%20");
    (repository, format!("file://{path}"))
}

fn cargo(folder: &Folder, args: &[&str]) -> Ran {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut command = folder.command(env!("CARGO"), args);
    // The workspace's build folder has most dependencies already. Programs go to a target folder of their own, so
    // that they do not replace the rsxc that other tests are running.
    command.env("CARGO_BUILD_BUILD_DIR", scratch.parent().unwrap());
    command.env("CARGO_TARGET_DIR", scratch.join("installs"));
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    run(&mut command).ok()
}

fn assert_builds_a_tree(installed_in: &Folder) {
    let tree = Folder::with_pages(&["views/a.rsx", "views/admin/b.rsx"]);
    run(&mut tree.command(installed_in.path("bin/rsxc"), &["build", "views"])).ok();
    assert!(tree.holds("views/admin/b.rs", "<p>views/admin/b.rsx</p>"));
}

#[test]
#[ignore = "needs the registry, and minutes to build"]
fn a_package_builds_against_a_git_url() {
    let (_repository, url) = repository();
    let package = Package::with_build_script("by_git", r#"print!("{}", views::a::page());"#);
    package.write("src/views/a.rsx", page("a"));
    package.remove("Cargo.lock");
    let manifest = format!(
        "[package]\nname = \"by_git\"\nedition = \"2021\"\n\
         [dependencies]\nrsx-runtime = {{ git = {url:?} }}\n\
         [build-dependencies]\nrsxc = {{ git = {url:?}, default-features = false }}\n"
    );
    package.write("Cargo.toml", manifest);
    assert_eq!(cargo(&package, &["run"]).stdout, "<p>a</p>");
    let tree = cargo(&package, &["tree"]).prints("rsxc").stdout;
    assert!(!tree.contains("clap") && !tree.contains("notify"), "{tree}");
}

#[test]
#[ignore = "needs the registry, and minutes to build"]
fn rsxc_installs_from_a_git_url() {
    let (_repository, url) = repository();
    let root = Folder::new();
    cargo(&root, &["install", "--debug", "--locked", "--root", ".", "--git", &url, "rsxc"]);
    assert_builds_a_tree(&root);
}

#[test]
#[ignore = "needs the registry, and minutes to build"]
fn rsxc_installs_from_the_workspace_s_packages() {
    let (repository, _) = repository();
    let root = Folder::new();
    let made = root.root().to_str().unwrap();
    cargo(&repository, &["package", "--workspace", "--no-verify", "--target-dir", made]);
    // The packages are in no registry, so patches point cargo at the unpacked copies.
    let suffix = format!("-{}.crate", env!("CARGO_PKG_VERSION"));
    let mut patches = String::from("[patch.crates-io]\n");
    for archive in root.files(&suffix) {
        let Some(("package", file)) = archive.rsplit_once('/') else { continue };
        run(&mut root.command("tar", &["xzf", &archive])).ok();
        let name = file.trim_end_matches(&suffix);
        let folder = file.trim_end_matches(".crate");
        patches += &format!("{name} = {{ path = {:?} }}\n", root.path(folder));
    }
    root.write("patches.toml", patches);
    let rsxc = format!("rsxc-{}", env!("CARGO_PKG_VERSION"));
    let install = ["install", "--debug", "--root", ".", "--path", &rsxc];
    cargo(&root, &[&install[..], &["--config", "patches.toml"]].concat());
    assert_builds_a_tree(&root);
}
