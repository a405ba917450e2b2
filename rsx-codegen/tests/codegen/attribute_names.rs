//! `unknown-attribute` and `react-attribute`: what they find, how they mend it, and what they leave alone.

use crate::warnings::{warnings, warns};

/// `markup` with the edits of all its warnings.
fn edited(markup: &str) -> String {
    let mut edits: Vec<_> = warnings(markup).into_iter().flat_map(|warning| warning.edits).collect();
    edits.sort_by_key(|edit| edit.span.start);
    let mut text = markup.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

/// `markup` gets the warning `name` at `wrong`, and its edit puts `right` there.
#[track_caller]
fn replaces(name: &str, markup: &str, wrong: &str, right: &str) {
    warns(markup, name, wrong, right.trim_start_matches("attr:"));
    mends(markup, &markup.replacen(wrong, right, 1));
}

#[track_caller]
fn mends(markup: &str, mended: &str) {
    assert_eq!(edited(markup), mended);
    assert_eq!(warnings(mended), []);
}

/// `markup` gets the warning `name` at `place`, with no edit.
#[track_caller]
fn advises(name: &str, markup: &str, place: &str, advice: &str) {
    warns(markup, name, place, advice);
    assert_eq!(edited(markup), markup);
}

#[test]
fn a_misspelt_name_is_replaced() {
    for (markup, wrong, right) in [
        ("<input tpye='text'>", "tpye", "type"),
        ("<input placehoder={hint}>", "placehoder", "placeholder"),
        ("<input max-length=3>", "max-length", "maxlength"),
        ("<input requierd>", "requierd", "required"),
        ("<img scr='a.png'>", "scr", "src"),
        ("<p di='a' />", "di", "id"),
        ("<p CLAS='a' />", "CLAS", "class"),
        ("<a hraf='/' />", "hraf", "href"),
        ("<a ref='/about' />", "ref", "href"),
        ("<link ref='stylesheet'>", "ref", "rel"),
        ("<link ref='preload'>", "ref", "rel"),
        ("<a ref='noopener' />", "ref", "rel"),
        ("<textarea row='3' />", "row", "rows"),
        ("<table cellpading='0' />", "cellpading", "cellpadding"),
        ("<b onclik='go()' />", "onclik", "onclick"),
        ("<b aria-lable='a' />", "aria-lable", "aria-label"),
        ("<b aria-labeledby='a' />", "aria-labeledby", "aria-labelledby"),
        ("<b aria_hidden='true' />", "aria_hidden", "aria-hidden"),
        ("<b ariaLabel='a' />", "ariaLabel", "aria-label"),
        ("<svg veiwBox='0 0 1 1' />", "veiwBox", "viewBox"),
        ("<path stroke-widht='2' />", "stroke-widht", "stroke-width"),
        ("<use xlink:herf='#a' />", "xlink:herf", "xlink:href"),
        ("<mfrac linethicknes='0' />", "linethicknes", "linethickness"),
        ("<Card attr:disbaled />", "attr:disbaled", "attr:disabled"),
        ("<i attr:class='a' />", "attr:class", "class"),
        ("<my-card attr:hx-get={url} />", "attr:hx-get", "hx-get"),
    ] {
        replaces("unknown-attribute", markup, wrong, right);
    }
    mends("<p {titel} />", "<p title={titel} />");
}

#[test]
fn a_misspelt_value_is_replaced() {
    for (markup, wrong, right) in [
        ("<input type='txet'>", "txet", "text"),
        ("<input type=chekbox >", "chekbox", "checkbox"),
        ("<input type='check box'>", "check box", "checkbox"),
        ("<input autocomplete='of'>", "of", "off"),
        ("<button type='sumbit' />", "sumbit", "submit"),
        ("<form method='PSOT' />", "PSOT", "post"),
        ("<p role='buton' />", "buton", "button"),
        ("<p aria-hidden='ture' />", "ture", "true"),
        ("<a rel='noopener noreferer' />", "noreferer", "noreferrer"),
        ("<a target='_blnk' />", "_blnk", "_blank"),
        ("<meta name='viewprot'>", "viewprot", "viewport"),
        ("<path stroke-linecap='rund' />", "rund", "round"),
        ("<Card attr:role='dailog' />", "dailog", "dialog"),
    ] {
        replaces("unknown-attribute", markup, wrong, right);
    }
}

#[test]
fn a_repair_that_is_in_doubt_or_would_not_compile_has_no_edit() {
    let unknown = |markup, place, advice| advises("unknown-attribute", markup, place, advice);
    unknown("<input manlength='3'>", "manlength", "`maxlength`");
    unknown("<b aria-describby='a' />", "aria-describby", "`aria-describedby`");
    unknown("<input type='text' tpye='url'>", "tpye", "`type`");
    unknown("<iframe srcdco={page} />", "srcdco", "`srcdoc`");
    unknown("<b noclick={code} />", "noclick", "`onclick`");
    unknown("<a herf=f'{scheme}:a' />", "herf", "`href`");
    unknown("<i class='a' attr:class='b' />", "attr:class", "`class`");
    unknown("<i attr:rsx:trim='a' />", "attr:rsx:trim", "remove");
    advises("react-attribute", "<p class='a' className='b' />", "className", "`class`");
    assert_eq!(edited("<p calss='a' className='b' />"), "<p class='a' className='b' />");
}

#[test]
fn reacts_spellings_are_replaced() {
    for (markup, wrong, right) in [
        ("<p className='a' />", "className", "class"),
        ("<my-card className='a' />", "className", "class"),
        ("<label htmlfor={id} />", "htmlfor", "for"),
        ("<Card attr:className='a' />", "attr:className", "attr:class"),
        ("<Icon attr:strokeWidth='2' />", "attr:strokeWidth", "attr:stroke-width"),
        ("<meta httpEquiv='refresh'>", "httpEquiv", "http-equiv"),
        ("<form acceptCharset='utf-8' />", "acceptCharset", "accept-charset"),
        ("<input defaultValue=f'{a} b'>", "defaultValue", "value"),
        ("<input defaultChecked={on}>", "defaultChecked", "checked"),
        ("<b onDoubleClick='go()' />", "onDoubleClick", "ondblclick"),
        ("<path strokeLinecap='round' />", "strokeLinecap", "stroke-linecap"),
        ("<path clipPath='url(#a)' />", "clipPath", "clip-path"),
        ("<text fontSize='9' />", "fontSize", "font-size"),
        ("<use xlinkHref='#a' />", "xlinkHref", "xlink:href"),
        ("<svg xmlnsXlink='a' />", "xmlnsXlink", "xmlns:xlink"),
    ] {
        replaces("react-attribute", markup, wrong, right);
    }
    mends("<p {className} />", "<p class={className} />");
}

#[test]
fn what_only_react_needs_is_removed() {
    warns("<li key='a' />", "react-attribute", "key", "remove");
    mends("<li key={item.id}>a</li>", "<li>a</li>");
    mends("<li id='a'\n  {key}\n  class='b' x-data />", "<li id='a'\n  class='b' x-data />");
    mends("<li // first\n key={id}>a</li>", "<li // first\n >a</li>");
    mends("<li id=a key={id}/>", "<li id=a />");
    mends("<p suppressHydrationWarning suppressContentEditableWarning={true} />", "<p />");
}

#[test]
fn the_value_of_a_textarea_becomes_its_child() {
    warns("<textarea value={text} />", "react-attribute", "value", "between the tags");
    mends("<textarea value={post.body()} />", "<textarea>{post.body()}</textarea>");
    mends("<textarea {value} rows='3'></textarea>", "<textarea rows='3'>{value}</textarea>");
    mends("<textarea defaultValue='a &amp; b' name='c' />", "<textarea name='c'>a &amp; b</textarea>");
    mends("<textarea value='a' // why\n/>", "<textarea // why\n>a</textarea>");
    for markup in ["<textarea value='a < b' />", "<textarea value={a}>b</textarea>", "<textarea value=f'{a}!' />"] {
        advises("react-attribute", markup, "value", "between the tags");
    }
}

#[test]
fn reacts_other_props_get_the_way_to_do_without() {
    for (markup, place, advice) in [
        ("<select value={size} />", "value", "<option selected="),
        ("<select defaultValue='a' />", "defaultValue", "<option selected="),
        ("<Field attr:defaultValue='a' />", "attr:defaultValue", "<textarea>"),
        ("<p dangerouslySetInnerHTML={html} />", "dangerouslySetInnerHTML", "rsx::raw"),
        ("<style dangerouslySetInnerHTML={css} />", "dangerouslySetInnerHTML", "rsx:body"),
        ("<p children={a} />", "children", "between the tags"),
        ("<input ref={field}>", "ref", "`id`"),
        ("<a ref={url} />", "ref", "`href`"),
        ("<p onClickCapture='go()' />", "onClickCapture", "`onclick`"),
    ] {
        advises("react-attribute", markup, place, advice);
    }
}

#[test]
fn every_known_name_and_value_is_right_on_its_element() {
    for element in rsx_html::all_elements() {
        let names = rsx_html::attributes_of(element).chain(rsx_html::rare_attributes_of(element));
        let mut names: Vec<_> = names.collect();
        names.sort_unstable();
        names.dedup();
        let attributes: Vec<_> = names
            .into_iter()
            .map(|name| {
                let value = rsx_html::listed_values(element, name).and_then(|values| values.iter().last());
                format!("{name}='{}'", value.unwrap_or_default())
            })
            .collect();
        // With `is`, an element may have any attribute.
        assert_eq!(warnings(&format!("<{element} {} />", attributes.join(" ").replace(" is=''", ""))), []);
    }
}
