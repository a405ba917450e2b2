//! What the compiler returns beside the code.

use rsx_codegen::{Options, PieceKind, SourceMap, compile};

const SOURCE: &str = r#"
pub mod r#type;
cfg_if! { mod inner; }
/// A card.
#[component]
fn Card(
    /// Its title.
    r#for: &str,
    #[default(2)] size: u8,
    #[slot(table_row)] rows: Vec<Row>,
) -> Html { <b title={size}>{r#for}</b> }
fn page() -> Html { <ui::Card for="a" attr:id="b"><WithTableRow first-name={1} />text</ui::Card> }
"#;

#[test]
fn components_come_with_their_props_and_slots() {
    let output = compile(SOURCE, &Options::new("a.rsx"));
    let [card] = &output.components[..] else { panic!("{:?}", output.components) };
    assert_eq!((&*card.name, &SOURCE[card.name_span.range()], &*card.docs), ("Card", "Card", " A card."));
    let props = card.props.iter().map(|prop| {
        (&*prop.name, &SOURCE[prop.type_span.range()], &*prop.docs, prop.is_required, prop.slot_tag.as_deref())
    });
    assert_eq!(
        Vec::from_iter(props),
        [
            ("for", "&str", " Its title.", true, None),
            ("size", "u8", "", false, None),
            ("rows", "Vec<Row>", "", false, Some("WithTableRow")),
        ]
    );
    assert_eq!(output.declared_modules, ["type", "inner"]);
    assert_eq!(compile("<hr>", &Options::new("user-list.rsxt")).components[0].name, "UserList");
}

#[test]
fn each_piece_has_its_kind_and_its_owner() {
    use PieceKind::*;
    let output = compile(SOURCE, &Options::new("a.rsx"));
    let map = SourceMap::decode(&output.source_map.encode()).unwrap();
    assert!(map.pieces().eq(output.source_map.pieces()));
    let pieces = Vec::from_iter(map.pieces().map(|piece| {
        assert_eq!(map.piece_at(piece.generated.start).as_ref(), Some(&piece));
        let owner = piece.owner.map_or("", |owner| &SOURCE[owner]);
        (piece.kind, &output.code[piece.generated], &SOURCE[piece.source], owner)
    }));
    for expected in [
        (TagType, "Card", "Card", "Card"),
        (BuilderName, "CardProps", "Card", "Card"),
        (Setter, "slot_table_row", "rows", "Card"),
        (WriterName, "__rsx_card_1", "Card", "Card"),
        (AttributeValue, "__rsx_plain", "size", ""),
        (Hole, "__rsx_hole", "r#for", ""),
        (TagName, "ui::Card", "ui::Card", "ui::Card"),
        (TagStart, "builder", "ui::Card", "ui::Card"),
        (Prop, "r#for", "for", "ui::Card"),
        (Attrs, "attrs", "attr:id=\"b\"", "ui::Card"),
        (Slot, "slot_table_row", "WithTableRow", "ui::Card"),
        (Prop, "first_name", "first-name", "WithTableRow"),
        (Children, "children", "text", "ui::Card"),
        (TagEnd, "build", "ui::Card", "ui::Card"),
    ] {
        assert!(pieces.contains(&expected), "{expected:?} is not in {pieces:#?}");
    }
    assert_eq!(map.piece_at(0), None, "the marker stands for no source");
}
