//! `quote!`, which makes [`Tokens`](super::Tokens) of Rust that is written in this crate.

/// The [`Tokens`](super::Tokens) of some Rust, with the value of the variable `name` in place of each `#name`.
///
/// It reads as the `quote` crate's macro does, but has no repetition. What stands between two variables becomes one
/// string when this crate is compiled.
macro_rules! quote {
    ($($rust:tt)*) => {{
        let mut out = $crate::tokens::Tokens::new();
        $crate::tokens::quote_into!(out [] other $($rust)*);
        out
    }};
}

/// Takes one token at a time. It is given the text since the last variable, and the class of that text's last token.
macro_rules! quote_into {
    ($out:ident [] $last:ident) => {};
    ($out:ident [$($text:tt)+] $last:ident) => { $out.push_rust(concat!($($text)+)) };
    ($out:ident $text:tt $last:ident # $variable:ident $($rest:tt)*) => {
        $crate::tokens::quote_into!($out $text $last);
        $crate::tokens::ToTokens::to_tokens(&$variable, &mut $out);
        $crate::tokens::quote_into!($out [] other $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident @close $bracket:tt $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $bracket,] other $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident ($($inside:tt)*) $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* "(",] other $($inside)* @close ")" $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident [$($inside:tt)*] $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* "[",] other $($inside)* @close "]" $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident {$($inside:tt)*} $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* "{",] other $($inside)* @close "}" $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident $word:ident $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last word $word),] word $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident _ $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last word _),] word $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident $word:lifetime $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last word $word),] word $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident , $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last separator ,),] separator $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident ; $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last separator ;),] separator $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident - $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last operator -),] operator $($rest)*)
    };
    ($out:ident $text:tt $last:ident $literal:literal $($rest:tt)*) => {
        let literal = $literal;
        $crate::tokens::quote_into!($out $text $last #literal $($rest)*)
    };
    ($out:ident [$($text:tt)*] $last:ident $mark:tt $($rest:tt)*) => {
        $crate::tokens::quote_into!($out [$($text)* $crate::tokens::spaced!($last operator $mark),] operator $($rest)*)
    };
}

/// The text of a token, given the class of the one before it and its own. The rule is that of [`crate::spacing`].
macro_rules! spaced {
    (word word $token:tt) => {
        concat!(" ", stringify!($token))
    };
    (word operator #) => {
        " #"
    };
    (operator operator $token:tt) => {
        concat!(" ", stringify!($token))
    };
    (separator $class:ident $token:tt) => {
        concat!(" ", stringify!($token))
    };
    ($last:ident $class:ident $token:tt) => {
        stringify!($token)
    };
}

pub(crate) use {quote, quote_into, spaced};
