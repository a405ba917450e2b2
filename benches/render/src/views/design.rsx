//! The design system of the list and the form.

use rsx::prelude::*;

#[component]
pub fn Layout(title: &str, #[slot] toolbar: Option<Html>, children: Children) -> Html {
    <>
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8">
                <title>{title}</title>
            </head>
            <body rsx:trim>
                <header class="page-header"><h1>{title}</h1>{toolbar}</header>
                <main>{children}</main>
            </body>
        </html>
    </>
}

#[component]
pub fn Table(columns: &[&str], children: Children) -> Html {
    <table class="table">
        <thead><tr>{for column in columns { <th scope="col">{column}</th> }}</tr></thead>
        <tbody>{children}</tbody>
    </table>
}

#[component]
pub fn Row(#[slot] heading: Html, #[slot] actions: Option<Html>, attrs: Attrs, children: Children) -> Html {
    <tr class="row" {..attrs}>
        <th scope="row">{heading}</th>
        {children}
        <td class="row-actions">{actions}</td>
    </tr>
}

#[component]
pub fn Badge(class: &str, children: Children) -> Html {
    <span class={rsx::classes!["badge", class]}>{children}</span>
}

#[component]
pub fn Button(attrs: Attrs, children: Children) -> Html {
    <button type="button" class="btn" {..attrs}>{children}</button>
}

#[component]
pub fn LinkButton(href: &str, attrs: Attrs, children: Children) -> Html {
    <a class="btn" {href} {..attrs}>{children}</a>
}

#[component]
pub fn Input(id: &str, invalid: bool, attrs: Attrs) -> Html {
    <input class="input" {id} aria-invalid={invalid} {..attrs}>
}

#[component]
pub fn Field(id: &str, label: &str, hint: Option<&str>, error: Option<&str>, children: Children) -> Html {
    <div class={rsx::classes!["field", ("field-invalid", error.is_some())]} rsx:trim>
        <label for={id}>{label}</label>
        {children}
        {hint.map(|hint| <p class="hint">{hint}</p>)}
        {error.map(|error| <p class="error" role="alert">{error}</p>)}
    </div>
}
