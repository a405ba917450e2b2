//! A form, whose strings are made with `f"…"`. `form` is the same with `format!`.

use rsx::prelude::*;

use super::design::{Button, Field, Input, Layout, LinkButton};
use crate::data::Form;

pub fn page(form: &Form) -> Html {
    <Layout title=f"Edit {form.customer}">
        <form method="post" action=f"/customers/{form.id}/edit" rsx:trim>
            {for field in &form.fields {
                <Field id=f"field-{field.name}" label={field.label} hint={field.hint} error={field.error}>
                    <Input
                        id=f"field-{field.name}"
                        invalid={field.error.is_some()}
                        attr:type={field.kind}
                        attr:name={field.name}
                        attr:value={field.value}
                        attr:required={field.is_required}
                    />
                </Field>
            }}
            <Button attr:type="submit" attr:class="btn-primary">Save</Button>
            <LinkButton href=f"/customers/{form.id}">Cancel</LinkButton>
        </form>
    </Layout>
}
