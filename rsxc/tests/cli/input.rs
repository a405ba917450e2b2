//! Encodings, line ends and limits.

use crate::support::{Folder, page};

const RUST: &str =
    "// café\npub fn page() -> rsx::Html {\n    let s = \"a\nb\";\n    <pre title=\"x\ny\">日本語\n😀{s}</pre>\n}\n";
const TEMPLATE: &str = "---\npub fn Page(name: &str)\n---\n<!DOCTYPE html>\n<pre>Привет\n{name}</pre>\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// `text` in each encoding and line end that is accepted.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let save = |line_end| {
        let text = text.replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        let (little, big) = (utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes));
        [text.into_bytes(), marked.into_bytes(), little, big]
    };
    ["\n", "\r\n", "\r"].into_iter().flat_map(save).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_code() {
    let folder = Folder::new();
    for (name, text) in [("мои виды/a b.RSX", RUST), ("页面.RsxT", TEMPLATE)] {
        folder.write(name, text);
        let clean = folder.rsxc(&["-o", name]).ok().stdout;
        for bytes in savings(text) {
            folder.write(name, bytes);
            assert_eq!(folder.rsxc(&["-o", name]).ok().stdout, clean);
        }
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_messages() {
    let folder = Folder::new();
    let text = "<p>é😀 }</p>\n\n<p>\n日本 }</p>\n";
    folder.write("a.rsxt", text);
    let clean = folder.rsxc(&["a.rsxt"]).says("a.rsxt:1:7").says("a.rsxt:4:4");
    for bytes in savings(text) {
        folder.write("a.rsxt", bytes);
        assert_eq!(folder.rsxc(&["a.rsxt"]).exits(1).stderr, clean.stderr);
    }
}

#[test]
fn other_bytes_are_an_error_with_the_line_and_the_likely_encoding() {
    let folder = Folder::new();
    let utf32 = "\u{feff}<p>x</p>".chars().flat_map(|c| u32::from(c).to_le_bytes());
    let marked = utf16("\u{feff}<p>\nx", u16::to_le_bytes);
    for (bytes, place, cause) in [
        (b"<p>\r\ncaf\xE9 au lait</p>".to_vec(), "2:4", "Windows-1252"),
        (b"<p>\r\r\xCF\xF0\xE8\xE2\xE5\xF2</p>".to_vec(), "3:1", "Windows-1251"),
        (b"\x89PNG\r\n\x1A\n\0\0".to_vec(), "1:1", "binary"),
        (utf16("<p>x</p>", u16::to_le_bytes), "1:1", "UTF-16 without"),
        (utf16("<p>é</p>", u16::to_be_bytes), "1:1", "UTF-16 without"),
        (utf32.collect(), "1:1", "UTF-32"),
        ([&marked[..], b"\x00\xD8"].concat(), "2:2", "surrogate"),
        ([&marked[..], b"y"].concat(), "2:2", "cut off"),
    ] {
        folder.write("a.rsxt", bytes);
        let ran = folder.rsxc(&["a.rsxt"]).exits(1);
        ran.says(&format!("a.rsxt:{place}")).says(cause).says("save the file as UTF-8");
        assert!(!folder.has("a.rs"));
    }
}

#[test]
fn an_invisible_character_is_named_in_rust_and_kept_elsewhere() {
    let folder = Folder::new();
    for (character, name) in [('\u{a0}', "no-break"), ('\u{200b}', "zero-width"), ('\u{1b}', "escape code")] {
        folder.write("a.rsx", format!("pub{character}fn a() {{}}"));
        folder.rsxc(&["a.rsx"]).exits(1).says(name).says("a.rsx:1:4");
        let elsewhere = r#"~{"~"}{'~'}{/*~*/}<b title="~">~</b>"#;
        folder.write("a.rsx", page(&elsewhere.replace('~', &character.to_string())));
        folder.rsxc(&["a.rsx"]).ok();
    }
}

#[test]
fn a_file_over_the_size_limit_is_refused_unread() {
    let folder = Folder::new();
    let file = std::fs::File::create(folder.path("a.rsx")).unwrap();
    file.set_len((16 << 20) + 1).unwrap();
    for command in ["build", "lint", "lex", "parse"] {
        let ran = folder.rsxc(&[command, "a.rsx"]).exits(1);
        assert!(ran.says("`a.rsx`").says("16 MiB").stderr.len() < 300);
    }
    let ran = folder.rsxc_with_input(&["-"], vec![b' '; 17 << 20]);
    ran.exits(1).says("16 MiB");
}

#[test]
fn deep_nesting_on_a_huge_line_gets_a_short_message() {
    let folder = Folder::new();
    for opener in ["<div>", "{(", "<b a={"] {
        folder.write("a.rsx", page(&opener.repeat(400_000)));
        let ran = folder.rsxc(&["a.rsx"]).exits(1).says("256").says("a.rsx:2:");
        assert!(ran.stderr.len() < 1000, "{}", ran.stderr);
    }
}
