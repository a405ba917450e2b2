//! The attributes that each element takes.

const GLOBAL: &str = "accesskey autocapitalize autocorrect autofocus class contenteditable dir \
    draggable enterkeyhint hidden id inert inputmode is itemid itemprop itemref itemscope itemtype \
    lang nonce part popover role slot spellcheck style tabindex title translate";

const ARIA: &str = "aria-busy aria-checked aria-controls aria-current aria-describedby \
    aria-disabled aria-expanded aria-haspopup aria-hidden aria-invalid aria-label aria-labelledby \
    aria-live aria-modal aria-pressed aria-required aria-selected";

const HANDLERS: &str = "onblur onchange onclick onerror onfocus oninput onkeydown onkeyup onload \
    onsubmit ontoggle";

/// Elements, and attributes that they share.
#[rustfmt::skip]
const OF_ELEMENTS: &[(&str, &str)] = &[
    ("a area", "download href ping referrerpolicy rel target"),
    ("a", "hreflang type"),
    ("area", "alt coords shape"),
    ("audio video", "autoplay controls crossorigin loop muted preload src"),
    ("base", "href target"),
    ("blockquote del ins q", "cite"),
    ("button fieldset input object output select textarea", "form name"),
    ("button fieldset input link optgroup option select textarea", "disabled"),
    ("button input", "formaction formenctype formmethod formnovalidate formtarget popovertarget popovertargetaction"),
    ("button", "command commandfor"),
    ("button embed input link object ol script source", "type"),
    ("button data input li meter option progress", "value"),
    ("canvas embed iframe img input object source svg video", "height width"),
    ("col colgroup", "span"),
    ("del ins time", "datetime"),
    ("details dialog", "open"),
    ("details form iframe map meta slot", "name"),
    ("embed iframe img input script source track", "src"),
    ("form", "accept-charset action autocomplete enctype method novalidate rel target"),
    ("iframe", "allow allowfullscreen loading referrerpolicy sandbox srcdoc"),
    ("img", "alt decoding ismap loading sizes srcset usemap"),
    ("img link script", "crossorigin fetchpriority referrerpolicy"),
    ("input select textarea", "autocomplete required"),
    ("input select", "multiple size"),
    ("input textarea", "dirname maxlength minlength placeholder readonly"),
    ("input", "accept alt capture checked list max min pattern step"),
    ("label output", "for"),
    ("link", "as href hreflang imagesizes imagesrcset integrity rel sizes"),
    ("link meta source style", "media"),
    ("meta", "charset content http-equiv property"),
    ("meter", "high low max min optimum"),
    ("object", "data"),
    ("ol", "reversed start"),
    ("optgroup option track", "label"),
    ("option", "selected"),
    ("progress", "max"),
    ("script", "async defer integrity nomodule"),
    ("script style", "blocking"),
    ("source", "sizes srcset"),
    ("svg", "fill preserveAspectRatio stroke viewBox xmlns"),
    ("td th", "colspan headers rowspan"),
    ("template", "shadowrootmode"),
    ("textarea", "cols rows wrap"),
    ("th", "abbr scope"),
    ("track", "default kind srclang"),
    ("video", "playsinline poster"),
];

/// The attributes of `element`, its own first.
pub fn attributes_of(element: &str) -> impl Iterator<Item = &'static str> {
    let applies = |elements: &str| (elements.split(' ')).any(|it| it.eq_ignore_ascii_case(element));
    let own = OF_ELEMENTS.iter().filter(move |row| applies(row.0));
    let lists = (own.map(|row| row.1)).chain([GLOBAL, ARIA, HANDLERS]);
    lists.flat_map(str::split_whitespace)
}
