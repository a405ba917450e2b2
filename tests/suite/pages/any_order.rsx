//! For any tree of parts and any order of finishing, applying the stream gives the document of `complete`.

use proptest::collection::vec;
use proptest::prelude::*;
use rsx::Defer;
use rsx::prelude::*;

use super::{Document, Gate, Reader, wait};
use crate::suite::common::seeded;

#[derive(Clone, Debug)]
enum Node {
    Text(u8),
    Script,
    Once(u8),
    Head(u8),
    Element(Vec<Node>),
    /// It finishes in the turn `turn`, or at once in turn 0.
    Part { turn: usize, in_order: bool, fails: bool, content: Vec<Node>, fallback: Vec<Node> },
}

const TURNS: usize = 8;

fn nodes(has_unique_elements: bool) -> impl Strategy<Value = Vec<Node>> {
    let unique = if has_unique_elements { 3 } else { 0 };
    let leaf = prop_oneof![
        3 => (0..100u8).prop_map(Node::Text),
        1 => Just(Node::Script),
        unique => (0..3u8).prop_map(Node::Once),
        unique => (0..3u8).prop_map(Node::Head),
    ];
    let node = leaf.prop_recursive(5, 60, 3, |node| {
        let part = (0..TURNS, prop::bool::weighted(0.25), prop::bool::weighted(0.2), vec(node.clone(), 0..4), vec(node.clone(), 0..2));
        prop_oneof![
            1 => vec(node, 0..4).prop_map(Node::Element),
            4 => part.prop_map(|(turn, in_order, fails, content, fallback)| Node::Part { turn, in_order, fails, content, fallback }),
        ]
    });
    vec(node, 1..6)
}

/// Without `gates`, each part's content is written in its place.
fn render(nodes: &[Node], gates: Option<&[Gate]>) -> Html {
    <>{for node in nodes {
        match (node, gates) {
            (Node::Text(n), _) => <>{n},</>,
            (Node::Script, _) => <style rsx:nonce />,
            (Node::Once(n), _) => <b rsx:once>{n}</b>,
            (Node::Head(n), _) => <link rsx:head id={n}>,
            (Node::Element(children), _) => <div rsx:fragment id="d">{render(children, gates)}</div>,
            (Node::Part { content, .. }, None) => render(content, None),
            (Node::Part { turn, in_order, fails, content, fallback }, Some(all)) => {
                let content = render(content, gates);
                let result = if *fails { Err(content) } else { Ok(content) };
                <Defer content={all[*turn].then(|| result)} on-error={|markup| markup} in-order={*in_order}>{render(fallback, gates)}</Defer>
            }
        }
    }}</>
}

/// What a browser makes of the stream. Each patch must find its marker, which was sent before it.
fn apply(stream: &str) -> String {
    let stream = stream.strip_suffix("</body></html>").expect("the document ends");
    let Some((shell, patches)) = stream.split_once(r#"<script nonce="n"></script>"#) else {
        return format!("{stream}</body></html>");
    };
    let mut page = format!("{shell}</body></html>");
    for patch in patches.split_terminator("</template>") {
        let (name, content) = patch.strip_prefix("<template for=").unwrap().split_once('>').unwrap();
        let start = page.find(&format!("<?start name={name}>")).expect("the marker is in the page");
        let mut depth = 0;
        let (end, _) = (page[start..].match_indices("<?"))
            .find(|(at, _)| {
                depth += if page[start + at..].starts_with("<?end>") { -1 } else { 1 };
                depth == 0
            })
            .unwrap();
        page.replace_range(start..start + end + "<?end>".len(), content);
    }
    page
}

/// The applied stream, and the complete page, which must be that with no parts at all.
fn both_ways(nodes: &[Node]) -> (String, String) {
    let page = |gates| <Document>{render(nodes, gates)}</Document>.with_nonce("n");
    let gates: [Gate; TURNS] = Default::default();
    gates[0].open();
    let mut reader = Reader::new(page(Some(&gates)));
    let mut stream = String::new();
    for gate in &gates {
        gate.open();
        stream += &reader.read();
    }
    assert!(reader.has_ended, "{stream}");
    assert!(gates.iter().all(|gate| gate.futures() == 0));
    let complete = wait(page(Some(&gates)).complete());
    assert_eq!(complete, page(None));
    (apply(&stream), complete.into_string())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_stream_gives_the_complete_document(nodes in nodes(false)) {
        let (applied, complete) = both_ways(&nodes);
        prop_assert_eq!(applied, complete);
    }

    /// A late element cannot reach the head, and the first to arrive may not be the first in the page.
    #[test]
    fn it_has_each_head_and_once_element_once(nodes in nodes(true)) {
        let (mut applied, mut complete) = both_ways(&nodes);
        for n in 0..3 {
            let (once, head) = (format!("<b>{n}</b>"), format!("<link id=\"{n}\">"));
            prop_assert_eq!(applied.matches(&once).count(), complete.matches(&once).count(), "{}", applied);
            // One that a fallback has put in the head stays there.
            prop_assert!((complete.matches(&head).count()..=1).contains(&applied.matches(&head).count()), "{}", applied);
            for page in [&mut applied, &mut complete] {
                *page = page.replace(&once, "").replace(&head, "");
            }
        }
        prop_assert_eq!(applied, complete);
    }
}
