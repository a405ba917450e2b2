//! A struct component stays as it is, and its builder makes a value of it.

use rsx_parser::rust::TokenRange;

use super::Parts;
use crate::generate::braced;
use crate::tokens::Tokens;

pub(super) fn generate(parts: &mut Parts<'_, '_>) -> Tokens {
    let signature = parts.component.item.signature;
    let mut code = parts.attributes();
    code.append(parts.copier().range(signature));
    if parts.component.fields.is_some() {
        code.append(parts.copier().lead(signature.end));
        code.append(braced(parts.props()));
    } else {
        code.append(parts.copier().range(TokenRange::one(signature.end)));
    }
    let builder = parts.builder();
    code.append(parts.defaults(&builder));
    code.append(parts.set_aside(builder.for_struct()));
    code
}
