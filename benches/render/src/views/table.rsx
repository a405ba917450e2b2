use rsx::prelude::*;

pub fn page(rows: &[Vec<u32>]) -> Html {
    <table>
        {for row in rows {
            <tr>{for cell in row { <td>{cell}</td> }}</tr>
        }}
    </table>
}
