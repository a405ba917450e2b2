//! What the two transforms do.

#[path = "../build/require_alt.rs"]
mod require_alt;

#[test]
fn each_file_has_its_own_classes_and_the_stylesheet_to_match() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_transforms"))
        .output()
        .unwrap();
    let page = String::from_utf8(output.stdout).unwrap();
    let suffix = |start: &str| &page.split_once(start).unwrap().1[..9];
    let (own, card) = (suffix(r#"<h1 class="title"#), suffix(r#"<h2 class="title"#));
    assert_ne!(own, card);
    for expected in [
        format!(r#"<article class="card{card} featured{card}">"#),
        format!(r#"<h2 class="title{card} global">"#),
        format!(".card{card} {{ background: url(paper.png); padding: .5rem; }}"),
        format!("@media (min-width: 40.5em) {{ .card{card}.featured{card} > .title{card} {{"),
        format!(r#".title{own}::after {{ content: ".title {{"; }}"#),
        "/* Not the card's .title { */".to_owned(),
    ] {
        assert!(page.contains(&expected), "{expected} is not in {page}");
    }
}

#[test]
fn an_image_without_alt_is_rejected_wherever_it_stands() {
    let source = r#"<Hero picture={<img id=1>}>{for _ in 0..2 { <img id=2> }}<img ALT=""><img {..attrs}></Hero>"#;
    let output = rsxc::compile(
        source,
        &rsxc::Options::new("page.rsxt").transform(require_alt::require_alt),
    );
    assert!(output.has_errors());
    let rejected: Vec<_> = output
        .diagnostics
        .iter()
        .map(|error| &source[error.span.range()])
        .collect();
    assert_eq!(rejected, ["<img id=1>", "<img id=2>"]);
}
