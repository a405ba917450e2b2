//! A table whose columns, rows and empty state are slots.

use rsx::prelude::*;

#[component]
pub struct Column {
    /// For screen readers only.
    unseen: bool,
    children: Html,
}

#[component]
pub fn Table(
    #[slot(column)] columns: Vec<Column>,
    #[slot(row)] rows: Vec<Html>,
    #[slot] empty: Option<Html>,
) -> Html {
    <table>
        <thead>
            <tr>
                {for column in &columns {
                    <th scope="col">
                        <span class={column.unseen.then_some("unseen")}>{column.children}</span>
                    </th>
                }}
            </tr>
        </thead>
        <tbody>
            {rows.iter().map(|cells| <tr>{cells}</tr>)}
            {rows.is_empty() && <tr><td class="empty" colspan={columns.len()}>{empty}</td></tr>}
        </tbody>
    </table>
}
