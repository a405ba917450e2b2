//! A form, and fields that find their values, their errors and the CSRF token by context.

use std::rc::Rc;

use rsx::prelude::*;

use crate::form::Fields;
use crate::session::CsrfToken;

#[component]
pub fn Form(action: &str, #[default] fields: Fields, attrs: Attrs, children: Children) -> Html {
    <form method="post" {action} {..attrs}>
        <CsrfField />
        <rsx::Provide value={Rc::new(fields)}>{children}</rsx::Provide>
    </form>
}

#[component]
fn CsrfField() -> Html {
    <input type="hidden" name="csrf" value={rsx::context::<CsrfToken>().map(|token| token.0)}>
}

#[component]
pub fn Input(name: &str, label: &str, attrs: Attrs) -> Html {
    <div class="field">
        <label for={name}>{label}</label>
        <input id={name} {name} value={form().get(name)} {..validity(name)} {..attrs}>
        <Error {name} />
    </div>
}

#[component]
pub fn Select(name: &str, label: &str, options: &[&str]) -> Html {
    <div class="field">
        <label for={name}>{label}</label>
        <select id={name} {name} {..validity(name)}>
            {options.iter().map(|&value| {
                <option selected={form().get(name) == value}>{value}</option>
            })}
        </select>
        <Error {name} />
    </div>
}

#[component]
pub struct Choice {
    value: &'static str,
    children: Html,
}

#[component]
pub fn Checkboxes(name: &str, label: &str, #[slot(choice)] choices: Vec<Choice>) -> Html {
    <fieldset class="field" {..validity(name)}>
        <legend>{label}</legend>
        {for Choice { value, children } in choices {
            <label class="choice">
                <input
                    type="checkbox"
                    {name}
                    {value}
                    checked={form().all(name).any(|it| it == value)}
                >
                {children}
            </label>
        }}
        <Error {name} />
    </fieldset>
}

#[component]
fn Error(name: &str) -> Html {
    if let Some(message) = form().error(name) {
        <p class="error" id=f"{name}-error">{message}</p>
    }
}

/// The attributes that tie an invalid field to its message.
fn validity(name: &str) -> Attrs {
    let message = form().error(name).map(|_| format!("{name}-error"));
    Attrs::new()
        .with("aria-invalid", message.is_some())
        .with("aria-describedby", message)
}

fn form() -> Rc<Fields> {
    rsx::context().expect("a field stands inside a <Form>")
}
