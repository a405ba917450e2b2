//! The same bytes as `form`, in the slowest of the usual styles: owned props, children as `Html`, and attributes that
//! pass through two components.

use std::fmt::Display;

use rsx::prelude::*;

use super::design::{Button, Layout, LinkButton};
use crate::data::Form;

pub fn page(form: &Form) -> Html {
    <Layout title={&format!("Edit {}", form.customer)}>
        <form method="post" action={format!("/customers/{}/edit", form.id)} rsx:trim>
            {for field in &form.fields {
                <TextField
                    name={field.name}
                    label={field.label}
                    kind={field.kind}
                    hint={field.hint.map(String::from)}
                    error={field.error.map(String::from)}
                    attr:value={field.value}
                    attr:required={field.is_required}
                />
            }}
            <Button attr:type="submit" attr:class="btn-primary">Save</Button>
            <LinkButton href={&format!("/customers/{}", form.id)}>Cancel</LinkButton>
        </form>
    </Layout>
}

#[component]
fn TextField(
    name: &str,
    label: impl Display,
    kind: &str,
    hint: Option<String>,
    error: Option<String>,
    attrs: Attrs,
) -> Html {
    let id = format!("field-{name}");
    let is_invalid = error.is_some();
    <Group id={&id} {label} {hint} {error}>
        <Input attr:id={id} attr:aria-invalid={is_invalid} attr:type={kind} attr:name={name} {..attrs} />
    </Group>
}

#[component]
fn Group(id: &str, label: impl Display, hint: Option<String>, error: Option<String>, children: Html) -> Html {
    <div class={rsx::classes!["field", ("field-invalid", error.is_some())]} rsx:trim>
        <label for={id}>{label}</label>
        {children}
        {hint.map(|hint| <p class="hint">{hint}</p>)}
        {error.map(|error| <p class="error" role="alert">{error}</p>)}
    </div>
}

#[component]
fn Input(attrs: Attrs) -> Html {
    <input class="input" {..attrs}>
}
