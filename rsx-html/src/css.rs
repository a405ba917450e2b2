//! What a value may hold in CSS.

/// The functions that only compute a value. None of them loads anything, or reads the page.
#[rustfmt::skip]
const PURE_FUNCTIONS: &[&str] = &[
    "var", "env", "calc", "min", "max", "clamp", "round", "mod", "rem", "abs", "sign", "sin", "cos", "tan", "asin",
    "acos", "atan", "atan2", "pow", "sqrt", "hypot", "log", "exp",
    "rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch", "color", "color-mix", "light-dark",
    "linear-gradient", "radial-gradient", "conic-gradient", "repeating-linear-gradient", "repeating-radial-gradient",
    "repeating-conic-gradient",
    "matrix", "matrix3d", "perspective", "rotate", "rotate3d", "rotatex", "rotatey", "rotatez", "scale", "scale3d",
    "scalex", "scaley", "scalez", "skew", "skewx", "skewy", "translate", "translate3d", "translatex", "translatey",
    "translatez",
    "blur", "brightness", "contrast", "drop-shadow", "grayscale", "hue-rotate", "invert", "opacity", "saturate", "sepia",
    "cubic-bezier", "linear", "steps", "fit-content", "minmax", "repeat",
    "circle", "ellipse", "inset", "polygon", "rect", "xywh",
];

/// Whether `name` is a function that only computes a value.
pub fn is_pure_function(name: &str) -> bool {
    crate::elements::is_among(name, PURE_FUNCTIONS)
}

/// Whether a string among the arguments of the function `name` is a URL.
pub fn takes_urls(name: &str) -> bool {
    crate::elements::is_among(name, &["url", "src", "image", "image-set", "-webkit-image-set"])
}

/// Whether `c` can be a part of a name.
#[inline]
pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}
