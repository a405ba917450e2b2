//! A struct component stays as it is, and its builder makes a value of it.

use proc_macro2::TokenStream;
use quote::TokenStreamExt;
use rsx_parser::rust::TokenRange;

use super::Parts;
use crate::generate::braced;

pub(super) fn generate(parts: &mut Parts<'_, '_>) -> TokenStream {
    let signature = parts.component.item.signature;
    let mut code = parts.attributes();
    code.extend(parts.copier().range(signature));
    if parts.component.fields.is_some() {
        code.extend(parts.copier().lead(signature.end));
        code.append(braced(parts.props()));
    } else {
        code.extend(parts.copier().range(TokenRange::one(signature.end)));
    }
    let builder = parts.builder();
    code.extend(parts.defaults(&builder));
    code.extend(parts.set_aside(builder.for_struct()));
    code
}
