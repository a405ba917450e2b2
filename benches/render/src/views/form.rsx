//! A form, whose strings are made with `format!`. `form_f` is the same with `f"…"`.

use rsx::prelude::*;

use super::design::{Button, Field, Input, Layout, LinkButton};
use crate::data::Form;

pub fn page(form: &Form) -> Html {
    <Layout title={&format!("Edit {}", form.customer)}>
        <form method="post" action={format!("/customers/{}/edit", form.id)} rsx:trim>
            {for field in &form.fields {
                <Field id={&format!("field-{}", field.name)} label={field.label} hint={field.hint} error={field.error}>
                    <Input
                        id={&format!("field-{}", field.name)}
                        invalid={field.error.is_some()}
                        attr:type={field.kind}
                        attr:name={field.name}
                        attr:value={field.value}
                        attr:required={field.is_required}
                    />
                </Field>
            }}
            <Button attr:type="submit" attr:class="btn-primary">Save</Button>
            <LinkButton href={&format!("/customers/{}", form.id)}>Cancel</LinkButton>
        </form>
    </Layout>
}
