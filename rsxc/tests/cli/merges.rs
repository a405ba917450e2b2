//! The ignore file after a merge, and with lines of the user's in its block.

use crate::support::{Folder, page};

/// Spells a file briefly: `|` ends a line, and `[` and `]` are the block's markers. `!!!!!!!` is git's `|||||||`.
fn file(short: &str) -> String {
    let lines = short.split('|').map(|line| match line {
        "[" => "# BEGIN rsxc generated files\n".to_owned(),
        "]" => "# END rsxc generated files\n".to_owned(),
        _ => line.replace("!!!!!!!", "|||||||") + "\n",
    });
    lines.collect()
}

/// Checks what a build of `src/{a,c}.rsx` makes of the file, with each kind of line end.
#[track_caller]
fn becomes(old: &str, new: &str) {
    let folder = Folder::with_pages(&["src/a.rsx", "src/c.rsx"]);
    folder.write("src/mine.rs", "");
    folder.rsxc(&["src"]).ok();
    for line_end in ["\n", "\r\n"] {
        folder.write(".gitignore", file(old).replace('\n', line_end));
        folder.rsxc(&["src", "-i", ".gitignore", "--check"]).exits(i32::from(old != new));
        folder.rsxc(&["src", "-i", ".gitignore"]).ok();
        assert_eq!(folder.read(".gitignore"), file(new).replace('\n', line_end));
        folder.rsxc(&["src", "-i", ".gitignore", "--check"]).ok();
    }
}

#[test]
fn a_conflict_in_the_block_is_resolved() {
    let fresh = "[|/src/a.rs|/src/c.rs|]";
    becomes("[|<<<<<<< HEAD|/src/c.rs|=======|/src/a.rs|/src/b.rs|>>>>>>> other|]", fresh);
    becomes("[|<<<<<<<<<< a|/src/c.rs|==========|/src/a.rs|>>>>>>>>>> b|]", fresh);
    becomes("[|<<<<<<< a|/src/c.rs|!!!!!!! base|/lib/gone.rs|*.gone|=======|/src/a.rs|>>>>>>> b|]", fresh);
    becomes("[|/src/c.rs|=======|/src/a.rs|>>>>>>> half resolved|]", fresh);
    becomes("[|/src/c.rs|/src/a.rs|/src/c.rs|]", fresh);
    becomes(
        "[|<<<<<<< a|/lib/z.rs|/src/c.rs|*.log|ours|=======|/lib/y.rs|*.log|theirs|>>>>>>> b|]",
        "[|/lib/y.rs|/lib/z.rs|/src/a.rs|/src/c.rs|*.log|ours|theirs|]",
    );
}

#[test]
fn a_conflict_over_a_marker_keeps_the_lines_of_both_sides() {
    becomes("x|<<<<<<< a|[|/src/a.rs|]|!!!!!!! base|=======|[|/src/c.rs|]|>>>>>>> b", "x|[|/src/a.rs|/src/c.rs|]");
    becomes("[|<<<<<<< a|/src/a.rs|]|.env|=======|/src/c.rs|]|*.log|>>>>>>> b", "[|/src/a.rs|/src/c.rs|]|.env|*.log");
    becomes("<<<<<<< a|[|/src/a.rs|]|=======|.env|>>>>>>> b", ".env|[|/src/a.rs|/src/c.rs|]");
}

#[test]
fn a_conflict_outside_the_block_is_the_user_s() {
    let text = "<<<<<<< a|.env|=======|*.log|>>>>>>> b|[|/src/a.rs|/src/c.rs|]";
    becomes(text, text);
}

#[test]
fn the_user_s_lines_keep_their_order_and_their_places() {
    let text = "[|# why|z*|/src/a.rs||/src/c.rs|*.log|!keep.log|*.log|==========|/src/b.rs|/z/y.rs|/y/z.rs|]";
    becomes(text, text);
    becomes("[|# why|/src/b.rs|!/src/c.rs|]", "[|# why|/src/a.rs|/src/c.rs|!/src/c.rs|]");
    becomes("[|!/src/c.rs|]", "[|/src/a.rs|/src/c.rs|!/src/c.rs|]");
    becomes("[|/src/z.rs|/src/a.rs|/src/mine.rs|]", "[|/src/z.rs|/src/a.rs|/src/c.rs|/src/mine.rs|]");
}

#[test]
fn a_line_that_hides_a_handwritten_file_gets_a_warning() {
    let folder = Folder::with_pages(&["a.rsx", "b.rsx"]);
    folder.rsxc(&[".", "-i", ".gitignore"]).ok();
    folder.remove("a.rsx");
    folder.write("a.rs", "// mine now");
    folder.rsxc(&[".", "-i", ".gitignore"]).ok().says("has `a.rs`, which is not generated");
}

#[test]
fn git_s_own_conflicts_are_resolved_in_each_style() {
    for style in ["merge", "diff3", "zdiff3"] {
        let folder = Folder::new();
        let commit = |source: &str| {
            folder.write(source, page("x"));
            folder.rsxc(&[".", "-i", ".gitignore"]).ok();
            folder.git(&["add", "-A"]).ok();
            folder.git(&["commit", "-qm", source]).ok();
        };
        folder.git(&["init", "-qb", "ours"]).ok();
        commit("base.rsx");
        folder.git(&["checkout", "-qb", "theirs"]).ok();
        folder.remove("base.rsx");
        commit("a.rsx");
        folder.git(&["checkout", "-q", "ours"]).ok();
        commit("z.rsx");
        folder.git(&["-c", &format!("merge.conflictStyle={style}"), "merge", "theirs"]).exits(1);
        folder.rsxc(&[".", "-i", ".gitignore", "--check"]).exits(1).says("has a merge conflict");
        folder.rsxc(&[".", "-i", ".gitignore"]).ok();
        assert_eq!(folder.read(".gitignore"), file("[|/a.rs|/z.rs|]"), "{style}");
    }
}
