//! Finds the fenced blocks of the manual and the READMEs. The build script here and other crates' tests share this file.

use std::fs;
use std::path::{Path, PathBuf};

/// The languages that no test compiles. Any other label is an error, so that a misspelt one cannot hide a block.
const OTHER_LANGUAGES: &[&str] =
    &["console", "css", "diff", "ftl", "gitignore", "html", "jinja", "js", "json", "jsx", "lua", "sh", "text", "toml"];

/// The labels of the blocks of `docs/web.md` that `tests/web` compiles and serves.
const SERVED: [&str; 3] = ["rsx,axum", "rsx,actix", "rsx,middleware"];

/// A fenced block of code.
pub struct Block {
    /// The page's path from the root of the repository.
    pub page: PathBuf,
    /// The line of the opening fence.
    pub line: usize,
    /// The label after the opening fence.
    pub language: String,
    /// The lines between the fences, with no line end after the last.
    pub text: String,
    /// Whether only blank lines separate it from the block before.
    pub follows_a_block: bool,
}

impl Block {
    /// In the tutorial and the recipes, a block that starts with a path in a comment is that file of the reader's project.
    /// The tests in `rsxc/tests/cli/manual` build those projects.
    pub fn file(&self) -> Option<&str> {
        if self.page != Path::new("docs/tutorial.md") && !self.page.starts_with("docs/recipes") {
            return None;
        }
        match Vec::from_iter(self.text.lines().next()?.split(' '))[..] {
            ["//" | "#", path] | ["/*", path, "*/"] | ["{#", path, "-#}"] => Some(path),
            _ => None,
        }
    }
}

/// The README, the pages under `docs` and the examples' READMEs.
pub fn all_pages(repository: &Path) -> Vec<PathBuf> {
    let mut pages = vec![repository.join("README.md")];
    add_pages(&repository.join("docs"), &mut pages);
    add_pages(&repository.join("examples"), &mut pages);
    pages.sort();
    pages
}

/// Every block of those pages.
pub fn all_blocks(repository: &Path) -> Vec<Block> {
    let mut blocks = Vec::new();
    for page in all_pages(repository) {
        blocks.extend(blocks_of(page.strip_prefix(repository).unwrap(), &fs::read_to_string(&page).unwrap()));
    }
    let mut served = Vec::from(SERVED);
    for Block { page, line, language, .. } in &blocks {
        let language = language.as_str();
        if page == Path::new("docs/web.md") && served.contains(&language) {
            served.retain(|label| *label != language);
        } else {
            let is_known = matches!(language, "rust" | "rsx" | "rsxt") || OTHER_LANGUAGES.contains(&language);
            assert!(is_known, "{}:{line}: no test compiles a block labelled `{language}`", page.display());
        }
    }
    blocks
}

fn add_pages(folder: &Path, pages: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            add_pages(&path, pages);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
}

fn blocks_of(page: &Path, markdown: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut follows_a_block = false;
    let mut lines = markdown.lines().zip(1..);
    while let Some((opening, line)) = lines.next() {
        // A block in a list or a quotation has the same margin on each of its lines.
        let content = opening.trim_start_matches([' ', '>']);
        let margin = &opening[..opening.len() - content.len()];
        if !content.starts_with("```") && !content.starts_with("~~~") {
            follows_a_block &= content.is_empty();
            continue;
        }
        let language = content.trim_start_matches(['`', '~']);
        let fence = &content[..content.len() - language.len()];
        let mut text = Vec::new();
        loop {
            let Some((next, _)) = lines.next() else { panic!("{}:{line}: the block never ends", page.display()) };
            let next = next.strip_prefix(margin).unwrap_or(next.trim_start_matches([' ', '>']));
            if next.trim_end() == fence {
                break;
            }
            text.push(next);
        }
        let language = language.trim().to_owned();
        blocks.push(Block { page: page.to_owned(), line, language, text: text.join("\n"), follows_a_block });
        follows_a_block = true;
    }
    blocks
}
