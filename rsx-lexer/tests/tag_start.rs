//! Where a `<` in Rust starts a tag, and where it does not.

use rsx_lexer::{Syntax, TokenKind, lex};

/// Checks that each line, as the body of a function, has `count` tags and no error.
#[track_caller]
fn each_has(count: usize, lines: &str) {
    let is_wrong = |line: &&str| {
        let tokens = lex(&format!("fn f() {{ {line}\n}}"), Syntax::Rust);
        let tags = tokens.iter().filter(|token| token.kind == TokenKind::TagOpen);
        tags.count() != count || tokens.iter().any(|token| token.kind.is_error())
    };
    let wrong: Vec<_> = lines.trim().lines().filter(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn comparisons_and_shifts_are_rust() {
    each_has(
        0,
        r#"
        a<b; a <b && c> d; a<<b; a<=b; a <<=b; a<-b; a</* c */b;
        a.0<b; 1.<b; 1.0<b; 'a'<b; "a"<b; f()<b; a[0]<b; a?<b; a.await<b; self<b; true<b; r#in<b; é<b; gen<b;
        S { a } <b; let c = if a { 1 } else { 2 } <b; c = { a } <b; return match a {} <b;
        f({ a } <b, [unsafe { a } <b]); vec![a] <b; let c = m! { a } <b;
        if unsafe { a } <b { c }
        if { a } <b { c } else if const { a } <b { c }
        if m! { a } <b { c }
        'a: while match a { _ => 1 } <b { c }
        if if a { 1 } else { 2 } <b { c }
        match loop { break 1 } <b { _ => c }
        match a { S { a } if { a } <b => c, _ => 1 + { a } <b }
        match a {}.len() + { a } <b
        if a {} -{ a } <b
        S { a: if a { 1 } else { 2 } <b }
    "#,
    );
}

#[test]
fn generics_are_rust() {
    each_has(
        0,
        r"
        fn g<T: Into<U>, const N: usize>(a: Vec<T>) -> Option<T> where for<'a> &'a T: A<'a> {}
        impl<T> A<T> for B<T> {} unsafe impl <T> Send for B<T> {} struct S<T>(T); enum E<T> {} union U<T> {}
        type A<T> = Box<dyn for <'a> Fn(&'a T)>; fn g<T>() -> impl Sized + use<T> {}
        g::<a>(); a.g::<b, i>(); Vec::<p>::new(); let a: A<{ 1 }, b>= c; let a = for<T> || ();
    ",
    );
}

#[test]
fn qualified_paths_are_rust() {
    each_has(
        0,
        r#"
        <u8>::MAX; <Vec<u8>>::new(); <T as Tr>::f(); <a as b>::f(); <A>::f(); <P>::f(); <Self>::f(); <str>::len(a);
        <[u8]>::len(a); <&str>::f(); <(a, b)>::f(); <_>::default(); <*const u8>::f(); <::a::B>::f(); <crate::a>::f();
        <dyn Any + Send + 'static>::is(a); <dyn for<'a> Fn(&'a u8) -> Vec<u8>>::f(); <fn(u8) -> !>::f();
        <unsafe extern "C" fn(a: u8, ...)>::f(); <m!(a)>::f(); <m! { a }>::f(); <r#a>::f(); <É>::f();
        <A<B<C<u8>>>>::f(); <A<{ 1 > 2 }, -1, 'a', true>>::f(); <A<Item = u8, B: C>>::f(); <A::<u8>>::f();
        <<T as A>::B as C>::f(); <A<<T as B>::C>>::f(); < <T>::A>::f(); <T as A<B<u8>= u8>>::f();
        <T /* a */ as A> /* b */ ::f(); <T> :: f();
        let a: <T as A>::B = <T>::f(); let a: &mut <T>::B; match a { <T>::A | <T>::B => {} <T>::C => {} }
        fn g(a: <T as A>::B) -> <T>::B where <T>::B: A, <U>::B: A {} <T>::f()
    "#,
    );
}

#[test]
fn literals_and_comments_hide_tags() {
    each_has(
        0,
        r###"
        "<b>"; "\"<b>"; r"<b>\"; r##"("#, <b>"##; b"<b>"; c"<b>"; br#"", <b>"#; ['<', '"', '\'', b'<']; // <b>
        /* <b> /* <i> */ <u> */ 'a: loop { f('"', "(<b>") }
    "###,
    );
}

#[test]
fn a_macro_takes_only_complete_tags_and_its_definition_none() {
    each_has(
        0,
        r"
        m!(<T>); m!(<T: A> B<T>, <a> <b>); m![<a></b>]; m! { impl <T> A } m!(<#a as B>::c); m!(</a>); m!(<a b='>);
        m!(<script>); m!(</script>);
        m!(Open, <>); m!(Close, </>);
        match a { A(m!(<head> | <body>)) => { b } A(m!(</head>)) => c }
        #[a(<T>, b = <c>, <br />)] fn g() {}
        macro_rules! m { (<$a:ident>) => { <b>bold</b> }; () => { f(<br>) } }
        macro_rules! m ( () => ( <b /> ) );
    ",
    );
    each_has(
        1,
        r"
        vec![<b>it's (so</b>]
        assert_eq!(<b />.len(), 1)
        m!(<T>, 1); m!(<b />)
        m!(<T>, <b />)
        m!(<b>)</b>)
        fn F(#[default(<br>)] a: Html) {}
        m!(<b>1) wow!(really) :)</b>)
        a::m! { f(|a| <br>) }
    ",
    );
}

#[test]
fn a_tag_starts_wherever_an_expression_can() {
    each_has(
        1,
        r#"
        <b />
        <></>
        <a::B::<Vec<u8>> />
        <my-widget />
        <li>::marker</li>
        <link as="style">
        <Form as={f} />
        <use href="a" />
        <Éa />
        let a =<b />;
        let a: Vec<Html>= <b />;
        f(a,<b />)
        [<b />; 2]
        S { a: <b /> }
        |a: Vec<u8>|<b />
        move || <b />
        a &&<b />
        &mut <b />
        return <b />
        'a: loop { break 'a <b /> }
        loop { break <b /> }
        match a { _ =><b /> }
        match <b /> { _ => a }
        for a in <b />.f() {}
        if !(<b />.is_empty()) {}
        #[a] <b />
        /* a */ <b />.len() <c
    "#,
    );
}

#[test]
fn a_tag_starts_after_a_statement_that_ends_in_a_brace() {
    let statements = r"
        {}
        if a {} else if b {} else {}
        if let S { a } = b && let T { c } = d {}
        if unsafe { a } * 2 > b[0] {}
        if unsafe { a }[0] {}
        if match a { _ => b } {}
        if a == 1. {}
        if a.await? {}
        if a == None::<u8> {}
        if m!(a) {} if a {}
        while let Some(S { a }) = b {}
        for S { a } in 0.. {}
        for a in if b { c } else { d } {}
        match self {}
        'a: loop {}
        'a: for a in b {}
        'a: {}
        unsafe {}
        const {}
        #[a] {}
        m! {}
        a::m! {}
        macro_rules! m {}
        pub(crate) const fn g<T>(a: T) -> A<{ 1 }> where T: for<'a> A<'a> {}
        struct S {} enum E {} union U {} mod m {} trait T {} impl A for B {}
        let Some(a) = b else { return };
    ";
    let lines: Vec<_> = statements.trim().lines().map(|line| format!("{line} <b />")).collect();
    each_has(1, &lines.join("\n"));
}
